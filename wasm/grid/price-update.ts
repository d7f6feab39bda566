// One projected subgradient step, with momentum: a price follows its *drift*, the running mean of its excess demand.
//
// A wire answers to the sum of the prices along it, and to the differences between its lanes. So the dual is steep where
// the prices of a line move together, and flat where those of an edge do. A *preconditioned* step evens that out, and
// needs half as many passes. Among the *active* slots, which have a price or are about to, it
//
//   takes off each subgradient the mean of the nearest one either way along its line, weighted by their couplings;
//   adds a share of the subgradients of the edge's other lanes;
//   lets each slot's step grow while its excess keeps its sign, and shrink when that turns.

import { Parameter, PRICE_UNITS, ROUNDER, STRETCH_ROWS } from '../../src/engine/grid/constants';
import { lowered, mustFill, raised, slopeOf } from './prices';
import {
  BARRED,
  couplings,
  directions,
  drifts,
  gains,
  isOn,
  isTimed,
  layerAllowances,
  parameters,
  partsPerTrack,
  plainLanes,
  prices,
  rooms,
  rowDemands,
  scales,
  straightWires,
  tileLanes,
} from './state';
import { addressOf, hoisted, partsAt, plusProduct, setVector, splat, vectorAt, within } from './vectors';

/** Keeps a drift that dies away from becoming denormal, which is slow. */
const TRICKLE: f32 = 1e-9;
/** The share of the present excess that a preconditioned step adds to the drift. It damps the swings of the momentum. */
const LEAD: f32 = 0.22;
const OTHER_LANES: f32 = 0.5;
/** The shares by which a slot's step grows and shrinks in a pass, and the limits of its gain. */
const GROWTH: f32 = 0.06;
const SHRINKAGE: f32 = -0.083;
const LEAST_GAIN: f32 = -0.9;
const MOST_GAIN: f32 = 2;
/** A price on an edge with more wires than this moves more of them, and so takes smaller steps. */
const USUAL_DEMAND: f32 = 16;
const LEAST_COUPLING: f32 = 0.01;

/** Per row of a stretch, `directions` has the subgradients, BARRED unless active, and what the rows before it predict. */
const PREDICTED = 16;
const DIRECTION_BYTES: usize = 32;

function parameter(name: Parameter): v128 {
  return splat(parameters[name]);
}

function constant(value: f32): v128 {
  return hoisted(splat(value));
}

function allowedOn(allowanceOf: StaticArray<i16>, row: i32): v128 {
  return f32x4.convert_i32x4_s(i32x4.splat(allowanceOf[row >> 2]));
}

/** What turns an excess over the upper limit into one over whichever limit the price's sign speaks for. */
function toOwnLimit(allowed: v128, price: v128): v128 {
  return v128.and(allowed, i32x4.shr_s(price, 31));
}

function upperHalf(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 2, 3, 2, 3);
}

/** Of the two lower lanes, exactly. */
function products(a: v128, b: v128): v128 {
  return f64x2.mul(f64x2.promote_low_f32x4(a), f64x2.promote_low_f32x4(b));
}

function sumOfLanes(v: v128): v128 {
  const pairs = f32x4.add(v, v128.shuffle<f32>(v, v, 1, 0, 3, 2));
  return f32x4.add(pairs, v128.shuffle<f32>(pairs, pairs, 2, 3, 0, 1));
}

// Each of the next three loops takes four lanes of a stretch of a list of rows. It has no inner loop and always runs once,
// or the engine would work out its constants anew in every turn.

/** The sum of price times (use − limit). */
function worthOf(rows: StaticArray<i32>, from: i32, to: i32, lane: i32): f64 {
  const barred = constant(BARRED);
  const allowanceOf = layerAllowances;
  const roomOf = rooms;
  const priceOf = prices;
  let worth = f64x2.splat(0);
  do {
    const row = rows[from];
    const given = vectorAt(priceOf, row + lane);
    const price = v128.and(given, f32x4.lt(given, barred));
    const allowed = allowedOn(allowanceOf, row);
    const slack = f32x4.add(partsAt(roomOf, row + lane), f32x4.sub(allowed, toOwnLimit(allowed, price)));
    worth = f64x2.sub(worth, f64x2.add(products(price, slack), products(upperHalf(price), upperHalf(slack))));
  } while (++from < to);
  return f64x2.extract_lane(worth, 0) + f64x2.extract_lane(worth, 1);
}

/** Moves the drifts; if `isPreconditioned`, also moves the gains and fills `directions`. */
function moveDrifts(
  rows: StaticArray<i32>,
  from: i32,
  to: i32,
  lane: i32,
  parts: i32,
  most: v128,
  isPreconditioned: bool,
): void {
  const perPart = constant(-1 / <f32>parts);
  const past = parameter(Parameter.momentum);
  const present = constant(1 - parameters[Parameter.momentum]);
  const clip = parameter(Parameter.clip);
  const lowest = f32x4.neg(clip);
  const trickle = constant(TRICKLE);
  const barred = constant(BARRED);
  const lead = constant(LEAD);
  const nudge = constant(1 / <f32>PRICE_UNITS);
  const growth = constant(GROWTH);
  const shrinkage = constant(SHRINKAGE);
  const leastGain = constant(LEAST_GAIN);
  const mostGain = constant(MOST_GAIN);
  const zero = i32x4.splat(0);
  const allowanceOf = layerAllowances;
  const roomOf = rooms;
  const priceOf = prices;
  const driftOf = drifts;
  const gainOf = gains;
  const couplingOf = couplings;
  let at = changetype<usize>(directions);
  let predicted = zero;
  do {
    const row = rows[from];
    const slot = row + lane;
    const allowed = allowedOn(allowanceOf, row);
    const least = plusProduct(lowest, allowed, perPart);
    const excess = within(f32x4.mul(f32x4.add(partsAt(roomOf, slot), allowed), perPart), least, clip);
    const old = vectorAt(driftOf, slot);
    const drift = plusProduct(f32x4.mul(old, past), f32x4.add(excess, trickle), present);
    setVector(driftOf, slot, drift);
    if (!isPreconditioned) continue;

    const price = vectorAt(priceOf, slot);
    const shift = toOwnLimit(allowed, price);
    const own = plusProduct(f32x4.add(drift, shift), lead, f32x4.add(excess, shift));
    // A price that is held at 0 or at its cap must not push the others.
    const isFree = f32x4.lt(f32x4.abs(plusProduct(price, own, nudge)), most);
    const isActive = v128.and(v128.or(f32x4.ne(price, zero), f32x4.gt(own, zero)), isFree);
    const trend = v128.and(isActive, f32x4.mul(f32x4.add(excess, shift), f32x4.add(old, shift)));
    const change = v128.or(v128.and(growth, f32x4.gt(trend, zero)), v128.and(shrinkage, f32x4.lt(trend, zero)));
    const gain = vectorAt(gainOf, slot);
    setVector(gainOf, slot, within(f32x4.add(plusProduct(gain, gain, change), change), leastGain, mostGain));
    predicted = plusProduct(trickle, predicted, v128.load32_splat(addressOf(couplingOf, row >> 2)));
    v128.store(at, v128.bitselect(own, barred, isActive));
    v128.store(at, predicted, PREDICTED);
    predicted = v128.bitselect(own, predicted, isActive);
    at += DIRECTION_BYTES;
  } while (++from < to);
}

/** Last row first. */
function movePrices(rows: StaticArray<i32>, from: i32, to: i32, lane: i32, most: v128, isPreconditioned: bool): void {
  const step = parameter(Parameter.step);
  const proportion = parameter(Parameter.proportion);
  const clip = parameter(Parameter.clip);
  // Prices in vias are whole units of the via DP, so that its bound is exact.
  const rounder = constant(isTimed ? 0 : <f32>ROUNDER);
  const trickle = constant(TRICKLE);
  const barred = constant(BARRED);
  const lessHalf = constant(-0.5);
  const otherLanes = constant(OTHER_LANES);
  const zero = i32x4.splat(0);
  const allowanceOf = layerAllowances;
  const scaleOf = scales;
  const priceOf = prices;
  const driftOf = drifts;
  const gainOf = gains;
  const couplingOf = couplings;
  let at = changetype<usize>(directions) + DIRECTION_BYTES * <usize>(to - from);
  let predicted = zero;
  do {
    const row = rows[--to];
    const slot = row + lane;
    const price = vectorAt(priceOf, slot);
    const allowed = allowedOn(allowanceOf, row);
    let slope = slopeOf(price, scaleOf[row >> 2], proportion, step);
    let over = vectorAt(driftOf, slot);
    if (isPreconditioned) {
      at -= DIRECTION_BYTES;
      const own = v128.load(at);
      const isActive = f32x4.lt(own, barred);
      const alone = v128.and(isActive, plusProduct(own, lessHalf, f32x4.add(v128.load(at, PREDICTED), predicted)));
      const direction = plusProduct(alone, otherLanes, f32x4.sub(sumOfLanes(alone), alone));
      const coupling = v128.load32_splat(addressOf(couplingOf, row >> 2));
      predicted = plusProduct(trickle, v128.bitselect(own, predicted, isActive), coupling);
      over = v128.bitselect(f32x4.sub(direction, toOwnLimit(allowed, price)), f32x4.pmin(over, zero), isActive);
      slope = plusProduct(slope, slope, vectorAt(gainOf, slot));
    }
    let moved = raised(price, over, slope, most);
    if (mustFill(allowanceOf[row >> 2]))
      moved = f32x4.add(moved, lowered(price, f32x4.pmin(f32x4.add(over, allowed), clip), slope, most));
    moved = f32x4.sub(f32x4.add(moved, rounder), rounder);
    setVector(priceOf, slot, v128.bitselect(price, moved, f32x4.ge(price, barred)));
  } while (to > from);
}

/** Returns the sum of price times (use − limit) beforehand. A step of 0 changes nothing. */
export function updatePrices(rows: StaticArray<i32>, from: i32, to: i32): f64 {
  const areTiles = isOn(Parameter.areTiles);
  const rowLanes = areTiles ? tileLanes : plainLanes;
  const parts = areTiles ? 1 : partsPerTrack;
  const most = parameter(areTiles ? Parameter.maxTilePrice : Parameter.maxPrice);
  let worth: f64 = 0;
  for (; from < to; from += STRETCH_ROWS) {
    const end = min(to, from + STRETCH_ROWS);
    for (let lane = 0; lane < rowLanes; lane += 4) {
      worth += worthOf(rows, from, end, lane);
      if (!isOn(Parameter.step)) continue;
      if (isOn(Parameter.isPreconditioned)) {
        inline.always(moveDrifts(rows, from, end, lane, parts, most, true));
        inline.always(movePrices(rows, from, end, lane, most, true));
      } else {
        inline.always(moveDrifts(rows, from, end, lane, parts, most, false));
        inline.always(movePrices(rows, from, end, lane, most, false));
      }
    }
  }
  return worth / <f64>parts;
}

function tracksOn(row: i32): f32 {
  return max<f32>(1, <f32>rowDemands[row / plainLanes] / <f32>partsPerTrack);
}

/** Two rows that follow each other are coupled by the product of the shares of their wires that they have in common. */
export function scaleRows(rows: StaticArray<i32>, from: i32, to: i32): f64 {
  for (let i = from; i < to; i++) {
    const share = USUAL_DEMAND / tracksOn(rows[i]);
    scales[rows[i] >> 2] = parameters[Parameter.weight] * sqrt(sqrt(share * sqrt(share)));
    let coupling: f32 = i > 0 ? 1 : 0;
    for (let row = rows[i]; coupling >= LEAST_COUPLING && row > rows[i - 1]; row -= plainLanes) {
      const common = <f32>straightWires[row >> 2];
      coupling *= min<f32>(1, (common * common) / (tracksOn(row) * tracksOn(row - plainLanes)));
    }
    couplings[rows[i] >> 2] = coupling;
  }
  return 0;
}
