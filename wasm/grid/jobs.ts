// The jobs that threads share. A job is cut into tasks, each with a result of its own, so that no sum depends on who did which.

import { Cost, Job, Parameter } from '../../src/engine/grid/constants';
import { readLimits, writeLimits } from './limits';
import { packTree, unpackLayers } from './packing';
import { chooseBySpans } from './papers/gap-la';
import { scaleRows, updatePrices } from './price-update';
import { addToTiles, commitTree, countStraightWires, meetsChange, meetsOverflow, overflowOf } from './resources';
import { resetStack } from './stack-costs';
import { found, IS_WHOLE, isOn, nodeLanes, parameters, partsPerTrack, taskResults } from './state';
import { boundOf, delayOf, solveInBatches, solveSubproblem } from './subproblems';
import { awaitJob, awaitTasks, claimTask, finishTask, NO_TASK, posted } from './threads';
import { viasOf } from './trees';

/** `item` is a tree, an edge, or the first slot of a row. */
function workOn(job: Job, item: i32): f64 {
  switch (job) {
    case Job.Solve:
      return solveSubproblem(item);
    case Job.Repair:
      return meetsOverflow(item) ? solveSubproblem(item) : 0;
    case Job.Bound:
      return boundOf(item);
    case Job.Time:
      return IS_WHOLE ? delayOf(item) : 0;
    case Job.CountVias:
      return viasOf(item, nodeLanes);
    case Job.Commit:
      return <i32>commitTree(item);
    case Job.AddToTiles:
      return IS_WHOLE ? addToTiles(item, nodeLanes, 1) : 0;
    case Job.CountStraightWires:
      countStraightWires(item);
      return 0;
    case Job.FindTrees:
      found[item] = <u8>meetsChange(item);
      return 0;
    case Job.Pack:
      packTree(item);
      return 0;
    case Job.UnpackLayers:
      unpackLayers(item);
      return 0;
    case Job.ReadLimits:
      readLimits(item);
      return 0;
    case Job.WriteLimits:
      writeLimits(item);
      return 0;
    case Job.Spans:
      return IS_WHOLE ? chooseBySpans(item) : 0;
    default:
      return overflowOf(item, job == Job.Excess);
  }
}

/** Exported so that it is compiled on its own: a function that never returns stays with the baseline compiler. */
export function runTask(job: Job, list: StaticArray<i32>, from: i32, to: i32): f64 {
  if (job == Job.UpdatePrices) return updatePrices(list, from, to);
  if (job == Job.ScaleRows) return scaleRows(list, from, to);
  const isByPrices = <Cost>parameters[Parameter.cost] == Cost.Prices;
  if (job == Job.Solve && isByPrices && partsPerTrack == 1 && !isOn(Parameter.keepsAntennas))
    return solveInBatches(list, from, to);
  if (IS_WHOLE) resetStack(parameters[Parameter.viaCost]);
  let total: f64 = 0;
  for (; from < to; from++) total += inline.always(workOn(job, list[from]));
  return total;
}

function takeTasks(): void {
  for (let task = claimTask(); task != NO_TASK; task = claimTask()) {
    const bounds = posted().bounds;
    taskResults[task] = runTask(posted().job, posted().list, bounds[task], bounds[task + 1]);
    finishTask();
  }
}

/** A helper thread's whole life, until the host ends it. */
export function serve(): void {
  while (true) {
    takeTasks();
    awaitJob();
  }
}

/** Takes part in the job that was posted, and returns the sum of its tasks' results. */
export function join(tasks: i32): f64 {
  takeTasks();
  awaitTasks();
  let total: f64 = 0;
  for (let task = 0; task < tasks; task++) total += taskResults[task];
  return total;
}
