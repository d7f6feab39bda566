import { ReadError } from '../../core/errors.ts';
import { quoted } from '../../io/names.ts';
import type { Span } from '../splice.ts';
import { decimal } from '../units.ts';

const NONE: readonly never[] = [];

/** `(head word word (list) (list))`. Words and lists keep their order among themselves. */
export class List implements Span {
  head = '';
  end = 0;
  words: readonly string[] = NONE;
  lists: readonly List[] = NONE;
  /** The first word was in quotes, so it is a name even if it looks like a number or a keyword. */
  startsQuoted = false;
  /** How many words stand before the first list. */
  leadingWords = 0;

  constructor(
    readonly file: string,
    readonly line: number,
    readonly start: number,
  ) {}

  fail(reason: string): never {
    throw new ReadError(this.file, this.line, reason);
  }

  find(head: string): List | undefined {
    const { lists } = this;
    for (let i = 0; i < lists.length; i++) if (lists[i].head === head) return lists[i];
    return undefined;
  }

  all(head: string): List[] {
    return this.lists.filter((list) => list.head === head);
  }

  need(head: string): List {
    return this.find(head) ?? this.fail(`This (${this.head} …) has no (${head} …).`);
  }

  word(index = 0): string {
    return this.words[index] ?? this.fail(`This (${this.head} …) has too few values.`);
  }

  number(index = 0): number {
    const word = this.word(index);
    return decimal(word) ?? this.fail(`Expected a number in (${this.head} …), but found ${quoted(word)}.`);
  }

  /** True for `name` as a word, `(name)` and `(name yes)`. */
  flag(name: string): boolean {
    const list = this.find(name);
    return list
      ? list.words[0] !== 'no' && list.words[0] !== 'false'
      : this.words.includes(name, this.startsQuoted ? 1 : 0);
  }
}
