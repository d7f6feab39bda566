import { groupBy } from '../../core/groups.ts';
import { offsetsOf } from '../../core/lists.ts';
import { listed } from '../../core/words.ts';
import { FAR_FIELDS } from '../../engine/timer/constants.ts';
import { INOUT, INPUT, OUTPUT } from '../../problems/grid/model/chip/chip.ts';
import type { Lists } from '../../problems/wires/model/problem.ts';
import type { Constraints } from '../inputs/constraints.ts';
import { corners, type PerSide, perSide, setCorners } from '../inputs/corners.ts';
import { type Cell, type CellPin, clocksRegister, type PerEdge } from '../inputs/library.ts';
import { type Netlist, netsOfPins, pinName, type TimerInputs } from '../inputs/timer-inputs.ts';
import type { Terminals } from '../wires/wire-delays.ts';

/** A library cell with its pins numbered. */
class CellPlan {
  private readonly places = new Map<string, number>();
  /** Per arc: the numbers of the pins at its start and its end, or -1. */
  readonly arcEnds: Int32Array;

  constructor(readonly cell: Cell) {
    for (let place = cell.pins.length - 1; place >= 0; place--) this.places.set(cell.pins[place].name, place);
    this.arcEnds = Int32Array.from(cell.arcs.flatMap(({ from, to }) => [this.placeOf(from), this.placeOf(to)]));
  }

  placeOf(name: string): number {
    return this.places.get(name) ?? -1;
  }
}

/** A netlist with its library cells looked up. */
export class LinkedNetlist {
  readonly netOf: Int32Array;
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
  /** Per cell in use. */
  private readonly plans: (CellPlan | undefined)[];
  /** Per instance and pin of its cell: the pin of the netlist, or -1. */
  private readonly slots: Lists;

  constructor(
    readonly netlist: Netlist,
    { library, constraints }: TimerInputs,
  ) {
    const { circuit, nets } = netlist;
    const byName = new Map(library.cells.map((cell) => [cell.name, cell]));
    const used = circuit.cellNames.map((name) => byName.get(name));
    this.plans = used.map((cell) => cell && new CellPlan(cell));
    this.netOf = netsOfPins(nets);
    this.cells = Array.from(circuit.cellOf, (cell) => used[cell]);
    const first = offsetsOf(this.cells.map((cell) => cell?.pins.length ?? 0));
    this.slots = { first, items: new Int32Array(first[this.cells.length]).fill(-1) };
    this.cellPins = Array(this.netOf.length).fill(undefined);
    this.drives = new Uint8Array(this.netOf.length);
    this.isThreeState = new Uint8Array(this.netOf.length);
    this.loadFf = perSide(() => new Float64Array(2 * nets.names.length));
    const driver = new Int32Array(nets.names.length);
    this.terminals = { firstPin: nets.firstPin, driver, pinFf: new Float64Array(this.netOf.length) };
    this.linkPins();
    for (let net = 0; net < driver.length; net++) driver[net] = this.markDrivers(net);
    this.addOtherDrivers();
    this.addLoads(constraints);
  }

  planOf(instance: number): CellPlan | undefined {
    return this.plans[this.netlist.circuit.cellOf[instance]];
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
    return this.pinAt(instance, this.planOf(instance)?.placeOf(name) ?? -1);
  }

  /** The same by the pin's number in its cell. */
  pinAt(instance: number, place: number): number {
    return place < 0 ? -1 : this.slots.items[this.slots.first[instance] + place];
  }

  names(pins: Iterable<number>): string[] {
    return Array.from(pins, (pin) => pinName(this.netlist.circuit, pin));
  }

  /** What cannot be timed as the user may expect. */
  warnings(): string[] {
    const { cellNames, cellOf, pinInstance, pinNames, pinDirection } = this.netlist.circuit;
    const [cells, pins, latches, twoWay, threeState] = Array.from({ length: 5 }, () => new Set<string>());
    for (let pin = 0; pin < pinInstance.length; pin++) {
      const instance = pinInstance[pin];
      if (instance < 0) continue;
      const cell = this.cells[instance];
      if (this.isThreeState[pin]) threeState.add(cellNames[cellOf[instance]]);
      if (!cell) cells.add(cellNames[cellOf[instance]]);
      else if (!this.cellPins[pin]) pins.add(`${cell.name}/${pinNames[pin]}`);
      else if (cell.isLatch) latches.add(cell.name);
      else if (pinDirection[pin] === INOUT && this.drives[pin] && cell.arcs.some(({ from }) => from === pinNames[pin]))
        twoWay.add(`${cell.name}/${pinNames[pin]}`);
    }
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

  /** A LEF need not give directions, so a pin that an arc leads to drives too. */
  private linkPins(): void {
    const { pinInstance, pinNames, pinDirection, cellOf } = this.netlist.circuit;
    const { first, items } = this.slots;
    const outputs = this.plans.map((plan) =>
      plan?.cell.pins.map(({ name }) => plan.cell.arcs.some(({ to }) => to === name)),
    );
    for (let pin = 0; pin < pinInstance.length; pin++) {
      const instance = pinInstance[pin];
      this.drives[pin] = Number(pinDirection[pin] === (instance < 0 ? INPUT : OUTPUT));
      const plan = instance < 0 ? undefined : this.planOf(instance);
      const place = plan ? plan.placeOf(pinNames[pin]) : -1;
      if (!plan || place < 0) continue;
      const cellPin = plan.cell.pins[place];
      this.cellPins[pin] = cellPin;
      if (items[first[instance] + place] < 0) items[first[instance] + place] = pin;
      if (outputs[cellOf[instance]]?.[place]) this.drives[pin] = 1;
      if (cellPin.floats !== undefined) this.isThreeState[pin] = 1;
      this.addLoad(pin, cellPin.leastCapacitance ?? cellPin.capacitance, cellPin.capacitance);
    }
  }

  /** Returns the first driver. A two-way port drives only a net that nothing else does. */
  private markDrivers(net: number): number {
    const { circuit, nets } = this.netlist;
    let twoWayPort = -1;
    for (let pin = nets.firstPin[net]; pin < nets.firstPin[net + 1]; pin++) {
      if (this.drives[pin]) return pin;
      if (twoWayPort < 0 && this.isPort(pin) && circuit.pinDirection[pin] === INOUT) twoWayPort = pin;
    }
    if (twoWayPort >= 0) this.drives[twoWayPort] = 1;
    return twoWayPort;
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

  private addLoad(pin: number, early: PerEdge<number>, late: PerEdge<number>): void {
    for (let edge = 0; edge < 2; edge++) {
      this.loadFf.early[2 * this.netOf[pin] + edge] += early[edge];
      this.loadFf.late[2 * this.netOf[pin] + edge] += late[edge];
    }
    this.terminals.pinFf[pin] += (late[0] + late[1]) / 2;
  }

  private addLoads({ loads }: Constraints): void {
    for (const ofPin of groupBy(loads, ({ pin, kind }) => (kind === 'pin' ? pin : ~pin)).values()) {
      const femtofarads = corners(0);
      for (const load of ofPin) setCorners(femtofarads, load, load.femtofarads);
      this.addLoad(ofPin[0].pin, femtofarads.early, femtofarads.late);
    }
  }
}
