/**
 * Names go back into files byte for byte. One that is not UTF-8 keeps each high byte as the lone surrogate
 * U+DC00 + byte, which no decoded text contains.
 */
const ESCAPE = 0xdc00;
const ESCAPED = /[\udc80-\udcff]/u;
const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const utf8 = new TextEncoder();

/** Up to this length, building a string by hand beats a call to the decoder. */
const SHORT_NAME = 48;
/** Per length, room for a name's characters. */
const codesOf = Array.from({ length: SHORT_NAME + 1 }, (_, length) => Array.from({ length }, () => 0));

function decodeAny(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : ESCAPE + byte)).join('');
  }
}

export function decodeName(bytes: Uint8Array, start: number, end: number): string {
  if (end <= start) return '';
  if (end - start > SHORT_NAME) return decodeAny(bytes.subarray(start, end));
  const codes = codesOf[end - start];
  let bits = 0;
  for (let at = start; at < end; at++) {
    codes[at - start] = bytes[at];
    bits |= bytes[at];
  }
  return bits < 0x80 ? String.fromCharCode.apply(null, codes) : decodeAny(bytes.subarray(start, end));
}

export function encodeName(name: string): Uint8Array {
  return ESCAPED.test(name) ? Uint8Array.from(name, (char) => char.charCodeAt(0) & 0xff) : utf8.encode(name);
}

/** `a\[0\]` as timing files and people write it: `a[0]`. */
export function withoutEscapes(name: string): string {
  return name.includes('\\') ? name.replace(/\\(.)/g, '$1') : name;
}

/** A file's name without its folders. */
export function baseName(path: string): string {
  return path.replace(/^.*[\\/]/, '');
}

const QUOTED_LENGTH = 40;

/** The start of a word from a file, in quotes and without control characters, for a message. */
export function quoted(text: string): string {
  return `"${text.slice(0, QUOTED_LENGTH).replace(/\p{Cc}/gu, ' ')}"`;
}
