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
}

const LF = 0x0a;
const SPACE = 0x20;
const [QUOTE, STAR, SLASH, BACKSLASH, OPEN_BRACKET, CLOSE_BRACKET] = Array.from('"*/\\[]', (char) =>
  char.charCodeAt(0),
);
const IS_SYMBOL = Uint8Array.from({ length: 256 }, (_, byte) => Number('(){}:;,"'.includes(String.fromCharCode(byte))));
const WORD = 'a word';
const END = 'the end of the file';
const MOST_DEPTH = 32;

/** Liberty's grammar. Groups of a type that is not wanted, which are most of a file, are checked but not kept. */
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
    return decodeName(this.bytes, this.start, this.end).replace(/\\[ \t]*\n/g, '');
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
    if (!this.accept('{')) {
      parent?.attributes.set(name, { line, values });
      return;
    }
    if (depth > MOST_DEPTH) this.fail(`Groups are nested more than ${MOST_DEPTH} deep.`);
    const group = this.wanted.has(name) ? { type: name, names: values, line, attributes: new Map(), groups: [] } : null;
    if (group) parent?.groups.push(group);
    while (!this.accept('}')) {
      if (this.next === END) this.expected(`the "}" of the group from line ${line}`);
      this.statement(group, depth + 1);
    }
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
      for (this.start = ++at; bytes[at] !== QUOTE; at++) {
        if (at >= bytes.length) this.fail(cutOff('a quote is never closed'));
        if (bytes[at] === BACKSLASH) at++;
        if (bytes[at] === LF) this.lineAt++;
      }
      this.end = at++;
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
      else if (bytes[at] === SLASH && bytes[at + 1] === STAR) at = this.endOfComment(at);
      else if (bytes[at] === SLASH && bytes[at + 1] === SLASH)
        while (at + 1 < bytes.length && bytes[at + 1] !== LF) at++;
      else break;
    }
    this.at = at;
  }

  private endOfComment(start: number): number {
    const { bytes, lineAt } = this;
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
