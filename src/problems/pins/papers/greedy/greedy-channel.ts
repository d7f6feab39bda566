import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import type { SettingSpecs, ValuesOf } from '../../../../core/settings.ts';
import type { PinProblem } from '../../../wires/model/layout.ts';
import { type Attempt, accept, channelsOnly } from '../attempt.ts';
import { channelDensity } from '../channel.ts';
import { RouteTrace } from '../route-trace.ts';
import { compareWirings } from '../wiring.ts';
import { pseudocode, recordSweep, type Swept } from './steps.ts';
import { Sweep, type SweepSettings } from './sweep.ts';

export const greedyOptions = {
  'initial-tracks': {
    type: 'integer',
    min: 0,
    max: 10_000,
    default: null,
    label: 'Initial tracks',
    help: 'The width with which the sweep starts; by default, a few near the density are tried.',
  },
  'min-jog': {
    type: 'integer',
    min: 1,
    max: 10_000,
    default: null,
    label: 'Shortest jog',
    help: 'The fewest tracks by which a net is moved; more saves vias. By default, several values are tried.',
  },
  'steady-columns': {
    type: 'integer',
    min: 0,
    max: 10_000,
    default: null,
    label: 'Steady columns',
    help: 'A net keeps its track if it has pins on both sides within this many columns. By default, several values are tried.',
  },
} as const satisfies SettingSpecs;

type GreedyOptions = ValuesOf<typeof greedyOptions>;

/** Columns times tracks over all sweeps: a large channel gets fewer of them. */
const MAX_SWEPT_AREA = 1_000_000;

/** Every combination of the values to try, the most promising first. */
function settingsToTry(channel: PinProblem, options: GreedyOptions): SweepSettings[] {
  const density = channelDensity(channel);
  const tried = (given: number | null, values: number[]): number[] => (given === null ? [...new Set(values)] : [given]);
  const widths = tried(options['initial-tracks'], [density, density + 1, Math.max(0, density - 1), density + 2]);
  const jogs = tried(options['min-jog'], [Math.max(1, density >> 2), 1, 2, 3, 4, 6]);
  return tried(options['steady-columns'], [10, 5, 2, 20]).flatMap((steadyColumns) =>
    widths.flatMap((initialTracks) => jogs.map((minJog) => ({ initialTracks, minJog, steadyColumns }))),
  );
}

function finished({ tracks, settings }: Sweep): Swept {
  return { settings, wiring: tracks.finish(), jogs: tracks.jogs, columns: tracks.column };
}

export async function routeGreedily(channel: PinProblem, options: GreedyOptions, run: Run): Promise<Attempt> {
  const settings = settingsToTry(channel, options);
  let area = 0;
  /** Gives up a sweep as soon as it holds more tracks than `limit`. */
  const sweepWith = (chosen: SweepSettings, limit: number): Sweep => {
    const sweep = new Sweep(channel, chosen);
    for (; !sweep.done && sweep.tracks.heldCount <= limit; area += sweep.tracks.width) sweep.routeColumn();
    return sweep;
  };
  // An unfinished sweep gives no routing, so the first one ignores Stop.
  let best = finished(sweepWith(settings[0], Infinity));
  let tried = 1;
  for (; tried < settings.length && area < MAX_SWEPT_AREA && !(await run.shouldStop()); tried++) {
    run.progress({ phase: 'Sweeping', fraction: Math.max(tried / settings.length, area / MAX_SWEPT_AREA) });
    const sweep = sweepWith(settings[tried], best.wiring.tracks);
    const swept = sweep.done ? finished(sweep) : best;
    if (compareWirings(swept.wiring, best.wiring, channel.top.length) < 0) best = swept;
  }
  const trace = new RouteTrace(run);
  if (trace.open) recordSweep(trace, channel, best, tried);
  return { wiring: best.wiring, trace };
}

export const greedyChannel = defineAlgorithm({
  id: 'greedy-channel',
  kind: 'pins',
  name: 'Greedy channel router',
  summary: 'Wires a channel column by column, letting a net hold several tracks until a jog can join them.',
  citation: 'Rivest and Fiduccia, “A greedy channel router”, 1982',
  needs: ['a channel'],
  guarantee: 'Connects every net, even under cyclic constraints, if need be in columns past the right end.',
  movesWires: true,
  options: greedyOptions,
  pseudocode,
  refusal: channelsOnly,
  solve: async (problem, options, run) => accept(problem, await routeGreedily(problem, options, run)),
});
