import { groupBy } from '../../core/groups.ts';
import { IntList } from '../../core/int-list.ts';
import type { Constraints } from '../inputs/constraints.ts';
import type { Arc, Sense } from '../inputs/library.ts';
import type { Constants } from './constants.ts';
import type { LinkedNetlist } from './linked.ts';
import { evaluate, isRuledOut, responses, type Values } from './logic.ts';

/** The ways from pin to pin that a signal can take. */
export interface Connections {
  from: Int32Array;
  to: Int32Array;
  /** Null for a wire. An arc without delays only says that a driver depends on the input of one in parallel. */
  arcs: (Arc | null)[];
}

/** The arc as the instance's constants leave it. */
function underConstants(arc: Arc, linked: LinkedNetlist, to: number, values: Values): Arc[] {
  const rivals = linked.cellAt(to)?.arcs.filter((other) => other.from === arc.from && other.to === arc.to) ?? [];
  if (isRuledOut(arc.when, rivals, values)) return [];
  const { logic, floats = false } = linked.cellPins[to] ?? {};
  if (logic === undefined || arc.launches || arc.enables) return [arc];
  if (evaluate(floats, values) === true) return [];
  const { follows, opposes } = responses(logic, arc.from, values);
  if (follows === opposes) return follows ? [arc] : [];
  const senses: Sense[] = arc.sense === 'both' ? ['positive', 'negative'] : [arc.sense];
  return senses.map((sense) => ({ ...arc, sense, isSlewOnly: (sense === 'positive') !== follows }));
}

/** Tells whether the SDC has switched off the arcs or checks between two pins. */
export function disabledBy({ disabledArcs }: Constraints): (from: number, to: number) => boolean {
  const byStart = groupBy(disabledArcs, ({ from }) => from);
  return (from, to) => byStart.size > 0 && (byStart.get(from)?.some((arc) => arc.to === to || arc.to < 0) ?? false);
}

export function connectionsOf(linked: LinkedNetlist, constants: Constants, constraints: Constraints): Connections {
  const [from, to] = [0, 1].map(() => new IntList(2 * linked.netOf.length));
  const arcs: Connections['arcs'] = [];
  const isDisabled = disabledBy(constraints);
  const add = (start: number, end: number, arc: Arc | null): void => {
    if (constants.has(start) || constants.has(end) || (arc && isDisabled(start, end))) return;
    from.push(start);
    to.push(end);
    arcs.push(arc);
  };

  const { netOf, drives, terminals } = linked;
  const addWires = (driver: number): void => {
    for (let sink = terminals.firstPin[netOf[driver]]; sink < terminals.firstPin[netOf[driver] + 1]; sink++)
      if (!drives[sink]) add(driver, sink, null);
  };
  const addCell = (instance: number): void => {
    const plan = linked.planOf(instance);
    if (!plan) return;
    const values = constants.at(instance);
    for (let i = 0; i < plan.cell.arcs.length; i++) {
      const arc = plan.cell.arcs[i];
      const start = linked.pinAt(instance, plan.arcEnds[2 * i]);
      const end = linked.pinAt(instance, plan.arcEnds[2 * i + 1]);
      if (start < 0 || end < 0) continue;
      if (!values) add(start, end, arc);
      else for (const left of underConstants(arc, linked, end, values)) add(start, end, left);
      if (linked.inParallel.size === 0) continue;
      for (const peer of linked.inParallel.get(end) ?? [])
        if (peer !== end) add(start, peer, { ...arc, delay: [null, null], isSlewOnly: true });
    }
  };
  for (let pin = 0; pin < netOf.length; pin++) if (drives[pin]) addWires(pin);
  for (let instance = 0; instance < linked.cells.length; instance++) addCell(instance);
  return { from: from.view(), to: to.view(), arcs };
}
