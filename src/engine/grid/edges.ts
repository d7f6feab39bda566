import { UsageError } from '../../core/errors.ts';
import { EAST, type Grid, type GridProblem, NORTH, type Trees, trackPitch } from '../../problems/grid/model/grid.ts';
import { MAX_PARTS } from './constants.ts';
import type { Widths } from './widths.ts';

/** In `Limits.capacities`: no wire may lie here. */
export const CLOSED = -1;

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
export function directedLayers(grid: Grid): number[][] {
  const all = Array.from({ length: grid.layers }, (_, layer) => layer);
  return grid.defaultCapacity.map((capacities) =>
    capacities.some((units) => units > 0) ? all.filter((layer) => capacities[layer] > 0) : all,
  );
}

/** The nets that have a tree in only one of the two. */
function netsInOne(trees: Trees, others: Trees): number[] {
  const nets: number[] = [];
  if (trees.firstNode === others.firstNode) return nets;
  for (let net = 0; net < trees.firstNode.length - 1; net++)
    if (hasTree(trees, net) !== hasTree(others, net)) nets.push(net);
  return nets;
}

/** Per direction and layer: the most that one of these edges holds. */
function mostCapacities({ capacity, layers }: Grid, edges: Int32Array): Int32Array {
  const most = new Int32Array(2 * layers);
  for (let i = 0; i < edges.length; i++) {
    for (let slot = edges[i] * layers, at = (edges[i] & 1) * layers, end = at + layers; at < end; slot++, at++)
      if (capacity[slot] > most[at]) most[at] = capacity[slot];
  }
  return most;
}

/** The most by which the 2D demand on a row exceeds its 2D capacity. */
function worstOverflow({ demand, flatCapacity }: Limits): number {
  let worst = 0;
  for (let row = 1; row < demand.length; row++) worst = Math.max(worst, demand[row] - flatCapacity[row]);
  return worst;
}

/** The edges that trees cross. Each has a row, numbered from 1 so that a straight wire's rows follow each other. */
export class Edges {
  /** Per edge of the grid; 0 if no tree crosses it. */
  readonly rowOf: Int32Array;
  /** Per row. */
  readonly edgeOf: Int32Array;
  /** These edges in the grid's order, in which capacities are quickest to read. */
  readonly used: Int32Array;
  /** Per edge of the grid; and per width class, the least that a wire adds to it. */
  private readonly demand: Int32Array;
  private readonly narrowest: number[];

  constructor(
    grid: Grid,
    private readonly trees: Trees,
    private readonly widths: Widths,
  ) {
    const { cols, rows } = grid;
    this.narrowest = widths.parts.map((parts) => Math.ceil(Math.min(...parts)));
    this.demand = new Int32Array(2 * cols * rows);
    for (let net = 0; net < widths.classOfNet.length; net++) this.addDemand(this.demand, net, 1);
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
    const most = mostCapacities(grid, edges);
    const isOpened = (way: number, layer: number): boolean =>
      most[way * grid.layers + layer] * this.widths.partsPerTrack >= trackPitch(grid, layer);
    return directedLayers(grid).map((directed, way) =>
      [...Array(grid.layers).keys()].filter((layer) => directed.includes(layer) || isOpened(way, layer)),
    );
  }

  /** The edges whose capacity or demand may differ between two problems on these trees, or on some of them. */
  changedBetween(before: GridProblem, after: GridProblem): Int32Array {
    if (directedLayers(before.grid).join(';') !== directedLayers(after.grid).join(';')) return this.used;
    const isChanged = new Uint8Array(this.rowOf.length);
    if (before.grid.capacity !== after.grid.capacity) this.markDifferences(before.grid, after.grid, isChanged);
    const { firstNode, edge } = this.trees;
    for (const net of netsInOne(before.trees, after.trees))
      for (let node = firstNode[net] + 1; node < firstNode[net + 1]; node++) isChanged[edge[node]] = 1;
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
    const locked = netsInOne(this.trees, trees);
    const onEdge = locked.length > 0 ? this.demand.slice() : this.demand;
    for (const net of locked) this.addDemand(onEdge, net, -1);
    const isChanged = new Uint8Array(this.edgeOf.length);
    const lanes = limits.capacities.length / isChanged.length;
    const directed = directedLayers(grid);
    const layerOf = Int32Array.from(
      { length: 2 * lanes },
      (_, at) => open[Math.floor(at / lanes)][at % lanes] ?? CLOSED,
    );
    const pitches = layerOf.map((layer) => (layer === CLOSED ? 1 : trackPitch(grid, layer)));
    const ifEmpty = layerOf.map((layer, at) => (directed[Math.floor(at / lanes)].includes(layer) ? 0 : CLOSED));
    this.readRows(limits, grid, edges, onEdge, [layerOf, pitches, ifEmpty], isChanged);
    // The overflow rules tie all overflowed edges together.
    const { partsPerTrack } = this.widths;
    const worst = worstOverflow(limits);
    const shares = directed.map((own) => Math.ceil(worst / partsPerTrack / own.length) * partsPerTrack);
    this.shareOverflow(limits, Int32Array.from(shares), isChanged);
    return numbersOf(isChanged, lanes);
  }

  // Each long loop has a function to itself, or the engine would compile the whole anew on leaving it.

  private markDifferences({ capacity: old }: Grid, { capacity, layers }: Grid, isChanged: Uint8Array): void {
    for (let i = 0, { used } = this; i < used.length; i++) {
      let difference = 0;
      for (let slot = used[i] * layers, end = slot + layers; slot < end; slot++)
        difference |= old[slot] ^ capacity[slot];
      if (difference !== 0) isChanged[used[i]] = 1;
    }
  }

  /** The three tables are per direction and lane. */
  private readRows(
    { capacities, demand, flatCapacity, isContested }: Limits,
    { capacity, layers }: Grid,
    edges: Int32Array,
    onEdge: Int32Array,
    [layerOf, pitches, ifEmpty]: Int32Array[],
    isChanged: Uint8Array,
  ): void {
    const { rowOf } = this;
    const { partsPerTrack } = this.widths;
    const lanes = layerOf.length >> 1;
    for (let i = 0; i < edges.length; i++) {
      const edge = edges[i];
      const row = rowOf[edge];
      let sum = 0;
      let least = MAX_PARTS;
      for (let slot = row * lanes, at = (edge & 1) * lanes, end = at + lanes; at < end; slot++, at++) {
        const units = layerOf[at] === CLOSED ? 0 : capacity[edge * layers + layerOf[at]];
        const parts = (units > 0 && Math.min(MAX_PARTS, (units * partsPerTrack) / pitches[at]) | 0) || ifEmpty[at];
        capacities[slot] = parts;
        if (parts === CLOSED) continue;
        sum += parts;
        least = Math.min(least, parts);
      }
      isChanged[row] = 1;
      isContested[row] = Number(least < onEdge[edge]);
      demand[row] = onEdge[edge];
      flatCapacity[row] = sum;
    }
  }

  private shareOverflow({ demand, flatCapacity, allowance }: Limits, shares: Int32Array, isChanged: Uint8Array): void {
    for (let row = 1; row < demand.length; row++) {
      const over = demand[row] - flatCapacity[row];
      const allowed = over > 0 ? Math.min(over, shares[this.edgeOf[row] & 1]) : 0;
      if (allowed === allowance[row]) continue;
      isChanged[row] = 1;
      allowance[row] = allowed;
    }
  }

  private addDemand(demand: Int32Array, net: number, sign: number): void {
    const { firstNode, edge } = this.trees;
    const parts = sign * this.narrowest[this.widths.classOfNet[net]];
    for (let node = firstNode[net] + 1, end = firstNode[net + 1]; node < end; node++) demand[edge[node]] += parts;
  }

  private numberLine(edgeOf: Int32Array, count: number, first: number, stride: number, length: number): number {
    for (let edge = first; edge < first + stride * length; edge += stride) {
      if (this.demand[edge] === 0) continue;
      if (this.demand[edge] > MAX_PARTS) {
        const most = Math.floor(MAX_PARTS / this.widths.partsPerTrack);
        throw new UsageError(`More than ${most} tracks of wire cross one GCell edge, which is the limit.`);
      }
      edgeOf[count] = edge;
      this.rowOf[edge] = count++;
    }
    return count;
  }
}
