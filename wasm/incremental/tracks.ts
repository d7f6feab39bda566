// The tracks that wires take, and the room that they leave to vias. See src/problems/grid/model/via-capacity.ts.
import {
  capacity,
  cols,
  edge,
  firstChild,
  firstNode,
  isStale,
  layer,
  layerCount,
  limit,
  minSpacing,
  minWidth,
  netOf,
  nextSibling,
  parent,
  passing,
  pinHigh,
  pinLow,
  tile,
  usage,
  viaPrice,
  viasPerTrack,
  width,
} from './state';

export let vias: i32 = 0;

export function slotOf(node: i32, on: i32): i32 {
  return edge[node] * layerCount + on;
}

/** In the capacity's units. */
export function usageOf(node: i32, on: i32): i32 {
  return max(width[netOf[node]], minWidth[on]) + minSpacing[on];
}

/** Whether a wire is on a layer, or could go there without moving another. */
export function fits(node: i32, on: i32): bool {
  const slot = slotOf(node, on);
  return layer[node] === on || usage[slot] + usageOf(node, on) <= limit[slot];
}

export function layersThatFit(node: i32): i32 {
  let mask = 0;
  for (let on = 0; on < layerCount; on++) if (fits(node, on)) mask |= 1 << on;
  return mask;
}

export function stackLow(node: i32): i32 {
  let low = <i32>min(layer[node], pinLow[node]);
  for (let child = firstChild[node]; child >= 0; child = nextSibling[child]) low = min(low, <i32>layer[child]);
  return low;
}

export function stackHigh(node: i32): i32 {
  let high = <i32>max(layer[node], pinHigh[node]);
  for (let child = firstChild[node]; child >= 0; child = nextSibling[child]) high = max(high, <i32>layer[child]);
  return high;
}

export function countStack(node: i32, sign: i32): void {
  const low = stackLow(node);
  const high = stackHigh(node);
  vias += sign * (high - low);
  for (let on = low + 1; on < high; on++) passing[tile[node] * layerCount + on] += sign;
}

export function countWire(node: i32, sign: i32): void {
  usage[slotOf(node, layer[node])] += sign * usageOf(node, layer[node]);
}

/** The one way in which a layer changes for good. */
export function moveWire(node: i32, to: i32): void {
  if (layer[node] === to) return;
  countStack(node, -1);
  countStack(parent[node], -1);
  countWire(node, -1);
  layer[node] = <u8>to;
  countWire(node, 1);
  countStack(node, 1);
  countStack(parent[node], 1);
  isStale[netOf[node]] = 1;
}

/** Overflow that is there from the start may stay, but not grow. */
export function placeAll(nets: i32, slots: i32): void {
  for (let node = 0; node < firstNode[nets]; node++) {
    countStack(node, 1);
    if (parent[node] >= 0) countWire(node, 1);
  }
  for (let slot = 0; slot < slots; slot++) limit[slot] = max(capacity[slot], usage[slot]);
}

function freeTracks(at: i32, on: i32): i32 {
  if (at < 0) return 0;
  const slot = at * layerCount + on;
  const free = capacity[slot] - usage[slot];
  return free > 0 ? free / (minWidth[on] + minSpacing[on]) : 0;
}

export function viaRoom(at: i32, on: i32): i32 {
  const east = freeTracks(2 * at, on) + freeTracks(2 * (at - 1), on);
  const north = freeTracks(2 * at + 1, on) + freeTracks(2 * (at - cols) + 1, on);
  return <i32>((viasPerTrack[2 * on] * east + viasPerTrack[2 * on + 1] * north) / 2);
}

function viaOverflowAt(at: i32): i32 {
  let overflow = 0;
  for (let on = 1; on < layerCount - 1; on++) {
    const through = passing[at * layerCount + on];
    if (through > 0) overflow += max(0, through - viaRoom(at, on));
  }
  return overflow;
}

/** Moves a wire, and returns by how much via overflow grew. Only the tiles at its ends can tell. */
export function moveAndCompare(node: i32, to: i32): i32 {
  const near = tile[parent[node]];
  const before = viaOverflowAt(near) + viaOverflowAt(tile[node]);
  moveWire(node, to);
  return viaOverflowAt(near) + viaOverflowAt(tile[node]) - before;
}

/** Round 0 prices the points whose room is used up at `first`; later rounds follow the subgradient. */
export function priceVias(tiles: i32, first: f64, round: i32): void {
  for (let at = 0; at < tiles; at++) {
    for (let on = 1; on < layerCount - 1; on++) {
      const point = at * layerCount + on;
      if (round > 0 && passing[point] === 0 && viaPrice[point] === 0) continue;
      const room = viaRoom(at, on);
      const excess = passing[point] - room;
      if (round === 0) viaPrice[point] = excess >= 0 ? <f32>first : 0;
      else viaPrice[point] = <f32>max(0, viaPrice[point] + ((first / round) * excess) / max(1, room));
    }
  }
}
