import { IntList } from '../../../core/int-list.ts';
import { countBelow } from '../../../core/numbers.ts';
import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import { type Raster, scanBody } from '../model/raster.ts';
import type { Body } from '../model/shapes.ts';

/** An area that is taken out of a pour while its owner is present. */
export interface Cutout extends Body {
  owner: number;
}

/** Where along a row a cutout begins (+1) or ends (-1). */
type Event = [x: number, step: number, owner: number];

/**
 * A pour divided by the outlines of cutouts. Whichever of them are present, what is left of the pour is a union of
 * regions, so any choice among them is tried on a small graph.
 */
export class Regions {
  /** Per region: the owners of the cutouts that cover it. */
  readonly owners: number[][] = [];
  /** Pairs of regions that border each other. */
  readonly borders: [number, number][] = [];
  private readonly rowStart: Int32Array;
  private readonly left: Int32Array;
  private readonly right: Int32Array;
  private readonly regionOf: Int32Array;

  constructor(
    private readonly raster: Raster,
    cutouts: Cutout[],
  ) {
    const { left, right, cover, covers, rowStart } = fragmentsOf(raster, cutouts);
    [this.left, this.right, this.rowStart] = [left, right, rowStart];
    const sets = new ParityUnionFind(left.length);
    const touching = new IntList();
    const meet = (own: number, other: number): void => {
      if (cover[own] === cover[other]) sets.union(own, other);
      else for (const fragment of [own, other]) touching.push(fragment);
    };
    for (let row = 0; row < raster.rows.length; row++) {
      let below = rowStart[Math.max(0, row - 1)];
      for (let own = rowStart[row]; own < rowStart[row + 1]; own++) {
        if (own > rowStart[row] && right[own - 1] === left[own]) meet(own, own - 1);
        while (below < rowStart[row] && right[below] <= left[own]) below++;
        for (let other = below; other < rowStart[row] && left[other] < right[own]; other++) meet(own, other);
      }
    }
    const { count, setOf } = sets.label();
    this.regionOf = setOf;
    for (let fragment = 0; fragment < left.length; fragment++) this.owners[setOf[fragment]] ??= covers[cover[fragment]];
    const seen = new Set<number>();
    for (let i = 0; i < touching.length; i += 2) {
      const [a, b] = [setOf[touching.at(i)], setOf[touching.at(i + 1)]];
      if (seen.size < seen.add(Math.min(a, b) * count + Math.max(a, b)).size) this.borders.push([a, b]);
    }
  }

  /** Visits the regions on a stretch of a row. */
  along(row: number, left: number, right: number, visit: (region: number) => void): void {
    if (row < this.raster.first || row > this.raster.last) return;
    const [from, to] = [this.rowStart[row - this.raster.first], this.rowStart[row - this.raster.first + 1]];
    for (let i = countBelow(this.right, left, from, to); i < to && this.left[i] < right; i++) visit(this.regionOf[i]);
  }

  under(body: Body): number[] {
    const found = new Set<number>();
    const add = (region: number): unknown => found.add(region);
    scanBody(body, this.raster, (row, left, right) => this.along(row, left, right, add));
    return [...found];
  }

  /** Visits the pairs of a region here and one of another pour that come within about `reach`. */
  forEachOverlap(other: Regions, reach: number, visit: (own: number, other: number) => void): void {
    const { first, last, pitch } = this.raster;
    const rowsApart = Math.ceil(reach / pitch);
    const top = Math.min(last, other.raster.last + rowsApart);
    let own = 0;
    const meet = (region: number): void => visit(own, region);
    for (let row = Math.max(first, other.raster.first - rowsApart); row <= top; row++) {
      for (let i = this.rowStart[row - first]; i < this.rowStart[row - first + 1]; i++) {
        own = this.regionOf[i];
        other.along(row, this.left[i] - reach, this.right[i] + reach, meet);
        for (const near of [row - rowsApart, row + rowsApart]) other.along(near, this.left[i], this.right[i], meet);
      }
    }
  }
}

interface Fragments {
  rowStart: Int32Array;
  left: Int32Array;
  right: Int32Array;
  /** Per fragment, an index into `covers`: the lists of owners. */
  cover: Int32Array;
  covers: number[][];
}

/** Cuts the stretches of each row wherever a cutout begins or ends. */
function fragmentsOf(raster: Raster, cutouts: Cutout[]): Fragments {
  const { first, rows } = raster;
  const events: Event[][] = new Array(rows.length);
  for (const cutout of cutouts) {
    scanBody(cutout, raster, (row, from, to) => {
      events[row - first] ??= [];
      events[row - first].push([Math.floor(from), 1, cutout.owner], [Math.ceil(to), -1, cutout.owner]);
    });
  }
  const [left, right, cover] = [new IntList(), new IntList(), new IntList()];
  const covers: number[][] = [[]];
  const coverIds = new Map<string | number, number>();
  const coverOf = (present: number[]): number => {
    if (present.length === 0) return 0;
    const owners = present.every((owner) => owner === present[0])
      ? [present[0]]
      : [...new Set(present)].sort((a, b) => a - b);
    const key = owners.length === 1 ? owners[0] : owners.join();
    if (!coverIds.has(key)) coverIds.set(key, covers.push(owners) - 1);
    return coverIds.get(key) as number;
  };
  const rowStart = new Int32Array(rows.length + 1);
  rows.forEach((ends, row) => {
    const ahead = events[row]?.sort((a, b) => b[0] - a[0] || a[1] - b[1]) ?? [];
    const present: number[] = [];
    for (let i = 0; i < ends.length; i += 2) {
      for (let x = Math.round(ends[i]), end = Math.round(ends[i + 1]); x < end; ) {
        while (ahead.length > 0 && ahead[ahead.length - 1][0] <= x) {
          const [, step, owner] = ahead.pop() as Event;
          if (step > 0) present.push(owner);
          else present.splice(present.indexOf(owner), 1);
        }
        const own = coverOf(present);
        const last = left.length - 1;
        const continues = last >= rowStart[row] && right.at(last) === x && cover.at(last) === own;
        if (!continues) {
          left.push(x);
          right.push(x);
          cover.push(own);
        }
        x = ahead.length > 0 ? Math.min(end, ahead[ahead.length - 1][0]) : end;
        right.items[right.length - 1] = x;
      }
    }
    rowStart[row + 1] = left.length;
  });
  return { rowStart, left: left.view(), right: right.view(), cover: cover.view(), covers };
}
