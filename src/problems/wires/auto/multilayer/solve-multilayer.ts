import type { NoAssignment } from '../../../../core/algorithm/algorithm.ts';
import { Random } from '../../../../core/random.ts';
import { describeNetsOf } from '../../model/places.ts';
import type { WireProblem } from '../../model/problem.ts';
import type { SolverContext } from '../eliminate.ts';
import type { ProvenAssignment } from '../evidence.ts';
import { Annealer } from './annealing.ts';
import { sweepPart } from './bands/sweep-part.ts';
import { solveNarrowParts } from './exact-parts.ts';
import { Incumbent } from './incumbent.ts';
import { LowerBound, type WidePart } from './lower-bound.ts';
import { pieceNetwork } from './piece-network.ts';
import { PieceTracer } from './piece-tracer.ts';
import { polish, swapLayers } from './polish.ts';
import type { Search } from './search.ts';
import { StripBound } from './strip-bound.ts';
import { StripCutter } from './strips.ts';

/** An annealing run of fewer sweeps does more harm than good. */
const MIN_SWEEPS = 60;
/** The strips that repair what a run leaves are this much cheaper than those at the end. */
const REPAIR_SHARE = 1 / 9;
const SWAP_SHARE = 1 / 2;
/** After a sweep, strips only restore input layers, for which narrow ones do. */
const RESTORE_SHARE = 1 / 30;
const MAX_SWEPT_LAYERS = 4;

function prepare(problem: WireProblem, context: SolverContext): Search {
  const network = pieceNetwork(problem);
  context.kernel.load(network);
  const best = new Incumbent(network, context.kernel);
  const tracer = new PieceTracer(problem, best, context.run);
  return {
    ...context,
    problem,
    network,
    best,
    tracer,
    cutter: new StripCutter(problem, network),
    random: new Random(context.run.seed),
  };
}

function infeasible(problem: WireProblem, pieces: number[]): NoAssignment {
  const nets = describeNetsOf(problem, pieces);
  const message = `Every choice among ${problem.rules.layerCount} layers breaks a rule, and the best does so at ${nets}.`;
  return { failure: message, obstruction: { kind: 'exhausted', pieces, message } };
}

/** Whether the best answer is legal, and at most this share above the bound. */
function isWithin({ best }: Search, bound: LowerBound, gap: number): boolean {
  const { violators, vias } = best.survey();
  return violators.length === 0 && vias <= (1 + gap) * bound.value;
}

/** Goes round the layers in a random order, pairing each with the next. */
async function swapRepeatedly(search: Search, pieces: number[], layers: Uint8Array): Promise<void> {
  const { effort, problem, random, run } = search;
  const order = random.shuffle(Array.from({ length: problem.rules.layerCount }, (_, layer) => layer));
  for (let swap = 0; swap < effort.swaps && !run.stopped; swap++) {
    const pair = [order[swap % order.length], order[(swap + 1) % order.length]];
    await swapLayers(search, pieces, layers, pair, effort.windowEntries * SWAP_SHARE);
  }
}

async function annealRepeatedly(search: Search, pieces: number[], strips: StripBound): Promise<void> {
  const { effort, best, tracer } = search;
  // Resampling a piece weighs every range of layers, so its cost grows with the square of their number.
  const allowance = effort.annealingWork / (search.problem.rules.layerCount / 3) ** 2;
  const work = Math.max(MIN_SWEEPS * pieces.length, Math.min(effort.annealingSweeps * pieces.length, allowance));
  const runs = Math.min(effort.annealingRuns, Math.ceil(allowance / work));
  const annealer = await Annealer.create(search);
  for (let index = 0; !search.run.stopped && !strips.impossible && !isWithin(search, strips.bound, 0); index++) {
    // While there is no legal answer at all, it tries for longer.
    if (index >= runs && (index >= 3 * runs || best.survey().violators.length === 0)) break;
    const layers = await annealer.anneal(pieces, index, work);
    await polish(search, pieces, layers, index, effort.windowEntries * REPAIR_SHARE);
    await annealer.repair(layers);
    await swapRepeatedly(search, pieces, layers);
    tracer.fused(index, runs, best.fuse(layers));
    if (index === 0) await strips.estimate();
  }
}

/** The sweeps and annealing ignore the input's layers. This restores them wherever that costs no via. */
async function restoreInputLayers(search: Search, pieces: number[], home: Uint8Array, entries: number): Promise<void> {
  const { best, problem, effort } = search;
  const mirrored = best.layers.map((layer, piece) => {
    const image = problem.rules.layerCount - 1 - layer;
    return (problem.pieces.allowed[piece] >> image) & 1 ? image : layer;
  });
  best.fuse(mirrored);
  best.fuse(home);
  for (let round = 0; round < effort.windowRounds; round++) await polish(search, pieces, best.layers, round, entries);
  search.tracer.polished();
}

/** Returns pieces that have no legal layers even on their own, if it finds some. */
async function solveWideParts(search: Search, bound: LowerBound): Promise<number[] | null> {
  const { best, effort, problem } = search;
  const home = best.layers.slice();
  const pieces = bound.parts.flatMap((part) => part.pieces).sort((a, b) => a - b);
  // On few layers, overlapping strips bound better than disjoint ones, and their sweep beats annealing.
  const sweepsSuffice = problem.rules.layerCount <= MAX_SWEPT_LAYERS;
  const open: WidePart[] = [];
  for (const part of bound.parts) if (!(await sweepPart(search, part, bound)) || !sweepsSuffice) open.push(part);
  if (isWithin(search, bound, open.length === 0 ? effort.sweptGap : 0)) {
    await restoreInputLayers(search, pieces, home, effort.windowEntries * RESTORE_SHARE);
    return null;
  }
  let strips = new StripBound(search, open, bound);
  await annealRepeatedly(search, pieces, strips);
  await restoreInputLayers(search, pieces, home, effort.windowEntries);
  if (!strips.impossible && open.length < bound.parts.length && best.survey().violators.length > 0) {
    strips = new StripBound(search, bound.parts, bound);
    await strips.estimate();
  }
  if (!isWithin(search, bound, 0)) await strips.refine();
  return strips.impossible;
}

export async function solveMultilayer(
  problem: WireProblem,
  context: SolverContext,
): Promise<ProvenAssignment | NoAssignment> {
  const search = prepare(problem, context);
  const { best, tracer, run } = search;
  const { solved, wide } = await solveNarrowParts(search);
  const solvedPieces = solved.flatMap((order) => [...order]);
  const stuck = violatorsWithin(search, solvedPieces);
  if (stuck.length > 0) return infeasible(problem, stuck);
  const bound = new LowerBound(problem, best.layers, solved, wide);
  tracer.partsSolved(solvedPieces, bound.value);

  const impossible = wide.length > 0 && !run.stopped && (await solveWideParts(search, bound));
  if (impossible) return infeasible(problem, violatorsWithin(search, impossible));
  const { violators } = best.survey();
  if (violators.length === 0)
    return { layers: best.layers, lowerBound: bound.value, prove: async () => bound.evidence() };
  if (run.stopped) return { failure: 'The run was stopped before it had a legal assignment.' };
  return { failure: `The best try still breaks a rule at ${describeNetsOf(problem, violators)}.` };
}

function violatorsWithin({ best }: Search, pieces: number[]): number[] {
  const inside = new Set(pieces);
  return best.survey().violators.filter((piece) => inside.has(piece));
}
