import type { Exports } from './generated/router.ts';
import { instantiate, lazyModule } from './kernel.ts';

/** Nets to route on a grid without layers. Capacity is counted in parts of a track. */
export interface PlanarProblem {
  cols: number;
  rows: number;
  partsPerTrack: number;
  /** Per edge: in all, and on its roomiest layer. A wire that no layer can take is *blocked* there. */
  capacity: Int32Array;
  widest: Int32Array;
  /** Net n has the pins from firstPin[n] up to firstPin[n + 1]: two or more, each on a tile of its own. */
  firstPin: Int32Array;
  pinTile: Int32Array;
  /** Per net: what it takes of each edge that it crosses. */
  parts: Int32Array;
}

/** What an edge costs. In `refinement`, history counts for nothing and overflow for more than any detour. */
export interface Costs {
  stage: (typeof STAGES)[number];
  /** Counted from 1. */
  round: number;
  penalty: number;
  slope: number;
  bend: number;
}

export interface Tally {
  /** Edges crossed by a wire that is blocked there, once for each such wire. */
  blocked: number;
  /** In tracks. */
  overflow: number;
  length: number;
  bends: number;
}

export type Move = (typeof MOVES)[number];

// These lists are in the kernel's order.
const STAGES = ['first', 'second', 'refinement'] as const;
const MOVES = ['plant', 'monotonic', 'maze', 'relieve', 'refine'] as const;
const ARRAYS = {
  capacity: [Int32Array, 'edges'],
  demand: [Int32Array, 'edges'],
  widest: [Int32Array, 'edges'],
  blocked: [Int32Array, 'edges'],
  history: [Int32Array, 'edges'],
  cost: [Float64Array, 'edges'],
  region: [Uint8Array, 'tiles'],
  firstPin: [Int32Array, 'netBorders'],
  pinTile: [Int32Array, 'pins'],
  parts: [Int32Array, 'nets'],
  steinerLength: [Int32Array, 'nets'],
  length: [Int32Array, 'nets'],
  bends: [Float64Array, 'nets'],
  violations: [Int32Array, 'nets'],
  queue: [Int32Array, 'nets'],
} as const;
type Arrays = { [Name in keyof typeof ARRAYS]: (typeof ARRAYS)[Name][0]['prototype'] };

/** Tiles visited in one call: some ten milliseconds. */
const WORK_PER_CALL = 100_000;

const routerModule = lazyModule(() => import('./generated/router.ts'));

/** The routes of a planar problem, held in the kernel `wasm/router`. */
export class RouterKernel {
  readonly netCount: number;
  private views: Arrays | null = null;

  private constructor(
    private readonly exports: Exports,
    readonly problem: PlanarProblem,
  ) {
    const { cols, rows, partsPerTrack, firstPin, pinTile, parts } = problem;
    const maxPins = parts.reduce((most, _, net) => Math.max(most, firstPin[net + 1] - firstPin[net]), 0);
    this.netCount = parts.length;
    exports.reserve(cols, rows, partsPerTrack, parts.length, pinTile.length, maxPins);
    for (const name of ['capacity', 'widest', 'firstPin', 'pinTile', 'parts'] as const)
      this.arrays[name].set(problem[name]);
  }

  static async open(problem: PlanarProblem): Promise<RouterKernel> {
    return new RouterKernel(await instantiate<Exports>(await routerModule()), problem);
  }

  /** Views of the kernel's memory, which any other call may make stale. */
  get arrays(): Arrays {
    if (this.views?.capacity.buffer === this.exports.memory.buffer) return this.views;
    const { cols, rows, pinTile } = this.problem;
    const [tiles, nets] = [cols * rows, this.netCount];
    const lengths = { tiles, edges: 2 * tiles, nets, netBorders: nets + 1, pins: pinTile.length };
    const views = Object.entries(ARRAYS).map(([name, [View, size]], index) => {
      const address = this.exports.addressOf(index) >>> 0;
      return [name, new View(this.exports.memory.buffer, address, lengths[size])];
    });
    this.views = Object.fromEntries(views) as Arrays;
    return this.views;
  }

  /** The tiles visited so far: a clock that is the same on every machine. */
  get work(): number {
    return this.exports.workDone();
  }

  /** The edges of a net's tree, depth first. */
  edgesOf(net: number): Int32Array {
    return new Int32Array(this.exports.memory.buffer, this.exports.edgesAddress(net) >>> 0, this.arrays.length[net]);
  }

  setCosts({ stage, round, penalty, slope, bend }: Costs): void {
    this.exports.setCosts(STAGES.indexOf(stage) + 1, round, penalty, slope, bend);
  }

  /**
   * Moves the nets in turn, pausing now and then with the share done. A maze search takes only branches that touch
   * `region`, and keeps within `margin` tiles of each; `relieve` takes only those that still overflow in their turn.
   */
  *move(move: Move, nets: ArrayLike<number>, margin = 0): Generator<number> {
    this.arrays.queue.set(nets);
    for (let at = 0; at < nets.length; ) {
      at = this.exports.moveNets(MOVES.indexOf(move), at, nets.length, margin, WORK_PER_CALL);
      yield at / nets.length;
    }
  }

  /** Adds 1 to the history of each overflowed edge. It takes effect with the next `setCosts`. */
  addHistory(): void {
    this.exports.addHistory();
  }

  /**
   * Makes the tiles within `radius` of an overflowed edge the `region`, and sets each net's `violations`: its
   * overflowed edges, or -1 outside the region.
   */
  survey(radius: number): void {
    this.exports.survey(radius);
  }

  save(): void {
    this.exports.save();
  }

  restore(): void {
    this.exports.restore();
  }

  tally(): Tally {
    const { demand, capacity, blocked, length, bends } = this.arrays;
    const tally = { blocked: 0, overflow: 0, length: 0, bends: 0 };
    for (let edge = 0; edge < demand.length; edge++) {
      tally.blocked += blocked[edge];
      const excess = demand[edge] - capacity[edge];
      if (excess > 0) tally.overflow += Math.ceil(excess / this.problem.partsPerTrack);
    }
    for (let net = 0; net < length.length; net++) {
      tally.length += length[net];
      tally.bends += bends[net];
    }
    return tally;
  }
}
