// Incremental layer assignment for timing: a legal assignment, its delays, and moves that keep it legal.
import { prepareFlows } from './assignment';
import { preparePrices } from './prices';
import { prepareRepairs } from './repair';

export { assignByFlow, assignGreedily } from './assignment';
export { timeStaleNets, weighNet, weighWorstPath } from './elmore';
export { changeOf, findOptions, keepSlewLegal, priceMovers, tracksFor } from './prices';
export { lifts, repairNet, swaps } from './repair';
export * from './state';
export {
  countStack,
  countWire,
  layersThatFit,
  moveAndCompare,
  moveWire,
  placeAll,
  priceVias,
  usageOf,
  viaRoom,
  vias,
} from './tracks';

export function allocate(bytes: i32): usize {
  return heap.alloc(bytes);
}

export function prepare(mostWiresOnAnEdge: i32, longestRun: i32): void {
  prepareFlows(mostWiresOnAnEdge);
  preparePrices(longestRun);
  prepareRepairs(longestRun);
}
