import { UserError } from '../../core/errors.ts';
import { addTo } from '../../core/groups.ts';
import { IntList } from '../../core/int-list.ts';
import type { LinkedNetlist } from '../graph/linked.ts';
import type { TimingGraph } from '../graph/timing-graph.ts';
import type { Clock, Constraints } from '../inputs/constraints.ts';
import { EDGES, type Edge, RISE } from '../inputs/library.ts';
import { FALSE_PATH, NO_CLOCK, Tags } from './tags.ts';

export const SEED = -1;
const MOST_LINKS = 50_000_000;

/** When a signal enters the design, after its clock's edge. */
export interface Seed {
  early: number;
  late: number;
}

/**
 * The timing graph with a state for each tag that reaches a vertex. It does not depend on the wires.
 * States are numbered after all that lead to them.
 */
export interface PathGraph {
  tags: Tags;
  /** Per vertex, its states are those from `firstState` up to `endState`. */
  firstState: Int32Array;
  endState: Int32Array;
  /** Per state. */
  vertex: Int32Array;
  tag: Int32Array;
  firstLink: Int32Array;
  /** Per link into a state: the state before and the arc between them, or SEED and an index into `seeds`. */
  linkFrom: Int32Array;
  linkArc: Int32Array;
  seeds: Seed[];
}

/** From a clock's edge to its sources, or, if it is ideal, to its registers. */
export function latencyOf({ propagated, latency, sourceLatency }: Clock): Seed {
  const network = propagated ? 0 : latency;
  return { early: sourceLatency.early + network, late: sourceLatency.late + network };
}

interface Link {
  tag: number;
  from: number;
  arc: number;
}

/** The links by which signals enter, per vertex. */
function entriesOf(linked: LinkedNetlist, constraints: Constraints, tags: Tags, seeds: Seed[]): Map<number, Link[]> {
  const { clocks, inputDelays, exceptions } = constraints;
  const entries = new Map<number, Link[]>();
  const enter = (vertex: number, tag: number, seed: Seed): void => {
    addTo(entries, vertex, { tag, from: SEED, arc: seeds.push(seed) - 1 });
  };
  clocks.forEach((clock, index) => {
    for (const vertex of clock.sources.flatMap((pin) => [2 * pin, 2 * pin + 1])) {
      const edge = (vertex & 1) as Edge;
      enter(vertex, tags.ofClock(index, edge), latencyOf(clock));
      // A clock that reaches a data pin or an output is checked there like data.
      enter(vertex, tags.launched([vertex], index, edge), latencyOf(clock));
    }
  });
  for (const { pin, clock, clockEdge, delay } of inputDelays) {
    if (!linked.drives[pin] || clocks[clock].sources.includes(pin)) continue;
    const { early, late } = latencyOf(clocks[clock]);
    for (const edge of EDGES) {
      const ps = delay[edge];
      if (ps === null) continue;
      enter(2 * pin + edge, tags.launched([2 * pin + edge], clock, clockEdge), { early: early + ps, late: late + ps });
    }
  }
  if (exceptions.some(({ kind }) => kind === 'max-delay')) {
    for (let vertex = 0; vertex < 2 * linked.netOf.length; vertex++) {
      if (!linked.isPort(vertex >> 1) || !linked.drives[vertex >> 1] || entries.has(vertex)) continue;
      enter(vertex, tags.launched([vertex], NO_CLOCK, RISE), { early: 0, late: 0 });
    }
  }
  return entries;
}

export function buildPathGraph(linked: LinkedNetlist, graph: TimingGraph, constraints: Constraints): PathGraph {
  const { order, firstArc, arcFrom, cellArcs } = graph;
  const { clocks } = constraints;
  const tags = new Tags(constraints);
  const seeds: Seed[] = [];
  const entries = entriesOf(linked, constraints, tags, seeds);
  const firstState = new Int32Array(2 * order.length);
  const endState = new Int32Array(2 * order.length);
  const [vertexOf, tagOf, firstLink, linkFrom, linkArc] = Array.from({ length: 5 }, () => new IntList(arcFrom.length));

  const arriving = (vertex: number): Link[] => {
    const links: Link[] = [];
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
      for (let from = firstState[arcFrom[arc]]; from < endState[arcFrom[arc]]; from++) {
        const { isClock, clock, clockEdge } = tags.all[tagOf.at(from)];
        if (!cellArcs[arc]?.launches) links.push({ tag: tagOf.at(from), from, arc });
        else if (isClock) links.push({ tag: tags.launched([arcFrom[arc], vertex], clock, clockEdge), from, arc });
      }
    }
    return links;
  };
  /** A clock's definition ends all that arrives. One that is generated and propagated takes its master's time. */
  const entering = (entry: Link, arrived: Link[]): Link[] => {
    const { clock } = tags.all[entry.tag];
    if (!clocks[clock].propagated) return [entry];
    const masters = arrived.filter(({ tag }) => tag !== FALSE_PATH && tags.all[tag].clock === clocks[clock].master);
    const direct = masters.filter(({ tag }) => tags.all[tag].isClock);
    const feeding = direct.length > 0 ? direct : masters;
    return feeding.length > 0 ? feeding.map((link) => ({ ...link, tag: entry.tag })) : [entry];
  };
  const addStates = (vertex: number): void => {
    let links = arriving(vertex);
    const entered = entries.get(vertex)?.filter(({ tag }) => tag !== FALSE_PATH);
    if (entered) links = links.length === 0 ? entered : entered.flatMap((entry) => entering(entry, links));
    let isMixed = false;
    for (const link of links) {
      link.tag = tags.past(link.tag, vertex >> 1);
      isMixed ||= link.tag !== links[0].tag;
    }
    if (isMixed) links.sort((a, b) => a.tag - b.tag);
    firstState[vertex] = tagOf.length;
    let last = FALSE_PATH;
    for (const { tag, from, arc } of links) {
      if (tag === FALSE_PATH) continue;
      if (tag !== last) {
        vertexOf.push(vertex);
        tagOf.push(tag);
        firstLink.push(linkFrom.length);
      }
      last = tag;
      linkFrom.push(from);
      linkArc.push(arc);
    }
    endState[vertex] = tagOf.length;
  };

  for (const pin of order) {
    addStates(2 * pin);
    addStates(2 * pin + 1);
    if (linkFrom.length > MOST_LINKS)
      throw new UserError(
        'The clocks and path exceptions split the design into more cases than can be timed. Give an SDC with fewer -through exceptions or clocks.',
      );
  }
  firstLink.push(linkFrom.length);
  return {
    tags,
    firstState,
    endState,
    vertex: vertexOf.toArray(),
    tag: tagOf.toArray(),
    firstLink: firstLink.toArray(),
    linkFrom: linkFrom.toArray(),
    linkArc: linkArc.toArray(),
    seeds,
  };
}
