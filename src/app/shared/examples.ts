import { UserError } from '../../core/errors.ts';
import type { Settings } from '../../core/settings.ts';
import { gridListing } from '../../examples/grid/listing.ts';
import { wireListing } from '../../examples/wires/listing.ts';
import type { InputFile } from '../../problems/design.ts';
import type { HeatKind } from '../../problems/maps.ts';

export interface ExampleEntry {
  id: string;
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
  title: 'Timed chip',
  description: 'Cells, two memories and two clocks, on a small library of our own. Some of its paths are late.',
  heat: 'wire-slack',
  files: async () => (await import('../../examples/timed/timed-chip.ts')).timedChipFiles(),
};

const CIRCUIT_BOARD: ExampleEntry = {
  id: 'circuit-board',
  title: 'A circuit board',
  description: 'A KiCad board with a via at every turn. Most can go without moving a track.',
  files: async () => (await import('../../examples/wires/circuit-board.ts')).circuitBoardFiles(),
};

/** One of each kind leads, so that the first screen shows them all. The page opens with the first. */
const LEADING = [
  'small-chip',
  'circuit-board',
  'odd-cycle',
  'timed-chip',
  'routed-channel',
  'switchbox',
  'dozen-nets',
  'gridless-board',
  'large-chip',
];

function rank({ id }: ExampleEntry): number {
  return LEADING.includes(id) ? LEADING.indexOf(id) : LEADING.length;
}

export const EXAMPLES: readonly ExampleEntry[] = [...wireListing, ...gridListing, TIMED_CHIP, CIRCUIT_BOARD].sort(
  (a, b) => rank(a) - rank(b),
);

export function exampleById(id: string): ExampleEntry {
  const example = EXAMPLES.find((entry) => entry.id === id);
  if (!example) throw new UserError(`There is no example "${id}".`);
  return example;
}
