// Finds the metal near a place, for the checker of a chip's layer pair. It judges nothing.
import { Box, BoxBins, isWithin } from '../collections/box-bins';
import { List } from '../collections/list';
import { Metal } from '../collections/metal';
import { rowAt } from '../collections/rows';

let metal: usize = 0;
let bins!: BoxBins;
const found = new List();
const asked = new Box();

export function allocate(bytes: i32): usize {
  return heap.alloc(bytes);
}

export function build(address: usize, count: i32): void {
  metal = address;
  bins = new BoxBins(count);
  for (let id = 0; id < count; id++) {
    const own = rowAt<Metal>(metal, id);
    bins.add(own, own.layer, own.reach);
  }
  bins.build();
}

/** Finds the shapes whose reach meets a box, and returns how many they are. */
export function near(layer: i32, left: i32, bottom: i32, right: i32, top: i32): i32 {
  asked.left = left;
  asked.bottom = bottom;
  asked.right = right;
  asked.top = top;
  bins.near(asked, layer, found);
  return found.size;
}

/** Likewise, the earlier shapes of other nets within whose reach shape `id` lies. */
export function rivalsOf(id: i32): i32 {
  const own = rowAt<Metal>(metal, id);
  bins.near(own, own.layer, found);
  let count = 0;
  for (let i = 0; i < found.size; i++) {
    const other = rowAt<Metal>(metal, found.items[i]);
    if (found.items[i] < id && other.net !== own.net && isWithin(own, other, other.reach))
      found.items[count++] = found.items[i];
  }
  return count;
}

export function foundAt(index: i32): i32 {
  return found.items[index];
}
