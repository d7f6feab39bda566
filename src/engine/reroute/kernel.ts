import { NO_LAYER } from '../../core/layers.ts';
import { clamp, sumOf } from '../../core/numbers.ts';
import { type GridProblem, type Trees, trackPitch } from '../../problems/grid/model/grid.ts';
import { FIRST_COUNTED_LAYER, roomInTiles } from '../../problems/grid/model/tile-capacity.ts';
import type { Exports } from '../generated/reroute.ts';
import { MAX_LAYERS, MAX_PARTS } from '../grid/constants.ts';
import { directedLayers } from '../grid/edges.ts';
import { sortByKeys, stagesOf } from '../grid/regions.ts';
import type { Electrics } from '../grid/sinks.ts';
import { classifyWidths, type Widths } from '../grid/widths.ts';
import { instantiate, lazyModule } from '../kernel.ts';
import { startHelper } from '../threads.ts';
import { type Arena, addressesIn, createArena } from './arena.ts';
import { Cells } from './cells.ts';
import { CLOSED_PRICE, Job, MAX_PRICE, NO_TREE, OVERFLOW_PRICE, Parameter, TILE } from './constants.ts';

export type Parameters = Partial<Record<keyof typeof Parameter, number | boolean>>;

/** In tracks. That of whole edges is what no choice of layers can remove. */
export interface Overflow {
  onLayers: number;
  onEdges: number;
}

export interface RerouteOptions {
  threads: number;
  /** Tree i is that of net `nets[i]`. These are all that have nodes. */
  nets: Int32Array;
  /** With these, nets that have weights count their delay. */
  electrics?: Electrics;
}

/** A tree may grow by half, and by its share of this many nodes, but by no less than the second. */
const SPARE_NODES = 2_000_000;
const LEAST_SPARE = 24;
const TILES_PER_TASK = 8192;
const TREES_PER_CALL = 2048;

const load = lazyModule(() => import('../generated/reroute.ts'));

/** The trees of one grid problem in wasm/reroute, where they can change their shape. */
export class RerouteKernel {
  readonly arena: Arena;
  readonly cells: Cells;
  readonly nets: Int32Array;
  private readonly widths: Widths;
  private exports!: Exports;

  private constructor(
    readonly problem: GridProblem,
    private readonly options: RerouteOptions,
  ) {
    const { grid, nets, trees, rules } = problem;
    this.nets = options.nets;
    this.cells = new Cells(grid, rules?.viaDemand === true);
    this.widths = classifyWidths(grid, nets);
    const spare = clamp(Math.floor(SPARE_NODES / this.nets.length), LEAST_SPARE, 2 * (grid.cols + grid.rows));
    const rooms = this.nets.map((net) => 1.5 * (trees.firstNode[net + 1] - trees.firstNode[net]) + spare);
    this.arena = createArena({
      ...grid,
      ...this.cells,
      cellBytes: 1 << this.cells.shift,
      widthClasses: this.widths.parts.length,
      trees: rooms.length,
      pins: nets.pinPoint.length,
      nodes: sumOf(rooms),
      largestTree: rooms.reduce((most, room) => Math.max(most, room), 1),
      threads: options.threads,
    });
    this.cells.first = this.arena.cells.byteOffset + this.cells.lineBytes;
    const { firstWires } = this.arena;
    for (let tree = 0; tree < rooms.length; tree++) firstWires[tree + 1] = firstWires[tree] + rooms[tree];
    this.writeNets();
    if (options.electrics) this.writeMetal(options.electrics);
    this.set({ logged: NO_TREE });
  }

  /** Runs `work` on a new kernel, and ends its threads afterwards. */
  static async run<Answer>(
    problem: GridProblem,
    options: RerouteOptions,
    work: (kernel: RerouteKernel) => Promise<Answer>,
  ): Promise<Answer> {
    const module = await load();
    const kernel = new RerouteKernel(problem, options);
    const { memory } = kernel.arena;
    const helpers = Array.from({ length: options.threads - 1 }, (_, i) =>
      startHelper({ module, memory, globals: kernel.globalsOf(i + 1) }),
    );
    try {
      const exports = await instantiate<Exports & Record<string, WebAssembly.Global>>(module, memory);
      for (const [name, value] of Object.entries(kernel.globalsOf(0))) exports[name].value = value;
      kernel.exports = exports;
      await Promise.all(helpers.map((helper) => helper.ready));
      kernel.shareLines(Job.Clear, -1, problem.grid.rows + 1);
      return await work(kernel);
    } finally {
      for (const helper of helpers) helper.end();
    }
  }

  set(parameters: Parameters): void {
    for (const [name, value] of Object.entries(parameters))
      this.arena.parameters[Parameter[name as keyof Parameters]] = Number(value);
  }

  /** Lays the problem's trees on these layers, and with `scale` times these prices per slot of the grid. */
  place(layers: Uint8Array, prices: Float32Array, scale: number): void {
    const { storedWires, firstWires, sizes, pins, firstPins } = this.arena;
    const { firstNode, tile, edge } = this.problem.trees;
    const { cells, nets } = this;
    this.writeCapacities(prices, scale);
    for (let tree = 0; tree < nets.length; tree++) {
      const root = firstNode[nets[tree]];
      sizes[tree] = firstNode[nets[tree] + 1] - root;
      storedWires[firstWires[tree]] = pins[firstPins[tree]];
      for (let node = root + 1, at = firstWires[tree] + 1; node < root + sizes[tree]; node++)
        storedWires[at++] = cells.wireOver(tile[node], edge[node], layers[node]);
    }
    this.arena.list.set(nets.map((_, tree) => tree));
    for (let from = 0; from < nets.length; from += TREES_PER_CALL)
      this.share(Job.Lay, [from, Math.min(nets.length, from + TREES_PER_CALL)]);
  }

  /** In ps: what a picosecond at each pin costs, what a femtofarad on each net does, and what a via does. */
  weigh(perPin: ArrayLike<number>, perNet: ArrayLike<number>, viaCost: number): void {
    const { pinWeights, loadWeights } = this.arena;
    const { firstPin } = this.problem.nets;
    const { driver } = (this.options.electrics as Electrics).terminals;
    let at = 0;
    this.nets.forEach((net, tree) => {
      loadWeights[tree] = perNet[net] / viaCost;
      for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++)
        pinWeights[at++] = pin === driver[net] ? 0 : perPin[pin] / viaCost;
    });
  }

  /** Puts the trees in `arena.list` by the region that holds each with this many tiles round it. Returns the bounds of each stage. */
  stages(reach: number): number[][] {
    const { arena, exports } = this;
    const order = arena.list.subarray(0, this.nets.length);
    exports.listTrees(order.byteOffset, order.length, reach);
    return stagesOf(sortByKeys(exports, order, arena.keys, arena.sortSpare), arena.keys);
  }

  /** Shares a job between the threads. Task i is the stretch of `arena.list` from bounds[i] up to bounds[i + 1]. */
  share(job: Job, bounds: number[]): void {
    const { arena, exports } = this;
    arena.bounds.set(bounds);
    exports.post(job, arena.list.byteOffset, arena.bounds.byteOffset, bounds.length - 1);
    exports.join();
  }

  /** Moves the prices by `step`, and brings all costs up to the parameters. */
  updatePrices(step: number, parameters: Parameters = {}): Overflow {
    const { tally } = this.arena;
    this.set({ fade: 0, ...parameters, step });
    tally.fill(0);
    this.shareLines(Job.UpdatePrices, 0, this.problem.grid.rows);
    return { onLayers: tally[0], onEdges: tally[1] };
  }

  /** The trees as they are now, with their layers. */
  read(): { trees: Trees; layers: Uint8Array } {
    const { storedWires, firstWires, sizes } = this.arena;
    const { grid, nets } = this.problem;
    const { cells } = this;
    const firstNode = new Int32Array(nets.names.length + 1);
    for (let tree = 0; tree < sizes.length; tree++) firstNode[this.nets[tree] + 1] = sizes[tree];
    for (let net = 1; net < firstNode.length; net++) firstNode[net] += firstNode[net - 1];
    const count = firstNode[nets.names.length];
    const [parent, tile, edge] = [0, 1, 2].map(() => new Int32Array(count).fill(-1));
    const [pinLow, pinHigh, layers] = [NO_LAYER, 0, NO_LAYER].map((value) => new Uint8Array(count).fill(value));
    const nodeAt = new Int32Array(grid.cols * grid.rows);
    const readTree = (net: number, tree: number): void => {
      for (let node = firstNode[net], at = firstWires[tree]; node < firstNode[net + 1]; node++, at++) {
        const wire = storedWires[at];
        const own = cells.tileOf(wire);
        tile[node] = own;
        nodeAt[own] = node;
        if (node === firstNode[net]) continue;
        const above = cells.farEnd(wire, own);
        parent[node] = nodeAt[above];
        edge[node] = 2 * Math.min(own, above) + cells.directionOf(wire);
        layers[node] = cells.layerOf(wire);
      }
      for (let pin = nets.firstPin[net]; pin < nets.firstPin[net + 1]; pin++) {
        const node = nodeAt[(nets.pinPoint[pin] / grid.layers) | 0];
        pinLow[node] = Math.min(pinLow[node], nets.pinPoint[pin] % grid.layers);
        pinHigh[node] = Math.max(pinHigh[node], nets.pinPoint[pin] % grid.layers);
      }
    };
    this.nets.forEach(readTree);
    return { trees: { firstNode, parent, tile, edge, pinLow, pinHigh }, layers };
  }

  private shareLines(job: Job, from: number, to: number): void {
    const each = Math.ceil(TILES_PER_TASK / this.problem.grid.cols);
    for (let line = from; line < to; line++) this.arena.list[line - from] = line;
    const length = Math.ceil((to - from) / each) + 1;
    this.share(
      job,
      Array.from({ length }, (_, task) => Math.min(to - from, task * each)),
    );
  }

  private writeNets(): void {
    const { arena, cells, widths } = this;
    const { firstPin, pinPoint } = this.problem.nets;
    const terminals = this.options.electrics?.terminals;
    arena.widths.set(
      widths.parts.flatMap((parts) => Array.from({ length: MAX_LAYERS }, (_, l) => Math.ceil(parts[l]))),
    );
    let at = 0;
    this.nets.forEach((net, tree) => {
      for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++, at++) {
        arena.pins[at] = cells.pinAt(pinPoint[pin]);
        if (terminals && pin !== terminals.driver[net]) arena.pinFf[at] = terminals.pinFf[pin];
      }
      arena.firstPins[tree + 1] = at;
      arena.widthRows[tree] = widths.classOfNet[net] * MAX_LAYERS;
      if (terminals) arena.drivers[tree] = cells.pinAt(pinPoint[Math.max(terminals.driver[net], firstPin[net])]);
    });
  }

  /** Every edge of a direction counts as being of the mean length. */
  private writeMetal({ rc }: Electrics): void {
    const { wireKiloOhms, wireFf, stackKiloOhms } = this.arena;
    const microns = [rc.columnMicrons, rc.rowMicrons].map((lengths) => sumOf(lengths) / Math.max(1, lengths.length));
    for (let layer = 0; layer < this.problem.grid.layers; layer++) {
      if (layer > 0) stackKiloOhms[layer] = stackKiloOhms[layer - 1] + rc.viaOhms[layer - 1] / 1000;
      for (const [direction, length] of microns.entries()) {
        wireKiloOhms[direction * MAX_LAYERS + layer] = (rc.ohmsPerMicron[layer] * length) / 1000;
        wireFf[direction * MAX_LAYERS + layer] = rc.femtofaradsPerMicron[layer] * length;
      }
    }
  }

  private writeCapacities(given: Float32Array, scale: number): void {
    const { grid, rules } = this.problem;
    const { cols, rows, layers, capacity } = grid;
    const { rooms, prices } = this.arena;
    const { partsPerTrack } = this.widths;
    const pitches = grid.minWidth.map((_, layer) => trackPitch(grid, layer));
    const ifEmpty = directedLayers(grid).map((directed) =>
      pitches.map((_, layer) => (directed.includes(layer) ? OVERFLOW_PRICE : CLOSED_PRICE)),
    );
    prices.fill(CLOSED_PRICE);
    for (let edge = 0; edge < 2 * cols * rows; edge++) {
      if (edge & 1 ? edge >> 1 >= cols * (rows - 1) : (edge >> 1) % cols === cols - 1) continue;
      for (let layer = 0, slot = this.cells.firstSlot(edge >> 1, edge & 1); layer < layers; layer++, slot++) {
        rooms[slot] = Math.min(MAX_PARTS, (capacity[edge * layers + layer] * partsPerTrack) / pitches[layer]);
        prices[slot] =
          rooms[slot] > 0 ? Math.min(MAX_PRICE, scale * given[edge * layers + layer]) : ifEmpty[edge & 1][layer];
      }
    }
    if (!rules?.viaDemand) return;
    roomInTiles(this.problem).forEach((room, point) => {
      const slot = this.cells.firstSlot((point / layers) | 0, TILE) + (point % layers);
      rooms[slot] = point % layers < FIRST_COUNTED_LAYER ? MAX_PARTS : Math.min(MAX_PARTS, room);
      prices[slot] = 0;
    });
  }

  private globalsOf(thread: number): Record<string, number> {
    const { arena, cells } = this;
    const { cols, rows, layers } = this.problem.grid;
    const { rowBytes, resourceCount, lineBytes } = cells;
    return {
      ...{ cols, rows, layerCount: layers, rowBytes, resourceCount, lineBytes },
      cellShift: cells.shift,
      firstCell: cells.first,
      partsPerTrack: this.widths.partsPerTrack,
      isTimed: Number(this.options.electrics !== undefined),
      logLength: arena.log.length,
      queueBytes: arena.scratch[thread].queue.byteLength,
      ...addressesIn(arena, thread),
    };
  }
}
