import { ReadError } from '../../core/errors.ts';
import { entryOf } from '../../core/groups.ts';
import { IntList } from '../../core/int-list.ts';
import { NO_BREAK_SPACE, type TextFile } from '../format.ts';
import { MAX_DEPTH, TOO_DEEP } from '../limits.ts';
import { WordIndex } from '../word-index.ts';
import {
  END,
  KIND,
  LEADING,
  List,
  lineAt,
  NEXT,
  NODE,
  QUOTED,
  SPELLED,
  START,
  type Tape,
  WORD,
  wordAt,
} from './list.ts';

const [LF, SPACE, QUOTE, HASH, OPEN, CLOSE, DASH, BACKSLASH] = Array.from('\n "#()-\\', (char) => char.charCodeAt(0));
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' };

/**
 * KiCad has backslash escapes. Specctra has none, takes keywords in any case, chooses its quote character with
 * `(string_quote ')`, and quotes the halves of a pin's name apart: `"U 1"-"A 2"`.
 */
export type Dialect = 'kicad' | 'specctra';

const unescaped = (text: string): string => text.replace(/\\(.)/g, (whole, char: string) => ESCAPES[char] ?? whole);

class Parser {
  private at = 0;
  private readonly bytes: Uint8Array;
  private readonly nodes: IntList;
  private readonly tape: Tape;
  /** The keywords as the file spells them, and for each its number on the tape. */
  private readonly spellings = new WordIndex();
  private readonly kindOfSpelling: number[] = [];
  /** That of `string_quote`, once it is met. */
  private quoteKind = -1;

  constructor(
    file: TextFile,
    private readonly isKicad: boolean,
    private quote: number,
  ) {
    this.bytes = file.bytes;
    this.nodes = new IntList(file.bytes.length);
    this.tape = { file, nodes: this.nodes.items, keywords: [], keywordNumbers: new Map(), spelled: new Map() };
  }

  parse(): List {
    const root = this.list();
    const { bytes, at } = this;
    if (this.next() === undefined) return root;
    this.fail(`A ")" closes the (${root.head} …) here, but more follows on line ${lineAt(bytes, this.at)}.`, at);
  }

  parseAll(): List[] {
    const lists: List[] = [];
    while (this.next() !== undefined) lists.push(this.list());
    return lists;
  }

  private list(): List {
    if (this.next() !== OPEN) this.fail('Expected "(".');
    return this.listAt(this.nested(0));
  }

  private listAt(node: number): List {
    this.tape.nodes = this.nodes.items;
    return new List(this.tape, node);
  }

  /** Returns its node. */
  private nested(depth: number): number {
    if (depth === MAX_DEPTH) this.fail(TOO_DEEP);
    const { nodes, bytes } = this;
    const start = this.at++;
    const list = this.addNode(start, start, this.keyword());
    if (nodes.items[list + KIND] === this.quoteKind) this.chooseQuote();
    let firstList = -1;
    for (let byte = this.next(); byte !== CLOSE; byte = this.next()) {
      if (byte === OPEN) {
        if (firstList < 0) firstList = nodes.length;
        this.nested(depth + 1);
      } else if (byte === undefined) {
        const { head, line } = this.listAt(list);
        this.cutOff(`the (${head} …) of line ${line}`);
      } else if (byte === 0xc2 && bytes[this.at + 1] === 0xa0) this.fail(NO_BREAK_SPACE);
      else this.word();
    }
    const { items, length } = nodes;
    items[list + END] = ++this.at;
    items[list + NEXT] = length;
    items[list + LEADING] = ((firstList < 0 ? length : firstList) - list) / NODE - 1;
    return list;
  }

  private addNode(start: number, end: number, kind: number): number {
    const { nodes } = this;
    const node = nodes.length;
    const items = node + NODE > nodes.items.length ? nodes.reserve(NODE) : nodes.items;
    nodes.length = node + NODE;
    items[node + START] = start;
    items[node + END] = end;
    items[node + KIND] = kind;
    items[node + NEXT] = node + NODE;
    return node;
  }

  private fail(reason: string, offset = this.at): never {
    throw new ReadError(this.tape.file.name, lineAt(this.bytes, offset), reason);
  }

  private cutOff(inside: string): never {
    this.fail(`The file is cut off, or lacks a ")": it ends inside ${inside}.`, this.bytes.length - 1);
  }

  /** Skips blanks, and lines that begin with "#". */
  private next(): number | undefined {
    const { bytes } = this;
    let { at } = this;
    for (let atLineStart = at === 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === LF) atLineStart = true;
      if (byte <= SPACE) continue;
      if (!(atLineStart && byte === HASH && (this.isKicad || bytes[at + 1] <= SPACE))) {
        this.at = at;
        return byte;
      }
      while (at < bytes.length && bytes[at] !== LF) at++;
    }
    this.at = bytes.length;
    return undefined;
  }

  /** Returns its number. */
  private keyword(): number {
    const first = this.next();
    if (first === undefined || first === OPEN || first === CLOSE) return this.kindOf('');
    const { bytes, nodes, kindOfSpelling, at: start } = this;
    const word = this.word();
    const spelling = this.spellings.add(bytes, start, this.at);
    if (spelling === kindOfSpelling.length) kindOfSpelling.push(this.kindOf(this.textOf(word)));
    nodes.length = word;
    return kindOfSpelling[spelling];
  }

  private kindOf(word: string): number {
    if (word.includes('\u00a0')) this.fail(NO_BREAK_SPACE);
    const { keywords, keywordNumbers } = this.tape;
    const keyword = this.isKicad ? word : word.toLowerCase();
    const kind = entryOf(keywordNumbers, keyword, () => keywords.push(keyword) - 1);
    if (keyword === 'string_quote' && !this.isKicad) this.quoteKind = kind;
    return kind;
  }

  private chooseQuote(): void {
    const quote = this.next();
    if (quote === undefined || quote === CLOSE) return;
    this.quote = quote;
    this.addNode(this.at, ++this.at, WORD);
  }

  private textOf(word: number): string {
    this.tape.nodes = this.nodes.items;
    return wordAt(this.tape, word);
  }

  private spell(word: number, text: string): void {
    this.nodes.items[word + KIND] |= SPELLED;
    this.tape.spelled.set(word, text);
  }

  /** Returns its node. */
  private word(): number {
    const { bytes } = this;
    const word = bytes[this.at] === this.quote ? this.quoted() : this.bare();
    while (!this.isKicad && bytes[this.at] > SPACE && bytes[this.at] !== OPEN && bytes[this.at] !== CLOSE) {
      const half = bytes[this.at] === this.quote && bytes[this.at - 1] === DASH ? this.quoted() : this.bare();
      this.spell(word, this.textOf(word) + this.textOf(half));
      this.nodes.length = half;
    }
    return word;
  }

  private bare(): number {
    const { bytes, at: start } = this;
    const halfQuote = this.isKicad ? -1 : this.quote;
    let end = start + 1;
    for (; end < bytes.length; end++) {
      const byte = bytes[end];
      if (byte <= SPACE || byte === OPEN || byte === CLOSE || (byte === halfQuote && bytes[end - 1] === DASH)) break;
    }
    this.at = end;
    return this.addNode(start, end, WORD);
  }

  private quoted(): number {
    const { bytes, quote } = this;
    const start = this.at + 1;
    let end = start;
    let isEscaped = false;
    for (; bytes[end] !== quote; end++) {
      if (end >= bytes.length) this.cutOff('a quoted name');
      if (bytes[end] === LF) this.fail('A quote is not closed on its line.');
      if (bytes[end] === BACKSLASH && this.isKicad && bytes[end + 1] !== LF) {
        isEscaped = true;
        end++;
      }
    }
    this.at = end + 1;
    const word = this.addNode(start, end, WORD | QUOTED);
    if (isEscaped) this.spell(word, unescaped(this.textOf(word)));
    return word;
  }
}

/** The one list that a file holds. */
export function parseList(file: TextFile, dialect: Dialect, quote = '"'): List {
  return new Parser(file, dialect === 'kicad', quote.charCodeAt(0)).parse();
}

/** The lists of a file that holds any number, as KiCad's custom rules do. */
export function parseLists(file: TextFile): List[] {
  return new Parser(file, true, QUOTE).parseAll();
}

/** The keyword of a file's outer list in lower case, from the start of its text. */
export function keywordOf(head: string): string | undefined {
  return /^(?:#[^\n]*\n\s*)*\(\s*(\w+)/.exec(head)?.[1].toLowerCase();
}
