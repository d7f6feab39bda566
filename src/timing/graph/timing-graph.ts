import { IntList } from '../../core/int-list.ts';
import { groupByKey, listAt } from '../../core/lists.ts';
import type { Lists } from '../../problems/wires/model/problem.ts';
import type { Constraints } from '../inputs/constraints.ts';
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
  /** Per pin, the pins that follow it. */
  fanOut: Lists;
  /** Per pin: the ideal clock that reaches it, the slowest of several, or -1. */
  idealClock: Int32Array;
  /** Per pin: 1 in a propagated clock's network and before it, where the earliest times count too. */
  hasEarly: Uint8Array;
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

/** A clock stops at registers, and where another is defined. */
function clockNetworks({ to, arcs }: Connections, fanOut: Lists, { clocks }: Constraints) {
  const pins = fanOut.first.length - 1;
  const isClock = new Uint8Array(pins);
  const isPropagated = new Uint8Array(pins);
  const idealClock = new Int32Array(pins).fill(-1);
  const sources = new Set(clocks.flatMap((clock) => clock.sources));
  clocks.forEach((clock, index) => {
    const reached = new Set(clock.sources);
    for (const pin of reached) {
      isClock[pin] = 1;
      if (clock.propagated) isPropagated[pin] = 1;
      else if (idealClock[pin] < 0 || clock.slew[RISE] > clocks[idealClock[pin]].slew[RISE]) idealClock[pin] = index;
      for (const i of listAt(fanOut, pin)) if (!arcs[i]?.launches && !sources.has(to[i])) reached.add(to[i]);
    }
  });
  return { isClock, isPropagated, idealClock };
}

export function buildGraph(linked: LinkedNetlist, constants: Constants, constraints: Constraints): TimingGraph {
  const pins = linked.netOf.length;
  const connections = connectionsOf(linked, constants, constraints);
  const { from, to, arcs } = connections;
  const fanIn = groupByKey(to, pins);
  const fanOut = groupByKey(from, pins);
  const { isClock, isPropagated: hasEarly, idealClock } = clockNetworks(connections, fanOut, constraints);
  const { order, isCut, cuts } = orderPins(connections, fanIn, fanOut, isClock);

  const firstArc = new Int32Array(2 * pins + 1);
  const arcFrom = new IntList(2 * from.length);
  const cellArcs: TimingGraph['cellArcs'] = [];
  for (let vertex = 0; vertex < 2 * pins; vertex++) {
    for (let k = fanIn.first[vertex >> 1]; k < fanIn.first[(vertex >> 1) + 1]; k++) {
      const i = fanIn.items[k];
      if (isCut[i]) continue;
      for (const cause of causesOf(arcs[i], (vertex & 1) as Edge)) {
        arcFrom.push(2 * from[i] + cause);
        cellArcs.push(arcs[i]);
      }
    }
    firstArc[vertex + 1] = arcFrom.length;
  }
  for (let place = pins - 1; place >= 0; place--) {
    const pin = order[place];
    if (!hasEarly[pin]) continue;
    for (let arc = firstArc[2 * pin]; arc < firstArc[2 * pin + 2]; arc++) hasEarly[arcFrom.at(arc) >> 1] = 1;
  }
  return {
    order,
    firstArc,
    arcFrom: arcFrom.toArray(),
    cellArcs,
    fanOut: { first: fanOut.first, items: fanOut.items.map((i) => to[i]) },
    idealClock,
    hasEarly,
    cuts: cuts.map((i) => ({ from: from[i], to: to[i] })),
  };
}
