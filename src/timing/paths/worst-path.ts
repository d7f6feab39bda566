import { entryOf } from '../../core/groups.ts';
import { lazy } from '../../core/lazy.ts';
import { ORIGIN } from '../../engine/timer/constants.ts';
import { isLaunch } from '../graph/timing-graph.ts';
import { SIGN } from '../inputs/corners.ts';
import type { Arrivals } from './arrivals.ts';
import type { PathCheck } from './checks.ts';
import type { Model } from './model.ts';

/** The end of a path that is known from its check back to some state. */
export interface Tail {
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
  /** Per state of a clock: a number for its pin and source. Two clocks share a pin only if they come from one source. */
  private readonly keys: () => Int32Array;
  /** The capturing clock that was last asked for, and a count of those. Per key: its state there, and that count. */
  private readonly capturing = { state: ORIGIN, pass: -1, count: 0 };
  private readonly way: Int32Array;

  constructor(
    private readonly model: Model,
    private readonly data: Arrivals,
    private readonly capture: Arrivals,
  ) {
    const { vertex, tags, tag, firstData } = model.paths;
    this.sign = SIGN[data.side];
    this.way = new Int32Array(2 * firstData);
    this.keys = lazy(() => {
      const numbers = new Map<number, number>();
      return vertex.slice(0, firstData).map((own, state) => {
        const key = (tags.all[tag[state]].source as number) * model.graph.order.length + (own >> 1);
        return entryOf(numbers, key, () => numbers.size);
      });
    });
  }

  /** The arrival of the worst path, eased by its credit. */
  creditedArrivalPs(check: PathCheck): number {
    return this.mayCredit(check) ? this.sign * this.search(check).creditedPs : this.data.ps[check.state];
  }

  /** The worst path leads to the worst arrival at the start of this tail. */
  tailOf(check: PathCheck): Tail {
    return this.mayCredit(check) ? this.search(check).tail : { state: check.state, ps: 0, link: -1, next: null };
  }

  launches(link: number): boolean {
    const arc = link < 0 ? -1 : this.model.paths.linkArc[link];
    return arc >= 0 && isLaunch(this.model.graph.traits[arc]);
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

  /** Returns the count that marks it in `way`. */
  private markWay(clockState: number, keys: Int32Array): number {
    const { capture, capturing, way } = this;
    if (capturing.state === clockState && capturing.pass === capture.clockPasses) return capturing.count;
    capturing.state = clockState;
    capturing.pass = capture.clockPasses;
    capturing.count++;
    for (let state = clockState; state !== ORIGIN; state = capture.before(state)) {
      way[2 * keys[state]] = state;
      way[2 * keys[state] + 1] = capturing.count;
    }
    return capturing.count;
  }

  /** Of a path that leaves the clocks at `start`. To a port, only one from a register has any. */
  private creditOf({ state, creditState }: PathCheck, start: number): number {
    const { linked, paths } = this.model;
    if (!this.isPropagated(start)) return 0;
    if (linked.isPort(paths.vertex[state] >> 1) && !linked.isRegisterClock(paths.vertex[start] >> 1)) return 0;
    const keys = this.keys();
    const count = this.markWay(creditState, keys);
    for (let own = start; own !== ORIGIN; own = this.data.before(own)) {
      if (this.way[2 * keys[own] + 1] === count)
        return Math.min(this.spread(own), this.spread(this.way[2 * keys[own]]));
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
