import { grown, type Shape } from './shapes.ts';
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

  /** `clearance` is what the centre of a via must keep from the shape. */
  block(shape: Shape, clearance: number): void {
    const { tiles } = this;
    const { layer } = shape;
    const box = grown(shape, clearance);
    this.taken[layer] ??= new Uint8Array(tiles.x.count * tiles.y.count * SITES);
    const taken = this.taken[layer];
    tiles.forEachPoint(tiles.under({ ...box, layer }), (_, column, row) => {
      const across = sitesBetween(tiles.x, column, box.left, box.right);
      const first = (row * tiles.x.count + column) * SITES;
      for (let rows = sitesBetween(tiles.y, row, box.bottom, box.top), at = first; rows > 0; rows >>= 1, at++)
        if (rows & 1) taken[at] |= across;
    });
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
