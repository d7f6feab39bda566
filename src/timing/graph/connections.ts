import { IntList } from '../../core/int-list.ts';
import type { Constraints } from '../inputs/constraints.ts';
import type { Arc, Sense } from '../inputs/library.ts';
import type { Constants } from './constants.ts';
import type { LinkedNetlist } from './linked.ts';
import { evaluate, responses, type Values } from './logic.ts';

/** The ways from pin to pin that a signal can take. */
export interface Connections {
  from: Int32Array;
  to: Int32Array;
  /** Null for a wire. */
  arcs: (Arc | null)[];
}

/** The arc as the instance's constants leave it; null if they block it. */
function underConstants(arc: Arc, linked: LinkedNetlist, to: number, values: Values): Arc | null {
  if (arc.when !== undefined && evaluate(arc.when, values) === false) return null;
  const logic = linked.cellPins[to]?.logic;
  if (logic === undefined || arc.sense === 'rising' || arc.sense === 'falling') return arc;
  const { follows, opposes } = responses(logic, arc.from, values);
  if (follows === opposes) return follows ? arc : null;
  const sense: Sense = follows ? 'positive' : 'negative';
  return arc.sense === sense || arc.sense === 'both' ? { ...arc, sense } : null;
}

export function connectionsOf(linked: LinkedNetlist, constants: Constants, { disabledArcs }: Constraints): Connections {
  const [from, to] = [new IntList(), new IntList()];
  const arcs: Connections['arcs'] = [];
  const disabled = new Set(disabledArcs.map((arc) => `${arc.from} ${arc.to}`));
  const add = (start: number, end: number, arc: Arc | null): void => {
    if (constants.has(start) || constants.has(end)) return;
    if (disabled.size > 0 && [`${start} ${end}`, `${start} -1`, `-1 ${end}`].some((key) => disabled.has(key))) return;
    from.push(start);
    to.push(end);
    arcs.push(arc);
  };

  const { firstPin } = linked.terminals;
  linked.netOf.forEach((net, pin) => {
    if (!linked.drives[pin]) return;
    for (let sink = firstPin[net]; sink < firstPin[net + 1]; sink++) if (!linked.drives[sink]) add(pin, sink, null);
  });
  linked.cells.forEach((cell, instance) => {
    if (!cell?.arcs.length) return;
    const values = constants.at(instance);
    for (const arc of cell.arcs) {
      const start = linked.pinOf(instance, arc.from);
      const end = linked.pinOf(instance, arc.to);
      if (start < 0 || end < 0) continue;
      const left = values ? underConstants(arc, linked, end, values) : arc;
      if (left) add(start, end, left);
    }
  });
  return { from: from.toArray(), to: to.toArray(), arcs };
}
