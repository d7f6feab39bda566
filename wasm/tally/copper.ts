// The wires and vias of one net at a time, as a set: what its segments cover twice is there once.
import { List } from '../collections/list';

/** Per point, a bit for each way that copper leaves it: 1 << axis forward, and BACK << axis backward. */
const EAST = 0;
const NORTH = 1;
const UP = 2;
const BACK = 8;
const REACHED = 64;

export let cols: i32 = 0;
export let layers: i32 = 0;
let arms: usize = 0;
/** A byte of 1 for each layer. */
let ownLayers = v128.splat<u8>(0);
/** Per direction, then layer: the layer whose track a wire takes that is one GCell long. */
export const jogLayers: usize = memory.data(32);

/** src/problems/grid/check/net-copper.ts says what the first eight hold. */
export const slots = new List();
export const edges = new List();
export const vias = new List();
export const widened = new List();
export const pillars = new List();
export const points = new List();
export const reached = new List();
export const reachedFrom = new List();
/** A slot for each further time that the net covers it, and each on an edge that it has on another layer too. */
export const repeatedSlots = new List();
export const doubledSlots = new List();
/** Per layer, the vias that rise from it; then per layer and direction, the wire. Each net counts `sign` times. */
export const totals: usize = memory.data(4 * 48);
const LENGTHS = 4 * 16;

/** The segments that touched none before them. Most routers write a net so that there is only one. */
let beginnings: i32 = 0;

export function startCopper(columns: i32, rows: i32, layerCount: i32): void {
  cols = columns;
  layers = layerCount;
  arms = heap.alloc(columns * rows * layerCount + 16);
  const lanes = v128(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  ownLayers = v128.and(i8x16.lt_s(lanes, i8x16.splat(<i8>layerCount)), i8x16.splat(1));
}

/** Whether the net leaves a tile in this direction on any layer. */
export function crosses(tile: i32, direction: i32): bool {
  return v128.any_true(v128.and(v128.load(arms + tile * layers), i8x16.shl(ownLayers, direction)));
}

function add(total: usize, amount: i32): void {
  store<i32>(total, load<i32>(total) + amount);
}

/** Returns the bits that the point had. */
function mark(point: i32, bits: i32): i32 {
  const had = <i32>load<u8>(arms + point);
  store<u8>(arms + point, had | bits);
  inline.always(points.push(point));
  points.size -= <i32>(had !== 0);
  return had;
}

function addStack(from: i32, to: i32, sign: i32): void {
  const firstTotal = totals + 4 * (<u32>from % layers);
  for (let point = from, back = 0; point < to; point++, back = BACK << UP) {
    if (inline.always(mark(point, back | (1 << UP))) & (1 << UP)) continue;
    inline.always(vias.push(point));
    add(firstTotal + 4 * (point - from), sign);
  }
  inline.always(mark(to, BACK << UP));
}

/** Returns its number of points. */
function addWire(from: i32, to: i32, sign: i32): i32 {
  const axis = to - from < layers * cols ? EAST : NORTH;
  const step = axis === EAST ? 1 : cols;
  const stride = step * layers;
  let tile = <i32>(<u32>from / layers);
  const own = from - tile * layers;
  const layer = to - from === stride ? <i32>load<u8>(jogLayers + 16 * axis + own) : own;
  const before = slots.size;
  let count = 1;
  for (let point = from, back = 0; point < to; point += stride, tile += step, back = BACK << axis, count++) {
    const edge = 2 * tile + axis;
    const isCrossed = inline.always(crosses(tile, axis));
    const had = inline.always(mark(point, back | (1 << axis)));
    if (isCrossed) {
      (had & (1 << axis) ? repeatedSlots : doubledSlots).push(edge * layers + layer);
      if (had & (1 << axis)) continue;
    }
    inline.always(edges.push(edge));
    inline.always(slots.push(edge * layers + layer));
  }
  inline.always(mark(to, BACK << axis));
  add(totals + LENGTHS + 4 * (2 * layer + axis), sign * (slots.size - before));
  return count;
}

function pairUp(list: List, first: i32, value: i32, pairs: List): void {
  for (let i = first; i < list.size; i++) {
    pairs.push(list.items[i]);
    pairs.push(value);
  }
}

export function clear(): void {
  for (let i = 0, items = points.items, count = points.size; i < count; i++) store<u8>(arms + items[i], 0);
  points.size = slots.size = edges.size = vias.size = widened.size = pillars.size = 0;
  repeatedSlots.size = doubledSlots.size = beginnings = 0;
}

/** `size` is as in src/problems/grid/model/wire-types.ts. */
export function addSegment(from: i32, to: i32, size: i32, sign: i32): void {
  const pointsBefore = points.size;
  const slotsBefore = slots.size;
  const viasBefore = vias.size;
  let count = to - from + 1;
  if (to - from < layers) addStack(from, to, sign);
  else count = addWire(from, to, sign);
  beginnings += <i32>(points.size - pointsBefore === count);
  if (size === 0) return;
  const tracks = (size & 3) + 1;
  pairUp(slots, slotsBefore, tracks, widened);
  pairUp(vias, viasBefore, tracks * ((size >> 2) + 1), pillars);
}

export function isReached(point: i32): bool {
  return (load<u8>(arms + point) & REACHED) !== 0;
}

export function hasCopper(point: i32): bool {
  return load<u8>(arms + point) !== 0;
}

export function isOnePiece(): bool {
  return beginnings === 1;
}

function reach(point: i32, from: i32): void {
  if (isReached(point)) return;
  mark(point, REACHED);
  reached.push(point);
  reachedFrom.push(from);
}

/** Floods the copper from `start`, once for each net. Returns whether that reached all of it. */
export function flood(start: i32): bool {
  reached.size = reachedFrom.size = 0;
  reach(start, -1);
  for (let i = 0; i < reached.size; i++) {
    const point = reached.items[i];
    const own = <i32>load<u8>(arms + point);
    for (let axis = EAST; axis <= UP; axis++) {
      const stride = axis === EAST ? layers : axis === NORTH ? layers * cols : 1;
      if (own & (1 << axis)) reach(point + stride, i);
      if (own & (BACK << axis)) reach(point - stride, i);
    }
  }
  return reached.size === points.size;
}
