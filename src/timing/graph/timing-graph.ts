import { groupByKey, listAt, listCount } from '../../core/lists.ts';
import type { Lists } from '../../problems/wires/model/problem.ts';
import { type Constraints, isPropagatedFrom } from '../inputs/constraints.ts';
import type { Corners } from '../inputs/corners.ts';
import { type Arc, EDGES, type Edge, FALL, RISE, type Sense } from '../inputs/library.ts';
import type { Tables } from '../tables.ts';
import { type Connections, connectionsOf } from './connections.ts';
import type { Constants } from './constants.ts';
import type { LinkedNetlist } from './linked.ts';
import { orderPins } from './order.ts';

/** A vertex is a pin with an edge: 2 * pin + edge. */
export interface TimingGraph {
  /** Every pin, after all that lead to it. */
  order: Int32Array;
  /** The arcs into vertex v are those from `firstArc[v]` up to `firstArc[v + 1]`. */
  firstArc: Int32Array;
  /** Per arc: the vertex at which it starts, and what the library says of it; null for a wire. */
  arcFrom: Int32Array;
  cellArcs: (Arc | null)[];
  /** Per arc: where the tables of its delay and of its slew start. */
  tableStarts: Int32Array;
  /** Per arc: 1 from a register's clock pin. */
  launches: Uint8Array;
  /** Per pin, the pins that follow it; itself in place of one to which the way was cut. */
  fanOut: Lists;
  /** Per pin, its place in `order`. */
  place: Int32Array;
  /** Per clock, the pins that it may reach. */
  clockPins: Set<number>[];
  /** At the pins that ideal clocks reach: the fastest and the slowest of their slews. */
  idealSlews: Map<number, Corners<number>>;
  /** No signal leaves these, but their nets keep their slews. */
  disabledPins: Set<number>;
  /** Where loops were cut. */
  cuts: { from: number; to: number }[];
}

const CAUSES: Record<Sense, [rise: Edge[], fall: Edge[]]> = {
  positive: [[RISE], [FALL]],
  negative: [[FALL], [RISE]],
  both: [[...EDGES], [...EDGES]],
  rising: [[RISE], [RISE]],
  falling: [[FALL], [FALL]],
};

/** The input edges that cause an output edge. */
export function causesOf(arc: Arc | null, edge: Edge): Edge[] {
  if (arc === null) return CAUSES.positive[edge];
  return arc.delay[edge] ? CAUSES[arc.sense][edge] : [];
}

/** Whether signals pass an arc of the graph, and not only slews. */
export const carries = ({ cellArcs, arcFrom, disabledPins }: TimingGraph, arc: number): boolean =>
  !cellArcs[arc]?.isSlewOnly && (disabledPins.size === 0 || !disabledPins.has(arcFrom[arc] >> 1));

/** Whether a clock is still one after an arc. */
export const passesClock = (arc: Arc | null): boolean => !arc?.launches && !arc?.enables && !arc?.isSlewOnly;

function widest(slews: Corners<number>, other: Corners<number> | undefined): Corners<number> {
  if (!other) return slews;
  const { early, late } = other;
  return {
    early: [Math.min(slews.early[RISE], early[RISE]), Math.min(slews.early[FALL], early[FALL])],
    late: [Math.max(slews.late[RISE], late[RISE]), Math.max(slews.late[FALL], late[FALL])],
  };
}

/** A clock stops at registers, and where another is defined. */
function clockNetworks({ to, arcs }: Connections, fanOut: Lists, constraints: Constraints) {
  const { clocks } = constraints;
  const allSources = new Set(clocks.flatMap((clock) => clock.sources));
  const reach = (sources: number[]): Set<number> => {
    const reached = new Set(sources);
    for (const pin of reached) {
      for (const i of listAt(fanOut, pin)) if (passesClock(arcs[i]) && !allSources.has(to[i])) reached.add(to[i]);
    }
    return reached;
  };
  const idealSlews: TimingGraph['idealSlews'] = new Map();
  clocks.forEach(({ sources, slew }, clock) => {
    for (const pin of reach(sources.filter((source) => !isPropagatedFrom(constraints, clock, source))))
      idealSlews.set(pin, widest(slew, idealSlews.get(pin)));
  });
  return { clockPins: clocks.map(({ sources }) => reach(sources)), idealSlews };
}

/** These pins and all that lead to them, in the graph's order. */
export function coneOf({ firstArc, arcFrom, place }: TimingGraph, pins: Iterable<number>): Int32Array {
  const cone = new Set(pins);
  for (const pin of cone)
    for (let arc = firstArc[2 * pin]; arc < firstArc[2 * pin + 2]; arc++) cone.add(arcFrom[arc] >> 1);
  return inOrder(place, cone);
}

export const inOrder = (place: Int32Array, pins: Iterable<number>): Int32Array =>
  Int32Array.from(pins).sort((a, b) => place[a] - place[b]);

/** A connection is an arc for each edge at its end, and each edge that causes that. */
function arcsOf(
  { from, arcs }: Connections,
  fanIn: Lists,
  isCut: Uint8Array,
  tables: Tables,
): Pick<TimingGraph, 'firstArc' | 'arcFrom' | 'cellArcs' | 'launches' | 'tableStarts'> {
  const most = EDGES.length ** 2 * from.length;
  const firstArc = new Int32Array(2 * listCount(fanIn) + 1);
  const arcFrom = new Int32Array(most);
  const launches = new Uint8Array(most);
  const tableStarts = new Int32Array(2 * most);
  const cellArcs: TimingGraph['cellArcs'] = [];
  const addInto = (vertex: number): void => {
    for (let k = fanIn.first[vertex >> 1]; k < fanIn.first[(vertex >> 1) + 1]; k++) {
      const i = fanIn.items[k];
      if (isCut[i]) continue;
      const cellArc = arcs[i];
      const causes = causesOf(cellArc, (vertex & 1) as Edge);
      for (let c = 0; c < causes.length; c++) {
        const arc = cellArcs.push(cellArc) - 1;
        arcFrom[arc] = 2 * from[i] + causes[c];
        if (cellArc === null) continue;
        tableStarts[2 * arc] = tables.startOf(cellArc.delay[vertex & 1]);
        tableStarts[2 * arc + 1] = tables.startOf(cellArc.slew[vertex & 1]);
        if (cellArc.launches) launches[arc] = 1;
      }
    }
    firstArc[vertex + 1] = cellArcs.length;
  };
  for (let vertex = 0; vertex < firstArc.length - 1; vertex++) addInto(vertex);
  const { length } = cellArcs;
  return {
    firstArc,
    arcFrom: arcFrom.subarray(0, length),
    cellArcs,
    launches: launches.subarray(0, length),
    tableStarts: tableStarts.subarray(0, 2 * length),
  };
}

export function buildGraph(
  linked: LinkedNetlist,
  constants: Constants,
  constraints: Constraints,
  tables: Tables,
): TimingGraph {
  const pins = linked.netOf.length;
  const connections = connectionsOf(linked, constants, constraints);
  const { from, to } = connections;
  const fanIn = groupByKey(to, pins);
  const fanOut = groupByKey(from, pins);
  const { clockPins, idealSlews } = clockNetworks(connections, fanOut, constraints);
  const isClock = new Uint8Array(pins);
  for (const reached of clockPins) for (const pin of reached) isClock[pin] = 1;
  const { order, isCut, cuts } = orderPins(connections, fanIn, fanOut, isClock);

  const place = new Int32Array(pins);
  for (let i = 0; i < pins; i++) place[order[i]] = i;
  const { first, items } = fanOut;
  for (let k = 0; k < items.length; k++) items[k] = isCut[items[k]] ? from[items[k]] : to[items[k]];
  return {
    order,
    ...arcsOf(connections, fanIn, isCut, tables),
    fanOut: { first, items },
    place,
    clockPins,
    idealSlews,
    disabledPins: new Set(constraints.disabledArcs.flatMap((arc) => (arc.to < 0 ? [arc.from] : []))),
    cuts: cuts.map((i) => ({ from: from[i], to: to[i] })),
  };
}
