// A lower bound on a tree's cost where loads differ much between lanes. With U the weighted resistance upstream of a
// subtree, its least cost is the least of cost + U · load over its choices, and so is concave in U. Its chords between a
// few values of U therefore lie below it. These values lie round the U that the wire has now, where it matters most.
//
// Where several wires or pins meet, any layer may have a pillar, and children do not slow each other in the stack.

import { CHORDS } from '../../src/engine/grid/constants';
import { loneCapacitance } from './delay-bound';
import { kiloOhmsBetween } from './delay-dp';
import {
  BARRED,
  branchKiloOhms,
  chords,
  driverPorts,
  edgeCosts,
  firstNodes,
  firstTaps,
  lanes,
  loads,
  loadWeights,
  nextSiblings,
  nodeLanes,
  nodeMicrons,
  nodeUpstreams,
  nodeWeights,
  portKiloOhms,
  spare,
  stackKiloOhms,
  tapFf,
  tapPorts,
  tapWeights,
  widthRows,
  wireFf,
} from './state';
import { childCount, firstChild, firstPort } from './trees';
import { plusProduct, setVector, splat, vectorAt } from './vectors';

/** Where `spare` has the values of U, and the costs at them. */
const UPSTREAMS = 0;
const COSTS = 4 * CHORDS;

/** The least of a lane's lines, each a cost and a load, at four values of U. */
function leastAt(lines: i32, upstream: v128): v128 {
  let least = splat(BARRED);
  for (let at = lines; at < lines + 2 * CHORDS; at += 2)
    least = f32x4.pmin(least, plusProduct(splat(chords[at]), upstream, splat(chords[at + 1])));
  return least;
}

/** The cost of all beyond a stack that is entered by this port, at four values of U. */
function beyond(node: i32, root: i32, entry: i32, upstream: v128): v128 {
  const table = childCount(node) + firstTaps[node + 1] - firstTaps[node] > 1 ? branchKiloOhms : stackKiloOhms;
  let sum = splat(0);
  for (let tap = firstTaps[node]; tap < firstTaps[node + 1]; tap++) {
    const own = tapWeights[tap] * kiloOhmsBetween(table, entry, tapPorts[tap]);
    sum = plusProduct(sum, f32x4.add(upstream, splat(own)), splat(tapFf[tap]));
  }
  for (let child = firstChild(node); child > 0; child = nextSiblings[child]) {
    let least = splat(BARRED);
    for (let lane = 0; lane < lanes; lane++) {
      const lines = 2 * CHORDS * ((child - root) * lanes + lane);
      if (chords[lines] >= BARRED) continue;
      const port = firstPort(child) + lane;
      const toChild = kiloOhmsBetween(table, entry, port);
      let perLoad = nodeWeights[child] * toChild;
      let fromTaps: f32 = 0;
      for (let tap = firstTaps[node]; tap < firstTaps[node + 1]; tap++) {
        const other = <i32>tapPorts[tap];
        const shared: f32 =
          0.5 * (toChild + kiloOhmsBetween(table, entry, other) - kiloOhmsBetween(table, port, other));
        perLoad += tapWeights[tap] * shared;
        fromTaps += nodeWeights[child] * shared * tapFf[tap];
      }
      least = f32x4.pmin(least, f32x4.add(leastAt(lines, f32x4.add(upstream, splat(perLoad))), splat(fromTaps)));
    }
    sum = f32x4.add(sum, least);
  }
  return sum;
}

/** Writes the lines of a node's wire on a lane, in the U at its start. No choice beyond it has less than `leastLoad`. */
function drawChords(node: i32, root: i32, lane: i32, leastLoad: f32): void {
  const row = (node - root) * lanes + lane;
  const port = firstPort(node) + lane;
  for (let at: usize = 0; at < <usize>COSTS; at += 16)
    v128.store(spare + at, beyond(node, root, port, v128.load(spare + at, UPSTREAMS)), COSTS);
  const resistance = nodeWeights[node] * nodeMicrons[node] * portKiloOhms[port];
  for (let chord = 0; chord < CHORDS; chord++) {
    const at = spare + 4 * chord;
    const upstream = load<f32>(at, UPSTREAMS);
    const cost = load<f32>(at, COSTS);
    const slope =
      chord + 1 < CHORDS ? (load<f32>(at + 4, COSTS) - cost) / (load<f32>(at + 4, UPSTREAMS) - upstream) : 0;
    const ff = max(slope, leastLoad);
    chords[2 * (CHORDS * row + chord)] =
      cost + edgeCosts[row] + (resistance - upstream) * ff + 0.5 * resistance * wireFf[row];
    chords[2 * (CHORDS * row + chord) + 1] = ff + wireFf[row];
  }
}

/** Given `edgeCosts`, which hold the prices. */
export function leastWithWidening(tree: i32): f32 {
  const root = firstNodes[tree];
  for (let node = firstNodes[tree + 1] - 1; node > root; node--) {
    const row = (node - root) * lanes;
    const own = nodeWeights[node] * nodeMicrons[node] * portKiloOhms[firstPort(node) + nodeLanes[node]];
    const present = splat(max<f32>(1e-9, loadWeights[tree] + nodeUpstreams[node] + own));
    v128.store(spare, f32x4.mul(present, f32x4(0, 0.4, 0.7, 1)), UPSTREAMS);
    v128.store(spare + 16, f32x4.mul(present, f32x4(1.4, 2, 4, 12)), UPSTREAMS);
    let leastLoad: f32 = 0;
    for (let tap = firstTaps[node]; tap < firstTaps[node + 1]; tap++) leastLoad += tapFf[tap];
    for (let child = firstChild(node); child > 0; child = nextSiblings[child])
      leastLoad += loads[(child - root) * lanes];
    for (let lane = 0; lane < lanes; lane += 4)
      setVector(wireFf, row + lane, loneCapacitance(node, lane, vectorAt(edgeCosts, row + lane), widthRows[tree]));
    let leastOwn = BARRED;
    for (let lane = 0; lane < lanes; lane++) {
      leastOwn = min(leastOwn, wireFf[row + lane]);
      if (wireFf[row + lane] < BARRED) drawChords(node, root, lane, leastLoad);
      else chords[2 * CHORDS * (row + lane)] = BARRED;
    }
    loads[row] = leastLoad + leastOwn;
  }
  return f32x4.extract_lane(beyond(root, root, driverPorts[tree], splat(loadWeights[tree])), 0);
}
