// One net's turn: its layers, then each of its branches, and its layers again.

import { Parameter } from '../../src/engine/reroute/constants';
import { addressOf } from '../grid/vectors';
import { reconnect } from './branches';
import { cellOf, isPlain, linkFrom, nodeOf, wayOf, waysOf, without } from './cells';
import { time } from './delay';
import { chooseLayers } from './layers';
import { addDemand, lacksRoom } from './resources';
import { resetCosts } from './stacks';
import {
  branches,
  drivers,
  firstWires,
  isOn,
  isRerouted,
  isTimed,
  parameters,
  sizes,
  skips,
  storedWires,
  streaks,
  widthRows,
  wires,
} from './state';
import { hangFrom, keep, putDown, size, takeUp } from './tree';

export function lay(tree: i32): void {
  takeUp(tree);
  addDemand(wires, size, widthRows[tree], 1);
  keep(tree);
  putDown();
}

/** Returns whether any branch has moved; the tree is then listed anew. */
function moveBranches(tree: i32, isWeighted: bool, onlyOnOverflow: bool): bool {
  const root = wires[0];
  let count = 0;
  for (let node = 1; node < size; node++) {
    branches[count] = wires[node];
    count += <i32>!isPlain(cellOf(wires[node]));
  }
  let hasMoved = false;
  for (let i = 0; i < count; i++) {
    const cell = cellOf(branches[i]);
    const way = wayOf(branches[i]);
    // An earlier move may have taken this end away, or turned it round.
    if (isPlain(cell) || without(waysOf(cell), way) == waysOf(cell)) continue;
    if (isWeighted && wires[nodeOf(cell)] != linkFrom(cell, way)) continue;
    if (!reconnect(tree, linkFrom(cell, way), isWeighted, onlyOnOverflow)) continue;
    hasMoved = true;
    if (!isWeighted) continue;
    hangFrom(root);
    time(tree);
  }
  if (hasMoved) hangFrom(root);
  return hasMoved;
}

/** Most nets stay where they are. The longer one has, the more turns it skips, but for its branches on overflow. */
export function takeTurn(tree: i32): void {
  const isDue = skips[tree] == 0 && !isOn(Parameter.drains);
  if (skips[tree] > 0 && !isOn(Parameter.drains)) skips[tree]--;
  if (sizes[tree] < 2) return;
  if (!isDue && !lacksRoom(addressOf(storedWires, firstWires[tree] + 1), sizes[tree] - 1, 0)) return;
  takeUp(tree);
  const root = wires[0];
  const lifted = addDemand(wires, size, widthRows[tree], -1);
  if (isTimed) hangFrom(drivers[tree]);
  const isWeighted = isTimed && time(tree);
  const isRelayered = chooseLayers(isWeighted);
  if (isWeighted && isRelayered) time(tree);
  const hasMoved = moveBranches(tree, isWeighted, !isDue);
  if (hasMoved) chooseLayers(isWeighted);
  if (isWeighted) resetCosts();
  if (isTimed) hangFrom(root);

  // Costs make overflow dear, but only this rules it out, also for wide wires and for tiles.
  if (addDemand(wires, size, widthRows[tree], 1) + lifted > 0) {
    addDemand(wires, size, widthRows[tree], -1);
    putDown();
    lay(tree);
    return;
  }
  if (hasMoved) isRerouted[tree] = 1;
  if (hasMoved || isRelayered) {
    keep(tree);
    skips[tree] = streaks[tree] = 0;
  } else if (isDue) skips[tree] = streaks[tree] = <u8>min(<i32>parameters[Parameter.mostSkips], 2 * streaks[tree] + 1);
  putDown();
}
