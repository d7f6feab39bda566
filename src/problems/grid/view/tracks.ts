import { groupByKey, listAt } from '../../../core/lists.ts';
import { greatestCommonDivisor, sumOf } from '../../../core/numbers.ts';
import { EAST, type Grid, type Route } from '../model/grid.ts';
import { tracksOf } from '../model/wire-types.ts';
import { runOf, UP } from './runs.ts';

/** Where in its row or column of tiles each segment of a route is drawn. Lengths are in tiles, and 0 for vias. */
export interface Tracks {
  /** From the middle of the row or column. */
  offset: Float32Array;
  /** The distance between tracks in that row or column. */
  pitch: Float32Array;
  /** The mean pitch, which sizes the pins and vias that no wire touches. */
  usualPitch: number;
}

/** The share of a tile's width that tracks spread over. */
const BAND = 0.92;
const LEAST_TRACKS = 5;
const WIDEST_PITCH = BAND / LEAST_TRACKS;

/** The offsets of `count` tracks in the order of their use: from the middle, and evenly spread at every stage. */
export function trackOffsets(count: number): number[] {
  let stride = Math.max(1, Math.round(0.382 * count));
  while (greatestCommonDivisor(stride, count) > 1) stride++;
  return Array.from(
    { length: count },
    (_, track) => BAND * (((((count >> 1) + track * stride) % count) + 0.5) / count - 0.5),
  );
}

/** A line is a row or a column on one layer. */
function lineCount({ rows, cols, layers }: Grid): number {
  return (rows + cols) * layers;
}

/** Per segment. Vias are put on a line of their own, after the last. */
interface Intervals {
  line: Int32Array;
  start: Int32Array;
  end: Int32Array;
  net: Int32Array;
}

function intervalsOf(grid: Grid, route: Route): Intervals {
  const [line, start, end, net] = Array.from({ length: 4 }, () => new Int32Array(route.from.length));
  for (let n = 0; n + 1 < route.firstSegment.length; n++) net.fill(n, route.firstSegment[n], route.firstSegment[n + 1]);
  for (let segment = 0; segment < line.length; segment++) {
    const { direction, tile, layer, length } = runOf(grid, route, segment);
    const [x, y] = [tile % grid.cols, Math.floor(tile / grid.cols)];
    line[segment] = direction === UP ? lineCount(grid) : (direction === EAST ? y : grid.rows + x) * grid.layers + layer;
    start[segment] = direction === EAST ? x : y;
    end[segment] = start[segment] + length;
  }
  return { line, start, end, net };
}

/** Gives each track of a line as much room as its widest wire takes. Returns the pitch, and rewrites `offsets`. */
function makeRoom(offsets: number[], segments: Int32Array, chosen: Int32Array, route: Route): number {
  const widths = offsets.map(() => 1);
  segments.forEach((segment, i) => {
    widths[chosen[i]] = Math.max(widths[chosen[i]], tracksOf(route, segment));
  });
  const pitch = BAND / widths.reduce((sum, width) => sum + width);
  let side = -BAND / 2;
  for (const track of [...offsets.keys()].sort((a, b) => offsets[a] - offsets[b])) {
    offsets[track] = side + (widths[track] * pitch) / 2;
    side += widths[track] * pitch;
  }
  return pitch;
}

/** The left-edge rule on one line: wires of two nets that share a tile get different tracks, and a net keeps its own. */
function packLine(
  segments: Int32Array,
  { start, end, net }: Intervals,
  tracks: Pick<Tracks, 'offset' | 'pitch'>,
  route: Route,
): void {
  const takenTo: number[] = [];
  const takenBy: number[] = [];
  const chosen = segments.map((segment) => {
    let track = takenTo.length;
    for (let other = takenTo.length - 1; other >= 0; other--) {
      if (takenTo[other] < start[segment]) track = other;
      else if (takenBy[other] === net[segment]) {
        track = other;
        break;
      }
    }
    takenTo[track] = Math.max(takenTo[track] ?? 0, end[segment]);
    takenBy[track] = net[segment];
    return track;
  });
  const offsets = trackOffsets(Math.max(LEAST_TRACKS, takenTo.length));
  const pitch = route.sizes ? makeRoom(offsets, segments, chosen, route) : BAND / offsets.length;
  segments.forEach((segment, i) => {
    tracks.offset[segment] = offsets[chosen[i]];
    tracks.pitch[segment] = pitch;
  });
}

/** A global route has no tracks; these serve only to draw wires side by side. */
export function assignTracks(grid: Grid, route: Route): Tracks {
  const intervals = intervalsOf(grid, route);
  const { line, start } = intervals;
  const byStart = groupByKey(start, Math.max(grid.cols, grid.rows)).items;
  const byLine = groupByKey(
    byStart.map((segment) => line[segment]),
    lineCount(grid) + 1,
    byStart,
  );
  const tracks = { offset: new Float32Array(line.length), pitch: new Float32Array(line.length) };
  for (let i = 0; i < lineCount(grid); i++) packLine(listAt(byLine, i), intervals, tracks, route);
  const wireCount = byLine.first[lineCount(grid)];
  return { ...tracks, usualPitch: sumOf(tracks.pitch) / wireCount || WIDEST_PITCH };
}
