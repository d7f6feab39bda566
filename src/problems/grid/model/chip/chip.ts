import type { Grid, Route } from '../grid.ts';
import type { ProtectedParts } from './protected.ts';

/** Per routing layer. Via i joins layers i and i + 1. */
export interface LayerRc {
  ohmsPerMicron: Float64Array;
  femtofaradsPerMicron: Float64Array;
  viaOhms: Float64Array;
  /** Where the values come from, for the user to read. */
  source: string;
}

export const INPUT = 0;
export const OUTPUT = 1;
export const INOUT = 2;

/** Who connects to whom. Its nets and pins are those of the design's `Nets`, index for index. Names carry no escapes. */
export interface Circuit {
  instanceNames: string[];
  /** Per instance, an index into `cellNames`. */
  cellOf: Int32Array;
  cellNames: string[];
  /** Per pin: its instance, or -1 for a port of the design. */
  pinInstance: Int32Array;
  /** The pin's name in its cell, or the port's name. */
  pinNames: string[];
  /** As declared: an INPUT port and a cell's OUTPUT drive their nets. */
  pinDirection: Uint8Array;
}

/** What a placed design has beyond its tile grid. Lengths are in the grid's length units, and y points up. */
export interface Chip {
  unitsPerMicron: number;
  layerNames: string[];
  /** The borders of the tiles, one more than there are columns and rows. The outer tiles may differ in size. */
  columnBorders: Int32Array;
  rowBorders: Int32Array;
  circuit: Circuit;
  /** Per pin. */
  pinX: Int32Array;
  pinY: Int32Array;
  /** Per instance: left, bottom, right and top. */
  instanceBoxes: Int32Array;
  /** Per instance: 1 for a block, 0 for a standard cell. */
  isMacro: Uint8Array;
  rc: LayerRc;
  /** These are present in a chip that was read from LEF and DEF. */
  resources?: Resources;
  protectedParts?: ProtectedParts;
  /** Per net, its name with the DEF's escapes. */
  writtenNetNames?: string[];
  /** The guides as they came. */
  guides?: GivenGuides;
  /** Per layer: the LEF allows no wire across its direction. */
  isOneWay?: boolean[];
  /** Where the input's route leaves gaps: the same with bridges over them. The trees come from this one. */
  mendedRoute?: Route;
  /** Per point: OBSTACLE, BARRIER and THIN_POWER, added up. */
  tileMarks?: Uint8Array;
  /** In tile edges; absent if the LEF has no antenna ratios or no gate areas. */
  antennaLimit?: number;
}

export interface GivenGuides {
  /** The nets that have a guide, in the order of the files. */
  order: Int32Array;
  /** Per net, its first rectangle. */
  first: Int32Array;
  /** Per rectangle: left, bottom, right, top and layer. */
  rectangles: Int32Array;
}

/** What the rules for layers start from. */
export interface Resources extends Pick<Grid, 'defaultCapacity'> {
  /** Per layer and tile: the tracks that no metal blocks, on the edge that leaves it in the layer's direction; at most 65,535. */
  freeTracks: Uint16Array[];
  /** The lowest layer for wires, unless a rule names another. */
  lowestLayer: number;
  /** The highest, as the flow or else the input's wires have it. */
  highestLayer: number;
  flow: FlowRules;
  /**
   * Per slot, what the input shows to fit, though our count of tracks is smaller: detailed wires are there, and guides
   * were made under the flow's derates. It holds on each layer that still has the share with which it was read.
   */
  proven?: { usage: Int32Array; shares: number[] };
}

/** Both ends are included. */
export type LayerRange = [low: number, high: number];

/** What the flow's own settings files state, if they were given. */
export interface FlowRules {
  lowestLayer?: number;
  highestLayer?: number;
  lowestClockLayer?: number;
  highestClockLayer?: number;
  /** Per layer, the share of its tracks that the flow holds back; null where it does not say. */
  derates: (number | null)[];
}

/** A blockage, a block's metal, or a power wire that is half as wide as a tile. */
export const OBSTACLE = 4;
/** A standard cell's obstruction, or a power wire wider than two tracks. */
export const BARRIER = 2;
export const THIN_POWER = 1;
