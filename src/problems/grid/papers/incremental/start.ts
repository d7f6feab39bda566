import type { GridTask } from '../../../../core/algorithm/algorithm.ts';
import { PartRun } from '../../../../core/algorithm/part-run.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import { UsageError } from '../../../../core/errors.ts';
import { resolveSettings } from '../../../../core/settings.ts';
import { IncrementalKernel } from '../../../../engine/incremental/kernel.ts';
import type { TimingSetup } from '../../../../timing/setup.ts';
import { type GridProblem, trackPitch, wireUsage } from '../../model/grid.ts';
import { cola } from '../cola/cola.ts';
import { IncrementalSteps } from './steps.ts';

/** With more of its wires on closed layers or in avoidable overflow, an input is a 2D routing and no assignment. */
const MOST_MISPLACED = 0.01;

/** What all incremental methods work with. */
export interface Context {
  kernel: IncrementalKernel;
  setup: TimingSetup;
  run: Run;
  steps: IncrementalSteps;
  notes: string[];
}

function isAssignment({ grid, nets, trees, inputLayers }: GridProblem): boolean {
  const usage = new Int32Array(grid.capacity.length);
  let misplaced = 0;
  for (let net = 0; net < nets.names.length; net++) {
    for (let node = trees.firstNode[net] + 1; node < trees.firstNode[net + 1]; node++) {
      const layer = inputLayers[node];
      const slot = trees.edge[node] * grid.layers + layer;
      if (grid.capacity[slot] === 0 && grid.defaultCapacity[trees.edge[node] & 1][layer] === 0) misplaced++;
      else usage[slot] += wireUsage(grid, layer, nets.minWidth[net]);
    }
  }
  for (let first = 0; first < usage.length; first += grid.layers) {
    let over = 0;
    let free = 0;
    for (let layer = 0; layer < grid.layers; layer++) {
      const tracks = Math.floor((grid.capacity[first + layer] - usage[first + layer]) / trackPitch(grid, layer));
      if (tracks < 0) over -= tracks;
      else free += tracks;
    }
    misplaced += Math.min(over, free);
  }
  return misplaced <= MOST_MISPLACED * inputLayers.length;
}

/** The fewest vias net by net, untold. */
export async function colaLayers(problem: GridProblem, run: Run, fraction: number): Promise<Uint8Array> {
  return (await cola.solve(problem, resolveSettings(cola.options, {}), new PartRun(run, [fraction, fraction], false)))
    .layers;
}

export async function openContext(task: GridTask, start: string, run: Run): Promise<Context> {
  if (!task.timing) throw new UsageError('This method needs the resistance and capacitance of the wires.');
  const setup = task.timing();
  const keepsInput = start === 'input' || (start === 'auto' && !task.isFreshlyRouted && isAssignment(task));
  const kernel = await IncrementalKernel.create(
    task,
    setup,
    keepsInput ? task.inputLayers : await colaLayers(task, run, 0),
  );
  const why = 'The method improves an assignment, and the routes have no usable layers, so it started from COLA’s.';
  const steps = new IncrementalSteps(kernel, run);
  if (!keepsInput)
    steps.open?.record({ phase: 'Start', line: 0, caption: 'COLA gives every wire a layer to start from.' });
  return { kernel, setup, run, steps, notes: start === 'auto' && !keepsInput ? [why] : [] };
}
