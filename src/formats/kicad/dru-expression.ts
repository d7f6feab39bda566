/** The expressions of a custom rule: `A.NetClass == 'HV' && !B.intersectsArea('edge*')`, or `2 * 0.1mm`. */

import { quoted } from '../../io/names.ts';
import { LAYER_IN_QUESTION } from '../../problems/board/model/custom-rules/conditions.ts';
import type { Expression, Operator } from '../../problems/board/model/custom-rules/rule.ts';
import { MAX_DEPTH, TOO_DEEP } from '../limits.ts';
import type { List } from '../sexpr/list.ts';

const TOKEN = /'(?:\\.|[^'\\])*'|\$\{[^}]*\}|(?:\d+[.,]?\d*|\.\d+)(?:\s*[a-z]+)?|[a-z_]\w*|&&|\|\||[=!<>]=|\S/gi;
const NUMBER = /^([\d.,]*\d\.?)\s*([a-z]*)$/i;
const NANOMETRES = new Map([
  ['', 1],
  ['mm', 1e6],
  ['um', 1e3],
  ['mil', 25_400],
  ['th', 25_400],
  ['in', 25.4e6],
]);
const OTHER_UNITS = ['deg', 'rad', 'fs', 'ps'];
/** From the loosest. Unlike in C, KiCad's "or" binds more tightly than its "and". */
const LEVELS: string[][] = [['&&'], ['||'], ['==', '!=', '<', '<=', '>', '>='], ['+', '-'], ['*', '/']];
const LEVEL_UNDER_NOT = 3;
const MAX_TOKENS = 10_000;

/** Halves, so that a long list of alternatives does not nest deeply. */
function joined(operator: Operator, operands: Expression[]): Expression {
  if (operands.length === 1) return operands[0];
  const half = operands.length >> 1;
  const [left, right] = [operands.slice(0, half), operands.slice(half)].map((part) => joined(operator, part));
  return { is: 'binary', operator, left, right };
}

class Parser {
  private readonly tokens: string[];
  private at = 0;
  private depth = 0;

  constructor(
    text: string,
    private readonly owner: List,
  ) {
    this.tokens = text.match(TOKEN) ?? [];
    if (this.tokens.length > MAX_TOKENS) owner.fail(`This (${owner.head} …) has more than ${MAX_TOKENS} terms.`);
  }

  parse(): Expression {
    const expression = this.level(0);
    return this.at < this.tokens.length ? this.fail('an operator') : expression;
  }

  private fail(expected: string): never {
    const found = this.tokens[this.at];
    const what = found === "'" ? 'a quote that is not closed' : found ? quoted(found) : 'its end';
    return this.owner.fail(`Expected ${expected} in this (${this.owner.head} …), but found ${what}.`);
  }

  private takes(token: string): boolean {
    return this.tokens[this.at] === token && ++this.at > 0;
  }

  private nested(parse: () => Expression): Expression {
    if (++this.depth > MAX_DEPTH) this.owner.fail(TOO_DEEP);
    const expression = parse();
    this.depth--;
    return expression;
  }

  private level(level: number): Expression {
    if (level === LEVELS.length) return this.term();
    const operands = [this.level(level + 1)];
    if (level < 2) {
      while (this.takes(LEVELS[level][0])) operands.push(this.level(level + 1));
      return joined(LEVELS[level][0] as Operator, operands);
    }
    let [left] = operands;
    for (let count = 0; LEVELS[level].includes(this.tokens[this.at]); count++) {
      if (count === MAX_DEPTH) this.owner.fail(TOO_DEEP);
      left = { is: 'binary', operator: this.tokens[this.at++] as Operator, left, right: this.level(level + 1) };
    }
    return left;
  }

  private term(): Expression {
    if (this.takes('!')) return { is: 'not', operand: this.nested(() => this.level(LEVEL_UNDER_NOT)) };
    if (this.takes('+')) return this.nested(() => this.term());
    if (this.takes('-'))
      return { is: 'binary', operator: '-', left: { is: 'literal', value: 0 }, right: this.nested(() => this.term()) };
    if (this.takes('(')) {
      const inner = this.nested(() => this.level(0));
      return this.takes(')') ? inner : this.fail('")"');
    }
    const token = this.tokens[this.at] ?? '';
    if (/^[a-z_]/i.test(token)) return this.reference();
    if (NUMBER.test(token)) return this.number(token);
    if (!/^('|\$\{)./.test(token)) this.fail('a value');
    this.at++;
    return token.includes('${') ? { is: 'unknown', text: token } : { is: 'literal', value: unquoted(token) };
  }

  private number(token: string): Expression {
    const [, digits, unit] = NUMBER.exec(token) as string[];
    const scale = NANOMETRES.get(unit);
    if (scale === undefined && !OTHER_UNITS.includes(unit)) this.fail('a number in mm, mil or in');
    this.at++;
    const value = Number(digits.replace(',', '.')) * (scale ?? 1);
    return scale ? { is: 'literal', value: unit ? Math.round(value) : value } : { is: 'unknown', text: token };
  }

  private name(): string {
    return /^[a-z_]/i.test(this.tokens[this.at] ?? '') ? this.tokens[this.at++] : this.fail('a name');
  }

  private arguments(): Expression[] {
    const args: Expression[] = [];
    while (!this.takes(')')) {
      if (args.length > 0 && !this.takes(',')) this.fail('")"');
      args.push(this.nested(() => this.level(0)));
    }
    return args;
  }

  private reference(): Expression {
    const path = [this.name()];
    while (this.takes('.')) path.push(this.name());
    const args = this.takes('(') ? this.arguments() : undefined;
    const [item, member] = path;
    if (path.length === 1 && item === 'L' && !args) return { is: 'property', side: 'A', name: LAYER_IN_QUESTION };
    const texts = args?.flatMap((arg) => (arg.is === 'literal' ? String(arg.value) : []));
    if (path.length !== 2 || !['A', 'B', 'AB'].includes(item) || texts?.length !== args?.length)
      return { is: 'unknown', text: path.join('.') };
    const [side, name] = [item === 'B' ? 'B' : 'A', member.toLowerCase()] as const;
    return texts ? { is: 'call', side, name, args: texts } : { is: 'property', side, name };
  }
}

function unquoted(token: string): string {
  return token.slice(1, -1).replaceAll("\\'", "'");
}

/** Faults are reported at the line of `owner`. */
export function parseExpression(text: string, owner: List): Expression {
  return new Parser(text, owner).parse();
}
