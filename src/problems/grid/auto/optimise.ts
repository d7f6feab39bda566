import type { GridAssignment, GridTask } from '../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../core/algorithm/run.ts';
import type { Part } from '../../../engine/grid/arena.ts';
import { GridKernel } from '../../../engine/grid/kernel.ts';
import type { Electrics } from '../../../engine/grid/sinks.ts';
import { usefulThreads } from '../../../engine/threads.ts';
import type { Incumbent } from './incumbent.ts';
import { extraHeight, fewestVias, type Objective } from './objective.ts';
import { allTreesOf, Optimiser, type Request } from './optimiser.ts';
import { LagrangianRelaxation } from './relaxation.ts';
import { timingSchedule, updateSchedule, viaSchedule } from './schedules.ts';
import { type Offer, Search } from './search.ts';

/**
 * The antenna rule takes a net's first pin for its driver, as the readers do. Where a cell library names another, a net
 * that is long enough to break the limit is timed from its first pin too, since a tree has one root.
 */
function electricsOf(task: GridTask): Electrics & { isExact: boolean } {
  if (!task.timing) throw new Error('A timing objective needs the resistances and capacitances of the layers.');
  const { rc, terminals } = task.timing();
  const { firstNode } = allTreesOf(task);
  const limit = task.rules?.antennaLimit ?? Infinity;
  const driver = terminals.driver.map((pin, net) =>
    firstNode[net + 1] - firstNode[net] - 2 > limit ? Math.min(pin, task.nets.firstPin[net]) : pin,
  );
  return {
    rc,
    terminals: { ...terminals, driver },
    isExact: driver.every((pin, net) => pin === terminals.driver[net]),
  };
}

async function objectiveOf(relaxation: LagrangianRelaxation, { objective, weight }: Request): Promise<Objective> {
  if (objective === 'vias') return fewestVias(relaxation);
  const { Lateness, TotalDelay } = await import('./timing-objectives.ts');
  return new (objective === 'delay' ? TotalDelay : Lateness)(relaxation, objective, weight);
}

async function search(
  optimiser: Optimiser,
  task: GridTask,
  run: Run,
  isUpdate: boolean,
  offer?: Offer,
): Promise<GridAssignment> {
  const { objective, effort } = optimiser.request;
  const { whole, focus } = optimiser.relaxation;
  const full =
    objective === 'vias'
      ? viaSchedule(effort, task.rules, extraHeight(optimiser.kernel), whole.nodes)
      : timingSchedule(effort, task.rules, objective === 'slack', whole.nodes);
  optimiser.objective.begin(task);
  const loop = new Search(optimiser, isUpdate ? updateSchedule(full, whole.nodes, focus.nodes) : full, run);
  const answer = await loop.solve(offer);
  optimiser.settle(loop.best as Incumbent);
  if (run.warm) run.warm.left = optimiser;
  return answer;
}

export function solveInFull(task: GridTask, request: Request, run: Run, offer?: Offer): Promise<GridAssignment> {
  const { rules } = task;
  const electrics = request.objective === 'vias' ? undefined : electricsOf(task);
  const parts: Part[] = [
    ...(rules?.viaDemand ? ['tiles' as const] : []),
    ...(rules?.antennaLimit == null ? [] : ['labels' as const]),
  ];
  const widens = electrics !== undefined && rules?.wideWires === true;
  const isForVias = !electrics && parts.length === 0 && !run.steps;
  const options = {
    threads: usefulThreads(task, run.threads),
    parts,
    electrics,
    widens,
    isForVias,
    byRegion: allTreesOf(task),
  };
  return GridKernel.run(task, options, async (kernel) => {
    run.prepared();
    const relaxation = new LagrangianRelaxation(kernel);
    const objective = await objectiveOf(relaxation, request);
    return search(new Optimiser(relaxation, objective, request, electrics?.isExact ?? true), task, run, false, offer);
  });
}

/** Updates what the last run left, if only capacities and locks have changed since; else solves in full. */
export async function optimise(task: GridTask, request: Request, run: Run): Promise<GridAssignment> {
  const left = run.warm?.left instanceof Optimiser ? run.warm.left : null;
  const edit = run.steps ? null : left?.editOf(task, request);
  if (run.warm) run.warm.updated = Boolean(edit);
  // A run that fails, or one beside it, must not find an optimiser that is half changed.
  run.warm?.forget();
  if (!left || !edit) return solveInFull(task, request, run);
  try {
    left.takeOver(task, edit, run.threads);
    await left.kernel.awaitHelpers();
    return await search(left, task, run, true);
  } finally {
    left.kernel.endHelpers();
  }
}
