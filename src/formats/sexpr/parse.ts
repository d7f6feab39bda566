import { ReadError } from '../../core/errors.ts';
import { decodeName } from '../../io/names.ts';
import { NO_BREAK_SPACE, type TextFile } from '../format.ts';
import { MAX_DEPTH, TOO_DEEP } from '../limits.ts';
import { List } from './list.ts';

const [LF, SPACE, QUOTE, HASH, OPEN, CLOSE, DASH, BACKSLASH] = Array.from('\n "#()-\\', (char) => char.charCodeAt(0));
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' };

/**
 * KiCad has backslash escapes. Specctra has none, takes keywords in any case, chooses its quote character with
 * `(string_quote ')`, and quotes the halves of a pin's name apart: `"U 1"-"A 2"`.
 */
export type Dialect = 'kicad' | 'specctra';

class Parser {
  private at = 0;
  private line = 1;
  private readonly bytes: Uint8Array;
  private readonly words: string[] = [];
  private readonly lists: List[] = [];
  private wordCount = 0;
  private listCount = 0;
  /** By their spelling. A file has few, and its lists share them. */
  private readonly keywords = new Map<string, string>();

  constructor(
    private readonly file: TextFile,
    private readonly dialect: Dialect,
    private quote: number,
  ) {
    this.bytes = file.bytes;
  }

  parse(): List {
    return this.last(this.list());
  }

  parseAll(): List[] {
    const lists: List[] = [];
    while (this.next() !== undefined) lists.push(this.list());
    return lists;
  }

  private list(): List {
    if (this.next() !== OPEN) this.fail('Expected "(".');
    return this.nested(0);
  }

  /** The words and lists of all open lists wait on two stacks, so that each list gets arrays of just its size. */
  private nested(depth: number): List {
    if (depth === MAX_DEPTH) this.fail(TOO_DEEP);
    const { words, lists } = this;
    const firstWord = this.wordCount;
    const firstList = this.listCount;
    const list = this.openList();
    for (let byte = this.next(); byte !== CLOSE; byte = this.next()) {
      if (byte === undefined) this.cutOff(`the (${list.head} …) of line ${list.line}`);
      if (byte === OPEN) {
        const inner = this.nested(depth + 1);
        lists[this.listCount++] = inner;
      } else {
        if (this.wordCount === firstWord) list.startsQuoted = byte === this.quote;
        if (byte === 0xc2 && this.bytes[this.at + 1] === 0xa0) this.fail(NO_BREAK_SPACE);
        words[this.wordCount++] = this.word();
        if (this.listCount === firstList) list.leadingWords++;
      }
    }
    list.end = ++this.at;
    if (this.wordCount > firstWord) list.words = words.slice(firstWord, this.wordCount);
    if (this.listCount > firstList) list.lists = lists.slice(firstList, this.listCount);
    this.wordCount = firstWord;
    this.listCount = firstList;
    return list;
  }

  private fail(reason: string, line = this.line): never {
    throw new ReadError(this.file.name, line, reason);
  }

  private cutOff(inside: string): never {
    const line = this.line - (this.bytes.at(-1) === LF ? 1 : 0);
    this.fail(`The file is cut off, or lacks a ")": it ends inside ${inside}.`, line);
  }

  private last(root: List): List {
    const line = this.line;
    if (this.next() === undefined) return root;
    this.fail(`A ")" closes the (${root.head} …) here, but more follows on line ${this.line}.`, line);
  }

  /** Skips blanks, and lines that begin with "#". */
  private next(): number | undefined {
    const { bytes } = this;
    for (let atLineStart = this.at === 0; ; this.at++) {
      if (atLineStart && bytes[this.at] === HASH && (this.dialect === 'kicad' || bytes[this.at + 1] <= SPACE)) {
        while (this.at < bytes.length && bytes[this.at] !== LF) this.at++;
      }
      const byte = bytes[this.at];
      if (!(byte <= SPACE)) return byte;
      if (byte === LF) {
        this.line++;
        atLineStart = true;
      }
    }
  }

  private openList(): List {
    const list = new List(this.file.name, this.line, this.at++);
    const first = this.next();
    if (first === undefined || first === OPEN || first === CLOSE) return list;
    list.head = this.keyword();
    if (list.head === 'string_quote' && this.dialect === 'specctra') {
      const quote = this.next();
      if (quote === undefined || quote === CLOSE) return list;
      this.quote = quote;
      this.words[this.wordCount++] = String.fromCharCode(this.bytes[this.at++]);
    }
    return list;
  }

  private keyword(): string {
    const word = this.word();
    const known = this.keywords.get(word);
    if (known !== undefined) return known;
    if (word.includes('\u00a0')) this.fail(NO_BREAK_SPACE);
    const keyword = this.dialect === 'kicad' ? word : word.toLowerCase();
    this.keywords.set(word, keyword);
    return keyword;
  }

  private word(): string {
    const { bytes } = this;
    if (this.dialect === 'kicad') return bytes[this.at] === QUOTE ? this.quoted() : this.bare();
    let word = bytes[this.at] === this.quote ? this.quoted() : this.bare();
    while (bytes[this.at] > SPACE && bytes[this.at] !== OPEN && bytes[this.at] !== CLOSE) {
      word += bytes[this.at] === this.quote && bytes[this.at - 1] === DASH ? this.quoted() : this.bare();
    }
    return word;
  }

  private bare(): string {
    const { bytes, at: start } = this;
    const halfQuote = this.dialect === 'specctra' ? this.quote : -1;
    let end = start + 1;
    for (let byte = bytes[end]; byte > SPACE && byte !== OPEN && byte !== CLOSE; byte = bytes[++end]) {
      if (byte === halfQuote && bytes[end - 1] === DASH) break;
    }
    this.at = end;
    return decodeName(bytes, start, end);
  }

  private quoted(): string {
    const { bytes } = this;
    const start = ++this.at;
    let escaped = false;
    for (; bytes[this.at] !== this.quote; this.at++) {
      if (this.at >= bytes.length) this.cutOff('a quoted name');
      if (bytes[this.at] === LF) this.fail('A quote is not closed on its line.');
      if (bytes[this.at] === BACKSLASH && this.dialect === 'kicad' && bytes[this.at + 1] !== LF) {
        escaped = true;
        this.at++;
      }
    }
    const text = decodeName(bytes, start, this.at++);
    return escaped ? text.replace(/\\(.)/g, (whole, char: string) => ESCAPES[char] ?? whole) : text;
  }
}

/** The one list that a file holds. */
export function parseList(file: TextFile, dialect: Dialect, quote = '"'): List {
  return new Parser(file, dialect, quote.charCodeAt(0)).parse();
}

/** The lists of a file that holds any number, as KiCad's custom rules do. */
export function parseLists(file: TextFile): List[] {
  return new Parser(file, 'kicad', QUOTE).parseAll();
}

/** The keyword of a file's outer list in lower case, from the start of its text. */
export function keywordOf(head: string): string | undefined {
  return /^(?:#[^\n]*\n\s*)*\(\s*(\w+)/.exec(head)?.[1].toLowerCase();
}
