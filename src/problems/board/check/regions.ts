import { IntList } from '../../../core/int-list.ts';
import { countBelow } from '../../../core/numbers.ts';
import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import type { Raster } from '../model/raster.ts';
import { scanBody } from '../model/scan.ts';
import type { Body } from '../model/shapes.ts';
import { type Cutout, type Fragments, fragmentsOf } from './fragments.ts';

/** Most fragments only carry on one below them, and so belong to its strip. The last two list pairs of strips. */
interface Strips {
  stripOf: Int32Array;
  coverOfStrip: IntList;
  /** With the same cover, and with different ones. */
  joined: IntList;
  touching: IntList;
}

function stripsOf({ rowStart, left, right, cover }: Fragments): Strips {
  const stripOf = new Int32Array(left.length);
  const [coverOfStrip, joined, touching] = [new IntList(), new IntList(), new IntList()];
  // Two strips meet again in row after row, so each remembers the last one to its left, and to its right.
  const lastMet = new IntList();
  const meet = (pairs: IntList, strip: number, other: number, side: number): void => {
    if (lastMet.items[2 * strip + side] === other) return;
    lastMet.items[2 * strip + side] = other;
    pairs.push(strip);
    pairs.push(other);
  };
  for (let row = 0; row + 1 < rowStart.length; row++) {
    const first = rowStart[row];
    let below = rowStart[Math.max(0, row - 1)];
    for (let own = first; own < rowStart[row + 1]; own++) {
      while (below < first && right[below] <= left[own]) below++;
      let end = below;
      let strip = -1;
      for (; end < first && left[end] < right[own]; end++)
        if (strip < 0 && cover[end] === cover[own]) strip = stripOf[end];
      if (strip < 0) {
        strip = coverOfStrip.length;
        coverOfStrip.push(cover[own]);
        lastMet.push(-1);
        lastMet.push(-1);
      }
      stripOf[own] = strip;
      if (own > first && right[own - 1] === left[own]) meet(touching, strip, stripOf[own - 1], 0);
      for (let other = below; other < end; other++)
        if (stripOf[other] !== strip)
          meet(cover[other] === cover[own] ? joined : touching, strip, stripOf[other], +(left[other] > left[own]));
    }
  }
  return { stripOf, coverOfStrip, joined, touching };
}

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
  private readonly stripOf: Int32Array;
  private readonly regionOfStrip: Int32Array;

  constructor(
    private readonly raster: Raster,
    cutouts: Cutout[],
  ) {
    const fragments = fragmentsOf(raster, cutouts);
    [this.left, this.right, this.rowStart] = [fragments.left, fragments.right, fragments.rowStart];
    const { stripOf, coverOfStrip, joined, touching } = stripsOf(fragments);
    const sets = new ParityUnionFind(coverOfStrip.length);
    for (let i = 0; i < joined.length; i += 2) sets.union(joined.at(i), joined.at(i + 1));
    const { count, setOf } = sets.label();
    for (let strip = 0; strip < setOf.length; strip++)
      this.owners[setOf[strip]] = fragments.covers[coverOfStrip.at(strip)];
    this.stripOf = stripOf;
    this.regionOfStrip = setOf;
    const seen = new Set<number>();
    for (let i = 0; i < touching.length; i += 2) {
      const a = setOf[touching.at(i)];
      const b = setOf[touching.at(i + 1)];
      if (seen.size < seen.add(Math.min(a, b) * count + Math.max(a, b)).size) this.borders.push([a, b]);
    }
  }

  /** Visits the regions on a stretch of a row. */
  along(row: number, left: number, right: number, visit: (region: number) => void): void {
    if (row < this.raster.first || row > this.raster.last) return;
    const from = this.rowStart[row - this.raster.first];
    const to = this.rowStart[row - this.raster.first + 1];
    for (let i = countBelow(this.right, left, from, to); i < to && this.left[i] < right; i++)
      visit(this.regionOfStrip[this.stripOf[i]]);
  }

  under(body: Body): number[] {
    const found: number[] = [];
    const add = (region: number): unknown => found.includes(region) || found.push(region);
    const { count, row, left, right } = scanBody(body, this.raster);
    for (let i = 0; i < count; i++) this.along(row[i], left[i], right[i], add);
    return found;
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
        own = this.regionOfStrip[this.stripOf[i]];
        other.along(row, this.left[i] - reach, this.right[i] + reach, meet);
        other.along(row - rowsApart, this.left[i], this.right[i], meet);
        other.along(row + rowsApart, this.left[i], this.right[i], meet);
      }
    }
  }
}
