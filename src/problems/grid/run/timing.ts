import type { TimingFigures } from '../../../core/faults.ts';
import type { SettingSpecs, Settings } from '../../../core/settings.ts';
import type { TimerInputs } from '../../../timing/inputs/timer-inputs.ts';
import { hasSkew, type TimingAnalysis, type WireSource } from '../../../timing/inputs/timing-analysis.ts';
import { emptySteps } from '../../../timing/paths/steps.ts';
import type { TimingSetup } from '../../../timing/setup.ts';
import { syntheticNetlist } from '../../../timing/synthetic/synthetic-netlist.ts';
import { Timer } from '../../../timing/timer.ts';
import { chipRc, type GridRc, normalisedRc } from '../../../timing/wires/grid-rc.ts';
import { RouteWires } from '../../../timing/wires/route-wires.ts';
import { spefWires } from '../../../timing/wires/spef-wires.ts';
import { bareTerminals, netDelays, noWires, type Terminals } from '../../../timing/wires/wire-delays.ts';
import type { GridDesign } from '../../design.ts';
import { wireDensity } from '../check/demand.ts';
import type { GridProblem, Nets, Route } from '../model/grid.ts';
import { routeOf } from '../model/route-of.ts';
import { scoreParts } from './contest-score.ts';
import { delayFigures, rounded, SLEW_RULE, segmentFigures, slewLimitOf } from './delay-figures.ts';

/** `input` is an input checked by itself; one that stands beside a result must be timed like it. */
type Role = 'input' | 'result';

export interface Timed {
  figures: TimingFigures;
  analysis?: TimingAnalysis;
  warnings: string[];
}

export const WITHOUT_NETLIST: SettingSpecs = {
  timing: {
    type: 'choice',
    choices: ['none', 'elmore', 'synthetic'],
    default: 'none',
    label: 'Timing',
    help: 'Without a cell library: the Elmore delay of the wires alone, or slacks too, on a generated netlist.',
  },
  'netlist-seed': {
    type: 'integer',
    min: 0,
    max: 2 ** 31 - 1,
    default: 1,
    label: 'Netlist seed',
    shownWith: ['timing', 'synthetic'],
    help: 'Picks the generated netlist of timing=synthetic.',
  },
};

export function timingRuleSpecs({ chip, timerInputs }: GridDesign): SettingSpecs {
  const choices = [...(timerInputs?.spef ? ['spef'] : []), 'layers', 'none'];
  const help = 'Where the timer takes the resistance and capacitance of wires from.';
  return {
    ...(chip && { wires: { type: 'choice', choices, default: choices[0], label: 'Parasitics', advanced: true, help } }),
    ...(!timerInputs && WITHOUT_NETLIST),
    ...SLEW_RULE,
  };
}

function rcOf({ chip, grid }: GridDesign): GridRc {
  return chip ? chipRc(chip) : normalisedRc(grid);
}

/** Kept, so that each further route is measured only in the nets that differ. */
const evaluators = new WeakMap<Terminals, Pick<GridDesign, 'nets' | 'chip'> & { wires: RouteWires }>();

/** The evaluator for one route. With coupling, each wire's capacitance depends on all the others. */
export function routeWiresOf(design: GridDesign, route: Route, settings: Settings, terminals: Terminals): RouteWires {
  const { grid, nets, chip } = design;
  if (settings.coupling === true)
    return new RouteWires(grid, nets, rcOf(design), terminals, wireDensity(grid, nets, route));
  const last = evaluators.get(terminals);
  if (last?.nets === nets && last.chip === chip) return last.wires;
  const wires = new RouteWires(grid, nets, rcOf(design), terminals);
  evaluators.set(terminals, { nets, chip, wires });
  return wires;
}

function countBelowZero(slacks: Float64Array): number {
  let count = 0;
  for (let i = 0; i < slacks.length; i++) if (slacks[i] < 0) count++;
  return count;
}

export function slackFigures({ endpoints, hold, clocks }: TimingAnalysis): TimingFigures {
  const failing = endpoints.filter(({ slackPs }) => slackPs < 0);
  const skews = clocks.filter(hasSkew).map(({ skewPs }) => skewPs as number);
  return {
    ...(endpoints.length > 0 && {
      wnsPs: rounded(Math.min(0, endpoints[0].slackPs)),
      tnsPs: rounded(failing.reduce((sum, { slackPs }) => sum + slackPs, 0)),
      worstSlackPs: rounded(endpoints[0].slackPs),
      failingEndpoints: failing.length,
    }),
    ...(hold.endpoints.length > 0 && {
      worstHoldSlackPs: rounded(hold.endpoints[0].slackPs),
      failingHoldEndpoints: hold.endpoints.filter(({ slackPs }) => slackPs < 0).length,
    }),
    ...(skews.length > 0 && { clockSkewPs: rounded(Math.max(...skews)) }),
  };
}

function timeWiresAlone(design: GridDesign, route: Route, settings: Settings, notes: string[]): Timed {
  const { nets } = design;
  const rc = rcOf(design);
  const terminals = bareTerminals(nets);
  const wires = routeWiresOf(design, route, settings, terminals).measure(route);
  const netDelayPs = Float32Array.from(netDelays(terminals, wires));
  const slacks = {
    endpoints: [],
    pinSlackPs: new Float32Array(),
    netSlackPs: new Float32Array(netDelayPs.length).fill(Infinity),
    steps: emptySteps(),
  };
  const analysis: TimingAnalysis = {
    wires: 'layers',
    circuit: null,
    synthetic: false,
    clocks: [],
    ...slacks,
    hold: slacks,
    netDelayPs,
  };
  const warnings = [
    `Delays count from each net's first pin, to sinks without load. RC comes from ${rc.source}.`,
    ...notes,
  ];
  const slewLimitPs = slewLimitOf(design, { rc, terminals, timer: null }, settings, () => route);
  return { figures: { ...delayFigures(terminals, wires), ...segmentFigures(wires, slewLimitPs) }, analysis, warnings };
}

/** Kept with the design, so that each further route is timed incrementally. */
const timers = new WeakMap<TimerInputs, Timer>();
const syntheticTimers = new WeakMap<Nets, { seed: number; timer: Timer }>();

function syntheticTimer(design: GridDesign, seed: number): Timer {
  const { grid, nets } = design;
  const kept = syntheticTimers.get(nets);
  if (kept?.seed === seed) return kept.timer;
  const rc = rcOf(design);
  const mean = (values: ArrayLike<number>): number =>
    Array.from(values).reduce((sum, value) => sum + value / values.length, 0);
  const microns = mean([...rc.columnMicrons, ...rc.rowMicrons]) || 1;
  const ohmsPerTile = microns * mean(rc.ohmsPerMicron);
  const femtofaradsPerTile = microns * mean(rc.femtofaradsPerMicron);
  const { circuit, timerInputs } = syntheticNetlist(grid, nets, { ohmsPerTile, femtofaradsPerTile }, seed);
  const timer = new Timer({ circuit, nets }, timerInputs);
  syntheticTimers.set(nets, { seed, timer });
  return timer;
}

function timerOf(design: GridDesign, settings: Settings): Timer | null {
  const { chip, nets, timerInputs } = design;
  if (settings.timing === 'synthetic') return syntheticTimer(design, Number(settings['netlist-seed']));
  if (!chip || !timerInputs) return null;
  if (!timers.has(timerInputs)) timers.set(timerInputs, new Timer({ circuit: chip.circuit, nets }, timerInputs));
  return timers.get(timerInputs) as Timer;
}

/** For solvers that time their own layers. `design` is as it came, and `problem` is what they solve. */
export function timingSetupOf(
  design: GridDesign,
  settings: Settings,
  problem = design.problem as GridProblem,
): TimingSetup {
  const timer = timerOf(design, settings);
  const setup = { rc: rcOf(design), timer, terminals: timer?.terminals ?? bareTerminals(design.nets) };
  return {
    ...setup,
    wiresOf: (route) => routeWiresOf(design, route, settings, setup.terminals).measure(route),
    slewLimitPs: () => slewLimitOf(design, setup, settings, () => routeOf(problem, problem.inputLayers)),
  };
}

/** Where parasitics come from, and why if that is not as the rules say. */
function sourceOf(asked: WireSource, route: Route | null, role: Role): [source: WireSource, ...warnings: string[]] {
  if (asked === 'spef' && role === 'result')
    return [
      'layers',
      'A SPEF describes only the input, so results, and the input beside them, are timed from their layers.',
    ];
  if (asked === 'layers' && !route) return ['none', 'Without routes, the design is timed without wires.'];
  return [asked];
}

/** Null where there is nothing to time. `route` is null for a design that has none yet. */
export function timeRoute(design: GridDesign, route: Route | null, settings: Settings, role: Role): Timed | null {
  const [source, ...notes] = sourceOf((settings.wires ?? 'layers') as WireSource, route, role);
  if (source === 'layers' && settings.coupling === true) notes.push('Coupling follows a synthetic table.');
  const timer = timerOf(design, settings);
  if (!timer)
    return route && source === 'layers' && settings.timing === 'elmore'
      ? timeWiresAlone(design, route, settings, notes)
      : null;

  const { terminals } = timer;
  const spef = design.timerInputs?.spef;
  const rc = rcOf(design);
  const routed = source === 'layers' && route && routeWiresOf(design, route, settings, terminals).measure(route);
  const wires = routed || (source === 'spef' && spef ? spefWires(spef, terminals) : noWires(terminals));
  timer.time(wires);
  const isGenerated = settings.timing === 'synthetic';
  const analysis = timer.analysis(source, isGenerated || design.synthetic);
  if (isGenerated)
    notes.push(`The netlist is synthetic, and so are all slacks and delays. RC comes from ${rc.source}.`);
  if (source === 'none' && design.timerInputs?.library.hasWireLoads)
    notes.push('The library’s wire-load model is not used: without wires, nets have only the load of their pins.');
  const figures = {
    ...slackFigures(analysis),
    ...(!isGenerated && { slewViolations: countBelowZero(timer.slewSlacks()) }),
    ...(routed &&
      scoreParts(
        routed,
        analysis.endpoints.map(({ slackPs }) => slackPs),
      )),
    ...(source !== 'none' && delayFigures(terminals, wires)),
    ...(routed &&
      segmentFigures(
        routed,
        slewLimitOf(design, { rc, terminals, timer }, settings, () => route),
      )),
  };
  return { figures, analysis, warnings: [...timer.warnings, ...notes] };
}
