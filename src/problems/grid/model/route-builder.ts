import { IntList } from '../../../core/int-list.ts';
import type { Route } from './grid.ts';

/** A list that fills less of its room than this is copied to its own size. */
const WORTH_A_COPY = 0.75;

/** Collects segments in any order of nets. */
export class RouteBuilder {
  /** Each stretch of segments of one net: the net, then its first segment. */
  private readonly stretches = new IntList();
  private lastNet = -1;
  private readonly from: IntList;
  private readonly to: IntList;
  /** The segments that are not of the default size, each followed by its size. */
  private readonly sized = new IntList();

  constructor(
    private readonly netCount: number,
    expectedSegments?: number,
  ) {
    this.from = new IntList(expectedSegments);
    this.to = new IntList(expectedSegments);
  }

  /** Adds a straight wire or a via stack between two different points. */
  add(net: number, point: number, otherPoint: number, size = 0): void {
    if (size !== 0) {
      this.sized.push(this.from.length);
      this.sized.push(size);
    }
    if (net !== this.lastNet) {
      this.lastNet = net;
      this.stretches.push(net);
      this.stretches.push(this.from.length);
    }
    this.from.push(Math.min(point, otherPoint));
    this.to.push(Math.max(point, otherPoint));
  }

  /** Adds the segments that `net` has in another route, as those of `own`. */
  copy(route: Route, net: number, own = net): void {
    const { from, to, sizes } = route;
    const end = route.firstSegment[net + 1];
    let i = route.firstSegment[net];
    for (; i < end && (sizes !== undefined || own !== this.lastNet); i++) this.add(own, from[i], to[i], sizes?.[i]);
    const shift = this.from.extend(end - i) - i;
    this.to.extend(end - i);
    for (const ownFrom = this.from.items, ownTo = this.to.items; i < end; i++) {
      ownFrom[shift + i] = from[i];
      ownTo[shift + i] = to[i];
    }
  }

  finish(): Route {
    const { sized } = this;
    const fitted = (list: IntList): Int32Array =>
      list.length > WORTH_A_COPY * list.items.length ? list.view() : list.toArray();
    const sizes = new Uint8Array(sized.length > 0 ? this.from.length : 0);
    for (let pair = 0; pair < sized.length; pair += 2) sizes[sized.items[pair]] = sized.items[pair + 1];
    const segments = { from: fitted(this.from), to: fitted(this.to), ...(sized.length > 0 && { sizes }) };
    return groupByNet(this.netCount, this.stretches.view(), segments);
  }
}

/** `stretches` has, for each stretch of segments of one net, the net and then its first segment. */
export function groupByNet(
  netCount: number,
  stretches: Int32Array,
  { from, to, sizes }: Omit<Route, 'firstSegment'>,
): Route {
  const endOf = (i: number): number => (i + 2 < stretches.length ? stretches[i + 3] : from.length);
  const firstSegment = new Int32Array(netCount + 1);
  let isInOrder = true;
  for (let i = 0; i < stretches.length; i += 2) {
    firstSegment[stretches[i] + 1] += endOf(i) - stretches[i + 1];
    if (i > 0 && stretches[i] < stretches[i - 2]) isInOrder = false;
  }
  for (let net = 0; net < netCount; net++) firstSegment[net + 1] += firstSegment[net];
  const byNet = <Values extends Int32Array | Uint8Array>(values: Values): Values => {
    if (isInOrder) return values;
    const sorted = values.slice() as Values;
    const next = firstSegment.slice();
    for (let i = 0; i < stretches.length; i += 2)
      for (let at = stretches[i + 1], end = endOf(i); at < end; at++) sorted[next[stretches[i]]++] = values[at];
    return sorted;
  };
  return { firstSegment, from: byNet(from), to: byNet(to), ...(sizes && { sizes: byNet(sizes) }) };
}

/** Whether two routes list the same segments for a net, in the same order. */
export function hasSameSegments(route: Route, other: Route, net: number): boolean {
  if (segmentCount(route, net) !== segmentCount(other, net)) return false;
  for (let i = route.firstSegment[net], k = other.firstSegment[net]; i < route.firstSegment[net + 1]; i++, k++) {
    if (route.from[i] !== other.from[k] || route.to[i] !== other.to[k] || route.sizes?.[i] !== other.sizes?.[k])
      return false;
  }
  return true;
}

export function segmentCount(route: Route, net: number): number {
  return route.firstSegment[net + 1] - route.firstSegment[net];
}
