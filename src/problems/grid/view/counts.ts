/** What shows of a route from afar. All of it adds up over the nets, so a patch changes it in place. */

import { entryOf } from '../../../core/groups.ts';
import { EAST, type Grid, NORTH, type Route } from '../model/grid.ts';
import { binCols, binCount, binOf } from './bins.ts';

/** A wire counts in full in the bin where it starts, and a little in the others, as its start may be out of view. */
const PASSING_SHARE = 1 / 8;

export interface Counts {
  /** Per layer, then edge: the wires that cross it. */
  wires: Uint16Array;
  /** Per tile: the wires that leave it to the east or north, on any layer. */
  flat: Int32Array;
  /** Per layer, then direction: the edges that wires cross. */
  lengths: Int32Array;
  /** Per point: the vias going up. */
  vias: Int32Array;
  /** Per bin: about how many bodies the route has there. */
  load: Float32Array;
}

/** Adds the segments of `nets`, or of all, `sign` times. A via that its net lists twice counts once, as in the figures. */
function count(counts: Counts, grid: Grid, route: Route, sign: number, nets?: Int32Array): void {
  const { wires, flat, lengths, vias, load } = counts;
  const { cols, layers } = grid;
  const { firstSegment, from, to } = route;
  const lastNet = new Int32Array(vias.length);
  const binStride = binCols(grid);
  for (let i = 0, end = nets?.length ?? firstSegment.length - 1; i < end; i++) {
    const net = nets ? nets[i] : i;
    for (let segment = firstSegment[net]; segment < firstSegment[net + 1]; segment++) {
      const start = from[segment];
      const points = to[segment] - start;
      const first = (start / layers) | 0;
      const y = (first / cols) | 0;
      const x = first - y * cols;
      const bin = binOf(x, y, binStride);
      load[bin] += sign * (points < layers ? points : 1);
      if (points < layers) {
        for (let point = start; point < start + points; point++) {
          if (lastNet[point] !== net + 1) vias[point] += sign;
          lastNet[point] = net + 1;
        }
        continue;
      }
      const layer = start - first * layers;
      const direction = points < layers * cols ? EAST : NORTH;
      const stride = direction === EAST ? 1 : cols;
      const length = (points / (layers * stride)) | 0;
      lengths[2 * layer + direction] += sign * length;
      for (
        let tile = first, at = 2 * layer * flat.length + direction, left = length;
        left > 0;
        left--, tile += stride
      ) {
        wires[at + 2 * tile] += sign;
        flat[tile] += sign;
      }
      const step = direction === EAST ? 1 : binStride;
      const last = direction === EAST ? binOf(x + length, y, binStride) : binOf(x, y + length, binStride);
      for (let passed = bin + step; passed <= last; passed += step) load[passed] += sign * PASSING_SHARE;
    }
  }
}

export function countRoute(grid: Grid, route: Route): Counts {
  const tiles = grid.cols * grid.rows;
  const counts = {
    wires: new Uint16Array(2 * tiles * grid.layers),
    flat: new Int32Array(tiles),
    lengths: new Int32Array(2 * grid.layers),
    vias: new Int32Array(tiles * grid.layers),
    load: new Float32Array(binCount(grid)),
  };
  count(counts, grid, route, 1);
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
  count(counts, grid, before, -1, nets);
  count(counts, grid, after, 1, nets);
  knownCounts.set(after, counts);
}
