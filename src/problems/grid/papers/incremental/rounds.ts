import { sumOf } from '../../../../core/numbers.ts';
import type { IncrementalKernel } from '../../../../engine/incremental/kernel.ts';
import type { Context } from './start.ts';

/** A round must gain this share to be followed by another. */
export const LEAST_GAIN = 0.01;
const MOVERS_PER_CALL = 20_000;
/** The papers' 2000 is about this share of their mean net delay. */
const VIA_PRICE_IN_MEAN_DELAYS = 0.3;

/** What a via pays at first where there is no room for it. */
export function firstViaPrice({ arrays, netCount }: IncrementalKernel): number {
  return (VIA_PRICE_IN_MEAN_DELAYS * sumOf(arrays.segmentPs)) / Math.max(1, netCount);
}

/** Rounds may get worse, so the best is kept. */
export class BestRound {
  private snapshot: Uint8Array;

  constructor(
    private readonly kernel: IncrementalKernel,
    public value: number,
  ) {
    this.snapshot = kernel.snapshot();
  }

  /** Offers the present layers. Returns the share by which they beat the best; 0 if they do not. */
  offer(value: number): number {
    if (!(value < this.value)) return 0;
    const gain = (this.value - value) / this.value;
    this.value = value;
    this.snapshot = this.kernel.snapshot();
    return gain;
  }

  restore(): void {
    this.kernel.restore(this.snapshot);
  }

  readonly layers = (): Uint8Array => this.kernel.layers(this.snapshot);
}

export interface Pass {
  isGreedy?: boolean;
  byRuns: boolean;
  /** Prices each edge just before it is solved, with its neighbours as they are by then. */
  isFresh?: boolean;
  /** Called between pricing and assigning, unless the pass is fresh. */
  onPriced?(): void;
}

/** Prices the movers, whose options are set, and assigns them. Stop leaves the rest where they are. */
export async function assignMovers(
  { kernel, run }: Context,
  { isGreedy, byRuns, isFresh = false, onPriced }: Pass,
): Promise<void> {
  const { exports, moverCount } = kernel;
  const assign = isGreedy ? exports.assignGreedily : exports.assignByFlow;
  kernel.arrays.isSettled.fill(0);
  if (!isFresh) {
    exports.priceMovers(moverCount, byRuns);
    onPriced?.();
  }
  for (let from = 0; from < moverCount && !(await run.shouldStop()); from += MOVERS_PER_CALL)
    assign(from, Math.min(moverCount, from + MOVERS_PER_CALL), isFresh);
  kernel.time();
}
