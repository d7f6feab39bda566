import type { IncrementalKernel } from '../../../../../engine/incremental/kernel.ts';
import type { Timer } from '../../../../../timing/timer.ts';

/** The nets on the worst paths of the `count` latest endpoints. */
export function netsOnWorstPaths(
  timer: Timer,
  netOf: Int32Array,
  pinSlacks: Float64Array,
  endpointSlacks: Float64Array,
  count: number,
): Set<number> {
  const { firstArc, arcFrom, cellArcs } = timer.graph;
  const worstInput = (pin: number): number => {
    let worst = -1;
    for (let arc = firstArc[2 * pin]; arc < firstArc[2 * pin + 2]; arc++) {
      const from = arcFrom[arc] >> 1;
      if (!cellArcs[arc]?.launches && (worst < 0 || pinSlacks[from] < pinSlacks[worst])) worst = from;
    }
    return worst;
  };
  const late = [...endpointSlacks.keys()].filter((endpoint) => endpointSlacks[endpoint] < 0);
  const nets = new Set<number>();
  for (const endpoint of late.sort((a, b) => endpointSlacks[a] - endpointSlacks[b]).slice(0, count))
    for (let pin = timer.endpointPins[endpoint]; pin >= 0; pin = worstInput(pin)) nets.add(netOf[pin]);
  return nets;
}

export interface Candidates {
  /** These may stay or rise, and those stay or drop. */
  critical: number[];
  yielding: number[];
}

/** Releases the wires whose λ is within `threshold` of their net's largest, and the far lighter ones above them. */
export function releaseCandidates(
  kernel: IncrementalKernel,
  nets: Set<number>,
  threshold: number,
  slewLimitPs: number,
): Candidates {
  const { weight, layer } = kernel.arrays;
  const critical = [...nets].flatMap((net) => {
    const nodes = kernel.wiresOf([net]);
    const largest = nodes.reduce((most, node) => Math.max(most, weight[node]), 0);
    return nodes.filter((node) => weight[node] >= threshold * largest);
  });
  const released = new Set(critical);
  for (const node of critical)
    for (const other of kernel.wiresBeside(node))
      if (layer[other] >= layer[node] && weight[other] < threshold * weight[node]) released.add(other);

  const movers = [...released];
  kernel.release(movers);
  kernel.exports.findOptions(movers.length);
  const { arrays } = kernel;
  movers.forEach((node, mover) => {
    const own = 1 << arrays.layer[node];
    arrays.options[mover] &= mover < critical.length ? -own : 2 * own - 1;
    if (mover >= critical.length) kernel.exports.keepSlewLegal(mover, slewLimitPs);
  });
  return { critical, yielding: movers.slice(critical.length) };
}
