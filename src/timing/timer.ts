import { clockSummaries } from './clock-summaries.ts';
import type { Delays } from './delays.ts';
import { coneOf, type TimingGraph } from './graph/timing-graph.ts';
import { hasDelays } from './inputs/constraints.ts';
import { type PerSide, perSide, SIGN, type Side } from './inputs/corners.ts';
import type { Netlist, TimerInputs } from './inputs/timer-inputs.ts';
import type { CheckType, Slacks, TimingAnalysis, WireSource } from './inputs/timing-analysis.ts';
import { Arrivals } from './paths/arrivals.ts';
import { type Model, modelOf } from './paths/model.ts';
import { SideSlacks } from './paths/slacks.ts';
import { slewLimits, slewSlacks } from './slew-limits.ts';
import { timerWarnings, unclockedPins } from './warnings.ts';
import { FAR_FIELDS, netDelays, noWires, type Terminals, type WireDelays } from './wires/wire-delays.ts';

/**
 * A static timer. Build it once per design, and call `time` whenever wires change; all else describes the last call.
 * A solver reads `graph`, `delays` and the flat arrays that the methods return. Hold is timed only when it is asked for.
 */
export class Timer {
  readonly terminals: Terminals;
  readonly graph: TimingGraph;
  /** The late delay of each of the graph's arcs, and the slew of each vertex. */
  readonly delays: Delays;
  /** The pins at which setup is checked. */
  readonly endpointPins: Int32Array;
  private readonly model: Model;
  private readonly arrivals: PerSide<Arrivals>;
  private readonly setup: SideSlacks;
  private hold?: SideSlacks;
  private isHoldTimed = false;
  private slewLimits?: Float64Array;
  /** The pins whose early delays bear on setup, in the graph's order. */
  private readonly beforeClocks: Int32Array;
  /** A copy of those last timed. */
  private readonly wires: WireDelays;

  constructor(netlist: Netlist, inputs: TimerInputs) {
    const model = modelOf(netlist, inputs);
    const { linked, graph, paths } = model;
    this.model = model;
    this.terminals = linked.terminals;
    this.graph = graph;
    this.wires = noWires(this.terminals);
    // A delay exception can end at a register without a clock, whose margin then depends on the slew at that pin.
    const timed = [...paths.clocks.timedPins, ...(hasDelays(inputs.constraints) ? unclockedPins(model) : [])];
    const isClock = new Uint8Array(graph.order.length);
    for (const pins of [timed, ...graph.clockPins]) for (const pin of pins) isClock[pin] = 1;
    this.beforeClocks = coneOf(graph, timed);
    this.arrivals = perSide((side) => new Arrivals(side, model, this.wires, isClock));
    this.delays = this.arrivals.late.delays;
    this.setup = new SideSlacks(model, this.arrivals.late, this.arrivals.early);
    this.endpointPins = this.setup.endpointPins;
  }

  /** The pins at which hold is checked. */
  get holdEndpointPins(): Int32Array {
    return this.holdChecks().endpointPins;
  }

  /** What is not timed as the user may expect. */
  get warnings(): string[] {
    return timerWarnings(this.model, this.endpointPins.length + this.holdEndpointPins.length);
  }

  /** Times only what the changes since the last call reach. Returns the number of pins timed. */
  time(wires: WireDelays): number {
    this.takeWires(wires);
    const timed = this.arrivals.late.timeAll();
    this.arrivals.early.timeClocks(this.beforeClocks);
    this.setup.update();
    this.isHoldTimed = false;
    return timed;
  }

  /** In the order of `endpointPins`, or of `holdEndpointPins`. */
  endpointSlacks(type: CheckType = 'setup'): Float64Array {
    return this.slacksOf(type).atEndpoints();
  }

  /** Per pin, the worst slack of the paths through it; Infinity if there is none. One sweep of the whole graph. */
  pinSlacks(type: CheckType = 'setup'): Float64Array {
    return this.slacksOf(type).atPins();
  }

  /** The same for each pin's rising and falling edge. */
  vertexSlacks(type: CheckType = 'setup'): Float64Array {
    return this.slacksOf(type).atVertices();
  }

  /** Per pin: when its latest or earliest data arrive after their clock's edge; NaN where there are none. */
  pinArrivals(type: CheckType = 'setup'): Float64Array {
    const side: Side = type === 'hold' ? 'early' : 'late';
    const { firstState, endState } = this.model.paths;
    this.slacksOf(type);
    const { ps } = this.arrivals[side];
    return new Float64Array(this.graph.order.length).map((_, pin) => {
      let worst = -Infinity;
      for (let state = firstState[2 * pin]; state < endState[2 * pin + 1]; state++)
        worst = Math.max(worst, SIGN[side] * ps[state]);
      return worst === -Infinity ? Number.NaN : SIGN[side] * worst;
    });
  }

  /** Per pin, how far its slew stays below its `max_transition`; Infinity if it has none. */
  slewSlacks(): Float64Array {
    this.slewLimits ??= slewLimits(this.model);
    return slewSlacks(this.slewLimits, this.delays);
  }

  /** The slacks with every endpoint's worst path. */
  traced(type: CheckType = 'setup'): Slacks {
    return this.slacksOf(type).traced();
  }

  /** Everything that the user sees, as plain data. */
  analysis(wires: WireSource, synthetic = false): TimingAnalysis {
    return {
      wires,
      circuit: this.model.linked.netlist.circuit,
      synthetic,
      clocks: clockSummaries(this.model, this.arrivals.late),
      ...this.traced(),
      hold: this.traced('hold'),
      netDelayPs: Float32Array.from(netDelays(this.terminals, this.wires)),
    };
  }

  private holdChecks(): SideSlacks {
    this.hold ??= new SideSlacks(this.model, this.arrivals.early, this.arrivals.late);
    return this.hold;
  }

  private slacksOf(type: CheckType): SideSlacks {
    if (type === 'setup') return this.setup;
    const hold = this.holdChecks();
    if (!this.isHoldTimed && hold.endpointPins.length > 0) {
      this.arrivals.early.timeAll();
      hold.update();
    }
    this.isHoldTimed = true;
    return hold;
  }

  private takeWires({ wireFf, farFf, farPs, sinkPs, fromOthers }: WireDelays): void {
    const { firstPin, otherDrivers } = this.terminals;
    const old = this.wires;
    const { early, late } = this.arrivals;
    const markStale = (net: number): void => {
      for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) early.isStale[pin] = late.isStale[pin] = 1;
    };
    for (let net = 0; net < wireFf.length; net++) {
      let changed = wireFf[net] !== old.wireFf[net] || farFf[net] !== old.farFf[net] || farPs[net] !== old.farPs[net];
      for (let pin = firstPin[net]; !changed && pin < firstPin[net + 1]; pin++)
        changed = sinkPs[pin] !== old.sinkPs[pin];
      if (changed) markStale(net);
    }
    for (const { net, start } of otherDrivers?.values() ?? []) {
      const own = fromOthers.subarray(start, start + FAR_FIELDS + firstPin[net + 1] - firstPin[net]);
      if (own.some((value, i) => value !== old.fromOthers[start + i])) markStale(net);
    }
    old.wireFf.set(wireFf);
    old.farFf.set(farFf);
    old.farPs.set(farPs);
    old.sinkPs.set(sinkPs);
    old.fromOthers.set(fromOthers);
  }
}
