import type { Constraints } from '../inputs/constraints.ts';
import type { LinkedNetlist } from './linked.ts';
import { evaluate, levelOf, type Values } from './logic.ts';

/** The pins that never switch, for tie cells and case analysis. */
export class Constants {
  private readonly levels = new Map<number, boolean>();
  /** Per pin, and per instance for any of its pins. */
  private readonly isConstant: Uint8Array;
  private readonly hasConstant: Uint8Array;

  constructor(
    private readonly linked: LinkedNetlist,
    { constants }: Constraints,
  ) {
    const { levels } = this;
    const { circuit, nets } = linked.netlist;
    this.isConstant = new Uint8Array(linked.netOf.length);
    this.hasConstant = new Uint8Array(circuit.cellOf.length);
    for (const pin of linked.pinsWhere(({ logic, floats }) => typeof logic === 'boolean' && !floats))
      this.set(pin, linked.cellPinAt(pin)?.logic === true);
    for (const { pin, value } of constants) this.set(pin, value);
    // A Map's loop also visits what is added on the way.
    for (const [pin, level] of levels) {
      const net = linked.netOf[pin];
      if (linked.drives[pin]) {
        for (let sink = nets.firstPin[net]; sink < nets.firstPin[net + 1]; sink++)
          if (!linked.drives[sink] && !levels.has(sink)) this.set(sink, level);
      } else if (!linked.isPort(pin)) this.settleOutputs(circuit.pinInstance[pin]);
    }
  }

  has(pin: number): boolean {
    return this.isConstant[pin] === 1;
  }

  /** Null for an instance without constant pins. */
  at(instance: number): Values | null {
    return this.hasConstant[instance] ? (name) => this.levels.get(this.linked.pinOf(instance, name)) : null;
  }

  private set(pin: number, level: boolean): void {
    this.levels.set(pin, level);
    this.isConstant[pin] = 1;
    if (!this.linked.isPort(pin)) this.hasConstant[this.linked.netlist.circuit.pinInstance[pin]] = 1;
  }

  private settleOutputs(instance: number): void {
    const values = this.at(instance) as Values;
    for (const { name, logic, floats = false } of this.linked.planOf(instance)?.cell.pins ?? []) {
      const pin = this.linked.pinOf(instance, name);
      if (pin < 0 || logic === undefined || this.levels.has(pin) || evaluate(floats, values) !== false) continue;
      const level = levelOf(logic, values);
      if (level !== undefined) this.set(pin, level);
    }
  }
}
