import type { GridAssignment, GridTask } from '../../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../../core/algorithm/run.ts';
import { counted } from '../../../../../core/words.ts';
import { LeafSolver } from '../../../../../engine/incremental/leaf-solver.ts';
import { shareOfTurn } from '../../passes.ts';
import type { CplaOptions, CplaSdpOptions } from '../options.ts';
import { repairViolations } from '../repair.ts';
import { BestRound, firstViaPrice, LEAST_GAIN } from '../rounds.ts';
import { selectNets } from '../selection.ts';
import { type Context, openContext } from '../start.ts';
import { ps } from '../steps.ts';
import { byIlp, bySdp, type LeafMethod, type SolvedLeaf, type Undecided } from './leaf-methods.ts';
import { LINE, recordLeaf, recordLeaves } from './leaf-steps.ts';
import { type Leaf, leavesOf, segmentsOf } from './leaves.ts';
import { matchLeaves } from './matching.ts';
import { Partners } from './partners.ts';

/** The weight of what is not on a net's worst path. */
const BRANCH_WEIGHT = 0.1;
/** Post-optimisation aims at this share of the least critical delay. */
const POST_LIMIT = 0.8;
const LEAVES_TOLD = 5;
const CURVE = 'Mean worst path of critical nets (ps)';

type Findings = Pick<SolvedLeaf, 'isProven' | 'undecided'>;

async function solveLeaves(
  context: Context,
  round: number,
  leaves: Leaf[],
  solve: (leaf: Leaf) => SolvedLeaf,
): Promise<Findings[]> {
  const { kernel, run, steps } = context;
  const phase = `Round ${round}`;
  const [from, to] = shareOfTurn(round - 1, 0, 0.9);
  const before = steps.open && kernel.snapshot();
  if (before) recordLeaves(context, phase, leaves);
  const findings: Findings[] = [];
  let told = 0;
  for (const leaf of leaves) {
    if (await run.shouldStop()) break;
    const solved = solve(leaf);
    findings.push({ isProven: solved.isProven, undecided: solved.undecided });
    if (findings.length % 500 === 0)
      run.progress({ phase, fraction: from + ((to - from) * findings.length) / leaves.length });
    if (!before || !steps.open) continue;
    const moved = leaf.segments.flat().filter((node) => kernel.arrays.layer[node] !== before[node]);
    const isFollowed = moved.some((node) => kernel.arrays.netOf[node] === run.steps?.followedNet);
    // Where there are many, only leaves with vias between their segments are worth a look.
    const teaches = leaves.length <= 2 * LEAVES_TOLD || solved.model.program.products.length > 0;
    if (moved.length > 0 && (isFollowed || (teaches && told++ < LEAVES_TOLD / round)))
      recordLeaf(context, phase, leaf, solved);
  }
  kernel.time();
  run.progress({ phase, fraction: to });
  return findings;
}

/** Leaves the kernel on the best round, and returns the undecided segments of its leaves. */
async function shortenPaths(
  context: Context,
  critical: number[],
  options: CplaOptions,
  method: LeafMethod,
): Promise<Undecided[][]> {
  const { kernel, run, steps } = context;
  const solver = await LeafSolver.create();
  const viaPrice = firstViaPrice(kernel);
  const meanPath = (): number => critical.reduce((sum, net) => sum + kernel.arrays.worstPs[net], 0) / critical.length;
  const record = (phase: string, lead: string): void =>
    steps.open?.record({
      phase,
      line: LINE.repeat,
      caption: `${lead} critical nets’ worst paths take ${ps(meanPath())} on average.`,
      curve: { [CURVE]: meanPath() },
    });
  const best = new BestRound(kernel, meanPath());
  record('Release', 'At the start, the');
  let kept: Findings[] = [];
  for (let round = 1, gain = 1; round <= options.rounds && gain >= LEAST_GAIN && !run.stopped; round++) {
    for (const net of critical) kernel.exports.weighWorstPath(net, false, BRANCH_WEIGHT);
    const leaves = leavesOf(kernel, segmentsOf(kernel, critical, options.runs), options['leaf-size']);
    const findings = await solveLeaves(context, round, leaves, ({ segments }) =>
      method(kernel, solver, segments, viaPrice),
    );
    gain = best.offer(meanPath());
    if (gain > 0) kept = findings;
    record(`Round ${round}`, 'With all leaves solved, the');
  }
  best.restore();
  const unproven = kept.filter(({ isProven }) => isProven === false).length;
  if (unproven > 0)
    context.notes.push(`In ${counted(unproven, 'leaf', 'leaves')} the search ended before it had proven its optimum.`);
  return kept.flatMap(({ undecided }) => (undecided?.length ? [undecided] : []));
}

async function solve(task: GridTask, options: CplaSdpOptions, run: Run, method: LeafMethod): Promise<GridAssignment> {
  const context = await openContext(task, options.start, run);
  const { kernel, steps, notes } = context;
  const delays = kernel.arrays.worstPs;
  const percent = options['critical-percent'];
  const { critical, partners } = selectNets(context, {
    percent,
    badness: delays,
    delays,
    label: 'Slowest sink',
    line: LINE.release,
  });
  if (critical.length === 0) return { layers: kernel.layers(), notes };
  const limitPs = POST_LIMIT * delays[critical[critical.length - 1]];

  const lifted = new Partners(kernel, critical, partners);
  const undecided = await shortenPaths(context, critical, options, method);
  if (options.matching) {
    const switched = await matchLeaves(kernel, undecided, run);
    const caption = `Of ${counted(undecided.flat().length, 'undecided segment')}, matching puts ${counted(switched, 'segment')} on the second-best layer.`;
    steps.open?.record({ phase: 'Matching', line: LINE.match, caption });
  }
  await lifted.putBack(run);
  const caption = `The best round is kept, and the tracks that are left go to ${counted(lifted.nets.length, 'non-critical net')}.`;
  steps.open?.record({ phase: 'Return', line: LINE.keep, caption });
  if (options['post-optimisation'])
    await repairViolations(context, { by: 'delay', limitPs, line: LINE.post, share: [0.9, 1] });
  return { layers: kernel.layers(), notes };
}

export function solveByIlp(task: GridTask, options: CplaOptions, run: Run): Promise<GridAssignment> {
  return solve(task, { ...options, matching: false }, run, byIlp);
}

export function solveBySdp(task: GridTask, options: CplaSdpOptions, run: Run): Promise<GridAssignment> {
  return solve(task, options, run, bySdp);
}
