// The trees, one after another, each in preorder from its driver. A node stands for the wire to its parent too.

import { CHILDREN_SHIFT, DIRECTION_SHIFT, NO_LANE, NO_PIN, PIN_HIGH_SHIFT } from '../../src/engine/grid/constants';
import {
  firstNodes,
  lanes,
  nextLanes,
  nextSiblings,
  nodeLanes,
  nodeSlots,
  plainLanes,
  portLayers,
  shapes,
  treeCount,
} from './state';
import { addressOf } from './vectors';

export function pinLow(node: i32): i32 {
  return <i32>shapes[node] & 31;
}

export function pinHigh(node: i32): i32 {
  return (<i32>shapes[node] >> PIN_HIGH_SHIFT) & 15;
}

export function hasPin(node: i32): bool {
  return pinLow(node) != NO_PIN;
}

export function childCount(node: i32): i32 {
  return <i32>shapes[node] >> CHILDREN_SHIFT;
}

/** 0 if there is none, as in `nextSiblings`. */
export function firstChild(node: i32): i32 {
  return childCount(node) > 0 ? node + 1 : 0;
}

/** The wires at a vertex are its own, unless it is a root, and then its children's. 0 ends them. */
export function firstWire(vertex: i32): i32 {
  return nodeSlots[vertex] != 0 ? vertex : firstChild(vertex);
}

export function nextWire(vertex: i32, wire: i32): i32 {
  return wire == vertex ? firstChild(vertex) : nextSiblings[wire];
}

/** One child and no pin. */
export function isPlain(node: i32): bool {
  return (<i32>shapes[node] & ~(1 << DIRECTION_SHIFT)) == ((1 << CHILDREN_SHIFT) | NO_PIN);
}

/** The port of the first lane of a node's wire. */
export function firstPort(node: i32): i32 {
  return ((<i32>shapes[node] >> DIRECTION_SHIFT) & 1) * lanes;
}

export function pinPort(layer: i32): i32 {
  return 2 * lanes + layer;
}

export function isWidened(port: i32): bool {
  return port < pinPort(0) && (port < lanes ? port : port - lanes) >= plainLanes;
}

export function layerOf(node: i32, lane: i32): i32 {
  return portLayers[firstPort(node) + lane];
}

/** The lane of the default wire on the same layer, which is also its place in the edge's row. */
export function plainLane(lane: i32): i32 {
  return lane < plainLanes ? lane : lane - plainLanes;
}

export function treeOf(node: i32): i32 {
  let low = 0;
  for (let high = treeCount; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (firstNodes[middle] <= node) low = middle;
    else high = middle;
  }
  return low;
}

// A *span* is a set of layers, a bit each; a via stack runs from its lowest to its highest.

export function pinSpan(node: i32): i32 {
  return hasPin(node) ? (1 << pinLow(node)) | (1 << pinHigh(node)) : 0;
}

export function viasOfSpan(span: i32): i32 {
  return span == 0 ? 0 : 31 - clz(span) - ctz(span);
}

/** The pins and placed wires at a vertex, but for the wire of node `without`. */
export function spanAt(vertex: i32, lanesOf: StaticArray<u8>, without: i32): i32 {
  let span = pinSpan(vertex);
  for (let wire = firstWire(vertex); wire > 0; wire = nextWire(vertex, wire)) {
    if (wire != without && lanesOf[wire] != NO_LANE) span |= 1 << layerOf(wire, lanesOf[wire]);
  }
  return span;
}

/** Makes `nextLanes` those on which the tree lies. */
export function keepLanes(tree: i32): void {
  const root = firstNodes[tree];
  memory.copy(addressOf(nextLanes, root), addressOf(nodeLanes, root), firstNodes[tree + 1] - root);
}

export function viasOf(tree: i32, lanesOf: StaticArray<u8>): i32 {
  let vias = 0;
  for (let node = firstNodes[tree], end = firstNodes[tree + 1]; node < end; node++)
    vias += viasOfSpan(inline.always(spanAt(node, lanesOf, -1)));
  return vias;
}
