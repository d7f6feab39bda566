import type { TimerKernel } from '../../engine/timer/arena.ts';
import { Delays } from '../delays.ts';
import type { Side } from '../inputs/corners.ts';
import type { Model } from './model.ts';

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

  constructor(
    readonly side: Side,
    private readonly model: Model,
    kernel: TimerKernel,
  ) {
    const { paths } = model;
    this.delays = new Delays(side, model, kernel);
    const { arrivalPs, worstLink, isStale, isRetimed, offsetPs } = this.delays.arrays;
    this.ps = arrivalPs;
    this.link = worstLink;
    this.isStale = isStale.fill(1);
    this.isRetimed = isRetimed;
    worstLink.set(paths.firstLink.subarray(0, -1));
    offsetPs.set(paths.offsets.map((offset) => offset[side]));
  }

  /** The derated delay of a link into a state. */
  linkPs(state: number, link: number): number {
    return this.delays.exports.linkPs(state, link);
  }

  /** The state that set this one's time, or ORIGIN. */
  before(state: number): number {
    return this.model.paths.linkFrom[this.link[state]];
  }

  /** Finds the delays at these pins in the kernel's memory, which hold all that lead to them, and then times the clocks. */
  timeClocks(order: Int32Array): void {
    const { exports, arrays } = this.delays;
    const { firstData, launchPins } = this.model.paths;
    const meetsClock = exports.timeDelays(order.byteOffset, order.length, this.isStale.includes(0));
    if (!meetsClock && this.clockPasses > 0) return;
    exports.timeStates(0, firstData);
    for (const pin of launchPins) arrays.isDue[pin] = 1;
    this.clockPasses++;
  }

  /** Times all delays, clocks and data. Returns the number of pins timed. */
  timeAll(): number {
    const { graph, paths } = this.model;
    const { exports, arrays } = this.delays;
    this.timeClocks(graph.order);
    // Under a propagated clock, a path that is not the latest can be the worst, so no change is known to die out.
    if (arrays.isDue.includes(0)) return exports.timeDue(paths.clocks.timedPins.size > 0);
    exports.timeStates(paths.firstData, this.ps.length);
    arrays.isDue.fill(0);
    this.isRetimed.fill(1);
    return graph.order.length;
  }
}
