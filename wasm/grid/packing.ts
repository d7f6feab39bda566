// From the host's trees to those of trees.ts, and from lanes back to the host's layers.

import {
  CHILDREN_SHIFT,
  DIRECTION_SHIFT,
  NO_LANE,
  NO_PIN,
  NO_TABLE,
  Parameter,
  PIN_HIGH_SHIFT,
  SECOND_CHILD_SHIFT,
  STAGED_NODES,
} from '../../src/engine/grid/constants';
import { junctionOf, ROOT } from './junctions';
import {
  driverPorts,
  firstGiven,
  firstNodes,
  firstNotes,
  firstTileSlot,
  givenLayers,
  hasParents,
  hasTileRows,
  IS_WHOLE,
  isOn,
  junctions,
  nextLanes,
  nextSiblings,
  nodeLanes,
  nodeSlots,
  parents,
  plainLanes,
  rowOfEdge,
  shapes,
  stagedEdges,
  stagedParents,
  stagedPinHighs,
  stagedPinLows,
  stagedTiles,
  tileLanes,
  tileSlots,
} from './state';
import { layerOf, pinPort } from './trees';

/** In `firstNotes`, a node's children but the first so far: their number, and above these bits the earliest of them. */
const COUNT_BITS = 3;

/** Last node first, so that a node's children are known when it comes. The tree is left unplaced. */
export function packTree(tree: i32): void {
  const root = firstNodes[tree];
  const given = firstGiven[tree];
  const staged = given & (STAGED_NODES - 1);
  const laters = firstNotes;
  // Of the node after this one.
  let lastParent = -1;
  let lastWay = 0;
  for (let place = firstNodes[tree + 1] - root - 1; place >= 0; place--) {
    const node = root + place;
    const later = laters[place];
    const children = lastParent == place ? 1 + (later & ((1 << COUNT_BITS) - 1)) : 0;
    let shape = min(<i32>stagedPinLows[staged + place], NO_PIN) | (children << CHILDREN_SHIFT);
    shape |= (<i32>stagedPinHighs[staged + place]) << PIN_HIGH_SHIFT;
    let ways = children > 0 ? lastWay : 0;
    let second = 0;
    if (later != 0) {
      second = (later >> COUNT_BITS) - place;
      ways |= (stagedEdges[staged + place + second] & 1) << 1;
      nextSiblings[node + 1] = node + second;
      laters[place] = 0;
    }
    if (place > 0) {
      const edge = stagedEdges[staged + place];
      lastParent = stagedParents[staged + place] - given;
      lastWay = edge & 1;
      shape |= lastWay << DIRECTION_SHIFT;
      nodeSlots[node] = rowOfEdge[edge] * plainLanes;
      if (lastParent != place - 1) {
        const others = laters[lastParent];
        if (others != 0) nextSiblings[node] = root + (others >> COUNT_BITS);
        laters[lastParent] = (place << COUNT_BITS) + (others & ((1 << COUNT_BITS) - 1)) + 1;
      }
    } else {
      ways |= ROOT;
      driverPorts[tree] = <u8>pinPort(min(stagedPinLows[staged], stagedPinHighs[staged]));
    }
    shapes[node] = <u16>shape;
    nodeLanes[node] = <u8>(place > 0 ? NO_LANE : 0);
    const hasTable = children <= 2 && second >> (32 - SECOND_CHILD_SHIFT) == 0;
    junctions[node] = hasTable ? inline.always(junctionOf(shape, ways)) | (second << SECOND_CHILD_SHIFT) : NO_TABLE;
    if (IS_WHOLE && hasParents) parents[node] = place > 0 ? root + lastParent : -1;
    if (IS_WHOLE && hasTileRows) tileSlots[node] = firstTileSlot[0] + stagedTiles[staged + place] * tileLanes;
  }
}

/** The host's NO_LAYER is NO_LANE. */
export function unpackLayers(tree: i32): void {
  const lanesOf = isOn(Parameter.unpacksNext) ? nextLanes : nodeLanes;
  const root = firstNodes[tree];
  const shift = firstGiven[tree] - root;
  for (let node = root, end = firstNodes[tree + 1]; node < end; node++) {
    const lane = <i32>lanesOf[node];
    givenLayers[node + shift] = <u8>(node == root || lane == NO_LANE ? NO_LANE : layerOf(node, lane));
  }
}
