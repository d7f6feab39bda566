import type { Point } from '../core/geometry/geometry.ts';
import type { Connection, Things } from '../core/steps.ts';
import type { Floor } from '../problems/grid/view/floor.ts';
import type { MapKind } from '../problems/maps.ts';
import type { Body } from './body.ts';
import type { HeatField } from './heat.ts';
import type { Raster } from './raster.ts';
import type { Box, Hit } from './types.ts';

/** A part of the layout whose bodies are built together, when it first comes into view. */
export interface Chunk {
  box: Box;
  /** About how many bodies it adds to those of its neighbours, with which it may share long wires. */
  count: number;
  bodies(): Body[];
}

export interface Label {
  x: number;
  y: number;
  net: number;
  text: string;
}

/** What the viewer asks of a layout, whichever kind it is. It holds no graphics objects. */
export interface Subject {
  bounds: Box;
  layerCount: number;
  /** The size of a tile, or the distance between neighbouring wires. */
  grain: number;
  /** The lines drawn on the ground: their distance and a point where two cross. */
  ruling: { pitch: number; origin: number } | null;
  chunks: Chunk[];
  bodyCount: number;
  pinLabels: Label[];
  /** Of a placed chip. */
  layerNames?: readonly string[];
  floor?: Floor;
  netBodies(net: number): Body[];
  /** A wire as steps name it. */
  wireBodies(wire: number): Body[];
  /** On a grid. The first two are its pins, in the order of the signal. */
  connectionBodies?(connection: Connection): Body[];
  /** On a grid: a wire along the middle of the edge. */
  slotBodies?(slot: number): Body[];
  /** What a hit at this place says beyond its net and layer. */
  locate(x: number, y: number, body: Body | null): Pick<Hit, 'tile' | 'edge' | 'wire'>;
  raster(): Raster;
  heat(kind: MapKind): HeatField | null;
}

export function bodiesOfChunks(chunks: Chunk[]): Body[] {
  return [...new Set(chunks.flatMap((chunk) => chunk.bodies()))];
}

export function bodiesOfThings(subject: Subject, things: Things): Body[] {
  const { wires = [], nets = [], connections = [], slots = [] } = things;
  const bodies = [
    ...wires.flatMap((wire) => subject.wireBodies(wire)),
    ...nets.flatMap((net) => subject.netBodies(net)),
    ...connections.flatMap((connection) => subject.connectionBodies?.(connection) ?? []),
    ...slots.flatMap((slot) => subject.slotBodies?.(slot) ?? []),
  ];
  return bodies.filter((body) => body.change !== 'lost');
}

/** The way to the nearest side of the layout, where a pin's label is clear of the wires. */
export function outwardFrom({ x, y }: Point, { minX, minY, maxX, maxY }: Box): Point {
  const [across, along] = [Math.min(x - minX, maxX - x), Math.min(y - minY, maxY - y)];
  if (across < along) return { x: x - minX < maxX - x ? -1 : 1, y: 0 };
  return { x: 0, y: y - minY < maxY - y ? -1 : 1 };
}
