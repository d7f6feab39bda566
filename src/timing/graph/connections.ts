import { groupBy } from '../../core/groups.ts';
import { IntList } from '../../core/int-list.ts';
import type { Constraints } from '../inputs/constraints.ts';
import type { Arc, Sense } from '../inputs/library.ts';
import { type ArcKinds, WIRE } from './arc-kinds.ts';
import type { Constants } from './constants.ts';
import type { LinkedNetlist } from './linked.ts';
import { evaluate, isRuledOut, responses, type Values } from './logic.ts';

/** The ways from pin to pin that a signal can take. */
export interface Connections {
  from: Int32Array;
  to: Int32Array;
  /** As in ArcKinds. An arc without delays only says that a driver depends on the input of one in parallel. */
  kind: Int32Array;
}

/** The arc as the instance's constants leave it. */
function underConstants(arc: Arc, linked: LinkedNetlist, to: number, values: Values): Arc[] {
  const rivals = linked.cellAt(to)?.arcs.filter((other) => other.from === arc.from && other.to === arc.to) ?? [];
  if (isRuledOut(arc.when, rivals, values)) return [];
  const { logic, floats = false } = linked.cellPinAt(to) ?? {};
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

class ConnectionList {
  readonly from: IntList;
  readonly to: IntList;
  readonly kind: IntList;
  private readonly isDisabled: ReturnType<typeof disabledBy>;
  /** Per cell in use: the kind of its first arc, which those of the others follow. */
  private readonly firstKinds: number[];

  constructor(
    private readonly linked: LinkedNetlist,
    private readonly constants: Constants,
    constraints: Constraints,
    private readonly kinds: ArcKinds,
  ) {
    [this.from, this.to, this.kind] = [0, 1, 2].map(() => new IntList(3 * linked.netOf.length));
    this.isDisabled = disabledBy(constraints);
    this.firstKinds = linked.plans.map((plan) => plan?.cell.arcs.map((arc) => kinds.add(arc))[0] ?? 0);
  }

  addWires(): void {
    const { netOf, drives, terminals } = this.linked;
    const { firstPin } = terminals;
    for (let pin = 0; pin < netOf.length; pin++) {
      if (!drives[pin]) continue;
      for (let sink = firstPin[netOf[pin]]; sink < firstPin[netOf[pin] + 1]; sink++)
        if (!drives[sink]) this.add(pin, sink, WIRE);
    }
  }

  addCell(instance: number, cell: number, arcEnds: Int32Array): void {
    const { linked } = this;
    const values = this.constants.at(instance);
    for (let i = 0, kind = this.firstKinds[cell]; i < arcEnds.length; i += 2, kind++) {
      const start = linked.pinAt(instance, arcEnds[i]);
      const end = linked.pinAt(instance, arcEnds[i + 1]);
      if (start < 0 || end < 0) continue;
      if (values) this.addUnderConstants(start, end, kind, values);
      else this.add(start, end, kind);
      if (linked.inParallel.size > 0) this.addPeers(start, end, kind);
    }
  }

  private addUnderConstants(start: number, end: number, kind: number, values: Values): void {
    const arc = this.kinds.arcs[kind] as Arc;
    for (const left of underConstants(arc, this.linked, end, values))
      this.add(start, end, left === arc ? kind : this.kinds.add(left));
  }

  private addPeers(start: number, end: number, kind: number): void {
    for (const peer of this.linked.inParallel.get(end) ?? []) {
      if (peer === end) continue;
      this.add(
        start,
        peer,
        this.kinds.add({ ...(this.kinds.arcs[kind] as Arc), delay: [null, null], isSlewOnly: true }),
      );
    }
  }

  private add(start: number, end: number, kind: number): void {
    if (this.constants.has(start) || this.constants.has(end) || (kind !== WIRE && this.isDisabled(start, end))) return;
    this.from.push(start);
    this.to.push(end);
    this.kind.push(kind);
  }
}

export function connectionsOf(
  linked: LinkedNetlist,
  constants: Constants,
  constraints: Constraints,
  kinds: ArcKinds,
): Connections {
  const list = new ConnectionList(linked, constants, constraints, kinds);
  const { cellOf } = linked.netlist.circuit;
  list.addWires();
  for (let instance = 0; instance < cellOf.length; instance++) {
    const plan = linked.plans[cellOf[instance]];
    if (plan) list.addCell(instance, cellOf[instance], plan.arcEnds);
  }
  return { from: list.from.view(), to: list.to.view(), kind: list.kind.view() };
}
