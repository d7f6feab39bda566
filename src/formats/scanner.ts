import { ReadError } from '../core/errors.ts';
import { decodeName } from '../io/names.ts';
import { cutOff, withCutHint } from './cut-off.ts';
import { NO_BREAK_SPACE, type TextFile } from './format.ts';

const LF = 0x0a;
const SPACE = 0x20;
const PLUS = 0x2b;
const MINUS = 0x2d;
const ZERO = 0x30;
const NINE = 0x39;
/** Leaves room to add two values within 32 bits. */
const MAX_INTEGER = 1e9;
const QUOTED_LENGTH = 40;
const [HASH, SLASH] = [0x23, 0x2f];

/**
 * Reads a line-based file straight from its bytes. Nothing but `endLine` passes a line end, so a missing or extra
 * field is reported on its own line. Each `what` names the thing expected, for the message.
 * A comment runs from `#` or `//` to the end of the line. The mark is a word by itself, since a name may begin so too.
 */
export class Scanner {
  line = 1;
  private at = 0;
  private readonly bytes: Uint8Array;

  constructor(private readonly file: TextFile) {
    this.bytes = file.bytes;
    this.skipBlankLines();
  }

  get atEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  get atLineEnd(): boolean {
    return this.peek() === LF;
  }

  fail(reason: string, line = this.line): never {
    throw new ReadError(this.file.name, line, line === this.line ? withCutHint(this.file, this.at, reason) : reason);
  }

  expected(what: string): never {
    if (this.restOfLine().includes('\u00a0')) this.fail(NO_BREAK_SPACE);
    if (!this.atLineEnd) this.fail(`Expected ${what}, but found "${this.restOfLine()}".`);
    const line = this.line - (this.atEnd && this.bytes.at(-1) === LF ? 1 : 0);
    this.skipBlankLines();
    if (this.atEnd) this.fail(cutOff(`it ends where ${what} should be`), line);
    this.fail(`Expected ${what}, but the line ends.`, line);
  }

  /** Whether `char` comes next. */
  sees(char: string): boolean {
    return this.peek() === char.charCodeAt(0);
  }

  symbol(char: string): void {
    if (!this.sees(char)) this.expected(`"${char}"`);
    this.at++;
  }

  /** Passes the words of `phrase`, in any letter case. */
  keywords(phrase: string): void {
    const start = this.at;
    if (phrase.split(' ').every((keyword) => !this.atLineEnd && this.word(phrase).toLowerCase() === keyword)) return;
    if (!this.atEnd) this.at = start;
    this.expected(`"${phrase}"`);
  }

  word(what: string): string {
    if (this.atLineEnd) this.expected(what);
    const { bytes, at: start } = this;
    let end = start;
    while (end < bytes.length && bytes[end] > SPACE) end++;
    this.at = end;
    return decodeName(bytes, start, end);
  }

  /** A whole number that is a field of its own. */
  integer(what: string, min = -MAX_INTEGER, max = MAX_INTEGER): number {
    const start = this.at;
    const value = this.digits(what);
    if (!this.atEnd && this.bytes[this.at] > SPACE) {
      this.at = start;
      this.expected(`${what} as a whole number`);
    }
    if (value < min || value > max) this.fail(`Expected ${what} from ${min} to ${max}, but found ${value}.`);
    return value;
  }

  /** A whole number that punctuation may follow. */
  digits(what: string): number {
    const { bytes } = this;
    const sign = this.peek();
    const start = sign === MINUS || sign === PLUS ? this.at + 1 : this.at;
    let end = start;
    let value = 0;
    for (; end < bytes.length; end++) {
      const byte = bytes[end];
      if (byte < ZERO || byte > NINE) break;
      value = 10 * value + byte - ZERO;
    }
    if (end === start) this.expected(what);
    this.at = end;
    return sign === MINUS ? 0 - value : value;
  }

  /** The place in the file. */
  get offset(): number {
    return this.at;
  }

  /** Goes on to where a kernel has read. */
  moveTo(offset: number): void {
    const { bytes } = this;
    for (let end = bytes.indexOf(LF, this.at); end >= 0 && end < offset; end = bytes.indexOf(LF, end + 1)) this.line++;
    this.at = offset;
  }

  /** Moves to the next line that holds anything. */
  endLine(): void {
    if (!this.atLineEnd) this.expected('the end of the line');
    this.skipBlankLines();
  }

  /** Passes spaces, and returns the next byte; the end of the file counts as a line end. */
  private peek(): number {
    const { bytes } = this;
    for (; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      if (byte > SLASH || byte === LF) return byte;
      if (byte > SPACE) return this.skipComment() ? LF : byte;
    }
    return LF;
  }

  private skipBlankLines(): void {
    const { bytes } = this;
    for (; this.peek() === LF && this.at < bytes.length; this.at++) this.line++;
  }

  /** Moves to the end of the line, if a comment starts here. */
  private skipComment(): boolean {
    const { bytes, at } = this;
    const mark = bytes[at];
    if (mark !== HASH && (mark !== SLASH || bytes[at + 1] !== SLASH)) return false;
    let end = at;
    while (bytes[end] === mark) end++;
    if (bytes[end] > SPACE) return false;
    end = bytes.indexOf(LF, end);
    this.at = end < 0 ? bytes.length : end;
    return true;
  }

  private restOfLine(): string {
    const [text] = new TextDecoder().decode(this.bytes.subarray(this.at, this.at + QUOTED_LENGTH)).split('\n');
    return text.trim().replace(/\p{Cc}/gu, ' ');
  }
}
