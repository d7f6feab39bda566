import { ENABLES, LAUNCHES, ORIGIN } from '../../engine/timer/constants.ts';
import { carries, coneOf, inOrder, passesClock, type TimingGraph } from '../graph/timing-graph.ts';
import {
  type Constraints,
  type Generation,
  isPropagatedFrom,
  NO_CLOCK,
  type PortDelay,
} from '../inputs/constraints.ts';
import { type PerSide, type Place, perSide, SIDES, type Side, valueAt } from '../inputs/corners.ts';
import { EDGES, type Edge } from '../inputs/library.ts';
import { NEVER, type StateList } from './states.ts';
import type { Tag, Tags } from './tags.ts';

const AT_ONCE: PerSide<number> = { early: 0, late: 0 };
const NONE: number[] = [];

/**
 * The states of all clocks, which come before those of data. A clock's states have the delays of its buffers and wires
 * even if it is ideal, for it may be used as data; what registers see of an ideal clock is a second state.
 */
export class ClockStates {
  /** By vertex. */
  private readonly states = new Map<number, number[]>();
  /** By clock, and the vertex of its source. */
  private readonly roots: Map<number, number>[] = [];
  private readonly idealTwins = new Map<number, number>();
  /** The pins at which any clock is defined. */
  readonly sources: Set<number>;
  /** The pins whose delays decide when registers are clocked. */
  readonly timedPins = new Set<number>();

  constructor(
    private readonly graph: TimingGraph,
    private readonly constraints: Constraints,
    private readonly tags: Tags,
    private readonly list: StateList,
  ) {
    this.sources = new Set(constraints.clocks.flatMap(({ sources }) => sources));
    for (const clock of constraints.clocks.keys()) this.addClock(clock);
  }

  at(vertex: number): number[] {
    return this.states.get(vertex) ?? NONE;
  }

  reaches(pin: number): boolean {
    return this.states.has(2 * pin) || this.states.has(2 * pin + 1);
  }

  /** The state whose time a register takes from this one. */
  seen(state: number): number {
    return this.idealTwins.get(state) ?? state;
  }

  /** When the edge comes that a port's delay counts from: a fixed time after a state. A generated clock has a `root`. */
  outside({ clock, clockEdge, includes }: PortDelay): { state: number; offset: PerSide<number>; root: number } {
    if (clock === NO_CLOCK) return { state: ORIGIN, offset: AT_ONCE, root: ORIGIN };
    const { sources, propagated, generated } = this.constraints.clocks[clock];
    const root = (generated && this.roots[clock].get(2 * sources[0] + clockEdge)) ?? ORIGIN;
    const sourcePs = (side: Side): number =>
      root !== ORIGIN || includes?.source ? 0 : (this.sourceLatency(clock, sources[0], side, clockEdge) ?? 0);
    const networkPs = (side: Side): number =>
      propagated || includes?.network
        ? 0
        : (valueAt(this.constraints.latencies, [`clock ${clock}`], side, clockEdge) ?? 0);
    return {
      state: includes?.source ? ORIGIN : root,
      root,
      offset: perSide((side) => sourcePs(side) + networkPs(side)),
    };
  }

  private sourceLatency(clock: number, pin: number, side: Side, edge: Edge): number | null {
    const places: Place[] = [`clock ${clock} at ${pin}`, `pin ${pin}`, `clock ${clock}`];
    return valueAt(this.constraints.sourceLatencies, places, side, edge);
  }

  private tagOf(state: number): Tag {
    return this.tags.all[this.list.tag.at(state)];
  }

  private addClock(clock: number): void {
    if (this.roots[clock]) return;
    const { graph, list, tags } = this;
    const { clocks, innerStarts } = this.constraints;
    const { sources, generated } = clocks[clock];
    const roots = new Map<number, number>();
    this.roots[clock] = roots;
    if (generated) this.addClock(generated.master);
    const masters = generated && clocks[generated.master].propagated ? this.masterPaths(generated, sources) : null;

    const own = new Map<number, number[]>();
    for (const pin of inOrder(graph, graph.clockPins[clock])) {
      for (const edge of EDGES) {
        const vertex = 2 * pin + edge;
        const isSource = this.sources.has(pin);
        if (isSource) this.linkRoot(clock, vertex, masters?.get(vertex) ?? NONE);
        else if (!innerStarts.has(pin)) {
          for (let arc = graph.firstArc[vertex]; arc < graph.firstArc[vertex + 1]; arc++) {
            if (!passesClock(graph.traits[arc]) || !carries(graph, arc)) continue;
            for (const from of own.get(graph.arcFrom[arc]) ?? NONE)
              list.link(tags.past(this.atPin(list.tag.at(from), pin), vertex), from, arc);
          }
        }
        const made = list.take(vertex);
        if (made.length === 0) continue;
        if (isSource) roots.set(vertex, made[0]);
        own.set(vertex, made);
        this.states.set(vertex, this.states.get(vertex)?.concat(made) ?? made);
        for (const state of made) this.addTwin(state, vertex, roots);
      }
    }
  }

  private addTwin(state: number, vertex: number, roots: Map<number, number>): void {
    const { list } = this;
    const { latencyPs, source, clockEdge } = this.tagOf(state);
    if (!latencyPs) this.timedPins.add(vertex >> 1);
    else {
      list.linkAfter(list.tag.at(state), roots.get(2 * (source as number) + clockEdge) as number, latencyPs);
      this.idealTwins.set(state, list.take(vertex)[0]);
    }
  }

  /** A source latency that the SDC gives goes before the time that a propagated master takes. */
  private linkRoot(clock: number, vertex: number, masters: number[]): void {
    const { constraints, tags, list } = this;
    const [source, clockEdge] = [vertex >> 1, (vertex & 1) as Edge];
    const latencyPs = isPropagatedFrom(constraints, clock, source)
      ? undefined
      : perSide((side) => valueAt(constraints.latencies, [`clock ${clock}`], side, clockEdge) ?? 0);
    const progress = tags.exceptions.begin(vertex, clock, clockEdge);
    const tag = this.atPin(
      tags.numberOf({ role: 'clock', clock, clockEdge, sides: SIDES, progress, source, latencyPs }),
      source,
    );
    const masterEdge = constraints.clocks[clock].generated?.masterEdges?.[clockEdge];
    const causes = masters.filter((state) => {
      const master = this.tagOf(state);
      return !master.isWaiting && master.clockEdge === (masterEdge ?? master.clockEdge);
    });
    const given = perSide((side) => this.sourceLatency(clock, source, side, clockEdge));
    list.linkAfter(
      tag,
      ORIGIN,
      perSide((side) => given[side] ?? (causes.length > 0 ? NEVER[side] : 0)),
    );
    const unlessGiven = perSide((side) => (given[side] === null ? 0 : NEVER[side]));
    for (const state of causes) list.linkAfter(tag, state, unlessGiven);
  }

  /** A pin's own latency or uncertainty holds from there on, and a latency makes the clock ideal. */
  private atPin(number: number, pin: number): number {
    const { latencies, uncertainties } = this.constraints;
    if (latencies.size + uncertainties.size === 0) return number;
    const tag = this.tags.all[number];
    const places: Place[] = [`clock ${tag.clock} at ${pin}`, `pin ${pin}`];
    const given = perSide((side) => valueAt(latencies, places, side, tag.clockEdge));
    const hasLatency = given.early !== null || given.late !== null;
    const isUncertain = uncertainties.has(`pin ${pin}`);
    if (!hasLatency && !isUncertain) return number;
    return this.tags.numberOf({
      ...tag,
      ...(hasLatency && { latencyPs: perSide((side) => given[side] ?? tag.latencyPs?.[side] ?? 0) }),
      ...(isUncertain && { uncertainAt: pin }),
    });
  }

  /** By vertex, the states of a master on its way to these pins, through registers too. */
  private masterPaths({ master, through, combinational }: Generation, pins: number[]): Map<number, number[]> {
    const { graph, list, tags } = this;
    const states = new Map<number, number[]>();
    const isBarred = (pin: number): boolean =>
      !pins.includes(pin) &&
      this.constraints.clocks.some(({ sources, generated }) => !generated && sources.includes(pin));
    for (const pin of coneOf(graph, pins)) {
      const passed = (tag: Tag): number =>
        tags.numberOf({ ...tag, isWaiting: tag.isWaiting && !through.includes(pin) });
      for (const clockEdge of EDGES) {
        const vertex = 2 * pin + clockEdge;
        const root = this.roots[master].get(vertex);
        if (root !== undefined) {
          const tag = passed({
            role: 'master',
            clock: master,
            clockEdge,
            sides: [],
            progress: [],
            source: pin,
            isWaiting: true,
          });
          list.linkAfter(tag, root, AT_ONCE);
        } else if (!this.sources.has(pin) || !isBarred(pin)) {
          for (let arc = graph.firstArc[vertex]; arc < graph.firstArc[vertex + 1]; arc++) {
            if (graph.traits[arc] & (combinational ? ENABLES | LAUNCHES : ENABLES) || !carries(graph, arc)) continue;
            for (const from of states.get(graph.arcFrom[arc]) ?? NONE) list.link(passed(this.tagOf(from)), from, arc);
          }
        }
        const made = list.take(vertex);
        if (made.length === 0) continue;
        states.set(vertex, made);
        this.timedPins.add(pin);
      }
    }
    return states;
  }
}
