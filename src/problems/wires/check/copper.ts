import type { Fault } from '../../../core/faults.ts';
import { EPSILON, type Line, type Point, pointLine } from '../../../core/geometry/geometry.ts';
import { lowestOf, NO_LAYER } from '../../../core/layers.ts';
import type { Terminal, WireLayout } from '../model/layout.ts';
import { describePlace } from '../model/places.ts';
import { unpackSegments, unpackVias } from '../model/records.ts';
import { isTerminal } from '../model/terminals.ts';

/** A segment, or a via or a cell's terminal as a line of no length. */
export interface Copper extends Line {
  isVia: boolean;
  terminal?: Terminal;
  net: number;
  radius: number;
  clearance: number;
  /** Bit mask; 0 for a segment that has no layer yet. */
  layers: number;
}

/** A via on a slanted wire is rounded to integers, which shifts each of two wires by up to 0.75. */
const ROUNDING = 1.5;

/** By how much a distance may fall short of its rule, and how near two centre lines must come to meet. */
export function toleranceOf({ gridPitch }: WireLayout): number {
  return gridPitch === 0 ? ROUNDING : EPSILON;
}

export function wiresOf(layout: WireLayout): Copper[] {
  return unpackSegments(layout.segments).map(({ x1, y1, x2, y2, net, width, clearance, layer }) => ({
    x1,
    y1,
    x2,
    y2,
    isVia: false,
    net,
    radius: width / 2,
    clearance: Math.max(clearance, layout.clearance),
    layers: layer === NO_LAYER ? 0 : 1 << layer,
  }));
}

export function viasOf(layout: WireLayout): Copper[] {
  return unpackVias(layout.vias).map(({ x, y, net, low, high }) => ({
    x1: x,
    y1: y,
    x2: x,
    y2: y,
    isVia: true,
    net,
    radius: layout.viaDiameter / 2,
    clearance: layout.clearance,
    layers: (2 << high) - (1 << low),
  }));
}

export function terminalsOf({ pins, viaDiameter, clearance }: WireLayout): Copper[] {
  return pins.filter(isTerminal).map((terminal) => {
    const { x, y, net, layers } = terminal;
    return { ...pointLine(x, y), isVia: true, terminal, net, radius: viaDiameter / 2, clearance, layers };
  });
}

export function nameOf({ isVia, terminal }: Copper): 'terminal' | 'via' | 'wire' {
  return terminal ? 'terminal' : isVia ? 'via' : 'wire';
}

export function byNet<Item extends { net: number }>({ netNames }: WireLayout, items: Item[]): Item[][] {
  const groups = netNames.map((): Item[] => []);
  for (const item of items) groups[item.net].push(item);
  return groups;
}

/** The lowest layer of a mask, as the user counts. */
export function layerNumber(mask: number): number {
  return lowestOf(mask) + 1;
}

/** Completes the sentence `what` with the place. */
export function faultAt(layout: WireLayout, kind: Fault['kind'], nets: number[], at: Point, what: string): Fault {
  const message = `${what} at ${describePlace(layout, at.x, at.y)}.`;
  return { kind, message, nets, x: Math.round(at.x), y: Math.round(at.y) };
}
