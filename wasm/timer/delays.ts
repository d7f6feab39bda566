// The delay of every arc and the slew of every vertex, on the side at hand, before derating.

import { FAR_FIELDS, LAUNCHES, PinKind } from '../../src/engine/timer/constants';
import { larger } from './numbers';
import { rampDelay, shieldedShare } from './ramps';
import {
  arcFrom,
  arcPs,
  driveArcs,
  drivePs,
  driveSlewPs,
  farFf,
  farPs,
  firstArc,
  firstPeer,
  firstPin,
  fromOthers,
  idealSlewPs,
  netOf,
  otherStarts,
  peers,
  pinKinds,
  pinsFf,
  rampPerSlew,
  sign,
  sinkPs,
  slewPerElmore,
  slewPs,
  traits,
  wireFf,
} from './state';
import { DELAY, hasTable, SLEW, valueOfArc } from './tables';

/** The effective load and the driver's ramp depend on each other, and settle fast. */
const LOAD_ROUNDS: i32 = 2;

/** The π model of the net at hand: its load, the part of it that lags, and its time constant, which is 0 if lumped. */
let loadFf: f64 = 0;
let laggingFf: f64 = 0;
let lagPs: f64 = 0;
/** After `timeArc`. */
let outputSlewPs: f64 = 0;

export function isKind(vertex: i32, kind: PinKind): bool {
  return (<i32>pinKinds[vertex >> 1] & kind) != 0;
}

export function launches(arc: i32): bool {
  return (<i32>traits[arc] & LAUNCHES) != 0;
}

/** What a driver's vertex drives. */
export function loadOf(vertex: i32): f64 {
  const net = netOf[vertex >> 1];
  return pinsFf[2 * net + (vertex & 1)] + wireFf[net];
}

export function inputSlewOf(arc: i32): f64 {
  const from = arcFrom[arc];
  return launches(arc) && isKind(from, PinKind.idealClock) ? idealSlewPs[from] : slewPs[from];
}

function takeNetOf(vertex: i32): void {
  const pin = vertex >> 1;
  const isOther = isKind(vertex, PinKind.otherDriver);
  loadFf = loadOf(vertex);
  laggingFf = isOther ? fromOthers[otherStarts[pin]] : farFf[netOf[pin]];
  lagPs = isKind(vertex, PinKind.threeState) ? 0 : isOther ? fromOthers[otherStarts[pin] + 1] : farPs[netOf[pin]];
}

/** The delay is that of the load that draws the same charge as the net while the output ramps from rail to rail. */
function timeArc(arc: i32, inputPs: f64): f64 {
  let effectiveFf = loadFf;
  outputSlewPs = 0;
  for (let round = 0; round < LOAD_ROUNDS && hasTable(arc, SLEW); round++) {
    const slew = inline.always(valueOfArc(arc, SLEW, inputPs, effectiveFf));
    if (round == 0 && slew > 0) outputSlewPs = slew;
    if (lagPs <= 0) break;
    effectiveFf = loadFf - laggingFf * inline.always(shieldedShare(lagPs, rampPerSlew * slew));
    if (effectiveFf < 0) effectiveFf = 0;
  }
  return inline.always(valueOfArc(arc, DELAY, inputPs, effectiveFf));
}

function throughCell(vertex: i32, first: i32, end: i32): f64 {
  let worst = -Infinity;
  inline.always(takeNetOf(vertex));
  for (let arc = first; arc < end; arc++) {
    const inputPs = inline.always(inputSlewOf(arc));
    arcPs[arc] = inline.always(timeArc(arc, inputPs));
    worst = larger(worst, sign * outputSlewPs);
  }
  return sign * worst;
}

/** Like arcs of the net's drivers switch together, so the slews and the load's delays add as resistors in parallel. */
function throughParallelCells(first: i32, end: i32): f64 {
  let worst = -Infinity;
  for (let arc = first; arc < end; arc++) {
    let perDelay: f64 = 0;
    let perSlew: f64 = 0;
    for (let k = firstPeer[arc]; k < firstPeer[arc + 1]; k += 2) {
      const like = peers[k + 1];
      takeNetOf(peers[k]);
      perDelay += 1 / (timeArc(like, inputSlewOf(like)) - valueOfArc(like, DELAY, inputSlewOf(like), 0));
      perSlew += 1 / outputSlewPs;
    }
    arcPs[arc] = valueOfArc(arc, DELAY, inputSlewOf(arc), 0) + 1 / perDelay;
    worst = larger(worst, sign / perSlew);
  }
  return sign * worst;
}

function elmoreBetween(from: i32, sink: i32): f64 {
  if (!isKind(from, PinKind.otherDriver)) return sinkPs[sink];
  return fromOthers[otherStarts[from >> 1] + FAR_FIELDS + sink - firstPin[netOf[sink]]];
}

/** Whether constants or the SDC have left a cell's output no arcs. */
function isOff(driver: i32): bool {
  return firstArc[driver] == firstArc[driver + 1] && !isKind(driver, PinKind.port);
}

/** There is a wire from each driver. One that is three-state has no ramp to go by, so OpenSTA adds only the Elmore delay. */
function throughWires(vertex: i32, first: i32, end: i32): f64 {
  let worst = -Infinity;
  for (let arc = first; arc < end; arc++) {
    const from = arcFrom[arc];
    const elmore = inline.always(elmoreBetween(from, vertex >> 1));
    const isLumped = isKind(from, PinKind.threeState);
    const added = isLumped ? 0 : slewPerElmore * elmore;
    const slew = slewPs[from];
    const driving = isKind(from, PinKind.port) ? drivePs[from] : 0;
    arcPs[arc] = isLumped ? elmore : inline.always(rampDelay(elmore, rampPerSlew * slew)) + driving;
    if (end - first == 1 || !isOff(from)) worst = larger(worst, sign * Math.sqrt(slew * slew + added * added));
  }
  return worst == -Infinity ? 0 : sign * worst;
}

/** The slew at a vertex that no arc leads to. What its load adds to the delay of a driving cell counts with the wire. */
function drive(vertex: i32): f64 {
  const arc = driveArcs[vertex] - 1;
  if (arc < 0) return driveSlewPs[vertex];
  takeNetOf(vertex);
  drivePs[vertex] = timeArc(arc, driveSlewPs[vertex]) - valueOfArc(arc, DELAY, driveSlewPs[vertex], 0);
  return outputSlewPs;
}

/** Finds the delays of the arcs into a pin, and its slews. Returns whether those changed. */
export function updateDelays(pin: i32): bool {
  let changed = false;
  for (let vertex = 2 * pin; vertex < 2 * pin + 2; vertex++) {
    const first = firstArc[vertex];
    const end = firstArc[vertex + 1];
    let slew: f64;
    if (first == end) slew = drive(vertex);
    else if (!isKind(vertex, PinKind.drives)) slew = throughWires(vertex, first, end);
    else if (isKind(vertex, PinKind.inParallel)) slew = throughParallelCells(first, end);
    else slew = throughCell(vertex, first, end);
    if (slewPs[vertex] != slew) changed = true;
    slewPs[vertex] = slew;
  }
  return changed;
}
