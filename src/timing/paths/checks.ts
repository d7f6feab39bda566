import type { Constants } from '../graph/constants.ts';
import type { LinkedNetlist } from '../graph/linked.ts';
import { evaluate } from '../graph/logic.ts';
import type { Clock, Constraints } from '../inputs/constraints.ts';
import { type Check, EDGES, type Edge, RISE, type Table } from '../inputs/library.ts';
import { latencyOf, type PathGraph } from './path-graph.ts';
import { NO_CLOCK } from './tags.ts';

export const AT_PORT = -1;
/** Clocks that have not met again after this many periods are taken never to. */
const MOST_PERIODS = 1000;
const SAME_TIME_PS = 1e-3;

/** A time by which the data of one state must have arrived. */
export interface PathCheck {
  kind: Check['kind'];
  state: number;
  /** The capturing clock, and its state at the register, or AT_PORT. */
  clock: number;
  clockState: number;
  margin: Table | null;
  /** The part of the required time that no wire changes, counted from the launching edge. */
  budgetPs: number;
}

/** The least time from a launching edge to the next capturing edge. */
function setupRelation(launch: Clock, launchEdge: Edge, capture: Clock, captureEdge: Edge): number {
  const [fast, slow] = [Math.min(launch.period, capture.period), Math.max(launch.period, capture.period)];
  const direction = launch.period >= capture.period ? -1 : 1;
  let least = Infinity;
  for (let periods = 0; periods < MOST_PERIODS; periods++) {
    const gap = capture.waveform[captureEdge] - launch.waveform[launchEdge] + direction * periods * slow;
    least = Math.min(least, gap - fast * Math.ceil((gap - SAME_TIME_PS) / fast - 1));
    const turns = ((periods + 1) * slow) / fast;
    if (Math.abs(turns - Math.round(turns)) * fast < SAME_TIME_PS) break;
  }
  return least;
}

/** The time that clocks and exceptions allow a path; null if they do not constrain it. */
function allowances({ clocks, uncertainties }: Constraints, { tags, tag, vertex }: PathGraph) {
  const relations = new Map<string, number>();
  const between = new Map(uncertainties.map(({ from, to, value }) => [`${from} ${to}`, value]));
  return (state: number, clock: number, edge: Edge): number | null => {
    const { clock: from, clockEdge: fromEdge, isClock } = tags.all[tag[state]];
    const exception = tags.governing(tag[state], vertex[state], clock, edge);
    if (isClock || exception?.kind === 'false') return null;
    const uncertainty = between.get(`${from} ${clock}`) ?? (clock === NO_CLOCK ? 0 : clocks[clock].uncertainty);
    if (exception?.kind === 'max-delay') return exception.value - uncertainty;
    if (from === NO_CLOCK || clock === NO_CLOCK) return null;
    const key = `${from} ${fromEdge} ${clock} ${edge}`;
    if (!relations.has(key)) relations.set(key, setupRelation(clocks[from], fromEdge, clocks[clock], edge));
    const { period } = clocks[exception?.kind === 'multicycle-start' ? from : clock];
    return (relations.get(key) as number) + ((exception?.value ?? 1) - 1) * period - uncertainty;
  };
}

export function checksOf(
  linked: LinkedNetlist,
  constants: Constants,
  paths: PathGraph,
  constraints: Constraints,
): PathCheck[] {
  const { clocks, outputDelays, exceptions } = constraints;
  const { tags, tag, firstState, endState } = paths;
  const allowed = allowances(constraints, paths);
  const checks: PathCheck[] = [];

  const addAtRegister = ({ kind, margin, clockEdge: pinEdge }: Check, pin: number, clockPin: number): void => {
    const clockVertex = 2 * clockPin + pinEdge;
    for (let clockState = firstState[clockVertex]; clockState < endState[clockVertex]; clockState++) {
      const { isClock, clock, clockEdge } = tags.all[tag[clockState]];
      for (const edge of EDGES) {
        if (!isClock || !margin[edge]) continue;
        for (let state = firstState[2 * pin + edge]; state < endState[2 * pin + edge]; state++) {
          const budgetPs = allowed(state, clock, clockEdge);
          if (budgetPs !== null) checks.push({ kind, state, clock, clockState, margin: margin[edge], budgetPs });
        }
      }
    }
  };
  const addAtPort = (vertex: number, clock: number, clockEdge: Edge, delay: number): void => {
    const { early, late } = clock === NO_CLOCK ? { early: 0, late: 0 } : latencyOf(clocks[clock]);
    for (let state = firstState[vertex]; state < endState[vertex]; state++) {
      const time = allowed(state, clock, clockEdge);
      if (time === null) continue;
      // One clock cannot leave its source both early and late.
      const budgetPs = time + (tags.all[tag[state]].clock === clock ? late : early) - delay;
      checks.push({ kind: 'setup', state, clock, clockState: AT_PORT, margin: null, budgetPs });
    }
  };

  linked.cells.forEach((cell, instance) => {
    for (const check of cell?.checks ?? []) {
      const [pin, clockPin] = [linked.pinOf(instance, check.pin), linked.pinOf(instance, check.clockPin)];
      const values = constants.at(instance);
      const isOff = values && check.when !== undefined && evaluate(check.when, values) === false;
      if (pin >= 0 && clockPin >= 0 && !isOff) addAtRegister(check, pin, clockPin);
    }
  });
  for (const { pin, clock, clockEdge, delay } of outputDelays) {
    if (linked.drives[pin]) continue;
    for (const edge of EDGES) if (delay[edge] !== null) addAtPort(2 * pin + edge, clock, clockEdge, delay[edge]);
  }
  if (exceptions.some(({ kind }) => kind === 'max-delay')) {
    const delayed = new Set(outputDelays.map(({ pin }) => pin));
    for (let vertex = 0; vertex < firstState.length; vertex++) {
      const pin = vertex >> 1;
      if (linked.isPort(pin) && !linked.drives[pin] && !delayed.has(pin)) addAtPort(vertex, NO_CLOCK, RISE, 0);
    }
  }
  return checks;
}
