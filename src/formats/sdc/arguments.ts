import { quoted } from '../../io/names.ts';
import { OTHER_SIDE, type Selection, SIDES, type Side } from '../../timing/inputs/corners.ts';
import { EDGES, type Edge, FALL, RISE } from '../../timing/inputs/library.ts';
import { ignore, malformed } from './tcl/refusals.ts';

const SIDE_OPTIONS = { early: ['-min', '-hold', '-early'], late: ['-max', '-setup', '-late'] };

/** The options for `points`. */
export const pointOptions = (...points: string[]): string =>
  points.map((point) => `-${point}= -rise_${point}= -fall_${point}=`).join(' ');

/** A command's options and other arguments. Like Tcl's timers, it takes an option by any start that is unique. */
export class Arguments {
  readonly rest: string[] = [];
  /** In their order. */
  readonly options: [name: string, value: string][] = [];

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
      this.options.push([option.replace('=', ''), value]);
    }
  }

  has(option: string): boolean {
    return this.options.some(([name]) => name === option);
  }

  get(option: string): string | undefined {
    return this.all(option).at(-1);
  }

  all(option: string): string[] {
    return this.options.flatMap(([name, value]) => (name === option ? [value] : []));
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

  sides(): readonly Side[] {
    const covers = (options: string[], others: string[]): boolean =>
      options.every((option, i) => this.covers(option, others[i]));
    return SIDES.filter((side) => covers(SIDE_OPTIONS[side], SIDE_OPTIONS[OTHER_SIDE[side]]));
  }

  selection(): Selection {
    return { sides: this.sides(), edges: this.edges() };
  }

  /** Which of `-from`, `-rise_from` and `-fall_from` are given, for a `point` such as `from`, in their order. */
  points(point: string): { list: string; edge?: Edge }[] {
    return this.options.flatMap(([name, list]) => {
      const form = [`-rise_${point}`, `-fall_${point}`, `-${point}`].indexOf(name);
      return form < 0 ? [] : [{ list, edge: EDGES[form] }];
    });
  }

  edges(): readonly Edge[] {
    return this.has('-rise') === this.has('-fall') ? EDGES : [this.has('-rise') ? RISE : FALL];
  }
}
