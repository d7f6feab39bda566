import { groupBy } from '../../core/groups.ts';
import { ENABLES, LAUNCHES, ORIGIN } from '../../engine/timer/constants.ts';
import type { LinkedNetlist } from '../graph/linked.ts';
import { carries, isLaunch, type TimingGraph } from '../graph/timing-graph.ts';
import { type Constraints, hasDelays, NO_CLOCK, type PortDelay } from '../inputs/constraints.ts';
import { corners, perSide, SIDES } from '../inputs/corners.ts';
import { type Edge, RISE } from '../inputs/library.ts';
import { ClockStates } from './clock-states.ts';
import { NEVER, StateList, type States } from './states.ts';
import { Tags } from './tags.ts';

/** The timing graph with a state for each tag that reaches a vertex. It does not depend on the wires. */
export interface PathGraph extends States {
  tags: Tags;
  clocks: ClockStates;
  /** The states of clocks come first, and this is the first of data. */
  firstData: number;
  /** Per vertex, its states of data are those from `firstState` up to `endState`. */
  firstState: Int32Array;
  endState: Int32Array;
  /** The pins with data whose time counts from a state of a clock. */
  launchPins: Int32Array;
}

/** All states of a vertex that can be checked: data, and clocks that are used as data. */
export function statesAt({ firstState, endState, clocks }: PathGraph, vertex: number): number[] {
  const states = clocks.at(vertex).slice();
  for (let state = firstState[vertex]; state < endState[vertex]; state++) states.push(state);
  return states;
}

export function buildPathGraph(linked: LinkedNetlist, graph: TimingGraph, constraints: Constraints): PathGraph {
  const { order, firstArc, arcFrom, traits } = graph;
  const { innerStarts, innerEnds } = constraints;
  const tags = new Tags(constraints);
  const list = new StateList(arcFrom.length);
  const clocks = new ClockStates(graph, constraints, tags, list);
  const firstData = list.length;
  const firstState = new Int32Array(2 * order.length);
  const endState = new Int32Array(2 * order.length);
  const launchPins = new Set<number>();
  const inputDelays = groupBy(constraints.inputDelays, ({ pin }) => pin);
  const needsUnclocked = hasDelays(constraints);
  const NO_DELAY: PortDelay = { pin: -1, clock: NO_CLOCK, clockEdge: RISE, delay: corners(0) };
  const AT_ONCE = perSide(() => 0);

  const enter = (vertex: number, input: PortDelay): void => {
    const delay = perSide((side) => input.delay[side][vertex & 1]);
    const sides = SIDES.filter((side) => delay[side] !== null);
    const { state, offset, root } = clocks.outside(input);
    const times = perSide((side) => offset[side] + (delay[side] ?? NEVER[side]));
    const tag = tags.past(tags.launched(vertex, input.clock, input.clockEdge, sides), vertex);
    // The first link of a start leads to the state that credits count from.
    if (root !== state) list.linkAfter(tag, root, NEVER);
    list.linkAfter(tag, state, times);
    if (root !== ORIGIN) launchPins.add(vertex >> 1);
  };
  const launch = (vertex: number, arc: number): void => {
    const clockVertex = arcFrom[arc];
    const link = (from: number, clock: number, clockEdge: Edge): void =>
      list.link(tags.past(tags.past(tags.launched(clockVertex, clock, clockEdge), clockVertex), vertex), from, arc);
    for (const state of clocks.at(clockVertex)) {
      const { clock, clockEdge } = tags.all[list.tag.at(state)];
      link(clocks.seen(state), clock, clockEdge);
    }
    for (let state = firstState[clockVertex]; state < endState[clockVertex]; state++)
      if (tags.all[list.tag.at(state)].role === 'unclocked') link(state, NO_CLOCK, RISE);
  };
  /** Data begin where a clock meets an arc that launches or enables. */
  const start = (vertex: number, arc: number): void => {
    launchPins.add(vertex >> 1);
    if (isLaunch(traits[arc])) launch(vertex, arc);
    else if (passes(arc)) {
      for (const from of clocks.at(arcFrom[arc]))
        list.link(tags.past(tags.asData(list.tag.at(from)), vertex), from, arc);
    }
  };
  const passes = (arc: number): boolean =>
    !isLaunch(traits[arc]) && carries(graph, arc) && (innerEnds.size === 0 || !innerEnds.has(arcFrom[arc] >> 1));
  const arrive = (vertex: number): void => {
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
      if (traits[arc] & (LAUNCHES | ENABLES)) start(vertex, arc);
      if (!passes(arc)) continue;
      for (let from = firstState[arcFrom[arc]]; from < endState[arcFrom[arc]]; from++) {
        const tag = list.tag.at(from);
        if (!needsUnclocked || tags.all[tag].role === 'data') list.link(tags.past(tag, vertex), from, arc);
      }
    }
  };

  const addPin = (pin: number): void => {
    const isSource = clocks.sources.has(pin);
    const isInput = linked.drives[pin] && linked.isPort(pin);
    const isUnclocked = needsUnclocked && !clocks.reaches(pin) && linked.isRegisterClock(pin);
    for (let vertex = 2 * pin; vertex < 2 * pin + 2; vertex++) {
      if (isInput) {
        const inputs = inputDelays.get(pin) ?? (needsUnclocked && !isSource ? [NO_DELAY] : []);
        for (const input of inputs) if (!constraints.clocks[input.clock]?.sources.includes(pin)) enter(vertex, input);
      } else if (innerStarts.size > 0 && innerStarts.has(pin)) enter(vertex, NO_DELAY);
      else if (!isSource) arrive(vertex);
      if (isUnclocked) {
        const tag = tags.numberOf({ role: 'unclocked', clock: NO_CLOCK, clockEdge: RISE, sides: [], progress: [] });
        list.linkAfter(tag, ORIGIN, AT_ONCE);
      }
      firstState[vertex] = list.length;
      list.close(vertex);
      endState[vertex] = list.length;
    }
  };
  for (let place = 0; place < order.length; place++) addPin(order[place]);
  return { ...list.finish(), tags, clocks, firstData, firstState, endState, launchPins: Int32Array.from(launchPins) };
}
