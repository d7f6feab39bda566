// CRLA's quick first assignment of subnets. `marks` is 1 at the pins where subnets were cut apart.

import { Cost } from '../../../src/engine/grid/constants';
import { fillRows } from '../edge-costs';
import { roomWithout, widthOf } from '../resources';
import { BARRED, edgeCosts, lanes, marks, nodeLanes, parents } from '../state';
import { layerOf, pinSpan, spanAt, viasOfSpan } from '../trees';
import { congestionPenalty } from './liu-li';
import { occupy, shiftTree, widthRowAt } from './shifting';

/** The paper's w. */
const WEIGHT: f32 = 10000;

/** The vias of a node's edge on a layer: at its lower end, and to any pin at its upper end. */
export function preassignedVias(node: i32, layer: i32): i32 {
  const below = marks[node] ? pinSpan(node) : spanAt(node, nodeLanes, node);
  return viasOfSpan(below | (1 << layer)) + viasOfSpan(pinSpan(parents[node]) | (1 << layer));
}

function preassign(node: i32): void {
  const widthRow = widthRowAt(node);
  // As a tree of this one edge.
  fillRows(node - 1, node + 1, widthRow, Cost.Rules, 0);
  let least = f32.MAX_VALUE;
  let best = 0;
  for (let lane = 0; lane < lanes; lane++) {
    if (edgeCosts[lanes + lane] >= BARRED) continue;
    const room = roomWithout(node, lane, widthRow);
    const penalty = congestionPenalty(room);
    const vias = <f32>preassignedVias(node, layerOf(node, lane));
    const cost = room < widthOf(node, lane, widthRow) ? WEIGHT * penalty + vias : penalty + WEIGHT * vias;
    if (cost >= least) continue;
    least = cost;
    best = lane;
  }
  occupy(node, best, widthRow);
}

/** An entry of the agenda is a node whose edge to preassign, or ~tree for a tree that is whole by then. */
export function followAgenda(agenda: StaticArray<i32>, from: i32, to: i32): void {
  for (; from < to; from++) {
    if (agenda[from] >= 0) preassign(agenda[from]);
    else shiftTree(~agenda[from]);
  }
}
