/**
 * Packs odd cycles. However a via divides the arms of its joint, the cycles that it cuts there may weigh 1 at most.
 * Every odd cycle is cut somewhere, so the weights add up to a lower bound.
 */

import { groupBy } from '../../../../../core/groups.ts';
import { packLists } from '../../../../../core/lists.ts';
import { loadHighs } from '../../../../../engine/linear-program.ts';
import type { SolverContext } from '../../eliminate.ts';
import { CYCLE_UNIT, type Cycle } from '../../evidence.ts';
import { GROUND, type Term } from '../cut-problem.ts';
import { CycleFinder, type OddCycle } from '../odd-cycles.ts';

/** A candidate, with the piece of each arm. */
interface Site extends Term {
  joint: number;
  pieces: number[];
  hasVia: boolean;
}

/** No site has two arms that always differ. */
export interface Part {
  sites: Site[];
  /** Per vertex: one of its pieces. */
  pieceOf: number[];
}

/** A way through a joint, from one arm to another. It is an edge of the graph in which cycles are sought. */
interface Turn {
  site: Site;
  a: number;
  b: number;
  /** Its entry in a cycle. */
  step: number;
  /** A row for each way to divide the joint's arms; these are the ones that part a from b. */
  rows: number[];
}

/** A joint with more arms has a single row, for all its turns. */
const MAX_ARMS_DIVIDED = 5;
const GREEDY_REACH = 400;
/** A greedy packing is hardly ever complete on a larger part. */
const MAX_GREEDY_SITES = 2000;
const REACHES = [64, 1024];
const MIN_VIOLATION = 1e-5;

class TurnGraph {
  readonly turns: Turn[] = [];
  readonly finder: CycleFinder;
  /** Per entry of a cycle. A turn can be taken only with the parity that its arms have. */
  readonly lengths: Float64Array;
  rowCount = 0;

  constructor({ sites, pieceOf }: Part) {
    for (const site of sites) {
      const { arms } = site;
      const isDivided = arms.length <= MAX_ARMS_DIVIDED;
      const sides = Array.from({ length: isDivided ? 2 ** (arms.length - 1) - 1 : 1 }, (_, i) => i + 1);
      for (let b = 1; b < arms.length; b++) {
        for (let a = 0; a < b; a++) {
          const rows = sides.flatMap((side) =>
            !isDivided || ((side >> a) ^ (side >> b)) & 1 ? this.rowCount + side - 1 : [],
          );
          if (arms[a] !== arms[b])
            this.turns.push({ site, a, b, step: 2 * this.turns.length + ((arms[a] ^ arms[b]) & 1), rows });
        }
      }
      this.rowCount += sides.length;
    }
    this.finder = new CycleFinder(pieceOf.length, this.turns.map(endsOf), MIN_VIOLATION);
    this.lengths = new Float64Array(2 * this.turns.length).fill(Infinity);
  }

  cycle(steps: OddCycle, weight: number): Cycle {
    const turns = steps.map((step) => this.turns[step >> 1]);
    return { weight, turns: turns.flatMap(({ site: { joint, pieces }, a, b }) => [joint, pieces[a], pieces[b]]) };
  }

  /** It is sought from an end of the turn that is not the ground. */
  cycleNear(turn: Turn, reach: number): OddCycle | null {
    const [u, v] = endsOf(turn);
    return this.finder.near(u === GROUND ? v : u, this.lengths, reach);
  }
}

function endsOf({ site: { arms }, a, b }: Turn): [number, number] {
  return [arms[a] >> 1, arms[b] >> 1];
}

/** A cycle for each via, no two of them through the same joint. Null if it finds none such. */
export function packGreedily(part: Part, layers: Uint8Array): Cycle[] | null {
  if (part.sites.length > MAX_GREEDY_SITES) return null;
  const graph = new TurnGraph(part);
  const turnsAt = groupBy(graph.turns, ({ site }) => site);
  const open = (site: Site, length: number): void => {
    for (const { step } of turnsAt.get(site) ?? []) graph.lengths[step] = length;
  };
  for (const site of part.sites) if (!site.hasVia) open(site, 0);
  const cycles: Cycle[] = [];
  for (const site of part.sites.filter(({ hasVia }) => hasVia)) {
    open(site, 0);
    let steps: OddCycle | null = null;
    for (const turn of turnsAt.get(site) ?? [])
      if (layers[site.pieces[turn.a]] !== layers[site.pieces[turn.b]]) steps ??= graph.cycleNear(turn, GREEDY_REACH);
    const sites = steps?.map((step) => graph.turns[step >> 1].site) ?? [];
    if (!steps || new Set(sites).size < sites.length) return null;
    for (const used of sites) open(used, Infinity);
    cycles.push(graph.cycle(steps, CYCLE_UNIT));
  }
  return cycles;
}

/** The heaviest packing, by column generation, as far as the effort goes. */
export async function packByProgram(part: Part, { run, effort }: SolverContext): Promise<Cycle[]> {
  const graph = new TurnGraph(part);
  const { turns, rowCount } = graph;
  const program = (await loadHighs()).createModel();
  const cycles: OddCycle[] = [];
  const rowsOf = (steps: OddCycle): number[] => steps.flatMap((step) => turns[step >> 1].rows);
  // This is the dual program: a length for each row, so that no cycle is shorter than 1. The weights are its prices.
  let [lengths, weights] = [new Float64Array(rowCount), new Float64Array()];
  try {
    program.options.set({ output_flag: false, presolve: 'off' });
    program.addVars(new Float64Array(rowCount), new Float64Array(rowCount).fill(Infinity));
    program.changeColsCost({ kind: 'range', from: 0, to: rowCount - 1 }, new Float64Array(rowCount).fill(1));
    for (let work = 0; work < effort.simplexWork && !(await run.shouldStop()); ) {
      for (const { step, rows } of turns)
        graph.lengths[step] = rows.reduce((sum, row) => sum + Math.max(0, lengths[row]), 0);
      const found = new Map<string, OddCycle>();
      for (const reach of REACHES) {
        for (const turn of turns) {
          const steps = turn.site.hasVia ? graph.cycleNear(turn, reach) : null;
          if (steps) found.set(steps.join(), steps);
        }
        if (found.size > 0) break;
      }
      if (found.size === 0) break;
      const counts = [...found.values()].map((steps) => [...groupBy(rowsOf(steps), (row) => row).values()]);
      const { first: starts, items: indices } = packLists(counts.map((same) => same.map(([row]) => row)));
      const values = Float64Array.from(counts.flat(), ({ length }) => length);
      program.addRows({
        lower: new Float64Array(found.size).fill(1),
        upper: new Float64Array(found.size).fill(Infinity),
        matrix: { format: 'csr', numRows: found.size, numCols: rowCount, starts, indices, values },
      });
      for (const steps of found.values()) cycles.push(steps);
      program.run();
      work += (20 + Number(program.info.get('simplex_iteration_count'))) * rowCount;
      const { colValue, rowDual } = program.getSolution();
      [lengths, weights] = [colValue.slice(), rowDual.slice()];
    }
  } finally {
    program.dispose();
  }
  // The solver's tolerance may overfill a row a little, so each cycle takes only the room that is left.
  const room = new Float64Array(rowCount).fill(CYCLE_UNIT);
  return cycles.flatMap((steps, i) => {
    const rows = rowsOf(steps);
    const share = (row: number): number => Math.floor(room[row] / rows.filter((other) => other === row).length);
    const weight = weights[i] > 0 ? Math.min(Math.floor(weights[i] * CYCLE_UNIT), ...rows.map(share)) : 0;
    for (const row of rows) room[row] -= weight;
    return weight > 0 ? graph.cycle(steps, weight) : [];
  });
}
