import { quoted } from '../../io/names.ts';
import { EDGES, type Edge, FALL, RISE } from '../../timing/inputs/library.ts';
import { ignore, malformed } from './tcl/refusals.ts';

export const NO_HOLD = 'hold times are not checked';

/** A command's options and other arguments. Like Tcl's timers, it takes an option by any start that is unique. */
export class Arguments {
  readonly rest: string[] = [];
  private readonly given = new Map<string, string[]>();

  /** In `known`, an option that takes a value ends in `=`. */
  constructor(args: string[], known: string) {
    const options = `${known} -comment= -quiet`.trim().split(/\s+/);
    for (let i = 0; i < args.length; i++) {
      const word = args[i];
      if (!/^-[a-z]/i.test(word)) {
        this.rest.push(word);
        continue;
      }
      const begun = options.filter((option) => option.startsWith(word));
      const option = begun.find((name) => name === word || name === `${word}=`) ?? (begun.length === 1 && begun[0]);
      if (!option) ignore(`the option ${quoted(word)} is not supported`);
      const value = option.endsWith('=') ? (args[++i] ?? malformed(`${word} lacks its value.`)) : '';
      const name = option.replace('=', '');
      this.given.set(name, [...this.all(name), value]);
    }
  }

  has(option: string): boolean {
    return this.given.has(option);
  }

  get(option: string): string | undefined {
    return this.all(option).at(-1);
  }

  all(option: string): string[] {
    return this.given.get(option) ?? [];
  }

  /** The arguments that are no options, which must be these. */
  expect(...what: string[]): string[] {
    const { rest } = this;
    if (rest.length < what.length) malformed(`The command lacks ${what[rest.length]}.`);
    if (rest.length > what.length) malformed(`The command has an argument too many: ${quoted(rest[what.length])}.`);
    return rest;
  }

  /** Whether it is meant for `option`: it names that, or not the other either. */
  covers(option: string, other: string): boolean {
    return this.has(option) || !this.has(other);
  }

  /** Ignores a command that is meant for hold checks alone. */
  forSetup(): this {
    return this.covers('-max', '-min') && this.covers('-setup', '-hold') ? this : ignore(NO_HOLD);
  }

  edges(): readonly Edge[] {
    return this.has('-rise') === this.has('-fall') ? EDGES : [this.has('-rise') ? RISE : FALL];
  }
}
