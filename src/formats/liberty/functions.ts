import type { Logic } from '../../timing/inputs/library.ts';

const TOKEN = /[!'^&*|+()]|[^\s!'^&*|+()]+/g;
const MOST_TOKENS = 2000;

/** A Boolean expression; null if it is malformed. Inversion binds first, then xor, and (also as a space), or. */
export function parseLogic(text: string): Logic | null {
  const tokens = text.replace(/[\\"]/g, '').match(TOKEN) ?? [];
  if (tokens.length > MOST_TOKENS) return null;
  let at = 0;
  let isSound = true;
  const accept = (symbols: string): boolean => at < tokens.length && symbols.includes(tokens[at]) && ++at > 0;
  const seesOperand = (): boolean => at < tokens.length && !"'^&*|+)".includes(tokens[at]);

  const atom = (): Logic => {
    if (accept('(')) {
      const inner = sum();
      isSound &&= accept(')');
      return inner;
    }
    isSound &&= seesOperand();
    const name = tokens[at++];
    return name === '0' || name === '1' ? name === '1' : name;
  };
  const factor = (): Logic => {
    let logic: Logic = accept('!') ? { operator: 'not', operands: [factor()] } : atom();
    while (accept("'")) logic = { operator: 'not', operands: [logic] };
    return logic;
  };
  const chain = (operator: 'and' | 'or' | 'xor', operand: () => Logic, goesOn: () => boolean): Logic => {
    const operands = [operand()];
    while (isSound && goesOn()) operands.push(operand());
    return operands.length === 1 ? operands[0] : { operator, operands };
  };
  const difference = (): Logic => chain('xor', factor, () => accept('^'));
  const product = (): Logic => chain('and', difference, () => accept('&*') || seesOperand());
  const sum = (): Logic => chain('or', product, () => accept('|+'));

  const logic = sum();
  return isSound && at === tokens.length ? logic : null;
}
