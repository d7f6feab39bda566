/** What shows of a route from afar. All of it adds up over the nets, so a patch changes it in place. */

import { entryOf } from '../../../core/groups.ts';
import { EAST, type Grid, NORTH, type Route } from '../model/grid.ts';
import { binCols, binCount, binOf } from './bins.ts';

/** A wire counts in full in the bin where it starts, and a little in the others, as its start may be out of view. */
const PASSING_SHARE = 1 / 8;

export interface Counts {
  /**
   * The wires that leave each tile: to the east row by row, and then to the north column by column, so that a wire's
   * tiles follow each other. First for each layer, and then for all together.
   */
  wires: Uint16Array;
  /** Per layer, then direction: the edges that wires cross. */
  lengths: Int32Array;
  /** Per point: the vias going up. */
  vias: Int32Array;
  /** Per bin: about how many bodies the route has there. */
  load: Float32Array;
}

/** The vias of one net. One that it lists twice counts once, as in the figures, and so is complemented meanwhile. */
function countVias(
  vias: Int32Array,
  layers: number,
  { firstSegment, from, to }: Route,
  net: number,
  sign: number,
): void {
  const [first, end] = [firstSegment[net], firstSegment[net + 1]];
  for (let i = first; i < end; i++)
    for (let at = to[i] - from[i] < layers ? from[i] : to[i]; at < to[i]; at++)
      if (vias[at] >= 0) vias[at] = ~(vias[at] + sign);
  for (let i = first; i < end; i++)
    for (let at = to[i] - from[i] < layers ? from[i] : to[i]; at < to[i]; at++) vias[at] ^= vias[at] >> 31;
}

function countNet({ wires, lengths, vias, load }: Counts, grid: Grid, route: Route, net: number, sign: number): void {
  const { cols, rows, layers } = grid;
  const { firstSegment, from, to } = route;
  const [tiles, binStride] = [cols * rows, binCols(grid)];
  countVias(vias, layers, route, net, sign);
  for (let segment = firstSegment[net]; segment < firstSegment[net + 1]; segment++) {
    const points = to[segment] - from[segment];
    const tile = (from[segment] / layers) | 0;
    const y = (tile / cols) | 0;
    const x = tile - y * cols;
    const bin = binOf(x, y, binStride);
    load[bin] += sign * (points < layers ? points : 1);
    if (points < layers) continue;
    const layer = from[segment] - tile * layers;
    const isEast = points < layers * cols;
    const length = (points / (isEast ? layers : layers * cols)) | 0;
    lengths[2 * layer + (isEast ? EAST : NORTH)] += sign * length;
    for (let at = isEast ? tile : tiles + x * rows + y, end = at + length; at < end; at++) {
      wires[2 * tiles * layer + at] += sign;
      wires[2 * tiles * layers + at] += sign;
    }
    const step = isEast ? 1 : binStride;
    const last = isEast ? binOf(x + length, y, binStride) : binOf(x, y + length, binStride);
    for (let passed = bin + step; passed <= last; passed += step) load[passed] += sign * PASSING_SHARE;
  }
}

export function countRoute(grid: Grid, route: Route): Counts {
  const tiles = grid.cols * grid.rows;
  const counts = {
    wires: new Uint16Array(2 * tiles * (grid.layers + 1)),
    lengths: new Int32Array(2 * grid.layers),
    vias: new Int32Array(tiles * grid.layers),
    load: new Float32Array(binCount(grid)),
  };
  for (let net = 0; net + 1 < route.firstSegment.length; net++) countNet(counts, grid, route, net, 1);
  return counts;
}

export const knownCounts = new WeakMap<Route, Counts>();

/** Ask each time: the counts of a route pass on to the one that a patch makes of it, and are then made anew. */
export function countsOf(grid: Grid, route: Route): Counts {
  return entryOf(knownCounts, route, () => countRoute(grid, route));
}

/** The two routes differ only in `nets`. */
export function passCountsOn(grid: Grid, before: Route, after: Route, nets: Int32Array): void {
  const counts = knownCounts.get(before);
  if (!counts) return;
  knownCounts.delete(before);
  for (const net of nets) {
    countNet(counts, grid, before, net, -1);
    countNet(counts, grid, after, net, 1);
  }
  knownCounts.set(after, counts);
}
