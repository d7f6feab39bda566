import type { Timer } from './timer.ts';
import type { WireDelays } from './wires/wire-delays.ts';

/** How fast the lateness of a design grows with its wires. */
export interface Gradient {
  /** Per pin: with the Elmore delay to it. */
  perSinkPs: Float64Array;
  /** Per net: with its capacitance, in ps per fF. */
  perNetFf: Float64Array;
  /** Per net: a resistor R hides part of the load C behind it from the driver, and lateness falls by this times R · C². */
  shielding: Float64Array;
}

/** What `auto` lowers: the total negative slack or, once all endpoints are met, minus the worst slack. */
export function latenessOf(endpointSlacks: Float64Array): number {
  const late = endpointSlacks.reduce((sum, slack) => sum + Math.max(0, -slack), 0);
  return late > 0 ? late : endpointSlacks.reduce((most, slack) => Math.max(most, -slack), -Number.MAX_VALUE);
}

/**
 * Times `wires`, and sweeps back from the endpoints. Each failing endpoint sends a unit of flow, which at every cell
 * splits among the inputs whose slack is within about `softnessPs` of the worst. That flow is the Lagrange multiplier
 * of each arc. A second flow carries what a slower slew would cost further on.
 */
export function latenessGradient(timer: Timer, wires: WireDelays, softnessPs: number): Gradient {
  const { flows, slewFlows, perSinkPs, perNetFf, shielding } = timer.delays.kernel.arrays;
  timer.time(wires);
  for (const sums of [flows, slewFlows, perSinkPs, perNetFf, shielding]) sums.fill(0);
  const vertexSlacks = timer.findSlacks();
  const slacks = timer.endpointSlacks();
  const target = Math.max(0, -latenessOf(slacks));
  timer.endpointPins.forEach((pin, endpoint) => {
    const flow = 1 / (1 + Math.exp((slacks[endpoint] - target) / softnessPs));
    const lead = vertexSlacks[2 * pin] - vertexSlacks[2 * pin + 1];
    flows[2 * pin] = flow / (1 + Math.exp((lead || 0) / softnessPs));
    flows[2 * pin + 1] = flow - flows[2 * pin];
  });
  timer.delays.exports.sweepFlows(softnessPs);
  return { perSinkPs: perSinkPs.slice(), perNetFf: perNetFf.slice(), shielding: shielding.slice() };
}
