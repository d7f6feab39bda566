import { Random } from '../../../../core/random.ts';
import { counted } from '../../../../core/words.ts';
import { planarMaxCut } from '../../papers/planar/max-cut.ts';
import { viasIn } from '../change-costs.ts';
import { eliminate, type SolverContext } from '../eliminate.ts';
import { entryBudget, planAll, planMost } from '../min-fill.ts';
import { nearest } from '../network.ts';
import type { BlockSearch } from './block-search.ts';
import { branchAndCut } from './branch-and-cut.ts';
import { cutCost, GROUND } from './cut-problem.ts';

/** Returns false, having changed nothing, if the method does not suit the block. */
export type BlockMethod = (search: BlockSearch, context: SolverContext) => Promise<boolean>;

const WINDOW_VERTICES = 300;
const WINDOW_TABLE = 2 ** 11;

/** Exact for the changes too, which the other methods leave to windows. */
export async function byElimination(search: BlockSearch, context: SolverContext): Promise<boolean> {
  const { network, vertices } = search;
  const plan = planAll(network, vertices, entryBudget(context.effort, vertices.length));
  if (!plan) return false;
  const bits = search.bits.slice();
  context.kernel.load(network);
  if ((await eliminate(context, plan.order, bits, search.watchTables)) === null) return true;
  search.offer(bits);
  search.bound = search.vias;
  const tables = `${counted(plan.entries, 'table entry', 'table entries')}, on ${counted(plan.width, 'cluster')} at most`;
  search.report({ method: 'eliminate', sentence: `Elimination solves this block with ${tables}.` });
  return true;
}

export async function byPlanarMatching(search: BlockSearch, context: SolverContext): Promise<boolean> {
  const { vertexCount, terms } = search.problem;
  if (terms.some(({ arms }) => arms.length > 2)) return false;
  const edges = terms.filter(({ weight }) => viasIn(weight) > 0);
  const cut = await planarMaxCut({
    vertexCount,
    ends: edges.flatMap(({ arms }) => arms.map((arm) => arm >> 1)),
    weights: edges.map(({ arms, weight }) => 2 * viasIn(weight) * ((arms[0] ^ arms[1]) & 1 ? 1 : -1)),
  });
  if (!cut) return false;
  search.offer(cut.side.map((side) => side ^ cut.side[GROUND]));
  search.bound = search.vias;
  const sentence = `This block is wide but planar: matching its odd faces solves its ${counted(edges.length, 'edge')}.`;
  search.report({ method: 'planar', sentence });
  await improveByWindows(search, context);
  return true;
}

export async function byBranchAndCut(search: BlockSearch, context: SolverContext): Promise<boolean> {
  await improveByWindows(search, context);
  if (search.vias === 0 || context.run.stopped) return true;
  // Even a rounding that is worse than the incumbent is a good start for local improvement.
  const rounded = await branchAndCut(search, context);
  await improveByWindows(search, context, rounded);
  return true;
}

/** In the order in which they are tried. */
export const BLOCK_METHODS: BlockMethod[] = [byElimination, byPlanarMatching, byBranchAndCut];

/** Covers the block with patches round random vertices, and solves each with the rest fixed. */
async function solvePatches(
  search: BlockSearch,
  context: SolverContext,
  bits: Uint8Array,
  random: Random,
): Promise<number> {
  const isCovered = new Uint8Array(bits.length);
  let patches = 0;
  for (const seed of random.shuffle(search.vertices)) {
    if (isCovered[seed]) continue;
    const patch = nearest(search.network, seed, WINDOW_VERTICES, GROUND);
    for (const vertex of patch) isCovered[vertex] = 1;
    if ((await eliminate(context, planMost(search.network, patch, WINDOW_TABLE).order, bits)) === null) break;
    patches++;
  }
  return patches;
}

async function improveByWindows(search: BlockSearch, context: SolverContext, start = search.bits): Promise<void> {
  const random = new Random(context.run.seed);
  // Without fixed wires the mirror image has as many vias, and may change less.
  const mirrored = start.map((bit, vertex) => (vertex === GROUND ? 0 : bit ^ 1));
  const bits = cutCost(search.problem, mirrored) < cutCost(search.problem, start) ? mirrored : start.slice();
  context.kernel.load(search.network);
  for (let round = 0; round < context.effort.windowRounds && search.cost > 0; round++) {
    const windows = counted(await solvePatches(search, context, bits, random), 'window');
    const before = search.vias;
    search.offer(bits);
    if (search.vias === before) continue;
    search.report({
      method: 'branch',
      sentence: `Solving ${windows} exactly saves ${counted(before - search.vias, 'via')}.`,
    });
  }
}
