import { sumOf } from '../../../../../core/numbers.ts';
import { counted } from '../../../../../core/words.ts';
import { MEASURE } from '../../../../../engine/incremental/kernel.ts';
import type { TilaSOptions } from '../options.ts';
import { repairViolations, violationsByNet } from '../repair.ts';
import { selectNets } from '../selection.ts';
import type { Context } from '../start.ts';
import { ps } from '../steps.ts';
import { relax } from './lagrangian.ts';
import { recordBetas, slewPricing } from './tila-steps.ts';

/** The stage aims below the limit, by this share of it. */
const TARGET = 0.95;
const LINE = { release: 7, flow: 8, weigh: 9, repair: 10 };

/** A sink's weight grows with its slew, and never falls below that of a sink that does not matter. */
export function nextBeta(beta: number, slewPs: number, targetPs: number): number {
  return Math.max(1, beta * Math.sqrt(slewPs / targetPs));
}

async function lowerByFlow(context: Context, limitPs: number, options: TilaSOptions): Promise<void> {
  const { 'critical-percent': percent, rounds, runs: byRuns } = options;
  const { kernel } = context;
  const { firstPin } = kernel.problem.nets;
  const targetPs = Math.max(TARGET * limitPs, Number.EPSILON);
  const badness = new Float64Array(kernel.netCount).map((_, net) =>
    kernel.arrays.sinkSlewPs
      .subarray(firstPin[net], firstPin[net + 1])
      .reduce((sum, slew) => sum + Math.max(0, slew - targetPs), 0),
  );
  const released = selectNets(context, {
    percent,
    badness,
    delays: kernel.arrays.worstSlewPs,
    label: 'Excess slew',
    line: LINE.release,
  });
  kernel.exports.measure.value = MEASURE.slew;
  await relax(context, {
    name: 'Slew round',
    released,
    rounds,
    byRuns,
    pricing: slewPricing(kernel),
    reweigh(phase) {
      const { pinWeight, sinkSlewPs } = kernel.arrays;
      const before = context.steps.open && pinWeight.slice();
      for (const net of released.critical)
        for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++)
          pinWeight[pin] = nextBeta(pinWeight[pin], sinkSlewPs[pin], targetPs);
      if (before && released.critical.length > 0)
        recordBetas(context, { phase, line: LINE.weigh }, released.critical, targetPs, before);
    },
    objective: () => sumOf(violationsByNet(context, 'slew', limitPs)),
    curve: 'Slew violations',
    describe: (count) => `the slew is above Slw_{c} = ${ps(limitPs)} at ${counted(count, 'sink')}`,
    lines: { start: LINE.flow, price: LINE.flow, assign: LINE.flow, update: LINE.weigh, keep: LINE.weigh },
    share: [0.3, 0.6],
  });
}

/** The two stages that TILA-S adds. */
export async function lowerSlews(context: Context, options: TilaSOptions): Promise<void> {
  const stages = options['slew-stages'];
  const limitPs = context.setup.slewLimitPs();
  if (stages !== 'greedy' && !context.run.stopped) await lowerByFlow(context, limitPs, options);
  if (stages !== 'flow') await repairViolations(context, { by: 'slew', limitPs, line: LINE.repair, share: [0.6, 1] });
}
