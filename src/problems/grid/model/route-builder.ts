import { IntList } from '../../../core/int-list.ts';
import type { Route } from './grid.ts';

/** Collects segments in any order of nets. */
export class RouteBuilder {
  private readonly net: IntList;
  private readonly from: IntList;
  private readonly to: IntList;
  /** The segments that are not of the default size, each followed by its size. */
  private readonly sized = new IntList();

  constructor(
    private readonly netCount: number,
    expectedSegments?: number,
  ) {
    this.net = new IntList(expectedSegments);
    this.from = new IntList(expectedSegments);
    this.to = new IntList(expectedSegments);
  }

  /** Adds a straight wire or a via stack between two different points. */
  add(net: number, point: number, otherPoint: number, size = 0): void {
    if (size !== 0) {
      this.sized.push(this.net.length);
      this.sized.push(size);
    }
    this.net.push(net);
    this.from.push(Math.min(point, otherPoint));
    this.to.push(Math.max(point, otherPoint));
  }

  /** Adds the segments that `net` has in another route. */
  copy(route: Route, net: number): void {
    for (let i = route.firstSegment[net]; i < route.firstSegment[net + 1]; i++)
      this.add(net, route.from[i], route.to[i], route.sizes?.[i]);
  }

  finish(): Route {
    const { length, items: netOf } = this.net;
    const firstSegment = new Int32Array(this.netCount + 1);
    for (let i = 0; i < length; i++) firstSegment[netOf[i] + 1]++;
    for (let net = 0; net < this.netCount; net++) firstSegment[net + 1] += firstSegment[net];
    const next = firstSegment.slice();
    const from = new Int32Array(length);
    const to = new Int32Array(length);
    const { sized } = this;
    const sizes = sized.length > 0 ? new Uint8Array(length) : null;
    for (let i = 0, pair = 0; i < length; i++) {
      const segment = next[netOf[i]]++;
      from[segment] = this.from.items[i];
      to[segment] = this.to.items[i];
      if (!sizes || pair === sized.length || sized.items[pair] !== i) continue;
      sizes[segment] = sized.items[pair + 1];
      pair += 2;
    }
    return { firstSegment, from, to, ...(sizes && { sizes }) };
  }
}

export function segmentCount(route: Route, net: number): number {
  return route.firstSegment[net + 1] - route.firstSegment[net];
}
