// What the weighted Elmore delay of the tree in hand adds to the costs, to first order around its present wires.

import { MAX_LAYERS } from '../../src/engine/grid/constants';
import { MAX_HEIGHT, Row, VIA } from '../../src/engine/reroute/constants';
import { cellOf, layerOf, nodeOf, wayOf } from './cells';
import { setBareHeight } from './stacks';
import {
  delays,
  firstPins,
  kiloOhmsAbove,
  layerCount,
  loadsBelow,
  loadWeights,
  members,
  pinFf,
  pins,
  pinWeights,
  scratch,
  sharedKiloOhms,
  stackKiloOhms,
  tapCosts,
  weightedAbove,
  weightsBelow,
  wireFf,
  wireKiloOhms,
  wires,
} from './state';
import { parentOf, size } from './tree';

/** In vias, for one edge. A net's weights are scaled so that none of its wires pays more than the first, which the rows can hold. */
const MOST_PAID: f32 = 6;
const MOST_ON_ANY_LAYER: f32 = 24;
const NEGLIGIBLE: f32 = 0.05;

/** From weighted picoseconds to the units of the rows. */
let scale: f32 = 0;

function kindOf(wire: u32): i32 {
  return (wayOf(wire) & 1) * MAX_LAYERS + layerOf(wire);
}

function paidBy(kind: i32, weight: f32, load: f32, above: f32): f32 {
  return weight * wireKiloOhms[kind] * (load + wireFf[kind] / 2) + above * wireFf[kind];
}

/** For a tree that hangs from its driver. Returns whether its delay is worth heeding. */
export function time(tree: i32): bool {
  for (let node = 0; node < size; node++) weightsBelow[node] = loadsBelow[node] = 0;
  for (let pin = firstPins[tree]; pin < firstPins[tree + 1]; pin++) {
    weightsBelow[nodeOf(cellOf(pins[pin]))] += pinWeights[pin];
    loadsBelow[nodeOf(cellOf(pins[pin]))] += pinFf[pin];
  }
  for (let node = size - 1; node > 0; node--) {
    weightsBelow[parentOf(node)] += weightsBelow[node];
    loadsBelow[parentOf(node)] += loadsBelow[node] + wireFf[kindOf(wires[node])];
  }
  kiloOhmsAbove[0] = delays[0] = 0;
  weightedAbove[0] = loadWeights[tree];
  let most: f32 = 0;
  for (let node = 1; node < size; node++) {
    const parent = parentOf(node);
    const kind = kindOf(wires[node]);
    const vias = abs(stackKiloOhms[layerOf(wires[node])] - stackKiloOhms[layerOf(wires[parent])]);
    const kiloOhms = vias + wireKiloOhms[kind];
    kiloOhmsAbove[node] = kiloOhmsAbove[parent] + kiloOhms;
    weightedAbove[node] = weightedAbove[parent] + kiloOhms * weightsBelow[node];
    delays[node] = delays[parent] + kiloOhms * (loadsBelow[node] + wireFf[kind] / 2);
    most = max(most, paidBy(kind, weightsBelow[node], loadsBelow[node], weightedAbove[parent]));
  }
  scale = <f32>VIA * min<f32>(1, MOST_PAID / most);
  return most > NEGLIGIBLE;
}

/** Makes the costs those of a wire, and of its vias, in the place of this node's. */
export function weighWire(node: i32): void {
  const weight = weightsBelow[node];
  const load = loadsBelow[node];
  const above = weightedAbove[node > 0 ? parentOf(node) : 0];
  for (let layer = 0; layer < layerCount; layer++) {
    const delay = <i32>min<f32>(scale * weight * load * stackKiloOhms[layer], <f32>MAX_HEIGHT);
    setBareHeight(layer, VIA * layer + delay);
    for (let direction = 0; direction < 2; direction++) {
      const paid = scale * paidBy(direction * MAX_LAYERS + layer, weight, load, above);
      store<u16>(scratch + 32 * direction + 2 * layer, <i32>min(paid, <f32>VIA * MOST_ON_ANY_LAYER), Row.Own);
    }
  }
}

/**
 * Sets `tapCosts`: what it costs more than at the best of them to hang the subtree of `node` on each of these members.
 * The first is where it hangs now, and the others follow as they are reached from there.
 */
export function weighTaps(node: i32, first: i32, end: i32): void {
  const weight = weightsBelow[node];
  const load = loadsBelow[node] + wireFf[kindOf(wires[node])];
  let least = f32.MAX_VALUE;
  for (let i = first, ancestor = nodeOf(members[first]); i < end; i++) {
    const tap = nodeOf(members[i]);
    // The subtree is now part of the delay and the weight on the way that it shares with the tap.
    sharedKiloOhms[tap] = tap == ancestor ? kiloOhmsAbove[tap] : sharedKiloOhms[parentOf(tap)];
    if (tap == ancestor && tap > 0) ancestor = parentOf(tap);
    const own = weight * load * (kiloOhmsAbove[tap] - 2 * sharedKiloOhms[tap]);
    tapCosts[tap] = scale * (weight * delays[tap] + load * weightedAbove[tap] + own);
    least = min(least, tapCosts[tap]);
  }
  for (let i = first; i < end; i++) tapCosts[nodeOf(members[i])] -= least;
}
