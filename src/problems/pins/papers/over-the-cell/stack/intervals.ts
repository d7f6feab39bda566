/** The tracks of the trunks in one cell row, when terminals may lie anywhere in it. */

import { entryOf } from '../../../../../core/groups.ts';
import { sumOf } from '../../../../../core/numbers.ts';
import { findCycle } from '../../constraint-chains.ts';
import type { Trunk } from '../../trunks.ts';

export interface RowPin {
  net: number;
  column: number;
  track: number;
}

/** The trunk of a net in a row. */
export interface RowInterval extends Trunk {
  above: RowInterval[];
  below: RowInterval[];
  pins: RowPin[];
  /** The tracks between which its stubs reach no other pin. */
  floor: number;
  ceiling: number;
  /** From 1, upward; 0 if it has none. */
  track: number;
}

/** Spans the pins and links of each net. `pins` go by column, and within one upward. */
export function formIntervals(pins: RowPin[], links: { net: number; column: number }[]): RowInterval[] {
  const ofNet = new Map<number, RowInterval>();
  for (const { net, column } of [...pins, ...links]) {
    const own = entryOf(ofNet, net, () => ({
      net,
      left: column,
      right: column,
      above: [],
      below: [],
      pins: [],
      floor: 1,
      ceiling: Infinity,
      track: 0,
    }));
    [own.left, own.right] = [Math.min(own.left, column), Math.max(own.right, column)];
  }
  for (const [i, pin] of pins.entries()) {
    const [upper, under] = [ofNet.get(pin.net) as RowInterval, pins[i - 1]];
    upper.pins.push(pin);
    if (under?.column !== pin.column) continue;
    const lower = ofNet.get(under.net) as RowInterval;
    upper.floor = Math.max(upper.floor, under.track + 1);
    lower.ceiling = Math.min(lower.ceiling, pin.track - 1);
    if (upper.left === upper.right || lower.left === lower.right) continue;
    upper.below.push(lower);
    lower.above.push(upper);
  }
  return [...ofNet.values()].filter(({ left, right }) => left < right);
}

const overlap = (a: Trunk, b: Trunk): boolean => a.left <= b.right && b.left <= a.right;

/** Left edge, from the bottom; intervals under a ceiling go first. One of each cycle, and any that misses its ceiling, gets no track. */
export function assignTracks(intervals: RowInterval[]): void {
  const lost = new Set<RowInterval>();
  for (let cycle = findCycle(intervals); cycle; cycle = findCycle(intervals)) {
    const dropped = cycle[0] as RowInterval;
    lost.add(dropped);
    for (const lower of dropped.below) lower.above = lower.above.filter((own) => own !== dropped);
    dropped.below = [];
  }
  let waiting = intervals.filter((own) => !lost.has(own)).sort((a, b) => a.ceiling - b.ceiling || a.left - b.left);
  for (let track = 1; waiting.length > 0; track++) {
    const isTaken: boolean[] = [];
    for (const own of waiting) {
      if (track > own.ceiling) lost.add(own);
      const isReady = own.below.every((lower) => lost.has(lower) || (lower.track > 0 && lower.track < track));
      if (lost.has(own) || track < own.floor || !isReady || isTaken.slice(own.left, own.right + 1).includes(true))
        continue;
      own.track = track;
      for (let column = own.left; column <= own.right; column++) isTaken[column] = true;
    }
    waiting = waiting.filter((own) => own.track === 0 && !lost.has(own));
  }
}

/** In the order given, moves each trunk to the free track that is nearest to its pins. Returns how many moved. */
export function settleTrunks(intervals: RowInterval[], tracks: number): number {
  const onTrack = new Map<number, Set<RowInterval>>();
  const trunksOn = (track: number): Set<RowInterval> => entryOf(onTrack, track, () => new Set());
  const laid = intervals.filter(({ track }) => track > 0);
  for (const own of laid) trunksOn(own.track).add(own);
  let moved = 0;
  for (const own of laid) {
    const mean = sumOf(own.pins.map(({ track }) => track)) / own.pins.length;
    const lowest = Math.max(own.floor, ...own.below.map(({ track }) => track + 1));
    const highest = Math.min(
      own.ceiling,
      Math.max(tracks, own.track),
      ...own.above.map(({ track }) => (track || Infinity) - 1),
    );
    const start = own.track;
    trunksOn(start).delete(own);
    for (let track = lowest; track <= highest; track++) {
      if (
        Math.abs(track - mean) < Math.abs(own.track - mean) &&
        ![...trunksOn(track)].some((other) => overlap(own, other))
      )
        own.track = track;
    }
    trunksOn(own.track).add(own);
    moved += Number(own.track !== start);
  }
  return moved;
}
