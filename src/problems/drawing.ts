/** The pictures that the kinds make of designs and results. They are plain data, and cross from a worker to the page. */

import type { TimingAnalysis } from '../timing/inputs/timing-analysis.ts';
import type { Board } from './board/model/board.ts';
import type { SignalsContent } from './buses/view/content.ts';
import type { RatioViolation } from './grid/model/chip/antenna-network.ts';
import type { Trees } from './grid/model/grid.ts';
import type { Antennas } from './grid/view/antennas.ts';
import type { Metal } from './grid/view/metal.ts';
import type { GridPicture } from './grid/view/picture.ts';
import type { PlacementDrawing } from './placement/view/drawing.ts';
import type { WireLayout } from './wires/model/layout.ts';
import type { WireProblem } from './wires/model/problem.ts';

export interface GridContent {
  kind: 'grid';
  picture: GridPicture;
  /** Needed when an overlay names wires, and with `layers`. */
  trees?: Trees;
  /** Per tree node, in place of the picture's own. On a large design they apply to the selected nets only. */
  layers?: Uint8Array;
  /** Of the input, where a DEF has detailed wires. */
  metal?: Metal;
}

export interface LayoutContent {
  kind: 'layout';
  layout: WireLayout;
  /** Needed when an overlay names wires, which are its pieces. */
  problem?: WireProblem | null;
  /** Its pads, pours and outline are drawn in place of the layout's pins and obstacles. */
  board?: Board;
}

/** A problem with a layer per piece; a via stands wherever the arms of a joint differ. */
export interface PiecesContent {
  kind: 'pieces';
  problem: WireProblem;
  layers: Uint8Array;
  board?: Board;
}

/** What a pane can show. Each has its view in views.ts. */
export type Content = GridContent | LayoutContent | PiecesContent | PlacementDrawing | SignalsContent;

export interface GridDrawing extends GridContent {
  /** Of these routes, for a design with a cell library. A best result so far has none. */
  timing?: TimingAnalysis;
  /** Under an antenna limit. */
  antennas?: Antennas;
  /** Of the LEF's antenna ratios, where the figures count any. */
  ratioViolations?: RatioViolation[] | null;
}

/** A design or a result, as the page holds it. */
export type Drawing = GridDrawing | LayoutContent | PlacementDrawing | SignalsContent;
