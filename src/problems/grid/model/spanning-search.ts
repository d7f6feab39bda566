import { EAST, type Grid, NORTH } from './grid.ts';

/** A spanning tree of one net's projection, in breadth-first order. */
export class SpanningSearch {
  count = 0;
  /** Edges of the projection that the search met, in the tree or not. */
  edgesMet = 0;
  readonly tile: Int32Array;
  readonly parent: Int32Array;
  readonly edge: Int32Array;
  /** Per tile: its place in the order, valid only if that place holds the tile. */
  private readonly placeOfTile: Int32Array;

  constructor(private readonly grid: Grid) {
    const tiles = grid.cols * grid.rows;
    this.tile = new Int32Array(tiles);
    this.parent = new Int32Array(tiles);
    this.edge = new Int32Array(tiles);
    this.placeOfTile = new Int32Array(tiles);
  }

  /** Follows the edges that `edgeNet` gives to `net`. Breadth first, so that a cycle loses its long way round. */
  run(root: number, edgeNet: Int32Array, net: number): void {
    const { cols } = this.grid;
    this.count = 0;
    this.edgesMet = 0;
    this.reach(root, -1, -1);
    for (let place = 0; place < this.count; place++) {
      const tile = this.tile[place];
      for (let direction = EAST; direction <= NORTH; direction++) {
        const step = direction === EAST ? 1 : cols;
        const ahead = 2 * tile + direction;
        const behind = ahead - 2 * step;
        if (edgeNet[ahead] === net) {
          this.edgesMet++;
          this.reach(tile + step, place, ahead);
        }
        if (behind >= 0 && edgeNet[behind] === net) this.reach(tile - step, place, behind);
      }
    }
  }

  /** -1 if the search did not get there. */
  placeOf(tile: number): number {
    const place = this.placeOfTile[tile];
    return place < this.count && this.tile[place] === tile ? place : -1;
  }

  private reach(tile: number, parent: number, edge: number): void {
    if (this.placeOf(tile) >= 0) return;
    this.placeOfTile[tile] = this.count;
    this.tile[this.count] = tile;
    this.parent[this.count] = parent;
    this.edge[this.count++] = edge;
  }
}
