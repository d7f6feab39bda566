import { transfer } from 'comlink';
import type { Design, GridDesign } from '../../../model/design.ts';
import type { Route } from '../../../model/grid/grid.ts';
import { resolveSettings, type Settings } from '../../../model/settings.ts';
import type { Wiring } from '../../../pipeline/compare/read-result.ts';
import { chipRuleSpecs, underChipRules } from '../../../pipeline/grid/chip-rules.ts';
import { processRulesOf } from '../../../pipeline/grid/process-rules.ts';
import type { GridResult, Result } from '../../../pipeline/result.ts';
import { findAntennas } from '../../../scene/grid/antennas.ts';
import { pictureBuffers, prepareGridPicture, unshared, withChip, withTileDemand } from '../../../scene/grid/picture.ts';
import { timedDrawing } from '../timing/timed-drawing.ts';
import type { Drawing, GridDrawing } from './messages.ts';

/** The design with the capacities that its rules leave, against which a best result so far is drawn. */
export function asDrawnUnder(design: Design, settings: Settings = {}): Design {
  if (design.kind !== 'grid') return design;
  return underChipRules(design, resolveSettings(chipRuleSpecs(design), { ...design.rules, ...settings }));
}

export function drawRoute(
  design: GridDesign,
  {
    route,
    grid = design.grid,
    prices = null,
    timing,
    report,
  }: { route: Route | null } & Partial<Pick<GridResult, 'grid' | 'prices' | 'timing' | 'report'>>,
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

/** Whether the rules of a check change the picture of its input. */
export function changesPicture({ timing, grid, report: { after } }: GridResult): boolean {
  return Boolean(timing || grid) || after?.antennaViolations !== undefined || after?.tileOverflow !== undefined;
}

export async function drawInput(design: Design): Promise<Drawing> {
  if (design.kind === 'wires')
    return {
      kind: 'layout',
      layout: design.layout,
      board: design.problemKind === 'board' ? design.boardFile.board : undefined,
    };
  if (design.kind === 'pins')
    return { kind: 'layout', layout: (await import('./pins-layout.ts')).pinsLayout(design.pins) };
  return drawRoute(design, design);
}

export function drawResult(design: Design, result: Result | Wiring): Drawing | null {
  const board = design.problemKind === 'board' ? design.boardFile.board : undefined;
  if (result.kind === 'wires') return result.layout && { kind: 'layout', layout: result.layout, board };
  return design.kind === 'grid' && result.route ? drawRoute(design, result) : null;
}

/**
 * Marks a message so that its drawing's large arrays move to the page. What the design still needs is copied here,
 * since a copy made on arrival would hold up the page.
 */
export function handOver<Message>(message: Message, drawing: Drawing | null | undefined): Message {
  if (drawing?.kind !== 'grid') return message;
  const { picture, buffers } = unshared(drawing.picture);
  Object.assign(drawing, { picture, prices: picture.prices });
  return transfer(message, [...pictureBuffers(picture), ...buffers]);
}
