// The subproblem for delay: the lanes with the least weighted Elmore delay plus edge and stack costs. Without weights
// it serves the fewest vias under via demand.
//
// A subtree hands up one cost and one load per lane. Its load also slows all that lies upstream, so candidates are
// ranked by cost + upstream · load, where upstream is the weighted resistance from the driver as the tree last lay.
// So a pass never makes a tree worse, and it is exact where the load does not depend on the layers.

import { Parameter } from '../../src/engine/grid/constants';
import { enterTile } from './stack-costs';
import {
  BARRED,
  branchKiloOhms,
  costs,
  crowdingCosts,
  cutsAbove,
  cutsBelow,
  driverPorts,
  edgeCosts,
  endCosts,
  firstNodes,
  firstTaps,
  heights,
  isOn,
  isTimed,
  lanes,
  layerCount,
  loads,
  loadWeights,
  nextLanes,
  nextSiblings,
  nodeMicrons,
  nodeUpstreams,
  nodeWeights,
  picks,
  plainLanes,
  portCount,
  portKiloOhms,
  portLayers,
  spare,
  stackedCosts,
  stackKiloOhms,
  tapFf,
  tapPorts,
  tapWeights,
  widenedTracks,
  widthRows,
  wireFf,
} from './state';
import { childCount, firstPort, hasPin, isPlain, isWidened, pinHigh, pinLow, pinPort } from './trees';
import { isBarred, plusProduct, setVector, splat, vectorAt } from './vectors';

/** What joins a stack, in `spare`: its children, then its taps. */
class Member {
  port: i32;
  weight: f32;
  ff: f32;
  /** Of a child: its first port, its row in the tables, and its lane. */
  firstPort: i32;
  row: i32;
  lane: i32;
}

/** The best for four lanes of the node at hand. */
let bestCost: v128 = i32x4.splat(0);
let bestLoad: v128 = i32x4.splat(0);
let bestPick: v128 = i32x4.splat(0);

function member(index: i32): Member {
  return changetype<Member>(spare + <usize>index * 32);
}

export function kiloOhmsBetween(table: StaticArray<f32>, port: i32, other: i32): f32 {
  return table[port * portCount + other];
}

/** Lists the members of a node's stack, and returns their number. */
function listMembers(node: i32, root: i32): i32 {
  let count = 0;
  for (let child = node + 1; count < childCount(node); child = nextSiblings[child], count++) {
    member(count).firstPort = firstPort(child);
    member(count).row = (child - root) * lanes;
    member(count).weight = nodeWeights[child];
  }
  for (let tap = firstTaps[node]; tap < firstTaps[node + 1]; tap++, count++) {
    member(count).port = tapPorts[tap];
    member(count).weight = tapWeights[tap];
    member(count).ff = tapFf[tap];
  }
  return count;
}

/** A stack with one child and no pin, entered from the four ports from `ports` on. It leaves out what pillars take of a tile. */
function joinOnlyChild(child: i32, row: i32, ports: i32, upstream: v128, hasTile: bool): void {
  const height = vectorAt(heights, ports);
  const weight = nodeWeights[child];
  const first = firstPort(child);
  let least = splat(Infinity);
  let cost = splat(BARRED);
  let load = i32x4.splat(0);
  let pick = load;
  for (let lane = 0; lane < lanes; lane++) {
    const below = costs[row + lane];
    if (below >= BARRED) continue;
    const port = first + lane;
    const ff = loads[row + lane];
    let sum = f32x4.add(splat(below), f32x4.abs(f32x4.sub(height, splat(heights[port]))));
    if (hasTile) {
      const isAbove = i32x4.gt_s(i32x4.splat(portLayers[port]), vectorAt(portLayers, ports));
      const crowding = v128.bitselect(splat(crowdingCosts[port]), vectorAt(crowdingCosts, ports), isAbove);
      sum = f32x4.add(f32x4.add(sum, crowding), f32x4.add(splat(endCosts[port]), vectorAt(endCosts, ports)));
    }
    sum = plusProduct(sum, vectorAt(stackKiloOhms, port * portCount + ports), splat(weight * ff));
    const score = plusProduct(sum, upstream, splat(ff));
    const better = f32x4.lt(score, least);
    least = f32x4.pmin(least, score);
    cost = v128.bitselect(sum, cost, better);
    load = v128.bitselect(splat(ff), load, better);
    pick = v128.bitselect(i32x4.splat(lane), pick, better);
  }
  bestCost = cost;
  bestLoad = load;
  bestPick = pick;
}

/** Moves a child to its first open lane from `lane` on. False if there is none. */
function seat(child: Member, lane: i32): bool {
  while (lane < lanes && costs[child.row + lane] >= BARRED) lane++;
  if (lane == lanes) return false;
  child.lane = lane;
  child.port = child.firstPort + lane;
  child.ff = loads[child.row + lane];
  return true;
}

function costsAt(table: StaticArray<f32>, port: i32, isOwn: bool): v128 {
  return isOwn ? vectorAt(table, port) : splat(table[port]);
}

/** What a child's wire, or the four that the stack is entered by, cost in the tile. The vectors are masks. */
function wireInTile(port: i32, isOwn: bool, isShared: v128, viaBelow: v128, viaAbove: v128, onWidened: v128): v128 {
  const cost = f32x4.add(
    costsAt(endCosts, port, isOwn),
    v128.and(v128.or(isShared, viaBelow), costsAt(crowdingCosts, port, isOwn)),
  );
  if (lanes == plainLanes) return cost;
  const cuts = f32x4.add(
    v128.and(viaBelow, costsAt(cutsBelow, port, isOwn)),
    v128.and(viaAbove, costsAt(cutsAbove, port, isOwn)),
  );
  return f32x4.add(f32x4.add(cost, cuts), v128.and(onWidened, costsAt(stackedCosts, port, isOwn)));
}

function maskOf(bits: i32, layer: i32): v128 {
  return i32x4.splat(-((bits >> layer) & 1));
}

/** What the wires of a stack cost in its tile, as its children are seated. */
function wiresInTile(node: i32, ports: i32): v128 {
  const own = vectorAt(portLayers, ports);
  let low = i32x4.min_s(own, i32x4.splat(pinLow(node)));
  let high = i32x4.max_s(own, i32x4.splat(pinHigh(node)));
  let overWidened = 0;
  for (let i = 0; i < childCount(node); i++) {
    const layer = portLayers[member(i).port];
    low = i32x4.min_s(low, i32x4.splat(layer));
    high = i32x4.max_s(high, i32x4.splat(layer));
    if (member(i).lane >= plainLanes) overWidened |= 2 << layer;
  }
  const widenedOwn = isWidened(ports) ? own : i32x4.splat(-2);
  let isShared = i32x4.splat(0);
  let isOnWidened = isShared;
  let sum = splat(0);
  for (let i = 0, seen = 0; i < childCount(node); i++) {
    const port = member(i).port;
    const layer = portLayers[port];
    const layers = i32x4.splat(layer);
    const onWidened = v128.or(maskOf(overWidened, layer), i32x4.eq(widenedOwn, i32x4.splat(layer - 1)));
    const cost = inline.always(
      wireInTile(port, false, maskOf(seen, layer), i32x4.gt_s(layers, low), i32x4.lt_s(layers, high), onWidened),
    );
    sum = f32x4.add(sum, cost);
    isShared = v128.or(isShared, i32x4.eq(own, layers));
    if (member(i).lane >= plainLanes) isOnWidened = v128.or(isOnWidened, i32x4.eq(own, i32x4.splat(layer + 1)));
    seen |= 1 << layer;
  }
  if (ports >= pinPort(0)) return sum;
  return f32x4.add(
    sum,
    inline.always(wireInTile(ports, true, isShared, i32x4.gt_s(own, low), i32x4.lt_s(own, high), isOnWidened)),
  );
}

/**
 * The weighted delay in a stack with pillars, via by via. A widened wire's pillar also serves all that passes its
 * layer, so the resistance between two members depends on the others.
 */
function delayInPillars(node: i32, count: i32, ports: i32, landings: i32, ff: f32): v128 {
  const own = vectorAt(portLayers, ports);
  const landing = isWidened(ports) ? own : i32x4.splat(-1);
  let sum = splat(0);
  let lowerCuts = sum;
  let weightBelow: f32 = 0;
  let ffBelow: f32 = 0;
  for (let layer = 0; layer < layerCount; layer++) {
    const lands = v128.or(maskOf(landings, layer), i32x4.eq(landing, i32x4.splat(layer)));
    const cuts = v128.bitselect(splat(<f32>widenedTracks[layer]), splat(1), lands);
    if (layer > 0) {
      const beyond = v128.bitselect(
        splat((nodeWeights[node] - weightBelow) * (ff - ffBelow)),
        splat(weightBelow * ffBelow),
        i32x4.lt_s(own, i32x4.splat(layer)),
      );
      const via = splat(kiloOhmsBetween(stackKiloOhms, pinPort(layer - 1), pinPort(layer)));
      sum = plusProduct(sum, beyond, f32x4.div(via, f32x4.mul(cuts, lowerCuts)));
    }
    lowerCuts = cuts;
    for (let i = 0; i < count; i++) {
      if (portLayers[member(i).port] != layer) continue;
      weightBelow += member(i).weight;
      ffBelow += member(i).ff;
    }
  }
  return sum;
}

/**
 * Any stack, by trying every choice of its children's lanes. Members i and j share the resistance
 * (R(entry, i) + R(entry, j) − R(i, j)) / 2, through which the load of each slows the other.
 */
function joinMembers(node: i32, count: i32, ports: i32, upstream: v128, hasTile: bool): void {
  const children = childCount(node);
  const mayShare = isTimed && count > 1 && isOn(Parameter.hasPillars);
  const height = vectorAt(heights, ports);
  const bottom = hasPin(node) ? f32x4.pmin(height, splat(heights[pinPort(pinLow(node))])) : height;
  const top = f32x4.pmax(height, splat(heights[pinPort(pinHigh(node))]));
  const weight = nodeWeights[node];
  let least = splat(Infinity);
  for (let i = 0; i < children; i++) inline.always(seat(member(i), 0));
  let moved = 0;
  do {
    let cost: f32 = 0;
    let ff: f32 = 0;
    let pick = 0;
    let landings = 0;
    let low = bottom;
    let high = top;
    for (let i = 0; i < children; i++) {
      cost += costs[member(i).row + member(i).lane];
      pick |= member(i).lane << (8 * i);
      if (member(i).lane >= plainLanes) landings |= 1 << portLayers[member(i).port];
      low = f32x4.pmin(low, splat(heights[member(i).port]));
      high = f32x4.pmax(high, splat(heights[member(i).port]));
    }
    let sum = f32x4.sub(high, low);
    if (hasTile) sum = f32x4.add(sum, wiresInTile(node, ports));
    for (let i = 0; i < count; i++) ff += member(i).ff;
    const sharesPillars = mayShare && (landings != 0 || isWidened(ports));
    if (sharesPillars) sum = f32x4.add(sum, delayInPillars(node, count, ports, landings, ff));
    for (let i = 0; isTimed && !sharesPillars && i < count; i++) {
      const own = member(i);
      for (let j = 0; j < i; j++) {
        const mutual = own.weight * member(j).ff + own.ff * member(j).weight;
        cost -= 0.5 * mutual * kiloOhmsBetween(stackKiloOhms, own.port, member(j).port);
      }
      sum = plusProduct(
        sum,
        vectorAt(stackKiloOhms, own.port * portCount + ports),
        splat(0.5 * (own.weight * ff + own.ff * weight)),
      );
    }
    sum = f32x4.add(sum, splat(cost));
    const score = plusProduct(sum, upstream, splat(ff));
    const better = f32x4.lt(score, least);
    least = f32x4.pmin(least, score);
    bestCost = v128.bitselect(sum, bestCost, better);
    bestLoad = v128.bitselect(splat(ff), bestLoad, better);
    bestPick = v128.bitselect(i32x4.splat(pick), bestPick, better);
    for (moved = 0; moved < children; moved++) {
      const next = member(moved).lane + 1;
      if (inline.always(seat(member(moved), next))) break;
      seat(member(moved), 0);
    }
  } while (moved < children);
}

/** Fills a node's rows of `costs`, `loads` and `picks`, once its children's are. A root has one entry, the tree's. */
export function solveNode(tree: i32, node: i32, hasTile: bool): void {
  const root = firstNodes[tree];
  const row = (node - root) * lanes;
  const count = isPlain(node) && !(hasTile && lanes > plainLanes) ? -1 : listMembers(node, root);
  const weightedMicrons = splat(nodeWeights[node] * nodeMicrons[node]);
  const above = splat(loadWeights[tree] + nodeUpstreams[node]);
  for (let lane = 0; lane < (node == root ? 4 : lanes); lane += 4) {
    const ports = node == root ? <i32>driverPorts[tree] : firstPort(node) + lane;
    const edgeCost = vectorAt(edgeCosts, row + lane);
    if (i32x4.all_true(isBarred(edgeCost))) {
      setVector(costs, row + lane, edgeCost);
      continue;
    }
    const resistance = f32x4.mul(weightedMicrons, vectorAt(portKiloOhms, ports));
    const upstream = f32x4.add(above, resistance);
    if (count >= 0) joinMembers(node, count, ports, upstream, hasTile);
    else inline.always(joinOnlyChild(node + 1, row + lanes, ports, upstream, hasTile));
    const own = vectorAt(wireFf, row + lane);
    setVector(
      costs,
      row + lane,
      plusProduct(f32x4.add(bestCost, edgeCost), resistance, plusProduct(bestLoad, own, splat(0.5))),
    );
    setVector(loads, row + lane, f32x4.add(bestLoad, own));
    setVector(picks, row + lane, bestPick);
  }
}

/** Given `edgeCosts` and `wireFf`, fills the tables. Returns the least cost. */
export function fillTables(tree: i32, hasTiles: bool): f32 {
  for (let node = firstNodes[tree + 1] - 1; node >= firstNodes[tree]; node--) {
    if (hasTiles) enterTile(node, widthRows[tree]);
    inline.always(solveNode(tree, node, hasTiles));
  }
  return costs[0] + loadWeights[tree] * loads[0];
}

/** Root first, writes the lanes that `picks` lead to to `nextLanes`. */
export function tracePicks(tree: i32): void {
  const root = firstNodes[tree];
  for (let node = root, end = firstNodes[tree + 1]; node < end; node++) {
    let pick = picks[(node - root) * lanes + nextLanes[node]];
    for (let i = 0, child = node + 1; i < childCount(node); i++, child = nextSiblings[child], pick >>= 8)
      nextLanes[child] = <u8>pick;
  }
}

/** Notes the weighted resistance that lies upstream of each wire on `nextLanes`. */
function noteUpstreams(tree: i32): void {
  const root = firstNodes[tree];
  for (let node = root, end = firstNodes[tree + 1]; node < end; node++) {
    const entry = node == root ? <i32>driverPorts[tree] : firstPort(node) + nextLanes[node];
    const weight = nodeWeights[node];
    const upstream = nodeUpstreams[node] + weight * nodeMicrons[node] * portKiloOhms[entry];
    if (isPlain(node)) {
      const port = firstPort(node + 1) + nextLanes[node + 1];
      nodeUpstreams[node + 1] = upstream + weight * kiloOhmsBetween(stackKiloOhms, entry, port);
    } else if (childCount(node) > 0) noteBranch(node, root, entry, upstream);
  }
}

function noteBranch(node: i32, root: i32, entry: i32, upstream: f32): void {
  const count = listMembers(node, root);
  for (let i = 0, child = node + 1; child > 0; i++, child = nextSiblings[child])
    member(i).port = firstPort(child) + nextLanes[child];
  for (let i = 0, child = node + 1; child > 0; i++, child = nextSiblings[child]) {
    let twice = nodeWeights[node] * kiloOhmsBetween(branchKiloOhms, entry, member(i).port);
    for (let j = 0; j < count; j++) {
      const shared = kiloOhmsBetween(branchKiloOhms, entry, member(j).port);
      twice += member(j).weight * (shared - kiloOhmsBetween(branchKiloOhms, member(i).port, member(j).port));
    }
    nodeUpstreams[child] = upstream + max<f32>(0, 0.5 * twice);
  }
}

/** Writes the cheapest lanes to `nextLanes`, and returns their cost. */
export function chooseByDelay(tree: i32): f32 {
  const cost = fillTables(tree, isOn(Parameter.pricesTiles));
  tracePicks(tree);
  if (isTimed) noteUpstreams(tree);
  return cost;
}

/** Bars all but the present lanes in `edgeCosts`, and lets those cost nothing unless they `pay`. */
export function holdLanes(tree: i32, lanesOf: StaticArray<u8>, pay: bool): void {
  for (let node = firstNodes[tree] + 1, row = lanes; node < firstNodes[tree + 1]; node++, row += lanes) {
    const cost = pay ? edgeCosts[row + lanesOf[node]] : 0;
    for (let lane = 0; lane < lanes; lane += 4) setVector(edgeCosts, row + lane, splat(BARRED));
    edgeCosts[row + lanesOf[node]] = cost;
  }
}
