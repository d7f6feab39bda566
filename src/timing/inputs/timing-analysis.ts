import type { Circuit } from '../../problems/grid/model/chip/chip.ts';
import type { Check, Edge } from './library.ts';
import { type Netlist, pinName } from './timer-inputs.ts';

/** Where parasitics come from. */
export type WireSource = 'none' | 'layers' | 'spef' | 'steiner';

/** Setup stands for all checks of late data, and hold for all of early data. */
export type CheckType = 'setup' | 'hold';

/** The worst check at a pin. Times count from the launching clock's period. */
export interface Endpoint {
  name: string;
  pin: number;
  /** The capturing clock; empty under a maximum or minimum delay without one. */
  clock: string;
  check: Check['kind'] | `gating ${CheckType}`;
  requiredPs: number;
  arrivalPs: number;
  slackPs: number;
  /** Where its worst path ends in `Slacks.steps`. */
  lastStep: number;
}

/** The worst paths of all endpoints, a step per pin. Paths share the steps that they have in common. */
export interface PathSteps {
  /** -1 at the start of a path: an input port, or a register's clock pin. */
  previous: Int32Array;
  pin: Int32Array;
  net: Int32Array;
  edge: Uint8Array;
  /** 1 where the step from the previous pin is a wire, 0 where it is a cell. */
  isWire: Uint8Array;
  delayPs: Float32Array;
  arrivalPs: Float32Array;
  slewPs: Float32Array;
  /** What the pin drives; 0 at a sink. */
  loadFf: Float32Array;
}

export interface Slacks {
  /** Worst first. Pins that no constrained path reaches are left out. */
  endpoints: Endpoint[];
  /** The worst slack of any path through a pin or net; Infinity where there is none. */
  pinSlackPs: Float32Array;
  netSlackPs: Float32Array;
  steps: PathSteps;
}

export interface ClockSummary {
  name: string;
  periodPs: number;
  propagated: boolean;
  /** The least and the most time that its active edges take to a register; null if it reaches none. */
  latencyPs: [least: number, most: number] | null;
  /** The difference of the two. */
  skewPs: number | null;
}

/** Whether it reaches registers at times that can differ. */
export const hasSkew = ({ propagated, skewPs }: ClockSummary): boolean => skewPs !== null && (propagated || skewPs > 0);

/** Its own slacks are those of setup. */
export interface TimingAnalysis extends Slacks {
  wires: WireSource;
  /** Null for a design without a netlist, which has only `netDelayPs`, counted from each net's first pin. */
  circuit: Circuit | null;
  /** Whether the netlist is generated. */
  synthetic: boolean;
  clocks: ClockSummary[];
  hold: Slacks;
  /** Per net, the mean Elmore delay of its sinks. */
  netDelayPs: Float32Array;
}

export const slacksOf = (analysis: TimingAnalysis, type: CheckType): Slacks =>
  type === 'hold' ? analysis.hold : analysis;

/** A pin on a path, with the delay from the pin before it: through a cell or along a wire. */
export interface Stage {
  pin: number;
  name: string;
  /** Null for a port. */
  cell: string | null;
  net: number;
  edge: Edge;
  loadFf: number;
  slewPs: number;
  cellDelayPs: number;
  wireDelayPs: number;
  arrivalPs: number;
}

/** An endpoint's worst path, from its start. */
export function worstPath({ circuit }: Pick<Netlist, 'circuit'>, { steps }: Slacks, endpoint: Endpoint): Stage[] {
  const stages: Stage[] = [];
  for (let step = endpoint.lastStep; step >= 0; step = steps.previous[step]) {
    const pin = steps.pin[step];
    const instance = circuit.pinInstance[pin];
    stages.push({
      pin,
      name: pinName(circuit, pin),
      cell: instance < 0 ? null : circuit.cellNames[circuit.cellOf[instance]],
      net: steps.net[step],
      edge: steps.edge[step] as Edge,
      loadFf: steps.loadFf[step],
      slewPs: steps.slewPs[step],
      cellDelayPs: steps.isWire[step] ? 0 : steps.delayPs[step],
      wireDelayPs: steps.isWire[step] ? steps.delayPs[step] : 0,
      arrivalPs: steps.arrivalPs[step],
    });
  }
  return stages.reverse();
}
