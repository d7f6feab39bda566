import { IntList } from '../../../core/int-list.ts';
import type { Route } from './grid.ts';
import { hasSameSegments, RouteBuilder, segmentCount } from './route-builder.ts';

/** New segments for some nets of a route. Neither has sizes. */
export interface RoutePatch {
  /** Rising. */
  nets: Int32Array;
  /** Its net i stands for `nets[i]`. */
  route: Route;
}

/** Null if it would take more than `most` segments, or sizes. */
export function patchBetween(before: Route, after: Route, most: number): RoutePatch | null {
  if (before.sizes || after.sizes) return null;
  const changed = new IntList();
  let segments = 0;
  for (let net = 0; net + 1 < after.firstSegment.length && segments <= most; net++) {
    if (hasSameSegments(before, after, net)) continue;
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
