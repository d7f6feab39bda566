import { type CellStack, type Obstacle, PITCH, type Pin, type PinProblem, type WireLayout } from './layout.ts';
import { HORIZONTAL_LAYER, VERTICAL_LAYER } from './layout-builder.ts';
import { hasTerminals } from './terminals.ts';

/**
 * The pins of a pin list, placed round a routing of `tracks` tracks, each on the layer of the direction in which it
 * is reached. Bottom pins lie at y = 0, and a switchbox has its sides at x = -1 and just past the last column.
 */
export function borderPins({ top, bottom, left, right }: PinProblem, tracks: number): Pin[] {
  const side = (nets: Int32Array | null, layer: number, place: (i: number) => [number, number]): Pin[] =>
    Array.from(nets ?? [], (net, i) => {
      const [x, y] = place(i);
      return { x: x * PITCH, y: y * PITCH, net, layers: 1 << layer };
    }).filter(({ net }) => net >= 0);
  return [
    ...side(top, VERTICAL_LAYER, (column) => [column, tracks + 1]),
    ...side(bottom, VERTICAL_LAYER, (column) => [column, 0]),
    ...side(left, HORIZONTAL_LAYER, (row) => [-1, tracks - row]),
    ...side(right, HORIZONTAL_LAYER, (row) => [top.length, tracks - row]),
  ];
}

/** The nets of the pins, anticlockwise from the bottom left corner. */
export function netsRoundBorder({ top, bottom, left, right }: PinProblem): number[] {
  return [...bottom, ...(right?.toReversed() ?? []), ...top.toReversed(), ...(left ?? [])].filter((net) => net >= 0);
}

/** The same pins in the same order, along the bottom of a channel. Which nets must cross does not change. */
export function unrolled(list: PinProblem): PinProblem {
  const bottom = Int32Array.from(netsRoundBorder(list));
  return { netNames: list.netNames, top: bottom.map(() => -1), bottom, left: null, right: null };
}

export function stackProblem(netNames: string[], columns: number, stack: CellStack): PinProblem {
  const vacant = new Int32Array(columns).fill(-1);
  return { netNames, top: vacant, bottom: vacant, left: null, right: null, stack };
}

/** The lower and upper edge of a cell row, in grid units. Its tracks lie between them. */
export interface CellRow {
  low: number;
  high: number;
}

/** Rows from the top, each under a channel of the given height. The last ends at y = 0, as under a single channel. */
export function stackedRows(cellTracks: number, heightsAbove: number[]): CellRow[] {
  let next = -cellTracks - 1;
  const upward = heightsAbove.toReversed().map((height) => {
    const row = { low: next, high: next + cellTracks + 1 };
    next = row.high + height + 1;
    return row;
  });
  return upward.reverse();
}

/** Cells block layer 1. */
export function rowBlockages(columns: number, rows: CellRow[]): Obstacle[] {
  return rows.map(({ low, high }) => blockage(-1, low, columns, high, HORIZONTAL_LAYER)).reverse();
}

/** A rectangle of one layer that no wire may touch, in grid units. */
export function blockage(x1: number, y1: number, x2: number, y2: number, layer: number): Obstacle {
  const corner = (x: number, y: number): [number, number] => [x * PITCH, y * PITCH];
  const points = [corner(x1, y1), corner(x2, y1), corner(x2, y2), corner(x1, y2)];
  return { points, radius: 0, layers: 1 << layer, net: -1 };
}

/** From the top, if the layout is a channel between two rows, or a stack of rows with terminals; else none. */
export function cellRowsOf(layout: WireLayout): CellRow[] {
  const { obstacles, gridPitch } = layout;
  if (gridPitch === 0 || (obstacles.length !== 2 && !hasTerminals(layout))) return [];
  const rows = obstacles
    .map(({ points }) => points.map(([, y]) => y / gridPitch))
    .map((heights) => ({ low: Math.min(...heights), high: Math.max(...heights) }))
    .sort((a, b) => b.low - a.low);
  return rows.at(-1)?.high === 0 && rows.every(({ high }, i) => i === 0 || high < rows[i - 1].low) ? rows : [];
}

/** The heights of the channels between the rows, and of those that wires take above and below a stack. */
function tracksBeside(rows: CellRow[], layout: WireLayout): number {
  const between = rows.slice(1).reduce((sum, { high }, i) => sum + rows[i].low - high - 1, 0);
  if (!hasTerminals(layout)) return between;
  const heights = [...layout.segments.y1, ...layout.segments.y2].map((y) => y / layout.gridPitch);
  const above = heights.reduce((most, y) => Math.max(most, y - rows[0].high), 0);
  return between + above + heights.reduce((most, y) => Math.max(most, rows[rows.length - 1].low - y), 0);
}

/** The rows of a gridded layout between y = 0 and its top pins; without top pins, up to its highest wire. */
export function tracksOf(layout: WireLayout): number {
  const { segments, pins, gridPitch } = layout;
  const rows = cellRowsOf(layout);
  if (rows.length > 0) return tracksBeside(rows, layout);
  const highestWire = segments.y1.reduce((highest, y, i) => Math.max(highest, y, segments.y2[i]), 0);
  const highestPin = pins.reduce((highest, { y }) => Math.max(highest, y), 0);
  const runsAlongTop = segments.y1.some((y, i) => y === highestPin && segments.y2[i] === y);
  if (highestPin < highestWire || runsAlongTop) return highestWire / gridPitch;
  return Math.max(0, highestPin / gridPitch - 1);
}

/** Whether the layout is a routed channel or switchbox, for which a number of tracks means something. */
export function isChannelShaped(layout: WireLayout): boolean {
  if (layout.gridPitch === 0 || layout.pins.length === 0) return false;
  if (hasTerminals(layout)) return cellRowsOf(layout).length > 0;
  const top = (tracksOf(layout) + 1) * layout.gridPitch;
  return layout.pins.some(({ x }) => x === -layout.gridPitch) || layout.pins.every(({ y }) => y === 0 || y === top);
}
