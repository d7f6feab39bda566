import { withLazy } from '../../core/lazy.ts';
import { groupByKey, listCount } from '../../core/lists.ts';
import { LAUNCHES, SLEW_ONLY } from '../../engine/timer/constants.ts';
import type { Lists } from '../../problems/wires/model/problem.ts';
import { type Constraints, isPropagatedFrom } from '../inputs/constraints.ts';
import type { Corners } from '../inputs/corners.ts';
import { type Arc, FALL, RISE } from '../inputs/library.ts';
import type { Tables } from '../tables.ts';
import { ArcKinds } from './arc-kinds.ts';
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
  /** Per arc: the vertex at which it starts, and its kind and traits as in ArcKinds. */
  arcFrom: Int32Array;
  arcKind: Int32Array;
  traits: Uint8Array;
  /** Per arc, on demand: what the library says of it; null for a wire. */
  cellArcs: (Arc | null)[];
  /** Per arc: where the tables of its delay and of its slew start. */
  tableStarts: Int32Array;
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

/** Whether signals pass an arc of the graph, and not only slews. */
export const carries = ({ traits, arcFrom, disabledPins }: TimingGraph, arc: number): boolean =>
  !(traits[arc] & SLEW_ONLY) && (disabledPins.size === 0 || !disabledPins.has(arcFrom[arc] >> 1));

export const isLaunch = (traits: number): boolean => (traits & LAUNCHES) !== 0;

/** Whether a clock is still one after an arc of these traits. */
export const passesClock = (traits: number): boolean => traits === 0;

function widest(slews: Corners<number>, other: Corners<number> | undefined): Corners<number> {
  if (!other) return slews;
  const { early, late } = other;
  return {
    early: [Math.min(slews.early[RISE], early[RISE]), Math.min(slews.early[FALL], early[FALL])],
    late: [Math.max(slews.late[RISE], late[RISE]), Math.max(slews.late[FALL], late[FALL])],
  };
}

/** A clock stops at registers, and where another is defined. */
function clockNetworks(
  { to, kind }: Connections,
  { first, items }: Lists,
  constraints: Constraints,
  { traits }: ArcKinds,
) {
  const { clocks } = constraints;
  const allSources = new Set(clocks.flatMap((clock) => clock.sources));
  const reach = (sources: number[]): Set<number> => {
    const reached = new Set(sources);
    for (const pin of reached) {
      for (let k = first[pin]; k < first[pin + 1]; k++)
        if (passesClock(traits.at(kind[items[k]])) && !allSources.has(to[items[k]])) reached.add(to[items[k]]);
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
export function coneOf(graph: TimingGraph, pins: Iterable<number>): Int32Array {
  const { firstArc, arcFrom } = graph;
  const cone = new Set(pins);
  for (const pin of cone)
    for (let arc = firstArc[2 * pin]; arc < firstArc[2 * pin + 2]; arc++) cone.add(arcFrom[arc] >> 1);
  return inOrder(graph, cone);
}

export const inOrder = ({ place, order }: TimingGraph, pins: Iterable<number>): Int32Array =>
  Int32Array.from(pins, (pin) => place[pin])
    .sort()
    .map((at) => order[at]);

/** A connection is an arc for each edge at its end, and each edge that causes that. */
function arcsOf(
  { from, kind }: Connections,
  fanIn: Lists,
  isCut: Uint8Array,
  kinds: ArcKinds,
): Pick<TimingGraph, 'firstArc' | 'arcFrom' | 'arcKind' | 'traits' | 'tableStarts'> {
  const most = 4 * from.length;
  const firstArc = new Int32Array(2 * listCount(fanIn) + 1);
  const [arcFrom, arcKind, tableStarts] = [most, most, 2 * most].map((length) => new Int32Array(length));
  const traits = new Uint8Array(most);
  const { first, items } = fanIn;
  const [causesOfKind, traitsOfKind, startsOfKind] = [kinds.causes.items, kinds.traits.items, kinds.tableStarts.items];
  const addInto = (vertex: number): void => {
    let arc = firstArc[vertex];
    for (let k = first[vertex >> 1]; k < first[(vertex >> 1) + 1]; k++) {
      const i = items[k];
      const output = 2 * kind[i] + (vertex & 1);
      for (let causes = causesOfKind[output] & (isCut[i] - 1); causes !== 0; causes &= causes - 1, arc++) {
        arcFrom[arc] = 2 * from[i] + (~causes & 1);
        arcKind[arc] = kind[i];
        traits[arc] = traitsOfKind[kind[i]];
        tableStarts[2 * arc] = startsOfKind[2 * output];
        tableStarts[2 * arc + 1] = startsOfKind[2 * output + 1];
      }
    }
    firstArc[vertex + 1] = arc;
  };
  for (let vertex = 0; vertex < firstArc.length - 1; vertex++) addInto(vertex);
  const length = firstArc[firstArc.length - 1];
  return {
    firstArc,
    arcFrom: arcFrom.subarray(0, length),
    arcKind: arcKind.subarray(0, length),
    traits: traits.subarray(0, length),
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
  const kinds = new ArcKinds(tables);
  const connections = connectionsOf(linked, constants, constraints, kinds);
  const { from, to } = connections;
  const fanIn = groupByKey(to, pins);
  const fanOut = groupByKey(from, pins);
  const { clockPins, idealSlews } = clockNetworks(connections, fanOut, constraints, kinds);
  const isClock = new Uint8Array(pins);
  for (const reached of clockPins) for (const pin of reached) isClock[pin] = 1;
  const { order, isCut, cuts } = orderPins(connections, fanIn, fanOut, isClock, kinds);

  const place = new Int32Array(pins);
  for (let i = 0; i < pins; i++) place[order[i]] = i;
  const { first, items } = fanOut;
  for (let k = 0; k < items.length; k++) items[k] = isCut[items[k]] ? from[items[k]] : to[items[k]];
  const arcs = arcsOf(connections, fanIn, isCut, kinds);
  const graph = {
    order,
    ...arcs,
    fanOut: { first, items },
    place,
    clockPins,
    idealSlews,
    disabledPins: new Set(constraints.disabledArcs.flatMap((arc) => (arc.to < 0 ? [arc.from] : []))),
    cuts: cuts.map((i) => ({ from: from[i], to: to[i] })),
  };
  return withLazy(graph, { cellArcs: () => Array.from(arcs.arcKind, (kind) => kinds.arcs[kind]) });
}
