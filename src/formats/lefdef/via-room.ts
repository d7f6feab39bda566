import type { Shape } from './shapes.ts';
import type { Axis, Tiles } from './tiles.ts';

/** Per tile and axis. A row of them is a byte. */
const SITES = 8;
const ALL_SITES = 0xff;

/** A bit for each of a tile's sites that lies between `low` and `high`. */
function sitesBetween({ borders }: Axis, tile: number, low: number, high: number): number {
  const step = (borders[tile + 1] - borders[tile]) / SITES;
  const first = Math.max(0, Math.floor((low - borders[tile]) / step + 0.5));
  const end = Math.min(SITES, Math.ceil((high - borders[tile]) / step - 0.5));
  return end > first ? (1 << end) - (1 << first) : 0;
}

/** Tries a lattice of sites in each tile, since metal that leaves no room for a via often comes as many shapes. */
export class ViaRoom {
  /** Per layer that has such metal, then per tile and row of sites: those that are taken. */
  private readonly taken: Uint8Array[] = [];

  constructor(private readonly tiles: Tiles) {}

  /** `clearance` is what the centre of a via must keep from the shape, which is measured from (x, y). */
  block(shape: Shape, x: number, y: number, clearance: number): void {
    const { x: columns, y: rows } = this.tiles;
    const left = shape.left + x - clearance;
    const bottom = shape.bottom + y - clearance;
    const right = shape.right + x + clearance;
    const top = shape.top + y + clearance;
    const firstColumn = columns.at(left);
    this.taken[shape.layer] ??= new Uint8Array(columns.count * rows.count * SITES);
    const taken = this.taken[shape.layer];
    const lastColumn = columns.lastFrom(firstColumn, right);
    for (let row = rows.at(bottom), lastRow = rows.lastFrom(row, top); row <= lastRow; row++) {
      const siteRows = sitesBetween(rows, row, bottom, top);
      for (let column = firstColumn; column <= lastColumn; column++) {
        const across = sitesBetween(columns, column, left, right);
        for (let rest = siteRows, at = (row * columns.count + column) * SITES; rest > 0; rest >>= 1, at++)
          if (rest & 1) taken[at] |= across;
      }
    }
  }

  /** Per point: 1 where no site is left. */
  solidPoints(): Uint8Array {
    const { x, y, layers } = this.tiles;
    const isSolid = new Uint8Array(x.count * y.count * layers);
    this.taken.forEach((taken, layer) => {
      for (let tile = 0; tile < x.count * y.count; tile++) {
        let common = ALL_SITES;
        for (let row = 0; row < SITES; row++) common &= taken[tile * SITES + row];
        isSolid[tile * layers + layer] = Number(common === ALL_SITES);
      }
    });
    return isSolid;
  }
}
