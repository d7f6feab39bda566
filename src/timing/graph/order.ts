import { listAt, listSize } from '../../core/lists.ts';
import type { Lists } from '../../problems/wires/model/problem.ts';
import type { ArcKinds } from './arc-kinds.ts';
import type { Connections } from './connections.ts';

export interface Ordered {
  /** Every pin, after all that lead to it. */
  order: Int32Array;
  /** Per connection: 1 if it was cut to break a loop. */
  isCut: Uint8Array;
  /** For each loop, a connection that was cut. */
  cuts: number[];
}

/** Kahn's algorithm. Where it sticks, a loop is found and cut within a cell. */
export function orderPins(
  connections: Connections,
  fanIn: Lists,
  fanOut: Lists,
  isClock: Uint8Array,
  { arcs }: ArcKinds,
): Ordered {
  const { from, to, kind } = connections;
  const pins = isClock.length;
  const waiting = new Int32Array(pins);
  for (let pin = 0; pin < pins; pin++) waiting[pin] = listSize(fanIn, pin);
  const ordered: Ordered = { order: new Int32Array(pins), isCut: new Uint8Array(from.length), cuts: [] };
  const { order, isCut } = ordered;
  const into = (pin: number): Int32Array => listAt(fanIn, pin);
  let count = 0;
  let done = 0;

  const loopBehind = (start: number): number[] => {
    const walked: number[] = [];
    const placeOf = new Map<number, number>();
    let pin = start;
    while (!placeOf.has(pin)) {
      placeOf.set(pin, walked.length);
      const connection = into(pin).find((i) => !isCut[i] && waiting[from[i]] > 0) as number;
      walked.push(connection);
      pin = from[connection];
    }
    return walked.slice(placeOf.get(pin));
  };
  /** Best the enable of a clock gate, and else where signals enter the loop, so that they still pass all of it. */
  const merit = (i: number): number => {
    const arc = arcs[kind[i]];
    if (arc === null) return 0;
    if (!arc.delay.some(Boolean)) return 5;
    if (arc.launches) return 1;
    if (isClock[to[i]] && !isClock[from[i]]) return 4;
    return into(to[i]).some((other) => waiting[from[other]] === 0) ? 3 : 2;
  };
  const cutLoopBehind = (pin: number): void => {
    const cut = loopBehind(pin).reduce((best, i) => (merit(i) > merit(best) ? i : best));
    ordered.cuts.push(cut);
    for (const i of into(to[cut])) {
      if (from[i] !== from[cut]) continue;
      isCut[i] = 1;
      if (--waiting[to[i]] === 0) order[count++] = to[i];
    }
  };

  // A pin that is ready waits for the scan to reach it, so that the order follows the pins' own as far as it can.
  const drain = (scanned: number): void => {
    for (; done < count; done++) {
      for (let k = fanOut.first[order[done]]; k < fanOut.first[order[done] + 1]; k++) {
        const i = fanOut.items[k];
        if (!isCut[i] && --waiting[to[i]] === 0 && to[i] <= scanned) order[count++] = to[i];
      }
    }
  };
  for (let pin = 0; pin < pins; pin++) {
    if (waiting[pin] === 0) order[count++] = pin;
    drain(pin);
  }
  for (let stuck = 0; count < pins; drain(pins)) {
    while (waiting[stuck] === 0) stuck++;
    cutLoopBehind(stuck);
  }
  return ordered;
}
