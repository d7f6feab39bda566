import { hangFromDrivers } from '../../problems/grid/model/driver-trees.ts';
import type { GridProblem, Trees } from '../../problems/grid/model/grid.ts';
import { lazyModule, setGlobals } from '../kernel.ts';
import { type Helper, startHelper } from '../threads.ts';
import { type Arena, addressesIn, createArena, MAX_TASKS, type Part, trimArena } from './arena.ts';
import { BARRED, DIRECTION_SHIFT, type Job, MAX_VIA_PRICE, Parameter } from './constants.ts';
import { Edges, openLayers } from './edges.ts';
import type { Exports } from './exports.ts';
import { largestTree, PackedTrees } from './packed-trees.ts';
import { Ports } from './ports.ts';
import { Resources } from './resources.ts';
import { type Electrics, Sinks } from './sinks.ts';
import { classifyWidths, type Widths } from './widths.ts';

export interface KernelOptions {
  threads?: number;
  parts?: Part[];
  /** With these, subproblems count delay. */
  electrics?: Electrics;
  /** Whether `share` will only be asked about vias and edges, for which a small part of the kernel suffices. */
  isForVias?: boolean;
  /** Whether wires may be widened. */
  widens?: boolean;
  /** The trees to hold by region, which may be more than the problem's. Without them, tree i is that of its net i. */
  byRegion?: Trees;
}

/** A list of trees or rows, cut into tasks: task i is its stretch from bounds[i] up to bounds[i + 1]. */
export interface Work {
  list: Int32Array;
  bounds: Int32Array;
}

export type Parameters = Partial<Record<keyof typeof Parameter, number | boolean>>;

export interface Layers {
  layers: Uint8Array;
  widening?: Uint8Array;
}

/** A label's length has 16 bits. */
const MAX_ANTENNA_LIMIT = 60_000;
const LONGEST_TABULATED = 46;
const NO_ANTENNA_LIMIT = 2 ** 30;

const loadWhole = lazyModule(() => import('../generated/grid.ts'));
const loadForVias = lazyModule(() => import('../generated/grid-vias.ts'));

/** One grid problem in wasm/grid. It outlives its helper threads, for a later run to start from. */
export class GridKernel {
  readonly widths: Widths;
  readonly ports: Ports;
  readonly arena: Arena;
  readonly resources: Resources;
  readonly trees: PackedTrees;
  /** Only with `electrics`. */
  readonly sinks!: Sinks;
  readonly exports: Exports;
  private readonly scalars: Record<string, number>;
  private readonly helpers: Helper[] = [];
  private listsUsed = 0;

  private constructor(
    /** Whoever gives `resources` other limits sets this too. */
    public problem: GridProblem,
    readonly options: KernelOptions,
    private readonly module: WebAssembly.Module,
  ) {
    const { grid, nets, rules } = problem;
    const { threads = 1, electrics, widens = false, byRegion } = options;
    const trees = byRegion ?? problem.trees;
    const parts = new Set(options.parts);
    if (electrics || parts.has('tiles')) parts.add('delay');
    if (electrics || parts.has('labels') || parts.has('papers')) parts.add('parents');
    this.widths = classifyWidths(grid, nets);
    this.ports = new Ports(grid, openLayers(grid, this.widths.partsPerTrack), widens);
    const { ports, widths } = this;
    const largest = largestTree(trees);
    const tiles = grid.cols * grid.rows;
    const sizes = {
      ports,
      widthClasses: widths.parts.length,
      edgeRows: 1 + Math.min(2 * tiles, trees.edge.length),
      tiles,
      trees: trees.firstNode.length - 1,
      nodes: trees.edge.length,
      pins: nets.pinPoint.length,
      largestTree: largest,
      threads,
      parts,
    };
    this.arena = createArena(sizes);
    ports.writeWidths(this.arena, widths);
    const { layerCount, openLanes, plainLanes, lanes, tileLanes } = ports;
    this.scalars = {
      ...{ layerCount, openLanes, plainLanes, lanes, tileLanes, portCount: ports.count, treeCount: sizes.trees },
      cols: grid.cols,
      gridRows: grid.rows,
      partsPerTrack: widths.partsPerTrack,
      mostTracks: this.arena.wholeTracks.reduce((most, tracks) => Math.max(most, tracks)),
      antennaLimit:
        rules?.antennaLimit == null ? NO_ANTENNA_LIMIT : Math.min(rules.antennaLimit, largest, MAX_ANTENNA_LIMIT),
      hasTileRows: Number(parts.has('tiles')),
      hasParents: Number(parts.has('parents')),
      isTimed: Number(electrics !== undefined),
      isCoupled: Number(rules?.coupling === true),
      poolBytes: this.arena.scratch[0].pool.length,
    };
    this.exports = new WebAssembly.Instance(module, { env: { memory: this.arena.memory } }).exports as never;
    setGlobals(this.exports, this.globalsOf(0));
    // The helpers start up while the trees are surveyed.
    this.startHelpers(threads);
    try {
      const hung = hangFromDrivers({ grid, nets, trees }, electrics?.terminals.driver ?? new Int32Array(0));
      this.trees = new PackedTrees(this, hung, byRegion !== undefined);
      const edges = new Edges(this);
      trimArena(this.arena, { ...sizes, edgeRows: edges.edgeOf.length });
      this.resources = new Resources(this, edges);
    } catch (error) {
      this.endHelpers();
      throw error;
    }
    this.arena.firstTileSlot[0] = this.resources.firstTileSlot;
    this.trees.pack();
    this.set({ viaCost: 1, maxPrice: electrics ? BARRED / 1e10 : MAX_VIA_PRICE, hasPillars: widens });
    this.set({ longestTabulated: LONGEST_TABULATED });
    if (!electrics) return;
    this.sinks = new Sinks(this.arena, ports, this.trees, problem, electrics);
    ports.writeWires(this.arena, electrics.rc, rules?.coupling === true);
    ports.writeStacks(this.arena, electrics.rc, 'own');
  }

  /** Runs `work` on a new kernel, and ends its threads afterwards. */
  static async run<Answer>(
    problem: GridProblem,
    options: KernelOptions,
    work: (kernel: GridKernel) => Promise<Answer>,
  ): Promise<Answer> {
    const kernel = new GridKernel(problem, options, await (options.isForVias ? loadForVias : loadWhole)());
    try {
      await kernel.awaitHelpers();
      return await work(kernel);
    } finally {
      kernel.endHelpers();
    }
  }

  get isThreaded(): boolean {
    return this.helpers.length > 0;
  }

  /** Up to as many threads as the kernel was opened with. */
  startHelpers(threads: number): void {
    for (let thread = 1; thread < Math.min(threads, this.arena.scratch.length); thread++)
      this.helpers.push(
        startHelper({ module: this.module, memory: this.arena.memory, globals: this.globalsOf(thread) }),
      );
  }

  /** A browser starts a worker only while its parent is idle. */
  async awaitHelpers(): Promise<void> {
    await Promise.all(this.helpers.map((helper) => helper.ready));
  }

  endHelpers(): void {
    for (const helper of this.helpers.splice(0)) helper.end();
  }

  set(parameters: Parameters): void {
    for (const [name, value] of Object.entries(parameters))
      this.arena.parameters[Parameter[name as keyof Parameters]] = Number(value);
  }

  /** Copies a list to where jobs can read it, until `forgetLists`. */
  store(list: ArrayLike<number>): Int32Array {
    this.arena.lists.set(list, this.listsUsed);
    this.listsUsed += list.length;
    return this.arena.lists.subarray(this.listsUsed - list.length, this.listsUsed);
  }

  forgetLists(): void {
    this.listsUsed = 0;
  }

  /** Stores a list, cut into tasks of at least `size` items. */
  work(items: ArrayLike<number>, size: number): Work {
    const each = Math.max(size, Math.ceil(items.length / MAX_TASKS));
    const length = Math.ceil(items.length / each) + 1;
    const bounds = Array.from({ length }, (_, task) => Math.min(items.length, task * each));
    return { list: this.store(items), bounds: this.store(bounds) };
  }

  /**
   * Shares a job between the threads, and returns the sum of its results. Parameters stay as set. The
   * helpers begin without this thread while it does something `meanwhile`.
   */
  share(job: Job, { list, bounds }: Work, parameters: Parameters = {}, meanwhile?: () => void): number {
    this.set(parameters);
    const tasks = Math.max(0, bounds.length - 1);
    this.exports.post(job, list.byteOffset, bounds.byteOffset, tasks);
    if (this.isThreaded) meanwhile?.();
    return this.exports.join(tasks);
  }

  /** The same for a list that is needed only once. */
  shareOnce(job: Job, items: ArrayLike<number>, size: number, parameters?: Parameters): number {
    const { listsUsed } = this;
    const total = this.share(job, this.work(items, size), parameters);
    this.listsUsed = listsUsed;
    return total;
  }

  /** What `lanes` stand for, by the problem's nodes. `moved` may name the only trees that can differ from the last call. */
  layers(lanes: Uint8Array = this.arena.nodeLanes, moved?: Int32Array): Uint8Array {
    return this.trees.layers(this.problem.trees, lanes, moved);
  }

  /** The same with the widths, where wires may be widened. */
  assignment(moved?: Int32Array): Layers {
    const lanes = this.arena.nodeLanes;
    const layers = this.layers(lanes, moved);
    if (!this.ports.widens) return { layers };
    return {
      layers,
      widening: this.trees.widening(this.problem.trees, lanes, this.arena.parameters[Parameter.hasPillars] > 0),
    };
  }

  /** The table that a DP has just filled for this tree: per node and layer, the least cost of its subtree. */
  readTable(tree: number): number[][] {
    const { costs } = this.arena.scratch[0];
    const { firstNodes, shapes, driverPorts } = this.arena;
    const { layers, lanes, layerCount } = this.ports;
    return Array.from({ length: this.trees.sizeOf(tree) }, (_, place) => {
      const row = new Array<number>(layerCount).fill(Infinity);
      const port =
        place === 0 ? driverPorts[tree] : ((shapes[firstNodes[tree] + place] >> DIRECTION_SHIFT) & 1) * lanes;
      for (let lane = 0; lane < (place === 0 ? 1 : lanes); lane++) {
        const cost = costs[place * lanes + lane];
        if (cost < BARRED / 2) row[layers[port + lane]] = Math.min(row[layers[port + lane]], cost);
      }
      return row;
    });
  }

  private globalsOf(thread: number): Record<string, number> {
    return { ...this.scalars, ...addressesIn(this.arena, thread) };
  }
}
