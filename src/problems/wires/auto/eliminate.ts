import type { Run } from '../../../core/algorithm/run.ts';
import type { EliminationKernel, EliminationTable } from '../../../engine/elimination.ts';
import type { Effort } from './effort.ts';

/** A few milliseconds of work. */
const ENTRIES_PER_CALL = 2 ** 20;

/** The run, the budgets and the kernel that all stages of `auto` share. */
export interface SolverContext {
  run: Run;
  effort: Effort;
  kernel: EliminationKernel;
}

export type TableWatcher = (variable: number, table: EliminationTable) => void;

/**
 * Solves a window of the loaded network exactly and returns its cost, or null if stopped. The best values go into
 * `values`, which holds everything outside the window still; without them, all that is ignored.
 */
export async function eliminate(
  { kernel, run }: SolverContext,
  order: Int32Array,
  values: Uint8Array | null,
  watch?: TableWatcher,
): Promise<number | null> {
  kernel.open(order, values);
  for (let done = 0; done < order.length; ) {
    if (await run.shouldStop()) return null;
    done = kernel.advance(watch ? 1 : ENTRIES_PER_CALL);
    watch?.(order[done - 1], kernel.latestTable());
  }
  return kernel.finish(values);
}
