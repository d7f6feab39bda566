import { UsageError } from '../../core/errors.ts';
import { EAST, type Grid, type GridProblem, NORTH, type Trees, trackPitch } from '../../problems/grid/model/grid.ts';
import { MAX_PARTS } from './constants.ts';
import type { GridKernel } from './kernel.ts';

/** `first` plus `step` times each index whose mark is not 0. */
export function numbersOf(marks: Uint8Array, step = 1, first = 0): Int32Array {
  const found = new Int32Array(marks.length);
  let length = 0;
  for (let index = 0; index < marks.length; index++) if (marks[index] !== 0) found[length++] = first + step * index;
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

/** Whether some edge of a direction has this many units on a layer. */
function holds({ capacity, layers }: Grid, way: number, layer: number, units: number): boolean {
  for (let slot = way * layers + layer; slot < capacity.length; slot += 2 * layers)
    if (capacity[slot] >= units) return true;
  return false;
}

/** Per direction: the layers that run that way, or on which an adjustment gives some edge a part of a track. */
export function openLayers(grid: Grid, partsPerTrack: number): number[][] {
  const isOpened = (way: number, layer: number): boolean =>
    holds(grid, way, layer, Math.ceil(trackPitch(grid, layer) / partsPerTrack));
  return directedLayers(grid).map((directed, way) =>
    [...Array(grid.layers).keys()].filter((layer) => directed.includes(layer) || isOpened(way, layer)),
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

/** The edges that trees cross. Each has a row, numbered from 1 so that a straight wire's rows follow each other. */
export class Edges {
  /** Per edge of the grid; 0 if no tree crosses it. */
  readonly rowOf: Int32Array;
  /** Per row. */
  readonly edgeOf: Int32Array;
  /** These edges in the grid's order, in which capacities are quickest to read. */
  readonly used: Int32Array;
  /** The trees whose wires make up the 2D demand. */
  private counted: Trees;

  /** The kernel has surveyed its trees. */
  constructor(private readonly kernel: Pick<GridKernel, 'arena' | 'exports' | 'problem' | 'trees' | 'widths'>) {
    const { arena, exports, problem, trees, widths } = kernel;
    const { cols, rows } = problem.grid;
    if (!exports.listUsedEdges()) {
      const most = Math.floor(MAX_PARTS / widths.partsPerTrack);
      throw new UsageError(`More than ${most} tracks of wire cross one GCell edge, which is the limit.`);
    }
    let count = 1;
    for (let y = 0; y < rows; y++) count = exports.numberLine(count, 2 * y * cols + EAST, 2, cols);
    for (let x = 0; x < cols; x++) count = exports.numberLine(count, 2 * x + NORTH, 2 * cols, rows);
    this.rowOf = arena.rowOfEdge;
    this.edgeOf = arena.edgeOfRow.subarray(0, count);
    this.used = arena.usedEdges.subarray(0, count - 1);
    this.counted = trees.hung;
  }

  /** The edges whose capacity or demand may differ between two problems on these trees, or on some of them. */
  changedBetween(before: GridProblem, after: GridProblem): Int32Array {
    if (directedLayers(before.grid).join(';') !== directedLayers(after.grid).join(';')) return this.used;
    const isChanged = new Uint8Array(this.rowOf.length);
    if (before.grid.capacity !== after.grid.capacity) this.markDifferences(before.grid, after.grid, isChanged);
    for (const net of netsInOne(before.trees, after.trees)) for (const edge of this.crossedBy(net)) isChanged[edge] = 1;
    return numbersOf(isChanged);
  }

  /** Leaves in the 2D demand only the nets that have a tree here. */
  countOnly(trees: Trees): void {
    const { edgeDemands, netParts } = this.kernel.arena;
    for (const net of netsInOne(this.counted, trees)) {
      const parts = hasTree(trees, net) ? netParts[net] : -netParts[net];
      for (const edge of this.crossedBy(net)) edgeDemands[edge] += parts;
    }
    this.counted = trees;
  }

  private crossedBy(net: number): Int32Array {
    const { firstNode, edge } = this.kernel.trees.hung;
    return edge.subarray(firstNode[net] + 1, firstNode[net + 1]);
  }

  private markDifferences({ capacity: old }: Grid, { capacity, layers }: Grid, isChanged: Uint8Array): void {
    for (let i = 0, { used } = this; i < used.length; i++) {
      let difference = 0;
      for (let slot = used[i] * layers, end = slot + layers; slot < end; slot++)
        difference |= old[slot] ^ capacity[slot];
      if (difference !== 0) isChanged[used[i]] = 1;
    }
  }
}
