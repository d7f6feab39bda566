import { lastPerOwner } from '../../../core/groups.ts';
import { resolveSettings, type SettingSpecs, type Settings } from '../../../core/settings.ts';
import type { GridDesign } from '../../design.ts';
import { BLOCKAGES_FORMAT, type Blockage, block, parseBlockages } from '../model/blockages.ts';
import { withShares } from '../model/chip/layer-limits.ts';
import type { Grid, GridProblem } from '../model/grid.ts';
import { LOCKS_FORMAT, type LockedLayers, parseLocks, resolveLocks, withLocks } from '../model/locks.ts';

export const EDIT_RULES = {
  locks: {
    type: 'text',
    format: LOCKS_FORMAT,
    default: '',
    label: 'Locks',
    help: 'Nets held on a layer; * and ? are wild. Wires that run across it lie on the nearest layer of their direction.',
  },
  blockages: {
    type: 'text',
    format: BLOCKAGES_FORMAT,
    default: '',
    label: 'Blockages',
    help: 'GCells whose edges have no capacity on these layers.',
  },
} as const satisfies SettingSpecs;

/** A layer without a name goes by its number. */
function layerNamesOf({ grid, chip, layerNames = chip?.layerNames }: GridDesign): string[] {
  return layerNames ?? Array.from({ length: grid.layers }, (_, layer) => `${layer + 1}`);
}

function derateSpecs(design: GridDesign): SettingSpecs {
  const spec = { type: 'number', min: 0, max: 1, help: 'The share of its free tracks that is held back.' } as const;
  const ofFlow = design.chip?.resources?.flow.derates;
  return Object.fromEntries(
    layerNamesOf(design).map((name, layer) => {
      const isNamed = name !== `${layer + 1}`;
      const label = `Derate ${isNamed ? name : `layer ${name}`}`;
      const own = { default: ofFlow ? ofFlow[layer] : 0, label, ...(isNamed && { namedKey: `derate-${name}` }) };
      return [`derate-${layer + 1}`, { ...spec, ...own }];
    }),
  );
}

export function editRuleSpecs(design: GridDesign): SettingSpecs {
  return { ...derateSpecs(design), ...EDIT_RULES };
}

/** Per layer, the share of its tracks that the user or else the flow holds back. Null on a chip where neither says. */
export function deratesOf(design: GridDesign, settings: Settings): (number | null)[] {
  return Object.values(resolveSettings(derateSpecs(design), settings)) as (number | null)[];
}

/** Wires that are set aside take from the problem's grid what they took before. */
function onCapacities(design: GridDesign, grid: Grid): GridDesign {
  const { problem, grid: before } = design;
  if (!problem?.kept) return { ...design, grid, problem: problem && { ...problem, grid } };
  const capacity = grid.capacity.map((units, slot) =>
    Math.max(0, units - before.capacity[slot] + problem.grid.capacity[slot]),
  );
  return { ...design, grid, problem: { ...problem, grid: { ...grid, capacity } } };
}

export function blockagesOf(design: GridDesign, settings: Settings): Blockage[] {
  return parseBlockages(resolveSettings(EDIT_RULES, settings).blockages, design.grid, layerNamesOf(design));
}

/** The design with what derating and blockages leave; the same object without them. A chip's own rules derate it. */
export function underEdits(design: GridDesign, settings: Settings): GridDesign {
  const shares = deratesOf(design, settings).map((derate) => (design.chip?.resources ? 1 : 1 - Number(derate)));
  const blockages = blockagesOf(design, settings);
  if (blockages.length === 0 && shares.every((share) => share === 1)) return design;
  const grid = withShares(design.grid, shares);
  for (const blockage of blockages) block(grid, blockage);
  return onCapacities(design, grid);
}

const lastLocks = lastPerOwner<LockedLayers>();

export function locksOf(design: GridDesign, settings: Settings): LockedLayers {
  const { locks } = resolveSettings(EDIT_RULES, settings);
  return lastLocks(design.nets, [String(design.grid.defaultCapacity), locks], () =>
    resolveLocks(design.grid, design.nets, parseLocks(locks), layerNamesOf(design)),
  );
}

/** The design as a solver is to see it: without the locked nets. */
export function underLocks<Design extends GridDesign & { problem: GridProblem }>(
  design: Design,
  settings: Settings,
): Design {
  const problem = withLocks(design.problem, locksOf(design, settings));
  return problem === design.problem ? design : { ...design, problem };
}
