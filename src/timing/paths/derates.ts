import { WIRE } from '../graph/arc-kinds.ts';
import type { LinkedNetlist } from '../graph/linked.ts';
import type { TimingGraph } from '../graph/timing-graph.ts';
import type { Constraints, PathKind } from '../inputs/constraints.ts';
import { type Place, type Placed, type Side, valueAt } from '../inputs/corners.ts';
import { EDGES, type Edge } from '../inputs/library.ts';

const DESIGN: Place[] = ['design'];

const hasOwn = (factors: Placed): boolean => factors.size > Number(factors.has('design'));

/** That of a cell or a net, or else of the design. */
export function derateOf(factors: Placed, owner: 'cell' | 'net', index: number, side: Side, edge: Edge): number {
  return valueAt(factors, hasOwn(factors) ? [`${owner} ${index}`, 'design'] : DESIGN, side, edge) ?? 1;
}

/** The same for many: what gives the factor of an owner and an edge. */
function deratesOf(factors: Placed, owner: 'cell' | 'net', side: Side): (index: number, edge: Edge) => number {
  if (hasOwn(factors)) return (index, edge) => derateOf(factors, owner, index, side, edge);
  const ofDesign = EDGES.map((edge) => derateOf(factors, owner, 0, side, edge));
  return (_, edge) => ofDesign[edge];
}

/** Per arc, by the edge at its start; null if nothing is derated. */
export function arcDerates(
  { netlist, netOf }: LinkedNetlist,
  { arcFrom, arcKind }: TimingGraph,
  { derates }: Constraints,
  kind: PathKind,
  side: Side,
): Float64Array | null {
  const { cell, wire } = derates[kind];
  if (cell.size + wire.size === 0) return null;
  const [ofCell, ofNet] = [deratesOf(cell, 'cell', side), deratesOf(wire, 'net', side)];
  const { pinInstance } = netlist.circuit;
  const factors = new Float64Array(arcFrom.length);
  for (let arc = 0; arc < factors.length; arc++) {
    const pin = arcFrom[arc] >> 1;
    const edge = (arcFrom[arc] & 1) as Edge;
    factors[arc] = arcKind[arc] === WIRE ? ofNet(netOf[pin], edge) : ofCell(pinInstance[pin], edge);
  }
  return factors;
}
