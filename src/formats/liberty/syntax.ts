import { ReadError } from '../../core/errors.ts';
import { decodeName, quoted } from '../../io/names.ts';
import { cutOff } from '../cut-off.ts';
import type { TextFile } from '../format.ts';

/** `name : value;` or `name (value, ...);` */
export interface Attribute {
  line: number;
  values: string[];
}

/** `type (name, ...) { ... }` */
export interface Group {
  type: string;
  names: string[];
  line: number;
  attributes: Map<string, Attribute>;
  groups: Group[];
  /** Of one that was put off, and is still empty: reads it. */
  fill?: () => void;
}

const LF = 0x0a;
const SPACE = 0x20;
const QUOTE = 0x22;
const STAR = 0x2a;
const SLASH = 0x2f;
const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;
const marksOf = (chars: string): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, byte) => Number(chars.includes(String.fromCharCode(byte))));
const IS_SYMBOL = marksOf('(){}:;,"');
const MATTERS_IN_PASSING = marksOf('{}"/\n');
const WORD = 'a word';
const END = 'the end of the file';
const MOST_DEPTH = 32;

const isInWord = (byte: number): boolean => byte > SPACE && !IS_SYMBOL[byte];

/** Liberty's grammar. Of groups that are not wanted, which are most of a file, only the end is looked for; and so of cells, until they are needed. */
class Parser {
  /** The symbol that comes next, or WORD, or END. */
  private next = END;
  private line = 1;
  /** Whether a line ended before it, which stands for a semicolon. */
  private startsLine = false;
  private start = 0;
  private end = 0;
  private at = 0;
  private lineAt = 1;
  private readonly bytes: Uint8Array;

  constructor(
    private readonly file: TextFile,
    private readonly wanted: ReadonlySet<string>,
  ) {
    this.bytes = file.bytes;
    this.advance();
  }

  groups(): Group[] {
    const root: Group = { type: '', names: [], line: 1, attributes: new Map(), groups: [] };
    while (this.next !== END) this.statement(root, 0);
    return root.groups;
  }

  private fail(reason: string, line = this.line): never {
    throw new ReadError(this.file.name, line, reason);
  }

  private expected(what: string): never {
    if (this.next === END) this.fail(cutOff(`it ends where ${what} should be`));
    const found = this.next === WORD ? this.text() : this.next;
    this.fail(`Expected ${what}, but found ${quoted(found)}.`);
  }

  private accept(symbol: string): boolean {
    if (this.next !== symbol) return false;
    this.advance();
    return true;
  }

  private word(what: string, keep: boolean): string {
    if (this.next !== WORD) this.expected(what);
    const word = keep ? this.text() : '';
    this.advance();
    return word;
  }

  private text(): string {
    const text = decodeName(this.bytes, this.start, this.end);
    return text.includes('\\') ? text.replace(/\\[ \t]*\n/g, '') : text;
  }

  private statement(parent: Group | null, depth: number): void {
    if (this.accept(';')) return;
    const { line } = this;
    const keep = parent !== null;
    const name = this.word('an attribute or a group', keep);
    if (this.accept(':')) {
      const value = this.value(keep);
      parent?.attributes.set(name, { line, values: [value] });
      return;
    }
    if (!this.accept('(')) this.expected('":" or "("');
    const values: string[] = [];
    while (!this.accept(')'))
      if (!this.accept(',') && !this.accept(':')) values.push(this.word('a value or ")"', keep));
    if (this.next !== '{') {
      parent?.attributes.set(name, { line, values });
      return;
    }
    if (depth > MOST_DEPTH) this.fail(`Groups are nested more than ${MOST_DEPTH} deep.`);
    const group: Group | null =
      keep && this.wanted.has(name) ? { type: name, names: values, line, attributes: new Map(), groups: [] } : null;
    if (group) parent?.groups.push(group);
    const { at, lineAt } = this;
    if (!keep || (group && name !== 'cell') || !this.passGroup()) this.body(group, line, depth);
    else if (group)
      group.fill = () => {
        [this.at, this.lineAt, group.fill] = [at, lineAt, undefined];
        this.body(group, line, depth);
      };
  }

  /** From an opening brace past its closing one. */
  private body(group: Group | null, line: number, depth: number): void {
    this.advance();
    while (!this.accept('}')) {
      if (this.next === END) this.expected(`the "}" of the group from line ${line}`);
      this.statement(group, depth + 1);
    }
  }

  /** The same without reading it. If it is never closed this stays put, for the grammar to name the fault. */
  private passGroup(): boolean {
    const { bytes, lineAt } = this;
    let { at } = this;
    for (let depth = 1; depth > 0; at++) {
      while (at < bytes.length && !MATTERS_IN_PASSING[bytes[at]]) at++;
      if (at >= bytes.length) {
        this.lineAt = lineAt;
        return false;
      }
      if (bytes[at] === LF) this.lineAt++;
      else if (bytes[at] === QUOTE) at = this.endOfQuote(at);
      else if (bytes[at] === OPEN_BRACE) depth++;
      else if (bytes[at] === CLOSE_BRACE) depth--;
      else if (this.seesComment(at) && (bytes[at + 1] === STAR || !isInWord(bytes[at - 1]))) at = this.endOfComment(at);
    }
    this.at = at;
    this.advance();
    return true;
  }

  /** One word, or an expression without quotes. */
  private value(keep: boolean): string {
    const words: string[] = [];
    do {
      const { next } = this;
      words.push(this.accept('(') || this.accept(')') ? next : this.word('a value', keep));
    } while (!this.startsLine && (this.next === WORD || this.next === '(' || this.next === ')'));
    return words.join(' ');
  }

  private advance(): void {
    const { bytes } = this;
    this.skipSpace();
    let { at } = this;
    if (at >= bytes.length) {
      this.next = END;
      return;
    }
    this.line = this.lineAt;
    this.next = WORD;
    if (bytes[at] === QUOTE) {
      this.start = at + 1;
      this.end = this.endOfQuote(at);
      if (this.end >= bytes.length) this.fail(cutOff('a quote is never closed'));
      at = this.end + 1;
    } else if (IS_SYMBOL[bytes[at]]) this.next = String.fromCharCode(bytes[at++]);
    else {
      this.start = at;
      for (let inRange = false; bytes[at] > SPACE && (inRange || !IS_SYMBOL[bytes[at]]); at++) {
        if (this.continues(at) || (bytes[at] === SLASH && bytes[at + 1] === STAR)) break;
        if (bytes[at] === OPEN_BRACKET || bytes[at] === CLOSE_BRACKET) inRange = bytes[at] === OPEN_BRACKET;
      }
      this.end = at;
    }
    this.at = at;
  }

  /** Whether a backslash here joins the next line to this one. */
  private continues(at: number): boolean {
    return this.bytes[at] === BACKSLASH && !(this.bytes[at + 1] > SPACE);
  }

  private skipSpace(): void {
    const { bytes } = this;
    let { at } = this;
    let isJoined = false;
    this.startsLine = false;
    for (; at < bytes.length; at++) {
      if (bytes[at] === LF) {
        this.lineAt++;
        this.startsLine ||= !isJoined;
        isJoined = false;
      } else if (bytes[at] <= SPACE) continue;
      else if (this.continues(at)) isJoined = true;
      else if (this.seesComment(at)) at = this.endOfComment(at);
      else break;
    }
    this.at = at;
  }

  /** The place of the closing quote; beyond the file if there is none. */
  private endOfQuote(start: number): number {
    const { bytes } = this;
    let at = start + 1;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) break;
      if (byte === LF || (byte === BACKSLASH && bytes[++at] === LF)) this.lineAt++;
    }
    return at;
  }

  private seesComment(at: number): boolean {
    return this.bytes[at] === SLASH && (this.bytes[at + 1] === STAR || this.bytes[at + 1] === SLASH);
  }

  /** The place of its last character. */
  private endOfComment(start: number): number {
    const { bytes, lineAt } = this;
    if (bytes[start + 1] === SLASH) {
      const end = bytes.indexOf(LF, start);
      return (end < 0 ? bytes.length : end) - 1;
    }
    for (let at = start + 2; at < bytes.length; at++) {
      if (bytes[at] === LF) this.lineAt++;
      if (bytes[at] === STAR && bytes[at + 1] === SLASH) return at + 1;
    }
    this.fail(cutOff('a comment is never closed'), lineAt);
  }
}

export function parseGroups(file: TextFile, wanted: ReadonlySet<string>): Group[] {
  return new Parser(file, wanted).groups();
}
