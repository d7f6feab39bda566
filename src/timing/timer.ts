import { groupBy } from '../core/groups.ts';
import { Delays, EARLY, LATE, type Side } from './delays.ts';
import { Constants } from './graph/constants.ts';
import { LinkedNetlist } from './graph/linked.ts';
import { buildGraph, type TimingGraph } from './graph/timing-graph.ts';
import type { Constraints } from './inputs/constraints.ts';
import { type Netlist, pinName, type TimerInputs } from './inputs/timer-inputs.ts';
import type { Endpoint, TimingAnalysis, WireSource } from './inputs/timing-analysis.ts';
import { Arrivals } from './paths/arrivals.ts';
import { AT_PORT, checksOf, type PathCheck } from './paths/checks.ts';
import { buildPathGraph, type PathGraph, SEED } from './paths/path-graph.ts';
import { packSteps, StepList } from './paths/steps.ts';
import { WorstPaths } from './paths/worst-path.ts';
import { lookUp } from './table.ts';
import { timerWarnings } from './warnings.ts';
import { netDelays, noWires, type Terminals, type WireDelays } from './wires/wire-delays.ts';

/**
 * A static timer for setup and recovery. Build it once per design, and call `time` whenever wires change; all else
 * describes the last call. A solver reads `graph`, `delays`, `pinSlacks` and `endpointSlacks`, which are flat.
 */
export class Timer {
  readonly terminals: Terminals;
  readonly graph: TimingGraph;
  /** The late delay of each of the graph's arcs, and the slew of each vertex. */
  readonly delays: Delays;
  /** The pins at which paths are checked. */
  readonly endpointPins: Int32Array;
  readonly warnings: string[];
  private readonly linked: LinkedNetlist;
  private readonly constraints: Constraints;
  private readonly paths: PathGraph;
  private readonly late: Arrivals;
  private readonly early: Arrivals;
  private readonly worstPaths: WorstPaths;
  private readonly checks: PathCheck[];
  private readonly checkSlackPs: Float64Array;
  /** Per endpoint, indices into `checks`. */
  private readonly checksAt: number[][];
  /** A copy of those last timed. */
  private readonly wires: WireDelays;
  private readonly isStale: Uint8Array;

  constructor(netlist: Netlist, inputs: TimerInputs) {
    const { constraints } = inputs;
    const linked = new LinkedNetlist(netlist, inputs);
    const constants = new Constants(linked, constraints);
    const graph = buildGraph(linked, constants, constraints);
    const paths = buildPathGraph(linked, graph, constraints);
    this.linked = linked;
    this.constraints = constraints;
    this.terminals = linked.terminals;
    this.graph = graph;
    this.paths = paths;
    this.wires = noWires(this.terminals);
    const arrivals = (side: Side): Arrivals =>
      new Arrivals(side, graph, paths, new Delays(side, linked, graph, inputs, this.wires), constraints);
    this.late = arrivals(LATE);
    this.early = arrivals(EARLY);
    this.delays = this.late.delays;
    this.worstPaths = new WorstPaths(paths, this.late, this.early, constraints.clocks);
    this.checks = checksOf(linked, constants, paths, constraints);
    this.checkSlackPs = new Float64Array(this.checks.length);
    const byPin = groupBy(this.checks.keys(), (check) => paths.vertex[this.checks[check].state] >> 1);
    this.endpointPins = Int32Array.from(byPin.keys());
    this.checksAt = [...byPin.values()];
    this.isStale = new Uint8Array(graph.order.length).fill(1);
    this.warnings = timerWarnings(linked, graph, paths, constraints, this.checks.length);
  }

  /** Times only what the changes since the last call reach. Returns the number of pins timed. */
  time(wires: WireDelays): number {
    const { isStale, late, early, paths } = this;
    const { order, fanOut, hasEarly, idealClock } = this.graph;
    // Under a propagated clock, a path that is not the latest can be the worst, so no change is known to die out.
    const followsAll = this.constraints.clocks.some(({ propagated }) => propagated);
    this.takeWires(wires);
    let timed = 0;
    for (let place = 0; place < order.length; place++) {
      const pin = order[place];
      if (!isStale[pin]) continue;
      timed++;
      let changed = followsAll;
      for (let vertex = 2 * pin; vertex < 2 * pin + 2; vertex++) {
        if (late.update(vertex)) changed = true;
        if (hasEarly[pin] || idealClock[pin] >= 0) early.update(vertex);
      }
      if (changed) for (let k = fanOut.first[pin]; k < fanOut.first[pin + 1]; k++) isStale[fanOut.items[k]] = 1;
    }
    const isTouched = (state: number): boolean => state !== AT_PORT && isStale[paths.vertex[state] >> 1] === 1;
    this.checks.forEach((check, index) => {
      if (isTouched(check.state) || isTouched(check.clockState)) this.checkSlackPs[index] = this.slackOf(check);
    });
    isStale.fill(0);
    return timed;
  }

  /** In the order of `endpointPins`. */
  endpointSlacks(): Float64Array {
    return Float64Array.from(this.checksAt, (checks) => this.checkSlackPs[this.worstOf(checks)]);
  }

  /** Per pin, the worst slack of the paths through it; Infinity if there is none. One sweep of the whole graph. */
  pinSlacks(): Float64Array {
    const slacks = this.vertexSlacks();
    return new Float64Array(slacks.length / 2).map((_, pin) => Math.min(slacks[2 * pin], slacks[2 * pin + 1]));
  }

  /** The same for each pin's rising and falling edge. */
  vertexSlacks(): Float64Array {
    const { late } = this;
    const { vertex, tag, tags, firstLink, linkFrom } = this.paths;
    const required = new Float64Array(vertex.length).fill(Infinity);
    this.checks.forEach(({ state }, index) => {
      required[state] = Math.min(required[state], late.ps[state] + this.checkSlackPs[index]);
    });
    const slacks = new Float64Array(2 * this.graph.order.length).fill(Infinity);
    for (let state = vertex.length - 1; state >= 0; state--) {
      if (required[state] === Infinity || tags.all[tag[state]].isClock) continue;
      slacks[vertex[state]] = Math.min(slacks[vertex[state]], required[state] - late.ps[state]);
      for (let link = firstLink[state]; link < firstLink[state + 1]; link++) {
        const from = linkFrom[link];
        if (from !== SEED) required[from] = Math.min(required[from], required[state] - late.linkPs(state, link));
      }
    }
    return slacks;
  }

  /** Everything that the user sees, as plain data. */
  analysis(wires: WireSource, synthetic = false): TimingAnalysis {
    const { linked, paths } = this;
    const { clocks } = this.constraints;
    const { circuit } = linked.netlist;
    const list = new StepList(linked, this.graph, paths, this.late, clocks);
    const pinSlacks = this.pinSlacks();
    const endpoints = this.checksAt.map((checks, endpoint): Endpoint => {
      const worst = this.worstOf(checks);
      const [check, slackPs, pin] = [this.checks[worst], this.checkSlackPs[worst], this.endpointPins[endpoint]];
      const hops = this.worstPaths.hops(check);
      for (const [state] of hops) {
        const passed = paths.vertex[state] >> 1;
        if (!paths.tags.all[paths.tag[state]].isClock) pinSlacks[passed] = Math.min(pinSlacks[passed], slackPs);
      }
      const lastStep = list.add(hops);
      const { arrivalPs } = list.steps[lastStep];
      const [name, clock] = [pinName(circuit, pin), clocks[check.clock]?.name ?? ''];
      return { name, pin, clock, check: check.kind, requiredPs: arrivalPs + slackPs, arrivalPs, slackPs, lastStep };
    });
    const netSlackPs = new Float32Array(this.terminals.driver.length).fill(Infinity);
    linked.netOf.forEach((net, pin) => {
      netSlackPs[net] = Math.min(netSlackPs[net], pinSlacks[pin]);
    });
    return {
      wires,
      circuit,
      synthetic,
      clocks: clocks.map(({ name, period, propagated }) => ({ name, periodPs: period, propagated })),
      endpoints: endpoints.sort((a, b) => a.slackPs - b.slackPs),
      pinSlackPs: Float32Array.from(pinSlacks),
      netSlackPs,
      netDelayPs: Float32Array.from(netDelays(this.terminals, this.wires)),
      steps: packSteps(list.steps, linked.netOf),
    };
  }

  private takeWires({ wireFf, farFf, farPs, sinkPs }: WireDelays): void {
    const { firstPin } = this.terminals;
    const old = this.wires;
    for (let net = 0; net < wireFf.length; net++) {
      let changed = wireFf[net] !== old.wireFf[net] || farFf[net] !== old.farFf[net] || farPs[net] !== old.farPs[net];
      for (let pin = firstPin[net]; !changed && pin < firstPin[net + 1]; pin++)
        changed = sinkPs[pin] !== old.sinkPs[pin];
      if (changed) this.isStale.fill(1, firstPin[net], firstPin[net + 1]);
    }
    old.wireFf.set(wireFf);
    old.farFf.set(farFf);
    old.farPs.set(farPs);
    old.sinkPs.set(sinkPs);
  }

  private slackOf(check: PathCheck): number {
    const { state, clockState, margin, budgetPs } = check;
    const slack = budgetPs - this.worstPaths.creditedArrivalPs(check);
    if (margin === null) return slack;
    const { vertex } = this.paths;
    const setup = lookUp(margin, this.early.delays.clockSlewPs(vertex[clockState]), this.delays.slewPs[vertex[state]]);
    return slack + this.early.ps[clockState] - setup * this.constraints.derates.check;
  }

  private worstOf(checks: number[]): number {
    return checks.reduce((worst, check) => (this.checkSlackPs[check] < this.checkSlackPs[worst] ? check : worst));
  }
}
