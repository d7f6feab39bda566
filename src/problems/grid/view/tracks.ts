/** A global route has no tracks; these serve only to draw wires side by side. Lengths are in tiles. */

import { entryOf } from '../../../core/groups.ts';
import { groupByKey, listAt } from '../../../core/lists.ts';
import { greatestCommonDivisor } from '../../../core/numbers.ts';
import { cached } from '../../../render/memo.ts';
import type { Raster } from '../../../render/raster.ts';
import type { Lists } from '../../wires/model/problem.ts';
import { EAST, type Grid, NORTH, type Route } from '../model/grid.ts';
import { tracksOf } from '../model/wire-types.ts';
import { runOf } from './runs.ts';

/** The share of a tile's width that tracks spread over. */
const BAND = 0.92;
const LEAST_TRACKS = 5;
const TRACK_BITS = 16;

/** About the mean distance between tracks, which sizes the pins and vias that no wire touches. Fitted on seven designs. */
export function usualPitch({ fullWires }: Raster): number {
  return BAND / Math.max(LEAST_TRACKS, 3.5 + 0.8 * fullWires);
}

/** The offsets of `count` tracks in the order of their use: from the middle, and evenly spread at every stage. */
export function trackOffsets(count: number): number[] {
  let stride = Math.max(1, Math.round(0.382 * count));
  while (greatestCommonDivisor(stride, count) > 1) stride++;
  return Array.from(
    { length: count },
    (_, track) => BAND * (((((count >> 1) + track * stride) % count) + 0.5) / count - 0.5),
  );
}

const offsetsOf = cached(256, trackOffsets);

/** A line is a row or a column on one layer. Via stacks have the number after the last. */
function lineCount({ rows, cols, layers }: Grid): number {
  return (rows + cols) * layers;
}

function lineOf(grid: Grid, { from, to }: Route, segment: number): number {
  const { cols, rows, layers } = grid;
  const points = to[segment] - from[segment];
  if (points < layers) return lineCount(grid);
  const tile = (from[segment] / layers) | 0;
  const y = (tile / cols) | 0;
  return (points < layers * cols ? y : rows + tile - y * cols) * layers + from[segment] - tile * layers;
}

/** Gives each track of a line as much room as its widest wire takes. Returns the pitch, and rewrites `offsets`. */
function makeRoom(offsets: number[], wires: Int32Array, tracks: Int32Array, route: Route): number {
  const widths = offsets.map(() => 1);
  wires.forEach((wire, i) => {
    widths[tracks[i]] = Math.max(widths[tracks[i]], tracksOf(route, wire));
  });
  const pitch = BAND / widths.reduce((sum, width) => sum + width);
  let side = -BAND / 2;
  for (const track of [...offsets.keys()].sort((a, b) => offsets[a] - offsets[b])) {
    offsets[track] = side + (widths[track] * pitch) / 2;
    side += widths[track] * pitch;
  }
  return pitch;
}

/**
 * The left-edge rule on one line, whose wires are sorted by their start: those of two nets that share a tile get
 * different tracks, and a net keeps its own. Fills `tracks`, and returns how many there are.
 */
function packLine({ from, to }: Route, netOf: Int32Array, wires: Int32Array, tracks: Int32Array): number {
  const takenTo: number[] = [];
  const takenBy: number[] = [];
  for (let i = 0; i < wires.length; i++) {
    const [start, net] = [from[wires[i]], netOf[wires[i]]];
    let track = takenTo.length;
    for (let other = track - 1; other >= 0; other--) {
      // Without a jump, which would often be mispredicted: the track is `other` if that is free.
      const isFree = (takenTo[other] - start) >> 31;
      track += (other - track) & isFree;
      if (takenBy[other] !== net || isFree) continue;
      track = other;
      break;
    }
    takenTo[track] = Math.max(track < takenTo.length ? takenTo[track] : 0, to[wires[i]]);
    takenBy[track] = net;
    tracks[i] = track;
  }
  return takenTo.length;
}

/** Where in its row or column each wire is drawn. A line is laid out when first asked for, since few are ever seen. */
export class Tracks {
  private index?: { lines: Lists; netOf: Int32Array; offset: Float32Array };
  /** Per line; 0 until it is laid out. */
  private readonly pitch: Float32Array;
  /** Per layer: its image, with a mark for each line that is drawn there. */
  private images: { bits: Uint16Array; isDrawn: Uint8Array }[] = [];

  constructor(
    private readonly grid: Grid,
    private readonly route: Route,
  ) {
    this.pitch = new Float32Array(lineCount(grid));
  }

  /** From the middle of its row or column, and the distance between tracks there. Both are 0 for a via. */
  place(segment: number): { offset: number; pitch: number } {
    const line = lineOf(this.grid, this.route, segment);
    if (line === this.pitch.length) return { offset: 0, pitch: 0 };
    return { offset: this.laidOut(line)[segment], pitch: this.pitch[line] };
  }

  /** As `Raster.tracks` gives it. */
  image(layer: number): Uint16Array {
    const { cols, rows } = this.grid;
    this.images[layer] ??= { bits: new Uint16Array(2 * cols * rows), isDrawn: new Uint8Array(rows + cols) };
    const { bits, isDrawn } = this.images[layer];
    for (let place = 0; place < isDrawn.length; place++) if (!isDrawn[place]) this.draw(bits, place, layer);
    isDrawn.fill(1);
    return bits;
  }

  /** Takes the images of a route that differs only in `nets`, less the lines that those touch. */
  takeOver(before: Tracks, nets: Int32Array): void {
    const { grid } = this;
    this.images = before.images.map(({ bits, isDrawn }) => ({ bits: bits.slice(), isDrawn: isDrawn.slice() }));
    for (const route of this.images.length > 0 ? [before.route, this.route] : []) {
      for (const net of nets) {
        for (let segment = route.firstSegment[net]; segment < route.firstSegment[net + 1]; segment++) {
          const line = lineOf(grid, route, segment);
          const image = line < this.pitch.length && this.images[line % grid.layers];
          if (image) image.isDrawn[Math.floor(line / grid.layers)] = 0;
        }
      }
    }
  }

  private get indexed(): NonNullable<Tracks['index']> {
    if (this.index) return this.index;
    const { grid, route } = this;
    const [lines, netOf] = [new Int32Array(route.from.length), new Int32Array(route.from.length)];
    for (let net = 0, segment = 0; segment < lines.length; segment++) {
      while (segment >= route.firstSegment[net + 1]) net++;
      lines[segment] = lineOf(grid, route, segment);
      netOf[segment] = net;
    }
    this.index = { lines: groupByKey(lines, lineCount(grid) + 1), netOf, offset: new Float32Array(lines.length) };
    return this.index;
  }

  /** The offsets of all segments, of which those on this line are right. */
  private laidOut(line: number): Float32Array {
    const { route } = this;
    const { lines, netOf, offset } = this.indexed;
    if (this.pitch[line] > 0) return offset;
    const listed = listAt(lines, line);
    const { length } = listed;
    const [keys, wires, tracks] = [new Float64Array(length), new Int32Array(length), new Int32Array(length)];
    for (let i = 0; i < length; i++) keys[i] = route.from[listed[i]] * length + i;
    keys.sort();
    for (let i = 0; i < length; i++) wires[i] = listed[keys[i] - Math.floor(keys[i] / length) * length];
    const offsets = offsetsOf(Math.max(LEAST_TRACKS, packLine(route, netOf, wires, tracks))).slice();
    this.pitch[line] = route.sizes ? makeRoom(offsets, wires, tracks, route) : BAND / offsets.length;
    for (let i = 0; i < length; i++) offset[wires[i]] = offsets[tracks[i]];
    return offset;
  }

  /** `place` counts the rows, and then the columns. */
  private draw(bits: Uint16Array, place: number, layer: number): void {
    const { grid, route } = this;
    const { cols, rows } = grid;
    const [first, stride, edges] =
      place < rows ? [2 * place * cols + EAST, 2, cols] : [2 * (place - rows) + NORTH, 2 * cols, rows];
    for (let edge = 0; edge < edges; edge++) bits[first + edge * stride] = 0;
    const line = place * grid.layers + layer;
    const wires = listAt(this.indexed.lines, line);
    const offset = wires.length > 0 ? this.laidOut(line) : [];
    for (let i = 0; i < wires.length; i++) {
      const { tile, direction, length } = runOf(grid, route, wires[i]);
      const bit = 1 << ((offset[wires[i]] + 0.5) * TRACK_BITS);
      for (let edge = 2 * tile + direction, left = length; left > 0; left--, edge += stride) bits[edge] |= bit;
    }
  }
}

const known = new WeakMap<Route, Tracks>();

export function tracksOfRoute(grid: Grid, route: Route): Tracks {
  return entryOf(known, route, () => new Tracks(grid, route));
}
