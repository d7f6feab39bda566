import type { Exports } from './generated/router.ts';
import { instantiate, lazyModule } from './kernel.ts';
import { canShareMemory, type Helper, type HelperSetUp, startHelper } from './threads.ts';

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

/**
 * What an edge costs. In `refinement`, history counts for nothing and overflow for more than any detour. In `negotiation`,
 * history is a price, and is added.
 */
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
const STAGES = ['first', 'second', 'refinement', 'negotiation'] as const;
const MOVES = ['plant', 'monotonic', 'maze', 'relieve', 'shorten', 'refine'] as const;
const ARRAYS = {
  capacity: [Int32Array, 'edges'],
  demand: [Int32Array, 'edges'],
  widest: [Int32Array, 'edges'],
  blocked: [Int32Array, 'edges'],
  history: [Float32Array, 'edges'],
  cost: [Int32Array, 'edges'],
  region: [Uint8Array, 'tiles'],
  firstPin: [Int32Array, 'netBorders'],
  pinTile: [Int32Array, 'pins'],
  parts: [Int32Array, 'nets'],
  steinerLength: [Int32Array, 'nets'],
  length: [Int32Array, 'nets'],
  halfBends: [Int32Array, 'nets'],
  violations: [Int32Array, 'nets'],
  queue: [Int32Array, 'nets'],
  tally: [Float64Array, 'sums'],
} as const;
type Arrays = { [Name in keyof typeof ARRAYS]: (typeof ARRAYS)[Name][0]['prototype'] };

/** Some ten milliseconds. */
const WORK_PER_CALL = 500_000;
/** The nets of a batch do not see each other's moves, so it is only this share of all that move. */
const BATCH_SHARE = 1 / 64;
/** A further thread pays off for this much work: that which is done, or that which the pins will surely need. */
const WORK_PER_HELPER = 5e6;
const WORK_PER_PIN = 50;
const MAX_THREADS = 16;
/** The memory may grow to the first, and the second for each tile and pin. */
const MOST_BYTES = [2 ** 28, 2 ** 11];
const [PAGE, MAX_PAGES] = [2 ** 16, 2 ** 16];

const routerModule = lazyModule(() => import('./generated/router.ts'));

/** The routes of a planar problem, held in the kernel `wasm/router`. */
export class RouterKernel {
  readonly netCount: number;
  /** Views of the kernel's memory. */
  readonly arrays: Arrays;
  private readonly helpers: Helper[] = [];
  private readonly setUp: HelperSetUp;

  private constructor(
    private readonly exports: Exports,
    readonly problem: PlanarProblem,
    module: WebAssembly.Module,
    private readonly threads: number,
  ) {
    const { cols, rows, partsPerTrack, firstPin, pinTile, parts } = problem;
    const [tiles, nets, pins] = [cols * rows, parts.length, pinTile.length];
    const maxPins = parts.reduce((most, _, net) => Math.max(most, firstPin[net + 1] - firstPin[net]), 0);
    const sharedAddress = exports.reserve(cols, rows, partsPerTrack, nets, pins, maxPins);
    const { memory } = exports;
    this.setUp = { module, memory, globals: { sharedAddress } };
    const lengths = { tiles, edges: 2 * tiles, nets, netBorders: nets + 1, pins, sums: 4 };
    const views = Object.entries(ARRAYS).map(([name, [View, size]], index) => {
      const address = exports.addressOf(index) >>> 0;
      return [name, new View(memory.buffer, address, lengths[size])];
    });
    this.netCount = nets;
    this.arrays = Object.fromEntries(views) as Arrays;
    for (const name of ['capacity', 'widest', 'firstPin', 'pinTile', 'parts'] as const)
      this.arrays[name].set(problem[name]);
  }

  /** With more than one thread, it must be closed. */
  static async open(problem: PlanarProblem, threads = 1): Promise<RouterKernel> {
    const bytes = MOST_BYTES[0] + MOST_BYTES[1] * (problem.cols * problem.rows + problem.pinTile.length);
    const maximum = Math.min(MAX_PAGES, Math.ceil(bytes / PAGE));
    const memory = new WebAssembly.Memory({ initial: 1, maximum, shared: true });
    const usable = canShareMemory() ? Math.min(threads, MAX_THREADS) : 1;
    const module = await routerModule();
    return new RouterKernel(await instantiate<Exports>(module, memory), problem, module, usable);
  }

  close(): void {
    for (const helper of this.helpers.splice(0)) helper.end();
  }

  /** The work done so far: a clock that is the same on every machine. */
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
   * `shorten` spares pairs of pins that are joined as well as can be, and `refine` also tries the Steiner tree again.
   */
  *move(move: Move, nets: ArrayLike<number>, margin = 0): Generator<number> {
    this.arrays.queue.set(nets);
    const batch = Math.ceil(BATCH_SHARE * nets.length);
    for (let at = 0; at < nets.length; ) {
      this.startHelpers();
      at = this.exports.moveNets(MOVES.indexOf(move), at, nets.length, batch, margin, WORK_PER_CALL);
      yield at / nets.length;
    }
  }

  /** The history of each overflowed edge rises, up to `most`, and an edge with room has the share `kept` of it left. */
  addHistory(rise = 1, kept = 1, most = Infinity): void {
    this.exports.addHistory(rise, kept, most);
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
    this.exports.tally();
    const [blocked, overflow, length, halfBends] = this.arrays.tally;
    return { blocked, overflow, length, bends: halfBends / 2 };
  }

  /** They join in when they are ready. */
  private startHelpers(): void {
    const work = Math.max(this.work, WORK_PER_PIN * this.problem.pinTile.length);
    while (this.helpers.length + 1 <= Math.min(this.threads - 1, work / WORK_PER_HELPER))
      this.helpers.push(startHelper(this.setUp));
  }
}
