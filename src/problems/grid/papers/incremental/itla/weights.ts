import type { IncrementalKernel } from '../../../../../engine/incremental/kernel.ts';
import type { Timer } from '../../../../../timing/timer.ts';
import type { Multipliers } from './multipliers.ts';

/** Gives each wire its λ, and each net what its load and its sinks' slews cost in the cells at its ends. */
export function weighWires(
  kernel: IncrementalKernel,
  timer: Timer,
  { ofArc, through }: Multipliers,
  netOf: Int32Array,
): void {
  const { pinWeight, pinSlewWeight, driverPrice, driverSlewPs, driver } = kernel.arrays;
  const { firstArc, arcFrom, cellArcs } = timer.graph;
  const { delays } = timer;
  pinSlewWeight.fill(0);
  driverPrice.fill(0);
  for (let vertex = 0; vertex < through.length; vertex++) {
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
      const cellArc = cellArcs[arc];
      if (!cellArc || ofArc[arc] === 0) continue;
      const { perFf, perSlew } = delays.slopesOf(arc, vertex);
      driverPrice[netOf[vertex >> 1]] += ofArc[arc] * perFf;
      if (!cellArc.launches) pinSlewWeight[arcFrom[arc] >> 1] += ofArc[arc] * perSlew;
    }
  }
  for (let pin = 0; pin < pinWeight.length; pin++) pinWeight[pin] = through[2 * pin] + through[2 * pin + 1];
  for (let net = 0; net < kernel.netCount; net++) {
    if (driver[net] >= 0)
      driverSlewPs[net] = Math.max(delays.slewPs[2 * driver[net]], delays.slewPs[2 * driver[net] + 1]);
    kernel.exports.weighNet(net);
  }
}
