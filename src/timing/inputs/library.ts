/** Times are in ps, capacitances in fF and resistances in ohms, whatever units the files used. */
export const RISE = 0;
export const FALL = 1;
export type Edge = typeof RISE | typeof FALL;
export type PerEdge<T> = [rise: T, fall: T];
export const EDGES: readonly Edge[] = [RISE, FALL];

/**
 * Values over two ascending axes, row by row; an axis of one entry means that the value does not depend on it.
 * An arc has input slews as rows and loads as columns; a check has clock slews as rows and data slews as columns.
 */
export interface Table {
  rows: number[];
  columns: number[];
  values: number[];
}

/** A Boolean function of a cell's pins: a constant, a pin's name, or an operation. */
export type Logic = boolean | string | { operator: 'not' | 'and' | 'or' | 'xor'; operands: Logic[] };

export interface CellPin {
  name: string;
  capacitance: PerEdge<number>;
  /** For early signals, if the library gives a range. */
  leastCapacitance?: PerEdge<number>;
  /** What an output computes, and when it does not drive its net. */
  logic?: Logic;
  floats?: Logic;
  maxSlew?: number;
  /** Whether the library limits the width or the period of its pulses. */
  hasPulseCheck?: boolean;
}

/** `rising` and `falling` arcs react to that input edge alone, with either output edge. */
export type Sense = 'positive' | 'negative' | 'both' | 'rising' | 'falling';

export interface Arc {
  from: string;
  to: string;
  sense: Sense;
  /** From a register's clock to its output, where paths start. Its sense is `rising` or `falling`. */
  launches: boolean;
  /** It turns a three-state output on or off. A clock that passes it goes on as data. */
  enables?: boolean;
  /** Constants keep signals from passing it in this sense, but as in OpenSTA, its slew still counts. */
  isSlewOnly?: boolean;
  /** By output edge; null if the arc never causes that edge. */
  delay: PerEdge<Table | null>;
  slew: PerEdge<Table | null>;
  when?: Logic;
}

export interface Check {
  kind: 'setup' | 'recovery' | 'hold' | 'removal';
  pin: string;
  clockPin: string;
  clockEdge: Edge;
  /** How long before the clock edge the data must be there, or after it stay, by data edge; null if it is not checked. */
  margin: PerEdge<Table | null>;
  when?: Logic;
}

export interface Cell {
  name: string;
  pins: CellPin[];
  arcs: Arc[];
  checks: Check[];
  isLatch?: boolean;
}

export const clocksRegister = (cell: Cell | undefined, pin: string): boolean =>
  cell?.arcs.some(({ from, launches }) => launches && from === pin) ?? false;

export interface Library {
  cells: Cell[];
  /** The shares of the swing between which slews are measured, such as 0.2 and 0.8. */
  slewThresholds: [low: number, high: number];
  /** The time between those thresholds is this many times the slew in the tables. */
  slewDerate: number;
  /** Whether it has a default model of wire loads, which other timers use where there are no parasitics. */
  hasWireLoads?: boolean;
}
