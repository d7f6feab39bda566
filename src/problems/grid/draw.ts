import { resolveSettings, type Settings } from '../../core/settings.ts';
import type { GridResult } from '../../run/result.ts';
import type { GridDesign } from '../design.ts';
import type { GridDrawing } from '../drawing.ts';
import { checkGrid, rememberChecks } from './check/check-grid.ts';
import { chipRuleSpecs, underChipRules } from './run/chip-rules.ts';
import { processRulesOf } from './run/process-rules.ts';
import { ratioViolations } from './run/protect/antennas.ts';
import { findAntennas } from './view/antennas.ts';
import { pictureBuffers, prepareGridPicture, unshared, withChip, withTileDemand } from './view/picture.ts';
import { timedDrawing } from './view/timed-drawing.ts';

/** The design with the capacities that its rules leave. */
export function drawnUnder(design: GridDesign, settings: Settings): GridDesign {
  return underChipRules(design, resolveSettings(chipRuleSpecs(design), { ...design.rules, ...settings }));
}

export function drawRoute(
  design: GridDesign,
  { route, grid = design.grid, prices = null, timing, report }: Pick<GridResult, 'route'> & Partial<GridResult>,
): GridDrawing {
  const bare = prepareGridPicture(grid, design.nets, route, prices);
  const placed = design.chip ? withChip(bare, design.chip) : bare;
  const { antennaLimit, viaDemand } = processRulesOf(design, report?.settings ?? {});
  const drawing: GridDrawing = {
    kind: 'grid',
    picture: viaDemand ? withTileDemand(placed, design.nets) : placed,
    prices,
    ...(route && antennaLimit !== null && { antennas: findAntennas(placed, antennaLimit) }),
  };
  if (route && report?.after?.antennaViolations)
    drawing.ratioViolations = ratioViolations(design, route, report.settings);
  return timing ? timedDrawing(drawing, timing, design.synthetic) : drawing;
}

async function withMetal({ grid, chip, wiring }: GridDesign, drawing: GridDrawing): Promise<GridDrawing> {
  return chip && wiring
    ? { ...drawing, metal: (await import('./draw-metal.ts')).metalOf(grid, chip, wiring) }
    : drawing;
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
  const drawing = drawRoute(design, checked);
  // The user's blockages lie on GCells, and show among those.
  return settings.blockages ? drawing : withMetal(design, drawing);
}

/** What the design still needs is copied here, since a copy made on arrival would hold up the page. */
export function detach(drawing: GridDrawing): ArrayBuffer[] {
  const { picture, buffers } = unshared(drawing.picture);
  Object.assign(drawing, { picture, prices: picture.prices });
  return [...pictureBuffers(picture), ...buffers];
}
