import type { GridAssignment, GridTask } from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import { CoalaKernel } from '../../../../engine/coala.ts';
import { roomInTiles } from '../../model/tile-capacity.ts';
import { assignSequentially, type BaselineOptions } from './baseline.ts';
import { derate, estimateObstacles } from './obstacles.ts';
import type { TileOptions } from './options.ts';
import { assignConcurrently, type Retries } from './sweep.ts';

const UNUSED_TRACKS =
  'As in the paper, layer 1 takes no wires, though the design has tracks there; wires-on-layer-1=true uses them.';

async function onTiles(
  problem: GridTask,
  values: TileOptions,
  run: Run,
  work: (kernel: CoalaKernel) => Promise<void>,
): Promise<GridAssignment> {
  const kernel = await CoalaKernel.open(problem, roomInTiles(problem), values['wires-on-layer-1']);
  kernel.exports.setOverflowCost(values['overflow-cost']);
  run.prepared();
  await work(kernel);
  const { layers, directions } = kernel.arrays;
  const { grid } = problem;
  const leavesTracks =
    directions[0] === 0 && grid.capacity.some((units, slot) => units > 0 && slot % grid.layers === 0);
  return { layers: layers.slice(), moved: kernel.route(), notes: leavesTracks ? [UNUSED_TRACKS] : [] };
}

export function solveCoala(problem: GridTask, values: TileOptions & Retries, run: Run): Promise<GridAssignment> {
  return onTiles(problem, values, run, (kernel) => assignConcurrently(kernel, values, run));
}

export function solveAmongObstacles(
  problem: GridTask,
  values: TileOptions & Retries & { derate: boolean },
  run: Run,
): Promise<GridAssignment> {
  return onTiles(problem, values, run, (kernel) => {
    const { obstacles, room } = kernel.arrays;
    obstacles.set(problem.tileMarks ?? estimateObstacles(problem.grid));
    if (values.derate) derate(room, problem.grid, obstacles);
    return assignConcurrently(kernel, values, run);
  });
}

export function solveBaseline(
  problem: GridTask,
  values: TileOptions & BaselineOptions,
  run: Run,
): Promise<GridAssignment> {
  return onTiles(problem, values, run, (kernel) => assignSequentially(kernel, values, run));
}
