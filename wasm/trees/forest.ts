// The trees of a stretch of nets, as in src/problems/grid/model/grid.ts.
import { bytes, ints } from '../collections/arrays';

export const NO_LAYER = 255;

export let firstNode = ints(0);
export let parent = ints(0);
export let tile = ints(0);
export let edge = ints(0);
export let pinLow = bytes(0);
export let pinHigh = bytes(0);
export let layers = bytes(0);

export function setTrees(
  nodes: usize,
  parents: usize,
  tiles: usize,
  edges: usize,
  low: usize,
  high: usize,
  own: usize,
): void {
  firstNode = ints(nodes);
  parent = ints(parents);
  tile = ints(tiles);
  edge = ints(edges);
  pinLow = bytes(low);
  pinHigh = bytes(high);
  layers = bytes(own);
}
