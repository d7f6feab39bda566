import type { Timer } from '../../../../../timing/timer.ts';

/** The paper's factor turns negative where slack exceeds the worst lateness. */
export const LEAST_FACTOR = 0.01;

/** The Lagrange multipliers of the arrival constraints. They flow back from the endpoints, and are conserved. */
export class Multipliers {
  /** Per arc of the timing graph, and per endpoint. */
  readonly ofArc: Float64Array;
  readonly ofEndpoint: Float64Array;
  /** Per vertex: all that flows through it. */
  readonly through: Float64Array;

  constructor(private readonly timer: Timer) {
    this.ofArc = new Float64Array(timer.graph.arcFrom.length).fill(1);
    this.ofEndpoint = new Float64Array(timer.endpointPins.length).fill(1);
    this.through = new Float64Array(2 * timer.graph.order.length);
  }

  /** `worstPs` is negative. */
  update(pinSlacks: Float64Array, endpointSlacks: Float64Array, worstPs: number): void {
    const { ofArc, ofEndpoint, through } = this;
    const { order, firstArc, arcFrom, cellArcs } = this.timer.graph;
    const factor = (slack: number): number => Math.max(LEAST_FACTOR, 1 + slack / worstPs);
    through.fill(0);
    this.timer.endpointPins.forEach((pin, endpoint) => {
      ofEndpoint[endpoint] *= factor(endpointSlacks[endpoint]);
      through[2 * pin] = through[2 * pin + 1] = ofEndpoint[endpoint] / 2;
    });
    for (let place = order.length - 1; place >= 0; place--) {
      for (let vertex = 2 * order[place]; vertex < 2 * order[place] + 2; vertex++) {
        let sum = 0;
        for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
          // A register's clock pin has no slack of its own.
          ofArc[arc] *= factor(pinSlacks[(cellArcs[arc]?.launches ? vertex : arcFrom[arc]) >> 1]);
          sum += ofArc[arc];
        }
        for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
          ofArc[arc] = through[vertex] * (sum > 0 ? ofArc[arc] / sum : 1 / (firstArc[vertex + 1] - firstArc[vertex]));
          if (!cellArcs[arc]?.launches) through[arcFrom[arc]] += ofArc[arc];
        }
      }
    }
  }
}
