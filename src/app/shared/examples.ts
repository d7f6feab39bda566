import { UserError } from '../../core/errors.ts';
import type { Settings } from '../../core/settings.ts';
import { gridListing } from '../../examples/grid/listing.ts';
import type { Purpose } from '../../examples/purposes.ts';
import { wireListing } from '../../examples/wires/listing.ts';
import type { InputFile } from '../../problems/design.ts';
import type { HeatKind } from '../../problems/maps.ts';

export interface ExampleEntry {
  id: string;
  purpose: Purpose;
  title: string;
  description: string;
  /** The rules and the heat map that it opens with. */
  settings?: Settings;
  heat?: HeatKind;
  /** What it is read from. Without this it is built in memory: see built-examples.ts. */
  files?(): Promise<InputFile[]>;
}

const TIMED_CHIP: ExampleEntry = {
  id: 'timed-chip',
  purpose: 'chip',
  title: 'Timed chip',
  description: 'Cells, two memories and two clocks, on a small library of our own. Some of its paths are late.',
  heat: 'wire-slack',
  files: async () => (await import('../../examples/timed/timed-chip.ts')).timedChipFiles(),
};

const PLACED_CHIPS: ExampleEntry[] = [
  {
    id: 'placed-chip',
    title: 'Placed chip',
    description: 'Cells in rows, before routing. Some paths are late because their cells lie far apart.',
    isLegal: true,
  },
  {
    id: 'global-placement',
    title: 'Global placement',
    description: 'The same cells as a global placer leaves them: off their sites, and overlapping.',
    isLegal: false,
  },
].map(({ isLegal, ...entry }) => ({
  ...entry,
  purpose: 'place',
  settings: { kind: 'placement' },
  files: async () => (await import('../../examples/timed/placed-chip.ts')).placedChipFiles({ isLegal }),
}));

const CIRCUIT_BOARD: ExampleEntry = {
  id: 'circuit-board',
  purpose: 'vias',
  title: 'A circuit board',
  description: 'A KiCad board with a via at every turn. Most can go without moving a track.',
  files: async () => (await import('../../examples/wires/circuit-board.ts')).circuitBoardFiles(),
};

const generated = (kind: string, options: Settings) => async (): Promise<InputFile[]> =>
  (await import('../../examples/generators.ts')).GENERATORS[kind].files(options);

const SIGNALS: ExampleEntry[] = [
  {
    id: 'buses',
    purpose: 'route',
    title: 'Buses',
    description: 'Twelve buses whose bits should run side by side. One must part round a blockage.',
    settings: { kind: 'buses' },
    files: generated('buses', { groups: 12, pins: 3, widest: 20, margin: 0, seed: 32 }),
  },
  {
    id: 'light-and-wire',
    purpose: 'route',
    title: 'Light and wire',
    description: 'Buses across a die of 2 cm. Light saves energy, but dims at every crossing and split.',
    settings: { kind: 'optics' },
    files: generated('optics', { groups: 36, seed: 2 }),
  },
];

/** The page opens with the first. */
export const EXAMPLES: readonly ExampleEntry[] = [
  ...gridListing,
  TIMED_CHIP,
  ...PLACED_CHIPS,
  CIRCUIT_BOARD,
  ...wireListing,
  ...SIGNALS,
];

export function exampleById(id: string): ExampleEntry {
  const example = EXAMPLES.find((entry) => entry.id === id);
  if (!example) throw new UserError(`There is no example "${id}".`);
  return example;
}
