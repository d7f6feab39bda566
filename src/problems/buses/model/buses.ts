/** Buses on a grid of GCells: groups of bits, and within a group the objects whose bits can share one shape. */

import type { Point } from '../../../core/geometry/geometry.ts';
import { groupBy } from '../../../core/groups.ts';
import { sumOf } from '../../../core/numbers.ts';
import type { GridDesign } from '../../design.ts';
import { tileOf, tileXY } from '../../grid/model/geometry.ts';
import type { Grid, Route } from '../../grid/model/grid.ts';
import { findGroups, type Group, type Signal } from './groups.ts';
import { rectilinearTree } from './steiner.ts';

/** Every pair of a group's objects has a cost, so a group with more is cut into several. */
const MOST_OBJECTS = 64;

/** All of a net's pins in one GCell, and the layers that they span. */
export interface Pin extends Point {
  low: number;
  high: number;
}

export interface Bit {
  net: number;
  /** The net's `minWidth`. */
  width: number;
  /** The driver, and then the sinks by x and y. So the bits of an object have mapped pins at equal indices. */
  pins: Pin[];
}

export interface Bus extends Group<Bit> {
  objects: Bit[][];
}

export interface BusTask {
  /** Under its rules. */
  design: GridDesign;
  /** With the capacity that is left for the bits. */
  grid: Grid;
  buses: Bus[];
  /** Per point: 1 where no via may be. */
  isSolid?: Uint8Array;
  /** All bits, as the grid's own router and layer assignment would lay them in that room. */
  routeOrdinarily(): Promise<Route>;
}

export interface BusAnswer {
  /** Of all the design's nets, of which only bits have segments. */
  route: Route;
  /** On `busCost`, among the method's candidates. */
  lowerBound?: number;
}

function bitOf({ grid, nets }: GridDesign, { net, pins }: Signal): Bit | null {
  const sinks: Pin[] = [];
  for (const pin of pins) {
    const [x, y] = tileXY(grid, tileOf(grid, nets.pinPoint[pin]));
    const layer = nets.pinPoint[pin] % grid.layers;
    const known = sinks.find((own) => own.x === x && own.y === y);
    if (known) Object.assign(known, { low: Math.min(known.low, layer), high: Math.max(known.high, layer) });
    else sinks.push({ x, y, low: layer, high: layer });
  }
  const driver = sinks.shift() as Pin;
  sinks.sort((a, b) => a.x - b.x || a.y - b.y);
  return sinks.length > 0 ? { net, width: nets.minWidth[net], pins: [driver, ...sinks] } : null;
}

/** The lines of the Hanan grid of some points along one axis, rising. */
export function hananLines(points: Point[], axis: 'x' | 'y'): number[] {
  // They are so few that an insertion sort is quickest.
  const lines: number[] = [];
  for (const point of points) {
    const line = axis === 'x' ? point.x : point.y;
    if (lines.includes(line)) continue;
    let at = lines.length;
    for (; at > 0 && lines[at - 1] > line; at--) lines[at] = lines[at - 1];
    lines[at] = line;
  }
  return lines;
}

/** Two bits have equal similarity vectors exactly if their pins have equal ranks in x and in y. */
export function objectsOf(bits: Bit[]): Bit[][] {
  const keyOf = ({ pins, width }: Bit): string => {
    const [xs, ys] = [hananLines(pins, 'x'), hananLines(pins, 'y')];
    return pins.reduce((key, { x, y }) => key + String.fromCharCode(xs.indexOf(x), ys.indexOf(y)), `${width} `);
  };
  return [...groupBy(bits, keyOf).values()];
}

/** Throws a UsageError if there is none. */
export function findBuses(design: GridDesign): { buses: Bus[]; warnings: string[] } {
  const { groups, warnings } = findGroups(design, (signal) => bitOf(design, signal));
  const buses = groups.flatMap(({ name, bits }) => {
    const all = objectsOf(bits);
    return Array.from({ length: Math.ceil(all.length / MOST_OBJECTS) }, (_, part): Bus => {
      const objects = all.slice(part * MOST_OBJECTS, (part + 1) * MOST_OBJECTS);
      const own = new Set(objects.flat());
      return { name, bits: bits.filter((bit) => own.has(bit)), objects };
    });
  });
  return { buses, warnings };
}

/** What bits count for while they have no route. */
export function steinerLength(bits: Bit[]): number {
  return sumOf(bits.map(({ pins }) => rectilinearTree(pins).length));
}

/** Per net: 1 if it is a bit, and not among the `excepted`. */
export function bitMarks(buses: Bus[], netCount: number, excepted: number[] = []): Uint8Array {
  const marks = new Uint8Array(netCount);
  for (const { bits } of buses) for (const { net } of bits) marks[net] = 1;
  for (const net of excepted) marks[net] = 0;
  return marks;
}
