/** The generators that users can run at any size and seed. Each gives the files of a design, and is named as its kind. */

import { UsageError } from '../core/errors.ts';
import {
  rejectUnknownSettings,
  resolveSettings,
  type SettingSpecs,
  type Settings,
  type ValuesOf,
} from '../core/settings.ts';
import { writeIspdDesign } from '../formats/ispd/write-design.ts';
import type { Project } from '../io/project/work.ts';
import type { InputFile } from '../problems/design.ts';
import type { Grid, Nets } from '../problems/grid/model/grid.ts';
import { generateBuses } from './signals/generate-buses.ts';
import { generateOptics } from './signals/generate-optics.ts';

interface Generator {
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
};

/** A project without results, which is labelled synthetic and has the rule `kind`. Throws a UsageError. */
export function generatedProject(kind: string, options: Settings = {}): Project {
  if (!Object.hasOwn(GENERATORS, kind))
    throw new UsageError(`There is no generator "${kind}". Choose from: ${Object.keys(GENERATORS).join(', ')}.`);
  const generator = GENERATORS[kind];
  const files = generator.files(options).map(({ name, bytes }) => ({ name, content: new Blob([bytes as BlobPart]) }));
  const { groups, seed } = resolveSettings(generator.options, options);
  const label = { name: `${kind}-${groups}-seed-${seed}`, synthetic: true };
  return {
    input: { type: 'files', files, label, followsLattice: true },
    rules: { kind },
    results: [],
    tab: 'explore',
    tabs: {},
  };
}
