import type { Grid } from '../../problems/grid/model/grid.ts';
import { Cell, LAYER_MASK, TILE, WAY_SHIFT } from './constants.ts';

/** Where the kernel keeps the GCells of a grid, and how it writes wires; see constants.ts. */
export class Cells {
  readonly rowBytes: number;
  readonly resourceCount: number;
  readonly shift: number;
  readonly lineBytes: number;
  /** The address of GCell (0, 0), once there is a memory. */
  first = 0;

  constructor(
    private readonly grid: Grid,
    hasViaDemand: boolean,
  ) {
    this.rowBytes = grid.layers > 8 ? 32 : 16;
    this.resourceCount = hasViaDemand ? TILE + 1 : TILE;
    this.shift = Math.ceil(Math.log2(Cell.Rows + (1 + this.resourceCount) * this.rowBytes));
    this.lineBytes = (grid.cols + 1) << this.shift;
  }

  /** In `rooms` and `prices`. */
  firstSlot(tile: number, resource: number): number {
    return (this.indexOf(tile) * this.resourceCount + resource) * (this.rowBytes >> 1);
  }

  pinAt(point: number): number {
    const tile = (point / this.grid.layers) | 0;
    return this.addressOf(tile) + point - tile * this.grid.layers;
  }

  /** The wire that leaves a tile over one of its edges. */
  wireOver(tile: number, edge: number, layer: number): number {
    return this.addressOf(tile) + (((edge >> 1 === tile ? 0 : 2) + (edge & 1)) << WAY_SHIFT) + layer;
  }

  tileOf(wire: number): number {
    const index = (wire - this.first) >>> this.shift;
    return index - ((index / (this.grid.cols + 1)) | 0);
  }

  /** The tile to which a wire leads from its own. */
  farEnd(wire: number, tile: number): number {
    const way = wire >> WAY_SHIFT;
    return tile + (way & 1 ? this.grid.cols : 1) * (way & 2 ? -1 : 1);
  }

  layerOf(wire: number): number {
    return wire & LAYER_MASK;
  }

  directionOf(wire: number): number {
    return (wire >> WAY_SHIFT) & 1;
  }

  private indexOf(tile: number): number {
    return tile + ((tile / this.grid.cols) | 0);
  }

  private addressOf(tile: number): number {
    return this.first + ((this.indexOf(tile) << this.shift) >>> 0);
  }
}
