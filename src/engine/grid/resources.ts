import { IntList } from '../../core/int-list.ts';
import type { GridProblem } from '../../problems/grid/model/grid.ts';
import { FIRST_COUNTED_LAYER, roomInTiles } from '../../problems/grid/model/tile-capacity.ts';
import type { Arena } from './arena.ts';
import { BARRED, MAX_PARTS } from './constants.ts';
import { CLOSED, type Edges, type Limits, numbersOf } from './edges.ts';
import type { Ports } from './ports.ts';

/**
 * The capacities and prices of edges and tiles in the kernel's memory; wasm/grid/resources.ts keeps their demand. Lists
 * of rows name each by its first slot.
 */
export class Resources {
  readonly limits: Limits;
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
    this.limits = edges.emptyLimits(ports.plainLanes);
    this.writeLimits(this.readLimits(problem, edges.used), arena.prices);
  }

  /** Returns the rows that change. The kernel sees nothing of it before `writeLimits`. */
  readLimits(problem: GridProblem, edges: Int32Array): Int32Array {
    const rows = this.edges.readLimits(this.limits, problem, edges, this.ports.open);
    if (this.mayBeWide) this.limits.isContested.fill(1, 1);
    return rows;
  }

  /** Rooms follow, and these prices move to the nearest that the limits allow. */
  writeLimits(rows: Int32Array, prices: Float32Array): void {
    const { capacities, rooms, drifts, layerAllowances, edgeAllowances } = this.arena;
    const { capacities: given, allowance, demand, flatCapacity, isContested } = this.limits;
    const { plainLanes } = this.ports;
    for (let i = 0; i < rows.length; i++) {
      const first = rows[i];
      const row = (first / plainLanes) | 0;
      const least = allowance[row] > 0 && isContested[row] ? -BARRED : 0;
      const most = isContested[row] ? BARRED : 0;
      layerAllowances[first >> 2] = allowance[row];
      edgeAllowances[first >> 2] = Math.max(0, demand[row] - flatCapacity[row]);
      for (let slot = first; slot < first + plainLanes; slot++) {
        const isClosed = given[slot] === CLOSED;
        const capacity = isClosed ? 0 : given[slot];
        rooms[slot] += capacity - capacities[slot];
        capacities[slot] = capacity;
        if (isClosed) prices[slot] = BARRED;
        else if (prices[slot] < least || prices[slot] >= most) prices[slot] = 0;
        if (drifts[slot] > 0) drifts[slot] = 0;
      }
    }
  }

  contestedRows(): Int32Array {
    return numbersOf(this.limits.isContested, this.ports.plainLanes);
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
    return numbersOf(isUsed, tileLanes).map((slot) => this.firstTileSlot + slot);
  }

  /** The kernel's slot for an edge of the grid on a layer; -1 if no wire can lie there. */
  slotOf(edge: number, layer: number): number {
    const lane = this.ports.open[edge & 1].indexOf(layer);
    const slot = this.edges.rowOf[edge] * this.ports.plainLanes + lane;
    return lane < 0 || slot < this.ports.plainLanes || this.arena.prices[slot] >= BARRED ? -1 : slot;
  }

  /** The grid's slots whose value is not 0, rising, and those values times `scale`. */
  listed(values: ArrayLike<number>, scale: number): { slots: Int32Array; prices: Int32Array } {
    const { open, plainLanes, layerCount } = this.ports;
    const { rowOf, used } = this.edges;
    const [slots, prices] = [new IntList(), new IntList()];
    for (let i = 0; i < used.length; i++) {
      const layers = open[used[i] & 1];
      for (let lane = 0, slot = rowOf[used[i]] * plainLanes; lane < layers.length; lane++, slot++) {
        if (values[slot] === 0 || !(values[slot] < BARRED)) continue;
        slots.push(used[i] * layerCount + layers[lane]);
        prices.push(Math.round(values[slot] * scale));
      }
    }
    return { slots: slots.view(), prices: prices.view() };
  }

  /** Prices or history, by the slots of the grid. A negative price, which only says that a layer must fill, reads as 0. */
  onGrid(values: Float32Array): Float32Array {
    const { open, plainLanes, layerCount } = this.ports;
    const { rowOf, used } = this.edges;
    const perSlot = new Float32Array(rowOf.length * layerCount);
    for (let i = 0; i < used.length; i++) {
      const edge = used[i];
      const layers = open[edge & 1];
      for (let lane = 0, slot = rowOf[edge] * plainLanes; lane < layers.length; lane++, slot++)
        if (values[slot] > 0 && values[slot] < BARRED) perSlot[edge * layerCount + layers[lane]] = values[slot];
    }
    return perSlot;
  }
}
