import { ReadError } from '../../core/errors.ts';
import { decodeName } from '../../io/names.ts';
import { cutOff } from '../cut-off.ts';
import type { TextFile } from '../format.ts';

const LF = 0x0a;
const SPACE = 0x20;
const [QUOTE, STAR, SLASH, BACKSLASH] = Array.from('"*/\\', (char) => char.charCodeAt(0));

/** The words of a SPEF, a line at a time, without comments. */
export class Lines {
  line = 0;
  private lineAt = 1;
  private at = 0;

  constructor(private readonly file: TextFile) {}

  fail(reason: string, line = this.line): never {
    throw new ReadError(this.file.name, line, reason);
  }

  /** None at the end of the file. */
  next(): string[] {
    const { bytes } = this.file;
    const words: string[] = [];
    while (this.at < bytes.length) {
      const byte = bytes[this.at];
      if (byte === LF && words.length > 0) break;
      if (byte <= SPACE) this.pass();
      else if (this.seesComment(this.at)) this.skipComment();
      else {
        this.line = this.lineAt;
        words.push(this.word());
      }
    }
    return words;
  }

  private pass(): void {
    if (this.file.bytes[this.at++] === LF) this.lineAt++;
  }

  /** In `*1/*2` the slash joins two mapped names, so a block comment must begin a word. */
  private seesComment(at: number): boolean {
    const { bytes } = this.file;
    return bytes[at] === SLASH && (bytes[at + 1] === SLASH || (at === this.at && bytes[at + 1] === STAR));
  }

  private skipComment(): void {
    const { bytes } = this.file;
    const line = this.lineAt;
    this.at += 2;
    if (bytes[this.at - 1] === SLASH) {
      while (this.at < bytes.length && bytes[this.at] !== LF) this.at++;
      return;
    }
    while (bytes[this.at] !== STAR || bytes[this.at + 1] !== SLASH) {
      if (this.at >= bytes.length) this.fail(cutOff('a comment is never closed'), line);
      this.pass();
    }
    this.at += 2;
  }

  private word(): string {
    const { bytes } = this.file;
    const start = this.at;
    let at = start;
    if (bytes[at] === QUOTE) {
      for (at++; at < bytes.length && bytes[at] !== LF; ) if (bytes[at++] === QUOTE) break;
    } else
      while (bytes[at] > SPACE && !this.seesComment(at)) at += bytes[at] === BACKSLASH && bytes[at + 1] > SPACE ? 2 : 1;
    this.at = at;
    return decodeName(bytes, start, at);
  }
}
