import type { Exports } from './generated/matching.ts';
import { instantiate, lazyModule } from './kernel.ts';

const matchingModule = lazyModule(() => import('./generated/matching.ts'));

/**
 * The edges of a lightest perfect matching, or null if there is none. Edge e joins `ends[2e]` and `ends[2e + 1]`.
 * Weights are whole numbers of either sign; loops and parallel edges are allowed.
 */
export async function minimumPerfectMatching(
  vertexCount: number,
  ends: ArrayLike<number>,
  weights: ArrayLike<number>,
): Promise<number[] | null> {
  const kernel = await instantiate<Exports>(await matchingModule());
  kernel.reserve(vertexCount, weights.length);
  new Int32Array(kernel.memory.buffer, kernel.endsAddress() >>> 0, ends.length).set(ends);
  new Float64Array(kernel.memory.buffer, kernel.weightsAddress() >>> 0, weights.length).set(weights);
  const address = kernel.solve() >>> 0;
  if (address === 0) return null;
  const darts = new Int32Array(kernel.memory.buffer, address, vertexCount);
  return Array.from(
    darts.filter((dart) => dart % 2 === 0),
    (dart) => dart / 2,
  );
}
