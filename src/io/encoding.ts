/** How a text was saved, and how to save another like it. */
import { utf16fromString } from '@exodus/bytes/utf16.js';
import { detect } from 'chardet';
import type { TextStyle } from '../problems/design.ts';
import { ByteWriter } from './byte-writer.ts';

const LF = 0x0a;
const CR = 0x0d;
const SAMPLE_BYTES = 64;
const CHUNK_BYTES = 2 ** 24;

type Encoding = TextStyle['encoding'];

/** Any code page that holds ASCII counts as UTF-8, since readers pass its other bytes on unchanged. */
function encodingOf(saved: Uint8Array): Encoding {
  const found = detect(saved.subarray(0, SAMPLE_BYTES))?.toLowerCase();
  return found === 'utf-16le' || found === 'utf-16be' ? found : 'utf-8';
}

export function hasUtf8Mark(bytes: Uint8Array): boolean {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
}

const ENCODERS: Record<Encoding, (text: string) => Uint8Array> = {
  'utf-8': (text) => new TextEncoder().encode(text),
  'utf-16le': (text) => utf16fromString(text, 'uint8-le'),
  'utf-16be': (text) => utf16fromString(text, 'uint8-be'),
};

/** A byte-order mark stays. In chunks, since a large file would not fit one string. */
function transcode(bytes: Uint8Array, from: Encoding, to: Encoding): Uint8Array {
  if (from === to) return bytes;
  const decoder = new TextDecoder(from, { ignoreBOM: true });
  const out = new ByteWriter(bytes.length >> 1);
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    const stream = at + CHUNK_BYTES < bytes.length;
    out.bytes(ENCODERS[to](decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream })));
  }
  return out.finish();
}

export const asUtf8 = (saved: Uint8Array): Uint8Array => transcode(saved, encodingOf(saved), 'utf-8');
export const fromUtf8 = (text: Uint8Array, encoding: Encoding): Uint8Array => transcode(text, 'utf-8', encoding);

export function styleOf(saved: Uint8Array, text = asUtf8(saved)): TextStyle {
  const at = text.findIndex((byte) => byte === CR || byte === LF);
  const lineEnd = text[at] !== CR ? '\n' : text[at + 1] === LF ? '\r\n' : '\r';
  return { encoding: encodingOf(saved), hasMark: hasUtf8Mark(text), lineEnd };
}

/** `plain` has LF line ends and no mark. */
export function inStyle(plain: Uint8Array, { encoding, hasMark, lineEnd }: TextStyle): Uint8Array {
  const out = new ByteWriter(plain.length).text(hasMark ? '\ufeff' : '');
  let start = 0;
  for (let end = plain.indexOf(LF); end >= 0; end = plain.indexOf(LF, start)) {
    out.bytes(plain.subarray(start, end)).text(lineEnd);
    start = end + 1;
  }
  return fromUtf8(out.bytes(plain.subarray(start)).finish(), encoding);
}
