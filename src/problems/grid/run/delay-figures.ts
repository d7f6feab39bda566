import type { TimingFigures } from '../../../core/faults.ts';
import { sumOf } from '../../../core/numbers.ts';
import type { SettingSpecs, Settings } from '../../../core/settings.ts';
import type { TimingSetup } from '../../../timing/setup.ts';
import {
  defaultSlewLimit,
  largestOf,
  meansOfWorst,
  slewViolations,
  worstSinkDelays,
} from '../../../timing/wires/delay-statistics.ts';
import type { GridRc } from '../../../timing/wires/grid-rc.ts';
import { RouteWires } from '../../../timing/wires/route-wires.ts';
import { netDelays, type Terminals, type WireDelays } from '../../../timing/wires/wire-delays.ts';
import type { GridDesign } from '../../design.ts';
import type { GridProblem, Route } from '../model/grid.ts';
import { routeOf } from '../model/route-of.ts';

export const SLEW_RULE: SettingSpecs = {
  'slew-limit': {
    type: 'number',
    min: 0,
    max: 1e9,
    default: null,
    advanced: true,
    label: 'TILA slew limit (ps)',
    help: 'For TILA-S and ITLA: the most slew that wires may add at a sink. By default 5 times the input’s mean segment delay per net.',
  },
};

/** To the femtosecond, which is beyond what any model here can tell. */
export const rounded = (ps: number): number => Math.round(1000 * ps) / 1000 + 0;

/** Every layer like the mean of all, and vias for nothing: delays then depend on the projection alone. */
function evenRc(rc: GridRc): GridRc {
  const even = (values: Float64Array): Float64Array => values.slice().fill(sumOf(values) / values.length);
  const [ohmsPerMicron, femtofaradsPerMicron] = [rc.ohmsPerMicron, rc.femtofaradsPerMicron].map(even);
  return { ...rc, ohmsPerMicron, femtofaradsPerMicron, viaOhms: rc.viaOhms.map(() => 0) };
}

const inputLimits = new WeakMap<GridProblem, WeakMap<Float64Array | GridProblem, number>>();

/** The same for every result on a design. `route` is any of them, and serves only if the design came without. */
export function slewLimitOf(
  { grid, nets, problem }: GridDesign,
  { rc, terminals, timer }: Pick<TimingSetup, 'rc' | 'terminals' | 'timer'>,
  settings: Settings,
  route: () => Route,
): number {
  if (settings['slew-limit'] != null) return Number(settings['slew-limit']);
  const limitWith = (used: GridRc, timed: Route): number =>
    rounded(defaultSlewLimit(new RouteWires(grid, nets, used, terminals).measure(timed)));
  if (!problem) return limitWith(evenRc(rc), route());
  const byLoads = inputLimits.get(problem) ?? new WeakMap();
  const loads = timer ? terminals.pinFf : problem;
  const limit = byLoads.get(loads) ?? limitWith(rc, routeOf(problem, problem.inputLayers));
  inputLimits.set(problem, byLoads.set(loads, limit));
  return limit;
}

/** What any parasitics tell. */
export function delayFigures(terminals: Terminals, wires: WireDelays): TimingFigures {
  // In single precision, as the analysis holds them.
  const delays = netDelays(terminals, wires).map(Math.fround);
  const [half, one, five] = meansOfWorst(delays, [0.5, 1, 5]).map(rounded);
  const worstSinks = worstSinkDelays(terminals, wires);
  return {
    totalDelay: rounded(sumOf(delays)),
    maxDelay: rounded(largestOf(delays)),
    worstHalfPercentDelay: half,
    worst1PercentDelay: one,
    worst5PercentDelay: five,
    criticalSinkDelay: rounded(meansOfWorst(worstSinks, [0.5])[0]),
    maxSinkDelay: rounded(largestOf(worstSinks)),
  };
}

/** These depend on how finely wires are cut, so they hold only for parasitics by tile edge. */
export function segmentFigures(wires: WireDelays, slewLimitPs: number): TimingFigures {
  return {
    totalSegmentDelay: rounded(sumOf(wires.segmentPs)),
    maxSegmentDelay: rounded(largestOf(wires.segmentPs)),
    tilaSlewViolations: slewViolations(wires, slewLimitPs),
    slewLimitPs,
  };
}
