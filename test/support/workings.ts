/** Does the sums of a step's working again. */

const FUNCTIONS = { max: Math.max, min: Math.min, exp: Math.exp, log: Math.log, sqrt: Math.sqrt };
const NUMBER = /\d+(?:\.\d+)?(?:e-\d+)?/g;

/** As JavaScript, or null if it has a symbol or a point such as (1, 2) in it. */
function arithmeticOf(text) {
  const code = text
    .replace(/^.*: +/, '')
    .replace(/(\d),(?=\d{3})/g, '$1')
    .replace(/ (kΩ|fF|ps)\b| kΩ/g, '')
    .replace(/log (\d+)/g, 'log($1)')
    .replaceAll('e^{', 'exp({')
    .replace(/exp\(\{(.*?)\}/g, 'exp($1)')
    .replace(/\^\{(\d)\}/g, '**$1')
    .replaceAll('√', 'sqrt')
    .replaceAll('·', '*')
    .replaceAll('−', ' -');
  if (/(?<![a-z])\([^()]*,/.test(code)) return null;
  return /\d/.test(code) && /^(?:max|min|exp|log|sqrt|\de-|[\d.,+*/() -])+$/.test(code) ? code : null;
}

const evaluate = (code) => new Function(...Object.keys(FUNCTIONS), `return ${code}`)(...Object.values(FUNCTIONS));

/** The value, and how far the rounding of its numbers to three digits or two decimals may have moved it. */
function estimateOf(code) {
  const value = evaluate(code);
  const errors = Array.from(code.matchAll(NUMBER), ({ 0: number, index }) => {
    const error = Math.max(0.005 * number, /^\d+\.\d\d?$/.test(number) ? 0.005 : 0);
    const nudged = `${code.slice(0, index)}${Number(number) + error}${code.slice(index + number.length)}`;
    return Math.abs(evaluate(nudged) - value);
  });
  return { value, error: errors.reduce((sum, error) => sum + error, 0) };
}

function differ(one, other) {
  const [a, b] = [one, other].map(estimateOf);
  return !(Math.abs(a.value - b.value) <= a.error + b.error);
}

/** A table that fills shows the same lines in step after step. */
const checked = new WeakSet();

/** The equations between numbers that do not hold, and the cells that are not what their working ends on. */
export function workingFaults({ working = [], table }) {
  const cells = (table?.rows ?? []).flatMap(({ cells, workings = [] }) =>
    workings.flatMap((lines, column) =>
      lines && !checked.has(lines) && checked.add(lines) ? [[String(cells[column]), lines]] : [],
    ),
  );
  const sidesOf = (line) =>
    line
      .split(/(?:^| )= /)
      .slice(line.includes(':  ') ? -2 : 1)
      .map(arithmeticOf);
  const isWrong = (sides) => sides.some((side, i) => side && sides[i + 1] && differ(side, sides[i + 1]));
  return [
    ...[...working, ...cells.flatMap(([, lines]) => lines)].filter((line) => isWrong(sidesOf(line))),
    ...cells
      .filter(([cell, lines]) => isWrong([arithmeticOf(cell), sidesOf(lines.at(-1)).at(-1)]))
      .map(([cell, lines]) => `${cell} is not: ${lines.join(' ‖ ')}`),
  ];
}
