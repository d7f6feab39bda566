import type { Random } from '../../../../core/random.ts';
import type { WireProblem } from '../../model/problem.ts';
import type { Plan } from '../min-fill.ts';
import type { Network } from '../network.ts';

export type Axis = 'x' | 'y';

/** Larger sets of pieces are cut into tiles, which bounds the memory and the time of one strip. */
export const MAX_TILE = 12_000;

const JUNCTION_WIDTH = 2;

/** How to cut strips: the axis of the sweep, and the order in which pieces are offered to a strip. */
export interface StripDirection {
  along: Axis;
  depthOf(piece: number): number;
}

/** Returns the highest load that it leaves on those turns. */
function addLoad(load: Uint8Array, from: number, to: number, change: number): number {
  let most = 0;
  for (let turn = from; turn < to; turn++) {
    load[turn] += change;
    if (load[turn] > most) most = load[turn];
  }
  return most;
}

/**
 * Cuts pieces into strips that a sweep along an axis can eliminate with tables of a given width. A strip is filled
 * from one side, each part of it as deep as its own wires allow.
 */
export class StripCutter {
  /** Per piece: its turn in the sweep, or -1 outside the tile. */
  private readonly turn: Int32Array;
  /** Per piece in the strip: the turn from which the tables mention it. -1 if not in the strip. */
  private readonly liveFrom: Int32Array;
  /** Per piece: the later of its joints in the sweep. */
  private readonly later: Int32Array;
  /** Per turn: the pieces that its table mentions. */
  private load = new Uint8Array();

  constructor(
    private readonly problem: WireProblem,
    private readonly network: Network,
  ) {
    this.turn = new Int32Array(problem.pieces.net.length).fill(-1);
    this.liveFrom = this.turn.slice();
    this.later = this.turn.slice();
  }

  /** Compact groups of at most `size` pieces. The cuts between them vary with `random`. */
  tiles(pieces: number[], size: number, random: Random): number[][] {
    if (pieces.length <= size) return [pieces];
    const axis = this.longerAxis(pieces);
    const sorted = pieces.toSorted((a, b) => this.middle(a, axis) - this.middle(b, axis));
    const cut = Math.floor(pieces.length * (0.3 + 0.4 * random.next()));
    return [sorted.slice(0, cut), sorted.slice(cut)].flatMap((half) => this.tiles(half, size, random));
  }

  longerAxis(pieces: number[]): Axis {
    const extent = (axis: Axis): number => {
      const places = pieces.map((piece) => this.middle(piece, axis));
      return places.reduce((a, b) => Math.max(a, b)) - places.reduce((a, b) => Math.min(a, b));
    };
    return extent('x') >= extent('y') ? 'x' : 'y';
  }

  /** Twice the coordinate of a piece's middle. */
  private middle(piece: number, axis: Axis): number {
    const { pieces, joints } = this.problem;
    return joints[axis][pieces.from[piece]] + joints[axis][pieces.to[piece]];
  }

  /** Strips along an axis, filled from its low side (1) or its high side (-1). */
  straight(along: Axis, side: 1 | -1): StripDirection {
    return { along, depthOf: (piece) => side * this.middle(piece, along === 'x' ? 'y' : 'x') };
  }

  /**
   * The most variables in a table of the given size. Fewer wires abreast than there are layers hardly hinder each
   * other, so such a strip need only be wide enough for a net's own junctions.
   */
  widthFor(entries: number): number {
    const { layerCount } = this.problem.rules;
    const width = Math.floor(Math.log(entries) / Math.log(layerCount));
    return width >= layerCount ? width : JUNCTION_WIDTH;
  }

  /** Disjoint strips that cover the pieces. */
  *strips(pieces: number[], direction: StripDirection, width: number): Generator<Plan> {
    for (let left = pieces; left.length > 0; ) {
      const strip = this.cut(left, direction, width);
      const taken = new Set(strip.order);
      left = left.filter((piece) => !taken.has(piece));
      yield strip;
    }
  }

  /** The first strip. Whatever lies behind a piece that does not fit is left for later ones. */
  cut(pieces: number[], { along, depthOf }: StripDirection, width: number): Plan {
    const sweep = this.sweep(pieces, along);
    const { first, items } = this.network.neighbours;
    const depth = new Float64Array(sweep.map(depthOf));
    const isShaded = new Uint8Array(sweep.length);
    this.load = new Uint8Array(sweep.length);
    for (const turn of [...sweep.keys()].sort((a, b) => depth[a] - depth[b])) {
      const piece = sweep[turn];
      if (!isShaded[turn] && this.admit(piece, width)) continue;
      for (let i = first[piece]; i < first[piece + 1]; i++) {
        const other = this.turn[items[i]];
        if (other >= 0 && depth[other] > depth[turn]) isShaded[other] = 1;
      }
    }
    const strip = sweep.filter((piece) => this.liveFrom[piece] >= 0);
    const entries = strip.reduce((sum, piece) => sum + this.problem.rules.layerCount ** this.load[this.turn[piece]], 0);
    for (const piece of sweep) this.turn[piece] = this.liveFrom[piece] = -1;
    // A link in a plain chain costs next to nothing if it goes first.
    const isLink = (piece: number): boolean => first[piece + 1] - first[piece] <= 2;
    return {
      order: Int32Array.from([...strip.filter(isLink), ...strip.filter((piece) => !isLink(piece))]),
      width,
      entries,
    };
  }

  /** A piece has its turn when the sweep reaches the later of its two joints. */
  private sweep(pieces: number[], along: Axis): number[] {
    const { from, to } = this.problem.pieces;
    const { x, y } = this.problem.joints;
    const [major, minor] = along === 'x' ? [x, y] : [y, x];
    const compare = (a: number, b: number): number => major[a] - major[b] || minor[a] - minor[b];
    const { later } = this;
    for (const piece of pieces) later[piece] = compare(from[piece], to[piece]) > 0 ? from[piece] : to[piece];
    const sweep = pieces.toSorted((a, b) => compare(later[a], later[b]));
    sweep.forEach((piece, turn) => {
      this.turn[piece] = turn;
    });
    return sweep;
  }

  /** A piece is in the tables from its first neighbour's turn until its own. */
  private admit(piece: number, width: number): boolean {
    const { turn, liveFrom, load } = this;
    const { first, items } = this.network.neighbours;
    const own = turn[piece];
    const earlier: number[] = [];
    let start = own;
    for (let i = first[piece]; i < first[piece + 1]; i++) {
      const other = items[i];
      if (liveFrom[other] < 0) continue;
      start = Math.min(start, turn[other]);
      if (liveFrom[other] > own) earlier.push(other);
    }
    if (earlier.length > width) return false;
    let most = addLoad(load, start, own, 1);
    for (const other of earlier) most = Math.max(most, addLoad(load, own, liveFrom[other], 1));
    if (most > width) {
      addLoad(load, start, own, -1);
      for (const other of earlier) addLoad(load, own, liveFrom[other], -1);
      return false;
    }
    liveFrom[piece] = start;
    for (const other of earlier) liveFrom[other] = own;
    return true;
  }
}
