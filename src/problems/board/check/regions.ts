import { IntList } from '../../../core/int-list.ts';
import { countBelow } from '../../../core/numbers.ts';
import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import { type Raster, scanBody } from '../model/raster.ts';
import type { Body } from '../model/shapes.ts';
import { type Cutout, fragmentsOf } from './fragments.ts';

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
    // Most fragments only carry on the one below, and take its name without a union.
    const nameOf = new Int32Array(left.length);
    for (let row = 0; row < raster.rows.length; row++) {
      const first = rowStart[row];
      let below = rowStart[Math.max(0, row - 1)];
      for (let own = first; own < rowStart[row + 1]; own++) {
        let name = own;
        if (own > first && right[own - 1] === left[own]) {
          touching.push(own);
          touching.push(own - 1);
        }
        while (below < first && right[below] <= left[own]) below++;
        for (let other = below; other < first && left[other] < right[own]; other++) {
          if (cover[own] !== cover[other]) {
            touching.push(own);
            touching.push(other);
          } else if (name === own) name = nameOf[other];
          else sets.union(name, nameOf[other]);
        }
        nameOf[own] = name;
      }
    }
    const setOf = new Int32Array(left.length).fill(-1);
    for (let fragment = 0; fragment < left.length; fragment++) {
      const root = nameOf[fragment] === fragment ? sets.find(fragment) : nameOf[fragment];
      if (setOf[root] < 0) setOf[root] = this.owners.push(covers[cover[fragment]]) - 1;
      setOf[fragment] = setOf[root];
    }
    this.regionOf = setOf;
    const count = this.owners.length;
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
