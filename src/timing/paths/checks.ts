import { groupBy } from '../../core/groups.ts';
import { ORIGIN } from '../../engine/timer/constants.ts';
import { disabledBy } from '../graph/connections.ts';
import { isRuledOut } from '../graph/logic.ts';
import { hasDelays, type PortDelay } from '../inputs/constraints.ts';
import { OTHER_SIDE, type PerSide, type Place, SIGN, type Side, valueAt } from '../inputs/corners.ts';
import { type Check, EDGES, type Table } from '../inputs/library.ts';
import type { CheckType, Endpoint } from '../inputs/timing-analysis.ts';
import { allowanceOf, type Capture, UNCLOCKED } from './allowance.ts';
import type { ClockGate } from './clock-gates.ts';
import { derateOf } from './derates.ts';
import type { Model } from './model.ts';
import { statesAt } from './path-graph.ts';

const TYPE_OF: PerSide<CheckType> = { late: 'setup', early: 'hold' };
const SIDE_OF: Record<Check['kind'], Side> = { setup: 'late', recovery: 'late', hold: 'early', removal: 'early' };

/** A time by which the data of one state must have arrived or, on the early side, before which they must not. */
export interface PathCheck {
  kind: Endpoint['check'];
  state: number;
  /** The capturing clock, and the state whose time counts towards the required time, or ORIGIN. */
  clock: number;
  clockState: number;
  /** The state from which the capturing clock's way is traced back for credits, or ORIGIN. */
  creditState: number;
  /** The part of the required time that no wire changes, counted from the launching edge. */
  budgetPs: number;
  /** What the cell asks for, by the slews at its clock pin and of the data. */
  margin: { table: Table; clockVertex: number; derate: number } | null;
}

/** Lists the checks of one side. */
class CheckList {
  readonly checks: PathCheck[] = [];
  private readonly isDisabled: (from: number, to: number) => boolean;

  constructor(
    private readonly model: Model,
    private readonly side: Side,
  ) {
    this.isDisabled = disabledBy(model.constraints);
  }

  addRegister(instance: number, all: Check[]): void {
    const { side } = this;
    const { linked, constants, constraints, paths } = this.model;
    const values = constants.at(instance);
    const unclocked: [kind: Check['kind'], vertex: number, margin: PathCheck['margin']][] = [];
    const clocked: number[] = [];
    for (const check of all) {
      const { kind, clockEdge, when } = check;
      if (SIDE_OF[kind] !== side) continue;
      const pin = linked.pinOf(instance, check.pin);
      const clockPin = linked.pinOf(instance, check.clockPin);
      if (pin < 0 || clockPin < 0 || constants.has(clockPin) || this.isDisabled(clockPin, pin)) continue;
      const isRival = (other: Check): boolean => other.pin === check.pin && other.clockPin === check.clockPin;
      if (values && isRuledOut(when, all.filter(isRival), values)) continue;
      const clockVertex = 2 * clockPin + clockEdge;
      for (const edge of EDGES) {
        const table = check.margin[edge];
        const vertex = 2 * pin + edge;
        if (!table) continue;
        const derate = derateOf(constraints.derates.data.check, 'cell', instance, side, edge);
        const margin = { table, clockVertex, derate };
        for (const state of paths.clocks.at(clockVertex)) {
          clocked.push(vertex);
          this.add(kind, vertex, this.captureBy(state, 'register'), paths.clocks.seen(state), 0, margin);
        }
        if (!clocked.includes(vertex)) unclocked.push([kind, vertex, margin]);
      }
    }
    for (const [kind, vertex, margin] of unclocked)
      if (!clocked.includes(vertex)) this.add(kind, vertex, UNCLOCKED, ORIGIN, 0, margin);
  }

  addGate(pin: number, { clockPin, opens }: ClockGate): void {
    const { side } = this;
    const { linked, constraints, paths } = this.model;
    for (const state of paths.clocks.at(2 * clockPin + (side === 'late' ? opens : 1 - opens))) {
      const capture = this.captureBy(state, 'gate');
      const instance = linked.netlist.circuit.pinInstance[pin];
      const places: Place[] = [`pin ${pin}`, `cell ${instance}`, `pin ${clockPin}`, `clock ${capture.clock}`, 'design'];
      for (const edge of EDGES) {
        const marginPs = SIGN[side] * (valueAt(constraints.gatingMargins, places, side, edge) ?? 0);
        this.add(`gating ${TYPE_OF[side]}`, 2 * pin + edge, capture, paths.clocks.seen(state), -marginPs, null);
      }
    }
  }

  /** A maximum or minimum delay to a port counts no latency of the port's clock. */
  addOutput(output: PortDelay): void {
    const { model, side } = this;
    const { pin, clock, clockEdge } = output;
    const outside = model.paths.clocks.outside(output);
    for (const edge of EDGES) {
      const delayPs = output.delay[side][edge];
      for (const state of delayPs === null ? [] : statesAt(model.paths, 2 * pin + edge)) {
        const allowed = allowanceOf(model, side, state, { at: 'port', clock, clockEdge });
        if (!allowed) continue;
        const budgetPs = allowed.ps - (delayPs as number) + (allowed.isDelay ? 0 : outside.offset[OTHER_SIDE[side]]);
        const [clockState, creditState] = allowed.isDelay ? [ORIGIN, ORIGIN] : [outside.state, outside.root];
        this.checks.push({ kind: TYPE_OF[side], state, clock, clockState, creditState, budgetPs, margin: null });
      }
    }
  }

  /** Where only a maximum or minimum delay can end. */
  addUnchecked(pin: number): void {
    for (const edge of EDGES) this.add(TYPE_OF[this.side], 2 * pin + edge, UNCLOCKED, ORIGIN, 0, null);
  }

  private captureBy(state: number, at: Capture['at']): Capture {
    const { tags, tag } = this.model.paths;
    const { clock, clockEdge, uncertainAt } = tags.all[tag[state]];
    return { at, clock, clockEdge, uncertainAt };
  }

  private add(
    kind: PathCheck['kind'],
    vertex: number,
    capture: Capture,
    clockState: number,
    addedPs: number,
    margin: PathCheck['margin'],
  ): void {
    for (const state of statesAt(this.model.paths, vertex)) {
      const allowed = allowanceOf(this.model, this.side, state, capture);
      if (allowed)
        this.checks.push({
          kind,
          state,
          clock: capture.clock,
          clockState,
          creditState: clockState,
          budgetPs: allowed.ps + addedPs,
          margin,
        });
    }
  }
}

/** The pins without a check at which a delay exception may end: those that it names, and those that lead nowhere. */
function looseEnds({ linked, graph, paths, constraints }: Model, gates: Map<number, ClockGate>): number[] {
  const { first, items } = graph.fanOut;
  const delayed = new Set(constraints.outputDelays.map(({ pin }) => pin));
  const leadsOn = (pin: number): boolean =>
    !graph.disabledPins.has(pin) &&
    items.subarray(first[pin], first[pin + 1]).some((next) => !paths.clocks.sources.has(next));
  const isChecked = (pin: number): boolean =>
    delayed.has(pin) ||
    (linked.cellAt(pin)?.checks.some((check) => check.pin === linked.cellPinAt(pin)?.name) ?? false);
  const isReached = (pin: number): boolean =>
    graph.firstArc[2 * pin] < graph.firstArc[2 * pin + 2] &&
    !paths.clocks.sources.has(pin) &&
    !constraints.innerStarts.has(pin);
  return [...graph.order].filter(
    (pin) =>
      (constraints.innerEnds.has(pin) || gates.has(pin) || (!leadsOn(pin) && !linked.isRegisterClock(pin))) &&
      isReached(pin) &&
      !isChecked(pin),
  );
}

/** By the pin at which they are made. */
export function checksOf(model: Model, side: Side): Map<number, PathCheck[]> {
  const { linked, constraints, paths } = model;
  const list = new CheckList(model, side);
  const gates = model.clockGates();
  for (const instance of linked.registers) list.addRegister(instance, linked.planOf(instance)?.cell.checks ?? []);
  for (const [pin, gate] of gates) if (gate.isChecked) list.addGate(pin, gate);
  for (const output of constraints.outputDelays) if (!linked.drives[output.pin]) list.addOutput(output);
  if (hasDelays(constraints, side)) for (const pin of looseEnds(model, gates)) list.addUnchecked(pin);
  return groupBy(list.checks, ({ state }) => paths.vertex[state] >> 1);
}
