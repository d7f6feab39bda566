import { zeros } from '../collections/rows';
import { unset } from '../collections/unset';
import { Places } from './places';
import { Axis, columns, directionOf, EAST, Obstacle, rows, whole } from './tiles';

/** Which tracks of a layer are free from the centre of each tile to that of the next. */
export class FreeTracks {
  /** Of the tiles, in half units. */
  private readonly centres: Places;
  private readonly across: Axis;
  /** Per edge along the tracks, a bit for each track that is blocked there. */
  private blocked: StaticArray<i32> = unset<i32>();
  private edges: i32 = 0;
  private wordsPerEdge: i32 = 0;

  constructor(
    private readonly layer: i32,
    private readonly tracks: Places,
  ) {
    const along = directionOf(layer) === EAST ? columns : rows;
    const centres = zeros<i32>(along.count);
    for (let tile = 0; tile < along.count; tile++) centres[tile] = along.borders[tile] + along.borders[tile + 1];
    this.centres = new Places(centres, along.count);
    this.across = directionOf(layer) === EAST ? rows : columns;
    this.edges = along.count - 1;
    this.wordsPerEdge = (tracks.count + 31) >> 5;
    this.blocked = zeros<i32>(this.wordsPerEdge * this.edges);
  }

  /** Takes the tracks that come too close to any copy of an obstacle. Their origins lie from `from` up to `to`. */
  block(shape: Obstacle, origins: StaticArray<i32>, from: i32, to: i32): void {
    const direction = directionOf(this.layer);
    const isEast = direction === EAST;
    // What lies strictly between the obstacle's sides, in the units of the centres and of the tracks.
    const start = whole(2 * (isEast ? shape.left : shape.bottom));
    const end = whole(ceil(2 * (isEast ? shape.right : shape.top))) - 1;
    const low = whole((isEast ? shape.bottom : shape.left) - shape.clearance);
    const high = whole(ceil((isEast ? shape.top : shape.right) + shape.clearance)) - 1;
    let first = 0;
    let last = 0;
    let firstEdge = 0;
    let endEdge = 0;
    // The cells of a row follow one another, so one of the two coordinates is mostly that of the last.
    for (let at = from; at < to; at += 2) {
      const along = at + direction;
      const across = along ^ 1;
      if (at === from || origins[across] !== origins[across - 2]) {
        first = this.tracks.countUpTo(low + origins[across]);
        last = this.tracks.countUpTo(high + origins[across]) - 1;
      }
      if (at === from || origins[along] !== origins[along - 2]) {
        firstEdge = max(0, this.centres.countUpTo(start + 2 * origins[along]) - 1);
        endEdge = min(this.edges, this.centres.countUpTo(end + 2 * origins[along]));
      }
      this.take(first, last, firstEdge, endEdge);
    }
  }

  /** Per tile: the tracks that are free on the edge that leaves it. */
  writeTo(freeTracks: StaticArray<u16>): void {
    const isEast = directionOf(this.layer) === EAST;
    const perEdge = isEast ? 1 : columns.count;
    const perBand = isEast ? columns.count : 1;
    // A band is the row or column of tiles that a track runs in.
    const bands = this.across.count;
    const bandOf = zeros<i32>(this.tracks.count);
    const all = zeros<i32>(bands);
    const free = zeros<i32>(bands);
    for (let track = 0; track < this.tracks.count; track++) {
      bandOf[track] = this.across.at(this.tracks.values[track]);
      all[bandOf[track]]++;
    }
    for (let edge = 0; edge < this.edges; edge++) {
      memory.copy(changetype<usize>(free), changetype<usize>(all), 4 * bands);
      for (let word = 0; word < this.wordsPerEdge; word++)
        for (let bits = this.blocked[edge * this.wordsPerEdge + word]; bits !== 0; bits &= bits - 1)
          free[bandOf[32 * word + ctz(bits)]]--;
      for (let band = 0; band < bands; band++)
        freeTracks[edge * perEdge + band * perBand] = <u16>min<i32>(free[band], u16.MAX_VALUE);
    }
  }

  private take(first: i32, last: i32, firstEdge: i32, endEdge: i32): void {
    for (let word = first >> 5; word <= last >> 5; word++) {
      const bits = (word === first >> 5 ? -1 << (first & 31) : -1) & (word === last >> 5 ? ~(-2 << (last & 31)) : -1);
      for (let edge = firstEdge; edge < endEdge; edge++) this.blocked[edge * this.wordsPerEdge + word] |= bits;
    }
  }
}
