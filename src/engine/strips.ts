import type { Run } from '../core/algorithm/run.ts';
import type { Exports } from './generated/strips.ts';
import { instantiate, lazyModule } from './kernel.ts';
import { copyIn } from './kernel-memory.ts';

/** The kernel's costs are whole numbers of this fraction of a via. */
export const UNITS_PER_VIA = 256;
export const MAX_STATES = 2 ** 14;
export const MAX_TRANSITIONS = 2 ** 16;
/** The fields of a transition: the states before and after, the layers of its move's pieces, and its vias. */
export const [FROM, TO, LABEL, VIAS, FIELDS] = [0, 1, 2, 3, 4];

/** The ways in which a band can get past one place of the sweep. */
export interface Move {
  band: number;
  /** Its transitions, sorted by the state that they leave. */
  first: number;
  count: number;
  statesAfter: number;
  labels: number;
}

/** With a taker, the pieces that `move` drops pass to the taker's band. */
export interface Stage {
  move: Move;
  taker?: Move;
}

export interface Bands {
  count: number;
  stages: Stage[];
  /** Of all moves, in the order of the stages. */
  transitions: Uint16Array;
}

const compiled = lazyModule(() => import('./generated/strips.ts'));

/** Bounds the vias by strips of two neighbouring bands, and searches all bands at once with their help. */
export class StripKernel {
  private readonly shiftsAt: number;
  private readonly stretches: number;

  private constructor(
    private readonly exports: Exports,
    private readonly bands: Bands,
    private readonly run: Run,
  ) {
    const put = ({ band, count, statesAfter, labels }: Move): number =>
      exports.newMove(band, count, statesAfter, labels);
    this.shiftsAt = exports.allocate((2 * bands.transitions.length) / FIELDS);
    exports.start(bands.count, copyIn(exports, bands.transitions), this.shiftsAt);
    for (const { move, taker } of bands.stages) exports.addStage(put(move), taker ? put(taker) : 0);
    this.stretches = exports.finish();
  }

  static async create(bands: Bands, run: Run): Promise<StripKernel> {
    return new StripKernel(await instantiate<Exports>(await compiled()), bands, run);
  }

  /** Per transition: the cost that the strip below its band passes to the one above. */
  get shifts(): Int16Array {
    return new Int16Array(this.exports.memory.buffer, this.shiftsAt, this.bands.transitions.length / FIELDS).slice();
  }

  /**
   * Returns each strip's least cost, or null if stopped. At a `rate` of 1, two strips come to agree on each move
   * that they pass. Any rate but 0 needs an earlier pass the other way.
   */
  async pass(isForward: boolean, rate: number): Promise<number[] | null> {
    const { exports, stretches } = this;
    exports.beginPass(isForward);
    for (let i = 0; i < stretches; i++) {
      if (i % 8 === 0 && (await this.run.shouldStop())) return null;
      exports.cross(isForward ? i : stretches - 1 - i, isForward, Math.round(128 * rate));
    }
    return Array.from({ length: this.bands.count - 1 }, (_, strip) => exports.costOf(strip, isForward));
  }

  /**
   * After a backward pass, seeks a path with at most so many vias, keeping `width` states. Gives its label at each
   * stage, if it finds one, and a bound on the cost of the paths that it had no room for.
   */
  async search(width: number, vias: number): Promise<{ labels: Uint16Array | null; leastDropped: number }> {
    const { exports } = this;
    exports.beginBeam(width, vias * UNITS_PER_VIA);
    for (let stretch = 0; stretch < this.stretches; stretch++) {
      if (await this.run.shouldStop()) return { labels: null, leastDropped: 0 };
      if (exports.advanceBeam(stretch) === 0) return { labels: null, leastDropped: exports.leastDropped() };
    }
    const { length } = this.bands.stages;
    const at = exports.allocate(2 * length);
    exports.readBack(at);
    return { labels: new Uint16Array(exports.memory.buffer, at, length).slice(), leastDropped: exports.leastDropped() };
  }
}
