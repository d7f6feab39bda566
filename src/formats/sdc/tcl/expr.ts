import { quoted } from '../../../io/names.ts';
import { decimal } from '../../units.ts';
import { ignore, malformed } from './refusals.ts';
import { MOST_DEPTH, type Part, Syntax, splitList } from './syntax.ts';

/** As in Tcl, every value is text, and a number with neither point nor exponent is whole: 5 / 2 is 2. */
type Lazy = () => string;
type Operator = (left: string, right: Lazy) => string;

export function numberOf(text: string): number {
  return decimal(text.trim()) ?? malformed(`Expected a number, but found ${quoted(text)}.`);
}

export function isTrue(text: string): boolean {
  return /^(true|yes|on)$/i.test(text) || (!/^(false|no|off)$/i.test(text) && numberOf(text) !== 0);
}

const isWhole = (text: string): boolean => /^\s*[-+]?\d+\s*$/.test(text);
const flag = (value: boolean): string => (value ? '1' : '0');

function written(value: number, whole: boolean): string {
  if (!Number.isFinite(value)) malformed('The expression has no finite value.');
  const text = String(whole ? Math.floor(value) : value);
  return !whole && isWhole(text) ? `${text}.0` : text;
}

const arithmetic =
  (apply: (a: number, b: number) => number): Operator =>
  (left, lazy) => {
    const right = lazy();
    return written(apply(numberOf(left), numberOf(right)), isWhole(left) && isWhole(right));
  };

const comparison =
  (holds: (order: number) => boolean): Operator =>
  (left, lazy) => {
    const right = lazy();
    const [a, b] = [decimal(left), decimal(right)];
    return flag(holds(a !== null && b !== null ? a - b : Number(left > right) - Number(left < right)));
  };

/** The loosest first. */
const LEVELS: Record<string, Operator>[] = [
  { '||': (left, right) => flag(isTrue(left) || isTrue(right())) },
  { '&&': (left, right) => flag(isTrue(left) && isTrue(right())) },
  {
    '==': comparison((order) => order === 0),
    '!=': comparison((order) => order !== 0),
    eq: (left, right) => flag(left === right()),
    ne: (left, right) => flag(left !== right()),
    in: (left, right) => flag(splitList(right()).includes(left)),
    ni: (left, right) => flag(!splitList(right()).includes(left)),
  },
  {
    '<': comparison((order) => order < 0),
    '>': comparison((order) => order > 0),
    '<=': comparison((order) => order <= 0),
    '>=': comparison((order) => order >= 0),
  },
  { '<<': arithmetic((a, b) => a * 2 ** b), '>>': arithmetic((a, b) => a / 2 ** b) },
  { '+': arithmetic((a, b) => a + b), '-': arithmetic((a, b) => a - b) },
  {
    '*': arithmetic((a, b) => a * b),
    '/': arithmetic((a, b) => a / b),
    '%': arithmetic((a, b) => a - b * Math.floor(a / b)),
  },
  { '**': arithmetic((a, b) => a ** b) },
];

/** Each with whether its result is whole; null if as its arguments are. */
const FUNCTIONS = new Map<string, [apply: (...values: number[]) => number, whole: boolean | null]>([
  ['abs', [Math.abs, null]],
  ['min', [Math.min, null]],
  ['max', [Math.max, null]],
  ['int', [Math.trunc, true]],
  ['round', [(value) => Math.sign(value) * Math.round(Math.abs(value)), true]],
  ['double', [Number, false]],
  ['fmod', [(a, b) => a % b, false]],
  ...(['floor', 'ceil', 'sqrt', 'pow', 'exp', 'log', 'log10'] as const).map(
    (name): [string, [(...values: number[]) => number, boolean]] => [name, [Math[name], false]],
  ),
]);

const TOKEN = /(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|[a-z]\w*|\*\*|[<>=!]=|<<|>>|&&|\|\||[^\s$["{]/iy;
const MOST_TOKENS = 10 * MOST_DEPTH;

function tokensOf(text: string, line: number): (string | Part[])[] {
  const syntax = new Syntax(text, line);
  const tokens: (string | Part[])[] = [];
  for (syntax.match(/[\s\\]*/y); syntax.at < text.length; syntax.match(/[\s\\]*/y))
    if (tokens.push(syntax.match(TOKEN) || syntax.enclosed()) > MOST_TOKENS) malformed('The expression is too long.');
  return tokens;
}

export function evaluateExpression(text: string, line: number, substitute: (parts: Part[]) => string): string {
  const tokens = tokensOf(text, line);
  let at = 0;
  let depth = 0;
  const fail = (): never => malformed(`The expression ${quoted(text)} is malformed.`);
  const accept = (symbol: string): boolean => tokens[at] === symbol && ++at > 0;
  const before = (symbol: string, value: Lazy): Lazy => (accept(symbol) ? value : fail());

  const call = (name: string): Lazy => {
    const [apply, whole] = FUNCTIONS.get(name) ?? ignore(`the function ${quoted(name)} is not supported`);
    const operands = [choice()];
    while (accept(',')) operands.push(choice());
    return before(')', () => {
      const values = operands.map((operand) => operand());
      return written(apply(...values.map(numberOf)), whole ?? values.every(isWhole));
    });
  };
  const operand = (): Lazy => {
    const token = tokens[at++] ?? fail();
    if (typeof token !== 'string') return () => substitute(token);
    if (token === '(') return before(')', choice());
    if (['-', '+', '!'].includes(token)) {
      const value = operand();
      return () => (token === '!' ? flag(!isTrue(value())) : LEVELS[5][token]('0', value));
    }
    if (/^[a-z]/i.test(token) && accept('(')) return call(token);
    return /^([\d.]|(true|false|yes|no|on|off)$)/i.test(token) ? () => token : fail();
  };
  const binary = (level: number): Lazy => {
    if (level === LEVELS.length) return operand();
    let value = binary(level + 1);
    for (let token = tokens[at]; typeof token === 'string' && Object.hasOwn(LEVELS[level], token); token = tokens[at]) {
      at++;
      const [left, apply, right] = [value, LEVELS[level][token], binary(token === '**' ? level : level + 1)];
      value = () => apply(left(), right);
    }
    return value;
  };
  const choice = (): Lazy => {
    if (++depth > MOST_DEPTH) fail();
    const condition = binary(0);
    const [yes, no] = accept('?') ? [before(':', choice()), choice()] : [];
    depth--;
    return yes && no ? () => (isTrue(condition()) ? yes() : no()) : condition;
  };

  const value = choice();
  if (at < tokens.length && ['&', '|', '^'].includes(tokens[at] as string)) ignore('bit operations are not supported');
  return at === tokens.length ? value() : fail();
}
