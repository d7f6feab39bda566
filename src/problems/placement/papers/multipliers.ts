/** The net weights λ of Algorithm 3 in Livramento's thesis: one per rising or falling arc of the timer's graph. */

import { clamp } from '../../../core/numbers.ts';
import { isLaunch } from '../../../timing/graph/timing-graph.ts';
import type { CheckType } from '../../../timing/inputs/timing-analysis.ts';
import type { Timer } from '../../../timing/timer.ts';

/** The most that one round scales a weight, up or down. */
const MOST_FACTOR = 10;
/** A weight below this is not worth following. */
const NEGLIGIBLE = 1e-6;

/** `above / below` for times. It is out of bounds where one of them is not positive, and then says which is more. */
function ratio(above: number, below: number): number {
  if (above > 0 && below > 0) return clamp(above / below, 1 / MOST_FACTOR, MOST_FACTOR);
  return above > below ? MOST_FACTOR : above < below ? 1 / MOST_FACTOR : 1;
}

/** Those of the late side for `setup`, or of the early side for `hold`. */
export class Multipliers {
  /** Per vertex; 0 but at an endpoint. */
  readonly atEndpoints: Float64Array;
  readonly onArcs: Float64Array;
  /** Per vertex, all that leaves it. */
  readonly outflow: Float64Array;
  private readonly endpointPins: Int32Array;

  constructor(
    private readonly timer: Timer,
    private readonly type: CheckType,
  ) {
    const { order, arcFrom } = timer.graph;
    this.endpointPins = type === 'setup' ? timer.endpointPins : timer.holdEndpointPins;
    this.atEndpoints = new Float64Array(2 * order.length);
    this.outflow = new Float64Array(2 * order.length);
    this.onArcs = new Float64Array(arcFrom.length).fill(1);
    for (const pin of this.endpointPins) this.atEndpoints.fill(1, 2 * pin, 2 * pin + 2);
  }

  /** Scales by the last timing: late endpoints by a/r and early ones by r/a. Returns the largest of them. */
  scaleEndpoints(arrivals: Float64Array): number {
    const { atEndpoints, type } = this;
    const slacks = this.timer.vertexSlacks(type);
    let largest = 0;
    for (const pin of this.endpointPins) {
      for (let vertex = 2 * pin; vertex < 2 * pin + 2; vertex++) {
        const [arrival, slack] = [arrivals[vertex], slacks[vertex]];
        if (!Number.isFinite(slack + arrival)) atEndpoints[vertex] = 0;
        else
          atEndpoints[vertex] *= type === 'setup' ? ratio(arrival, arrival + slack) : ratio(arrival - slack, arrival);
        largest = Math.max(largest, atEndpoints[vertex]);
      }
    }
    return largest;
  }

  /**
   * Divides the endpoints by `divisor`. Then, in reverse topological order, scales each arc i → j by (aᵢ + d)/aⱼ, or on
   * the early side by its inverse, and all arcs into j so that they sum to what leaves j.
   */
  conserve(arrivals: Float64Array, divisor: number): void {
    const { atEndpoints, onArcs, outflow } = this;
    const { order, firstArc, arcFrom, traits } = this.timer.graph;
    const { arcPs } = this.timer.delaysOf(this.type);
    const isLate = this.type === 'setup';
    for (let vertex = 0; vertex < outflow.length; vertex++) outflow[vertex] = atEndpoints[vertex] /= divisor;
    // As on the early side of a design that meets hold.
    if (this.endpointPins.every((pin) => outflow[2 * pin] + outflow[2 * pin + 1] < NEGLIGIBLE)) return;
    for (let place = 2 * order.length - 1; place >= 0; place--) {
      const to = 2 * order[place >> 1] + (place & 1);
      const [first, end] = [firstArc[to], firstArc[to + 1]];
      let [sum, timed] = [0, 0];
      for (let arc = first; arc < end; arc++) {
        // A path starts at a register's clock, whose own time is frozen.
        const through = isLaunch(traits[arc]) ? arrivals[to] : arrivals[arcFrom[arc]] + arcPs[arc];
        if (Number.isNaN(through)) onArcs[arc] = 0;
        else {
          if (end - first > 1) onArcs[arc] *= isLate ? ratio(through, arrivals[to]) : ratio(arrivals[to], through);
          sum += onArcs[arc];
          timed++;
        }
      }
      for (let arc = first; arc < end; arc++) {
        if (sum > 0) onArcs[arc] = (onArcs[arc] / sum) * outflow[to];
        else if (isLaunch(traits[arc]) || !Number.isNaN(arrivals[arcFrom[arc]])) onArcs[arc] = outflow[to] / timed;
        if (!isLaunch(traits[arc])) outflow[arcFrom[arc]] += onArcs[arc];
      }
    }
  }

  /**
   * Adds, times `weight`, what Σ λ·(τ + δ) grows by: per ps of the wire delay τ to each sink, and per `femtofarads` on
   * each net, through the tables of the cell delays δ at the present loads and slews.
   */
  addCosts(weight: number, femtofarads: number, netOf: Int32Array, perNet: Float64Array, perSink: Float64Array): void {
    const { onArcs, outflow } = this;
    const { firstArc, cellArcs } = this.timer.graph;
    const delays = this.timer.delaysOf(this.type);
    for (let to = 0; to < outflow.length; to++) {
      for (let arc = firstArc[to]; outflow[to] > NEGLIGIBLE && arc < firstArc[to + 1]; arc++) {
        if (cellArcs[arc] === null) perSink[to >> 1] += weight * onArcs[arc];
        else if (onArcs[arc] > NEGLIGIBLE)
          perNet[netOf[to >> 1]] += weight * femtofarads * onArcs[arc] * delays.slopesOf(arc, to).perFf;
      }
    }
  }
}

/** One update of both sides. No endpoint stays above 1, as the derivation needs; one divisor keeps the sides in proportion. */
export function updateMultipliers(timer: Timer, late: Multipliers, early: Multipliers): void {
  const [lateArrivals, earlyArrivals] = [timer.vertexArrivals('setup'), timer.vertexArrivals('hold')];
  const divisor = Math.max(1, late.scaleEndpoints(lateArrivals), early.scaleEndpoints(earlyArrivals));
  late.conserve(lateArrivals, divisor);
  early.conserve(earlyArrivals, divisor);
}
