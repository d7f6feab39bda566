/** The least cost of a sum of tables, by eliminating one variable after another. All costs are whole numbers. */

import { refuseUnless } from '../../../core/proof.ts';
import type { MinSumKernel } from '../../../engine/min-sum.ts';
import type { Variables } from './variables.ts';

/** What a via costs in a table. */
export const VIA = 256;
const MAX_ENTRIES = 2 ** 27;
/** No entry is negative, and any greater one is cut down to this, which can only lower a bound. Three fit 32 bits. */
const FORBIDDEN = 2 ** 29;
/** At most so many codes of the other variables are taken at a time, which keeps their entries in the cache. */
const BLOCK = 729;

/** A cost for each code: a number with a digit per variable, the first one lowest. A digit counts its options. */
interface Table {
  variables: number[];
  /** In the kernel's memory. */
  address: number;
  size: number;
}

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
  let from = 1;
  for (const variable of variables) {
    const to = from * all.options[variable].length;
    const place = others.indexOf(variable);
    let step = place < 0 ? 0 : 1;
    for (let i = 0; i < place; i++) step *= all.options[others[i]].length;
    for (let code = from; code < to; code++) result[code] = result[code - from] + step;
    from = to;
  }
  return result;
}

/** The codes that break no rule, the cost of each code, and the least of theirs. */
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
  return { codes, least, costs };
}

/**
 * A move for each legal code of a cell: the code of the `held` variables that it comes from, that of the `staying` ones
 * that it leads to, and its cost above the least. Those from one code follow each other.
 */
function movesOf(all: Variables, cell: Cell, held: number[], staying: number[]): { moves: Int32Array; least: number } {
  const { codes, costs, least } = costsOf(all, cell);
  const sourceOf = offsets(all, cell.variables, held);
  const targetOf = offsets(all, cell.variables, staying);
  const next = new Int32Array(sizeOf(all, held) + 1);
  for (const code of codes) next[sourceOf[code] + 1] += 3;
  for (let source = 1; source < next.length; source++) next[source] += next[source - 1];
  const moves = new Int32Array(3 * codes.length);
  for (const code of codes) {
    const source = sourceOf[code];
    moves[next[source]++] = source;
    moves[next[source]++] = targetOf[code];
    moves[next[source]++] = Math.min(FORBIDDEN, costs[code] - least);
  }
  return { moves, least };
}

/** The least of the cell plus the tables, over the variables that leave, less `least`. */
function eliminate(kernel: MinSumKernel, all: Variables, cell: Cell, tables: Table[]): Table & { least: number } {
  const given = [...new Set(tables.flatMap(({ variables }) => variables))];
  const rest = given.filter((variable) => !cell.variables.includes(variable));
  const held = given.filter((variable) => cell.variables.includes(variable));
  const staying = cell.variables.filter((own) => !cell.leaving.includes(own));
  const variables = [...rest, ...staying];
  const [size, stride] = [sizeOf(all, variables), sizeOf(all, rest)];
  const { moves, least } = movesOf(all, cell, held, staying);
  const inner = rest.filter((_, i) => sizeOf(all, rest.slice(0, i + 1)) <= BLOCK);
  const blockSize = sizeOf(all, inner);
  refuseUnless(kernel.hasRoomFor(size), 'its tables together are too large.');
  const address = kernel.take(size);
  kernel.withLists((put) => {
    const offsetsIn = ({ variables }: Table): number[] =>
      [held, inner, rest.slice(inner.length)].map((own) => put(offsets(all, own, variables)));
    const terms = put(tables.flatMap((table) => [table.address, ...offsetsIn(table)]));
    const [movesAt, row] = [put(moves), put(new Int32Array(blockSize))];
    for (let block = 0; block < stride / blockSize; block++) {
      kernel.exports.eliminateBlock(
        address,
        size / stride,
        stride,
        block,
        blockSize,
        terms,
        tables.length,
        movesAt,
        moves.length / 3,
        row,
        FORBIDDEN,
      );
    }
  });
  return { variables, address, size, least };
}

/** No legal assignment makes the cells cost less. Each variable must leave at its last cell. */
export function leastCost(kernel: MinSumKernel, all: Variables, cells: Cell[]): number {
  const tablesWith = new Map<number, Set<Table>>();
  let total = 0;
  for (const cell of cells) {
    const used = new Set(cell.leaving.flatMap((variable) => [...(tablesWith.get(variable) ?? [])]));
    for (const table of used) for (const variable of table.variables) tablesWith.get(variable)?.delete(table);
    const table = eliminate(kernel, all, cell, [...used]);
    const isNumber = table.variables.length === 0;
    const cost = isNumber ? kernel.firstAt(table.address) : 0;
    refuseUnless(cost < FORBIDDEN, NO_ASSIGNMENT);
    total += table.least + cost;
    for (const { address, size } of isNumber ? [...used, table] : used) kernel.release(address, size);
    for (const variable of table.variables)
      tablesWith.set(variable, (tablesWith.get(variable) ?? new Set()).add(table));
  }
  return total;
}
