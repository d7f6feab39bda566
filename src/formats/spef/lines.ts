import { ReadError } from '../../core/errors.ts';
import { IntList } from '../../core/int-list.ts';
import { decodeName } from '../../io/names.ts';
import { cutOff } from '../cut-off.ts';
import type { TextFile } from '../format.ts';
import { WordIndex } from '../word-index.ts';

const LF = 0x0a;
const SPACE = 0x20;
const QUOTE = 0x22;
const STAR = 0x2a;
const SLASH = 0x2f;
const NINE = 0x39;
const BACKSLASH = 0x5c;

/** The words of a SPEF, a line at a time, without comments. */
export class Lines {
  line = 0;
  readonly bytes: Uint8Array;
  /** Where each word of the line at hand starts and ends. */
  private readonly spans = new IntList();
  private readonly keywords = new WordIndex();
  private readonly capitals: string[] = [];
  private lineAt = 1;
  private at = 0;

  constructor(private readonly file: TextFile) {
    this.bytes = file.bytes;
  }

  /** The words of the line at hand. */
  get count(): number {
    return this.spans.length >> 1;
  }

  fail(reason: string, line = this.line): never {
    throw new ReadError(this.file.name, line, reason);
  }

  start(word: number): number {
    return this.spans.items[2 * word];
  }

  end(word: number): number {
    return this.spans.items[2 * word + 1];
  }

  /** Empty beyond the line's end. */
  text(word: number): string {
    return word < this.count ? decodeName(this.bytes, this.start(word), this.end(word)) : '';
  }

  /** Whether a word is a star and a letter, as keywords are. */
  isKeyword(word: number): boolean {
    return this.bytes[this.start(word)] === STAR && this.bytes[this.start(word) + 1] > NINE;
  }

  /** The first word in capitals, if that is a keyword; else empty. */
  keyword(): string {
    if (!this.isKeyword(0)) return '';
    const known = this.keywords.add(this.bytes, this.start(0), this.end(0));
    this.capitals[known] ??= this.text(0).toUpperCase();
    return this.capitals[known];
  }

  /** Moves to the next line with words. False at the end of the file. */
  next(): boolean {
    const { bytes, spans } = this;
    let { at } = this;
    spans.length = 0;
    while (at < bytes.length) {
      const byte = bytes[at];
      if (byte === LF && spans.length > 0) break;
      if (byte === LF) this.lineAt++;
      if (byte <= SPACE) at++;
      // In `*1/*2` the slash joins two mapped names, so a block comment must begin a word.
      else if (byte === SLASH && (bytes[at + 1] === SLASH || bytes[at + 1] === STAR)) at = this.endOfComment(at);
      else {
        this.line = this.lineAt;
        spans.push(at);
        at = byte === QUOTE ? this.endOfQuote(at) : this.endOfWord(at);
        spans.push(at);
      }
    }
    this.at = at;
    return spans.length > 0;
  }

  private endOfComment(start: number): number {
    const { bytes, lineAt } = this;
    let at = start + 2;
    if (bytes[start + 1] === SLASH) {
      while (at < bytes.length && bytes[at] !== LF) at++;
      return at;
    }
    for (; bytes[at] !== STAR || bytes[at + 1] !== SLASH; at++) {
      if (at >= bytes.length) this.fail(cutOff('a comment is never closed'), lineAt);
      if (bytes[at] === LF) this.lineAt++;
    }
    return at + 2;
  }

  private endOfQuote(start: number): number {
    const { bytes } = this;
    let at = start + 1;
    while (at < bytes.length && bytes[at] !== LF) if (bytes[at++] === QUOTE) break;
    return at;
  }

  private endOfWord(start: number): number {
    const { bytes } = this;
    let at = start;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte <= SPACE || (byte === SLASH && bytes[at + 1] === SLASH)) break;
      if (byte === BACKSLASH && bytes[at + 1] > SPACE) at++;
    }
    return at;
  }
}
