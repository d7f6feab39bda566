import { offsetsOf } from '../../core/lists.ts';
import { ORIGIN } from '../../engine/timer/constants.ts';
import { SIGN } from '../inputs/corners.ts';
import { pinName } from '../inputs/timer-inputs.ts';
import type { Endpoint, PathSteps, Slacks } from '../inputs/timing-analysis.ts';
import type { Arrivals } from './arrivals.ts';
import { checksOf, type PathCheck } from './checks.ts';
import type { Model } from './model.ts';
import { StepList } from './steps.ts';
import { WorstPaths } from './worst-path.ts';

/** Gives each constrained pin the slack of the worst paths through it, where that is less. `slacks` holds those of their last steps. */
function lowerToPaths(pinSlackPs: Float32Array, { previous, pin }: PathSteps, slacks: Float64Array): void {
  for (let step = slacks.length - 1; step >= 0; step--) {
    if (previous[step] >= 0) slacks[previous[step]] = Math.min(slacks[previous[step]], slacks[step]);
    if (pinSlackPs[pin[step]] < Infinity) pinSlackPs[pin[step]] = Math.min(pinSlackPs[pin[step]], slacks[step]);
  }
}

function leastPerNet(perPin: Float32Array, firstPin: Int32Array): Float32Array {
  const least = new Float32Array(firstPin.length - 1).fill(Infinity);
  for (let net = 0; net < least.length; net++)
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) least[net] = Math.min(least[net], perPin[pin]);
  return least;
}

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
    const slacks = new Float64Array(this.endpointPins.length);
    for (let endpoint = 0; endpoint < slacks.length; endpoint++)
      slacks[endpoint] = this.slackPs[this.worstAt(endpoint)];
    return slacks;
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
    const { linked, constraints } = this.model;
    const list = new StepList(this.model, this.data, this.worstPaths);
    const worst = this.endpointPins.map((_, endpoint) => this.worstAt(endpoint));
    const lastSteps = worst.map((check) => list.add(this.worstPaths.tailOf(this.checks[check])));
    const { steps, arrivalPs: arrivals } = list.finish();
    const pathSlacks = new Float64Array(arrivals.length).fill(Infinity);
    const endpoints = Array.from(this.endpointPins, (pin, endpoint): Endpoint => {
      const check = this.checks[worst[endpoint]];
      const slackPs = this.slackPs[worst[endpoint]];
      const lastStep = lastSteps[endpoint];
      const arrivalPs = arrivals[lastStep];
      const name = pinName(linked.netlist.circuit, pin);
      const clock = constraints.clocks[check.clock]?.name ?? '';
      const requiredPs = arrivalPs + this.sign * slackPs;
      pathSlacks[lastStep] = Math.min(pathSlacks[lastStep], slackPs);
      return { name, pin, clock, check: check.kind, requiredPs, arrivalPs, slackPs, lastStep };
    });
    const pinSlackPs = new Float32Array(this.atPins());
    lowerToPaths(pinSlackPs, steps, pathSlacks);
    const netSlackPs = leastPerNet(pinSlackPs, linked.terminals.firstPin);
    return { endpoints: endpoints.sort((a, b) => a.slackPs - b.slackPs), pinSlackPs, netSlackPs, steps };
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
