// The host's side of wasm/grid/regions.ts.

import { DIGIT_BITS, REGION_SHIFT, STAGE_SHIFT } from './constants.ts';

export interface Sorter {
  sortByDigit(items: number, count: number, keys: number, spare: number, shift: number, bits: number): void;
}

/** Sorts in place and stably, by the bits of the keys from `low` up to `high`. All three arrays lie in the kernel's memory. */
export function sortByKeys(
  kernel: Sorter,
  items: Int32Array,
  keys: Int32Array,
  spare: Int32Array,
  [low, high] = [0, 31],
): Int32Array {
  for (let shift = low; shift < high; shift += DIGIT_BITS)
    kernel.sortByDigit(items.byteOffset, items.length, keys.byteOffset, spare.byteOffset, shift, high - shift);
  return items;
}

/** Per stage, the places at which its regions begin, and the last one's end. `order` is by rising key. */
export function stagesOf(order: Int32Array, keys: Int32Array): number[][] {
  const stages: number[][] = [];
  for (let place = 0, previous = -1; place < order.length; ) {
    const key = keys[order[place]];
    if (key >> STAGE_SHIFT !== previous >> STAGE_SHIFT) stages.push([place]);
    previous = key;
    // A search by halves for the region's end.
    for (let high = order.length; place < high; ) {
      const middle = (place + high) >> 1;
      if (keys[order[middle]] >> REGION_SHIFT === key >> REGION_SHIFT) place = middle + 1;
      else high = middle;
    }
    stages.at(-1)?.push(place);
  }
  return stages;
}
