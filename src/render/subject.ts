/** The one interface between the renderer and the kinds of problem. Nothing here is a graphics object. */

import type { Point } from '../core/geometry/geometry.ts';
import type { Connection, Stroke, Things } from '../core/steps.ts';
import type { Body, Corner } from './body.ts';
import type { HeatField, MapSpec } from './heat.ts';
import type { Palette } from './palette.ts';
import type { Floor, Lattice, Raster } from './raster.ts';
import type { Box, Hit, KeyEntry } from './types.ts';

/** Turns one type of picture into something to draw. Most call `bodySubject`. */
export interface View<Content = object> {
  subject(content: Content, request: Request): Subject;
  /** Whether the subject must be made anew when other nets are selected. */
  followsSelection?(content: Content): boolean;
}

export type ViewOf = (content: object) => View;

export interface Request {
  selectedNets?: readonly number[];
  /** All that a router has laid so far. */
  strokes?: readonly Stroke[];
  /** The map from which bodies are to take their `value`. */
  wireMap?: string | null;
  /** The problem as the methods see it is wanted, not the truest geometry. */
  schematic?: boolean;
  /** Every net's bodies must pass through this, which holds them against a baseline. */
  against?: (net: number, bodies: Body[]) => Body[];
}

/** A part of the layout whose bodies are built together, when it first comes into view. */
export interface Chunk {
  box: Box;
  /** About how many bodies it adds to those of its neighbours, with which it may share long wires. */
  count: number;
  bodies(): Body[];
}

/** The name of a pin on the border. */
export interface Label extends Point {
  net: number;
  text: string;
}

/** Text that lies on a layer, and shows once it is legible within its box. */
export interface Print {
  text: string;
  box: Box;
  layer: number;
}

/** Heights above the ground. */
export type Level = [bottom: number, top: number];

export interface Subject {
  bounds: Box;
  /** The true length of a unit of y, in units of x. Widths and heights are in units of x. */
  aspect?: number;
  /** The size of a GCell, or the distance between neighbouring wires. */
  grain: number;
  /** That of a usual wire. */
  wireWidth: number;
  layerCount: number;
  layerNames?: readonly string[];
  /** What joins its layers, if not a via. */
  viaName?: string;
  /** Where the layers are part of a taller stack, whose colours they keep: the number there of the lowest. */
  firstLayer?: number;
  /** The true heights of the layers. Without them, heights follow the zoom. */
  levels?: Level[];

  chunks: Chunk[];
  bodyCount: number;
  /** Filled shapes, which are drawn at any zoom. */
  slabs?: Body[];
  /** Where the wiring lies, if that may be a small part of the bounds. The camera fits it and zooms towards it. */
  crowds?: Pick<Chunk, 'box' | 'count'>[];
  pinLabels?: Label[];
  prints?: Print[];

  /** The ground is a circuit board: its pieces, each as an outline and then its holes. */
  substrate?: Corner[][][];
  /** The lines drawn on the ground: their distance and a point where two cross. */
  ruling?: { pitch: number; origin: number };
  floor?: Floor;
  /** The cells of the maps and of the raster. */
  lattice?: Lattice;
  /** How a large layout looks from afar. Without one, its bodies are painted on a flat image. */
  raster?: Raster;
  /** A quicker way to those bodies than the chunks: in painting order, and without what is too small to see. */
  sweep?(box: Box, hiddenLayers: number, visit: (body: Body) => void): void;
  /** What its colours mean, if they are not those of layers and vias. Its layers then have no labels. */
  key?(palette: Palette, showsDifference: boolean): KeyEntry[];
  heat?(map: string): { spec: MapSpec; field: HeatField } | null;

  /** Net -1 has the bodies without one. */
  netBodies(net: number): Body[];
  /** A wire as steps name it. */
  wireBodies?(wire: number): Body[];
  /** The first two are its pins, in the order of the signal. */
  connectionBodies?(connection: Connection): Body[];
  /** On a grid: a wire along the middle of the edge. */
  slotBodies?(slot: number): Body[];
  /** What a hit at this place says beyond its net and layer. */
  locate?(x: number, y: number, body: Body | null): Pick<Hit, 'tile' | 'edge' | 'wire'>;
}

export function bodiesOfChunks(chunks: Chunk[]): Body[] {
  return [...new Set(chunks.flatMap((chunk) => chunk.bodies()))];
}

const VIA_TO_WIRE = 1.5;

export function bodiesOfThings(subject: Subject, things: Things): Body[] {
  const { wires = [], nets = [], connections = [], slots = [], lines = [] } = things;
  const bodies = [
    ...wires.flatMap((wire) => subject.wireBodies?.(wire) ?? []),
    ...nets.flatMap((net) => subject.netBodies(net)),
    ...connections.flatMap((connection) => subject.connectionBodies?.(connection) ?? []),
    ...slots.flatMap((slot) => subject.slotBodies?.(slot) ?? []),
    ...lines.map((line): Body => {
      const isVia = line.x1 === line.x2 && line.y1 === line.y2;
      return { ...line, kind: isVia ? 'via' : 'wire', width: subject.wireWidth * (isVia ? VIA_TO_WIRE : 1), net: -1 };
    }),
  ];
  return bodies.filter((body) => body.change !== 'lost');
}
