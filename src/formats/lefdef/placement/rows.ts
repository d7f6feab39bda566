import { UsageError } from '../../../core/errors.ts';
import type { Box } from '../../../core/geometry/geometry.ts';
import { groupBy } from '../../../core/groups.ts';
import { countBelow, countUpTo } from '../../../core/numbers.ts';
import { counted, digits } from '../../../core/words.ts';
import { isFlipped, isSideways, type PlacedChip, type Row } from '../../../problems/placement/model/placement.ts';
import type { Def } from '../def.ts';
import type { Library } from '../library.ts';
import type { DefRow } from './floorplan.ts';

/** The share of a row's height, at its top and at its bottom, that belongs to the power rails. */
const RAIL = 0.25;
/** Each way, in row heights. It bounds the number of density bins. */
const MOST_SPAN = 20_000;

type Rows = Pick<PlacedChip, 'rows' | 'rowHeight' | 'siteWidth'>;

function commonest<Item>(items: Item[], keyOf: (item: Item) => number): Item[] {
  return [...groupBy(items, keyOf).values()].reduce((most, own) => (own.length > most.length ? own : most), []);
}

/** The rows for the cells of the commonest of these heights. A row of another site, or one that overlaps, is not used. */
export function rowsOf(given: DefRow[], heights: number[], { sites }: Library, def: Def, warnings: string[]): Rows {
  const sizeOf = ({ site }: DefRow, side: 'width' | 'height'): number =>
    Math.round((sites.get(site)?.[side] ?? 0) * def.unitsPerMicron);
  const stepOf = (row: DefRow): number => (row.sites > 1 && row.step) || sizeOf(row, 'width');
  const level = given.filter((row) => !isSideways(row.orientation) && row.sites > 0 && stepOf(row) > 0);
  const stated = new Set(level.map((row) => sizeOf(row, 'height')));
  const [rowHeight] = commonest(
    heights.filter((height) => height > 0 && (stated.has(height) || stated.has(0))),
    Number,
  );
  const fitting = commonest(
    level.filter((row) => rowHeight && (sizeOf(row, 'height') || rowHeight) === rowHeight),
    stepOf,
  );
  if (fitting.length === 0) {
    const lack = given.length > 0 ? 'none as high as any of its cells' : 'none';
    throw new UsageError(`kind=placement needs a DEF with ROW statements, and ${def.file} has ${lack}.`);
  }
  const siteWidth = stepOf(fitting[0]);
  const rows: Row[] = [];
  for (const { x, y, sites: count, orientation } of fitting.sort((a, b) => a.y - b.y || a.x - b.x)) {
    const row = { left: x, right: x + count * siteWidth, y, isFlipped: isFlipped(orientation) };
    const below = rows.findLast((other) => other.y + rowHeight <= y || (other.left < row.right && other.right > x));
    if (!below || below.y + rowHeight <= y) rows.push(row);
  }
  const [left, right] = [
    rows.reduce((least, row) => Math.min(least, row.left), Infinity),
    rows.reduce((most, row) => Math.max(most, row.right), -Infinity),
  ];
  if (Math.max(right - left, rows[rows.length - 1].y - rows[0].y) > MOST_SPAN * rowHeight)
    throw new UsageError(
      `The rows of ${def.file} span more than ${digits(MOST_SPAN)} row heights, which is too large to place.`,
    );
  if (rows.length < given.length)
    warnings.push(
      `No cell is put on ${counted(given.length - rows.length, 'row')} of another site, or over other rows.`,
    );
  return { rows, rowHeight, siteWidth };
}

/** For each shape, the stretches of the rows in which it lies between the rails. */
export function stretchesUnder(shapes: Box[], { rows, rowHeight }: Rows): Box[] {
  const ys = [...new Set(rows.map(({ y }) => y))];
  return shapes.flatMap(({ left, bottom, right, top }) =>
    ys
      .slice(countUpTo(ys, bottom - (1 - RAIL) * rowHeight), countBelow(ys, top - RAIL * rowHeight))
      .map((y) => ({ left: Math.floor(left), bottom: y, right: Math.ceil(right), top: y + rowHeight })),
  );
}
