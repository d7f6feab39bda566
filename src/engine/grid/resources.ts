import type { GridProblem } from '../../model/grid/grid.ts';
import { FIRST_COUNTED_LAYER, roomInTiles } from '../../model/grid/tile-capacity.ts';
import type { Arena } from './arena.ts';
import { BARRED, MAX_PARTS } from './constants.ts';
import { differs, type Edges, type Limits, priceWithin } from './edges.ts';
import type { Ports } from './ports.ts';

/** `step` times each number below `count` that passes the test. */
export function numbersWhere(count: number, test: (index: number) => unknown, step = 1): Int32Array {
  const found = new Int32Array(count);
  let length = 0;
  for (let index = 0; index < count; index++) if (test(index)) found[length++] = step * index;
  return found.subarray(0, length);
}

/**
 * The capacities and prices of edges and tiles in the kernel's memory; wasm/grid/resources.ts keeps their demand. Lists
 * of rows name each by its first slot.
 */
export class Resources {
  limits: Limits;
  readonly firstTileSlot: number;

  /** `mayBeWide` says that a wire may take more than its least width. */
  constructor(
    private readonly arena: Arena,
    private readonly ports: Ports,
    readonly edges: Edges,
    private readonly mayBeWide: boolean,
    problem: GridProblem,
  ) {
    this.firstTileSlot = edges.edgeOf.length * ports.plainLanes;
    this.limits = this.limitsOf(problem);
    for (let row = 1; row < edges.edgeOf.length; row++) this.writeLimits(row, arena.prices);
  }

  limitsOf(problem: GridProblem): Limits {
    const limits = this.edges.limitsOf(problem, this.ports.open, this.ports.plainLanes);
    if (this.mayBeWide) limits.isContested.fill(1, 1);
    return limits;
  }

  rowsWhere(test: (row: number) => unknown): Int32Array {
    return numbersWhere(this.edges.edgeOf.length, test, this.ports.plainLanes);
  }

  contestedRows(): Int32Array {
    const { isContested } = this.limits;
    return this.rowsWhere((row) => isContested[row]);
  }

  rowsChangedBy(limits: Limits): Int32Array {
    return this.rowsWhere((row) => differs(this.limits, limits, row, this.ports.plainLanes));
  }

  /** Rooms follow, and so do the prices in each of `priceSets`. */
  setLimits(limits: Limits, rows: Int32Array, priceSets: Float32Array[]): void {
    this.limits = limits;
    for (const prices of priceSets) for (const slot of rows) this.writeLimits(slot / this.ports.plainLanes, prices);
  }

  /** Takes all nets off the tiles, and returns the rows of those that the trees visit. */
  emptyTiles(problem: GridProblem, firstCounted = FIRST_COUNTED_LAYER): Int32Array {
    const { capacities, rooms } = this.arena;
    const { tileLanes, layerCount } = this.ports;
    const room = roomInTiles(problem);
    const isUsed = new Uint8Array(room.length / layerCount);
    for (const tile of problem.trees.tile) isUsed[tile] = 1;
    capacities.fill(MAX_PARTS, this.firstTileSlot);
    for (let tile = 0; tile < isUsed.length; tile++) {
      for (let layer = firstCounted; layer < layerCount; layer++)
        capacities[this.firstTileSlot + tile * tileLanes + layer] = Math.min(
          MAX_PARTS,
          room[tile * layerCount + layer],
        );
    }
    rooms.set(capacities.subarray(this.firstTileSlot), this.firstTileSlot);
    return numbersWhere(isUsed.length, (tile) => isUsed[tile], tileLanes).map((slot) => this.firstTileSlot + slot);
  }

  /** The kernel's slot for an edge of the grid on a layer; -1 if no wire can lie there. */
  slotOf(edge: number, layer: number): number {
    const lane = this.ports.open[edge & 1].indexOf(layer);
    const slot = this.edges.rowOf[edge] * this.ports.plainLanes + lane;
    return lane < 0 || slot < this.ports.plainLanes || this.arena.prices[slot] >= BARRED ? -1 : slot;
  }

  /** Prices or history, by the slots of the grid. A negative price, which only says that a layer must fill, reads as 0. */
  onGrid(values: Float32Array): Float32Array {
    const { open, plainLanes, layerCount } = this.ports;
    const { rowOf } = this.edges;
    const perSlot = new Float32Array(rowOf.length * layerCount);
    for (let edge = 0; edge < rowOf.length; edge++) {
      const layers = open[edge & 1];
      for (let lane = 0, slot = rowOf[edge] * plainLanes; rowOf[edge] > 0 && lane < layers.length; lane++, slot++)
        if (values[slot] > 0 && values[slot] < BARRED) perSlot[edge * layerCount + layers[lane]] = values[slot];
    }
    return perSlot;
  }

  private writeLimits(row: number, prices: Float32Array): void {
    const { capacities, rooms, drifts, layerAllowances, edgeAllowances } = this.arena;
    const { limits } = this;
    const first = row * this.ports.plainLanes;
    if (limits.allowance[row] > 0 || layerAllowances[first >> 2] > 0) {
      layerAllowances[first >> 2] = limits.allowance[row];
      edgeAllowances[first >> 2] = Math.max(0, limits.demand[row] - limits.flatCapacity[row]);
    }
    for (let slot = first; slot < first + this.ports.plainLanes; slot++) {
      const capacity = Math.max(0, limits.capacities[slot]);
      rooms[slot] += capacity - capacities[slot];
      capacities[slot] = capacity;
      prices[slot] = priceWithin(limits, row, slot, prices[slot]);
      if (drifts[slot] > 0) drifts[slot] = 0;
    }
  }
}
