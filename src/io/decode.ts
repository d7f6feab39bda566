import type { TextFile } from '../formats/format.ts';
import { refuseLargeFile, UnzipBudget } from '../formats/limits.ts';
import type { InputFile } from '../problems/design.ts';
import { asUtf8, hasUtf8Mark } from './encoding.ts';
import { gunzip, isGzip } from './gunzip.ts';

const LF = 0x0a;
const CR = 0x0d;

function withoutEncodingMarks(bytes: Uint8Array): Uint8Array {
  const text = asUtf8(bytes);
  return hasUtf8Mark(text) ? text.subarray(3) : text;
}

/** Node's Buffer searches with memchr, many times as fast as a typed array does. */
function hasReturn(bytes: Uint8Array): boolean {
  return (globalThis.Buffer?.from(bytes.buffer, bytes.byteOffset, bytes.length) ?? bytes).includes(CR);
}

function withLineFeeds(bytes: Uint8Array): Uint8Array {
  if (!hasReturn(bytes)) return bytes;
  const plain = new Uint8Array(bytes.length);
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    if (bytes[i] !== CR) plain[length++] = bytes[i];
    else if (bytes[i + 1] !== LF) plain[length++] = LF;
  }
  return plain.subarray(0, length);
}

/** The one place where the ways in which a text file may have been saved are undone. */
export async function decode(file: InputFile, budget = new UnzipBudget(file.bytes.length)): Promise<TextFile> {
  refuseLargeFile(file.name, file.bytes.length);
  // A plain view, since a Node Buffer's methods differ and would make the readers' loops polymorphic.
  const given = new Uint8Array(file.bytes.buffer, file.bytes.byteOffset, file.bytes.length);
  const bytes = isGzip(given) ? await gunzip(file.name, given, budget) : given;
  const plain = withLineFeeds(withoutEncodingMarks(bytes));
  return plain === bytes ? { name: file.name, bytes } : { name: file.name, bytes: plain, saved: bytes };
}
