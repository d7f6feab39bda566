import { Delays } from '../delays.ts';
import { SIGN, type Side } from '../inputs/corners.ts';
import type { WireDelays } from '../wires/wire-delays.ts';
import { arcDerates } from './derates.ts';
import type { Model } from './model.ts';
import { ORIGIN } from './states.ts';

/** When the signal of each state arrives on one side, counted from its clock's edge. It times only what is asked for. */
export class Arrivals {
  readonly delays: Delays;
  readonly ps: Float64Array;
  /** Per state, the link that set its time. */
  readonly link: Int32Array;
  /** Per pin: 1 if its wires, or a slew before it, changed since its delays were found. */
  readonly isStale: Uint8Array;
  /** Per pin: 1 if its data were timed anew. The reader clears it. */
  readonly isRetimed: Uint8Array;
  /** How often the clocks were timed. */
  clockPasses = 0;
  /** Per pin: 1 if its data are to be timed anew. */
  private readonly isDue: Uint8Array;
  private readonly sign: number;
  private readonly offsetPs: Float64Array;
  private readonly clockDerates: Float64Array | null;
  private readonly dataDerates: Float64Array | null;

  /** A change at a pin in `isClock` has all clocks timed anew. */
  constructor(
    readonly side: Side,
    private readonly model: Model,
    wires: WireDelays,
    private readonly isClock: Uint8Array,
  ) {
    const { linked, graph, paths, constraints } = model;
    this.delays = new Delays(side, linked, graph, model, wires);
    this.ps = new Float64Array(paths.tag.length);
    this.link = paths.firstLink.slice(0, -1);
    this.isStale = new Uint8Array(graph.order.length).fill(1);
    this.isDue = new Uint8Array(graph.order.length);
    this.isRetimed = new Uint8Array(graph.order.length);
    this.sign = SIGN[side];
    this.offsetPs = new Float64Array(paths.offsets.map((offset) => offset[side]));
    this.clockDerates = arcDerates(linked, graph, constraints, 'clock', side);
    this.dataDerates = arcDerates(linked, graph, constraints, 'data', side);
  }

  /** The derated delay of a link into a state. */
  linkPs(state: number, link: number): number {
    const { linkArc, firstData } = this.model.paths;
    const arc = linkArc[link];
    if (arc < 0) return this.offsetPs[~arc];
    const derates = state < firstData ? this.clockDerates : this.dataDerates;
    return derates === null ? this.delays.arcPs[arc] : this.delays.arcPs[arc] * derates[arc];
  }

  /** The state that set this one's time, or ORIGIN. */
  before(state: number): number {
    return this.model.paths.linkFrom[this.link[state]];
  }

  /** Finds the delays at these pins, which hold all that lead to them, and then times the clocks. */
  timeClocks(order: Int32Array): void {
    const { isStale, isDue, delays } = this;
    const { firstData, launchPins } = this.model.paths;
    let areClocksDue = this.clockPasses === 0;
    for (let place = 0; place < order.length; place++) {
      const pin = order[place];
      if (!isStale[pin]) continue;
      const rises = delays.update(2 * pin);
      if (delays.update(2 * pin + 1) || rises) this.markAfter(pin, isStale);
      isStale[pin] = 0;
      isDue[pin] = 1;
      if (this.isClock[pin]) areClocksDue = true;
    }
    if (!areClocksDue) return;
    this.update(0, firstData, this.clockDerates);
    for (const pin of launchPins) isDue[pin] = 1;
    this.clockPasses++;
  }

  /** Times all delays, clocks and data. Returns the number of pins timed. */
  timeAll(): number {
    const { isDue, isRetimed } = this;
    const { order } = this.model.graph;
    const { firstState, endState, clocks } = this.model.paths;
    // Under a propagated clock, a path that is not the latest can be the worst, so no change is known to die out.
    const followsAll = clocks.timedPins.size > 0;
    this.timeClocks(order);
    let timed = 0;
    for (let place = 0; place < order.length; place++) {
      const pin = order[place];
      if (!isDue[pin]) continue;
      if (this.update(firstState[2 * pin], endState[2 * pin + 1], this.dataDerates) || followsAll)
        this.markAfter(pin, isDue);
      isDue[pin] = 0;
      isRetimed[pin] = 1;
      timed++;
    }
    return timed;
  }

  private markAfter(pin: number, marks: Uint8Array): void {
    const { first, items } = this.model.graph.fanOut;
    for (let k = first[pin]; k < first[pin + 1]; k++) marks[items[k]] = 1;
  }

  /** Times states from those before them. Returns whether any changed. */
  private update(first: number, end: number, derates: Float64Array | null): boolean {
    const { sign, ps, link: chosen, offsetPs } = this;
    const { arcPs } = this.delays;
    const { firstLink, linkFrom, linkArc } = this.model.paths;
    let changed = false;
    for (let state = first; state < end; state++) {
      let worst = -Infinity;
      for (let link = firstLink[state], last = firstLink[state + 1]; link < last; link++) {
        const from = linkFrom[link];
        const arc = linkArc[link];
        // `linkPs`, written out for the timer's innermost loop.
        const added = arc < 0 ? offsetPs[~arc] : derates === null ? arcPs[arc] : arcPs[arc] * derates[arc];
        const lateness = sign * (from === ORIGIN ? added : ps[from] + added);
        if (lateness <= worst) continue;
        worst = lateness;
        chosen[state] = link;
      }
      if (ps[state] !== sign * worst) changed = true;
      ps[state] = sign * worst;
    }
    return changed;
  }
}
