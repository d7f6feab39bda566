import { ReadError } from '../../core/errors.ts';
import type { Box } from '../../core/geometry/geometry.ts';
import { lazy, type Makers, withLazy } from '../../core/lazy.ts';
import { withoutEscapes } from '../../io/names.ts';
import type { Chip, Circuit } from '../../problems/grid/model/chip/chip.ts';
import type { Netlist } from '../../timing/inputs/timer-inputs.ts';
import { type CellMetal, largestFirst } from './cell-metal.ts';
import type { Components } from './components.ts';
import { type Connection, type Def, type Net, type Pins, PORT, type Terminal } from './def.ts';
import { moved, type Shape } from './shapes.ts';

/** The shapes of a pin, the largest first, measured from (x, y) on the die. */
export interface PinMetal {
  shapes: Shape[];
  x: number;
  y: number;
}

/** A pin among those of all nets. */
export function connectionAt({ pins }: Def, at: number): Connection {
  const { pin, terminal } = pins.terminals[pins.terminal[at]];
  return { component: pins.component[at], pin, terminal };
}

export function pinsOf(def: Def, net: number): Connection[] {
  const connections: Connection[] = [];
  for (let at = def.pins.first[net]; at < def.pins.first[net + 1]; at++) connections.push(connectionAt(def, at));
  return connections;
}

/** Those that only power nets have are left out. */
export function terminalsInUse({ terminal, terminals }: Pins): Terminal[] {
  const isUsed = new Uint8Array(terminals.length);
  for (let pin = 0; pin < terminal.length; pin++) isUsed[terminal[pin]] = 1;
  return terminals.filter((_, own) => isUsed[own]);
}

function refuseUnplaced(def: Def, net: Net, what: string, line: number): never {
  throw new ReadError(def.file, line, `${what} on net ${net.name} is not placed. Give the DEF from after placement.`);
}

export function pinMetal(def: Def, metal: CellMetal, net: Net, { component, pin, terminal }: Connection): PinMetal {
  if (component === PORT) {
    if (terminal.shapes.length === 0) refuseUnplaced(def, net, `Port ${pin}`, net.line);
    return { shapes: largestFirst(terminal.shapes), x: 0, y: 0 };
  }
  const { components } = def;
  const turned =
    metal.of(component) ??
    refuseUnplaced(def, net, `Component ${components.nameOf(component)}`, components.line[component]);
  return { shapes: turned.pins.get(pin) as Shape[], x: components.x[component], y: components.y[component] };
}

export function pinShapes(def: Def, metal: CellMetal, net: Net, connection: Connection): Shape[] {
  const { shapes, x, y } = pinMetal(def, metal, net, connection);
  return shapes.map((shape) => moved(shape, x, y));
}

export function circuitOf({ components, pins }: Def): Circuit {
  const { terminal, terminals } = pins;
  const terminalNames = terminals.map(({ pin }) => withoutEscapes(pin));
  const pinDirection = new Uint8Array(terminal.length);
  const pinNames: string[] = Array(terminal.length).fill('');
  for (let pin = 0; pin < terminal.length; pin++) {
    pinDirection[pin] = terminals[terminal[pin]].terminal.direction;
    pinNames[pin] = terminalNames[terminal[pin]];
  }
  const cellNames = components.cells.map(({ name }) => name);
  const nameOf = (_: unknown, instance: number): string => withoutEscapes(components.nameOf(instance));
  return withLazy(
    { cellOf: components.cellOf, cellNames, pinInstance: pins.component, pinNames, pinDirection },
    // Most of a large design's are those of fillers, and a run without timing needs none.
    { instanceNames: () => Array.from({ length: components.count }, nameOf) },
  );
}

/** For a chip that is read without its grid. */
export function netlistOf(def: Def): Netlist {
  const names = def.nets.map(({ name }) => withoutEscapes(name));
  return { circuit: circuitOf(def), nets: { names, firstPin: def.pins.first } };
}

type Instances = Pick<Chip, 'instanceBoxes' | 'isMacro'>;

/** A component without a place has an empty box in the die's corner. */
export function instancesOf(components: Components, die: Box, metal: CellMetal): Instances {
  const instanceBoxes = new Int32Array(4 * components.count);
  const isMacro = new Uint8Array(components.count);
  const corner = { layer: 0, left: die.left, bottom: die.bottom, right: die.left, top: die.bottom };
  const { x, y, cellOf } = components;
  const isBlock = components.cells.map((cell) => Number(cell.isBlock));
  for (let instance = 0; instance < isMacro.length; instance++) {
    const { left, bottom, right, top } = metal.of(instance)?.outline ?? corner;
    instanceBoxes[4 * instance] = left + x[instance];
    instanceBoxes[4 * instance + 1] = bottom + y[instance];
    instanceBoxes[4 * instance + 2] = right + x[instance];
    instanceBoxes[4 * instance + 3] = top + y[instance];
    isMacro[instance] = isBlock[cellOf[instance]];
  }
  return { instanceBoxes, isMacro };
}

/** What works out each of the two. They do not hold on to the DEF. */
export function lazyInstances({ components, die }: Def, metal: CellMetal): Makers<Instances> {
  const instances = lazy(() => instancesOf(components, die, metal));
  return { instanceBoxes: () => instances().instanceBoxes, isMacro: () => instances().isMacro };
}
