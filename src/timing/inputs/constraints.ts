import type { Edge, PerEdge } from './library.ts';

/** Pins are indices into the design's pins, and clocks into `Constraints.clocks`. Times are in ps. */
export interface Clock {
  name: string;
  period: number;
  /** When it rises and falls. */
  waveform: PerEdge<number>;
  /** None for a virtual clock. */
  sources: number[];
  /** Whether it takes time to pass its buffers and wires; if not, `latency` and `slew` hold at every register. */
  propagated: boolean;
  latency: number;
  slew: PerEdge<number>;
  sourceLatency: { early: number; late: number };
  uncertainty: number;
  /** The clock from which it is generated. */
  master?: number;
}

export interface PortDelay {
  pin: number;
  clock: number;
  clockEdge: Edge;
  /** Null for an edge that is not constrained. */
  delay: PerEdge<number | null>;
}

/** What drives an input port: a slew, or a library cell with that slew at its input. */
export interface Drive {
  pin: number;
  edge: Edge;
  slew: PerEdge<number>;
  cell?: { name: string; from?: string; to?: string };
}

/** Where the paths of an exception start or end: at any of these pins or clocks. */
export interface PathEnds {
  pins: number[];
  clocks: number[];
  /** Only this edge of the clock, or of the signal at the pin. */
  edge?: Edge;
}

export interface PathException {
  /** A multicycle path counts `value` periods of the capturing clock, or with `-start` of the launching one. */
  kind: 'false' | 'max-delay' | 'multicycle' | 'multicycle-start';
  value: number;
  /** Null for anywhere. */
  from: PathEnds | null;
  /** A path passes a pin of each list, in order. */
  through: number[][];
  to: PathEnds | null;
}

export interface DelayFactors {
  cell: number;
  wire: number;
}

/** The capturing clock is early; the launching clock and the data are late. */
export interface Derates {
  earlyClock: DelayFactors;
  lateClock: DelayFactors;
  data: DelayFactors;
  check: number;
}

export interface IgnoredCommand {
  file: string;
  line: number;
  command: string;
  reason: string;
}

export interface Constraints {
  clocks: Clock[];
  inputDelays: PortDelay[];
  outputDelays: PortDelay[];
  /** Of several for one pin and edge, the last holds; so too for loads and uncertainties. */
  drives: Drive[];
  loads: { pin: number; kind: 'pin' | 'wire'; femtofarads: number }[];
  /** Between two clocks, in place of the capturing clock's own. */
  uncertainties: { from: number; to: number; value: number }[];
  derates: Derates;
  exceptions: PathException[];
  constants: { pin: number; value: boolean }[];
  /** Arcs that are not timed, by their pins; -1 stands for any pin. */
  disabledArcs: { from: number; to: number }[];
  ignored: IgnoredCommand[];
}

export function noConstraints(): Constraints {
  const unity = (): DelayFactors => ({ cell: 1, wire: 1 });
  return {
    clocks: [],
    inputDelays: [],
    outputDelays: [],
    drives: [],
    loads: [],
    uncertainties: [],
    derates: { earlyClock: unity(), lateClock: unity(), data: unity(), check: 1 },
    exceptions: [],
    constants: [],
    disabledArcs: [],
    ignored: [],
  };
}

/** A clock that rises at 0, falls halfway, and reaches every register at once. */
export function idealClock(name: string, period: number, sources: number[]): Clock {
  return {
    name,
    period,
    waveform: [0, period / 2],
    sources,
    propagated: false,
    latency: 0,
    slew: [0, 0],
    sourceLatency: { early: 0, late: 0 },
    uncertainty: 0,
  };
}
