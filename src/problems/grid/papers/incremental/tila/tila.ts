import type { GridAssignment, GridTask } from '../../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../../core/algorithm/run.ts';
import type { TilaOptions, TilaSOptions } from '../options.ts';
import { selectNets } from '../selection.ts';
import { type Context, openContext } from '../start.ts';
import { ps } from '../steps.ts';
import { relax } from './lagrangian.ts';
import { lowerSlews } from './slew.ts';
import { delayPricing } from './tila-steps.ts';

async function lowerDelays(context: Context, options: TilaOptions, isGreedy: boolean, until: number): Promise<void> {
  const { kernel } = context;
  const delays = kernel.arrays.segmentPs;
  const released = selectNets(context, {
    percent: options['critical-percent'],
    badness: delays,
    delays,
    label: 'Delay',
    line: 0,
  });
  const nets = [...released.critical, ...released.partners];
  kernel.arrays.pinWeight.fill(1);
  await relax(context, {
    name: 'Round',
    released,
    rounds: options.rounds,
    byRuns: options.runs,
    isGreedy,
    showsLoads: true,
    pricing: delayPricing(kernel),
    objective: () => nets.reduce((sum, net) => sum + kernel.arrays.segmentPs[net], 0),
    curve: 'Delay of released nets (ps)',
    describe: (delay) => `the released nets’ wires and vias add up to ${ps(delay)}`,
    lines: { start: 1, update: 3, price: 4, assign: 5, keep: 6 },
    share: [0, until],
  });
}

export async function solveTila(
  task: GridTask,
  options: TilaOptions,
  run: Run,
  isGreedy: boolean,
): Promise<GridAssignment> {
  const context = await openContext(task, options.start, run);
  await lowerDelays(context, options, isGreedy, 1);
  return { layers: context.kernel.layers(), notes: context.notes };
}

export async function solveTilaS(task: GridTask, options: TilaSOptions, run: Run): Promise<GridAssignment> {
  const context = await openContext(task, options.start, run);
  await lowerDelays(context, options, false, 0.3);
  await lowerSlews(context, options);
  return { layers: context.kernel.layers(), notes: context.notes };
}
