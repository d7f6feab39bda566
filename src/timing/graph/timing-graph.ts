import { IntList } from '../../core/int-list.ts';
import { groupByKey, listAt } from '../../core/lists.ts';
import type { Lists } from '../../problems/wires/model/problem.ts';
import { type Constraints, isPropagatedFrom } from '../inputs/constraints.ts';
import type { Corners } from '../inputs/corners.ts';
import { type Arc, EDGES, type Edge, FALL, RISE, type Sense } from '../inputs/library.ts';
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

export function buildGraph(linked: LinkedNetlist, constants: Constants, constraints: Constraints): TimingGraph {
  const pins = linked.netOf.length;
  const connections = connectionsOf(linked, constants, constraints);
  const { from, to, arcs } = connections;
  const fanIn = groupByKey(to, pins);
  const fanOut = groupByKey(from, pins);
  const { clockPins, idealSlews } = clockNetworks(connections, fanOut, constraints);
  const isClock = new Uint8Array(pins);
  for (const reached of clockPins) for (const pin of reached) isClock[pin] = 1;
  const { order, isCut, cuts } = orderPins(connections, fanIn, fanOut, isClock);

  const firstArc = new Int32Array(2 * pins + 1);
  const arcFrom = new IntList(2 * from.length);
  const cellArcs: TimingGraph['cellArcs'] = [];
  for (let vertex = 0; vertex < 2 * pins; vertex++) {
    for (let k = fanIn.first[vertex >> 1]; k < fanIn.first[(vertex >> 1) + 1]; k++) {
      const i = fanIn.items[k];
      if (isCut[i]) continue;
      const causes = causesOf(arcs[i], (vertex & 1) as Edge);
      for (let c = 0; c < causes.length; c++) {
        arcFrom.push(2 * from[i] + causes[c]);
        cellArcs.push(arcs[i]);
      }
    }
    firstArc[vertex + 1] = arcFrom.length;
  }
  const launches = new Uint8Array(cellArcs.length);
  for (let arc = 0; arc < cellArcs.length; arc++) if (cellArcs[arc]?.launches) launches[arc] = 1;
  const place = new Int32Array(pins);
  for (let i = 0; i < pins; i++) place[order[i]] = i;
  return {
    order,
    firstArc,
    arcFrom: arcFrom.toArray(),
    cellArcs,
    launches,
    fanOut: { first: fanOut.first, items: fanOut.items.map((i) => (isCut[i] ? from[i] : to[i])) },
    place,
    clockPins,
    idealSlews,
    disabledPins: new Set(constraints.disabledArcs.flatMap((arc) => (arc.to < 0 ? [arc.from] : []))),
    cuts: cuts.map((i) => ({ from: from[i], to: to[i] })),
  };
}
