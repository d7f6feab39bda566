import type { Shape } from './shapes.ts';

/** What the LEF files of a design say together. Lengths are in microns. */
export interface Library {
  /** DATABASE MICRONS, if stated. */
  unitsPerMicron: number | null;
  /** 0 if not stated. */
  manufacturingGrid: number;
  /** Per NONDEFAULTRULE: the width on each routing layer, or 0. */
  ruleWidths: Map<string, number[]>;
  /** From the bottom up. */
  layers: RoutingLayer[];
  /** Every layer by name: its index in `layers`, or NOT_ROUTING. */
  layerIndex: Map<string, number>;
  vias: Map<string, Via>;
  cells: Map<string, Cell>;
  /** The names of the files that define more than cells, and per cell that of the file whose definition counts. */
  technologyFiles: Set<string>;
  fileOfCell: Map<string, string>;
  warnings: string[];
}

export const NOT_ROUTING = -1;

/** A value that the LEF does not give is 0. */
export interface RoutingLayer {
  name: string;
  /** EAST or NORTH. */
  direction: number;
  /** Between tracks that run in the layer's direction. */
  pitch: number;
  width: number;
  spacing: number;
  ohmsPerSquare: number;
  picofaradsPerSquareMicron: number;
  edgePicofaradsPerMicron: number;
  /** Of one via to the layer above. */
  viaOhms: number;
  thickness: number;
  /** The most metal per gate area, by its top and by its sides, on a wire that no diffusion protects. */
  antennaAreaRatio: number;
  antennaSideRatio: number;
}

export interface Via<Layer = number> {
  /** Its metal, about its origin. It joins the layers of these shapes, which come in any order. */
  shapes: Shape<Layer>[];
  ohms: number;
}

export interface CellPin<Layer = number> {
  /** INPUT, OUTPUT or INOUT. */
  direction: number;
  isPower: boolean;
  /** In square microns; 0 if not given. */
  gateArea: number;
  shapes: Shape<Layer>[];
}

/** A LEF MACRO. Its shapes are measured from its lower left corner. */
export interface Cell<Layer = number> {
  name: string;
  isBlock: boolean;
  width: number;
  height: number;
  pins: Map<string, CellPin<Layer>>;
  obstructions: Shape<Layer>[];
}
