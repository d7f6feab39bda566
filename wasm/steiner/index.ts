// The Steiner tree of one net, for those who measure or draw a placement.
import { NODE, TreeWriter } from './tree';

let writer!: TreeWriter;
let x!: StaticArray<i32>;
let y!: StaticArray<i32>;
let nodes!: StaticArray<i32>;

/** Drops all memory in use, and makes room for a net of so many pins. Returns the address of the tree's nodes. */
export function reserve(pins: i32): usize {
  heap.reset();
  writer = new TreeWriter(pins);
  x = new StaticArray<i32>(pins);
  y = new StaticArray<i32>(pins);
  nodes = new StaticArray<i32>(2 * NODE * pins);
  return changetype<usize>(nodes);
}

export function setPin(pin: i32, atX: i32, atY: i32): void {
  x[pin] = atX;
  y[pin] = atY;
}

/** Returns the number of nodes. */
export function connect(pins: i32): i32 {
  return writer.write(x, y, 0, pins, 0, nodes, 0);
}
