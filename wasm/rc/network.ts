// Elmore delays in one network. Resistor r has the ends 2r and 2r + 1, and half of its own capacitance at each.

import {
  delayPs,
  downstreamFf,
  firstEnd,
  groundFf,
  nextEnd,
  nodeOfEnd,
  ohms,
  order,
  ownFf,
  parentEnd,
  squares,
  totals,
} from './state';

const PS_PER_OHM_FEMTOFARAD: f64 = 1e-3;

/** The places in `totals`. */
export const FAR_FF: i32 = 0;
export const FAR_PS: i32 = 1;
export const SEGMENT_PS: i32 = 2;

/** Lists in `order` the nodes that the driver reaches, breadth first, and returns their number. */
function span(nodes: i32, resistors: i32, driver: i32): i32 {
  for (let node = 0; node < nodes; node++) {
    firstEnd[node] = parentEnd[node] = -1;
    delayPs[node] = downstreamFf[node] = squares[node] = 0;
  }
  for (let end = 0; end < 2 * resistors; end++) {
    nextEnd[end] = firstEnd[nodeOfEnd[end]];
    firstEnd[nodeOfEnd[end]] = end;
  }
  let count = 0;
  order[count++] = driver;
  for (let i = 0; i < count; i++) {
    const node = order[i];
    downstreamFf[node] = groundFf[node];
    for (let end = firstEnd[node]; end >= 0; end = nextEnd[end]) {
      const child = nodeOfEnd[end ^ 1];
      if (child == driver || parentEnd[child] >= 0) continue;
      parentEnd[child] = end;
      order[count++] = child;
    }
  }
  return count;
}

/** Also reduces the network to the π model that keeps three moments of the admittance. */
function findDelays(reached: i32): void {
  let sum: f64 = 0;
  let second: f64 = 0;
  let third: f64 = 0;
  for (let i = 1; i < reached; i++) {
    const node = order[i];
    const end = parentEnd[node];
    const half = 0.5 * ownFf[end >> 1];
    const ps = PS_PER_OHM_FEMTOFARAD * ohms[end >> 1] * (half + downstreamFf[node]);
    const before = delayPs[nodeOfEnd[end]];
    const after = before + ps;
    const own = (half + groundFf[node]) * after;
    delayPs[node] = after;
    squares[node] = squares[nodeOfEnd[end]] + ps * ps;
    sum += ps;
    second += own + half * before;
    third += own * after + half * before * before;
  }
  const lags = third > 0 && second > 0;
  totals[FAR_PS] = lags ? third / second : 0;
  totals[FAR_FF] = lags ? second / totals[FAR_PS] : 0;
  totals[SEGMENT_PS] = sum;
}

/** Returns the capacitance of the wires that the driver reaches. A resistor that closes a loop is left out. */
export function solve(nodes: i32, resistors: i32, driver: i32): f64 {
  const reached = span(nodes, resistors, driver);
  let total: f64 = 0;
  for (let i = reached - 1; i > 0; i--) {
    const end = parentEnd[order[i]];
    downstreamFf[nodeOfEnd[end]] += downstreamFf[order[i]] + ownFf[end >> 1];
    total += ownFf[end >> 1];
  }
  findDelays(reached);
  return total;
}
