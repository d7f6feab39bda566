import { ORIGIN } from '../../engine/timer/constants.ts';
import { SIGN } from '../inputs/corners.ts';
import type { Arrivals } from './arrivals.ts';
import type { PathCheck } from './checks.ts';
import type { Model } from './model.ts';

/** The end of a path that is known from its check back to some state. */
interface Tail {
  state: number;
  /** With the sign of the side, as are all times here. */
  ps: number;
  /** The link that leaves `state`, and where it leads. */
  link: number;
  next: Tail | null;
}

/**
 * Finds a check's worst path. The launching clock is taken on one side and the capturing clock on the other, but the
 * part of a propagated clock's tree that they share cannot be both early and late, so a path is credited the difference
 * there. The worst path is then not always the one with the worst arrival, and those within the credit are searched.
 */
export class WorstPaths {
  private readonly sign: number;
  /** The way of the capturing clock that was last asked for: its states by `keyOf`. */
  private capturing = { state: ORIGIN, pass: -1, way: new Map<number, number>() };

  constructor(
    private readonly model: Model,
    private readonly data: Arrivals,
    private readonly capture: Arrivals,
  ) {
    this.sign = SIGN[data.side];
  }

  /** The arrival of the worst path, eased by its credit. */
  creditedArrivalPs(check: PathCheck): number {
    return this.mayCredit(check) ? this.sign * this.search(check).creditedPs : this.data.ps[check.state];
  }

  /** From the input port, the register's clock pin, or the source of a clock that is used as data: each state, and the link into it. */
  hops(check: PathCheck): number[] {
    const { data } = this;
    const { linkArc } = this.model.paths;
    let tail = this.mayCredit(check) ? this.search(check).tail : { state: check.state, link: -1, next: null };
    const hops: number[] = [];
    for (let { state, link } = tail; ; state = data.before(state)) {
      const isFirst = this.launches(link) || linkArc[data.link[state]] < 0;
      link = data.link[state];
      hops.push(link, state);
      if (isFirst) break;
    }
    hops.reverse();
    for (; tail.next; tail = tail.next) hops.push(tail.next.state, tail.link);
    return hops;
  }

  private launches(link: number): boolean {
    const arc = link < 0 ? -1 : this.model.paths.linkArc[link];
    return arc >= 0 && this.model.graph.launches[arc] === 1;
  }

  private isPropagated(state: number): boolean {
    const { tags, tag, firstData } = this.model.paths;
    return state !== ORIGIN && state < firstData && !tags.all[tag[state]].latencyPs;
  }

  private mayCredit({ creditState }: PathCheck): boolean {
    return this.isPropagated(creditState) && this.spread(creditState) > 0;
  }

  /** How much later than early a clock can be at a state. */
  private spread(state: number): number {
    return Math.abs(this.data.ps[state] - this.capture.ps[state]);
  }

  /** Two clocks share a pin only if they come from one source. */
  private keyOf(state: number): number {
    const { vertex, tags, tag } = this.model.paths;
    return (tags.all[tag[state]].source as number) * this.model.graph.order.length + (vertex[state] >> 1);
  }

  private wayOf(clockState: number): Map<number, number> {
    const { capture } = this;
    if (this.capturing.state !== clockState || this.capturing.pass !== capture.clockPasses) {
      const way = new Map<number, number>();
      for (let state = clockState; state !== ORIGIN; state = capture.before(state)) way.set(this.keyOf(state), state);
      this.capturing = { state: clockState, pass: capture.clockPasses, way };
    }
    return this.capturing.way;
  }

  /** Of a path that leaves the clocks at `start`. To a port, only one from a register has any. */
  private creditOf({ state, creditState }: PathCheck, start: number): number {
    const { linked, paths } = this.model;
    if (!this.isPropagated(start)) return 0;
    if (linked.isPort(paths.vertex[state] >> 1) && !linked.isRegisterClock(paths.vertex[start] >> 1)) return 0;
    const way = this.wayOf(creditState);
    for (let own = start; own !== ORIGIN; own = this.data.before(own)) {
      const shared = way.get(this.keyOf(own));
      if (shared !== undefined) return Math.min(this.spread(own), this.spread(shared));
    }
    return 0;
  }

  /** Walks back, the highest state first, so that each is left once, by its worst tail. */
  private search(check: PathCheck): { creditedPs: number; tail: Tail } {
    const { data, sign } = this;
    const { firstLink, linkFrom, linkArc, firstData } = this.model.paths;
    const isStart = (state: number): boolean => state < firstData || linkArc[data.link[state]] < 0;
    const creditOf = (start: number): number =>
      this.creditOf(check, start < firstData ? start : linkFrom[firstLink[start]]);
    const end: Tail = { state: check.state, ps: 0, link: -1, next: null };
    let start = check.state;
    while (!isStart(start)) start = data.before(start);
    let worst = { creditedPs: sign * data.ps[check.state] - creditOf(start), tail: end };
    const frontier = [end];
    for (let tail = frontier.pop(); tail; tail = frontier.pop()) {
      const { state } = tail;
      if (isStart(state)) {
        const creditedPs = sign * data.ps[state] + tail.ps - creditOf(state);
        if (creditedPs > worst.creditedPs) worst = { creditedPs, tail };
        continue;
      }
      for (let link = firstLink[state]; link < firstLink[state + 1]; link++) {
        const from = linkFrom[link];
        const ps = tail.ps + sign * data.linkPs(state, link);
        if (sign * data.ps[from] + ps <= worst.creditedPs) continue;
        const place = frontier.findLastIndex((other) => other.state <= from);
        const longer = { state: from, ps, link, next: tail };
        if (place < 0 || frontier[place].state < from) frontier.splice(place + 1, 0, longer);
        else if (ps > frontier[place].ps) frontier[place] = longer;
      }
    }
    return worst;
  }
}
