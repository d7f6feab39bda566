import { FAR_FIELDS } from '../engine/timer/constants.ts';
import { clockSummaries } from './clock-summaries.ts';
import type { Delays } from './delays.ts';
import { coneOf, type TimingGraph } from './graph/timing-graph.ts';
import { hasDelays } from './inputs/constraints.ts';
import { type PerSide, perSide, SIGN, type Side } from './inputs/corners.ts';
import type { Netlist, TimerInputs } from './inputs/timer-inputs.ts';
import type { CheckType, Slacks, TimingAnalysis, WireSource } from './inputs/timing-analysis.ts';
import { loadKernel } from './load-kernel.ts';
import { Arrivals } from './paths/arrivals.ts';
import { type Model, modelOf } from './paths/model.ts';
import { SideSlacks } from './paths/slacks.ts';
import { slewLimits, slewSlacks } from './slew-limits.ts';
import { timerWarnings, unclockedPins } from './warnings.ts';
import { netDelays, type Terminals, type WireDelays } from './wires/wire-delays.ts';

/** Changes to more of the nets reach nearly all pins, and following them costs more than timing all. */
const DENSE_SHARE = 0.1;
const FEW_NETS = 20;
const SIDE_OF: Record<CheckType, Side> = { setup: 'late', hold: 'early' };

/**
 * A static timer. Build it once per design, and call `time` whenever wires change; all else describes the last call.
 * A solver reads `graph`, `delays` and the flat arrays that the methods return. Hold is timed only when it is asked for.
 */
export class Timer {
  readonly terminals: Terminals;
  /** Per pin. */
  readonly netOf: Int32Array;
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

  constructor(netlist: Netlist, inputs: TimerInputs) {
    const model = modelOf(netlist, inputs);
    const { linked, graph, paths } = model;
    this.model = model;
    this.terminals = linked.terminals;
    this.netOf = linked.netOf;
    this.graph = graph;
    // A delay exception can end at a register without a clock, whose margin then depends on the slew at that pin.
    const timed = [...paths.clocks.timedPins, ...(hasDelays(inputs.constraints) ? unclockedPins(model) : [])];
    const kernel = loadKernel(model, [timed, ...graph.clockPins]);
    const cone = coneOf(graph, timed);
    kernel.list.set(cone);
    this.beforeClocks = kernel.list.subarray(0, cone.length);
    this.arrivals = perSide((side) => new Arrivals(side, model, kernel));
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
    if (!this.takeWires(wires) && this.arrivals.late.clockPasses > 0) return 0;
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
    return this.slacksOf(type).atVertices().slice();
  }

  /** As `vertexSlacks` for setup, but left in the kernel for its gradient. */
  findSlacks(): Float64Array {
    return this.setup.atVertices();
  }

  /** Per pin: when its latest or earliest data arrive after their clock's edge; NaN where there are none. */
  pinArrivals(type: CheckType = 'setup'): Float64Array {
    return this.arrivalsOver(2, type);
  }

  /** The same for each pin's rising and falling edge. */
  vertexArrivals(type: CheckType = 'setup'): Float64Array {
    return this.arrivalsOver(1, type);
  }

  /** The late delays for setup, and the early ones for hold. */
  delaysOf(type: CheckType): Delays {
    this.slacksOf(type);
    return this.arrivals[SIDE_OF[type]].delays;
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
      netDelayPs: Float32Array.from(netDelays(this.terminals, this.delays.kernel.arrays)),
    };
  }

  /** The worst of each run of so many vertices. */
  private arrivalsOver(vertices: number, type: CheckType): Float64Array {
    const { firstState, endState } = this.model.paths;
    this.slacksOf(type);
    const { ps } = this.arrivals[SIDE_OF[type]];
    const sign = SIGN[SIDE_OF[type]];
    const arrivals = new Float64Array(firstState.length / vertices);
    for (let i = 0; i < arrivals.length; i++) {
      let worst = -Infinity;
      for (let state = firstState[vertices * i]; state < endState[vertices * (i + 1) - 1]; state++)
        worst = Math.max(worst, sign * ps[state]);
      arrivals[i] = worst === -Infinity ? Number.NaN : sign * worst;
    }
    return arrivals;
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

  /** Returns whether they differ from the last. */
  private takeWires({ wireFf, farFf, farPs, sinkPs, fromOthers }: WireDelays): boolean {
    const { firstPin, otherDrivers } = this.terminals;
    const old = this.delays.kernel.arrays;
    const { early, late } = this.arrivals;
    const most = Math.max(FEW_NETS, DENSE_SHARE * wireFf.length);
    let count = 0;
    const markStale = (net: number): void => {
      count++;
      for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) early.isStale[pin] = late.isStale[pin] = 1;
    };
    for (let net = 0; net < wireFf.length && count <= most; net++) {
      let changed = wireFf[net] !== old.wireFf[net] || farFf[net] !== old.farFf[net] || farPs[net] !== old.farPs[net];
      for (let pin = firstPin[net]; !changed && pin < firstPin[net + 1]; pin++)
        changed = sinkPs[pin] !== old.sinkPs[pin];
      if (changed) markStale(net);
    }
    for (const { net, start } of otherDrivers?.values() ?? []) {
      const own = fromOthers.subarray(start, start + FAR_FIELDS + firstPin[net + 1] - firstPin[net]);
      if (own.some((value, i) => value !== old.fromOthers[start + i])) markStale(net);
    }
    if (count === 0) return false;
    if (count > most) for (const { isStale } of [early, late]) isStale.fill(1);
    old.wireFf.set(wireFf);
    old.farFf.set(farFf);
    old.farPs.set(farPs);
    old.sinkPs.set(sinkPs);
    old.fromOthers.set(fromOthers);
    return true;
  }
}
