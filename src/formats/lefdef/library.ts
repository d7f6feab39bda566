import type { AntennaStage, PinAntenna } from '../../problems/grid/model/chip/antenna-rules.ts';
import type { DesignRules } from '../../problems/grid/model/chip/design-rules.ts';
import type { Shape } from './shapes.ts';

/** What the LEF files of a design say together. Lengths are in microns. */
export interface Library {
  /** DATABASE MICRONS, if stated. */
  unitsPerMicron: number | null;
  /** 0 if not stated. */
  manufacturingGrid: number;
  /** USEMINSPACING OBS OFF: a cell's obstruction needs the spacing of metal as wide. */
  hasWideObstructions: boolean;
  /** Per NONDEFAULTRULE: the width on each routing layer, or 0. */
  ruleWidths: Map<string, number[]>;
  /** Likewise, its spacing. */
  ruleSpacings: Map<string, number[]>;
  /** From the bottom up. */
  layers: RoutingLayer[];
  /** Every layer by name: its index in `layers`, or NOT_ROUTING. */
  layerIndex: Map<string, number>;
  /** The routing layers and the cuts between them, in the order in which they are made, and their places by name. */
  stages: AntennaStage[];
  stageIndex: Map<string, number>;
  vias: Map<string, Via>;
  /** A design uses few of them, so each is made when it is first asked for. */
  cells: Map<string, () => Cell>;
  sites: Map<string, Pick<Cell, 'width' | 'height'>>;
  /** The names of the files that define more than cells, and per cell that of the file whose definition counts. */
  technologyFiles: Set<string>;
  fileOfCell: Map<string, string>;
  warnings: string[];
}

export { NOT_ROUTING } from '../../engine/lefdef/constants.ts';

/** A value that the LEF does not give is 0. */
export interface RoutingLayer {
  name: string;
  /** EAST or NORTH. */
  direction: number;
  /** Between tracks that run in the layer's direction. */
  pitch: number;
  width: number;
  /** Between two wires of that width. */
  spacing: number;
  rules: DesignRules;
  /** It lies under the transistors, and serves power. */
  isBackside: boolean;
  ohmsPerSquare: number;
  picofaradsPerSquareMicron: number;
  edgePicofaradsPerMicron: number;
  /** Of one via to the layer above. */
  viaOhms: number;
}

export function firstFrontLayer(layers: RoutingLayer[]): number {
  return Math.max(
    0,
    layers.findIndex(({ isBackside }) => !isBackside),
  );
}

export interface Via<Layer = number> {
  /** Its metal, about its origin. It joins the layers of these shapes, which come in any order. */
  shapes: Shape<Layer>[];
  /** Once the LEF files are read, a cut's layer is the routing layer below it. */
  cuts: Shape<Layer>[];
  ohms: number;
}

export interface CellPin<Layer = number> {
  /** INPUT, OUTPUT or INOUT. */
  direction: number;
  isPower: boolean;
  isClock: boolean;
  antenna: PinAntenna<Layer>[];
  shapes: Shape<Layer>[];
}

/** A LEF MACRO. Its shapes are measured from its lower left corner. */
export interface Cell<Layer = number> {
  name: string;
  isBlock: boolean;
  /** LEF58_EDGETYPE: it must keep a distance from certain other cells. */
  hasEdgeType?: boolean;
  width: number;
  height: number;
  pins: Map<string, CellPin<Layer>>;
  obstructions: Shape<Layer>[];
}
