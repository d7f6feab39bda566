import { type Obstacle, PITCH, type Pin, type PinProblem, type WireLayout } from './layout.ts';
import { HORIZONTAL_LAYER, VERTICAL_LAYER } from './layout-builder.ts';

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

/** The cells below and above a channel. They block layer 1, and have the pins on their edges. */
export function cellRows(columns: number, tracks: number, cellTracks: number): Obstacle[] {
  return [-cellTracks - 1, tracks + 1].map((low) => blockage(-1, low, columns, low + cellTracks + 1, HORIZONTAL_LAYER));
}

/** A rectangle of one layer that no wire may touch, in grid units. */
export function blockage(x1: number, y1: number, x2: number, y2: number, layer: number): Obstacle {
  const corner = (x: number, y: number): [number, number] => [x * PITCH, y * PITCH];
  const points = [corner(x1, y1), corner(x2, y1), corner(x2, y2), corner(x1, y2)];
  return { points, radius: 0, layers: 1 << layer, net: -1 };
}

/** Where the upper cell row begins, if the layout is a channel between two. */
function ceilingOf({ obstacles }: WireLayout): number | null {
  const [below, above] = obstacles.map(({ points }) => points.map(([, y]) => y));
  return obstacles.length === 2 && Math.max(...below) === 0 && Math.min(...above) > 0 ? Math.min(...above) : null;
}

/** The rows of a gridded layout between y = 0 and its top pins; without top pins, up to its highest wire. */
export function tracksOf(layout: WireLayout): number {
  const { segments, pins, gridPitch } = layout;
  const ceiling = ceilingOf(layout);
  if (ceiling !== null) return ceiling / gridPitch - 1;
  const highestWire = segments.y1.reduce((highest, y, i) => Math.max(highest, y, segments.y2[i]), 0);
  const highestPin = pins.reduce((highest, { y }) => Math.max(highest, y), 0);
  const runsAlongTop = segments.y1.some((y, i) => y === highestPin && segments.y2[i] === y);
  if (highestPin < highestWire || runsAlongTop) return highestWire / gridPitch;
  return Math.max(0, highestPin / gridPitch - 1);
}

/** Whether the layout is a routed channel or switchbox, for which a number of tracks means something. */
export function isChannelShaped(layout: WireLayout): boolean {
  if (layout.gridPitch === 0 || layout.pins.length === 0) return false;
  const top = (tracksOf(layout) + 1) * layout.gridPitch;
  return layout.pins.some(({ x }) => x === -layout.gridPitch) || layout.pins.every(({ y }) => y === 0 || y === top);
}
