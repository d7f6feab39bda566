// Compares the edges that the loaded net crosses with those that it crosses in the input.
import { List } from '../collections/list';
import { cols, crosses, doubledSlots, edges, layers } from './copper';

export let addedEdges: i32 = 0;
export let removedEdges: i32 = 0;
/** Per edge, 1 if the net at hand crosses it in the input. */
let isGiven: usize = 0;
const given = new List();
let kept: i32 = 0;

export function startProjection(tiles: i32): void {
  isGiven = heap.alloc(2 * tiles);
}

export function addGivenSegment(from: i32, to: i32): void {
  if (to - from < layers) return;
  const direction = <i32>(to - from >= layers * cols);
  const step = direction === 0 ? 1 : cols;
  for (let tile = <i32>(<u32>from / layers), point = from; point < to; tile += step, point += step * layers) {
    const edge = 2 * tile + direction;
    if (load<u8>(isGiven + edge)) continue;
    store<u8>(isGiven + edge, 1);
    inline.always(given.push(edge));
    kept += <i32>inline.always(crosses(tile, direction));
  }
}

/** After the input's segments. Counts `sign` times what differs, and returns an edge that the input lacks, or -1. */
export function compare(sign: i32): i32 {
  const added = edges.size - doubledSlots.size - kept;
  addedEdges += sign * added;
  removedEdges += sign * (given.size - kept);
  let addedEdge = -1;
  for (let i = 0; added > 0 && i < edges.size; i++) if (!load<u8>(isGiven + edges.items[i])) addedEdge = edges.items[i];
  for (let i = 0, items = given.items, count = given.size; i < count; i++) store<u8>(isGiven + items[i], 0);
  given.size = kept = 0;
  return addedEdge;
}
