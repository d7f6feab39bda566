import type { Run } from '../../../core/algorithm/run.ts';
import { MAX_TASKS } from '../../../engine/grid/arena.ts';
import { Cost, Job, Parameter, Verdict } from '../../../engine/grid/constants.ts';
import { numbersOf } from '../../../engine/grid/edges.ts';
import type { GridKernel, Parameters, Work } from '../../../engine/grid/kernel.ts';
import { stagesOf } from '../../../engine/grid/regions.ts';

const NODES_PER_TASK = 4096;
const ROWS_PER_TASK = 2048;
/** In vias: how much dearer a net's safe layers may grow before the label DP looks again. */
const TOLERANCE = 0.35;
/** While prices are far from settled, or tracks are fought over, a net that must give way should heed them in full. */
export const FULL_SHARE = 0.99;
/** The most sweeps in which nets without safe layers push others out of their way, and the most that may follow them. */
const EVICTIONS = 8;
const REPAIRS = 3;
/** In units of overflow per tile. */
const RARE_OVERFLOW = 0.02;
const TILE_PRICE_GROWTH = 1.3;
const MAX_TILE_PRICE_FACTOR = 8;
/** Under the hard rules, a unit of tile overflow costs this many times the first cap. */
const TILE_OVERFLOW_FACTOR = 32;

/** The part of a design that a run works on: all of it, or the trees that an edit concerns. */
export interface Focus {
  trees: Work;
  nodes: number;
  /** The same trees, stage by stage, for the sweeps in which they see each other. */
  stages: Work[];
  /** Rows whose every wire belongs to these trees. Only their prices may move, if the bound is to hold for the others. */
  window: Work;
  /** The other rows of these trees. */
  rim: Work;
}

/** What ranks before the objective, the weightiest first. */
export interface Violations {
  overflow: number;
  antennas: number;
  tileOverflow: number;
}

/** Where the wires lie at one time. */
export interface Snapshot {
  lanes: Uint8Array;
  rooms: Int16Array;
}

/** The capacities of edges and tiles, relaxed into prices, and the passes in which the nets solve their subproblems. */
export class LagrangianRelaxation {
  /** The trees of the present problem, and the rows that can overflow. */
  whole!: Focus;
  focus!: Focus;
  /** Null until tiles are priced. */
  private tiles: Work | null = null;
  /** The objective sets the most that a unit of a tile costs at first. */
  maxTilePrice = 0;
  private tilePriceFactor = 1;

  constructor(readonly kernel: GridKernel) {
    this.focusOnAll();
  }

  get keepsAntennas(): boolean {
    return this.kernel.arena.parameters[Parameter.keepsAntennas] > 0;
  }

  /** Whether one sweep under the overflow rules makes any state legal. */
  get isSureToLegalise(): boolean {
    const { widths, ports, problem } = this.kernel;
    return widths.partsPerTrack === 1 && !ports.widens && problem.rules?.antennaLimit == null;
  }

  /** Begins anew on the kernel's problem, with no rule but those on overflow. */
  focusOnAll(): void {
    const { kernel } = this;
    kernel.forgetLists();
    kernel.set({ keepsAntennas: false, pricesTiles: false });
    this.tiles = null;
    const trees = numbersOf(kernel.trees.marksOf(kernel.problem.trees));
    this.focus = this.whole = this.focusOn(trees, kernel.resources.contestedRows(), []);
  }

  focusOn(trees: Int32Array, window: ArrayLike<number>, rim: ArrayLike<number>): Focus {
    const { kernel } = this;
    const placed = kernel.trees.byPlace(trees);
    const nodesPerTask = Math.max(NODES_PER_TASK, kernel.arena.nodeLanes.length / (MAX_TASKS - 1));
    const { bounds, nodes } = kernel.trees.cut(placed, nodesPerTask);
    const work = { list: kernel.store(placed), bounds: kernel.store(bounds) };
    const list = kernel.store(trees);
    const stages = stagesOf(trees, kernel.arena.treeKeys).map((bounds) => ({ list, bounds: kernel.store(bounds) }));
    return {
      trees: work,
      nodes,
      stages,
      window: kernel.work(window, ROWS_PER_TASK),
      rim: kernel.work(rim, ROWS_PER_TASK),
    };
  }

  /** From now on, nets keep the antenna limit, if there is one. */
  keepAntennas(): void {
    this.kernel.set({ keepsAntennas: this.kernel.problem.rules?.antennaLimit != null });
  }

  /** From now on, nets pay for tiles too, if vias take room in them. */
  priceTiles(): void {
    const { kernel } = this;
    if (!kernel.problem.rules?.viaDemand) return;
    kernel.set({
      maxTilePrice: this.tilePriceFactor * this.maxTilePrice,
      tileOverflowCost: TILE_OVERFLOW_FACTOR * this.maxTilePrice,
    });
    this.tiles = kernel.work(kernel.resources.emptyTiles(kernel.problem), ROWS_PER_TASK);
    for (const stage of this.whole.stages) kernel.share(Job.AddToTiles, stage, { pricesTiles: true });
  }

  /**
   * Every net takes its cheapest layers as if alone, and then the prices move. Returns the focus's part of the dual
   * value at the old prices. Only if `isExact` does every net search for safe layers afresh.
   */
  solveSubproblems(step: number, momentum: number, isExact = true, meanwhile?: () => void): number {
    const { kernel, focus } = this;
    const parameters = {
      cost: Cost.Prices,
      weight: 1,
      isContended: kernel.isThreaded,
      tolerance: isExact ? -1 : TOLERANCE,
    };
    const cost = kernel.share(Job.Solve, focus.trees, parameters, meanwhile);
    kernel.set({ isContended: false });
    return cost + this.stepPrices(focus.window, { step, momentum, isPreconditioned: true }) + this.worthOf(focus.rim);
  }

  /** The dual value of a focus at `share` of the prices. It moves nothing. */
  dualValue({ trees, window, rim }: Focus, share: number): number {
    const cost = this.kernel.share(Job.Bound, trees, { weight: share });
    return cost + share * (this.worthOf(window) + this.worthOf(rim));
  }

  /** The nets lie at their cheapest already, so they take their next turns spread over this many rounds more. */
  staggerTurns(mostSkips: number): void {
    const { streaks, skips } = this.kernel.arena;
    streaks.fill(mostSkips);
    for (let tree = 0; tree < skips.length; tree++) skips[tree] = tree % (mostSkips + 1);
  }

  /** Net after net moves, paying the prices and a penalty for each track too many. */
  negotiate(penalty: number, mostSkips = 0): void {
    this.sweep(Job.Solve, { cost: Cost.Penalties, weight: penalty, mostSkips });
  }

  /** The cap on the prices of tiles is at least `tileFactor` times the first. */
  updatePrices(step: number, momentum: number, tileFactor = 1): void {
    for (const rows of [this.focus.window, this.focus.rim]) this.stepPrices(rows, { step, momentum });
    if (!this.tiles) return;
    // Where tiles overflow all over, a cap on their prices weighs that against the objective. Where few do, a higher one
    // can clear them at little cost.
    const isRare = this.tileOverflow() < RARE_OVERFLOW * this.tiles.list.length;
    const grown = Math.min(MAX_TILE_PRICE_FACTOR, (isRare ? TILE_PRICE_GROWTH : 1) * this.tilePriceFactor);
    this.tilePriceFactor = Math.max(grown, tileFactor);
    this.kernel.set({ maxTilePrice: this.tilePriceFactor * this.maxTilePrice });
    this.stepPrices(this.tiles, { step, momentum, areTiles: true });
  }

  /** Runs passes that serve only a bound, without the antenna limit, and leaves layers and prices as they were. */
  async forBound<Bound>(work: () => Promise<Bound>): Promise<Bound> {
    const { kernel, keepsAntennas } = this;
    const arrays = [kernel.arena.prices, kernel.arena.drifts, kernel.arena.nodeUpstreams];
    const [copies, snapshot] = [arrays.map((array) => array.slice()), this.snapshot()];
    kernel.set({ keepsAntennas: false });
    const bound = await work();
    kernel.set({ keepsAntennas });
    for (const [i, array] of arrays.entries()) array.set(copies[i]);
    this.restore(snapshot);
    return bound;
  }

  /** One step on edges and GCells alike, the latter up to `cap`. Returns the sum of price times (use − limit) beforehand. */
  stepAllPrices(step: number, momentum: number, cap: number): number {
    this.kernel.set({ maxTilePrice: cap });
    const worth = this.stepPrices(this.whole.window, { step, momentum });
    return worth + this.stepPrices(this.tiles as Work, { step, momentum, areTiles: true });
  }

  /** Net after net moves under the overflow rules, paying `share` of the prices; see `repair` for `insists`. Returns the vias in focus. */
  async legalise(share: number, run: Run, insists = true): Promise<number> {
    const vias = this.sweep(Job.Solve, { cost: Cost.Rules, weight: share, insists: insists && !run.stopped });
    if (this.isSureToLegalise || !(await this.repair(share, run))) return vias;
    // Nets that gave way late may have left safe layers to those that gave way before them.
    const isStuck = this.kernel.arena.verdicts.includes(Verdict.Violating);
    if (isStuck && !run.stopped) this.sweep(Job.Solve, { cost: Cost.Rules, weight: share });
    return this.kernel.share(Job.CountVias, this.focus.trees);
  }

  /**
   * Moves the nets on overfull edges, and returns whether there were any. One that the rules leave no safe layers may
   * insist on some: their price rises, and the next sweep moves the others out of its way.
   */
  async repair(share: number, run: Run): Promise<boolean> {
    const { prices } = this.kernel.arena;
    let evictions = this.keepsAntennas ? EVICTIONS : 0;
    const saved = evictions > 0 && prices.slice();
    const weight = evictions > 0 && !this.kernel.options.electrics ? FULL_SHARE : share;
    let sweep = 0;
    for (; sweep < evictions + REPAIRS && this.overflowIn(this.focus, Job.Excess) > 0; sweep++) {
      if (sweep < evictions && (await run.shouldStop())) evictions = sweep;
      if (sweep < evictions)
        for (const rows of [this.focus.window, this.focus.rim])
          this.stepPrices(rows, { step: Math.min(sweep + 1, 2), momentum: 0 });
      this.sweep(Job.Repair, { cost: Cost.Rules, weight, tolerance: Infinity, insists: sweep < evictions - 1 });
    }
    if (saved) prices.set(saved);
    return sweep > 0;
  }

  /** The tracks in use beyond what the rules allow. */
  excess(): number {
    return this.overflowIn(this.whole, Job.Excess);
  }

  /** Those of a state that has just been legalised. A rule that is not yet kept counts as broken without end. */
  violations(): Violations {
    const { kernel, tiles } = this;
    const { rules } = kernel.problem;
    const isBroken = (tree: number): boolean => kernel.arena.verdicts[tree] >= Verdict.Violating;
    return {
      overflow: this.isSureToLegalise ? 0 : this.overflowIn(this.whole, Job.Overflow),
      antennas:
        rules?.antennaLimit == null ? 0 : this.keepsAntennas ? this.whole.trees.list.filter(isBroken).length : Infinity,
      tileOverflow: tiles ? this.tileOverflow() : rules?.viaDemand ? Infinity : 0,
    };
  }

  snapshot(): Snapshot {
    return { lanes: this.kernel.arena.nodeLanes.slice(), rooms: this.kernel.arena.rooms.slice() };
  }

  restore({ lanes, rooms }: Snapshot): void {
    this.kernel.arena.nodeLanes.set(lanes);
    this.kernel.arena.rooms.set(rooms);
  }

  private tileOverflow(): number {
    return this.kernel.share(Job.Overflow, this.tiles as Work, { areTiles: true });
  }

  private overflowIn({ window, rim }: Focus, job: Job): number {
    return this.kernel.share(job, window, { areTiles: false }) + this.kernel.share(job, rim);
  }

  /** Returns the sum of price times (use − limit) beforehand. */
  private stepPrices(rows: Work, parameters: Parameters): number {
    return this.kernel.share(Job.UpdatePrices, rows, { areTiles: false, isPreconditioned: false, ...parameters });
  }

  private worthOf(rows: Work): number {
    return this.stepPrices(rows, { step: 0 });
  }

  private sweep(job: Job, parameters: Parameters): number {
    this.kernel.set({ tolerance: TOLERANCE, insists: false, ...parameters });
    const total = this.focus.stages.reduce((sum, stage) => sum + this.kernel.share(job, stage), 0);
    this.kernel.set({ mostSkips: 0 });
    return total;
  }
}
