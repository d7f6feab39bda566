import { zeros } from '../collections/rows';
import { Axis, columns, layers, Obstacle, rows, tilesUnder } from './tiles';

/** Per tile and axis. A row of them is a byte. */
const SITES = 8;
/** Repeats a byte eight times. */
const EVERY_ROW: u64 = u64.MAX_VALUE / 0xff;

/** The tile's sites that lie between `low` and `high`, each as so many bits. */
function sitesBetween(axis: Axis, tile: i32, low: f64, high: f64, bits: i32): u64 {
  const step = <f64>(axis.borders[tile + 1] - axis.borders[tile]) / SITES;
  const first = max<f64>(0, floor((low - axis.borders[tile]) / step + 0.5));
  const end = min<f64>(SITES, ceil((high - axis.borders[tile]) / step - 0.5));
  return end > first ? (u64.MAX_VALUE >> (64 - bits * <i32>(end - first))) << (bits * <i32>first) : 0;
}

/** Tries a lattice of sites in each tile of a layer, since metal that leaves no room for a via often comes as many shapes. */
export class ViaRoom {
  /** Per tile: the sites that are taken. */
  private readonly taken: StaticArray<u64> = zeros<u64>(columns.count * rows.count);
  private isFree: bool = true;

  /** For the copy that is measured from (x, y). */
  block(shape: Obstacle, x: f64, y: f64): void {
    const clearance = shape.clearance;
    const left = shape.left + x - clearance;
    const bottom = shape.bottom + y - clearance;
    const right = shape.right + x + clearance;
    const top = shape.top + y + clearance;
    const span = tilesUnder(left, bottom, right, top);
    for (let row = span.bottom; row <= span.top; row++) {
      const siteRows = sitesBetween(rows, row, bottom, top, SITES);
      for (let column = span.left; column <= span.right; column++)
        this.taken[row * columns.count + column] |=
          siteRows & (EVERY_ROW * sitesBetween(columns, column, left, right, 1));
    }
    this.isFree = false;
  }

  /** Sets the layer's points where no site is left. */
  writeTo(isSolid: StaticArray<u8>, layer: i32): void {
    for (let tile = 0; tile < columns.count * rows.count && !this.isFree; tile++)
      if (this.taken[tile] === u64.MAX_VALUE) isSolid[tile * layers + layer] = 1;
  }
}
