/**
 * Integer programs in which each of many items chooses one option, solved by HiGHS a part at a time. A part that holds
 * whole components is solved once. A larger component is cut into windows: each is improved while the others stay as
 * they are, and then solved without them, which gives a bound. An item that is too large by itself stays as it is.
 */

import type { Run } from '../core/algorithm/run.ts';
import { packLists } from '../core/lists.ts';
import { sumOf } from '../core/numbers.ts';
import { loadHighs } from './linear-program.ts';

export type Term = [column: number, factor: number];

/** A minimisation over variables from 0 to 1, with a feasible start. */
export class ChoiceProgram {
  private readonly columns: { cost: number; start: number; isBinary: boolean }[] = [];
  private readonly rows: { terms: Term[]; lower: number; upper: number }[] = [];

  column(cost: number, isOneAtStart: boolean, isBinary = true): number {
    return this.columns.push({ cost, start: Number(isOneAtStart), isBinary }) - 1;
  }

  addCost(column: number, cost: number): void {
    this.columns[column].cost += cost;
  }

  row(terms: Term[], lower: number, upper: number): void {
    this.rows.push({ terms, lower, upper });
  }

  /** The values are those of the start unless better ones were found. The bound may be -Infinity. */
  async solve(nodes: number, seconds: number): Promise<{ isOne: boolean[]; bound: number }> {
    const { columns, rows } = this;
    const { first: starts, items: indices } = packLists(rows.map(({ terms }) => terms.map(([column]) => column)));
    const size = { numCols: columns.length, numRows: rows.length };
    const values = rows.flatMap(({ terms }) => terms.map(([, factor]) => factor));
    const start = columns.map((column) => column.start);
    const costOf = (point: ArrayLike<number>): number => sumOf(columns.map(({ cost }, i) => cost * point[i]));
    const highs = await loadHighs();
    return highs.withModel(
      {
        ...size,
        colCost: columns.map(({ cost }) => cost),
        colLower: columns.map(() => 0),
        colUpper: columns.map(() => 1),
        integrality: columns.map(({ isBinary }) => (isBinary ? 1 : 0)),
        rowLower: rows.map(({ lower }) => lower),
        rowUpper: rows.map(({ upper }) => upper),
        matrix: { format: 'csr', ...size, starts, indices, values },
      },
      (model) => {
        model.options.set({
          output_flag: false,
          mip_rel_gap: 0,
          mip_max_nodes: nodes,
          time_limit: Math.min(seconds, 1e9),
        });
        model.setSolution({ colValue: start });
        model.run();
        const isFeasible = model.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible;
        const found = isFeasible ? model.getSolution().colValue : start;
        const best = costOf(found) < costOf(start) - 1e-6 ? found : start;
        const bound = isFeasible ? Number(model.info.get('mip_dual_bound')) : -Infinity;
        return { isOne: Array.from(best, (value) => value > 0.5), bound };
      },
    );
  }
}

/** The program of some items. */
export interface Part {
  program: ChoiceProgram;
  adopt(isOne: boolean[]): void;
  /** What a bound on the program proves of these items' cost. */
  proves(bound: number): number;
}

export interface Choices {
  /** Per item: its share of a part's size, and items with which it shares a constraint, enough to join each component. */
  sizes: number[];
  links: Iterable<number>[];
  /** `isAlone` leaves all other items out. Otherwise they keep their choices. */
  partOf(items: number[], isAlone: boolean): Part;
  /** What the items cost at least, without any solving. */
  leastOf(items: number[]): number;
  /** Called after each solve, with the bound on all items so far. */
  onSolved(items: number[], isAlone: boolean, bound: number): void;
}

export const PART_OPTIONS = {
  nodes: {
    type: 'integer',
    min: 1,
    max: 1e9,
    default: 100,
    label: 'Nodes',
    help: 'The most nodes of branch and bound for one part.',
  },
  'part-size': {
    type: 'integer',
    min: 1,
    max: 1e9,
    default: 2000,
    label: 'Part size',
    help: 'About the most candidates in one program. A larger component is solved in windows, with a weaker bound.',
  },
} as const;

/** Each in breadth-first order, so that a window holds neighbours. */
function componentsOf(links: Iterable<number>[]): number[][] {
  const seen = new Set<number>();
  return links.flatMap((_, first) => {
    if (seen.has(first)) return [];
    const component = new Set([first]);
    for (const item of component) for (const other of links[item]) component.add(other);
    for (const item of component) seen.add(item);
    return [[...component]];
  });
}

/** Consecutive units, joined while they stay within a size. */
function packed(units: number[][], sizeOf: (items: number[]) => number, most: number): number[][] {
  const parts: number[][] = [];
  let room = -1;
  for (const unit of units) {
    const size = sizeOf(unit);
    if (size > room) [room, parts[parts.length]] = [most, []];
    for (const item of unit) parts[parts.length - 1].push(item);
    room -= size;
  }
  return parts;
}

/** Improves the choices, and returns a lower bound on the cost of all. */
export async function solveInParts(
  choices: Choices,
  { nodes, 'part-size': most }: Record<keyof typeof PART_OPTIONS, number>,
  run: Run,
): Promise<number> {
  const sizeOf = (items: number[]): number => sumOf(items.map((item) => choices.sizes[item]));
  const components = componentsOf(choices.links);
  const isSmall = (items: number[]): boolean => sizeOf(items) <= most;
  const singly = components.flatMap((items) => (isSmall(items) ? [] : items.map((item) => [item]).filter(isSmall)));
  const windows = packed(singly, sizeOf, most);
  const solves = [
    ...packed(components.filter(isSmall), sizeOf, most).map((items) => ({ items, isAlone: false, bounds: true })),
    ...windows.map((items) => ({ items, isAlone: false, bounds: false })),
    ...windows.map((items) => ({ items, isAlone: true, bounds: true })),
  ];
  let total = choices.leastOf(components.flat());
  for (const [done, { items, isAlone, bounds }] of solves.entries()) {
    run.progress({ phase: 'Integer program', fraction: done / solves.length });
    if (await run.shouldStop()) break;
    const part = choices.partOf(items, isAlone);
    const { isOne, bound } = await part.program.solve(nodes, run.limits.timeLimit);
    const before = choices.leastOf(items);
    if (!isAlone) part.adopt(isOne);
    const least = choices.leastOf(items);
    total += (bounds ? Math.max(least, part.proves(bound)) : least) - before;
    choices.onSolved(items, isAlone, total);
  }
  // The time limit may have cut the last solve short.
  await run.shouldStop();
  return total;
}
