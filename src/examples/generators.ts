/** The generators that users can run at any size and seed. Each gives the files of a design. */

import { UsageError } from '../core/errors.ts';
import {
  rejectUnknownSettings,
  resolveSettings,
  type SettingSpecs,
  type Settings,
  type ValuesOf,
} from '../core/settings.ts';
import { writeCellStack } from '../formats/channel/cell-stack.ts';
import { writeIspdDesign } from '../formats/ispd/write-design.ts';
import type { Project } from '../io/project/work.ts';
import type { InputFile } from '../problems/design.ts';
import type { Grid, Nets } from '../problems/grid/model/grid.ts';
import { CHIP_KINDS } from '../problems/kinds.ts';
import { MAX_ROW_TRACKS } from '../problems/wires/model/layout.ts';
import { generateBuses } from './signals/generate-buses.ts';
import { generateOptics } from './signals/generate-optics.ts';
import { generateStack } from './wires/generate-stack.ts';

interface Generator {
  /** The first names the design, with the seed. */
  options: SettingSpecs;
  files(options: Settings): InputFile[];
}

const whole = (label: string, help: string, min: number, max: number, usual: number) =>
  ({ type: 'integer', label, help, min, max, default: usual }) as const;

const SEED = whole('Seed', 'The same seed and options give the same design.', 0, 2 ** 32 - 1, 1);
const groupsOption = (usual: number) => whole('Groups', 'The number of buses.', 2, 10_000, usual);

function gridGenerator<const Specs extends SettingSpecs>(
  options: Specs,
  make: (values: ValuesOf<Specs>) => { grid: Grid; nets: Nets },
): Generator {
  return {
    options,
    files(given) {
      rejectUnknownSettings(given, options);
      const { grid, nets } = make(resolveSettings(options, given));
      return [{ name: 'design.gr', bytes: writeIspdDesign(grid, nets) }];
    },
  };
}

const STACK_OPTIONS = {
  rows: whole('Rows', 'The number of cell rows.', 1, 100, 4),
  columns: whole('Columns', 'The length of a row.', 20, 1000, 100),
  tracks: whole('Tracks', 'The tracks over a cell row.', 1, MAX_ROW_TRACKS, 26),
  vacant: whole('Vacant', 'The percentage of places without a terminal.', 0, 80, 50),
  span: whole('Span', 'How many columns a terminal lies from the first of its net at most.', 5, 1000, 30),
  seed: SEED,
};

function stackFiles(given: Settings): InputFile[] {
  rejectUnknownSettings(given, STACK_OPTIONS);
  const values = resolveSettings(STACK_OPTIONS, given);
  return [{ name: 'stack.txt', bytes: writeCellStack(generateStack({ ...values, vacant: values.vacant / 100 })) }];
}

export const GENERATORS: Record<string, Generator> = {
  buses: gridGenerator(
    {
      groups: groupsOption(300),
      pins: whole('Pins', 'The most pins of a bit.', 2, 14, 2),
      widest: whole('Widest', 'The bits of the widest group.', 12, 256, 128),
      margin: whole('Margin', 'The tracks that each edge has beyond the 8 within which a routing is known.', 0, 100, 4),
      seed: SEED,
    },
    generateBuses,
  ),
  optics: gridGenerator({ groups: groupsOption(400), seed: SEED }, generateOptics),
  stack: { options: STACK_OPTIONS, files: stackFiles },
};

/** A project without results, which is labelled synthetic and has the rule `kind` if it is a use of a chip. Throws a UsageError. */
export function generatedProject(kind: string, options: Settings = {}): Project {
  if (!Object.hasOwn(GENERATORS, kind))
    throw new UsageError(`There is no generator "${kind}". Choose from: ${Object.keys(GENERATORS).join(', ')}.`);
  const generator = GENERATORS[kind];
  const files = generator.files(options).map(({ name, bytes }) => ({ name, content: new Blob([bytes as BlobPart]) }));
  const values = resolveSettings(generator.options, options);
  const label = { name: `${kind}-${Object.values(values)[0]}-seed-${values.seed}`, synthetic: true };
  return {
    input: { type: 'files', files, label, followsLattice: true },
    rules: kind in CHIP_KINDS ? { kind } : {},
    results: [],
    tab: 'explore',
    tabs: {},
  };
}
