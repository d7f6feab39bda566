// Adds up what the nets ask of the grid.
import { doubledSlots, edges, layers, repeatedSlots, slots, vias, widened } from './copper';

/** Per slot, in the capacity's units; and per point, the vias that rise from it, or 0 if they are not mapped. */
export let usage: usize = 0;
export let viaMap: usize = 0;
/** Per slot, or 0 until there is any: the usage of wires that repeat others of their net, which only the contests count. */
export let repeated: usize = 0;
/** Likewise the usage beyond the whole tracks that its nets would need on any layer of the edge. */
export let surplus: usize = 0;
/** Per layer: its pitch; what a wire of the nets at hand uses; and how much of that is surplus. */
export const pitches: usize = memory.data(4 * 16);
export const used: usize = memory.data(4 * 16);
const spare: usize = memory.data(4 * 16);
let hasSpare = false;
let slotCount: i32 = 0;

export function startDemand(points: i32, mapsVias: bool): void {
  slotCount = 2 * points;
  usage = heap.alloc(4 * slotCount);
  // A fresh page that is read before it is written faults twice.
  memory.fill(usage, 0, 4 * slotCount);
  if (mapsVias) viaMap = heap.alloc(4 * points);
}

function at(array: usize, index: i32): i32 {
  return load<i32>(array + 4 * index);
}

function add(array: usize, index: i32, amount: i32): void {
  store<i32>(array + 4 * index, at(array, index) + amount);
}

/** After `used` has changed. Tracks are rounded down and on the kindest layer, so that no overflow is called unavoidable wrongly. */
export function takeWidth(): void {
  let tracks = i32.MAX_VALUE;
  for (let layer = 0; layer < layers; layer++) tracks = min(tracks, at(used, layer) / max(1, at(pitches, layer)));
  hasSpare = false;
  for (let layer = 0; layer < layers; layer++) {
    store<i32>(spare + 4 * layer, at(used, layer) - tracks * at(pitches, layer));
    if (at(spare, layer) !== 0) hasSpare = true;
  }
}

function addSurplus(slot: i32, amount: i32): void {
  if (surplus === 0) surplus = heap.alloc(4 * slotCount);
  add(surplus, slot, amount);
}

function addRarities(sign: i32): void {
  for (let i = 0; hasSpare && i < slots.size; i++)
    addSurplus(slots.items[i], sign * at(spare, slots.items[i] % layers));
  for (let i = 0; i < doubledSlots.size; i++) {
    const layer = doubledSlots.items[i] % layers;
    addSurplus(doubledSlots.items[i], sign * (at(used, layer) - at(spare, layer)));
  }
  for (let i = 0; i < widened.size; i += 2) {
    const slot = widened.items[i];
    const more = sign * (widened.items[i + 1] - 1) * at(pitches, slot % layers);
    add(usage, slot, more);
    addSurplus(slot, more);
  }
  for (let i = 0; i < repeatedSlots.size; i++) {
    if (repeated === 0) repeated = heap.alloc(4 * slotCount);
    add(repeated, repeatedSlots.items[i], sign * at(used, repeatedSlots.items[i] % layers));
  }
}

/** Of the net that is loaded. A `sign` of −1 takes it out again. */
export function addDemand(sign: i32): void {
  for (let i = 0, slotOf = slots.items, edgeOf = edges.items, count = slots.size; i < count; i++)
    add(usage, slotOf[i], sign * at(used, slotOf[i] - edgeOf[i] * layers));
  for (let i = 0; viaMap !== 0 && i < vias.size; i++) add(viaMap, vias.items[i], sign);
  if (hasSpare || (doubledSlots.size | widened.size | repeatedSlots.size) !== 0) addRarities(sign);
}

/** The next slot in use that has more than its capacity, with its repeats; or `end`. */
export function nextBeyond(capacity: usize, first: i32, end: i32): i32 {
  for (let slot = first; slot < end; slot++) {
    for (; slot + 4 < end; slot += 4) {
      const own = v128.load(usage + 4 * slot);
      const all = repeated === 0 ? own : i32x4.add(own, v128.load(repeated + 4 * slot));
      if (v128.any_true(i32x4.gt_s(all, v128.load(capacity + 4 * slot)))) break;
    }
    const own = at(usage, slot);
    if (own > 0 && own + (repeated === 0 ? 0 : at(repeated, slot)) > at(capacity, slot)) return slot;
  }
  return end;
}
