/** Compacting a virtual clock tree: Algorithm 1 of Livramento's thesis, from the root down. */
import { NODE, PARENT, X, Y } from '../steiner/tree';
import { mostPins, nodeCount, nodes, pinAt, treeOf } from './forest';
import { clearNotes, note, noteRefusal } from './notes';
import { blocker, place } from './rows';
import { cellOf, cellX, cellY, pinX, pinY, REGISTER, role } from './state';

/** Per node, x and y: where it was, where it is now, and the sum over where its children were. */
let before!: StaticArray<f64>;
let now!: StaticArray<f64>;
let childSum!: StaticArray<f64>;
let childCount!: StaticArray<f64>;
let isAllocated = false;
let clock: i32 = 0;
let tree: i32 = 0;

export function beginTree(net: i32): void {
  if (!isAllocated) {
    before = new StaticArray<f64>(4 * mostPins);
    now = new StaticArray<f64>(4 * mostPins);
    childSum = new StaticArray<f64>(4 * mostPins);
    childCount = new StaticArray<f64>(2 * mostPins);
    isAllocated = true;
  }
  clock = net;
  tree = treeOf(net);
  for (let node = 0; node < nodeCount[net]; node++) {
    const parent = nodes[tree + NODE * node + PARENT];
    childCount[node] = childSum[2 * node] = childSum[2 * node + 1] = 0;
    for (let axis = X; axis <= Y; axis++) {
      before[2 * node + axis] = now[2 * node + axis] = nodes[tree + NODE * node + axis];
      if (node > 0) childSum[2 * parent + axis] += before[2 * node + axis];
    }
    if (node > 0) childCount[parent]++;
  }
}

function targetOf(node: i32, axis: i32, hasSiblings: bool): f64 {
  const parent = nodes[tree + NODE * node + PARENT];
  const siblings = childSum[2 * parent + axis] - before[2 * node + axis];
  return hasSiblings ? (now[2 * parent + axis] + siblings) / childCount[parent] : now[2 * parent + axis];
}

/**
 * Moves a Steiner point or a register by the share `alpha` of the way to its target. Returns whether a register moved.
 * The notes are where its parent is, its target, and where it was sent.
 */
export function pullNode(node: i32, alpha: f64, hasSiblings: bool): bool {
  const parent = nodes[tree + NODE * node + PARENT];
  const pin = pinAt(clock, node);
  if (pin >= 0 && (cellOf[pin] < 0 || role[cellOf[pin]] !== REGISTER)) return false;
  clearNotes();
  note(now[2 * parent], now[2 * parent + 1], 0);
  note(targetOf(node, X, hasSiblings), targetOf(node, Y, hasSiblings), 0);
  for (let axis = X; axis <= Y; axis++)
    now[2 * node + axis] += alpha * (targetOf(node, axis, hasSiblings) - now[2 * node + axis]);
  note(now[2 * node], now[2 * node + 1], 0);
  if (pin < 0) return false;
  const cell = cellOf[pin];
  const x = cellX[cell];
  const y = cellY[cell];
  const dx = i32(nearest(now[2 * node] - before[2 * node]));
  if (!place(cell, x + dx, y + i32(nearest(now[2 * node + 1] - before[2 * node + 1])))) noteRefusal(2, blocker);
  now[2 * node] = pinX[pin];
  now[2 * node + 1] = pinY[pin];
  return cellX[cell] !== x || cellY[cell] !== y;
}
