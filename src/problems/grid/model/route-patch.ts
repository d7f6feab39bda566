import { IntList } from '../../../core/int-list.ts';
import type { Route } from './grid.ts';
import { RouteBuilder, segmentCount } from './route-builder.ts';

/** New segments for some nets of a route. Neither has sizes. */
export interface RoutePatch {
  /** Rising. */
  nets: Int32Array;
  /** Its net i stands for `nets[i]`. */
  route: Route;
}

/**
 * Says of one list after another, in rising order, whether it has the same items in two arrays. It looks ahead to the next
 * difference, which is far quicker than a loop for each of many short lists.
 */
export class SameLists {
  private shift = 0;
  private agreesUpTo = 0;

  constructor(
    private readonly first: Int32Array,
    private readonly items: Int32Array | Uint8Array,
    private readonly otherFirst: Int32Array,
    private readonly otherItems: Int32Array | Uint8Array,
  ) {}

  has(list: number): boolean {
    const { items, otherItems } = this;
    const start = this.first[list];
    const end = this.first[list + 1];
    const shift = this.otherFirst[list] - start;
    if (this.otherFirst[list + 1] !== end + shift) return false;
    if (shift !== this.shift || this.agreesUpTo < end) {
      let at = start;
      for (
        const last = Math.min(items.length, otherItems.length - shift);
        at < last && items[at] === otherItems[at + shift];
      )
        at++;
      this.shift = shift;
      this.agreesUpTo = at;
    }
    return this.agreesUpTo >= end;
  }
}

/** Null if it would take more than `most` segments, or sizes. */
export function patchBetween(before: Route, after: Route, most: number): RoutePatch | null {
  if (before.sizes || after.sizes) return null;
  const changed = new IntList();
  const [from, to] = (['from', 'to'] as const).map(
    (end) => new SameLists(after.firstSegment, after[end], before.firstSegment, before[end]),
  );
  let segments = 0;
  for (let net = 0; net + 1 < after.firstSegment.length && segments <= most; net++) {
    if (from.has(net) && to.has(net)) continue;
    changed.push(net);
    segments += segmentCount(after, net);
  }
  if (segments > most) return null;
  const nets = changed.toArray();
  const route = new RouteBuilder(nets.length, segments);
  for (let i = 0; i < nets.length; i++) route.copy(after, nets[i], i);
  return { nets, route: route.finish() };
}

/** A new route. What lies between two nets of the patch is copied at once. */
export function patched(before: Route, { nets, route: fresh }: RoutePatch): Route {
  const segments = nets.reduce((sum, net) => sum - segmentCount(before, net), before.from.length + fresh.from.length);
  const [from, to] = [new Int32Array(segments), new Int32Array(segments)];
  const firstSegment = new Int32Array(before.firstSegment.length);
  let done = 0;
  const append = (source: Route, first: number, end: number): void => {
    const [start, stop, at] = [source.firstSegment[first], source.firstSegment[end], firstSegment[done]];
    from.set(source.from.subarray(start, stop), at);
    to.set(source.to.subarray(start, stop), at);
    for (let net = first + 1; net <= end; net++) firstSegment[++done] = source.firstSegment[net] - start + at;
  };
  nets.forEach((net, i) => {
    append(before, done, net);
    append(fresh, i, i + 1);
  });
  append(before, done, firstSegment.length - 1);
  return { firstSegment, from, to };
}
