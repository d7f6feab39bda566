import type { Constraints } from '../inputs/constraints.ts';
import type { LinkedNetlist } from './linked.ts';
import { evaluate, levelOf, type Values } from './logic.ts';

/** The pins that never switch, for tie cells and case analysis. */
export class Constants {
  private readonly levels = new Map<number, boolean>();

  constructor(
    private readonly linked: LinkedNetlist,
    { constants }: Constraints,
  ) {
    const { levels } = this;
    const { circuit, nets } = linked.netlist;
    linked.cellPins.forEach((cellPin, pin) => {
      if (typeof cellPin?.logic === 'boolean' && !cellPin.floats) levels.set(pin, cellPin.logic);
    });
    for (const { pin, value } of constants) levels.set(pin, value);
    // A Map's loop also visits what is added on the way.
    for (const [pin, level] of levels) {
      const net = linked.netOf[pin];
      if (linked.drives[pin]) {
        for (let sink = nets.firstPin[net]; sink < nets.firstPin[net + 1]; sink++)
          if (!linked.drives[sink] && !levels.has(sink)) levels.set(sink, level);
      } else if (!linked.isPort(pin)) this.settleOutputs(circuit.pinInstance[pin]);
    }
  }

  has(pin: number): boolean {
    return this.levels.has(pin);
  }

  /** Null for an instance without constant pins. */
  at(instance: number): Values | null {
    const { linked, levels } = this;
    if (levels.size === 0 || !linked.pinsOf[instance].some((pin) => levels.has(pin))) return null;
    return (name) => levels.get(linked.pinOf(instance, name));
  }

  private settleOutputs(instance: number): void {
    const values = this.at(instance) as Values;
    for (const pin of this.linked.pinsOf[instance]) {
      const { logic, floats = false } = this.linked.cellPins[pin] ?? {};
      if (logic === undefined || this.levels.has(pin) || evaluate(floats, values) !== false) continue;
      const level = levelOf(logic, values);
      if (level !== undefined) this.levels.set(pin, level);
    }
  }
}
