// The subproblem for vias under via demand, where every wire is one track wide. Its costs are those of stack-costs.ts,
// which then come apart: each wire pays for a second unit of its layer, but for one wire on the stack's lowest layer,
// which pays for the first. So a stack costs
//
//   the sum of `wire` over its wires + `height` of its highest layer − `foot` of its lowest
//
// where a pin's foot is its height. The tree stays on its tiles, and its own units are left out of their demand.

import { MAX_LAYERS, NO_LANE, Parameter } from '../../src/engine/grid/constants';
import { tracePicks } from './delay-dp';
import { slopeOf } from './prices';
import { unitCost } from './stack-costs';
import {
  BARRED,
  costs,
  edgeCosts,
  firstNodes,
  lanes,
  nextSiblings,
  nodeLanes,
  openLanes,
  parameters,
  picks,
  portLayers,
  prices,
  rooms,
  scales,
  spare,
  tileLanes,
  tileSlots,
} from './state';
import { childCount, firstPort, layerOf, pinHigh, pinLow, pinPort } from './trees';
import { addressOf, hoisted, partsAt, setVector, splat, vectorAt } from './vectors';

/** Where the three costs of the tile in hand lie in `spare`, a float per layer. */
const HEIGHT = 64;
const FOOT = HEIGHT + 4 * MAX_LAYERS;
const WIRE = FOOT + 4 * MAX_LAYERS;
/** A 1 for each layer, in four bits each. */
const ONES: u64 = u64.MAX_VALUE / 15;

/** The units that the tree takes of a vertex's tile, in four bits per layer. */
function heldUnits(node: i32, isRoot: bool): u64 {
  let low = pinLow(node);
  let high = pinHigh(node);
  let units: u64 = 0;
  for (let i = isRoot ? 1 : 0, wire = node + i, last = childCount(node); i <= last; i++) {
    const layer = layerOf(wire, nodeLanes[wire]);
    low = min(low, layer);
    high = max(high, layer);
    units += (<u64>1) << (<u64>(4 * layer));
    wire = i == 0 ? node + 1 : i < last ? nextSiblings[wire] : 0;
  }
  return units + (((ONES & (((<u64>1) << (<u64>(4 * (high - low)))) - 1)) << (<u64>(4 * low))) << 4);
}

/** The cost at `offset` of the layers of four ports. */
function gather(tile: usize, ports: usize, offset: usize): v128 {
  const first = v128.load32_splat(tile + offset + (load<usize>(ports) << 2));
  const second = v128.load32_lane(tile + offset + (load<usize>(ports, 4) << 2), first, 1);
  const third = v128.load32_lane(tile + offset + (load<usize>(ports, 8) << 2), second, 2);
  return v128.load32_lane(tile + offset + (load<usize>(ports, 12) << 2), third, 3);
}

/** Moves the later children to their next choice of lanes, a byte each from the second. 0 follows the last. */
function nextChoice(choice: i32, children: i32): i32 {
  for (let shift = 8; shift < 8 * children; shift += 8) {
    if (((choice >> shift) & 255) + 1 < openLanes) return choice + (1 << shift);
    choice &= ~(255 << shift);
  }
  return 0;
}

/** Fills four lanes of a node's rows of `costs` and `picks`. A root enters its stack by its highest pin. */
function join(tile: usize, node: i32, root: i32, lane: i32): void {
  const row = (node - root) * lanes;
  const ports = addressOf(portLayers, node == root ? pinPort(pinHigh(node)) : firstPort(node) + lane);
  const ownLayers = v128.load(ports);
  const ownHeights = inline.always(gather(tile, ports, HEIGHT));
  const ownTops = f32x4.pmax(ownHeights, v128.load32_splat(tile + 4 * pinHigh(node), HEIGHT));
  const ownFeet = inline.always(gather(tile, ports, FOOT));
  const children = childCount(node);
  const childPorts = addressOf(portLayers, firstPort(node + 1));
  let best = splat(BARRED);
  let bestPick = i32x4.splat(0);
  let choice = 0;
  do {
    // The pins and the later children first, which most nodes lack.
    let low = pinLow(node);
    let foot = load<f32>(tile + 4 * low, HEIGHT);
    let tops = ownTops;
    let sum: f32 = 0;
    for (let i = 1, child = node + 1; i < children; i++) {
      child = nextSiblings[child];
      const own = (choice >> (8 * i)) & 255;
      const layer = layerOf(child, own);
      sum += costs[(child - root) * lanes + own] + load<f32>(tile + 4 * layer, WIRE);
      tops = f32x4.pmax(tops, v128.load32_splat(tile + 4 * layer, HEIGHT));
      if (layer <= low) foot = load<f32>(tile + 4 * layer, FOOT);
      low = min(low, layer);
    }
    // A wire takes the foot of the stack from a pin on its layer.
    const isOwnLowest = i32x4.lt_s(ownLayers, i32x4.splat(low + <i32>(node != root)));
    const feet = f32x4.sub(v128.bitselect(ownFeet, splat(foot), isOwnLowest), splat(sum));
    const lowest = i32x4.min_s(ownLayers, i32x4.splat(low));
    if (children == 0) best = f32x4.sub(tops, feet);
    for (let own = 0, count = children > 0 ? openLanes : 0; own < count; own++) {
      const at = tile + (load<usize>(childPorts + 4 * own) << 2);
      const isAbove = i32x4.gt_s(v128.load32_splat(childPorts + 4 * own), lowest);
      const bottom = v128.bitselect(feet, f32x4.sub(v128.load32_splat(at, FOOT), splat(sum)), isAbove);
      const stack = f32x4.sub(f32x4.pmax(tops, v128.load32_splat(at, HEIGHT)), bottom);
      const below = v128.load32_splat(addressOf(costs, row + lanes + own));
      const cost = f32x4.add(f32x4.add(stack, v128.load32_splat(at, WIRE)), below);
      bestPick = v128.bitselect(i32x4.splat(choice | own), bestPick, f32x4.lt(cost, best));
      best = f32x4.pmin(best, cost);
    }
    choice = children > 1 ? nextChoice(choice, children) : 0;
  } while (choice != 0);
  const own = f32x4.add(vectorAt(edgeCosts, row + lane), inline.always(gather(tile, ports, WIRE)));
  setVector(costs, row + lane, f32x4.add(best, own));
  setVector(picks, row + lane, bestPick);
}

/** Given `edgeCosts`, writes the cheapest lanes to `nextLanes`. */
export function chooseByTiles(tree: i32, isHard: bool): void {
  const root = firstNodes[tree];
  const end = firstNodes[tree + 1];
  const isPlaced = nodeLanes[end - 1] != NO_LANE;
  const tile = spare;
  const weight = splat(parameters[Parameter.weight]);
  const proportion = splat(parameters[Parameter.proportion]);
  const viaCost = splat(parameters[Parameter.viaCost]);
  const nibbles = hoisted(i32x4(15, 15 << 4, 15 << 8, 15 << 12));
  const perNibble = hoisted(f32x4(1, 1.0 / 16, 1.0 / 256, 1.0 / 4096));
  const half = hoisted(splat(0.5));
  const zero = i32x4.splat(0);
  for (let node = end - 1; node >= root; node--) {
    const slot = tileSlots[node];
    let units = isPlaced ? inline.always(heldUnits(node, node == root)) : 0;
    let heights = zero;
    for (let layer = 0; layer < tileLanes; layer += 4, units >>= 16) {
      const held = f32x4.mul(f32x4.convert_i32x4_s(v128.and(i32x4.splat(<i32>units), nibbles)), perNibble);
      const room = f32x4.add(partsAt(rooms, slot + layer), held);
      const price = vectorAt(prices, slot + layer);
      const slope = slopeOf(price, scales[slot >> 2], proportion, weight);
      const over = f32x4.sub(half, room);
      const first = inline.always(unitCost(price, over, slope, isHard));
      const second = inline.always(unitCost(price, f32x4.add(over, f32x4.add(half, half)), slope, isHard));
      // The running sum of the vias and their units.
      let sums = f32x4.add(first, viaCost);
      sums = f32x4.add(sums, v128.shuffle<f32>(sums, zero, 4, 0, 1, 2));
      sums = f32x4.add(sums, v128.shuffle<f32>(sums, zero, 4, 4, 0, 1));
      heights = f32x4.add(sums, v128.shuffle<f32>(heights, heights, 3, 3, 3, 3));
      v128.store(tile + 4 * layer, heights, HEIGHT);
      v128.store(tile + 4 * layer, f32x4.add(heights, f32x4.sub(second, first)), FOOT);
      v128.store(tile + 4 * layer, second, WIRE);
    }
    for (let lane = 0; lane < (node == root ? 4 : lanes); lane += 4) inline.always(join(tile, node, root, lane));
  }
  tracePicks(tree);
}
