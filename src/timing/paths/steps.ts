import { NO_CLOCK } from '../inputs/constraints.ts';
import type { PathSteps } from '../inputs/timing-analysis.ts';
import type { Arrivals } from './arrivals.ts';
import type { Model } from './model.ts';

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
  const { length } = steps;
  const [previous, pin, net] = [0, 1, 2].map(() => new Int32Array(length));
  const [edge, isWire] = [0, 1].map(() => new Uint8Array(length));
  const [delayPs, arrivalPs, slewPs, loadFf] = [0, 1, 2, 3].map(() => new Float32Array(length));
  steps.forEach((step, i) => {
    previous[i] = step.previous;
    pin[i] = step.vertex >> 1;
    net[i] = netOf[pin[i]];
    edge[i] = step.vertex & 1;
    isWire[i] = Number(step.isWire);
    delayPs[i] = step.delayPs;
    arrivalPs[i] = step.arrivalPs;
    slewPs[i] = step.slewPs;
    loadFf[i] = step.loadFf;
  });
  return { previous, pin, net, edge, isWire, delayPs, arrivalPs, slewPs, loadFf };
}

/** Collects paths for the user to read. Those that begin alike share their steps. */
export class StepList {
  readonly steps: Step[] = [];
  /** Per link, the last step made for it. */
  private readonly stepOf: Int32Array;

  constructor(
    private readonly model: Model,
    private readonly arrivals: Arrivals,
  ) {
    this.stepOf = new Int32Array(model.paths.linkFrom.length).fill(-1);
  }

  /** Takes a path as `WorstPaths.hops` gives it, and returns its last step. */
  add(hops: number[]): number {
    const { steps, stepOf } = this;
    let previous = -1;
    for (let hop = 0; hop < hops.length; hop += 2) {
      const link = hops[hop + 1];
      if (stepOf[link] < 0 || steps[stepOf[link]].previous !== previous)
        stepOf[link] = steps.push(this.step(previous, hops[hop], link)) - 1;
      previous = stepOf[link];
    }
    return previous;
  }

  private step(previous: number, state: number, link: number): Step {
    const { arrivals } = this;
    const { linked, graph, paths, constraints } = this.model;
    const vertex = paths.vertex[state];
    const { clock, clockEdge, role } = paths.tags.all[paths.tag[state]];
    const edgePs = clock === NO_CLOCK ? 0 : constraints.clocks[clock].waveform[clockEdge];
    const delayPs = previous < 0 ? 0 : arrivals.linkPs(state, link);
    return {
      previous,
      vertex,
      isWire: previous >= 0 && graph.cellArcs[paths.linkArc[link]] === null,
      delayPs,
      arrivalPs: previous < 0 ? edgePs + arrivals.ps[state] : this.steps[previous].arrivalPs + delayPs,
      slewPs: role === 'clock' && previous < 0 ? arrivals.delays.clockSlewPs(vertex) : arrivals.delays.slewPs[vertex],
      loadFf: linked.drives[vertex >> 1] ? arrivals.delays.loadFf(vertex) : 0,
    };
  }
}
