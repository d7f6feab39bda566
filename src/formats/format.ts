import { ReadError } from '../core/errors.ts';
import type { Settings } from '../core/settings.ts';
import { baseName, decodeName } from '../io/names.ts';
import type { Design, InputFile } from '../problems/design.ts';
import type { Route } from '../problems/grid/model/grid.ts';
import type { WireLayout } from '../problems/wires/model/layout.ts';
import { MAX_TEXT_BYTES } from './limits.ts';

/** A file after decoding: unzipped, without a byte-order mark, never UTF-16, and with LF line ends only. */
export interface TextFile extends InputFile {
  /** The text as it was saved, where that differs from `bytes`. */
  saved?: Uint8Array;
}

/** A kind of file that Viaduct writes. */
export interface Output {
  /** As it reads in a sentence: "a KiCad board". */
  what: string;
  /** Those that its name may have, the usual one first. */
  endings: string[];
  /** Whether an input holds no more than an earlier form of this, and so may be replaced by it. */
  supersedes?(input: TextFile): boolean;
}

/** A result has the one of these that its design's format writes. */
export interface Routing {
  kind?: Design['kind'];
  route?: Route | null;
  layout?: WireLayout | null;
}

/** Writes a result back as the routing of a design. */
export interface Writer<D extends Design = Design, R extends Routing = Routing> extends Output {
  /** The `format` of the designs that it writes. */
  id: string;
  /** It also writes the designs of this kind that name no format, such as generated ones. */
  defaultFor?: Design['kind'];
  /** The ending under which the page saves it, if that is not the first. */
  savedAs?: string;
  /** Where such a file can be read only together with some of the design's own: whether `file` is among those. */
  isReadWith?(file: TextFile): boolean;
  /** It changes the file that came in, which so keeps its encoding and line ends, instead of writing a new one. */
  patches?: true;
  write(design: D, routing: R): Uint8Array;
}

/** A family of files that together make one design. */
export interface Format {
  /** As it reads in a list of what can be opened: "ISPD designs and routes". */
  name: string;
  /** The endings of its files, besides those of its writers. No other output may take them. */
  endings: string[];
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
  ignoresOtherFiles?: boolean;
  /**
   * Takes all the files given, each of them recognised. The caller sets `readSeconds`, and `files` if all are used.
   * With `rules`, the design will serve under those alone, so what they do not need may be left out.
   */
  read(files: TextFile[], rules?: Settings): Design | Promise<Design>;
  /** May begin on some of the files, of any format, while the last is being unzipped. Faults are left to `read`. */
  readAhead?(files: TextFile[]): void;
  writers: Writer[];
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
  throw new ReadError(
    name,
    null,
    'The file is over 100 MB, which is too large for one of its kind. Check that it is the right file.',
  );
}

/** A design's name from that of its file: no folder, no `.gz`, no extension. */
export function designNameOf(file: TextFile): string {
  const base = baseName(file.name).replace(/\.gz$/i, '');
  return base.replace(/(?<=.)\.[^.]*$/, '');
}

export function onlyOne([first, second]: TextFile[], what: string): TextFile | undefined {
  if (second) throw new ReadError(second.name, 1, `This is a second ${what}, after ${first.name}. Open one at a time.`);
  return first;
}
