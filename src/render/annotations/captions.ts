/** What is written round the sheets of an unfolded stack, and the cursor that they share. */

import type { Point } from '../../core/geometry/geometry.ts';
import { digits, NO_VALUE } from '../../core/words.ts';
import { type Facet, SHEETS } from '../arrangement.ts';
import { type MapSpec, summaryOf } from '../heat.ts';
import { layerEntry } from '../key.ts';
import type { PaneModel } from '../pane-model.ts';
import { heatAt } from '../picking.ts';
import { GROUND, type Projection } from '../projection.ts';
import type { Pen } from './pen.ts';

const LINE_HEIGHT = 16;
const summaries = new WeakMap<Float32Array, number>();

function valueText(value: number | undefined, spec: MapSpec | undefined, isChange: boolean): string {
  if (value === undefined || Number.isNaN(value)) return NO_VALUE;
  const rounded = Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(2));
  return `${isChange && rounded > 0 ? '+' : ''}${digits(rounded)}${spec?.scale === 'share' ? '%' : ''}`.replace(
    '-',
    '−',
  );
}

/** The map's value under the cursor; or without one, the figure that sums up the sheet. */
function readingOf(model: PaneModel, cursor: Point | null): string[] {
  const { groundMap, heat, showsDifference } = model;
  if (!groundMap) return [];
  if (cursor) return [valueText(heatAt(model, cursor), heat?.spec, showsDifference)];
  const summary = heat?.spec?.summary ?? 'mean';
  if (!summaries.has(groundMap)) summaries.set(groundMap, summaryOf(groundMap, summary));
  const text = valueText(summaries.get(groundMap), heat?.spec, showsDifference);
  return text === NO_VALUE ? [] : [`${summary} ${text}`, text];
}

export function drawCaptions(pen: Pen, facets: Facet[], cursor: Point | null): void {
  const readings = facets.map(({ model, projection }) => {
    const room = projection.rect.width - 16 - pen.widthOf(layerEntry(model.subject, model.only ?? 0).label);
    return readingOf(model, cursor).map((text) => (pen.widthOf(text) <= room ? text : null));
  });
  // All sheets take the same form.
  const isBrief = readings.some(([full]) => full === null);
  facets.forEach(({ pane, model, projection }, i) => {
    const { x, y, width } = projection.rect;
    const { label, colour } = layerEntry(model.subject, model.only ?? 0);
    const middle = y - SHEETS.caption / 2;
    pen.circle({ x: x + 4, y: middle }, 3.5, { fill: colour });
    pen.label(label, { x: x + 10, y: middle }, { side: 1 });
    const style = { side: -1, colour: cursor ? pen.palette.text : pen.palette.soft };
    const reading = readings[i].at(isBrief ? -1 : 0);
    if (reading) pen.label(reading, { x: x + width, y: middle }, style);
    if (facets[i - 1]?.pane === pane || facets.at(-1)?.pane === 0) return;
    // "B · cola · 1,204 vias" becomes two lines, and a comma starts another.
    const lines = model.pane.title?.split(/(?<!\b[A-Z]) · |, /) ?? [];
    for (const [row, line] of lines.entries()) {
      const at = { x: x - 12, y: y + 8 + row * LINE_HEIGHT };
      pen.label(line, at, { side: -1, size: 12, fit: x - 16, colour: row > 0 ? pen.palette.soft : undefined });
    }
  });
}

export function drawCursor(pen: Pen, projection: Projection, cursor: Point): void {
  const { minX, minY, maxX, maxY } = projection.viewport;
  const { x, y } = projection.toScreen(cursor.x, cursor.y, GROUND);
  const arms = [
    { x1: minX, y1: y, x2: x - 5, y2: y },
    { x1: x + 5, y1: y, x2: maxX, y2: y },
    { x1: x, y1: minY, x2: x, y2: y - 5 },
    { x1: x, y1: y + 5, x2: x, y2: maxY },
  ];
  pen.lines(arms, { stroke: pen.palette.ground, width: 2.5, opacity: 0.6 });
  pen.lines(arms, { stroke: pen.palette.focus, width: 1 });
}
