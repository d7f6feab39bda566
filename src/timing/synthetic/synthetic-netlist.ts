/**
 * Logic for a design that has only nets. Each net's first pin drives it. In random order, each driver becomes the
 * output of a gate whose inputs are nearby sinks of earlier nets, so there is no loop. There is no clock net, so the
 * drivers and sinks that are left stand for registers, as ports under a virtual clock.
 */

import { Random } from '../../core/random.ts';
import { type Circuit, INPUT, OUTPUT } from '../../problems/grid/model/chip/chip.ts';
import { tileOf, tileXY } from '../../problems/grid/model/geometry.ts';
import type { Grid, Nets } from '../../problems/grid/model/grid.ts';
import { type Constraints, idealClock, noConstraints, type PortDelay } from '../inputs/constraints.ts';
import { SIDES } from '../inputs/corners.ts';
import { EDGES, RISE } from '../inputs/library.ts';
import {
  cellName,
  driveDelayPs,
  GATE_OUTPUT,
  GATES,
  gateCell,
  INPUT_FF,
  libraryOf,
  STRENGTHS,
} from '../inputs/synthetic-cells.ts';
import type { TimerInputs } from '../inputs/timer-inputs.ts';
import { FreeSinks } from './free-sinks.ts';

/** Of a typical wire across one tile. */
export interface TileWire {
  ohmsPerTile: number;
  femtofaradsPerTile: number;
}

const REGISTER_SHARE = 0.15;
const MOST_GATES_ON_A_PATH = 10;
const MOST_INPUTS = 3;
const LAUNCH_PS = 30;
/** A gate is made stronger until its load delays it by no more than this. */
const MOST_DRIVE_PS = 30;
/** By an estimate that knows no routes, this share of the endpoints is on time. */
const ON_TIME = 0.9;
/** Slews and detours, which the estimate leaves out, add about this much. */
const ALLOWANCE = 1.3;

const CELLS = GATES.flatMap((gate) => STRENGTHS.map((strength) => gateCell(gate, strength)));
const CELL_NAMES = CELLS.map(({ name }) => name);
const GATES_BY_INPUTS = [0, 1, 2, 3].map((count) => GATES.filter(({ inputs }) => inputs.length === count));

/** A net's strength, and the delay to each of its pins, by the box around them and their distances from the driver. */
function estimate(grid: Grid, points: Int32Array, wire: TileWire): { strength: number; delaysPs: number[] } {
  const places = Array.from(points, (point) => tileXY(grid, tileOf(grid, point)));
  let [left, right, bottom, top] = [Infinity, 0, Infinity, 0];
  for (const [x, y] of places)
    [left, right, bottom, top] = [Math.min(left, x), Math.max(right, x), Math.min(bottom, y), Math.max(top, y)];
  const loadFf = (right - left + top - bottom) * wire.femtofaradsPerTile + (points.length - 1) * INPUT_FF;
  const strength = STRENGTHS.find((each) => driveDelayPs(each, loadFf) <= MOST_DRIVE_PS) ?? Math.max(...STRENGTHS);
  const delaysPs = places.map(([x, y]) => {
    const tiles = Math.abs(x - places[0][0]) + Math.abs(y - places[0][1]);
    const wirePs = (tiles * wire.ohmsPerTile * ((tiles * wire.femtofaradsPerTile) / 2 + INPUT_FF)) / 1000;
    return driveDelayPs(strength, loadFf) + wirePs;
  });
  return { strength, delaysPs };
}

/** The ends stand for registers without a clock tree, so only setup is constrained. */
const [AT_START, AT_END] = [LAUNCH_PS, 0].map((ps): PortDelay['delay'] => ({ early: [null, null], late: [ps, ps] }));

function constrainEnds(circuit: Circuit, constraints: Constraints, arrivalPs: Float32Array): void {
  const arrivals: number[] = [];
  circuit.pinInstance.forEach((instance, pin) => {
    if (instance >= 0) return;
    const isEnd = circuit.pinDirection[pin] === OUTPUT;
    circuit.pinNames[pin] = `synthetic_${isEnd ? 'end' : 'start'}${pin}`;
    const delay = isEnd ? AT_END : AT_START;
    constraints[isEnd ? 'outputDelays' : 'inputDelays'].push({ pin, clock: 0, clockEdge: RISE, delay });
    if (!isEnd) return;
    constraints.loads.push({ pin, kind: 'pin', femtofarads: INPUT_FF, sides: SIDES, edges: EDGES });
    arrivals.push(arrivalPs[pin]);
  });
  const typical = Float32Array.from(arrivals).sort()[Math.floor(ON_TIME * arrivals.length)] ?? LAUNCH_PS;
  constraints.clocks.push(idealClock('synthetic', Number((ALLOWANCE * typical).toPrecision(2)), []));
}

/** The same pins and seed give the same netlist and clock, whatever the routes. */
export function syntheticNetlist(
  grid: Grid,
  { firstPin, pinPoint }: Pick<Nets, 'firstPin' | 'pinPoint'>,
  wire: TileWire,
  seed: number,
): { circuit: Circuit; timerInputs: TimerInputs } {
  const random = new Random(seed);
  const free = new FreeSinks(grid, pinPoint);
  const constraints = noConstraints();
  const cellOf: number[] = [];
  const pinInstance = new Int32Array(pinPoint.length).fill(-1);
  const pinDirection = new Uint8Array(pinPoint.length).fill(OUTPUT);
  const pinNames = Array<string>(pinPoint.length).fill(GATE_OUTPUT);
  const arrivalPs = new Float32Array(pinPoint.length);
  const depth = new Uint8Array(pinPoint.length);

  for (const net of random.shuffle(Int32Array.from(firstPin.subarray(1).keys()))) {
    const [driver, end] = [firstPin[net], firstPin[net + 1]];
    if (driver === end) continue;
    const { strength, delaysPs } = estimate(grid, pinPoint.subarray(driver, end), wire);
    const isRegister = end - driver < 2 || random.next() < REGISTER_SHARE;
    const inputs = isRegister ? [] : free.takeNear(driver, random.between(1, MOST_INPUTS));
    const gate = inputs.length > 0 ? random.pick(GATES_BY_INPUTS[inputs.length]) : GATES[0];
    const name = cellName(gate, strength);
    if (inputs.length === 0) {
      pinDirection[driver] = INPUT;
      constraints.drives.push({ pin: driver, sides: SIDES, edges: EDGES, slew: [0, 0], cell: { name } });
      arrivalPs[driver] = LAUNCH_PS;
    } else pinInstance[driver] = cellOf.push(CELL_NAMES.indexOf(name)) - 1;
    inputs.forEach((pin, i) => {
      [pinInstance[pin], pinDirection[pin], pinNames[pin]] = [pinInstance[driver], INPUT, gate.inputs[i]];
      arrivalPs[driver] = Math.max(arrivalPs[driver], arrivalPs[pin] + gate.intrinsicPs);
      depth[driver] = Math.max(depth[driver], depth[pin] + 1);
    });
    const startPs = arrivalPs[driver];
    for (let pin = driver; pin < end; pin++) arrivalPs[pin] = startPs + delaysPs[pin - driver];
    depth.fill(depth[driver], driver, end);
    if (depth[driver] < MOST_GATES_ON_A_PATH) for (let pin = driver + 1; pin < end; pin++) free.add(pin);
  }

  const instances = { instanceNames: cellOf.map((_, i) => `synthetic_gate${i}`), cellOf: Int32Array.from(cellOf) };
  const circuit = { ...instances, cellNames: CELL_NAMES, pinInstance, pinNames, pinDirection };
  constrainEnds(circuit, constraints, arrivalPs);
  return { circuit, timerInputs: { library: libraryOf(CELLS), constraints } };
}
