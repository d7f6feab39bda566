// The ways in which the papers sum up the delays of a design's nets. All are in ps.

import { sumOf } from '../../core/numbers.ts';
import type { Terminals, WireDelays } from './wire-delays.ts';

/** A sink's slew may be this many times the input's mean segment delay per net (Liu, Yu, Chowdhury and Pan, 2018). */
const SLEW_LIMIT_IN_MEAN_DELAYS = 5;

export const largestOf = (values: Float64Array): number => values.reduce((most, value) => Math.max(most, value), 0);

/** How many nets a percentage of them is: rounded up, so never none. */
export function netsInPercent(nets: number, percent: number): number {
  return Math.min(nets, Math.ceil((nets * percent) / 100));
}

/** For each percentage, the mean of that many of the largest values. */
export function meansOfWorst(values: Float64Array, percents: number[]): number[] {
  const sorted = values.slice().sort();
  return percents.map((percent) => {
    const count = netsInPercent(sorted.length, percent);
    return sumOf(sorted.subarray(sorted.length - count)) / Math.max(1, count);
  });
}

/** Per net, the Elmore delay of its slowest sink. */
export function worstSinkDelays({ firstPin }: Pick<Terminals, 'firstPin'>, { sinkPs }: WireDelays): Float64Array {
  const delays = new Float64Array(firstPin.length - 1);
  for (let net = 0; net < delays.length; net++)
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) delays[net] = Math.max(delays[net], sinkPs[pin]);
  return delays;
}

export function defaultSlewLimit({ segmentPs }: WireDelays): number {
  return (SLEW_LIMIT_IN_MEAN_DELAYS * sumOf(segmentPs)) / Math.max(1, segmentPs.length);
}

export function slewViolations({ sinkSlewPs }: WireDelays, limitPs: number): number {
  return sinkSlewPs.reduce((count, slew) => count + Number(slew > limitPs), 0);
}
