/**
 * A route on a grid, as little-endian 32-bit integers: each net's number of segments, in the design's order; then
 * each segment's first point less that of the segment before; then each one's last point less its first.
 * A point is (y * columns + x) * layers + layer, all counted from 0. Differences compress far better than points.
 */
import { tileOf, tileXY } from '../../problems/grid/model/geometry.ts';
import type { Grid, Route } from '../../problems/grid/model/grid.ts';
import { segmentCount } from '../../problems/grid/model/route-builder.ts';
import { tracksAboveOf, tracksOf, widenedTracks } from '../../problems/grid/model/wire-types.ts';
import { Damage, MISFIT } from './errors.ts';

const WORD_BYTES = 4;

export function saveRoute(route: Route): Blob {
  const { from, to } = route;
  const nets = route.firstSegment.length - 1;
  const words = new Int32Array(nets + 2 * from.length);
  for (let net = 0; net < nets; net++) words[net] = segmentCount(route, net);
  for (let i = 0, last = 0; i < from.length; last = from[i++]) {
    words[nets + i] = from[i] - last;
    words[nets + from.length + i] = to[i] - from[i];
  }
  return new Blob([words]);
}

/** Whether two points are the ends of a straight wire or of a via stack. */
function isSegment(grid: Grid, from: number, to: number): boolean {
  if (from < 0 || to <= from || to >= grid.cols * grid.rows * grid.layers) return false;
  const [first, last] = [tileOf(grid, from), tileOf(grid, to)];
  if (first === last) return true;
  const [[x1, y1], [x2, y2]] = [tileXY(grid, first), tileXY(grid, last)];
  return (to - from) % grid.layers === 0 && (x1 === x2 || y1 === y2);
}

export async function loadRoute(saved: Blob, grid: Grid, netCount: number): Promise<Route> {
  const segments = (saved.size / WORD_BYTES - netCount) / 2;
  if (!Number.isInteger(segments) || segments < 0) throw new Damage(MISFIT);
  const words = new Int32Array(await saved.arrayBuffer());
  const firstSegment = new Int32Array(netCount + 1);
  for (let net = 0; net < netCount; net++) {
    if (words[net] < 0 || words[net] > segments - firstSegment[net]) throw new Damage(MISFIT);
    firstSegment[net + 1] = firstSegment[net] + words[net];
  }
  if (firstSegment[netCount] !== segments) throw new Damage(MISFIT);
  const from = words.slice(netCount, netCount + segments);
  const to = words.slice(netCount + segments);
  for (let i = 0; i < segments; i++) {
    if (i > 0) from[i] += from[i - 1];
    to[i] += from[i];
    if (!isSegment(grid, from[i], to[i])) throw new Damage(MISFIT);
  }
  return { firstSegment, from, to };
}

/** Whether the layers that a segment touches have wires of its size. */
function hasKnownSize(grid: Grid, route: Route, segment: number): boolean {
  const [from, to] = [route.from[segment], route.to[segment]];
  const fits = (tracks: number, point: number): boolean =>
    tracks === 1 || tracks === widenedTracks(grid, point % grid.layers);
  const [below, above] = [tracksOf(route, segment), tracksAboveOf(route, segment)];
  if (tileOf(grid, from) !== tileOf(grid, to)) return fits(below, from) && above === 1;
  return to === from + 1 && fits(below, from) && fits(above, to);
}

/** A byte per segment: the tracks of a wire, or of that below a pillar, less 1; plus 4 × the same above a pillar. */
export async function withSavedSizes(route: Route, saved: Blob, grid: Grid): Promise<Route> {
  if (saved.size !== route.from.length) throw new Damage(MISFIT);
  const sized = { ...route, sizes: new Uint8Array(await saved.arrayBuffer()) };
  if (sized.sizes.some((size, segment) => size !== 0 && !hasKnownSize(grid, sized, segment))) throw new Damage(MISFIT);
  return sized;
}

type GridAttachments = Partial<Record<'route' | 'sizes' | 'prices', Blob>>;

/** The large parts of a saved result on a grid. */
export function saveGridResult({
  route,
  prices,
}: {
  route?: Route | null;
  prices?: Float32Array | null;
}): GridAttachments {
  return {
    ...(route && { route: saveRoute(route) }),
    ...(route?.sizes && { sizes: new Blob([route.sizes as Uint8Array<ArrayBuffer>]) }),
    ...(prices && { prices: new Blob([prices as Float32Array<ArrayBuffer>]) }),
  };
}

/** Little-endian 32-bit floats, per tile, then direction (east, north), then layer. */
export async function loadPrices(saved: Blob, grid: Grid): Promise<Float32Array> {
  if (saved.size !== WORD_BYTES * grid.capacity.length) throw new Damage(MISFIT);
  return new Float32Array(await saved.arrayBuffer());
}
