import { viasIn } from '../change-costs.ts';
import type { TableWatcher } from '../eliminate.ts';
import type { Network } from '../network.ts';
import { type CutProblem, cutCost, cutNetwork } from './cut-problem.ts';

/** What a block method reports to the trace. */
export interface BlockProgress {
  method: 'eliminate' | 'planar' | 'branch';
  sentence: string;
}

/** The incumbent of one block, and the best lower bound on its vias. */
export class BlockSearch {
  readonly network: Network;
  cost: number;
  bound = 0;

  constructor(
    readonly problem: CutProblem,
    public bits: Uint8Array,
    readonly report: (update: BlockProgress) => void,
    readonly watchTables?: TableWatcher,
  ) {
    this.network = cutNetwork(problem);
    this.cost = cutCost(problem, bits);
  }

  get vias(): number {
    return viasIn(this.cost);
  }

  /** All but the ground. */
  get vertices(): number[] {
    return Array.from({ length: this.problem.vertexCount - 1 }, (_, i) => i + 1);
  }

  /** Takes a copy of the bits if they are better. */
  offer(bits: Uint8Array): boolean {
    const cost = cutCost(this.problem, bits);
    if (cost >= this.cost) return false;
    this.bits = bits.slice();
    this.cost = cost;
    return true;
  }
}
