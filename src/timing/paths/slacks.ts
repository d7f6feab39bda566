import { offsetsOf } from '../../core/lists.ts';
import { ORIGIN } from '../../engine/timer/constants.ts';
import { SIGN } from '../inputs/corners.ts';
import { pinName } from '../inputs/timer-inputs.ts';
import type { Endpoint, Slacks } from '../inputs/timing-analysis.ts';
import type { Arrivals } from './arrivals.ts';
import { checksOf, type PathCheck } from './checks.ts';
import type { Model } from './model.ts';
import { packSteps, StepList } from './steps.ts';
import { WorstPaths } from './worst-path.ts';

/** The slacks of setup, where `data` is the late side, or of hold. */
export class SideSlacks {
  readonly endpointPins: Int32Array;
  /** Endpoint after endpoint. */
  private readonly checks: PathCheck[];
  private readonly firstCheck: Int32Array;
  private readonly slackPs: Float64Array;
  private readonly worstPaths: WorstPaths;
  private readonly sign: number;
  private clockPasses = -1;

  constructor(
    private readonly model: Model,
    private readonly data: Arrivals,
    private readonly capture: Arrivals,
  ) {
    const byPin = checksOf(model, data.side);
    this.endpointPins = Int32Array.from(byPin.keys());
    this.checks = [...byPin.values()].flat();
    this.firstCheck = offsetsOf(Array.from(byPin.values(), ({ length }) => length));
    this.slackPs = new Float64Array(this.checks.length);
    this.worstPaths = new WorstPaths(model, data, capture);
    this.sign = SIGN[data.side];
  }

  /** Once the arrivals are timed. */
  update(): void {
    const { data, capture, endpointPins, firstCheck } = this;
    const clockPasses = data.clockPasses + capture.clockPasses;
    for (let endpoint = 0; endpoint < endpointPins.length; endpoint++) {
      if (clockPasses === this.clockPasses && !data.isRetimed[endpointPins[endpoint]]) continue;
      for (let i = firstCheck[endpoint]; i < firstCheck[endpoint + 1]; i++)
        this.slackPs[i] = this.slackOf(this.checks[i]);
    }
    this.clockPasses = clockPasses;
    data.isRetimed.fill(0);
  }

  atEndpoints(): Float64Array {
    return new Float64Array(this.endpointPins.length).map((_, endpoint) => this.slackPs[this.worstAt(endpoint)]);
  }

  /** In the kernel's memory, and so valid until the next call. A clock's pins have a slack only where it is used as data. */
  atVertices(): Float64Array {
    const { checks, sign, data } = this;
    const { required, slacks } = data.delays.kernel.arrays;
    required.fill(Infinity);
    slacks.fill(Infinity);
    for (let i = 0; i < checks.length; i++) {
      const { state } = checks[i];
      required[state] = Math.min(required[state], sign * data.ps[state] + this.slackPs[i]);
    }
    data.delays.exports.sweepRequired();
    return slacks;
  }

  atPins(): Float64Array {
    const slacks = this.atVertices();
    const atPins = new Float64Array(slacks.length / 2);
    for (let pin = 0; pin < atPins.length; pin++) atPins[pin] = Math.min(slacks[2 * pin], slacks[2 * pin + 1]);
    return atPins;
  }

  /** With every endpoint's worst path, as plain data. */
  traced(): Slacks {
    const { linked, paths, constraints } = this.model;
    const list = new StepList(this.model, this.data);
    const pinSlacks = this.atPins();
    const endpoints = Array.from(this.endpointPins, (pin, endpoint): Endpoint => {
      const worst = this.worstAt(endpoint);
      const [check, slackPs] = [this.checks[worst], this.slackPs[worst]];
      const hops = this.worstPaths.hops(check);
      for (let hop = 0; hop < hops.length; hop += 2) {
        const passed = paths.vertex[hops[hop]] >> 1;
        if (pinSlacks[passed] < Infinity) pinSlacks[passed] = Math.min(pinSlacks[passed], slackPs);
      }
      const lastStep = list.add(hops);
      const { arrivalPs } = list.steps[lastStep];
      const [name, clock] = [pinName(linked.netlist.circuit, pin), constraints.clocks[check.clock]?.name ?? ''];
      const requiredPs = arrivalPs + this.sign * slackPs;
      return { name, pin, clock, check: check.kind, requiredPs, arrivalPs, slackPs, lastStep };
    });
    const netSlackPs = new Float32Array(linked.terminals.driver.length).fill(Infinity);
    for (let pin = 0, { netOf } = linked; pin < netOf.length; pin++)
      netSlackPs[netOf[pin]] = Math.min(netSlackPs[netOf[pin]], pinSlacks[pin]);
    return {
      endpoints: endpoints.sort((a, b) => a.slackPs - b.slackPs),
      pinSlackPs: new Float32Array(pinSlacks),
      netSlackPs,
      steps: packSteps(list.steps, linked.netOf),
    };
  }

  private slackOf(check: PathCheck): number {
    const { data, capture } = this;
    const { state, clockState, margin, budgetPs } = check;
    const requiredPs = budgetPs + (clockState === ORIGIN ? 0 : capture.ps[clockState]);
    const slack = this.sign * (requiredPs - this.worstPaths.creditedArrivalPs(check));
    if (margin === null) return slack;
    const slewPs = data.delays.slewPs[this.model.paths.vertex[state]];
    return (
      slack - margin.derate * data.delays.lookUp(margin.table, capture.delays.clockSlewPs(margin.clockVertex), slewPs)
    );
  }

  private worstAt(endpoint: number): number {
    let worst = this.firstCheck[endpoint];
    for (let i = worst + 1; i < this.firstCheck[endpoint + 1]; i++)
      if (this.slackPs[i] < this.slackPs[worst]) worst = i;
    return worst;
  }
}
