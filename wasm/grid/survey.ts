// What the host must know of its trees before they can be packed: where they lie, and on which edges.

import { MAX_PARTS, STAGED_NODES } from '../../src/engine/grid/constants';
import { keyOfBox } from './regions';
import {
  cols,
  edgeDemands,
  edgeOfRow,
  firstGiven,
  firstNodes,
  firstOfNets,
  gridRows,
  netKeys,
  netOfTree,
  netParts,
  rowOfEdge,
  stagedEdges,
  stagedTiles,
  treeCount,
  treeKeys,
  treeOfNet,
  usedEdges,
} from './state';

/** Adds staged nets to the 2D demand. */
export function addDemands(from: i32, to: i32): void {
  const edgeOf = stagedEdges;
  const demandOf = edgeDemands;
  for (let net = from; net < to; net++) {
    const root = firstOfNets[net] & (STAGED_NODES - 1);
    const parts = <i32>netParts[net];
    for (let node = root + 1, end = root + firstOfNets[net + 1] - firstOfNets[net]; node < end; node++)
      demandOf[edgeOf[node]] += parts;
  }
}

/** Writes the key of each staged net's box. */
export function findKeys(from: i32, to: i32): void {
  const tileOf = stagedTiles;
  const width = <u32>cols;
  for (let net = from; net < to; net++) {
    const root = firstOfNets[net] & (STAGED_NODES - 1);
    let left = width - 1;
    let bottom = <u32>gridRows - 1;
    let right: u32 = 0;
    let top: u32 = 0;
    for (let node = root, end = root + firstOfNets[net + 1] - firstOfNets[net]; node < end; node++) {
      const y = <u32>tileOf[node] / width;
      const x = <u32>tileOf[node] - y * width;
      left = min(left, x);
      right = max(right, x);
      bottom = min(bottom, y);
      top = max(top, y);
    }
    netKeys[net] = keyOfBox(cols, gridRows, left, bottom, right, top);
  }
}

/** Gives the next rows to those edges of a line that trees cross. Returns the rows so far. */
export function numberLine(rows: i32, first: i32, stride: i32, length: i32): i32 {
  for (let edge = first; edge < first + stride * length; edge += stride) {
    const isUsed = <i32>(edgeDemands[edge] > 0);
    edgeOfRow[rows] = edge;
    rowOfEdge[edge] = rows * isUsed;
    rows += isUsed;
  }
  return rows;
}

/** Lists the edges that trees cross in `usedEdges`. False if one has more demand than a room can count. */
export function listUsedEdges(): bool {
  let most = 0;
  for (let edge = 0, count = 0; edge < 2 * cols * gridRows; edge++) {
    usedEdges[count] = edge;
    count += <i32>(edgeDemands[edge] > 0);
    most = max(most, edgeDemands[edge]);
  }
  return most <= MAX_PARTS;
}

/** Gives each tree its nodes, once `netOfTree` is set. */
export function placeTrees(): void {
  for (let tree = 0; tree < treeCount; tree++) {
    const net = netOfTree[tree];
    treeOfNet[net] = tree;
    treeKeys[tree] = netKeys[net];
    firstGiven[tree] = firstOfNets[net];
    firstNodes[tree + 1] = firstNodes[tree] + firstOfNets[net + 1] - firstOfNets[net];
  }
}
