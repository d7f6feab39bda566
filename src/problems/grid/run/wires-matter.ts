import { percent } from '../../../core/words.ts';
import type { TimingAnalysis } from '../../../timing/inputs/timing-analysis.ts';
import type { TimingSetup } from '../../../timing/setup.ts';
import type { Timer } from '../../../timing/timer.ts';
import { RouteWires } from '../../../timing/wires/route-wires.ts';
import type { WireDelays } from '../../../timing/wires/wire-delays.ts';
import type { GridDesign } from '../../design.ts';
import type { Measured } from './measure.ts';

const SMALL_SHARE = 0.02;

/** By what share of the worst path's delay the worst slack would improve with other wires. There is an endpoint. */
export function gainWith(wires: WireDelays, { endpoints, steps }: TimingAnalysis, timer: Timer): number {
  let pathPs = 0;
  for (let step = endpoints[0].lastStep; steps.previous[step] >= 0; step = steps.previous[step])
    pathPs += steps.delayPs[step];
  timer.time(wires);
  const worst = timer.endpointSlacks().reduce((least, slack) => Math.min(least, slack));
  return pathPs > 0 ? Math.max(0, worst - endpoints[0].slackPs) / pathPs : 0;
}

/** Wires that no layers can beat: each with the least resistance and capacitance of any layer, and vias for nothing. */
export function idealWires(
  { grid, nets }: GridDesign,
  { rc, terminals }: TimingSetup,
  route: Measured['route'],
): WireDelays {
  const least = (values: Float64Array): Float64Array => values.slice().fill(Math.min(...values));
  const [ohmsPerMicron, femtofaradsPerMicron] = [rc.ohmsPerMicron, rc.femtofaradsPerMicron].map(least);
  const ideal = { ...rc, ohmsPerMicron, femtofaradsPerMicron, viaOhms: rc.viaOhms.map(() => 0) };
  return new RouteWires(grid, nets, ideal, terminals).measure(route);
}

/** Says so if layers can do little for the worst path, so that nobody expects much of a timing-driven method. */
export function littleToGain(design: GridDesign, setup: TimingSetup, { timing, route }: Measured): string[] {
  if (!setup.timer || !timing?.endpoints.length || timing.wires === 'none') return [];
  const share = gainWith(idealWires(design, setup, route), timing, setup.timer);
  if (share >= SMALL_SHARE) return [];
  return [
    `Wires hardly matter here: even if all had the least resistance and capacitance of any layer, the worst path would be only ${percent(share)} faster.`,
  ];
}
