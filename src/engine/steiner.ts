import base64, { type Exports } from './generated/steiner.ts';

import { embeddedKernel } from './kernel.ts';

/** A tree is a list of nodes, the root first and each after its parent. Its pins count from 0; a Steiner point has -1. */
export const [X, Y, PARENT, PIN, NODE] = [0, 1, 2, 3, 4];

/** Room for a net of this size is always there. */
const USUAL_PINS = 256;

let kernel: Exports | undefined;
let nodes: Int32Array = new Int32Array();
let hasUsualRoom = false;

/**
 * The router's Steiner tree between the pins from `first` up to `end`; valid until the next
 * call. This kernel is small enough to load without waiting, as a checker and a view need.
 */
export function steinerTree(x: Int32Array, y: Int32Array, first: number, end: number): Int32Array {
  kernel ??= embeddedKernel<Exports>(base64)(new WebAssembly.Memory({ initial: 1 }));
  const pins = end - first;
  if (pins > USUAL_PINS || !hasUsualRoom) {
    const address = kernel.reserve(Math.max(pins, USUAL_PINS));
    nodes = new Int32Array(kernel.memory.buffer, address);
    hasUsualRoom = pins <= USUAL_PINS;
  }
  const { byteOffset } = nodes;
  for (let pin = first; pin < end; pin++) kernel.setPin(pin - first, x[pin], y[pin]);
  const count = pins > 0 ? kernel.connect(pins) : 0;
  // The memory has grown.
  if (nodes.length === 0) nodes = new Int32Array(kernel.memory.buffer, byteOffset);
  return nodes.subarray(0, NODE * count);
}
