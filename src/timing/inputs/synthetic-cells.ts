/** A small cell library of our own, for generated designs. It stands for no real process. */
import type { Arc, Cell, CellPin, Library, PerEdge, Sense, Table } from './library.ts';

export interface Gate {
  name: string;
  inputs: string[];
  sense: Sense;
  /** Its delay without a load. */
  intrinsicPs: number;
}

export const GATES: readonly Gate[] = [
  { name: 'BUF', inputs: ['A'], sense: 'positive', intrinsicPs: 14 },
  { name: 'INV', inputs: ['A'], sense: 'negative', intrinsicPs: 6 },
  { name: 'NAND2', inputs: ['A', 'B'], sense: 'negative', intrinsicPs: 9 },
  { name: 'NOR2', inputs: ['A', 'B'], sense: 'negative', intrinsicPs: 11 },
  { name: 'XOR2', inputs: ['A', 'B'], sense: 'both', intrinsicPs: 20 },
  { name: 'AOI21', inputs: ['A', 'B', 'C'], sense: 'negative', intrinsicPs: 15 },
];

export const GATE_OUTPUT = 'Y';
export const CLOCK_PIN = 'CK';
export const STRENGTHS = [1, 4, 16];
export const INPUT_FF = 1.2;

/** At strength 1. Kilohms times femtofarads are picoseconds. */
const DRIVE_KILOHMS = 3;
const FALL_TO_RISE = 0.85;
const [SLEWS, LOADS] = [
  [5, 200],
  [1, 100],
];

export function cellName({ name }: Gate, strength: number): string {
  return `${name}_X${strength}`;
}

/** The part of a gate's delay that its load causes. */
export function driveDelayPs(strength: number, loadFf: number): number {
  return (DRIVE_KILOHMS / strength) * loadFf;
}

/** Every value is linear in both axes, so the corners say it all. */
function tables(columns: number[], rising: (row: number, column: number) => number): PerEdge<Table> {
  const values = SLEWS.flatMap((row) => columns.map((column) => rising(row, column)));
  const scaled = (factor: number): Table => ({ rows: SLEWS, columns, values: values.map((value) => factor * value) });
  return [scaled(1), scaled(FALL_TO_RISE)];
}

function response(intrinsicPs: number, strength: number): Pick<Arc, 'delay' | 'slew'> {
  return {
    delay: tables(LOADS, (slew, load) => intrinsicPs + 0.15 * slew + driveDelayPs(strength, load)),
    slew: tables(LOADS, (slew, load) => 5 + 0.1 * slew + 1.5 * driveDelayPs(strength, load)),
  };
}

function pinsOf(inputs: string[], outputs: string[], inputFf: number): CellPin[] {
  const pin = (name: string, load: number): CellPin => ({ name, capacitance: [load, load] });
  return [...inputs.map((name) => pin(name, inputFf)), ...outputs.map((name) => pin(name, 0))];
}

export function gateCell(gate: Gate, strength: number): Cell {
  const { inputs, sense, intrinsicPs } = gate;
  return {
    name: cellName(gate, strength),
    pins: pinsOf(inputs, [GATE_OUTPUT], INPUT_FF * Math.sqrt(strength)),
    arcs: inputs.map((from) => ({ from, to: GATE_OUTPUT, sense, launches: false, ...response(intrinsicPs, strength) })),
    checks: [],
  };
}

/** A flip-flop or a memory: it takes its inputs, and launches its outputs, when its clock rises. */
export function clockedCell(name: string, inputs: string[], outputs: string[], launchPs: number): Cell {
  const margin = tables(SLEWS, (_, dataSlew) => 0.4 * launchPs + 0.2 * dataSlew);
  return {
    name,
    pins: pinsOf([CLOCK_PIN, ...inputs], outputs, INPUT_FF),
    arcs: outputs.map((to) => ({ from: CLOCK_PIN, to, sense: 'rising', launches: true, ...response(launchPs, 4) })),
    checks: inputs.map((pin) => ({ kind: 'setup', pin, clockPin: CLOCK_PIN, clockEdge: 0, margin })),
  };
}

export function libraryOf(cells: Cell[]): Library {
  return { cells, slewThresholds: [0.2, 0.8], slewDerate: 1 };
}
