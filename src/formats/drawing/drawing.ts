/**
 * What the editor edits, and links and project files store: plain JSON. Places are grid points of a wire drawing or
 * tiles of a grid, from (0, 0) at the lower left. As in every file, layers count from 1.
 */
import type { Settings } from '../../core/settings.ts';

export type Place = [x: number, y: number];

/** The corners of a wire, joined by horizontal and vertical lines. */
export type DrawnWire = Place[];

/** Without a layer, a pin is free in a wire drawing, and on layer 1 in a grid. */
export type DrawnPin = [x: number, y: number, layer?: number];

export interface DrawnNet {
  name: string;
  wires: DrawnWire[];
  pins: DrawnPin[];
}

/** The tracks on one layer from a tile to the next: eastward on odd layers, and northward on even ones. */
export type PaintedCapacity = [x: number, y: number, layer: number, tracks: number];

interface DrawnBase {
  cols: number;
  rows: number;
  layers: number;
  nets: DrawnNet[];
}

export interface DrawnWires extends DrawnBase {
  kind: 'wires';
}

export interface DrawnGrid extends DrawnBase {
  kind: 'grid';
  /** Per tile edge and layer, wherever `capacity` says nothing. */
  tracks: number;
  capacity: PaintedCapacity[];
}

export type DrawnProblem = DrawnWires | DrawnGrid;

export const DRAWING_NAME = 'Your drawing';

export const DRAWING_LIMITS = {
  side: 40,
  layers: 8,
  tracks: 9,
  nets: 100,
  nameLength: 40,
  wiresPerNet: 50,
  pinsPerNet: 50,
  cornersPerWire: 100,
} as const;

/** The rules under which a drawing means what it shows. */
export function rulesOfDrawing({ kind, nets }: DrawnProblem): Settings {
  const hasFixedPin = nets.some(({ pins }) => pins.some(([, , layer]) => layer !== undefined));
  return kind === 'wires' && hasFixedPin ? { pins: 'fixed' } : {};
}

export function hasWires({ nets }: DrawnProblem): boolean {
  return nets.some(({ wires }) => wires.length > 0);
}

/** The straight parts of a wire. */
export function legsOf(wire: DrawnWire): [from: Place, to: Place][] {
  return wire.slice(1).map((to, i) => [wire[i], to]);
}

export function isOnSheet({ cols, rows }: Pick<DrawnProblem, 'cols' | 'rows'>, x: number, y: number): boolean {
  return x >= 0 && y >= 0 && x < cols && y < rows;
}

/** The tile at the far end of a painted edge. */
export function farTile(x: number, y: number, layer: number): Place {
  return layer % 2 === 1 ? [x + 1, y] : [x, y + 1];
}

function netFlaw(drawing: DrawnProblem, { name, wires, pins }: DrawnNet): string | null {
  const outside = [...wires.flat(), ...pins].find(([x, y]) => !isOnSheet(drawing, x, y));
  if (outside)
    return `Net ${name} reaches (${outside[0]}, ${outside[1]}), outside the ${drawing.cols} × ${drawing.rows} drawing.`;
  const crooked = wires.flatMap(legsOf).find(([from, to]) => (from[0] === to[0]) === (from[1] === to[1]));
  if (crooked) {
    const [from, to] = crooked.map((place) => place.join(', '));
    return `A wire of net ${name} from (${from}) to (${to}) is neither horizontal nor vertical.`;
  }
  const tooHigh = pins.find(([, , layer = 1]) => layer > drawing.layers);
  return tooHigh ? `A pin of net ${name} lies on layer ${tooHigh[2]} of ${drawing.layers}.` : null;
}

function capacityFlaw(drawing: DrawnGrid): string | null {
  const stray = drawing.capacity.find(
    ([x, y, layer]) => layer > drawing.layers || !isOnSheet(drawing, ...farTile(x, y, layer)),
  );
  return stray ? `Capacity is painted at (${stray[0]}, ${stray[1]}) on layer ${stray[2]}, where no edge is.` : null;
}

/** Why the parts of a drawing do not fit together, or null. An unfinished net is no flaw: the checker reports it. */
export function flawOf(drawing: DrawnProblem): string | null {
  const names = drawing.nets.map(({ name }) => name);
  const repeated = names.find((name, i) => names.indexOf(name) < i);
  if (repeated !== undefined) return `Two nets are named ${repeated}.`;
  const flaws = drawing.nets.map((net) => netFlaw(drawing, net));
  return flaws.find(Boolean) ?? (drawing.kind === 'grid' ? capacityFlaw(drawing) : null);
}

/** a to z, then a2 to z2, and so on. */
export function netName(index: number): string {
  const round = Math.floor(index / 26);
  return String.fromCharCode(97 + (index % 26)) + (round > 0 ? round + 1 : '');
}
