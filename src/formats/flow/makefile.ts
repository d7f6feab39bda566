/** Expands the variables of makefiles within a budget. It has no rules and no shell, and reads only the files given. */
import { ReadError } from '../../core/errors.ts';
import { quoted } from '../../io/names.ts';
import { type TextFile, textOf } from '../format.ts';
import { Ignored, ignore, Malformed, malformed } from '../sdc/tcl/refusals.ts';
import { filesAt } from './flow-files.ts';
import { MAKE_FUNCTIONS } from './make-functions.ts';
import { type Stated, wordsOf } from './settings.ts';

interface Variable {
  /** Not yet expanded. */
  text: string;
  source: string;
  /** Why its value cannot be known, if so. */
  doubt?: string;
}

/** In characters made or read. */
const BUDGET = 20_000_000;
const MOST_DEPTH = 100;
const ASSIGNMENT = /^(?:(?:export|override)\s+)*((?:[^\s=:?+!$]|\$\([^()]*\))+)\s*([?+!]|:{1,3})?=\s*(.*)$/s;
const CONDITIONAL = /^(else\b\s*)?(?:if(n?)(eq|def)\b\s*(.*))?$/;

/** Where `wanted` first stands outside brackets, from `start` on; or -1. */
function outerIndex(text: string, wanted: string, start = 0): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    if (depth === 0 && text[at] === wanted) return at;
    depth += Number('({'.includes(text[at])) - Number(')}'.includes(text[at]));
  }
  return -1;
}

/** The last of `count` takes further commas as text. */
function argumentsOf(text: string, count: number): string[] {
  const comma = count > 1 ? outerIndex(text, ',') : -1;
  if (count === 0) return [];
  return comma < 0
    ? [text, ...Array(count - 1).fill('')]
    : [text.slice(0, comma), ...argumentsOf(text.slice(comma + 1), count - 1)];
}

/** Without comments, with continued lines joined, and each with the number of its first line. */
function* statementsIn(file: TextFile): Generator<[statement: string, line: number]> {
  const lines = textOf(file).split('\n');
  for (let at = 0; at < lines.length; at++) {
    const line = at + 1;
    const parts = [lines[at]];
    while (lines[at].endsWith('\\') && at + 1 < lines.length) parts.push(lines[++at]);
    const statement = parts.map((part) => part.replace(/\\$/, '').trim()).join(' ');
    yield [statement.replace(/(?<!\\)#.*/, '').trim(), line];
  }
}

export class Makefiles {
  readonly filesRead: TextFile[] = [];
  private readonly variables = new Map<string, Variable>();
  private fixed = new Set<string>();
  private budget = BUDGET;
  private depth = 0;
  private source = '';
  /** Set while within a conditional that cannot be decided. */
  private doubt?: string;

  /** `files` are those that may be included. */
  constructor(private readonly files: TextFile[]) {}

  define(name: string, value: string): void {
    this.variables.set(name, { text: value.replaceAll('$', '$$$$'), source: this.source });
  }

  /** From now on, what is set so far can only be added to. */
  fix(): void {
    this.fixed = new Set(this.variables.keys());
  }

  /** Throws a ReadError if the value needs what is never done here, such as a shell. */
  get(name: string): Stated | undefined {
    const source = this.variables.get(name)?.source ?? '';
    try {
      const value = this.valueOf(name).trim();
      return value ? { value, source } : undefined;
    } catch (error) {
      if (error instanceof Malformed) throw new ReadError(source, null, error.message);
      throw error instanceof Ignored ? new ReadError(source, null, `${name} is unknown: ${error.message}.`) : error;
    }
  }

  read(file: TextFile): void {
    this.filesRead.push(file);
    /** Per open conditional. Where it is in doubt, all its branches are read. */
    const open: { holds: boolean; hasHeld: boolean; doubt?: string; line: number }[] = [];
    let isDefining = false;
    for (const [statement, line] of statementsIn(file)) {
      this.source = `${file.name}:${line}`;
      const conditional = statement ? CONDITIONAL.exec(statement) : null;
      try {
        if (isDefining || /^((export|override)\s+)*define\s/.test(statement)) isDefining = statement !== 'endef';
        else if (statement === 'endif') open.pop() ?? malformed('This endif has no conditional.');
        else if (conditional) {
          const [, isElse, negated, test, operands] = conditional;
          const own = isElse
            ? (open.pop() ?? malformed('This else has no conditional.'))
            : { holds: false, hasHeld: false, line, doubt: undefined };
          const isReached = !own.hasHeld && open.every(({ holds }) => holds);
          own.doubt ??= this.doubtOf(() => {
            own.holds = isReached && (!test || this.holds(test, operands) !== Boolean(negated));
          });
          open.push({ ...own, holds: own.holds || Boolean(own.doubt), hasHeld: own.hasHeld || own.holds });
        } else if (open.every(({ holds }) => holds)) {
          this.doubt = open.find(({ doubt }) => doubt)?.doubt;
          this.doubtOf(() => this.carryOut(statement));
        }
      } catch (error) {
        throw error instanceof Malformed ? new ReadError(file.name, line, error.message) : error;
      }
    }
    if (open.length > 0) throw new ReadError(file.name, open[0].line, 'This conditional has no endif.');
  }

  /** Why the work could not be done, if so. */
  private doubtOf(work: () => void): string | undefined {
    try {
      work();
    } catch (error) {
      if (!(error instanceof Ignored)) throw error;
      return error.message;
    }
  }

  private holds(test: string, operands: string): boolean {
    if (test === 'def') return Boolean(this.variables.get(this.expand(operands))?.text);
    const sides = operands.startsWith('(')
      ? argumentsOf(operands.slice(1, -1), 2)
      : (/^["'](.*?)["']\s+["'](.*)["']$/.exec(operands)?.slice(1) ?? malformed('The condition is malformed.'));
    const [left, right] = sides.map((side) => this.expand(side.trim()));
    return left === right;
  }

  private carryOut(statement: string): void {
    const assignment = ASSIGNMENT.exec(statement);
    const included = /^[-s]?include\s(.*)/.exec(statement);
    if (assignment) this.assign(this.expand(assignment[1]), assignment[2] ?? '', assignment[3]);
    else if (included) {
      const unread = this.files.filter((file) => !this.filesRead.includes(file));
      // Nearly all are named config.mk, so the folder has to agree too.
      const paths = wordsOf(this.expand(included[1]));
      const isMeant = ({ name }: TextFile): boolean =>
        !name.endsWith('config.mk') || paths.some((path) => name.endsWith(path.split('/').slice(-2).join('/')));
      for (const file of filesAt(paths, unread.filter(isMeant))) this.read(file);
    } else if (statement.startsWith('$')) this.expand(statement);
  }

  private assign(name: string, operator: string, text: string): void {
    const old = this.variables.get(name);
    if (old && (operator === '?' || (operator !== '+' && this.fixed.has(name)))) return;
    const own: Variable = { text, source: this.source, doubt: this.doubt };
    if (operator === '!') own.doubt = 'it needs a shell';
    else if (operator === '+' && old)
      Object.assign(own, { text: `${old.text} ${text}`, doubt: own.doubt ?? old.doubt });
    else if (operator.startsWith(':'))
      own.doubt ??= this.doubtOf(() => {
        own.text = this.expand(text).replaceAll('$', '$$$$');
      });
    this.spend(own.text.length);
    this.variables.set(name, own);
  }

  private spend(work: number): void {
    this.budget -= work + 1;
    if (this.budget < 0) malformed('The makefile expands too far: a value keeps growing.');
  }

  private valueOf(name: string): string {
    const { text = '', doubt } = this.variables.get(name) ?? {};
    return doubt ? ignore(doubt) : this.expand(text);
  }

  private expand(text: string): string {
    try {
      if (++this.depth > MOST_DEPTH) malformed('A variable refers to itself.');
      let [result, at] = ['', 0];
      for (let dollar = text.indexOf('$'); dollar >= 0; dollar = text.indexOf('$', at)) {
        const next = text[dollar + 1] ?? '';
        const closing = { '(': ')', '{': '}' }[next];
        const end = closing ? outerIndex(text, closing, dollar + 2) : dollar + 1;
        if (end < 0) malformed(`The "$${next}" of ${quoted(text.slice(dollar))} is never closed.`);
        const value = next === '$' ? next : this.reference(closing ? text.slice(dollar + 2, end) : next);
        result += text.slice(at, dollar) + value;
        this.spend(value.length);
        at = end + 1;
      }
      this.spend(text.length);
      return result + text.slice(at);
    } finally {
      this.depth--;
    }
  }

  /** What stands within `$(` and `)`. */
  private reference(text: string): string {
    const [, name, rest] = /^([a-z-]+)\s+(.*)$/s.exec(text) ?? [];
    if (!name) {
      const [, variable, from, to] = /^([^:]*)(?::([^=]*)=(.*))?$/s.exec(this.expand(text)) ?? [];
      const value = this.valueOf(variable ?? '');
      if (from === undefined) return value;
      return from.includes('%')
        ? this.apply('patsubst', [from, to, value])
        : this.apply('patsubst', [`%${from}`, `%${to}`, value]);
    }
    if (name === 'if') {
      const [condition, yes, no] = argumentsOf(rest, 3);
      return this.expand(this.expand(condition).trim() ? yes : no);
    }
    if (name === 'foreach') {
      const [variable, list, body] = argumentsOf(rest, 3);
      const each = (word: string): string => {
        this.define(variable.trim(), word);
        return this.expand(body);
      };
      return wordsOf(this.expand(list)).map(each).join(' ');
    }
    if (name === 'origin') return this.variables.has(this.expand(rest)) ? 'file' : 'undefined';
    if (name === 'eval') this.carryOut(this.expand(rest).trim());
    if (['eval', 'info', 'warning', 'error'].includes(name)) return '';
    const args = argumentsOf(rest, MAKE_FUNCTIONS.get(name)?.length ?? 0).map((arg) => this.expand(arg));
    return this.apply(name, args);
  }

  private apply(name: string, args: string[]): string {
    const work = MAKE_FUNCTIONS.get(name) ?? ignore(`$(${name}) is never run`);
    // No function makes or compares more than the product of its last two arguments.
    this.spend(((args.at(-1)?.length ?? 0) * (args.at(-2)?.length ?? 0)) / 16);
    return work(...args);
  }
}
