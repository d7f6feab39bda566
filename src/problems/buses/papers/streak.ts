/** The stages of Streak, from which the methods are put together. */

import { PartRun } from '../../../core/algorithm/part-run.ts';
import type { Run } from '../../../core/algorithm/run.ts';
import type { BusAnswer, BusTask } from '../model/buses.ts';
import { matchDistances } from './matching.ts';
import { preparationSteps } from './preparation-steps.ts';
import { Selection } from './selection.ts';
import type { Ribbon, Tracks } from './tracks.ts';

export async function prepare(task: BusTask, backbones: number, run: Run): Promise<Selection> {
  const selection = await Selection.of(task, backbones, run);
  for (const step of run.steps ? preparationSteps(selection) : []) run.steps?.add(step);
  return selection;
}

/** For a stage whose steps are summed up in one. */
export const unrecorded = (run: Run, from: number, to: number): Run => new PartRun(run, [from, to], false);

/** What is laid on the tracks as a route, perhaps after distance matching. */
export async function finish(
  task: BusTask,
  tracks: Tracks,
  laid: Ribbon[],
  matching: boolean,
  run: Run,
): Promise<BusAnswer> {
  return { route: tracks.routeOf(matching ? await matchDistances(task.buses, laid, tracks, run) : laid) };
}
