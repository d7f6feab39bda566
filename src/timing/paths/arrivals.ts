import { type Delays, LATE, type Side } from '../delays.ts';
import type { TimingGraph } from '../graph/timing-graph.ts';
import type { Constraints, DelayFactors } from '../inputs/constraints.ts';
import { type PathGraph, SEED } from './path-graph.ts';

const INSTANT: DelayFactors = { cell: 0, wire: 0 };

/** When the signal of each state arrives on one side, counted from its clock's edge. */
export class Arrivals {
  readonly ps: Float64Array;
  /** Per state, the link that set its time. */
  readonly link: Int32Array;
  /** Per tag. */
  private readonly factors: DelayFactors[];

  constructor(
    private readonly side: Side,
    private readonly graph: TimingGraph,
    private readonly paths: PathGraph,
    readonly delays: Delays,
    { clocks, derates }: Constraints,
  ) {
    this.ps = new Float64Array(paths.tag.length);
    this.link = new Int32Array(paths.tag.length);
    this.factors = paths.tags.all.map(({ isClock, clock }) => {
      if (isClock && !clocks[clock].propagated) return INSTANT;
      // Early data matter only where they generate a clock.
      return side !== LATE ? derates.earlyClock : isClock ? derates.lateClock : derates.data;
    });
  }

  /** The derated delay of a link into a state; for a seed, its time. */
  linkPs(state: number, link: number): number {
    const { linkFrom, linkArc, seeds, tag } = this.paths;
    const arc = linkArc[link];
    if (linkFrom[link] === SEED) return this.side === LATE ? seeds[arc].late : seeds[arc].early;
    const factors = this.factors[tag[state]];
    return this.delays.arcPs[arc] * (this.graph.cellArcs[arc] === null ? factors.wire : factors.cell);
  }

  /** The state that set this one's time, or SEED. */
  before(state: number): number {
    return this.paths.linkFrom[this.link[state]];
  }

  /** Times a vertex from those before it. Returns whether its slew or an arrival changed. */
  update(vertex: number): boolean {
    const { side, ps } = this;
    const { firstState, endState, firstLink, linkFrom } = this.paths;
    let changed = this.delays.update(vertex);
    for (let state = firstState[vertex]; state < endState[vertex]; state++) {
      let time = -side * Infinity;
      for (let link = firstLink[state]; link < firstLink[state + 1]; link++) {
        const arrival = (linkFrom[link] === SEED ? 0 : ps[linkFrom[link]]) + this.linkPs(state, link);
        if (side * arrival <= side * time) continue;
        time = arrival;
        this.link[state] = link;
      }
      changed ||= ps[state] !== time;
      ps[state] = time;
    }
    return changed;
  }
}
