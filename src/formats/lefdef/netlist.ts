import { ReadError } from '../../core/errors.ts';
import { withoutEscapes } from '../../io/names.ts';
import type { Chip, Circuit } from '../../problems/grid/model/chip/chip.ts';
import { type CellMetal, largestFirst, moved } from './cell-metal.ts';
import { type Connection, type Def, type Net, PORT, type Port } from './def.ts';
import type { CellPin } from './library.ts';
import type { Shape } from './shapes.ts';

/** A power net among the NETS is not routed like a signal, so it keeps no pins. */
export function pinsOf(net: Net): Connection[] {
  return net.isPower ? [] : net.connections;
}

export function terminalOf(def: Def, { component, pin }: Connection): Port | CellPin {
  return (component === PORT ? def.ports.get(pin) : def.components[component].cell.pins.get(pin)) as Port | CellPin;
}

function refuseUnplaced(def: Def, net: Net, what: string, line: number): never {
  throw new ReadError(def.file, line, `${what} on net ${net.name} is not placed. Give the DEF from after placement.`);
}

/** The metal of a pin on the die, the largest shape first. */
export function pinShapes(def: Def, metal: CellMetal, net: Net, connection: Connection): Shape[] {
  const { component, pin } = connection;
  if (component === PORT) {
    const { shapes } = terminalOf(def, connection);
    return shapes.length > 0 ? largestFirst(shapes) : refuseUnplaced(def, net, `Port ${pin}`, net.line);
  }
  const { name, cell, placement, line } = def.components[component];
  if (!placement) return refuseUnplaced(def, net, `Component ${name}`, line);
  return (metal.of(cell, placement).pins.get(pin) as Shape[]).map((shape) => moved(shape, placement));
}

export function circuitOf(def: Def): Circuit {
  const pins = def.nets.flatMap(pinsOf);
  const cellNames = [...new Set(def.components.map(({ cell }) => cell.name))];
  const cellIndex = new Map(cellNames.map((name, index) => [name, index]));
  return {
    instanceNames: def.components.map(({ name }) => withoutEscapes(name)),
    cellOf: new Int32Array(def.components.map(({ cell }) => cellIndex.get(cell.name) as number)),
    cellNames,
    pinInstance: new Int32Array(pins.map(({ component }) => component)),
    pinNames: pins.map(({ pin }) => withoutEscapes(pin)),
    pinDirection: new Uint8Array(pins.map((pin) => terminalOf(def, pin).direction)),
  };
}

/** A component without a place has an empty box in the die's corner. */
export function instancesOf(def: Def, metal: CellMetal): Pick<Chip, 'instanceBoxes' | 'isMacro'> {
  const instanceBoxes = new Int32Array(4 * def.components.length);
  const corner = { ...def.die, right: def.die.left, top: def.die.bottom };
  for (const [instance, { cell, placement }] of def.components.entries()) {
    const { left, bottom, right, top } = placement ? moved(metal.of(cell, placement).outline, placement) : corner;
    instanceBoxes.set([left, bottom, right, top], 4 * instance);
  }
  return { instanceBoxes, isMacro: Uint8Array.from(def.components, ({ cell }) => Number(cell.isBlock)) };
}
