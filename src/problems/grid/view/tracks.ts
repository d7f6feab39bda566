import { greatestCommonDivisor, sumOf } from '../../../core/numbers.ts';
import { cached } from '../../../render/memo.ts';
import { EAST, type Grid, type Route } from '../model/grid.ts';
import { tracksOf } from '../model/wire-types.ts';
import { isStack, runOf } from './runs.ts';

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

/** A wire's words in a list. */
const [SEGMENT, LINE, START, END, NET, WORDS] = [0, 1, 2, 3, 4, 5];
/** Once the wires are sorted by line, that word holds the track. */
const TRACK = LINE;

function wiresOf(grid: Grid, route: Route): Int32Array {
  const { cols, rows, layers } = grid;
  const wires = new Int32Array(WORDS * route.from.length);
  let at = 0;
  for (let net = 0, segment = 0; segment < route.from.length; segment++) {
    if (isStack(grid, route, segment)) continue;
    while (segment >= route.firstSegment[net + 1]) net++;
    const { direction, tile, layer, length } = runOf(grid, route, segment);
    const y = (tile / cols) | 0;
    const x = tile - y * cols;
    wires[at + SEGMENT] = segment;
    wires[at + LINE] = (direction === EAST ? y : rows + x) * layers + layer;
    wires[at + START] = direction === EAST ? x : y;
    wires[at + END] = wires[at + START] + length;
    wires[at + NET] = net;
    at += WORDS;
  }
  return wires.subarray(0, at);
}

/** A stable sort that moves whole wires, so that what follows reads them in order. Returns where each key's wires end. */
function sortBy(word: number, keys: number, wires: Int32Array, sorted: Int32Array): Int32Array {
  const next = new Int32Array(keys + 1);
  for (let at = word; at < wires.length; at += WORDS) next[wires[at] + 1] += WORDS;
  for (let key = 0; key < keys; key++) next[key + 1] += next[key];
  for (let at = 0; at < wires.length; at += WORDS) {
    const to = next[wires[at + word]];
    next[wires[at + word]] += WORDS;
    for (let i = 0; i < WORDS; i++) sorted[to + i] = wires[at + i];
  }
  return next;
}

/** Gives each track of a line as much room as its widest wire takes. Returns the pitch, and rewrites `offsets`. */
function makeRoom(offsets: number[], wires: Int32Array, route: Route): number {
  const widths = offsets.map(() => 1);
  for (let at = 0; at < wires.length; at += WORDS)
    widths[wires[at + TRACK]] = Math.max(widths[wires[at + TRACK]], tracksOf(route, wires[at + SEGMENT]));
  const pitch = BAND / widths.reduce((sum, width) => sum + width);
  let side = -BAND / 2;
  for (const track of [...offsets.keys()].sort((a, b) => offsets[a] - offsets[b])) {
    offsets[track] = side + (widths[track] * pitch) / 2;
    side += widths[track] * pitch;
  }
  return pitch;
}

/**
 * The left-edge rule on one line: wires of two nets that share a tile get different tracks, and a net keeps its own.
 * Returns the number of tracks. The other arrays are room for each track's end and net.
 */
function packLine(wires: Int32Array, takenTo: Int32Array, takenBy: Int32Array): number {
  let count = 0;
  for (let at = 0; at < wires.length; at += WORDS) {
    const start = wires[at + START];
    const net = wires[at + NET];
    let track = count;
    for (let other = count - 1; other >= 0; other--) {
      // Without a jump, which would often be mispredicted: the track is `other` if that is free.
      const isFree = (takenTo[other] - start) >> 31;
      track += (other - track) & isFree;
      if (takenBy[other] !== net || isFree) continue;
      track = other;
      break;
    }
    if (track === count) takenTo[count++] = 0;
    takenTo[track] = Math.max(takenTo[track], wires[at + END]);
    takenBy[track] = net;
    wires[at + TRACK] = track;
  }
  return count;
}

/** A global route has no tracks; these serve only to draw wires side by side. */
export function assignTracks(grid: Grid, route: Route): Tracks {
  const wires = wiresOf(grid, route);
  const spare = new Int32Array(wires.length);
  sortBy(START, Math.max(grid.cols, grid.rows), wires, spare);
  const ends = sortBy(LINE, lineCount(grid), spare, wires);
  const takenBy = spare.subarray(wires.length / WORDS);
  const [offset, pitch] = [new Float32Array(route.from.length), new Float32Array(route.from.length)];
  const offsetsOf = cached(Infinity, trackOffsets);
  for (let line = 0; line < lineCount(grid); line++) {
    const own = wires.subarray(line === 0 ? 0 : ends[line - 1], ends[line]);
    const offsets = offsetsOf(Math.max(LEAST_TRACKS, packLine(own, spare, takenBy))).slice();
    const linePitch = route.sizes ? makeRoom(offsets, own, route) : BAND / offsets.length;
    for (let at = 0; at < own.length; at += WORDS) {
      offset[own[at + SEGMENT]] = offsets[own[at + TRACK]];
      pitch[own[at + SEGMENT]] = linePitch;
    }
  }
  return { offset, pitch, usualPitch: sumOf(pitch) / (wires.length / WORDS) || WIDEST_PITCH };
}
