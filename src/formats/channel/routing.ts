import { ReadError, UsageError } from '../../core/errors.ts';
import { PointTable } from '../../core/geometry/point-table.ts';
import { listedPins } from '../../problems/wires/model/cell-pins.ts';
import { PITCH, type PinProblem, type WireLayout } from '../../problems/wires/model/layout.ts';
import { describePlace } from '../../problems/wires/model/places.ts';
import { type SegmentRecord, unpackSegments } from '../../problems/wires/model/records.ts';
import type { TextFile } from '../format.ts';
import { rightward } from './straight-wires.ts';

/** What a routing file holds. */
export interface RoutingFile {
  layout: WireLayout;
  warnings: string[];
  /** Per pin of the layout: where the file has it. */
  pinLines: (number | null)[];
}

/**
 * Gives a routing the pins of its pin list. Each pin of the routing must be in the list; a listed pin that the
 * routing misses is added, and so shows as an open.
 */
export function withPinList(routing: RoutingFile, file: TextFile, list: PinProblem, listFile: TextFile): WireLayout {
  const { layout, pinLines } = routing;
  const netNames = [...new Set([...layout.netNames, ...list.netNames])];
  const netOf = new Map(netNames.map((name, net) => [name, net]));
  const pins = listedPins(list, layout);
  const listed = [
    ...pins.listed.map((pin) => ({ ...pin, net: netOf.get(list.netNames[pin.net]) as number })),
    ...pins.taken,
  ];
  const places = new PointTable();
  for (const { x, y } of listed) places.add(x, y);
  const fail = (line: number | null, reason: string): never => {
    throw new ReadError(file.name, line, `${reason} Is this a routing of that pin list?`);
  };
  layout.pins.forEach((pin, i) => {
    const place = places.find(pin.x, pin.y);
    if (listed[place]?.net !== pin.net) {
      const there = place < 0 ? 'no pin' : `a pin of net ${netNames[listed[place].net]}`;
      const where = describePlace(layout, pin.x, pin.y);
      fail(pinLines[i], `Net ${netNames[pin.net]} has a pin at ${where}, where ${listFile.name} has ${there}.`);
    }
    listed[place] = pin;
  });
  const listedNames = new Set(list.netNames);
  const stranger = layout.netNames.find((name) => !listedNames.has(name));
  if (stranger !== undefined) fail(null, `Net ${stranger} is not in ${listFile.name}.`);
  return { ...layout, netNames, pins: listed };
}

/** The wires in grid units, each running right or up. Refuses a layout that the channel formats cannot hold. */
export function wiresOnGrid(layout: WireLayout): SegmentRecord[] {
  if (layout.gridPitch !== PITCH) {
    throw new UsageError('The channel formats hold only wires on a grid, so this layout has no file.');
  }
  return unpackSegments(layout.segments).map((wire) => {
    const { x1, y1, x2, y2 } = rightward(wire);
    return Object.assign(wire, { x1: x1 / PITCH, y1: y1 / PITCH, x2: x2 / PITCH, y2: y2 / PITCH });
  });
}
