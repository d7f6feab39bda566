import { listed } from '../../core/words.ts';
import { INOUT, INPUT, OUTPUT } from '../../problems/grid/model/chip/chip.ts';
import type { Constraints } from '../inputs/constraints.ts';
import { type Cell, type CellPin, EDGES } from '../inputs/library.ts';
import { type Netlist, netsOfPins, pinName, pinsOfInstances, type TimerInputs } from '../inputs/timer-inputs.ts';
import type { Terminals } from '../wires/wire-delays.ts';

/** A netlist with its library cells looked up. */
export class LinkedNetlist {
  readonly netOf: Int32Array;
  readonly pinsOf: (readonly number[])[];
  /** Per instance; undefined for a cell that the library lacks. */
  readonly cells: (Cell | undefined)[];
  /** Per pin; undefined for a port, too. */
  readonly cellPins: (CellPin | undefined)[];
  readonly drives: Uint8Array;
  /** Per net and edge, the load of its pins. */
  readonly loadFf: Float64Array;
  readonly terminals: Terminals;

  constructor(
    readonly netlist: Netlist,
    { library, constraints }: TimerInputs,
  ) {
    const { circuit, nets } = netlist;
    const byName = new Map(library.cells.map((cell) => [cell.name, cell]));
    const used = circuit.cellNames.map((name) => byName.get(name));
    this.netOf = netsOfPins(nets);
    this.pinsOf = pinsOfInstances(circuit);
    this.cells = Array.from(circuit.cellOf, (cell) => used[cell]);
    this.cellPins = circuit.pinNames.map((name, pin) => this.cellAt(pin)?.pins.find((known) => known.name === name));
    this.drives = new Uint8Array(this.netOf.length);
    this.loadFf = new Float64Array(2 * nets.names.length);
    const driver = Int32Array.from(nets.names, (_, net) => this.markDrivers(net));
    this.terminals = { firstPin: nets.firstPin, driver, pinFf: new Float64Array(this.netOf.length) };
    this.addLoads(constraints);
  }

  isPort(pin: number): boolean {
    return this.netlist.circuit.pinInstance[pin] < 0;
  }

  cellAt(pin: number): Cell | undefined {
    return this.isPort(pin) ? undefined : this.cells[this.netlist.circuit.pinInstance[pin]];
  }

  /** -1 for a pin that is not connected. */
  pinOf(instance: number, name: string): number {
    const { pinNames } = this.netlist.circuit;
    for (const pin of this.pinsOf[instance]) if (pinNames[pin] === name) return pin;
    return -1;
  }

  names(pins: Iterable<number>): string[] {
    return Array.from(pins, (pin) => pinName(this.netlist.circuit, pin));
  }

  /** What cannot be timed as the user may expect. */
  warnings(): string[] {
    const { cellNames, cellOf, pinInstance, pinNames } = this.netlist.circuit;
    const [cells, pins, latches] = [new Set<string>(), new Set<string>(), new Set<string>()];
    pinInstance.forEach((instance, pin) => {
      if (instance < 0) return;
      const cell = this.cells[instance];
      if (!cell) cells.add(cellNames[cellOf[instance]]);
      else if (!this.cellPins[pin]) pins.add(`${cell.name}/${pinNames[pin]}`);
      else if (cell.isLatch) latches.add(cell.name);
    });
    const lacks = 'No path is timed through what the Liberty files lack:';
    return [
      cells.size > 0 && `${lacks} ${listed([...cells], 'cell')}.`,
      pins.size > 0 && `${lacks} ${listed([...pins], 'pin')}.`,
      latches.size > 0 &&
        `Latches are checked at their closing edge, and the time that they borrow is not passed on: ${listed([...latches], 'cell')}.`,
    ].filter((warning) => warning !== false);
  }

  /** Returns the first driver. A two-way port drives only a net that nothing else does. */
  private markDrivers(net: number): number {
    const { circuit, nets } = this.netlist;
    let first = -1;
    let twoWayPort = -1;
    for (let pin = nets.firstPin[net + 1] - 1; pin >= nets.firstPin[net]; pin--) {
      const direction = circuit.pinDirection[pin];
      if (this.isPort(pin) && direction === INOUT) twoWayPort = pin;
      if (this.isPort(pin) ? direction !== INPUT : direction !== OUTPUT && !this.hasArcTo(pin)) continue;
      this.drives[pin] = 1;
      first = pin;
    }
    if (first >= 0 || twoWayPort < 0) return first;
    this.drives[twoWayPort] = 1;
    return twoWayPort;
  }

  /** A LEF need not give directions. */
  private hasArcTo(pin: number): boolean {
    const name = this.cellPins[pin]?.name;
    return this.cellAt(pin)?.arcs.some(({ to }) => to === name) ?? false;
  }

  private addLoads({ loads }: Constraints): void {
    const add = (pin: number, femtofarads: number[]): void => {
      for (const edge of EDGES) this.loadFf[2 * this.netOf[pin] + edge] += femtofarads[edge];
      this.terminals.pinFf[pin] += (femtofarads[0] + femtofarads[1]) / 2;
    };
    this.cellPins.forEach((cellPin, pin) => {
      if (cellPin) add(pin, cellPin.capacitance);
    });
    const last = new Map(loads.map((load) => [`${load.kind} ${load.pin}`, load]));
    for (const { pin, femtofarads } of last.values()) add(pin, [femtofarads, femtofarads]);
  }
}
