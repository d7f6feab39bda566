import { quoted } from '../../../io/names.ts';
import { evaluateExpression } from './expr.ts';
import { Ignored, ignore, Malformed, malformed } from './refusals.ts';
import { type Command, MOST_DEPTH, type Part, Syntax, splitList } from './syntax.ts';

/** `lines` has the line on which each argument starts. */
export type Handler = (args: string[], lines: number[]) => unknown;

/** Work is counted in characters made or read. */
const BASE_BUDGET = 50_000_000;
const BUDGET_PER_CHARACTER = 200;
const COMMAND_COST = 100;
/** Throwing takes far longer than a command. */
const IGNORED_COST = 1000;
/** Timers let `data[3]` and `data[*]` go without braces. */
const BUS_INDEX = /^[\d*?:]+$/;

/** Expands variables, brackets and loops within a budget. It can do nothing but call the handlers that it is given. */
export class Interpreter {
  readonly variables = new Map<string, string>();
  readonly handlers = new Map<string, Handler>();
  /** The outermost command at hand within its script. */
  private current = { line: 1, command: '' };
  private budget = BASE_BUDGET;
  private depth = 0;

  constructor(private readonly onIgnored: (line: number, command: string, reason: string) => void) {}

  runFile(text: string): void {
    this.budget += BUDGET_PER_CHARACTER * text.length;
    try {
      this.run(text, 1);
    } catch (error) {
      throw error instanceof Malformed ? new Malformed(error.message, error.line || this.current.line) : error;
    }
  }

  /** A command that is ignored takes with it those that wait for its value, and no others. */
  run(script: string, line: number): void {
    const outer = this.current;
    this.spend(script.length + COMMAND_COST);
    for (const words of new Syntax(script, line).script()) {
      const command = literal(words[0].parts) ?? 'A command';
      this.current = { line: words[0].line, command };
      try {
        this.call(words);
      } catch (error) {
        if (!(error instanceof Ignored)) throw error;
        this.spend(IGNORED_COST);
        // What the variable held before would be a wrong value.
        if (['set', 'lappend', 'append', 'incr'].includes(command))
          this.variables.delete(variableKey(literal(words[1]?.parts) ?? ''));
        this.onIgnored(words[0].line, command, error.message);
      }
    }
    this.current = outer;
  }

  /** For a command that is carried out only in part. */
  ignorePart(reason: string): void {
    this.onIgnored(this.current.line, `Part of ${this.current.command}`, reason);
  }

  evaluate(expression: string, line: number): string {
    this.spend(10 * expression.length);
    return evaluateExpression(expression, line, (parts) => this.substitute(parts));
  }

  get(name: string): string {
    return this.variables.get(variableKey(name)) ?? ignore(`the variable ${quoted(name)} is not set`);
  }

  set(name: string, value: string): string {
    this.variables.set(variableKey(name), value);
    return value;
  }

  spend(work: number): void {
    this.budget -= work;
    if (this.budget < 0) malformed('The file expands too far: a loop does not end, or a value keeps growing.');
  }

  private call(words: Command): string {
    this.spend(COMMAND_COST);
    try {
      if (++this.depth > MOST_DEPTH) malformed(`Commands are nested more than ${MOST_DEPTH} deep.`);
      const name = this.substitute(words[0].parts);
      if (words.length === 1 && this.depth > 1 && BUS_INDEX.test(name)) return `[${name}]`;
      const handler =
        this.handlers.get(name) ??
        ignore(name === this.current.command ? 'it is not supported' : `${quoted(name)} is not supported`);
      const values = words.slice(1).map(({ parts, expands }) => {
        const value = this.substitute(parts);
        return expands ? splitList(value) : [value];
      });
      const lines = values.flatMap((some, i) => some.map(() => words[i + 1].line));
      const result = handler(values.flat(), lines);
      return typeof result === 'string' || typeof result === 'number' ? String(result) : '';
    } finally {
      this.depth--;
    }
  }

  private substitute(parts: Part[]): string {
    let text = '';
    for (const part of parts) {
      let value = '';
      if (typeof part === 'string') value = part;
      else if ('script' in part) for (const words of part.script) value = this.call(words);
      else value = this.get(part.index ? `${part.variable}(${this.substitute(part.index)})` : part.variable);
      this.spend(value.length);
      text += value;
    }
    return text;
  }
}

export const variableKey = (name: string): string => name.replace(/^::/, '');

function literal(parts: Part[] = []): string | null {
  return parts.every((part) => typeof part === 'string') ? parts.join('') : null;
}
