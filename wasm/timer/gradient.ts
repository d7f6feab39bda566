// The sweep of src/timing/gradient.ts, on the late side.

import { PinKind } from '../../src/engine/timer/constants';
import { inputSlewOf, isKind, launches, loadOf } from './delays';
import { exp } from './numbers';
import { rampDelay } from './ramps';
import {
  arcFrom,
  farPs,
  firstArc,
  flows,
  netOf,
  order,
  perNetFf,
  perSinkPs,
  pins,
  rampPerSlew,
  shares,
  shielding,
  sinkPs,
  slacks,
  slewFlows,
  slewPerElmore,
  slewPs,
  slopes,
} from './state';
import { DELAY, hasTable, patchOfArc, perColumn, perRow, SLEW, valueIn } from './tables';

/** In ps: the step that gives the slopes of a wire's delay. */
const NUDGE: f64 = 1e-3;
const NEGLIGIBLE: f64 = 1e-5;
/** An input with so many times the softness more slack than the worst gets no share of the flow. */
const FAR_BEHIND: f64 = 25;

/** Of these arcs, the start that has the least slack. */
function worstStart(first: i32, end: i32): i32 {
  let worst = arcFrom[first];
  for (let arc = first + 1; arc < end; arc++)
    worst = select<i32>(arcFrom[arc], worst, slacks[arcFrom[arc]] < slacks[worst]);
  return worst;
}

function throughWire(from: i32, to: i32): void {
  const perSlew = slewPs[to] > 0 ? slewFlows[to] / slewPs[to] : 0;
  const elmorePs = sinkPs[to >> 1];
  const rampPs = rampPerSlew * slewPs[from];
  const here = rampDelay(elmorePs, rampPs);
  const perNudge = flows[to] / NUDGE;
  perSinkPs[to >> 1] +=
    perNudge * (rampDelay(elmorePs + NUDGE, rampPs) - here) + perSlew * slewPerElmore * slewPerElmore * elmorePs;
  flows[from] += flows[to];
  slewFlows[from] += perNudge * (rampDelay(elmorePs, rampPs + rampPerSlew * NUDGE) - here) + perSlew * slewPs[from];
}

/** Sets the `shares` of these arcs, and returns their sum. */
function split(first: i32, end: i32, softnessPs: f64): f64 {
  const worst = slacks[worstStart(first, end)];
  let sum: f64 = 0;
  for (let arc = first; arc < end; arc++) {
    const slack = slacks[arcFrom[arc]];
    const behind = (slack - worst) / softnessPs;
    shares[arc - first] = slack == worst ? 1 : behind < FAR_BEHIND ? exp(-behind) : 0;
    sum += shares[arc - first];
  }
  return sum;
}

function throughCell(to: i32, first: i32, end: i32, softnessPs: f64): void {
  const loadFf = loadOf(to);
  const perShare = flows[to] / split(first, end, softnessPs);
  let slewFlow = slewFlows[to];
  let perFf: f64 = 0;
  let delayPerFf: f64 = 0;
  for (let arc = first; arc < end; arc++) {
    const inputPs = inputSlewOf(arc);
    const flow = perShare * shares[arc - first];
    let perInputPs: f64 = 0;
    if (flow > NEGLIGIBLE) {
      const patch = patchOfArc(arc, DELAY, inputPs, loadFf);
      delayPerFf += flow * perColumn(patch, inputPs);
      perInputPs += flow * perRow(patch, loadFf);
    }
    const patch = slewFlow != 0 && hasTable(arc, SLEW) ? patchOfArc(arc, SLEW, inputPs, loadFf) : -1;
    if (patch >= 0 && valueIn(patch, inputPs, loadFf) >= slewPs[to]) {
      perFf += slewFlow * perColumn(patch, inputPs);
      perInputPs += slewFlow * perRow(patch, loadFf);
      slewFlow = 0;
    }
    // A clock's delay moves both ends of a path.
    if (launches(arc)) continue;
    flows[arcFrom[arc]] += flow;
    slewFlows[arcFrom[arc]] += perInputPs;
  }
  const net = netOf[to >> 1];
  perNetFf[net] += perFf + delayPerFf;
  // The hidden share of a load is its lag over the ramp, and levels off as the lag grows.
  if (slewPs[to] > 0 && !isKind(to, PinKind.threeState))
    shielding[net] += delayPerFf / (rampPerSlew * slewPs[to] + 2 * farPs[net]);
}

/** Exported so that it is compiled on its own: a running function stays with the baseline compiler. */
export function flowThrough(to: i32, softnessPs: f64): void {
  const first = firstArc[to];
  const end = firstArc[to + 1];
  if (first == end) return;
  if (isKind(to, PinKind.drives)) throughCell(to, first, end, softnessPs);
  else throughWire(worstStart(first, end), to);
}

/** Carries the endpoints' `flows` back, and adds to `perSinkPs`, `perNetFf` and `shielding`. */
export function sweepFlows(softnessPs: f64): void {
  for (let place = pins - 1; place >= 0; place--) {
    for (let to = 2 * order[place]; to < 2 * order[place] + 2; to++)
      if (flows[to] + abs(slewFlows[to]) >= NEGLIGIBLE) flowThrough(to, softnessPs);
  }
}

/** Writes to `slopes` how the delay of a cell's arc grows with its load, and with its input's slew. */
export function findSlopes(arc: i32, to: i32): void {
  const patch = patchOfArc(arc, DELAY, inputSlewOf(arc), loadOf(to));
  slopes[0] = perColumn(patch, inputSlewOf(arc));
  slopes[1] = perRow(patch, loadOf(to));
}
