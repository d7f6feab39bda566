import { EAST, type Grid, type Nets, NORTH, type Route } from './grid.ts';

/**
 * A tile's cell has a bit for each way that the net leaves it: east, west, north, south. Above them are the layers of
 * its edges to the east and north, four bits each, and then a bit for each layer with a pin.
 */
const ARMS = 0b1111;
const FORWARD_ARMS = 0b0101;
const LAYERS_AT = 4;
const PINS_AT = 12;

/** One net at a time in the plane, and a spanning tree of it in breadth-first order, so that a cycle loses its long way round. */
export class NetProjection {
  /** The edges that the segments cross, with and without repeats, and those of them that are joined to the first pin. */
  crossings = 0;
  edges = 0;
  edgesMet = 0;
  reachesAllPins = false;
  /** The places of the tree. Each has its tile, its parent's place, the edge to that with its layer, and a bit for each layer with a pin. */
  count = 0;
  readonly tile: Int32Array;
  readonly parent: Int32Array;
  readonly edge: Int32Array;
  readonly layer: Uint8Array;
  private readonly cellAt: Int32Array;
  /** Per tile; all 0 between nets. */
  private readonly cells: Int32Array;

  constructor(
    private readonly grid: Grid,
    private readonly nets: Nets,
    private readonly route: Route,
  ) {
    const tiles = grid.cols * grid.rows;
    this.tile = new Int32Array(tiles);
    this.parent = new Int32Array(tiles);
    this.edge = new Int32Array(tiles);
    this.layer = new Uint8Array(tiles);
    this.cellAt = new Int32Array(tiles);
    this.cells = new Int32Array(tiles);
  }

  load(net: number): void {
    const { firstPin, pinPoint } = this.nets;
    this.markWires(net);
    const pinTiles = this.markPins(net);
    this.count = this.edgesMet = 0;
    this.reachesAllPins = pinTiles === 0 || this.search((pinPoint[firstPin[net]] / this.grid.layers) | 0) === pinTiles;
    if (!this.reachesAllPins || this.edgesMet < this.edges) this.erase(net);
  }

  pinLayersAt(place: number): number {
    return this.cellAt[place] >> PINS_AT;
  }

  private markWires(net: number): void {
    const { cells } = this;
    const { cols, layers } = this.grid;
    const { firstSegment, from, to } = this.route;
    let crossings = 0;
    let edges = 0;
    for (let segment = firstSegment[net], end = firstSegment[net + 1]; segment < end; segment++) {
      const span = to[segment] - from[segment];
      if (span < layers) continue;
      const direction = span < layers * cols ? EAST : NORTH;
      const step = direction === EAST ? 1 : cols;
      const ahead = 1 << (2 * direction);
      let tile = (from[segment] / layers) | 0;
      const marks = ahead | ((from[segment] - tile * layers) << (LAYERS_AT + 4 * direction));
      for (let left = span, cell = cells[tile]; left > 0; left -= step * layers) {
        crossings++;
        if ((cell & ahead) === 0) {
          edges++;
          cells[tile] = cell | marks;
        }
        tile += step;
        cell = cells[tile] | (ahead << 1);
        cells[tile] = cell;
      }
    }
    this.crossings = crossings;
    this.edges = edges;
  }

  /** Returns the number of their tiles. */
  private markPins(net: number): number {
    const { cells } = this;
    const { layers } = this.grid;
    const { firstPin, pinPoint } = this.nets;
    let tiles = 0;
    for (let pin = firstPin[net], end = firstPin[net + 1]; pin < end; pin++) {
      const tile = (pinPoint[pin] / layers) | 0;
      tiles += ((cells[tile] >> PINS_AT) - 1) >>> 31;
      cells[tile] |= 1 << (PINS_AT + pinPoint[pin] - tile * layers);
    }
    return tiles;
  }

  /** Takes each cell that it reaches out of the grid. Returns the number of those with pins. */
  private search(root: number): number {
    const { cells, cellAt, tile, parent, edge, layer } = this;
    const { cols } = this.grid;
    let count = 1;
    let edgesMet = 0;
    let pinTiles = 0;
    tile[0] = root;
    parent[0] = edge[0] = -1;
    cellAt[0] = cells[root];
    cells[root] = 0;
    for (let place = 0; place < count; place++) {
      const cell = cellAt[place];
      pinTiles += -(cell >> PINS_AT) >>> 31;
      for (let arms = cell & ARMS; arms !== 0; arms &= arms - 1) {
        const arm = 31 - Math.clz32(arms & -arms);
        const direction = arm >> 1;
        const back = -(arm & 1);
        const step = 1 + direction * (cols - 1);
        const next = tile[place] + (step ^ back) - back;
        const found = cells[next];
        // An edge that closes a cycle is seen from both its ends.
        if (found === 0) edgesMet += (FORWARD_ARMS >> arm) & 1;
        else {
          cells[next] = 0;
          cellAt[count] = found & ~(1 << (arm ^ 1));
          tile[count] = next;
          parent[count] = place;
          edge[count] = 2 * (tile[place] - (step & back)) + direction;
          layer[count++] = (((cell & ~back) | (found & back)) >> (LAYERS_AT + 4 * direction)) & 15;
        }
      }
    }
    this.count = count;
    this.edgesMet = edgesMet + count - 1;
    return pinTiles;
  }

  /** Clears the cells that the search did not reach. */
  private erase(net: number): void {
    const { cells } = this;
    const { cols, layers } = this.grid;
    const { firstSegment, from, to } = this.route;
    const { firstPin, pinPoint } = this.nets;
    for (let segment = firstSegment[net]; segment < firstSegment[net + 1]; segment++) {
      const stride = to[segment] - from[segment] < layers * cols ? layers : layers * cols;
      for (let point = from[segment]; point <= to[segment]; point += stride) cells[(point / layers) | 0] = 0;
    }
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) cells[(pinPoint[pin] / layers) | 0] = 0;
  }
}
