import type { GridDesign } from '../../model/design.ts';
import { resolveSettings, type Settings } from '../../model/settings.ts';
import { chipRuleSpecs, underChipRules } from '../../pipeline/grid/chip-rules.ts';
import { processRulesOf } from '../../pipeline/grid/process-rules.ts';
import type { GridResult } from '../../pipeline/result.ts';
import type { GridDrawing } from '../../scene/drawing.ts';
import { findAntennas } from '../../scene/grid/antennas.ts';
import { pictureBuffers, prepareGridPicture, unshared, withChip, withTileDemand } from '../../scene/grid/picture.ts';
import { timedDrawing } from '../../scene/grid/timed-drawing.ts';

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
  return timing ? timedDrawing(drawing, timing, design.synthetic) : drawing;
}

export function drawChecked(design: GridDesign, checked: GridResult): GridDrawing | undefined {
  const {
    timing,
    grid,
    report: { after },
  } = checked;
  const differs = timing || grid || after?.antennaViolations !== undefined || after?.tileOverflow !== undefined;
  return differs ? drawRoute(design, checked) : undefined;
}

/** What the design still needs is copied here, since a copy made on arrival would hold up the page. */
export function detach(drawing: GridDrawing): ArrayBuffer[] {
  const { picture, buffers } = unshared(drawing.picture);
  Object.assign(drawing, { picture, prices: picture.prices });
  return [...pictureBuffers(picture), ...buffers];
}
