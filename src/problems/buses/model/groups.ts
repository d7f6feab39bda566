/** Finds the buses of a design by the names of its nets. Both the buses and the optics start here. */

import { UsageError } from '../../../core/errors.ts';
import { addTo, entryOf } from '../../../core/groups.ts';
import { listed } from '../../../core/words.ts';
import type { GridDesign } from '../../design.ts';
import { INPUT, OUTPUT } from '../../grid/model/chip/chip.ts';
import { pinCount } from '../../grid/model/geometry.ts';
import type { Nets } from '../../grid/model/grid.ts';

/** A net of more pins is a broadcast, which has no shape to share. */
const MOST_PINS = 32;
const BIT_NAME = /^(.+)(?:\[(\d+)\]|<(\d+)>)$/;

export interface Signal {
  net: number;
  /** Indices into the design's pins, the driver first. */
  pins: number[];
}

export interface Group<Member = Signal> {
  name: string;
  /** In the order of their indices. */
  bits: Member[];
}

/** The driver is a cell's output or an input port, and otherwise the first pin. */
function signalOf({ nets, chip }: GridDesign, net: number): Signal {
  const pins: number[] = [];
  for (let pin = nets.firstPin[net]; pin < nets.firstPin[net + 1]; pin++) pins.push(pin);
  const drives = (pin: number): boolean =>
    !!chip && chip.circuit.pinDirection[pin] === (chip.circuit.pinInstance[pin] < 0 ? INPUT : OUTPUT);
  const driver = pins.findIndex(drives);
  if (driver > 0) pins.unshift(...pins.splice(driver, 1));
  return { net, pins };
}

/**
 * `bitOf` gives a signal as its kind sees it, or null to leave it out. Throws a UsageError if no group is left.
 * Clocks and nets with fixed wiring are in no group.
 */
export function findGroups<Bit>(
  design: GridDesign,
  bitOf: (signal: Signal) => Bit | null,
): { groups: Group<Bit>[]; warnings: string[] } {
  const { nets, chip } = design;
  const byName = new Map<string, { index: number; bit: Bit }[]>();
  const broadcasts: string[] = [];
  nets.names.forEach((name, net) => {
    const [, bus, square, angled] = BIT_NAME.exec(name.replaceAll('\\', '')) ?? [];
    if (!bus || pinCount(nets, net) < 2 || chip?.protectedParts?.roles[net]) return;
    const isBroadcast = pinCount(nets, net) > MOST_PINS;
    if (isBroadcast) broadcasts.push(name);
    const bit = !isBroadcast && bitOf(signalOf(design, net));
    if (bit) addTo(byName, bus, { index: Number(square ?? angled), bit });
  });
  const groups = Array.from(byName, ([name, members]) => ({
    name,
    bits: members.sort((a, b) => a.index - b.index).map(({ bit }) => bit),
  })).filter(({ bits }) => bits.length > 1);
  if (groups.length === 0) {
    throw new UsageError(
      `${design.name} has no buses. A bus is two or more nets with names such as data[0] and data[1], or data<0> and data<1>. Each needs 2 to ${MOST_PINS} pins that lie apart, and may be neither a clock nor fixed.`,
    );
  }
  const warning = `In no group, for having more than ${MOST_PINS} pins: ${listed(broadcasts, 'net')}.`;
  return { groups, warnings: broadcasts.length > 0 ? [warning] : [] };
}

/** So that opening, assigning, checking and writing do not each find the groups again. They follow from the nets. */
export function onceEach<Found>(find: (design: GridDesign) => Found): (design: GridDesign) => Found {
  const known = new WeakMap<Nets, Found>();
  return (design) => entryOf(known, design.nets, () => find(design));
}
