import type { Box } from '../../../core/geometry/geometry.ts';
import type { DesignRules, EnclosureRule } from '../../grid/model/chip/design-rules.ts';
import type { WireLayout } from '../../wires/model/layout.ts';
import type { MetalTable } from './metal-table.ts';

/** A rectangle on the lower (0) or upper (1) layer of a pair. A net of -1 is none, or power. */
export interface Metal extends Box {
  layer: number;
  net: number;
  /** For a via's metal. */
  pad: Pad | undefined;
}

/** A via's metal on one layer, and its cuts, about its centre. */
export interface Pad extends Box {
  cuts: Box[];
  enclosures: EnclosureRule[];
  /** Its via joins the two layers of the pair. */
  joinsPair: boolean;
}

/** On the lower and the upper layer. */
export type ViaPads = [Pad, Pad];

/** The detailed wires that a chip came with. */
export interface ChipWiring {
  /** Per pair of adjacent layers, from the bottom: a name such as "met1-met2". */
  pairNames: string[];
  /** The pair that holds the most wire. */
  busiestPair: number;
  /** Those of the signal nets on all layers, as the file has them. */
  vias: number;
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
  /** The least, which is above 0. `rules` may ask for more. */
  spacings: [number, number];
  rules: [DesignRules, DesignRules];
  /** The names of the LEF's rules that are not checked, and that could forbid any change, or any new via. */
  unchecked: { wires: string[]; vias: string[] };
  /** Per net: above 0 for a clock, or a net with fixed wiring. */
  roles: Uint8Array;
  unitsPerMicron: number;
  /** New vias stand on multiples of this. */
  manufacturingGrid: number;
  /** Pins, obstructions, power and wiring that stays as it is; and then the two pads of each via of the input. */
  metal: MetalTable;
  fixedCount: number;
  /** The pads that those vias have. */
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
