import type { Table } from './inputs/library.ts';
import { netsOfPins } from './inputs/timer-inputs.ts';
import { rampDelay } from './ramps.ts';
import { lookUp } from './table.ts';
import type { Timer } from './timer.ts';
import type { WireDelays } from './wires/wire-delays.ts';

/** How fast the lateness of a design grows with its wires. */
export interface Gradient {
  /** Per pin: with the Elmore delay to it. */
  perSinkPs: Float64Array;
  /** Per net: with its capacitance, in ps per fF. */
  perNetFf: Float64Array;
}

/** The tables are piecewise linear, so any small step gives their slope. */
const NUDGE = 1e-3;
const NEGLIGIBLE = 1e-5;

/** What `auto` lowers: the total negative slack or, once all endpoints are met, minus the worst slack. */
export function latenessOf(endpointSlacks: Float64Array): number {
  const late = endpointSlacks.reduce((sum, slack) => sum + Math.max(0, -slack), 0);
  return late > 0 ? late : endpointSlacks.reduce((most, slack) => Math.max(most, -slack), -Number.MAX_VALUE);
}

/**
 * One sweep back from the endpoints of the timer's last call, on `wires`. Each failing endpoint sends a unit of flow,
 * which at every cell splits among the inputs whose slack is within about `softnessPs` of the worst. That flow is the
 * Lagrange multiplier of each arc. A second flow carries what a slower slew would cost further on.
 */
export function latenessGradient(timer: Timer, wires: WireDelays, softnessPs: number): Gradient {
  const { order, firstArc, arcFrom, cellArcs } = timer.graph;
  const { delays } = timer;
  const { slewPs } = delays;
  const slacks = timer.vertexSlacks();
  const netOf = netsOfPins(timer.terminals);
  const flows = endpointFlows(timer, slacks, softnessPs);
  const slewFlows = new Float64Array(slacks.length);
  const gradient = { perSinkPs: new Float64Array(order.length), perNetFf: new Float64Array(wires.wireFf.length) };

  const throughTable = (table: Table, flow: number, from: number, to: number, launches: boolean): void => {
    const input = launches ? delays.clockSlewPs(from) : slewPs[from];
    const load = delays.loadFf(to);
    const here = lookUp(table, input, load);
    gradient.perNetFf[netOf[to >> 1]] += (flow * (lookUp(table, input, load + NUDGE) - here)) / NUDGE;
    if (!launches) slewFlows[from] += (flow * (lookUp(table, input + NUDGE, load) - here)) / NUDGE;
  };
  const throughWire = (from: number, to: number): void => {
    const perSlew = slewPs[to] > 0 ? slewFlows[to] / slewPs[to] : 0;
    const elmorePs = wires.sinkPs[to >> 1];
    const passing = (elmore: number, slew: number): number =>
      (flows[to] * rampDelay(elmore, delays.rampPerSlew * slew)) / NUDGE;
    const here = passing(elmorePs, slewPs[from]);
    gradient.perSinkPs[to >> 1] +=
      passing(elmorePs + NUDGE, slewPs[from]) - here + perSlew * delays.slewPerElmore ** 2 * elmorePs;
    flows[from] += flows[to];
    slewFlows[from] += passing(elmorePs, slewPs[from] + NUDGE) - here + perSlew * slewPs[from];
  };
  const worstDriver = (to: number): number => {
    let worst = arcFrom[firstArc[to]];
    for (let arc = firstArc[to] + 1; arc < firstArc[to + 1]; arc++)
      if (slacks[arcFrom[arc]] < slacks[worst]) worst = arcFrom[arc];
    return worst;
  };
  const throughCell = (to: number): void => {
    let worst = Infinity;
    for (let arc = firstArc[to]; arc < firstArc[to + 1]; arc++) worst = Math.min(worst, slacks[arcFrom[arc]]);
    const shareOf = (arc: number): number =>
      worst === Infinity ? 1 : Math.exp((worst - slacks[arcFrom[arc]]) / softnessPs);
    let shares = 0;
    for (let arc = firstArc[to]; arc < firstArc[to + 1]; arc++) shares += shareOf(arc);
    let slewFlow = slewFlows[to];
    for (let arc = firstArc[to]; arc < firstArc[to + 1]; arc++) {
      const from = arcFrom[arc];
      const cellArc = cellArcs[arc];
      if (!cellArc) continue;
      const flow = (flows[to] * shareOf(arc)) / shares;
      if (flow > NEGLIGIBLE) throughTable(cellArc.delay[to & 1] as Table, flow, from, to, cellArc.launches);
      // A clock's delay moves both ends of a path.
      if (!cellArc.launches) flows[from] += flow;
      const slews = cellArc.slew[to & 1];
      const input = cellArc.launches ? delays.clockSlewPs(from) : slewPs[from];
      if (slewFlow === 0 || !slews || lookUp(slews, input, delays.loadFf(to)) < slewPs[to]) continue;
      throughTable(slews, slewFlow, from, to, cellArc.launches);
      slewFlow = 0;
    }
  };

  for (let place = order.length - 1; place >= 0; place--) {
    for (let to = 2 * order[place]; to < 2 * order[place] + 2; to++) {
      if (firstArc[to] === firstArc[to + 1] || flows[to] + Math.abs(slewFlows[to]) < NEGLIGIBLE) continue;
      if (cellArcs[firstArc[to]] === null) throughWire(worstDriver(to), to);
      else throughCell(to);
    }
  }
  return gradient;
}

function endpointFlows(timer: Timer, vertexSlacks: Float64Array, softnessPs: number): Float64Array {
  const slacks = timer.endpointSlacks();
  const target = Math.max(0, -latenessOf(slacks));
  const flows = new Float64Array(vertexSlacks.length);
  timer.endpointPins.forEach((pin, endpoint) => {
    const flow = 1 / (1 + Math.exp((slacks[endpoint] - target) / softnessPs));
    const lead = vertexSlacks[2 * pin] - vertexSlacks[2 * pin + 1];
    flows[2 * pin] = flow / (1 + Math.exp((lead || 0) / softnessPs));
    flows[2 * pin + 1] = flow - flows[2 * pin];
  });
  return flows;
}
