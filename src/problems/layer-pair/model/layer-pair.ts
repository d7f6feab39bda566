import type { Box } from '../../../core/geometry/geometry.ts';
import type { WireLayout } from '../../wires/model/layout.ts';

/** A rectangle on the lower (0) or upper (1) layer of a pair. A net of -1 is none, or power. */
export interface Metal extends Box {
  layer: number;
  net: number;
  /** For the pad of a via to a layer outside the pair: its centre. */
  anchor?: [x: number, y: number];
}

/** A via's metal about its centre, on the lower and the upper layer. */
export type ViaPads = [Box, Box];

/** The detailed wires that a chip came with. */
export interface ChipWiring {
  /** Per pair of adjacent layers, from the bottom: a name such as "met1-met2". */
  pairNames: string[];
  /** The pair that holds the most wire. */
  busiestPair: number;
  /** The files as they were read, for the reader of their format. */
  source: unknown;
}

/** Two adjacent layers of a routed chip, beyond the wires and vias that its layout holds. Lengths are in DEF units. */
export interface LayerPair {
  wiring: ChipWiring;
  /** Index into the wiring's pairs, and so the lower layer. */
  index: number;
  layerNames: [string, string];
  widths: [number, number];
  spacings: [number, number];
  unitsPerMicron: number;
  /** New vias stand on multiples of this. */
  manufacturingGrid: number;
  /** Pins, obstructions, power, and wiring that stays as it is. */
  fixed: Metal[];
  /** Per via of the input. */
  viaPads: ViaPads[];
  /** Null if the files define no via between the two layers. */
  newVia: ViaPads | null;
  /** What the writer needs. */
  source: unknown;
}

/** A design's layout with its pair. */
export interface PairLayout {
  layout: WireLayout;
  pair: LayerPair;
}
