import type { Design, InputFile } from '../model/design.ts';
import { ReadError } from '../model/errors.ts';
import { MAX_TEXT_BYTES } from './limits.ts';
import { decodeName } from './names.ts';

/** A file after decoding: unzipped, without a byte-order mark, never UTF-16, and with LF line ends only. */
export interface TextFile extends InputFile {
  /** The text as it was saved, where that differs from `bytes`. */
  saved?: Uint8Array;
}

/** A family of files that together make one design. */
export interface Format {
  /** As it reads in a list of what can be opened: "ISPD designs and routes". */
  name: string;
  /** Judges by the start of the content. A damaged file of this format should pass, so that `read` can name the fault. */
  recognises(file: TextFile): boolean;
  /** For a recognised file that means nothing without its design: a word for its kind. */
  companionKind?(file: TextFile): string | null;
  /** The companions that every design needs. One that is open has them all, so further ones are meant for another. */
  requiredKinds?: string[];
  /** The companions of which a design may have several. */
  libraryKinds?: string[];
  /** Whether a companion that was given apart from `design` says that it is another's, which reading would not notice. */
  isForAnother?(companion: TextFile, design: TextFile): boolean;
  /** Its designs come out of flows, among files of no use here. Those are named and left aside. */
  comesAmongOthers?: boolean;
  /** Takes all the files given, each of them recognised. The caller sets `readSeconds`, and `files` if all are used. */
  read(files: TextFile[]): Design;
}

export const NO_BREAK_SPACE = 'A no-break space stands where a plain space should, as in text copied from a web page.';

/** The start of a file, to recognise it by. */
export function headOf(file: TextFile, length = 4096): string {
  const start = file.bytes.findIndex((byte) => byte > 0x20);
  return start < 0 ? '' : new TextDecoder().decode(file.bytes.subarray(start, start + length));
}

/** The start of a line-based file, without its comments, which may be long. */
export function statementsOf(file: TextFile): string {
  const head = headOf(file);
  if (!/#|\/\//.test(head)) return head;
  return headOf(file, 65536)
    .replace(/(^|[ \t])(#+|\/\/+)([ \t].*)?$/gm, '')
    .trimStart()
    .slice(0, 4096);
}

/** All of a file as one string, with names as `decodeName` gives them. */
export function textOf({ name, bytes }: TextFile): string {
  if (bytes.length <= MAX_TEXT_BYTES) return decodeName(bytes, 0, bytes.length);
  throw new ReadError(name, null, 'The file is over 100 MB, which is too large for one of its kind.');
}

/** A design's name from that of its file: no folder, no `.gz`, no extension. */
export function designNameOf(file: TextFile): string {
  const base = file.name.replace(/^.*[\\/]/, '').replace(/\.gz$/i, '');
  return base.replace(/(?<=.)\.[^.]*$/, '');
}

export function onlyOne([first, second]: TextFile[], what: string): TextFile | undefined {
  if (second) throw new ReadError(second.name, 1, `This is a second ${what}, after ${first.name}. Open one at a time.`);
  return first;
}
