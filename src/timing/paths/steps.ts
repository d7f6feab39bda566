import { IntList } from '../../core/int-list.ts';
import { WIRE } from '../graph/arc-kinds.ts';
import { NO_CLOCK } from '../inputs/constraints.ts';
import type { PathSteps } from '../inputs/timing-analysis.ts';
import type { Arrivals } from './arrivals.ts';
import type { Model } from './model.ts';
import type { Tail, WorstPaths } from './worst-path.ts';

export function emptySteps(length = 0): PathSteps {
  const [previous, pin, net] = [0, 1, 2].map(() => new Int32Array(length));
  const [edge, isWire] = [0, 1].map(() => new Uint8Array(length));
  const [delayPs, arrivalPs, slewPs, loadFf] = [0, 1, 2, 3].map(() => new Float32Array(length));
  return { previous, pin, net, edge, isWire, delayPs, arrivalPs, slewPs, loadFf };
}

/** Collects paths for the user to read. Those that begin alike share their steps. */
export class StepList {
  /** Per step: the one before it, its state, and the link into that. */
  private readonly previous = new IntList();
  private readonly state = new IntList();
  private readonly link = new IntList();
  /** Per link: the last step made for it, plus 1. Per state: likewise, for its worst arrival. */
  private readonly stepOfLink: Int32Array;
  private readonly stepOfState: Int32Array;
  private readonly way = new IntList();

  constructor(
    private readonly model: Model,
    private readonly arrivals: Arrivals,
    private readonly worstPaths: WorstPaths,
  ) {
    this.stepOfLink = new Int32Array(model.paths.linkFrom.length);
    this.stepOfState = new Int32Array(model.paths.tag.length);
  }

  /** Adds the path that leads to a tail's worst arrival and on along it. Returns its last step. */
  add(tail: Tail): number {
    // A tail may begin at a register's clock pin, where the path does too.
    let step = this.worstPaths.launches(tail.link) ? this.after(-1, tail.state) : this.upTo(tail.state);
    for (let at = tail; at.next; at = at.next) step = this.after(step, at.next.state, at.link);
    return step;
  }

  /** With each step's arrival in double precision. */
  finish(): { steps: PathSteps; arrivalPs: Float64Array } {
    const { arrivals } = this;
    const { linked, graph, paths, constraints } = this.model;
    const steps = emptySteps(this.state.length);
    const arrivalPs = new Float64Array(this.state.length);
    const { exports, slewPs } = arrivals.delays;
    const fill = (step: number, previous: number, state: number, link: number): void => {
      const vertex = paths.vertex[state];
      steps.pin[step] = vertex >> 1;
      steps.net[step] = linked.netOf[vertex >> 1];
      steps.edge[step] = vertex & 1;
      steps.slewPs[step] = slewPs[vertex];
      if (linked.drives[vertex >> 1]) steps.loadFf[step] = exports.loadOf(vertex);
      if (previous >= 0) {
        const delayPs = exports.linkPs(state, link);
        steps.isWire[step] = graph.arcKind[paths.linkArc[link]] === WIRE ? 1 : 0;
        steps.delayPs[step] = delayPs;
        arrivalPs[step] = arrivalPs[previous] + delayPs;
        return;
      }
      const { clock, clockEdge, role } = paths.tags.all[paths.tag[state]];
      arrivalPs[step] = (clock === NO_CLOCK ? 0 : constraints.clocks[clock].waveform[clockEdge]) + arrivals.ps[state];
      if (role === 'clock') steps.slewPs[step] = arrivals.delays.clockSlewPs(vertex);
    };
    for (let step = 0; step < arrivalPs.length; step++)
      fill(step, this.previous.at(step), this.state.at(step), this.link.at(step));
    steps.previous.set(this.previous.view());
    steps.arrivalPs.set(arrivalPs);
    return { steps, arrivalPs };
  }

  /** A path begins at an input port, at a register's clock pin, or at the source of a clock that is used as data. */
  private upTo(end: number): number {
    const { arrivals, stepOfState, way } = this;
    let step = -1;
    way.length = 0;
    for (let state = end; ; state = arrivals.before(state)) {
      step = stepOfState[state] - 1;
      if (step >= 0) break;
      way.push(state);
      if (this.model.paths.linkArc[arrivals.link[state]] < 0) break;
      if (!this.worstPaths.launches(arrivals.link[state])) continue;
      step = this.after(-1, arrivals.before(state));
      break;
    }
    for (let i = way.length - 1; i >= 0; i--) {
      step = this.after(step, way.at(i));
      stepOfState[way.at(i)] = step + 1;
    }
    return step;
  }

  private after(previous: number, state: number, link = this.arrivals.link[state]): number {
    const known = this.stepOfLink[link] - 1;
    if (known >= 0 && this.previous.at(known) === previous) return known;
    this.previous.push(previous);
    this.state.push(state);
    this.link.push(link);
    this.stepOfLink[link] = this.link.length;
    return this.link.length - 1;
  }
}
