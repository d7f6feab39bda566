import { NO_LAYER } from '../../../core/layers.ts';
import { minCostFlow } from '../../../engine/flow.ts';

/**
 * Sends `amount` wires through layers of one track each, at least cost. `costs` is by wire, then layer. Returns each
 * wire's layer, or NO_LAYER for those that wait.
 */
export async function fillTracks(costs: number[][], amount = costs.length): Promise<number[]> {
  const [wires, layers] = [costs.length, costs[0].length];
  const [source, sink] = [wires + layers, wires + layers + 1];
  const arcs = [
    ...costs.flatMap((row, wire) => row.map((cost, layer) => [wire, wires + layer, cost])),
    ...costs.map((_, wire) => [source, wire, 0]),
    ...costs[0].map((_, layer) => [wires + layer, sink, 0]),
  ];
  const { flows } = await minCostFlow({
    nodeCount: sink + 1,
    ends: arcs.flatMap((arc) => arc.slice(0, 2)),
    capacities: arcs.map(() => 1),
    costs: arcs.map(([, , cost]) => cost),
    source,
    sink,
    amount,
  });
  return costs.map((_, wire) => {
    const layer = flows.subarray(wire * layers, (wire + 1) * layers).indexOf(1);
    return layer < 0 ? NO_LAYER : layer;
  });
}
