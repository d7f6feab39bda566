// A lower bound on a tree's cost at given prices. Weighted delay is the sum, over edges, of capacitance C times the
// weighted resistance U upstream of it. With C₀ and U₀ the least that they can be, C·U ≥ C₀·U + (C − C₀)·U₀.
// On the right, loads do not depend on layers and the rest is an edge cost, so the tree DP finds its minimum exactly.

import { capacitance } from './edge-costs';
import {
  BARRED,
  branchKiloOhms,
  capacities,
  costs,
  driverPorts,
  edgeCosts,
  firstNodes,
  lanes,
  leastWidths,
  loadWeights,
  nextSiblings,
  nodeMicrons,
  nodeSlots,
  nodeWeights,
  plainLanes,
  portCount,
  portKiloOhms,
  widthRows,
  wireFf,
} from './state';
import { firstChild, firstPort, plainLane } from './trees';
import { barredWhere, isBarred, partsAt, plusProduct, setVector, splat, vectorAt } from './vectors';

/** Per lane, `costs` gets the least U at the start of each child's edge, from that at the end of the node's own. */
function reachChildren(node: i32, root: i32, port: i32, count: i32): void {
  for (let child = firstChild(node); child > 0; child = nextSiblings[child]) {
    for (let lane = 0; lane < lanes; lane += 4) {
      let least = splat(BARRED);
      for (let entry = 0; entry < count; entry++) {
        const stack = vectorAt(branchKiloOhms, (port + entry) * portCount + firstPort(child) + lane);
        least = f32x4.pmin(
          least,
          plusProduct(splat(costs[(node - root) * lanes + entry]), stack, splat(nodeWeights[child])),
        );
      }
      setVector(costs, (child - root) * lanes + lane, least);
    }
  }
}

/** Of four lanes of a wire that has its edge to itself; BARRED where it cannot lie. */
export function loneCapacitance(node: i32, lane: i32, edgeCost: v128, widthRow: i32): v128 {
  const parts = vectorAt(leastWidths, widthRow + firstPort(node) + lane);
  const alone = f32x4.sub(partsAt(capacities, nodeSlots[node] + plainLane(lane)), parts);
  let isShut = isBarred(edgeCost);
  // A widened wire that does not fit even alone would add overflow.
  if (lane >= plainLanes) isShut = v128.or(isShut, f32x4.lt(alone, splat(0)));
  return barredWhere(isShut, capacitance(node, lane, alone));
}

function relaxEdge(node: i32, row: i32, widthRow: i32): void {
  for (let lane = 0; lane < lanes; lane += 4)
    setVector(wireFf, row + lane, loneCapacitance(node, lane, vectorAt(edgeCosts, row + lane), widthRow));
  let least = BARRED;
  for (let lane = 0; lane < lanes; lane++) least = min(least, wireFf[row + lane]);
  const halfLength = splat(0.5 * nodeWeights[node] * nodeMicrons[node]);
  for (let at = row; at < row + lanes; at += 4) {
    const ff = vectorAt(wireFf, at);
    const half = f32x4.mul(halfLength, vectorAt(portKiloOhms, firstPort(node) + at - row));
    const middle = f32x4.add(vectorAt(costs, at), half);
    setVector(
      edgeCosts,
      at,
      barredWhere(isBarred(ff), plusProduct(vectorAt(edgeCosts, at), middle, f32x4.sub(ff, splat(least)))),
    );
    setVector(costs, at, barredWhere(isBarred(ff), f32x4.add(middle, half)));
    setVector(wireFf, at, splat(least));
  }
}

/** Turns `edgeCosts`, which hold the prices, and `wireFf` into those of the right side. */
export function relaxLoads(tree: i32): void {
  const root = firstNodes[tree];
  costs[0] = loadWeights[tree];
  reachChildren(root, root, driverPorts[tree], 1);
  for (let node = root + 1; node < firstNodes[tree + 1]; node++) {
    relaxEdge(node, (node - root) * lanes, widthRows[tree]);
    reachChildren(node, root, firstPort(node), lanes);
  }
}
