/** The least cost of a sum of tables, by eliminating one variable after another. All costs are whole numbers. */

import { refuseUnless } from '../../../core/proof.ts';
import type { Variables } from './variables.ts';

/** What a via costs in a table. */
export const VIA = 256;
const MAX_ENTRIES = 2 ** 27;

/** A cost for each code: a number with a digit per variable, the first one lowest. A digit counts its options. */
interface Table {
  variables: number[];
  costs: Float64Array;
}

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

function costsOf(all: Variables, { variables, joints, shifts, sign }: Cell): Float64Array {
  const costs = new Float64Array(sizeOf(all, variables)).fill(Infinity);
  const fill = (i: number, code: number, step: number): void => {
    if (i === variables.length) {
      costs[code] = joints.reduce((sum, joint) => (all.span(joint) === 0 ? sum : sum + VIA), 0);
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
  return costs;
}

/** The least of the cell plus the tables, over the variables that leave. */
function eliminate(all: Variables, cell: Cell, tables: Table[]): Table {
  const rest = [...new Set(tables.flatMap(({ variables }) => variables))].filter(
    (other) => !cell.variables.includes(other),
  );
  const variables = [...rest, ...cell.variables.filter((own) => !cell.leaving.includes(own))];
  const costs = new Float64Array(sizeOf(all, variables)).fill(Infinity);
  const [own, target] = [costsOf(all, cell), offsets(all, cell.variables, variables)];
  const terms = tables.map((table) => ({
    entries: table.costs,
    ofCell: offsets(all, cell.variables, table.variables),
    ofRest: offsets(all, rest, table.variables),
  }));
  const sums = new Float64Array(sizeOf(all, rest));
  for (let code = 0; code < own.length; code++) {
    if (own[code] === Infinity) continue;
    sums.fill(own[code]);
    for (const { entries, ofCell, ofRest } of terms)
      for (let i = 0, at = ofCell[code]; i < sums.length; i++) sums[i] += entries[at + ofRest[i]];
    for (let i = 0, at = target[code]; i < sums.length; i++) if (sums[i] < costs[at + i]) costs[at + i] = sums[i];
  }
  return { variables, costs };
}

/** No legal assignment makes the cells cost less. Each variable must leave at its last cell. */
export function leastCost(all: Variables, cells: Cell[]): number {
  const tablesWith = new Map<number, Set<Table>>();
  let total = 0;
  for (const cell of cells) {
    const used = new Set(cell.leaving.flatMap((variable) => [...(tablesWith.get(variable) ?? [])]));
    for (const table of used) for (const variable of table.variables) tablesWith.get(variable)?.delete(table);
    const table = eliminate(all, cell, [...used]);
    if (table.variables.length === 0) total += table.costs[0];
    for (const variable of table.variables)
      tablesWith.set(variable, (tablesWith.get(variable) ?? new Set()).add(table));
  }
  refuseUnless(total < Infinity, 'the problem has no legal assignment.');
  return total;
}
