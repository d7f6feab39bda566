/** One row of cells on a single timing path, with made-up, round values that a reader can add up. */

import type { InputFile } from '../../problems/design.ts';
import type { Cell, PerEdge, Table } from '../../timing/inputs/library.ts';
import { CLOCK_PIN } from '../../timing/inputs/synthetic-cells.ts';
import { defLines } from './design-text.ts';
import { lefLines, libertyLines, textFiles } from './library-text.ts';
import { rowLines } from './placed-chip.ts';
import type { Instance, LogicNet, Terminal } from './placed-logic.ts';
import { LAYERS, type Master, ROW, SITE } from './technology.ts';

export const LAST_POSITION = 20;
/** A cell takes its own time, plus its resistance times its load. Wire is counted per position. */
export const ROW_VALUES = {
  flipFlop: { ps: 40, kilohms: 0.8 },
  gate: { ps: 30, kilohms: 2 },
  setupPs: 20,
  periodPs: 270,
  femtofarads: 5,
  ohms: { thin: 100, thick: 10 },
};

export type RowMetal = keyof typeof ROW_VALUES.ohms;

export interface CellRow {
  /** Flip-flop a drives gate g, which drives flip-flop b, and gate s if there is one. */
  positions: { a: number; g: number; b: number; s?: number };
  /** The others are fixed. */
  moves?: 'g' | 's';
}

/** A wire delays so slow an edge by exactly its Elmore delay. */
const SLOW_SLEW_PS = 1e9;

function linear(ps: number, kilohms = 0): PerEdge<Table> {
  const table = { rows: [0], columns: [0, 100], values: [ps, ps + 100 * kilohms] };
  return [table, table];
}

function master(name: string, from: string, { ps, kilohms }: typeof ROW_VALUES.gate): Master {
  const launches = from === CLOCK_PIN;
  const names = [...new Set(['A', 'Y', from])];
  const cell: Cell = {
    name,
    pins: names.map((pin) => ({ name: pin, capacitance: [0, 0] })),
    arcs: [{ from, to: 'Y', sense: 'positive', launches, delay: linear(ps, kilohms), slew: linear(SLOW_SLEW_PS) }],
    checks: launches
      ? [{ kind: 'setup', pin: 'A', clockPin: CLOCK_PIN, clockEdge: 0, margin: linear(ROW_VALUES.setupPs) }]
      : [],
  };
  const pins = names.map((pin) => ({
    name: pin,
    role: pin === 'Y' ? ('output' as const) : ('input' as const),
    x: SITE / 2,
    y: ROW / 2,
    layer: 0,
  }));
  return { cell, isMacro: false, width: SITE, height: ROW, pins };
}

const FLIP_FLOP = master('FLIP_FLOP', CLOCK_PIN, ROW_VALUES.flipFlop);
const GATE = master('GATE', 'A', ROW_VALUES.gate);

export function cellRowFiles({ positions, moves }: CellRow, metal: RowMetal = 'thin'): InputFile[] {
  const instances = Object.entries(positions).map(
    ([name, position]): Instance => ({
      name,
      master: 'ab'.includes(name) ? FLIP_FLOP : GATE,
      x: position * SITE,
      y: 0,
    }),
  );
  const terminal = (instance: Instance | null, name: string): Terminal => ({
    instance,
    name,
    drives: true,
    x: 0,
    y: 0,
    layer: 0,
    domain: 0,
    level: 0,
  });
  const pinsOf = (cells: string, pin: string): Terminal[] =>
    instances.filter(({ name }) => cells.includes(name)).map((own) => terminal(own, pin));
  const nets: LogicNet[] = [
    { name: 'in', terminals: [...pinsOf('a', 'Y'), ...pinsOf('g', 'A')] },
    { name: 'out', terminals: [...pinsOf('g', 'Y'), ...pinsOf('bs', 'A')] },
    { name: 'clock', terminals: [terminal(null, 'clock'), ...pinsOf('ab', CLOCK_PIN)] },
  ];
  const placeOf = ({ name, x }: Instance): string => `${name === moves ? 'PLACED' : 'FIXED'} ( ${x} 0 ) N`;
  const perMicron = [ROW_VALUES.ohms[metal], ROW_VALUES.femtofarads].map((value) => (1000 * value) / SITE);
  return textFiles({
    'row.lef': lefLines([FLIP_FLOP, GATE]),
    'row.lib': libertyLines([FLIP_FLOP, GATE]),
    'layer_rc.csv': ['layer,r_ohm_per_um,c_ff_per_um', ...LAYERS.map(({ name }) => [name, ...perMicron].join())],
    'row.def': defLines('row', { instances, nets }, rowLines(1, LAST_POSITION + 1), placeOf),
    'row.sdc': [`create_clock -name clock -period ${ROW_VALUES.periodPs} [get_ports clock]`],
  });
}
