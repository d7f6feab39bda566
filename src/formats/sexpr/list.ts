import { ReadError } from '../../core/errors.ts';
import { decodeName, quoted } from '../../io/names.ts';
import type { TextFile } from '../format.ts';
import type { Span } from '../splice.ts';
import { decimal, decimalAt } from '../units.ts';

/** A node is a list or a word. `NEXT` is the node after it and all that it holds; `LEADING` is `leadingWords`. */
export const START = 0;
export const END = 1;
export const KIND = 2;
export const NEXT = 3;
export const LEADING = 4;
export const NODE = 5;
/** The kind of a list is the number of its keyword. A word's is `WORD`, perhaps with the other two bits. */
export const WORD = -4;
export const QUOTED = 1;
export const SPELLED = 2;
const LF = 0x0a;

/** A parsed file. Most of its lists and words are never asked for, and so never become objects. */
export interface Tape {
  file: TextFile;
  /** In the order of the file. */
  nodes: Int32Array;
  keywords: string[];
  keywordNumbers: Map<string, number>;
  /** By node: the words that are not just their bytes. */
  spelled: Map<number, string>;
}

export function lineAt(bytes: Uint8Array, offset: number): number {
  let line = 1;
  for (let at = bytes.indexOf(LF); at >= 0 && at < offset; at = bytes.indexOf(LF, at + 1)) line++;
  return line;
}

export function wordAt({ nodes, file, spelled }: Tape, word: number): string {
  if (nodes[word + KIND] & SPELLED) return spelled.get(word) as string;
  return decodeName(file.bytes, nodes[word + START], nodes[word + END]);
}

/** `(head word word (list) (list))`. Words and lists keep their order among themselves. Two of one place are not `===`. */
export class List implements Span {
  readonly head: string;
  private ownWords: string[] | undefined = undefined;
  private ownLists: List[] | undefined = undefined;

  constructor(
    private readonly tape: Tape,
    private readonly node: number,
  ) {
    this.head = tape.keywords[tape.nodes[node + KIND]];
  }

  get file(): string {
    return this.tape.file.name;
  }

  get line(): number {
    return lineAt(this.tape.file.bytes, this.start);
  }

  get start(): number {
    return this.tape.nodes[this.node + START];
  }

  get end(): number {
    return this.tape.nodes[this.node + END];
  }

  get words(): readonly string[] {
    if (this.ownWords) return this.ownWords;
    const { nodes } = this.tape;
    const words: string[] = [];
    for (let at = this.node + NODE, end = nodes[this.node + NEXT]; at < end; at = nodes[at + NEXT])
      if (nodes[at + KIND] < 0) words.push(wordAt(this.tape, at));
    this.ownWords = words;
    return words;
  }

  get lists(): readonly List[] {
    this.ownLists ??= this.listsOfKinds(0, this.tape.keywords.length);
    return this.ownLists;
  }

  /** The first word was in quotes, so it is a name even if it looks like a number or a keyword. */
  get startsQuoted(): boolean {
    const first = this.wordNode(0);
    return first >= 0 && (this.tape.nodes[first + KIND] & QUOTED) !== 0;
  }

  /** How many words stand before the first list. */
  get leadingWords(): number {
    return this.tape.nodes[this.node + LEADING];
  }

  fail(reason: string): never {
    throw new ReadError(this.file, this.line, reason);
  }

  find(head: string): List | undefined {
    const { tape, node } = this;
    const kind = tape.keywordNumbers.get(head);
    if (kind === undefined) return undefined;
    const { nodes } = tape;
    for (let at = node + NODE, end = nodes[node + NEXT]; at < end; at = nodes[at + NEXT])
      if (nodes[at + KIND] === kind) return new List(tape, at);
    return undefined;
  }

  all(head: string): List[] {
    const kind = this.tape.keywordNumbers.get(head);
    return kind === undefined ? [] : this.listsOfKinds(kind, kind);
  }

  need(head: string): List {
    return this.find(head) ?? this.fail(`This (${this.head} …) has no (${head} …).`);
  }

  word(index = 0): string {
    return wordAt(this.tape, this.neededWordNode(index));
  }

  number(index = 0): number {
    const { nodes, file } = this.tape;
    const at = this.neededWordNode(index);
    const value =
      nodes[at + KIND] & SPELLED
        ? (decimal(wordAt(this.tape, at)) ?? Number.NaN)
        : decimalAt(file.bytes, nodes[at + START], nodes[at + END]);
    if (Number.isNaN(value))
      this.fail(`Expected a number in (${this.head} …), but found ${quoted(wordAt(this.tape, at))}.`);
    return value;
  }

  /** True for `name` as a word, `(name)` and `(name yes)`. */
  flag(name: string): boolean {
    const list = this.find(name);
    return list
      ? list.words[0] !== 'no' && list.words[0] !== 'false'
      : this.words.includes(name) && this.words.includes(name, this.startsQuoted ? 1 : 0);
  }

  private listsOfKinds(least: number, most: number): List[] {
    const { tape, node } = this;
    const { nodes } = tape;
    const lists: List[] = [];
    for (let at = node + NODE, end = nodes[node + NEXT]; at < end; at = nodes[at + NEXT])
      if (nodes[at + KIND] >= least && nodes[at + KIND] <= most) lists.push(new List(tape, at));
    return lists;
  }

  /** -1 if it has too few words. */
  private wordNode(index: number): number {
    const { nodes } = this.tape;
    if (index >= 0 && index < nodes[this.node + LEADING]) return this.node + NODE * (index + 1);
    let before = index;
    for (let at = this.node + NODE, end = nodes[this.node + NEXT]; at < end; at = nodes[at + NEXT])
      if (nodes[at + KIND] < 0 && before-- === 0) return at;
    return -1;
  }

  private neededWordNode(index: number): number {
    const found = this.wordNode(index);
    return found >= 0 ? found : this.fail(`This (${this.head} …) has too few values.`);
  }
}
