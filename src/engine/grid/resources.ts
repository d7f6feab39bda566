import { countBelow } from '../../core/numbers.ts';
import { type Grid, type GridProblem, trackPitch } from '../../problems/grid/model/grid.ts';
import { FIRST_COUNTED_LAYER, roomInTiles } from '../../problems/grid/model/tile-capacity.ts';
import type { Arena } from './arena.ts';
import { BARRED, CLOSED, Job, MAX_PARTS, STAGED_EDGES } from './constants.ts';
import { directedLayers, type Edges, numbersOf } from './edges.ts';
import type { GridKernel } from './kernel.ts';
import type { Ports } from './ports.ts';

const ROWS_PER_TASK = 2048;

function marksOf(numbers: Int32Array, length: number): Uint8Array {
  const marks = new Uint8Array(length);
  for (let i = 0; i < numbers.length; i++) marks[numbers[i]] = 1;
  return marks;
}

/** What the edges hold, in parts of a track. */
export interface Limits {
  /** Per slot; CLOSED where no wire may lie. */
  capacities: Int16Array;
  /** Per row: its 2D demand, each wire on the layer where it is narrowest, and its 2D capacity. */
  demand: Int32Array;
  flatCapacity: Int32Array;
  /** Per row, the overflow that COLA's rules allow one layer: the worst 2D overflow, shared among the layers of the direction. */
  allowance: Int16Array;
  /** Per row: whether some layer cannot hold all the demand. Only such a row can overflow, or has a price. */
  isContested: Uint8Array;
}

/**
 * The capacities and prices of edges and tiles in the kernel's memory; wasm/grid/resources.ts keeps their demand. Lists
 * of rows name each by its first slot.
 */
export class Resources {
  readonly limits: Limits;
  readonly firstTileSlot: number;
  private readonly arena: Arena;
  private readonly ports: Ports;

  constructor(
    private readonly kernel: Pick<GridKernel, 'arena' | 'exports' | 'ports' | 'problem' | 'shareOnce' | 'widths'>,
    readonly edges: Edges,
  ) {
    const { arena, ports } = kernel;
    this.arena = arena;
    this.ports = ports;
    this.firstTileSlot = edges.edgeOf.length * ports.plainLanes;
    this.limits = {
      capacities: arena.givenCapacities,
      demand: arena.rowDemands,
      flatCapacity: arena.flatCapacities,
      allowance: arena.givenAllowances,
      isContested: arena.isContested,
    };
    this.writeLimits(this.readLimits(kernel.problem, edges.used), true);
  }

  /** Reads these edges, which rise, and returns the rows that change. Subproblems see nothing of it before `writeLimits`. */
  readLimits({ grid, trees }: GridProblem, edges: Int32Array): Int32Array {
    const { arena, exports, ports, widths } = this.kernel;
    const { stagedCapacities, changed } = arena;
    this.edges.countOnly(trees);
    this.writeLanes(grid);
    changed.fill(0);
    for (let from = 0, to = 0; from < edges.length; from = to) {
      const first = edges[from] - (edges[from] % STAGED_EDGES);
      to = countBelow(edges, first + STAGED_EDGES);
      stagedCapacities.set(grid.capacity.subarray(first * grid.layers, (edges[to - 1] + 1) * grid.layers));
      this.kernel.shareOnce(Job.ReadLimits, edges.subarray(from, to), ROWS_PER_TASK);
    }
    // The overflow rules tie all overflowed edges together.
    const rows = this.edges.edgeOf.length;
    const worst = exports.worstOverflow(rows) / widths.partsPerTrack;
    const [east, north] = directedLayers(grid).map(({ length }) => Math.ceil(worst / length) * widths.partsPerTrack);
    exports.shareOverflow(rows, east, north);
    // A wire may then take more than its least width.
    if (ports.widens || widths.partsPerTrack > 1) arena.isContested.fill(1, 1);
    return numbersOf(changed, 4);
  }

  /** Rooms follow, and the prices move to the nearest that the limits allow. */
  writeLimits(rows: Int32Array, isFresh = false): void {
    this.kernel.shareOnce(Job.WriteLimits, rows, ROWS_PER_TASK, { isFresh });
  }

  contestedRows(): Int32Array {
    return numbersOf(this.limits.isContested, this.ports.plainLanes);
  }

  /** Takes all nets off the tiles, and returns the rows of those that the trees visit. */
  emptyTiles(problem: GridProblem, firstCounted = FIRST_COUNTED_LAYER): Int32Array {
    const { capacities, rooms } = this.arena;
    const isUsed = marksOf(problem.trees.tile, problem.grid.cols * problem.grid.rows);
    const tiles = capacities.subarray(this.firstTileSlot).fill(MAX_PARTS);
    this.writeTiles(tiles, roomInTiles(problem), firstCounted);
    rooms.set(tiles, this.firstTileSlot);
    return numbersOf(isUsed, this.ports.tileLanes, this.firstTileSlot);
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
    const slots = new Int32Array(this.firstTileSlot);
    const prices = new Int32Array(slots.length);
    let count = 0;
    for (let i = 0; i < used.length; i++) {
      const layers = open[used[i] & 1];
      for (let lane = 0, slot = rowOf[used[i]] * plainLanes; lane < layers.length; lane++, slot++) {
        if (values[slot] === 0 || !(values[slot] < BARRED)) continue;
        slots[count] = used[i] * layerCount + layers[lane];
        prices[count++] = Math.round(values[slot] * scale);
      }
    }
    return { slots: slots.slice(0, count), prices: prices.slice(0, count) };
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

  private writeTiles(tiles: Int16Array, room: Int32Array, firstCounted: number): void {
    const { tileLanes, layerCount } = this.ports;
    for (let point = 0, slot = 0; point < room.length; point += layerCount, slot += tileLanes) {
      for (let layer = firstCounted; layer < layerCount; layer++)
        tiles[slot + layer] = Math.min(MAX_PARTS, room[point + layer]);
    }
  }

  private writeLanes(grid: Grid): void {
    const { portPitches, portIfEmpty } = this.arena;
    portPitches.fill(Infinity);
    portIfEmpty.fill(CLOSED);
    directedLayers(grid).forEach((directed, way) => {
      for (const [lane, layer] of this.ports.open[way].entries()) {
        portPitches[way * this.ports.lanes + lane] = trackPitch(grid, layer);
        if (directed.includes(layer)) portIfEmpty[way * this.ports.lanes + lane] = 0;
      }
    });
  }
}
