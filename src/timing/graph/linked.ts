import { groupBy } from '../../core/groups.ts';
import { listed } from '../../core/words.ts';
import { INOUT, INPUT, OUTPUT } from '../../problems/grid/model/chip/chip.ts';
import type { Constraints } from '../inputs/constraints.ts';
import { type Corners, corners, type PerSide, perSide, setCorners } from '../inputs/corners.ts';
import { type Cell, type CellPin, clocksRegister } from '../inputs/library.ts';
import { type Netlist, netsOfPins, pinName, pinsOfInstances, type TimerInputs } from '../inputs/timer-inputs.ts';
import { FAR_FIELDS, type Terminals } from '../wires/wire-delays.ts';

/** A netlist with its library cells looked up. */
export class LinkedNetlist {
  readonly netOf: Int32Array;
  readonly pinsOf: (readonly number[])[];
  /** Per instance; undefined for a cell that the library lacks. */
  readonly cells: (Cell | undefined)[];
  /** Per pin; undefined for a port, too. */
  readonly cellPins: (CellPin | undefined)[];
  readonly drives: Uint8Array;
  readonly isThreeState: Uint8Array;
  /** Per net and edge, the load of its pins. */
  readonly loadFf: PerSide<Float64Array>;
  /** For each cell output that always drives its net together with others: all of them. */
  readonly inParallel = new Map<number, number[]>();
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
    this.isThreeState = new Uint8Array(this.cellPins.map((pin) => Number(pin?.floats !== undefined)));
    this.loadFf = perSide(() => new Float64Array(2 * nets.names.length));
    const driver = Int32Array.from(nets.names, (_, net) => this.markDrivers(net));
    this.terminals = { firstPin: nets.firstPin, driver, pinFf: new Float64Array(this.netOf.length) };
    this.addOtherDrivers();
    this.addLoads(constraints);
  }

  isPort(pin: number): boolean {
    return this.netlist.circuit.pinInstance[pin] < 0;
  }

  cellAt(pin: number): Cell | undefined {
    return this.isPort(pin) ? undefined : this.cells[this.netlist.circuit.pinInstance[pin]];
  }

  /** Whether paths start at it. */
  isRegisterClock(pin: number): boolean {
    return clocksRegister(this.cellAt(pin), this.netlist.circuit.pinNames[pin]);
  }

  /** -1 for a pin that is not connected. */
  pinOf(instance: number, name: string): number {
    const pins = this.pinsOf[instance];
    for (let i = 0; i < pins.length; i++) if (this.cellPins[pins[i]]?.name === name) return pins[i];
    return -1;
  }

  names(pins: Iterable<number>): string[] {
    return Array.from(pins, (pin) => pinName(this.netlist.circuit, pin));
  }

  /** What cannot be timed as the user may expect. */
  warnings(): string[] {
    const { cellNames, cellOf, pinInstance, pinNames, pinDirection } = this.netlist.circuit;
    const [cells, pins, latches, twoWay, threeState] = Array.from({ length: 5 }, () => new Set<string>());
    pinInstance.forEach((instance, pin) => {
      if (instance < 0) return;
      const cell = this.cells[instance];
      if (this.isThreeState[pin]) threeState.add(cellNames[cellOf[instance]]);
      if (!cell) cells.add(cellNames[cellOf[instance]]);
      else if (!this.cellPins[pin]) pins.add(`${cell.name}/${pinNames[pin]}`);
      else if (cell.isLatch) latches.add(cell.name);
      else if (pinDirection[pin] === INOUT && this.drives[pin] && cell.arcs.some(({ from }) => from === pinNames[pin]))
        twoWay.add(`${cell.name}/${pinNames[pin]}`);
    });
    const lacks = 'No path is timed through what the Liberty files lack:';
    return [
      cells.size > 0 && `${lacks} ${listed([...cells], 'cell')}.`,
      pins.size > 0 && `${lacks} ${listed([...pins], 'pin')}.`,
      latches.size > 0 &&
        `Latches are checked at their closing edge, and the time that they borrow is not passed on: ${listed([...latches], 'cell')}.`,
      twoWay.size > 0 && `A two-way pin is timed as an output only: ${listed([...twoWay], 'pin')}.`,
      threeState.size > 0 &&
        `As in OpenSTA, wires add delay but no slew behind a three-state driver: ${listed([...threeState], 'cell')}.`,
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

  private addOtherDrivers(): void {
    const { terminals, netOf, drives } = this;
    const { firstPin, driver } = terminals;
    const others: number[] = [];
    for (let pin = 0; pin < netOf.length; pin++) if (drives[pin] && driver[netOf[pin]] !== pin) others.push(pin);
    let start = 0;
    for (const [net, pins] of groupBy(others, (pin) => netOf[pin])) {
      terminals.otherDrivers ??= new Map();
      for (const pin of pins) {
        terminals.otherDrivers.set(pin, { net, start });
        start += FAR_FIELDS + firstPin[net + 1] - firstPin[net];
      }
      const steady = [driver[net], ...pins].filter((pin) => this.cellPins[pin] && !this.isThreeState[pin]);
      if (steady.length > 1) for (const pin of steady) this.inParallel.set(pin, steady);
    }
  }

  private addLoads({ loads }: Constraints): void {
    const add = (pin: number, { early, late }: Corners<number>): void => {
      for (let edge = 0; edge < 2; edge++) {
        this.loadFf.early[2 * this.netOf[pin] + edge] += early[edge];
        this.loadFf.late[2 * this.netOf[pin] + edge] += late[edge];
      }
      this.terminals.pinFf[pin] += (late[0] + late[1]) / 2;
    };
    this.cellPins.forEach((cellPin, pin) => {
      if (cellPin) add(pin, { early: cellPin.leastCapacitance ?? cellPin.capacitance, late: cellPin.capacitance });
    });
    for (const ofPin of groupBy(loads, ({ pin, kind }) => (kind === 'pin' ? pin : ~pin)).values()) {
      const femtofarads = corners(0);
      for (const load of ofPin) setCorners(femtofarads, load, load.femtofarads);
      add(ofPin[0].pin, femtofarads);
    }
  }
}
