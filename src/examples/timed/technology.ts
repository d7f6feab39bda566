/** The process and cells of the timed example. Lengths are in nanometres, which are also the DEF's units. */

import type { Cell } from '../../timing/inputs/library.ts';
import { CLOCK_PIN, clockedCell, GATES, gateCell } from '../../timing/inputs/synthetic-cells.ts';

export const TILE = 6000;
export const ROW = TILE / 2;
export const SITE = 500;
export const PIN_SIZE = 100;

/** Thin and slow below, thick and fast above. The first runs east. */
export const LAYERS = [
  { name: 'metal1', tracks: 5, ohmsPerMicron: 80, femtofaradsPerMicron: 0.25 },
  { name: 'metal2', tracks: 5, ohmsPerMicron: 80, femtofaradsPerMicron: 0.25 },
  { name: 'metal3', tracks: 5, ohmsPerMicron: 30, femtofaradsPerMicron: 0.22 },
  { name: 'metal4', tracks: 4, ohmsPerMicron: 30, femtofaradsPerMicron: 0.22 },
  { name: 'metal5', tracks: 3, ohmsPerMicron: 5, femtofaradsPerMicron: 0.2 },
  { name: 'metal6', tracks: 3, ohmsPerMicron: 5, femtofaradsPerMicron: 0.2 },
];
export const VIA_OHMS = 40;
/** Ports and a memory's pins lie above the layers that a memory blocks. */
export const UPPER_PIN_LAYER = 2;

export interface MasterPin {
  name: string;
  role: 'input' | 'output' | 'clock';
  /** Its middle, from the cell's lower left corner. */
  x: number;
  y: number;
  layer: number;
}

/** A cell with its outline. */
export interface Master {
  cell: Cell;
  isMacro: boolean;
  width: number;
  height: number;
  pins: MasterPin[];
}

function roleOf({ arcs }: Cell, pin: string): MasterPin['role'] {
  if (pin === CLOCK_PIN) return 'clock';
  return arcs.some(({ to }) => to === pin) ? 'output' : 'input';
}

function standardCell(cell: Cell, sitesPerPin: number): Master {
  const pitch = sitesPerPin * SITE;
  const pins = cell.pins.map(({ name }, i) => {
    return { name, role: roleOf(cell, name), x: i * pitch + SITE / 2, y: ROW / 2, layer: 0 };
  });
  return { cell, isMacro: false, width: pins.length * pitch, height: ROW, pins };
}

/** Inputs lie along its lower side, and outputs along its upper one. */
function memory(bits: number, columns: number, rows: number): Master {
  const bus = (letter: string): string[] => Array.from({ length: bits }, (_, bit) => `${letter}${bit}`);
  const cell = clockedCell('RAM', bus('D'), bus('Q'), 90);
  const [width, height] = [columns * TILE, rows * TILE];
  const pins = cell.pins.map(({ name }, i) => {
    const role = roleOf(cell, name);
    const x = ((i % columns) + 0.25) * TILE + SITE * Math.floor(i / columns);
    return { name, role, x, y: role === 'output' ? height - SITE : SITE, layer: UPPER_PIN_LAYER };
  });
  return { cell, isMacro: true, width, height, pins };
}

export const LOGIC = GATES.flatMap((gate) => [standardCell(gateCell(gate, 1), 2), standardCell(gateCell(gate, 4), 3)]);
export const FLIP_FLOP = standardCell(clockedCell('DFF', ['D'], ['Q'], 35), 5);
export const MEMORY = memory(6, 4, 3);
export const MASTERS = [...LOGIC, FLIP_FLOP, MEMORY];
