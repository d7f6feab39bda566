import { entryOf } from '../../core/groups.ts';
import { resolveSettings, type Settings } from '../../core/settings.ts';
import type { GridResult } from '../../run/result.ts';
import type { GridDesign } from '../design.ts';
import type { GridDrawing } from '../drawing.ts';
import { checkGrid, rememberChecks } from './check/check-grid.ts';
import { countedUsage } from './check/demand.ts';
import { tileMaps } from './check/tile-demand.ts';
import type { Chip } from './model/chip/chip.ts';
import { chipRuleSpecs, underChipRules } from './run/chip-rules.ts';
import { processRulesOf } from './run/process-rules.ts';
import { ratioViolations } from './run/protect/antennas.ts';
import { findAntennas } from './view/antennas.ts';
import { rasterizeFloor } from './view/floor.ts';
import { tileField } from './view/heat-fields.ts';
import { layerUse } from './view/layer-use.ts';
import { type GridPicture, prepareGridPicture } from './view/picture.ts';
import { timedDrawing } from './view/timed-drawing.ts';

/** The design with the capacities that its rules leave. */
export function drawnUnder(design: GridDesign, settings: Settings): GridDesign {
  return underChipRules(design, resolveSettings(chipRuleSpecs(design), { ...design.rules, ...settings }));
}

const placements = new WeakMap<Chip, GridPicture['chip']>();

function drawOn(
  design: GridDesign,
  { route, grid = design.grid, prices = null, timing, report }: Pick<GridResult, 'route'> & Partial<GridResult>,
): GridDrawing {
  const { nets, chip } = design;
  const picture = prepareGridPicture(grid, nets, route, prices);
  if (chip)
    picture.chip = entryOf(placements, chip, () => ({ layerNames: chip.layerNames, floor: rasterizeFloor(chip) }));
  const { antennaLimit, viaDemand } = processRulesOf(design, report?.settings ?? {});
  if (viaDemand) picture.heat.tiles = tileField(grid, tileMaps(grid, nets, picture.route));
  const drawing: GridDrawing = { kind: 'grid', picture };
  if (route && antennaLimit !== null) drawing.antennas = findAntennas(picture, antennaLimit);
  if (route && report?.after?.antennaViolations)
    drawing.ratioViolations = ratioViolations(design, route, report.settings);
  return timing ? timedDrawing(drawing, timing, design.synthetic) : drawing;
}

/** With the use of each layer, from what the checker has just counted. */
export function drawRoute(design: GridDesign, result: Parameters<typeof drawOn>[1]): GridDrawing {
  const drawing = drawOn(design, result);
  const { picture } = drawing;
  const { grid, nets, route, prices } = picture;
  picture.layerUse = layerUse(grid, countedUsage(grid, nets, route), prices);
  // The checker holds a result against the mended route, which may reach further than the input.
  const { algorithm, after } = result.report ?? {};
  if (algorithm && after?.projectionUnchanged && !design.chip?.mendedRoute && design.route)
    picture.within = design.route;
  return drawing;
}

async function withMetal({ grid, chip, wiring }: GridDesign, drawing: GridDrawing): Promise<GridDrawing> {
  return chip && wiring
    ? { ...drawing, metal: (await import('./draw-metal.ts')).metalOf(grid, chip, wiring) }
    : drawing;
}

export function drawUnchecked(design: GridDesign): GridDrawing {
  return drawOn(design, { route: design.route });
}

export function drawInput(design: GridDesign): Promise<GridDrawing> {
  // Counted once, for this picture and the check that follows it.
  rememberChecks(design.nets);
  if (design.route) checkGrid(design.grid, design.nets, design.route);
  return withMetal(design, drawRoute(design, { route: design.route }));
}

export async function drawChecked(design: GridDesign, checked: GridResult): Promise<GridDrawing | undefined> {
  const {
    timing,
    grid,
    report: { after, settings },
  } = checked;
  const differs = timing || grid || after?.antennaViolations !== undefined || after?.tileOverflow !== undefined;
  if (!differs) return undefined;
  const drawing = drawOn(design, checked);
  // The user's blockages lie on GCells, and show among those.
  return settings.blockages ? drawing : withMetal(design, drawing);
}
