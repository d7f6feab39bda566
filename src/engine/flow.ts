import type { Exports } from './generated/flow.ts';
import { instantiate, lazyModule } from './kernel.ts';
import { copyIn } from './kernel-memory.ts';

/** Arc a runs from `ends[2a]` to `ends[2a + 1]`. Costs may be negative if no cycle is. */
export interface FlowProblem {
  nodeCount: number;
  ends: ArrayLike<number>;
  capacities: ArrayLike<number>;
  costs: ArrayLike<number>;
  source: number;
  sink: number;
  amount: number;
}

const flowModule = lazyModule(() => import('./generated/flow.ts'));

/** Sends as much as fits, up to `amount`, at least cost. `flows` is per arc. */
export async function minCostFlow(problem: FlowProblem): Promise<{ sent: number; flows: Int32Array }> {
  const kernel = await instantiate<Exports>(await flowModule());
  const { nodeCount, source, sink, amount } = problem;
  const arcCount = problem.costs.length;
  const ends = copyIn(kernel, Int32Array.from(problem.ends));
  const capacities = copyIn(kernel, Int32Array.from(problem.capacities));
  const costs = copyIn(kernel, Float64Array.from(problem.costs));
  const sent = kernel.solve(nodeCount, arcCount, ends, capacities, costs, source, sink, amount);
  return { sent, flows: new Int32Array(kernel.memory.buffer, capacities, arcCount).slice() };
}
