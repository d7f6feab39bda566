/** The least cost of a sum of tables, by eliminating one variable after another. All costs are whole numbers. */

import { refuseUnless } from '../../../core/proof.ts';
import type { Variables } from './variables.ts';

/** What a via costs in a table. */
export const VIA = 256;
const MAX_ENTRIES = 2 ** 27;
/** No entry is negative, and any greater one is cut down to this, which can only lower a bound. Three fit 32 bits. */
const FORBIDDEN = 2 ** 29;
/** So many codes of the other variables are taken at a time, which keeps their entries in the cache. */
const BLOCK = 243;

/** A cost for each code: a number with a digit per variable, the first one lowest. A digit counts its options. */
interface Table {
  variables: number[];
  costs: Int32Array;
}

/** A table, and where the codes of a cell and of the other variables lead in it. */
interface Term {
  entries: Int32Array;
  ofCell: Int32Array;
  ofRest: Int32Array;
}

const NOTHING: Table = { variables: [], costs: Int32Array.of(0) };
const NO_ASSIGNMENT = 'the problem has no legal assignment.';

/** A term of the sum. It forbids the codes that break a rule. */
export interface Cell {
  variables: number[];
  /** Those whose vias it pays for. */
  joints: number[];
  /** Pairs of a code and a further cost, which is multiplied by `sign`. */
  shifts: number[];
  sign: number;
  /** Those of its variables that are eliminated now. If one comes again, it is free to take another layer. */
  leaving: number[];
}

function sizeOf({ options }: Variables, variables: number[]): number {
  const size = variables.reduce((product, variable) => product * options[variable].length, 1);
  refuseUnless(size <= MAX_ENTRIES, 'one of its tables is too large.');
  return size;
}

/** Per code of `variables`: what their digits add to a code of `others`. */
function offsets(all: Variables, variables: number[], others: number[]): Int32Array {
  const result = new Int32Array(sizeOf(all, variables));
  variables.forEach((variable, i) => {
    const [from, to] = [sizeOf(all, variables.slice(0, i)), sizeOf(all, variables.slice(0, i + 1))];
    const step = others.includes(variable) ? sizeOf(all, others.slice(0, others.indexOf(variable))) : 0;
    for (let code = from; code < to; code++) result[code] = result[code - from] + step;
  });
  return result;
}

/** The codes that break no rule, and their costs above the least. */
function costsOf(all: Variables, { variables, joints, shifts, sign }: Cell) {
  const costs = new Float64Array(sizeOf(all, variables));
  const codes: number[] = [];
  const fill = (i: number, code: number, step: number): void => {
    if (i === variables.length) {
      for (const joint of joints) if (all.span(joint) !== 0) costs[code] += VIA;
      codes.push(code);
      return;
    }
    const options = all.options[variables[i]];
    for (let digit = 0; digit < options.length; digit++) {
      all.layers[variables[i]] = options[digit];
      if (all.fits(variables[i])) fill(i + 1, code + digit * step, step * options.length);
    }
    all.layers[variables[i]] = -1;
  };
  fill(0, 0, 1);
  for (let i = 0; i < shifts.length; i += 2) {
    refuseUnless(
      shifts[i] >= 0 && shifts[i] < costs.length && Math.abs(shifts[i + 1]) <= 2 ** 15,
      'a shift is out of range.',
    );
    costs[shifts[i]] += sign * shifts[i + 1];
  }
  refuseUnless(codes.length > 0, NO_ASSIGNMENT);
  const least = codes.reduce((low, code) => Math.min(low, costs[code]), Infinity);
  return { codes, least, own: Int32Array.from(codes.map((code) => Math.min(FORBIDDEN, costs[code] - least))) };
}

/** Without a branch, which the processor would often guess wrong. */
const lesser = (a: number, b: number): number => (b + ((a - b) & ((a - b) >> 31))) | 0;

/** Lowers the entries of `costs` from `target` on, to the term plus `sums` plus `cost`. */
function relax(
  costs: Int32Array,
  target: number,
  term: Term,
  code: number,
  cost: number,
  sums: Int32Array,
  from: number,
): void {
  const { entries, ofRest } = term;
  const at = term.ofCell[code];
  const end = Math.min(from + BLOCK, ofRest.length);
  for (let i = from; i < end; i++) {
    const sum = (cost + sums[i - from] + entries[(at + ofRest[i]) | 0]) | 0;
    costs[(target + i) | 0] = lesser(sum, costs[(target + i) | 0]);
  }
}

/** The least of the cell plus the tables, over the variables that leave, less `least`. `spare` may be overwritten. */
function eliminate(all: Variables, cell: Cell, tables: Table[], spare: ArrayBufferLike): Table & { least: number } {
  const rest = [...new Set(tables.flatMap(({ variables }) => variables))].filter(
    (other) => !cell.variables.includes(other),
  );
  const variables = [...rest, ...cell.variables.filter((own) => !cell.leaving.includes(own))];
  const size = sizeOf(all, variables);
  const isLarge = size > BLOCK ** 2 && 4 * size <= spare.byteLength;
  const costs = (isLarge ? new Int32Array(spare, 0, size) : new Int32Array(size)).fill(FORBIDDEN);
  const { codes, least, own } = costsOf(all, cell);
  const target = offsets(all, cell.variables, variables);
  const [first, ...others] = (tables.length > 0 ? tables : [NOTHING]).map((table) => ({
    entries: table.costs,
    ofCell: offsets(all, cell.variables, table.variables),
    ofRest: offsets(all, rest, table.variables),
  }));
  const sums = new Int32Array(BLOCK);
  for (let from = 0; from < first.ofRest.length; from += BLOCK) {
    for (let k = 0; k < codes.length; k++) {
      if (others.length > 0) sums.fill(0);
      for (const { entries, ofCell, ofRest } of others)
        for (let i = from; i < Math.min(from + BLOCK, ofRest.length); i++)
          sums[i - from] = lesser(sums[i - from] + entries[ofCell[codes[k]] + ofRest[i]], FORBIDDEN);
      relax(costs, target[codes[k]], first, codes[k], own[k], sums, from);
    }
  }
  return { variables, costs, least };
}

/** No legal assignment makes the cells cost less. Each variable must leave at its last cell. */
export function leastCost(all: Variables, cells: Cell[]): number {
  const tablesWith = new Map<number, Set<Table>>();
  let total = 0;
  let spare: ArrayBufferLike = new ArrayBuffer(0);
  for (const cell of cells) {
    const used = new Set(cell.leaving.flatMap((variable) => [...(tablesWith.get(variable) ?? [])]));
    for (const table of used) for (const variable of table.variables) tablesWith.get(variable)?.delete(table);
    const table = eliminate(all, cell, [...used], spare);
    if (table.costs.buffer === spare) spare = new ArrayBuffer(0);
    for (const { costs } of used) if (costs.buffer.byteLength > spare.byteLength) spare = costs.buffer;
    refuseUnless(table.variables.length > 0 || table.costs[0] < FORBIDDEN, NO_ASSIGNMENT);
    total += table.least + (table.variables.length === 0 ? table.costs[0] : 0);
    for (const variable of table.variables)
      tablesWith.set(variable, (tablesWith.get(variable) ?? new Set()).add(table));
  }
  return total;
}
