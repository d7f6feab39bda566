// The tree in hand. Its links are the truth; `wires` lists them in preorder, each from a node towards its parent.

import { Cell } from '../../src/engine/reroute/constants';
import { addressOf } from '../grid/vectors';
import {
  cellOf,
  farEnd,
  firstWay,
  layerOf,
  linkFrom,
  neighbour,
  pinsOf,
  setLinks,
  wayOf,
  waysOf,
  without,
} from './cells';
import { boxes, firstPins, firstWires, members, pins, sizes, storedWires, wires } from './state';

export let size: i32 = 0;

export function resize(by: i32): void {
  size += by;
}

export function takeUp(tree: i32): void {
  size = sizes[tree];
  for (let node = 0, first = firstWires[tree]; node < size; node++) {
    const wire = storedWires[first + node];
    wires[node] = wire;
    store<i32>(cellOf(wire), node, Cell.Node);
    if (node > 0) inline.always(setLinks(wire, true));
  }
  for (let pin = firstPins[tree]; pin < firstPins[tree + 1]; pin++)
    store<u16>(cellOf(pins[pin]), pinsOf(cellOf(pins[pin])) | (1 << layerOf(pins[pin])), Cell.Pins);
}

/** The ways from a node to its children. */
export function waysDown(node: i32): i32 {
  const ways = waysOf(cellOf(wires[node]));
  return node > 0 ? without(ways, wayOf(wires[node])) : ways;
}

export function parentOf(node: i32): i32 {
  return load<i32>(farEnd(wires[node]), Cell.Node);
}

/** Lists the links anew, from a root. */
export function hangFrom(root: u32): void {
  const pending = members;
  pending[0] = root;
  for (let node = 0, count = 1; count > 0; node++) {
    wires[node] = pending[--count];
    const cell = cellOf(wires[node]);
    store<i32>(cell, node, Cell.Node);
    for (let ways = inline.always(waysDown(node)); ways != 0; ways &= ways - 1)
      pending[count++] = linkFrom(inline.always(neighbour(cell, firstWay(ways))), firstWay(ways) ^ 2);
  }
}

/** Makes the tree in hand the stored one. */
export function keep(tree: i32): void {
  let least = i32x4.splat(-1);
  let most = i32x4.splat(0);
  for (let node = 0, first = firstWires[tree]; node < size; node++) {
    storedWires[first + node] = wires[node];
    const place = v128.load32_zero(cellOf(wires[node]), Cell.X);
    least = i16x8.min_u(least, place);
    most = i16x8.max_u(most, place);
  }
  sizes[tree] = size;
  v128.store32_lane(addressOf(boxes, 4 * tree), least, 0);
  v128.store32_lane(addressOf(boxes, 4 * tree + 2), most, 0);
}

export function putDown(): void {
  for (let node = 0; node < size; node++) {
    store<i32>(cellOf(wires[node]), 0, Cell.Links);
    store<u16>(cellOf(wires[node]), 0, Cell.Pins);
  }
}
