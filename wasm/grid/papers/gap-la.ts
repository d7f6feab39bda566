// GAP-LA's tree DP (Zhao et al.). A straight run keeps one layer. At a pin, bend or branch it tries every via span, in
// which each child takes its best layer by itself. Candidates are ranked with a look-ahead term, but stored without.

import { Parameter } from '../../../src/engine/grid/constants';
import { tracePicks } from '../delay-dp';
import { capacitance } from '../edge-costs';
import {
  BARRED,
  capacities,
  costs,
  driverPorts,
  firstNodes,
  firstTaps,
  lanes,
  layerCount,
  loads,
  loadWeights,
  nextSiblings,
  nodeMicrons,
  nodeSlots,
  nodeUpstreams,
  nodeWeights,
  parameters,
  partsPerTrack,
  picks,
  portCount,
  portKiloOhms,
  portLayers,
  prices,
  rooms,
  spare,
  stackKiloOhms,
  tapFf,
  tapPorts,
  tapWeights,
  widthRows,
  widths,
} from '../state';
import { childCount, firstPort, isPlain, layerOf, pinHigh, pinLow } from '../trees';
import {
  barredWhere,
  isBarred,
  laneNumbers,
  partsAt,
  plusProduct,
  setVector,
  splat,
  vectorAt,
  within,
} from '../vectors';

/** The best so far for four entry layers. In `spare` lies one for each child, and then the node's. */
class Choice {
  score: v128;
  cost: v128;
  ff: v128;
  pick: v128;
}

const NODE_CHOICE = 4;
/** Keeps the cost of a hopelessly full edge finite. */
const MAX_EXPONENT: f32 = 30;

function choice(index: i32): Choice {
  return changetype<Choice>(spare + <usize>index * 64);
}

/** The library's needs tables in memory, which the arena owns. */
export function exp(x: v128): v128 {
  const small = f32x4.mul(within(x, splat(-MAX_EXPONENT), splat(MAX_EXPONENT)), splat(1 / 128.0));
  let power = splat(1);
  for (let term: f32 = 4; term > 0; term--) power = plusProduct(splat(1), power, f32x4.mul(small, splat(1 / term)));
  for (let squarings = 0; squarings < 7; squarings++) power = f32x4.mul(power, power);
  return power;
}

/** What a wire adds to the contest's exponential overflow by taking a slot's room down to `left`, times `weight`. */
function congestionCost(slot: i32, left: v128): v128 {
  const isBlocked = f32x4.eq(partsAt(capacities, slot), splat(0));
  const slope = f32x4.div(v128.bitselect(splat(-1.5), splat(-0.5), isBlocked), splat(<f32>partsPerTrack));
  const before = exp(f32x4.mul(slope, f32x4.sub(partsAt(rooms, slot), left)));
  const added = f32x4.mul(exp(f32x4.mul(slope, left)), f32x4.sub(splat(1), before));
  return barredWhere(isBarred(vectorAt(prices, slot)), f32x4.mul(added, splat(parameters[Parameter.weight])));
}

function forget(best: Choice): void {
  best.score = splat(Infinity);
  best.cost = splat(BARRED);
  best.ff = best.pick = splat(0);
}

function offer(best: Choice, score: v128, cost: v128, ff: v128, pick: v128): void {
  const better = f32x4.lt(score, best.score);
  best.score = f32x4.pmin(best.score, score);
  best.cost = v128.bitselect(cost, best.cost, better);
  best.ff = v128.bitselect(ff, best.ff, better);
  best.pick = v128.bitselect(pick, best.pick, better);
}

/** Lets each child try the layer that the span has just reached. */
function offerLayer(node: i32, root: i32, layer: i32, ports: i32): void {
  for (let i = 0, child = node + 1; i < childCount(node); i++, child = nextSiblings[child]) {
    for (let lane = 0, row = (child - root) * lanes; lane < lanes; lane++) {
      if (layerOf(child, lane) != layer || costs[row + lane] >= BARRED) continue;
      const ff = splat(loads[row + lane]);
      const stack = vectorAt(stackKiloOhms, (firstPort(child) + lane) * portCount + ports);
      const cost = plusProduct(splat(costs[row + lane]), stack, f32x4.mul(ff, splat(nodeWeights[child])));
      const score = plusProduct(cost, ff, splat(nodeUpstreams[child]));
      inline.always(offer(choice(i), score, cost, ff, i32x4.splat(lane << (8 * i))));
    }
  }
}

/** For the four ports from which the node is entered, returns the best span's outcome. */
function sweepSpans(node: i32, root: i32, ports: i32): Choice {
  const entries = vectorAt(portLayers, ports);
  let pinCost = splat(0);
  let pinFf: f32 = 0;
  for (let tap = firstTaps[node]; tap < firstTaps[node + 1]; tap++) {
    const stack = vectorAt(stackKiloOhms, <i32>tapPorts[tap] * portCount + ports);
    pinCost = plusProduct(pinCost, stack, splat(tapWeights[tap] * tapFf[tap]));
    pinFf += tapFf[tap];
  }
  forget(choice(NODE_CHOICE));
  for (let bottom = min(pinLow(node), layerCount - 1); bottom >= 0; bottom--) {
    for (let i = 0; i < childCount(node); i++) forget(choice(i));
    for (let top = bottom; top < layerCount; top++) {
      offerLayer(node, root, top, ports);
      if (top < pinHigh(node)) continue;
      let cost = f32x4.add(pinCost, splat(<f32>(top - bottom) * parameters[Parameter.viaCost]));
      let score = cost;
      let ff = splat(pinFf);
      let pick = i32x4.splat(0);
      for (let i = 0; i < childCount(node); i++) {
        score = f32x4.add(score, choice(i).score);
        cost = f32x4.add(cost, choice(i).cost);
        ff = f32x4.add(ff, choice(i).ff);
        pick = v128.or(pick, choice(i).pick);
      }
      const outside = v128.or(i32x4.lt_s(entries, i32x4.splat(bottom)), i32x4.gt_s(entries, i32x4.splat(top)));
      inline.always(offer(choice(NODE_CHOICE), v128.bitselect(splat(Infinity), score, outside), cost, ff, pick));
    }
  }
  return choice(NODE_CHOICE);
}

/** Writes the lanes of a tree that has none yet to `nextLanes`, and returns their cost. */
export function chooseBySpans(tree: i32): f32 {
  const root = firstNodes[tree];
  for (let node = firstNodes[tree + 1] - 1; node > root; node--) {
    const runsThrough = isPlain(node) && firstPort(node) == firstPort(node + 1);
    for (let lane = 0, at = (node - root) * lanes; lane < lanes; lane += 4, at += 4) {
      const ports = firstPort(node) + lane;
      const best = runsThrough ? choice(NODE_CHOICE) : sweepSpans(node, root, ports);
      const below = runsThrough ? vectorAt(costs, at + lanes) : best.cost;
      const ff = runsThrough ? vectorAt(loads, at + lanes) : best.ff;
      const left = f32x4.sub(partsAt(rooms, nodeSlots[node] + lane), vectorAt(widths, widthRows[tree] + ports));
      const own = capacitance(node, lane, left);
      const resistance = f32x4.mul(splat(nodeWeights[node] * nodeMicrons[node]), vectorAt(portKiloOhms, ports));
      const edgeCost = plusProduct(congestionCost(nodeSlots[node] + lane, left), own, splat(loadWeights[tree]));
      setVector(costs, at, plusProduct(f32x4.add(below, edgeCost), resistance, plusProduct(ff, own, splat(0.5))));
      setVector(loads, at, f32x4.add(ff, own));
      setVector(picks, at, runsThrough ? laneNumbers(lane) : best.pick);
    }
  }
  const best = sweepSpans(root, root, driverPorts[tree]);
  setVector(picks, 0, best.pick);
  setVector(costs, 0, best.cost);
  tracePicks(tree);
  return costs[0];
}
