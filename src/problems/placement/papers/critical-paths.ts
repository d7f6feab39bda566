import type { SettingSpecs } from '../../../core/settings.ts';
import type { Highlight } from '../../../core/steps.ts';
import { isLaunch } from '../../../timing/graph/timing-graph.ts';
import type { Placer } from './placer.ts';
import type { Standing } from './rounds.ts';
import { tenths } from './trace.ts';

/** The contest's weight of late violations against early ones. */
export const LATE_WEIGHT = 5;

export const pathOptions = {
  paths: {
    type: 'integer',
    min: 1,
    max: 1_000_000,
    default: 200,
    label: 'Paths ρ',
    help: 'The worst failing endpoints whose paths are walked in a round.',
  },
} as const satisfies SettingSpecs;

export interface CriticalPaths {
  endpoints: number;
  /** The drivers' pins on the paths, each once, from the worst endpoint back. */
  drivers: number[];
  /** Per pin. */
  slacks: Float64Array;
}

/** Walks back from the `count` worst failing endpoints, always to the input of least slack. Gives the kernel the slacks. */
export function criticalPaths({ timer, kernel }: Placer, count: number): CriticalPaths {
  const { firstArc, arcFrom, traits } = timer.graph;
  const [slacks, atEnds] = [timer.pinSlacks(), timer.endpointSlacks()];
  const failing = [...atEnds.keys()]
    .filter((end) => atEnds[end] < 0)
    .sort((a, b) => atEnds[a] - atEnds[b])
    .slice(0, count);
  const { driver, netOf, pinSlack } = kernel.arrays;
  pinSlack.set(slacks);
  const worstBefore = (pin: number): number => {
    let worst = -1;
    for (let arc = firstArc[2 * pin]; arc < firstArc[2 * pin + 2]; arc++)
      if (!isLaunch(traits[arc]) && slacks[arcFrom[arc] >> 1] < (worst < 0 ? 0 : slacks[worst]))
        worst = arcFrom[arc] >> 1;
    return worst;
  };
  const seen = new Set<number>();
  for (const end of failing)
    for (let pin = timer.endpointPins[end]; pin >= 0 && !seen.has(pin); pin = worstBefore(pin)) seen.add(pin);
  return { endpoints: failing.length, drivers: [...seen].filter((pin) => driver[netOf[pin]] === pin), slacks };
}

/** The sinks of a driver's net that have slack to spare. */
export function slackSinks({ kernel }: Placer, { slacks }: CriticalPaths, driver: number): number[] {
  const { firstPin, netOf } = kernel.arrays;
  const sinks: number[] = [];
  for (let pin = firstPin[netOf[driver]]; pin < firstPin[netOf[driver] + 1]; pin++)
    if (slacks[pin] > 0) sinks.push(pin);
  return sinks;
}

export function litPaths({ kernel }: Placer, { drivers }: CriticalPaths): Highlight {
  return { tone: 'bad', nets: drivers.map((pin) => kernel.arrays.netOf[pin]), label: 'nets of the worst paths' };
}

/** Judges a round by late and early TNS as the contest weighs them. One with more late TNS than the first is never kept. */
export function timingJudge(placer: Placer): () => Standing {
  let first: number | undefined;
  return () => {
    placer.time();
    const [late, early] = [placer.tns(), placer.tns('hold')];
    first ??= late;
    return {
      cost: late < first ? Infinity : -(LATE_WEIGHT * late + early),
      text: `late TNS is ${tenths(late)} ps${early < 0 ? ` and early TNS ${tenths(early)} ps` : ''}`,
      name: 'TNS',
      value: late,
    };
  };
}
