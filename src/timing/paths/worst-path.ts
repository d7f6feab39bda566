import type { Clock } from '../inputs/constraints.ts';
import type { Arrivals } from './arrivals.ts';
import { AT_PORT, type PathCheck } from './checks.ts';
import { type PathGraph, SEED } from './path-graph.ts';

/** A state and the link into it. */
export type Hop = [state: number, link: number];

/** The end of a path that is known from its check back to some state. */
interface Tail {
  state: number;
  ps: number;
  /** The link that leaves `state`, and where it leads. */
  link: number;
  next: Tail | null;
}

/**
 * Finds a check's worst path. The launching clock is taken late and the capturing clock early, but the part of the
 * clock tree that they share cannot be both, so a path is credited the difference there. The worst path is then not
 * always the latest, and those within the credit of it are searched.
 */
export class WorstPaths {
  constructor(
    private readonly paths: PathGraph,
    private readonly late: Arrivals,
    private readonly early: Arrivals,
    private readonly clocks: Clock[],
  ) {}

  /** The arrival of the worst path, less its credit. */
  creditedArrivalPs(check: PathCheck): number {
    return this.search(check).creditedPs;
  }

  /** From the input port or the register's clock pin. */
  hops(check: PathCheck): Hop[] {
    let { tail } = this.search(check);
    const hops: Hop[] = [];
    for (let state = tail.state; state !== SEED; state = this.isClock(state) ? SEED : this.late.before(state))
      hops.push([state, this.late.link[state]]);
    hops.reverse();
    for (; tail.next; tail = tail.next) hops.push([tail.next.state, tail.link]);
    return hops;
  }

  private isClock(state: number): boolean {
    return this.paths.tags.all[this.paths.tag[state]].isClock;
  }

  /** How much later than early a clock can be at a state. */
  private spread(state: number): number {
    const { propagated, sourceLatency } = this.clocks[this.paths.tags.all[this.paths.tag[state]].clock];
    return propagated ? this.late.ps[state] - this.early.ps[state] : sourceLatency.late - sourceLatency.early;
  }

  /** Gives the credit of a path by the state at which it starts. */
  private credits({ clock, clockState }: PathCheck): (start: number) => number {
    const { vertex, tags, tag } = this.paths;
    const { propagated, sourceLatency } = this.clocks[clock];
    const capturing = new Map<number, number>();
    for (let state = clockState; propagated && state !== SEED; state = this.early.before(state))
      capturing.set(vertex[state] >> 1, state);
    return (start) => {
      for (let state = start; state !== SEED; state = this.late.before(state)) {
        const shared = capturing.get(vertex[state] >> 1);
        if (shared !== undefined && tags.all[tag[shared]].clock === tags.all[tag[state]].clock)
          return Math.max(0, Math.min(this.spread(state), this.spread(shared)));
      }
      return tags.all[tag[start]].clock === clock ? sourceLatency.late - sourceLatency.early : 0;
    };
  }

  /** Walks back, the highest state first, so that each is left once, by its longest tail. */
  private search(check: PathCheck): { creditedPs: number; tail: Tail } {
    const { late } = this;
    const { firstLink, linkFrom } = this.paths;
    const end: Tail = { state: check.state, ps: 0, link: -1, next: null };
    if (check.clockState === AT_PORT || this.spread(check.clockState) <= 0)
      return { creditedPs: late.ps[check.state], tail: end };

    const creditOf = this.credits(check);
    const isStart = (state: number): boolean => this.isClock(state) || late.before(state) === SEED;
    let start = check.state;
    while (!isStart(start)) start = late.before(start);
    let worst = { creditedPs: late.ps[check.state] - creditOf(start), tail: end };
    const frontier = [end];
    for (let tail = frontier.pop(); tail; tail = frontier.pop()) {
      const { state } = tail;
      if (isStart(state)) {
        const creditedPs = late.ps[state] + tail.ps - creditOf(state);
        if (creditedPs > worst.creditedPs) worst = { creditedPs, tail };
        continue;
      }
      for (let link = firstLink[state]; link < firstLink[state + 1]; link++) {
        const [from, ps] = [linkFrom[link], tail.ps + late.linkPs(state, link)];
        if (from === SEED || late.ps[from] + ps <= worst.creditedPs) continue;
        const place = frontier.findLastIndex((other) => other.state <= from);
        const longer = { state: from, ps, link, next: tail };
        if (place < 0 || frontier[place].state < from) frontier.splice(place + 1, 0, longer);
        else if (ps > frontier[place].ps) frontier[place] = longer;
      }
    }
    return worst;
  }
}
