import { ReadError } from '../../core/errors.ts';
import { offsetsOf } from '../../core/lists.ts';
import { withoutEscapes } from '../../io/names.ts';
import type { Chip, Circuit } from '../../problems/grid/model/chip/chip.ts';
import type { Netlist } from '../../timing/inputs/timer-inputs.ts';
import { type CellMetal, largestFirst } from './cell-metal.ts';
import { type Connection, type Def, type Net, PORT } from './def.ts';
import { moved, type Shape } from './shapes.ts';

/** The shapes of a pin, the largest first, measured from (x, y) on the die. */
export interface PinMetal {
  shapes: Shape[];
  x: number;
  y: number;
}

/** A power net among the NETS is not routed like a signal, so it keeps no pins. */
export function pinsOf(net: Net): Connection[] {
  return net.isPower ? [] : net.connections;
}

/** Those of all nets, one after another. */
export function allPins({ nets }: Def): Connection[] {
  const pins: Connection[] = [];
  for (const net of nets) for (const pin of pinsOf(net)) pins.push(pin);
  return pins;
}

function refuseUnplaced(def: Def, net: Net, what: string, line: number): never {
  throw new ReadError(def.file, line, `${what} on net ${net.name} is not placed. Give the DEF from after placement.`);
}

export function pinMetal(def: Def, metal: CellMetal, net: Net, { component, pin, terminal }: Connection): PinMetal {
  if (component === PORT) {
    if (terminal.shapes.length === 0) refuseUnplaced(def, net, `Port ${pin}`, net.line);
    return { shapes: largestFirst(terminal.shapes), x: 0, y: 0 };
  }
  const { index, line, x, y } = def.components;
  const turned =
    metal.of(component) ?? refuseUnplaced(def, net, `Component ${index.nameOf(component)}`, line.at(component));
  return { shapes: turned.pins.get(pin) as Shape[], x: x.at(component), y: y.at(component) };
}

export function pinShapes(def: Def, metal: CellMetal, net: Net, connection: Connection): Shape[] {
  const { shapes, x, y } = pinMetal(def, metal, net, connection);
  return shapes.map((shape) => moved(shape, x, y));
}

export function circuitOf(def: Def): Circuit {
  const { index, cells, cellOf } = def.components;
  const pins = allPins(def);
  const pinInstance = new Int32Array(pins.length);
  const pinDirection = new Uint8Array(pins.length);
  const pinNames = pins.map(({ component, pin, terminal }, at) => {
    pinInstance[at] = component;
    pinDirection[at] = terminal.direction;
    return withoutEscapes(pin);
  });
  let names: string[] | undefined;
  return {
    // Most of a large design's are those of fillers, and a run without timing needs none.
    get instanceNames() {
      names ??= Array.from({ length: index.count }, (_, instance) => withoutEscapes(index.nameOf(instance)));
      return names;
    },
    cellOf: cellOf.toArray(),
    cellNames: cells.map(({ name }) => name),
    pinInstance,
    pinNames,
    pinDirection,
  };
}

/** For a chip that is read without its grid. */
export function netlistOf(def: Def): Netlist {
  const names = def.nets.map(({ name }) => withoutEscapes(name));
  return { circuit: circuitOf(def), nets: { names, firstPin: offsetsOf(def.nets.map((net) => pinsOf(net).length)) } };
}

/** A component without a place has an empty box in the die's corner. */
export function instancesOf({ components, die }: Def, metal: CellMetal): Pick<Chip, 'instanceBoxes' | 'isMacro'> {
  const instanceBoxes = new Int32Array(4 * components.count);
  const isMacro = new Uint8Array(components.count);
  const corner = { layer: 0, left: die.left, bottom: die.bottom, right: die.left, top: die.bottom };
  for (let instance = 0; instance < isMacro.length; instance++) {
    const { left, bottom, right, top } = metal.of(instance)?.outline ?? corner;
    instanceBoxes[4 * instance] = left + components.x.at(instance);
    instanceBoxes[4 * instance + 1] = bottom + components.y.at(instance);
    instanceBoxes[4 * instance + 2] = right + components.x.at(instance);
    instanceBoxes[4 * instance + 3] = top + components.y.at(instance);
    isMacro[instance] = components.cell(instance).isBlock ? 1 : 0;
  }
  return { instanceBoxes, isMacro };
}
