import { type Corners, corners, type Placed, type Selection, type Side } from './corners.ts';
import type { Edge, PerEdge } from './library.ts';

export const NO_CLOCK = -1;

/** Pins are indices into the design's pins, and clocks into `Constraints.clocks`. Times are in ps. */
export interface Clock {
  name: string;
  period: number;
  /** When it rises and falls. */
  waveform: PerEdge<number>;
  /** None for a virtual clock. */
  sources: number[];
  /** Whether it takes time to pass its buffers and wires; if not, its latency and `slew` hold at every register. */
  propagated: boolean;
  slew: Corners<number>;
  generated?: Generation;
  /** Other clocks have taken all its sources. It keeps its number, and nothing else. */
  isReplaced?: boolean;
}

/** How a generated clock is reached from its master. */
export interface Generation {
  master: number;
  through: number[];
  /** Whether the way passes no register. */
  combinational: boolean;
  /** Per edge, the master's edge that causes it, if the definition tells. */
  masterEdges?: PerEdge<Edge>;
}

export interface PortDelay {
  pin: number;
  /** May be NO_CLOCK. */
  clock: number;
  clockEdge: Edge;
  /** Null where it is not constrained. */
  delay: Corners<number | null>;
  /** The latencies of the clock that the delay holds already. */
  includes?: { source: boolean; network: boolean };
}

/** What drives an input port: a slew, or a library cell with that slew at its input. */
export interface Drive extends Selection {
  pin: number;
  slew: PerEdge<number>;
  cell?: { name: string; from?: string; to?: string };
}

export interface Load extends Selection {
  pin: number;
  kind: 'pin' | 'wire';
  femtofarads: number;
}

/** A point on the paths of an exception: any of these pins or clocks. */
export interface PathPoint {
  pins: number[];
  clocks: number[];
  /** Only this edge of the clock, or of the signal at the pin. */
  edge?: Edge;
}

export interface PathException extends Selection {
  /** A `delay` is a maximum on the late side, and a minimum on the early side. */
  kind: 'false' | 'delay' | 'multicycle';
  value: number;
  /** Whether a multicycle path counts periods of the launching clock, and not of the capturing one. */
  countsLaunches?: boolean;
  /** Null for anywhere. Each end has either pins or clocks. `edges` are those of the data at the end. */
  from: PathPoint | null;
  through: PathPoint[];
  to: PathPoint | null;
}

export type PathKind = 'clock' | 'data';

export interface IgnoredCommand {
  file: string;
  line: number;
  command: string;
  reason: string;
}

export interface Constraints {
  clocks: Clock[];
  latencies: Placed;
  sourceLatencies: Placed;
  /** Sources from which all clocks are propagated. */
  propagatedPins: number[];
  /** By the side of the data, and the capturing edge. */
  uncertainties: Placed;
  /** Pairs of clocks between which no path is timed, each in both orders. */
  unrelated: Set<`${number} ${number}`>;
  gatingMargins: Placed;
  inputDelays: PortDelay[];
  outputDelays: PortDelay[];
  /** Of several for one pin and corner, the last holds. */
  drives: Drive[];
  loads: Load[];
  derates: Record<PathKind, Record<'cell' | 'wire' | 'check', Placed>>;
  slewLimits: Record<PathKind, Placed>;
  exceptions: PathException[];
  /** Where a delay exception starts or ends within a path, which cuts all paths there. */
  innerStarts: Set<number>;
  innerEnds: Set<number>;
  constants: { pin: number; value: boolean }[];
  /** Arcs and checks that are not timed, by their pins; a `to` of -1 stands for any pin. */
  disabledArcs: { from: number; to: number }[];
  ignored: IgnoredCommand[];
}

export function noConstraints(): Constraints {
  const derates = (): Constraints['derates']['data'] => ({ cell: new Map(), wire: new Map(), check: new Map() });
  return {
    clocks: [],
    latencies: new Map(),
    sourceLatencies: new Map(),
    propagatedPins: [],
    uncertainties: new Map(),
    unrelated: new Set(),
    gatingMargins: new Map(),
    inputDelays: [],
    outputDelays: [],
    drives: [],
    loads: [],
    derates: { clock: derates(), data: derates() },
    slewLimits: { clock: new Map(), data: new Map() },
    exceptions: [],
    innerStarts: new Set(),
    innerEnds: new Set(),
    constants: [],
    disabledArcs: [],
    ignored: [],
  };
}

/** A clock that rises at 0, falls halfway, and reaches every register at once. */
export function idealClock(name: string, period: number, sources: number[]): Clock {
  return { name, period, waveform: [0, period / 2], sources, propagated: false, slew: corners(0) };
}

export function isPropagatedFrom({ clocks, propagatedPins }: Constraints, clock: number, source: number): boolean {
  return clocks[clock].propagated || propagatedPins.includes(source);
}

/** Only these exceptions constrain paths that lack a clock. */
export function hasDelays({ exceptions }: Constraints, side?: Side): boolean {
  return exceptions.some(({ kind, sides }) => kind === 'delay' && sides.includes(side ?? sides[0]));
}
