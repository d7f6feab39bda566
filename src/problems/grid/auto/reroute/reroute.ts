import type { GridAssignment, GridTask, TimingAim } from '../../../../core/algorithm/algorithm.ts';
import { PartRun } from '../../../../core/algorithm/part-run.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import { Job } from '../../../../engine/grid/constants.ts';
import { hasTree } from '../../../../engine/grid/edges.ts';
import { RerouteKernel } from '../../../../engine/reroute/kernel.ts';
import { usefulThreads } from '../../../../engine/threads.ts';
import type { Trees } from '../../model/grid.ts';
import { routeOf } from '../../model/route-of.ts';
import { ranksBefore, type Solution } from '../incumbent.ts';
import { solveInFull } from '../optimise.ts';
import type { Optimiser, Request } from '../optimiser.ts';
import { Rounds, rerouteSchedule } from './rounds.ts';
import { RerouteSteps } from './steps.ts';

/** In vias. An edge costs a little less than a via, so that of two routes of equal length + vias the one with fewer vias wins. */
const LENGTH_COST = 0.95;
const LEAST_GAIN = 0.05;
/** A detailed router is known to follow the given guides, so leaving them must gain more. */
const LEAST_GAIN_ON_GUIDES = 0.2;
/** Of the progress bar: where the first solve ends, and the last begins. */
const SHARES = [0.1, 0.9];

interface Solved {
  task: GridTask;
  answer: GridAssignment;
  optimiser: Optimiser;
}

function placeOn(layers: Uint8Array, { kernel, relaxation }: Optimiser): void {
  const { arena, trees, ports, problem } = kernel;
  for (let tree = 0; tree < trees.nets.length; tree++) {
    for (let place = 1; place < trees.sizeOf(tree); place++) {
      const node = trees.wireOf(problem.trees, tree, place);
      arena.nextLanes[arena.firstNodes[tree] + place] = ports.open[problem.trees.edge[node] & 1].indexOf(layers[node]);
    }
  }
  kernel.share(Job.Commit, relaxation.whole.trees, { isContended: kernel.isThreaded });
  kernel.set({ isContended: false });
  relaxation.priceTiles();
}

async function solve(task: GridTask, request: Request, run: PartRun, offered?: Uint8Array): Promise<Solved> {
  run.keepWarm();
  const answer = await solveInFull(task, request, run, offered && ((optimiser) => placeOn(offered, optimiser)));
  return { task, answer, optimiser: run.warm?.left as Optimiser };
}

/** On other trees, overflow that no choice of layers avoids counts too, and without a timing aim the length does. */
function solutionOf({ task, optimiser }: Solved, aim?: TimingAim): Solution {
  const { antennas, tileOverflow, measured, vias } = optimiser.best;
  const overflow = optimiser.kernel.share(Job.Overflow, optimiser.relaxation.whole.window, { areTiles: false });
  const cost = aim ? measured + aim.psPerVia * vias : vias + task.trees.edge.length;
  return { overflow, antennas, tileOverflow, measured, vias, cost };
}

/** The task on the kernel's trees. A net that has been rerouted has its new layers for its input's. */
function taskOn(kernel: RerouteKernel, task: GridTask, trees: Trees, layers: Uint8Array): GridTask {
  const isRerouted = new Uint8Array(task.nets.names.length);
  const inputLayers = layers.slice();
  const given = task.trees.firstNode;
  kernel.nets.forEach((net, tree) => {
    isRerouted[net] = kernel.arena.isRerouted[tree];
    if (task.isGuided && !isRerouted[net])
      inputLayers.set(task.inputLayers.subarray(given[net], given[net + 1]), trees.firstNode[net]);
  });
  return { ...task, trees, inputLayers, unlockedTrees: undefined, isRerouted };
}

/** Lets the nets change their routes, at the prices and weights with which `fixed` has ended. */
async function moveWires(
  kernel: RerouteKernel,
  { task, answer, optimiser }: Solved,
  run: Run,
  steps: RerouteSteps | null,
): Promise<void> {
  const { objective, request } = optimiser;
  const schedule = rerouteSchedule(request.effort, task.trees.edge.length, request.objective === 'slack');
  const viaCost = objective.weights?.().viaCost ?? 1;
  const weigh = (): void => {
    const weights = objective.weights?.();
    if (weights) kernel.weigh(weights.perPin, weights.perNet, viaCost);
  };
  let done = 0;
  const rounds = new Rounds(kernel, schedule, run, (round) => {
    if (round.phase !== 'Draining') done++;
    if (
      round.phase !== 'Draining' &&
      objective.learn &&
      round.number % schedule.roundsPerTiming === 0 &&
      !run.stopped
    ) {
      const { trees, layers } = kernel.read();
      objective.measure(routeOf({ ...task, trees }, layers));
      objective.learn(1);
      weigh();
    }
    steps?.round(kernel, round);
    run.progress({ phase: 'Rerouting', fraction: done / (schedule.rounds + schedule.priceShares.length) });
  });
  const prices = answer.prices ?? optimiser.kernel.resources.onGrid(optimiser.kernel.arena.prices);
  kernel.place(answer.layers, prices, 1 / viaCost);
  weigh();
  steps?.watch(kernel);
  kernel.set({ lengthCost: LENGTH_COST, leastGain: task.isGuided ? LEAST_GAIN_ON_GUIDES : LEAST_GAIN });
  await rounds.negotiate();
  await rounds.drain(!task.isGuided);
  await rounds.legalise();
}

/** Solves on the given routes, lets them move, and solves on the new ones. Returns the better of the two. */
export async function optimiseRoutes(task: GridTask, request: Request, run: Run): Promise<GridAssignment> {
  run.warm?.forget();
  if (run.warm) run.warm.updated = false;
  run.prepared();
  const fixed = await solve(task, request, new PartRun(run, [0, SHARES[0]], false));
  const { answer, optimiser } = fixed;
  const before = solutionOf(fixed, answer.aim);
  if (!answer.aim) run.progress({ phase: 'Rerouting', fraction: SHARES[0], best: () => answer.layers });
  const steps = run.steps && new RerouteSteps(task, run);
  steps?.fixed(answer, before);
  if (task.trees.edge.length === 0 || (await run.shouldStop())) return answer;

  const nets = optimiser.kernel.trees.nets.filter((net) => hasTree(task.trees, net));
  const threads = steps ? 1 : usefulThreads(task, run.threads);
  const moved = await RerouteKernel.run(
    task,
    { threads, nets, electrics: optimiser.kernel.options.electrics },
    async (kernel) => {
      await moveWires(kernel, fixed, new PartRun(run, [SHARES[0], SHARES[1]], false), steps);
      const { trees, layers } = kernel.read();
      return { task: taskOn(kernel, task, trees, layers), layers };
    },
  );
  const last = await solve(moved.task, request, new PartRun(run, [SHARES[1], 1], false), moved.layers);
  const after = solutionOf(last, answer.aim);
  // Less wire alone is not worth a via.
  const addsVias = !answer.aim && ranksBefore({ ...before, cost: 0 }, { ...after, cost: 0 });
  const isBetter = ranksBefore(after, before) && !addsVias;
  steps?.result(after, isBetter);
  return isBetter ? { ...answer, rerouted: { task: moved.task, answer: { ...last.answer, aim: answer.aim } } } : answer;
}
