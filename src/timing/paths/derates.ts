import type { LinkedNetlist } from '../graph/linked.ts';
import type { TimingGraph } from '../graph/timing-graph.ts';
import type { Constraints, PathKind } from '../inputs/constraints.ts';
import { type Place, type Placed, type Side, valueAt } from '../inputs/corners.ts';
import type { Edge } from '../inputs/library.ts';

const DESIGN: Place[] = ['design'];

/** That of a cell or a net, or else of the design. */
export function derateOf(factors: Placed, owner: 'cell' | 'net', index: number, side: Side, edge: Edge): number {
  const hasOwn = factors.size > Number(factors.has('design'));
  return valueAt(factors, hasOwn ? [`${owner} ${index}`, 'design'] : DESIGN, side, edge) ?? 1;
}

/** Per arc, by the edge at its start; null if nothing is derated. */
export function arcDerates(
  { netlist, netOf }: LinkedNetlist,
  { arcFrom, cellArcs }: TimingGraph,
  { derates }: Constraints,
  kind: PathKind,
  side: Side,
): Float64Array | null {
  const { cell, wire } = derates[kind];
  if (cell.size + wire.size === 0) return null;
  return new Float64Array(arcFrom.length).map((_, arc) => {
    const pin = arcFrom[arc] >> 1;
    const edge = (arcFrom[arc] & 1) as Edge;
    return cellArcs[arc]
      ? derateOf(cell, 'cell', netlist.circuit.pinInstance[pin], side, edge)
      : derateOf(wire, 'net', netOf[pin], side, edge);
  });
}
