/** From a routing on two layers to one on three, HVH: trunks on layers 1 and 3, and branches on layer 2 between them. */

import { addTo, groupBy } from '../../../../core/groups.ts';
import { HORIZONTAL_LAYER, VERTICAL_LAYER } from '../../../wires/model/layout-builder.ts';
import { type Wire, type Wiring, wireThrough } from '../wiring.ts';
import { type Side, UPPER_LAYER } from './cell-wires.ts';

/** A vertical wire, by what it joins. */
interface Branch {
  net: number;
  column: number;
  trunks: Wire[];
  pins: Side[];
}

/** One track of the result: two of the routing, or one that stays alone, perhaps since the next clashes with it in a column. */
export interface Pair {
  tracks: Wire[][];
  clash?: { column: number; nets: [number, number] };
}

/** Per trunk that lies over the cells: how far from the channel, upward or, if negative, downward. */
export type Lifted = Map<Wire, number>;

export interface FoldRules {
  layerCount: number;
  adjacentViasOnly: boolean;
}

/** The trunks of each track that has any, from the top. */
export function trunksByTrack({ wires }: Wiring): Wire[][] {
  const trunks = wires.filter(({ layer }) => layer === HORIZONTAL_LAYER);
  return [...groupBy(trunks, ({ from }) => from[1]).values()].sort(([a], [b]) => b.from[1] - a.from[1]);
}

function branchesOf({ wires, tracks }: Wiring): Branch[] {
  const inColumn = new Map<number, (Branch & { low: number; high: number })[]>();
  for (const { net, from, to } of wires.filter(({ layer }) => layer === VERTICAL_LAYER)) {
    const pins: Side[] = [...(to[1] > tracks ? ['top' as const] : []), ...(from[1] === 0 ? ['bottom' as const] : [])];
    addTo(inColumn, from[0], { net, column: from[0], low: from[1], high: to[1], trunks: [], pins });
  }
  for (const trunk of wires.filter(({ layer }) => layer === HORIZONTAL_LAYER)) {
    const [left, y] = trunk.from;
    for (let column = left; column <= trunk.to[0]; column++) {
      const meeting = inColumn.get(column)?.find(({ net, low, high }) => net === trunk.net && low <= y && y <= high);
      meeting?.trunks.push(trunk);
    }
  }
  return [...inColumn.values()].flat();
}

/** Merges adjacent tracks from the top, which on a row of tracks makes the most pairs. On two layers none merge. */
export class Fold {
  /** From the top. */
  readonly pairs: Pair[] = [];
  private readonly branches: Branch[];
  private readonly viaColumns = new Map<Wire, number[]>();

  constructor(
    readonly unfolded: Wiring,
    readonly rules: FoldRules,
    readonly lifted: Lifted = new Map(),
  ) {
    this.branches = branchesOf(unfolded);
    for (const { column, trunks } of this.branches) for (const trunk of trunks) addTo(this.viaColumns, trunk, column);
    const tracks = trunksByTrack(unfolded)
      .map((trunks) => trunks.filter((trunk) => !lifted.has(trunk)))
      .filter(({ length }) => length > 0);
    for (let next = 0; next < tracks.length; next += this.pairs[this.pairs.length - 1].tracks.length) {
      const both = tracks.slice(next, next + (rules.layerCount > UPPER_LAYER ? 2 : 1));
      const clash = both.length === 2 ? this.clashBetween(both[0], both[1]) : undefined;
      this.pairs.push(clash ? { tracks: [both[0]], clash } : { tracks: both });
    }
  }

  get tracks(): number {
    return this.pairs.length;
  }

  /** The height of each trunk once `done` pairs are made. The tracks that wait share the room that is left. */
  placesAfter(done: number): Map<Wire, { y: number; layer: number }> {
    const places = new Map<Wire, { y: number; layer: number }>();
    for (const [trunk, depth] of this.lifted)
      places.set(trunk, { y: depth > 0 ? this.tracks + 1 + depth : depth, layer: UPPER_LAYER });
    this.pairs.slice(0, done).forEach(({ tracks }, i) => {
      for (const [second, trunks] of tracks.entries()) {
        for (const trunk of trunks)
          places.set(trunk, { y: this.tracks - i, layer: second ? UPPER_LAYER : HORIZONTAL_LAYER });
      }
    });
    const waiting = this.pairs.slice(done).flatMap(({ tracks }) => tracks);
    for (const [i, trunks] of waiting.entries()) {
      const y = ((waiting.length - i) * (this.tracks - done + 1)) / (waiting.length + 1);
      for (const trunk of trunks) places.set(trunk, { y, layer: HORIZONTAL_LAYER });
    }
    return places;
  }

  /** `depthOf` says how far inside the cells a pin lies. */
  wires(depthOf: (side: Side, column: number) => number = () => 0, done = this.tracks): Wire[] {
    const places = this.placesAfter(done);
    const trunks = [...places].flatMap(([{ net, from, to }, { y, layer }]) =>
      wireThrough(net, layer, [from[0], y], [to[0], y]),
    );
    const branches = this.branches.flatMap(({ net, column, trunks: joined, pins }) => {
      const heights = [
        ...joined.map((trunk) => places.get(trunk)?.y as number),
        ...pins.map((side) => (side === 'top' ? this.tracks + 1 + depthOf(side, column) : 0 - depthOf(side, column))),
      ];
      return wireThrough(net, VERTICAL_LAYER, [column, Math.min(...heights)], [column, Math.max(...heights)]);
    });
    return [...trunks, ...branches];
  }

  /** Two nets' vias would meet on layer 2; or one net's trunks would need a via through it, where that is forbidden. */
  private clashBetween(upper: Wire[], lower: Wire[]): Pair['clash'] {
    const columnsOf = (trunk: Wire): number[] => this.viaColumns.get(trunk) ?? [];
    const netAt = new Map(upper.flatMap((trunk) => columnsOf(trunk).map((column) => [column, trunk.net])));
    for (const trunk of lower) {
      const { net, from, to } = trunk;
      const column = columnsOf(trunk).find((own) => (netAt.get(own) ?? net) !== net);
      if (column !== undefined) return { column, nets: [netAt.get(column) as number, net] };
      const under =
        this.rules.adjacentViasOnly &&
        upper.find((own) => own.net === net && own.from[0] <= to[0] && from[0] <= own.to[0]);
      if (under) return { column: Math.max(from[0], under.from[0]), nets: [net, net] };
    }
    return undefined;
  }
}

/** The stretched form: the outer tracks move over the cells, to the depths that each side offers, the nearest first. */
export function liftOuterTracks(wiring: Wiring, above: number[], below: number[]): Lifted {
  const tracks = trunksByTrack(wiring);
  const up = Math.min(above.length, Math.max(tracks.length - below.length, tracks.length >> 1));
  const down = Math.min(below.length, tracks.length - up);
  const lifted: Lifted = new Map();
  for (const [i, trunks] of tracks.entries()) {
    const depth = i < up ? above[up - 1 - i] : -below[i - (tracks.length - down)];
    if (depth) for (const trunk of trunks) lifted.set(trunk, depth);
  }
  return lifted;
}
