// The tables of via costs that via-dp.ts describes. Each has its own place, and is written when a node first needs it.
// Threads that need it at once write the same values.

import {
  CHILDREN_SHIFT,
  DIRECTION_SHIFT,
  FIXED_VIA,
  NO_PIN,
  PIN_HIGH_SHIFT,
  TAG_VIAS_SHIFT,
} from '../../src/engine/grid/constants';
import { junctionOfKey, junctionTables, lanes, openLanes, plainLanes, portLayers } from './state';
import { addressOf } from './vectors';

export const ROOT = 4;

/** For each span of pins, below an edge of either direction or a root: a leaf's table, two for one child, four for two. */
function placeOf(shape: i32, ways: i32): usize {
  const low = shape & 31;
  const high = (shape >> PIN_HIGH_SHIFT) & 15;
  const children = shape >> CHILDREN_SHIFT;
  const span = low == NO_PIN ? 0 : 1 + (high * (high + 1)) / 2 + low;
  const group = 3 * span + (ways & ROOT ? 2 : (shape >> DIRECTION_SHIFT) & 1);
  const within = children < 2 ? children + (ways & 1) : 3 + (ways & 3) * openLanes;
  return addressOf(junctionTables, (group * (3 + 4 * openLanes) + within) * openLanes * plainLanes);
}

function writeTable(shape: i32, ways: i32): i32 {
  const children = shape >> CHILDREN_SHIFT;
  const ownPorts = ((shape >> DIRECTION_SHIFT) & 1) * lanes;
  const table = placeOf(shape, ways);
  let at = table;
  for (let first = 0; first < plainLanes; first += 4) {
    for (let choice = 0; choice < (children < 2 ? openLanes : openLanes * openLanes); choice++) {
      let low = shape & 31;
      let high = (shape >> PIN_HIGH_SHIFT) & 15;
      let tag = 0;
      for (let child = 0, rest = choice; child < children; child++, rest /= openLanes) {
        const layer = portLayers[((ways >> child) & 1) * lanes + (rest % openLanes)];
        low = min(low, layer);
        high = max(high, layer);
        tag |= (rest % openLanes) << (4 * child);
      }
      for (let lane = first; lane < first + 4; lane++, at += 4) {
        const own = ways & ROOT ? high : portLayers[ownPorts + lane];
        const vias = max(high, own) - min(low, own);
        store<i32>(at, vias * FIXED_VIA + (vias << TAG_VIAS_SHIFT) + tag);
      }
    }
  }
  junctionOfKey[8 * shape + ways] = <i32>table + max(0, children - 1);
  return junctionOfKey[8 * shape + ways];
}

/** `ways` has a bit for the direction of each child, the first lowest, and ROOT for a root. */
export function junctionOf(shape: i32, ways: i32): i32 {
  const known = junctionOfKey[8 * shape + ways];
  return known != 0 ? known : writeTable(shape, ways);
}
