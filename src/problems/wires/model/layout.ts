import { NO_LAYER } from '../../../core/layers.ts';
import type { BoardEdits } from '../../board/model/board.ts';

/** Exact wire geometry. All coordinates and lengths are integers; y points up. */
export interface WireLayout {
  layerCount: number;
  /** Where the files name the layers. */
  layerNames?: string[];
  /** Where they are layers of a chip: the number there of the lowest, and the bottom and top of each. */
  stack?: { firstLayer: number; levels: [number, number][] };
  netNames: string[];
  segments: Segments;
  vias: Vias;
  pins: Pin[];
  obstacles: Obstacle[];
  /** The least gap between the copper of two nets on a layer; a segment may ask for more. */
  clearance: number;
  viaDiameter: number;
  /** When not 0, wires run along the lines of a grid of this pitch through the origin, and vias stand on its points. */
  gridPitch: number;
  /** The coordinates in a millimetre of a board, or in a micron of a chip. */
  unit?: number;
  /** In the picture of a result on a circuit board: the result itself. */
  boardEdits?: BoardEdits;
}

/** Straight wires with round ends, at any angle. */
export interface Segments {
  x1: Int32Array;
  y1: Int32Array;
  x2: Int32Array;
  y2: Int32Array;
  width: Int32Array;
  clearance: Int32Array;
  net: Int32Array;
  /** NO_LAYER where the input has none, as in a drawing. */
  layer: Uint8Array;
}

/** A via joins its net's wires on the layers from `low` to `high`, and counts 1. */
export interface Vias {
  x: Int32Array;
  y: Int32Array;
  net: Int32Array;
  low: Uint8Array;
  high: Uint8Array;
}

/** No via stands on a pin, and it joins no wires, unless it is a terminal. */
export interface Pin {
  x: number;
  y: number;
  net: number;
  /** Bit mask of the layers on which a wire may end here under `pins=fixed`. */
  layers: number;
  strip?: Terminal['strip'];
}

/** A pin that is metal of a cell on all its `layers`: it joins the wires there, and a via may stand on it. */
export interface Terminal extends Pin {
  /** The least and greatest y of the cell's own metal under it, which joins all terminals on it. */
  strip: [low: number, high: number];
}

/** Copper or a keep-out that never moves: a point, a line or a filled polygon, grown by `radius`. */
export interface Obstacle {
  points: [x: number, y: number][];
  radius: number;
  /** Bit mask. */
  layers: number;
  /** The net that may touch it, or -1. */
  net: number;
}

/** The grid pitch of channels and switchboxes: column c lies at x = c * PITCH. */
export const PITCH = 100;

/** Where a net can be contacted in a cell row: in a column, on the tracks from `low` to `high`, counted upward from 1. */
export interface Target {
  column: number;
  net: number;
  low: number;
  high: number;
}

export const MAX_ROW_TRACKS = 200;

/** Cell rows of `tracks` tracks each, from the top, with a channel above and below each. */
export interface CellStack {
  tracks: number;
  /** By column, and within one from the bottom. */
  rows: Target[][];
}

/** Net numbers index `netNames`; -1 is no pin. A channel has no `left` or `right`; theirs run from top to bottom. */
export interface PinProblem {
  netNames: string[];
  top: Int32Array;
  bottom: Int32Array;
  left: Int32Array | null;
  right: Int32Array | null;
  /** Per net, how much it matters that it has no via; 1 by default. */
  weights?: Int32Array;
  /** It has all pins; `top` and `bottom` are then vacant. */
  stack?: CellStack;
}

/** The coordinates in one unit of the lengths that are shown. */
export function unitOf({ unit, gridPitch }: WireLayout): number {
  return unit ?? (gridPitch || 1);
}

/** False for a drawing whose wires still wait for their layers. */
export function hasLayers({ segments }: WireLayout): boolean {
  return !segments.layer.includes(NO_LAYER);
}
