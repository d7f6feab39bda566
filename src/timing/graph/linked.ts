import { groupBy } from '../../core/groups.ts';
import { listed } from '../../core/words.ts';
import { FAR_FIELDS } from '../../engine/timer/constants.ts';
import { INOUT, INPUT, OUTPUT } from '../../problems/grid/model/chip/chip.ts';
import type { Lists } from '../../problems/wires/model/problem.ts';
import type { Constraints } from '../inputs/constraints.ts';
import { corners, type PerSide, perSide, setCorners } from '../inputs/corners.ts';
import { type Cell, type CellPin, clocksRegister } from '../inputs/library.ts';
import { type Netlist, netsOfPins, pinName, type TimerInputs } from '../inputs/timer-inputs.ts';
import type { Terminals } from '../wires/wire-delays.ts';

/** A library cell with its pins numbered. */
class CellPlan {
  private readonly places = new Map<string, number>();
  /** Per arc: the numbers of the pins at its start and its end, or -1. */
  readonly arcEnds: Int32Array;
  /** Per pin: 1 if an arc leads to it; 1 if it is three-state; and its load, early and then late, rising and falling. */
  readonly isOutput: Uint8Array;
  readonly floats: Uint8Array;
  readonly loadFf: Float64Array;

  constructor(readonly cell: Cell) {
    for (let place = cell.pins.length - 1; place >= 0; place--) this.places.set(cell.pins[place].name, place);
    this.arcEnds = Int32Array.from(cell.arcs.flatMap(({ from, to }) => [this.placeOf(from), this.placeOf(to)]));
    this.isOutput = Uint8Array.from(cell.pins, ({ name }) => Number(cell.arcs.some(({ to }) => to === name)));
    this.floats = Uint8Array.from(cell.pins, ({ floats }) => Number(floats !== undefined));
    this.loadFf = Float64Array.from(
      cell.pins.flatMap((pin) => [...(pin.leastCapacitance ?? pin.capacitance), ...pin.capacitance]),
    );
  }

  placeOf(name: string): number {
    return this.places.get(name) ?? -1;
  }
}

/** A netlist with its library cells looked up. */
export class LinkedNetlist {
  readonly netOf: Int32Array;
  /** Per pin: its number in its cell; -1 for a port, or if the library lacks it. */
  readonly placeOf: Int32Array;
  /** The instances that have checks or launch paths. */
  readonly registers: number[] = [];
  readonly drives: Uint8Array;
  readonly isThreeState: Uint8Array;
  /** Per net and edge, the load of its pins. */
  readonly loadFf: PerSide<Float64Array>;
  /** For each cell output that always drives its net together with others: all of them. */
  readonly inParallel = new Map<number, number[]>();
  readonly terminals: Terminals;
  /** Per cell in use; undefined if the library lacks it. */
  readonly plans: (CellPlan | undefined)[];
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
    this.slots = this.listInstances();
    this.placeOf = new Int32Array(this.netOf.length).fill(-1);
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
    return this.isPort(pin) ? undefined : this.planOf(this.netlist.circuit.pinInstance[pin])?.cell;
  }

  cellPinAt(pin: number): CellPin | undefined {
    return this.placeOf[pin] < 0 ? undefined : this.cellAt(pin)?.pins[this.placeOf[pin]];
  }

  /** The pins whose cell pins are of some kind. */
  pinsWhere(holds: (cellPin: CellPin, cell: Cell) => unknown): number[] {
    const { cellOf, pinInstance } = this.netlist.circuit;
    const marks = this.plans.map((plan) => plan?.cell.pins.map((pin) => Boolean(holds(pin, plan.cell))) ?? []);
    const pins: number[] = [];
    if (!marks.some((own) => own.includes(true))) return pins;
    for (let pin = 0, { placeOf } = this; pin < placeOf.length; pin++)
      if (placeOf[pin] >= 0 && marks[cellOf[pinInstance[pin]]][placeOf[pin]]) pins.push(pin);
    return pins;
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
    const cellName = (pin: number): string => cellNames[cellOf[pinInstance[pin]]];
    const fullName = (pin: number): string => `${cellName(pin)}/${pinNames[pin]}`;
    const unknown: number[] = [];
    for (let pin = this.placeOf.indexOf(-1); pin >= 0; pin = this.placeOf.indexOf(-1, pin + 1))
      if (!this.isPort(pin)) unknown.push(pin);
    const cells = new Set(unknown.filter((pin) => !this.cellAt(pin)).map(cellName));
    const pins = new Set(unknown.filter((pin) => this.cellAt(pin)).map(fullName));
    const latches = new Set(this.pinsWhere((_, cell) => cell.isLatch).map(cellName));
    const threeState = new Set(this.pinsWhere(({ floats }) => floats !== undefined).map(cellName));
    const twoWay = new Set<string>();
    for (let pin = pinDirection.indexOf(INOUT); pin >= 0; pin = pinDirection.indexOf(INOUT, pin + 1)) {
      const cell = this.drives[pin] && this.placeOf[pin] >= 0 ? this.cellAt(pin) : undefined;
      if (cell && !cell.isLatch && cell.arcs.some(({ from }) => from === pinNames[pin])) twoWay.add(fullName(pin));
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

  /** Returns empty `slots`. */
  private listInstances(): Lists {
    const { cellOf } = this.netlist.circuit;
    const cells = this.plans.map((plan) => plan?.cell ?? { pins: [], checks: [], arcs: [] });
    const sizes = cells.map(({ pins }) => pins.length);
    const isRegister = cells.map(({ checks, arcs }) => checks.length > 0 || arcs.some(({ launches }) => launches));
    const first = new Int32Array(cellOf.length + 1);
    for (let instance = 0; instance < cellOf.length; instance++) {
      first[instance + 1] = first[instance] + sizes[cellOf[instance]];
      if (isRegister[cellOf[instance]]) this.registers.push(instance);
    }
    return { first, items: new Int32Array(first[cellOf.length]).fill(-1) };
  }

  /** A LEF need not give directions, so a pin that an arc leads to drives too. */
  private linkPins(): void {
    const { pinInstance, pinNames, pinDirection } = this.netlist.circuit;
    const { first, items } = this.slots;
    for (let pin = 0; pin < pinInstance.length; pin++) {
      const instance = pinInstance[pin];
      this.drives[pin] = pinDirection[pin] === (instance < 0 ? INPUT : OUTPUT) ? 1 : 0;
      const plan = instance < 0 ? undefined : this.planOf(instance);
      const place = plan ? plan.placeOf(pinNames[pin]) : -1;
      if (!plan || place < 0) continue;
      this.placeOf[pin] = place;
      if (items[first[instance] + place] < 0) items[first[instance] + place] = pin;
      this.drives[pin] |= plan.isOutput[place];
      this.isThreeState[pin] = plan.floats[place];
      this.addLoad(pin, plan.loadFf, 4 * place);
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
      const steady = [driver[net], ...pins].filter((pin) => this.placeOf[pin] >= 0 && !this.isThreeState[pin]);
      if (steady.length > 1) for (const pin of steady) this.inParallel.set(pin, steady);
    }
  }

  /** From four `values` as in a plan. */
  private addLoad(pin: number, values: Float64Array, first: number): void {
    const { early, late } = this.loadFf;
    for (let edge = 0; edge < 2; edge++) {
      early[2 * this.netOf[pin] + edge] += values[first + edge];
      late[2 * this.netOf[pin] + edge] += values[first + 2 + edge];
    }
    this.terminals.pinFf[pin] += (values[first + 2] + values[first + 3]) / 2;
  }

  private addLoads({ loads }: Constraints): void {
    for (const ofPin of groupBy(loads, ({ pin, kind }) => (kind === 'pin' ? pin : ~pin)).values()) {
      const femtofarads = corners(0);
      for (const load of ofPin) setCorners(femtofarads, load, load.femtofarads);
      this.addLoad(ofPin[0].pin, Float64Array.of(...femtofarads.early, ...femtofarads.late), 0);
    }
  }
}
