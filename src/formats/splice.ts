import { ByteWriter } from '../io/byte-writer.ts';
import { asUtf8, fromUtf8, styleOf } from '../io/encoding.ts';
import type { TextFile } from './format.ts';

const LF = 0x0a;
const CR = 0x0d;

/** Bytes `start` to `end` of a decoded file. */
export interface Span {
  start: number;
  end: number;
}

export interface Patch extends Span {
  text: string;
}

/** The file with patches that do not overlap. Every other byte is as saved: line ends, encoding and its mark too. */
export function splice(file: TextFile, patches: Patch[]): Uint8Array {
  const saved = file.saved ?? file.bytes;
  if (patches.length === 0) return saved.slice();
  const text = asUtf8(saved);
  const { encoding, hasMark, lineEnd } = styleOf(saved, text);

  let decodedAt = 0;
  let savedAt = hasMark ? 3 : 0;
  const advanceTo = (offset: number): number => {
    if (!file.saved) return offset;
    for (; decodedAt < offset; decodedAt++) savedAt += text[savedAt] === CR && text[savedAt + 1] === LF ? 2 : 1;
    return savedAt;
  };

  const out = new ByteWriter(text.length);
  let copied = 0;
  for (const patch of patches.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    out.bytes(text.subarray(copied, advanceTo(patch.start))).text(patch.text.replaceAll('\n', lineEnd));
    copied = advanceTo(patch.end);
  }
  return fromUtf8(out.bytes(text.subarray(copied)).finish(), encoding);
}

/** The line end and the blanks before `start`, if nothing else comes before it on its line; else its blanks alone. */
export function leadOf(bytes: Uint8Array, start: number): string {
  let from = start;
  while (bytes[from - 1] === 0x20 || bytes[from - 1] === 0x09) from--;
  return new TextDecoder().decode(bytes.subarray(bytes[from - 1] === LF ? from - 1 : from, start));
}

/** Each text gets a line like that of the old item; with none, its line goes too. */
export function replacing({ bytes }: TextFile, { start, end }: Span, texts: string[]): Patch {
  const lead = leadOf(bytes, start);
  return texts.length > 0 ? { start, end, text: texts.join(lead) } : { start: start - lead.length, end, text: '' };
}
