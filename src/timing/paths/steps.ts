import type { LinkedNetlist } from '../graph/linked.ts';
import type { TimingGraph } from '../graph/timing-graph.ts';
import type { Clock } from '../inputs/constraints.ts';
import type { PathSteps } from '../inputs/timing-analysis.ts';
import type { Arrivals } from './arrivals.ts';
import type { PathGraph } from './path-graph.ts';
import { NO_CLOCK } from './tags.ts';
import type { Hop } from './worst-path.ts';

interface Step {
  previous: number;
  vertex: number;
  isWire: boolean;
  delayPs: number;
  arrivalPs: number;
  slewPs: number;
  loadFf: number;
}

export function packSteps(steps: Step[], netOf: ArrayLike<number>): PathSteps {
  return {
    previous: Int32Array.from(steps.map((step) => step.previous)),
    pin: Int32Array.from(steps.map((step) => step.vertex >> 1)),
    net: Int32Array.from(steps.map((step) => netOf[step.vertex >> 1])),
    edge: Uint8Array.from(steps.map((step) => step.vertex & 1)),
    isWire: Uint8Array.from(steps.map((step) => Number(step.isWire))),
    delayPs: Float32Array.from(steps.map((step) => step.delayPs)),
    arrivalPs: Float32Array.from(steps.map((step) => step.arrivalPs)),
    slewPs: Float32Array.from(steps.map((step) => step.slewPs)),
    loadFf: Float32Array.from(steps.map((step) => step.loadFf)),
  };
}

/** Collects paths for the user to read. Those that begin alike share their steps. */
export class StepList {
  readonly steps: Step[] = [];
  /** Per link, the last step made for it. */
  private readonly stepOf: Int32Array;

  constructor(
    private readonly linked: LinkedNetlist,
    private readonly graph: TimingGraph,
    private readonly paths: PathGraph,
    private readonly late: Arrivals,
    private readonly clocks: Clock[],
  ) {
    this.stepOf = new Int32Array(paths.linkFrom.length).fill(-1);
  }

  /** Returns the path's last step. */
  add(hops: Hop[]): number {
    const { steps, stepOf } = this;
    let previous = -1;
    for (const [state, link] of hops) {
      if (stepOf[link] < 0 || steps[stepOf[link]].previous !== previous)
        stepOf[link] = steps.push(this.step(previous, state, link)) - 1;
      previous = stepOf[link];
    }
    return previous;
  }

  private step(previous: number, state: number, link: number): Step {
    const { paths, late } = this;
    const vertex = paths.vertex[state];
    const { clock, clockEdge, isClock } = paths.tags.all[paths.tag[state]];
    const edgePs = clock === NO_CLOCK ? 0 : this.clocks[clock].waveform[clockEdge];
    const delayPs = previous < 0 ? 0 : late.linkPs(state, link);
    return {
      previous,
      vertex,
      isWire: previous >= 0 && this.graph.cellArcs[paths.linkArc[link]] === null,
      delayPs,
      arrivalPs: previous < 0 ? edgePs + late.ps[state] : this.steps[previous].arrivalPs + delayPs,
      slewPs: isClock ? late.delays.clockSlewPs(vertex) : late.delays.slewPs[vertex],
      loadFf: this.linked.drives[vertex >> 1] ? late.delays.loadFf(vertex) : 0,
    };
  }
}
