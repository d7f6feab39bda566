import { UsageError } from '../../core/errors.ts';
import { EAST, type Grid, type GridProblem, NORTH, type Trees, trackPitch } from '../../problems/grid/model/grid.ts';
import { BARRED, MAX_PARTS } from './constants.ts';
import type { Widths } from './widths.ts';

/** In `Limits.capacities`: no wire may lie here. */
const CLOSED = -1;

/** What the edges hold, in parts of a track. */
export interface Limits {
  /** Per slot. */
  capacities: Int16Array;
  /** Per row: its 2D demand, each wire on the layer where it is narrowest, and its 2D capacity. */
  demand: Int32Array;
  flatCapacity: Int32Array;
  /** Per row, the overflow that COLA's rules allow one layer: the worst 2D overflow, shared among the layers of the direction. */
  allowance: Int16Array;
  /** Per row: whether some layer cannot hold all the demand. Only such a row can overflow, or has a price. */
  isContested: Uint8Array;
}

/** `step` times each index whose mark is not 0. */
export function numbersOf(marks: Uint8Array | Int32Array, step = 1): Int32Array {
  const found = new Int32Array(marks.length);
  let length = 0;
  for (let index = 0; index < marks.length; index++) if (marks[index] !== 0) found[length++] = step * index;
  return found.subarray(0, length);
}

/** A locked net has none. */
export function hasTree({ firstNode }: Trees, net: number): boolean {
  return firstNode[net + 1] > firstNode[net];
}

/** The layers that run in each direction; all of them if none does. */
function directedLayers(grid: Grid): number[][] {
  const all = Array.from({ length: grid.layers }, (_, layer) => layer);
  return grid.defaultCapacity.map((capacities) =>
    capacities.some((units) => units > 0) ? all.filter((layer) => capacities[layer] > 0) : all,
  );
}

/** Per edge of the grid. */
function demandOf({ cols, rows }: Grid, { firstNode, edge }: Trees, widths: Widths): Int32Array {
  const demand = new Int32Array(2 * cols * rows);
  const narrowest = widths.parts.map((parts) => Math.ceil(Math.min(...parts)));
  for (let net = 0; net < widths.classOfNet.length; net++) {
    const parts = narrowest[widths.classOfNet[net]];
    for (let node = firstNode[net] + 1, end = firstNode[net + 1]; node < end; node++) demand[edge[node]] += parts;
  }
  return demand;
}

/** The edges that trees cross. Each has a row, numbered from 1 so that a straight wire's rows follow each other. */
export class Edges {
  /** Per edge of the grid; 0 if no tree crosses it. */
  readonly rowOf: Int32Array;
  /** Per row. */
  readonly edgeOf: Int32Array;
  /** These edges in the grid's order, in which capacities are quickest to read. */
  readonly used: Int32Array;
  private readonly demand: Int32Array;

  constructor(
    grid: Grid,
    private readonly trees: Trees,
    private readonly widths: Widths,
  ) {
    const { cols, rows } = grid;
    this.demand = demandOf(grid, trees, widths);
    this.rowOf = new Int32Array(this.demand.length);
    const edgeOf = new Int32Array(Math.min(this.demand.length, trees.edge.length) + 1);
    let count = 1;
    for (let y = 0; y < rows; y++) count = this.numberLine(edgeOf, count, 2 * y * cols + EAST, 2, cols);
    for (let x = 0; x < cols; x++) count = this.numberLine(edgeOf, count, 2 * x + NORTH, 2 * cols, rows);
    this.edgeOf = edgeOf.subarray(0, count);
    this.used = numbersOf(this.rowOf);
  }

  /** Per direction: the layers that run that way, or that an adjustment opens on one of these edges. */
  openLayers(grid: Grid, edges: Int32Array = this.used): number[][] {
    const { capacity, layers } = grid;
    const most = new Int32Array(2 * layers);
    for (let i = 0; i < edges.length; i++) {
      const edge = edges[i];
      for (let layer = 0, at = (edge & 1) * layers; layer < layers; layer++, at++)
        most[at] = Math.max(most[at], capacity[edge * layers + layer]);
    }
    const isOpened = (way: number, layer: number): boolean =>
      most[way * layers + layer] * this.widths.partsPerTrack >= trackPitch(grid, layer);
    return directedLayers(grid).map((directed, way) =>
      [...Array(layers).keys()].filter((layer) => directed.includes(layer) || isOpened(way, layer)),
    );
  }

  /** The edges whose capacity or demand may differ between two problems on these trees, or on some of them. */
  changedBetween(before: GridProblem, after: GridProblem): Int32Array {
    if (directedLayers(before.grid).join(';') !== directedLayers(after.grid).join(';')) return this.used;
    const isChanged = new Uint8Array(this.rowOf.length);
    const [{ capacity: old }, { capacity, layers }] = [before.grid, after.grid];
    for (let i = 0; old !== capacity && i < this.used.length; i++) {
      const edge = this.used[i];
      for (let slot = edge * layers; slot < (edge + 1) * layers; slot++)
        if (old[slot] !== capacity[slot]) isChanged[edge] = 1;
    }
    const { firstNode, edge } = this.trees;
    for (let net = 0; net < firstNode.length - 1; net++) {
      if (hasTree(before.trees, net) === hasTree(after.trees, net)) continue;
      for (let node = firstNode[net] + 1; node < firstNode[net + 1]; node++) isChanged[edge[node]] = 1;
    }
    return numbersOf(isChanged);
  }

  /** Limits for no edge yet, with rows of `lanes` slots. */
  emptyLimits(lanes: number): Limits {
    const rows = this.edgeOf.length;
    return {
      capacities: new Int16Array(rows * lanes),
      demand: new Int32Array(rows),
      flatCapacity: new Int32Array(rows),
      allowance: new Int16Array(rows),
      isContested: new Uint8Array(rows),
    };
  }

  /** Reads these edges of a problem into `limits`, and returns the rows that this changes. `open` has the layer of each lane. */
  readLimits(limits: Limits, { grid, trees }: GridProblem, edges: Int32Array, open: number[][]): Int32Array {
    const { rowOf, edgeOf, widths } = this;
    const { partsPerTrack } = widths;
    const { capacity, layers } = grid;
    const onEdge = trees.firstNode === this.trees.firstNode ? this.demand : demandOf(grid, trees, widths);
    const directed = directedLayers(grid);
    const pitches = grid.minWidth.map((_, layer) => trackPitch(grid, layer));
    const isDirected = directed.map((own) => pitches.map((_, layer) => Number(own.includes(layer))));
    const { capacities, demand, flatCapacity, allowance, isContested } = limits;
    const lanes = capacities.length / edgeOf.length;
    const isChanged = new Uint8Array(edgeOf.length);
    for (let i = 0; i < edges.length; i++) {
      const edge = edges[i];
      const row = rowOf[edge];
      const own = open[edge & 1];
      let sum = 0;
      isChanged[row] = 1;
      isContested[row] = 0;
      for (let lane = 0; lane < lanes; lane++) {
        capacities[row * lanes + lane] = CLOSED;
        if (lane >= own.length) continue;
        const units = capacity[edge * layers + own[lane]];
        const parts = units > 0 ? Math.min(MAX_PARTS, (units * partsPerTrack) / pitches[own[lane]]) | 0 : 0;
        if (parts === 0 && !isDirected[edge & 1][own[lane]]) continue;
        capacities[row * lanes + lane] = parts;
        sum += parts;
        if (parts < onEdge[edge]) isContested[row] = 1;
      }
      demand[row] = onEdge[edge];
      flatCapacity[row] = sum;
    }
    // The overflow rules tie all overflowed edges together.
    let worst = 0;
    for (let row = 1; row < edgeOf.length; row++) worst = Math.max(worst, demand[row] - flatCapacity[row]);
    const shares = directed.map((own) => Math.ceil(worst / partsPerTrack / own.length) * partsPerTrack);
    for (let row = 1; row < edgeOf.length; row++) {
      const allowed = Math.max(0, Math.min(demand[row] - flatCapacity[row], shares[edgeOf[row] & 1]));
      if (allowed !== allowance[row]) isChanged[row] = 1;
      allowance[row] = allowed;
    }
    return numbersOf(isChanged, lanes);
  }

  private numberLine(edgeOf: Int32Array, count: number, first: number, stride: number, length: number): number {
    for (let edge = first; edge < first + stride * length; edge += stride) {
      if (this.demand[edge] === 0) continue;
      if (this.demand[edge] > MAX_PARTS) {
        const most = Math.floor(MAX_PARTS / this.widths.partsPerTrack);
        throw new UsageError(`More than ${most} tracks of wire cross one tile edge, which is the limit.`);
      }
      edgeOf[count] = edge;
      this.rowOf[edge] = count++;
    }
    return count;
  }
}

/** The nearest price that a slot of this row may have under these limits. */
export function priceWithin(
  { capacities, allowance, isContested }: Limits,
  row: number,
  slot: number,
  price: number,
): number {
  if (capacities[slot] === CLOSED) return BARRED;
  return price >= BARRED || !isContested[row] || (price < 0 && allowance[row] === 0) ? 0 : price;
}
