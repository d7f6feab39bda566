// The network of a net's route: a π per tile edge, from middle to middle, and a resistor per via.

import { FAR_FF, FAR_PS, SEGMENT_PS, solve } from './network';
import {
  capacitanceFactors,
  cols,
  columnMicrons,
  couplingFactors,
  cuts,
  delayPs,
  density,
  driver,
  farFf,
  farPs,
  femtofaradsPerMicron,
  firstPin,
  firstSegment,
  groundFf,
  isCoupled,
  layers,
  nodeOfEnd,
  nodeOfSlot,
  ohms,
  ohmsPerMicron,
  ownFf,
  pinFf,
  pinNodes,
  pinPoint,
  points,
  queue,
  resistanceFactors,
  room,
  rowMicrons,
  segmentFrom,
  segmentPs,
  segmentSizes,
  segmentTo,
  sinkPs,
  sinkSlewPs,
  slotOfNode,
  squares,
  totals,
  viaOhms,
  wireFf,
} from './state';

/** ln 9: from 10 to 90%. */
const SLEW_PER_DELAY: f64 = 2 * 1.0986122886681098;
/** 2³² over the golden ratio. */
const SCATTER: u32 = 0x9e3779b1;

let nodes: i32 = 0;
let resistors: i32 = 0;

/** Open addressing. Unlike a table over all points of the grid, this one stays in the cache. */
function nodeAt(point: i32): i32 {
  const mask = 4 * room - 1;
  let slot = <i32>((<u32>point * SCATTER) >>> clz(mask));
  for (; nodeOfSlot[slot] > 0; slot = (slot + 1) & mask)
    if (points[nodeOfSlot[slot] - 1] == point) return nodeOfSlot[slot] - 1;
  points[nodes] = point;
  groundFf[nodes] = 0;
  slotOfNode[nodes] = slot;
  nodeOfSlot[slot] = nodes + 1;
  return nodes++;
}

/** Returns the node of `point`. */
function joinTo(near: i32, point: i32, resistance: f64, femtofarads: f64): i32 {
  const far = inline.always(nodeAt(point));
  nodeOfEnd[2 * resistors] = near;
  nodeOfEnd[2 * resistors + 1] = far;
  ohms[resistors] = resistance;
  ownFf[resistors++] = femtofarads;
  return far;
}

/** False if there is no room for it. */
function addSegment(segment: i32): bool {
  const from = segmentFrom[segment];
  const span = segmentTo[segment] - from;
  const size = <i32>segmentSizes[segment];
  const tile = from / layers;
  const layer = from - tile * layers;
  const isVia = span < layers;
  const isEast = span < layers * cols;
  const stride = isVia ? 1 : isEast ? layers : layers * cols;
  const steps = isVia ? span : span / stride;
  if (max(nodes, resistors) + steps >= room) return false;
  let node = nodeAt(from);
  if (isVia) {
    for (let step = 0; step < steps; step++)
      node = joinTo(node, from + step + 1, viaOhms[layer + step] / cuts[size], 0);
    return true;
  }
  const gaps = isEast ? columnMicrons : rowMicrons;
  const firstGap = isEast ? tile % cols : tile / cols;
  for (let step = 0, point = from; step < steps; step++, point += stride) {
    const microns = gaps[firstGap + step];
    const fill = isCoupled ? <f64>density[2 * point - layer + (isEast ? 0 : layers)] : 0;
    const femtofarads =
      microns * femtofaradsPerMicron[layer] * (capacitanceFactors[size] + couplingFactors[size] * fill);
    node = joinTo(node, point + stride, microns * ohmsPerMicron[layer] * resistanceFactors[size], femtofarads);
  }
  return true;
}

/** Writes the net's entries as seen from the pin `source`. Returns its nodes, or -1 if it has more than there is room for. */
export function measureFrom(net: i32, source: i32): i32 {
  const first = firstPin[net];
  const end = firstPin[net + 1];
  for (let node = 0; node < nodes; node++) nodeOfSlot[slotOfNode[node]] = 0;
  nodes = resistors = 0;
  for (let segment = firstSegment[net]; segment < firstSegment[net + 1]; segment++) if (!addSegment(segment)) return -1;
  if (nodes + end - first > room) return -1;
  for (let pin = first; pin < end; pin++) {
    pinNodes[pin - first] = nodeAt(pinPoint[pin]);
    groundFf[pinNodes[pin - first]] += pinFf[pin];
  }
  wireFf[net] = solve(nodes, resistors, pinNodes[source - first]);
  farFf[net] = totals[FAR_FF];
  farPs[net] = totals[FAR_PS];
  segmentPs[net] = totals[SEGMENT_PS];
  for (let pin = first; pin < end; pin++) {
    sinkPs[pin] = delayPs[pinNodes[pin - first]];
    sinkSlewPs[pin] = SLEW_PER_DELAY * Math.sqrt(squares[pinNodes[pin - first]]);
  }
  return nodes;
}

/** Measures so many nets of the queue from their drivers. False if one has no room. */
export function measureQueue(count: i32): bool {
  for (let i = 0; i < count; i++) if (measureFrom(queue[i], driver[queue[i]]) < 0) return false;
  return true;
}
