import type { WireProblem } from './problem.ts';

/** Whether the rules leave every piece its input layer and no other. */
export function isFrozen({ pieces, clusters }: WireProblem): boolean {
  return pieces.inputLayer.every((layer, piece) => {
    if (!clusters) return pieces.allowed[piece] === 2 ** layer;
    const bit = clusters.fixedBit[clusters.clusterOf[piece]];
    return bit >= 0 && (bit ^ clusters.parity[piece]) === layer;
  });
}
