/** What a pane shows. */

import type { Connection, Step, Stroke } from '../core/steps.ts';
import type { Board } from '../problems/board/model/board.ts';
import type { Trees } from '../problems/grid/model/grid.ts';
import type { GridPicture } from '../problems/grid/view/picture.ts';
import type { WireLayout } from '../problems/wires/model/layout.ts';
import type { WireProblem } from '../problems/wires/model/problem.ts';

export interface GridContent {
  kind: 'grid';
  picture: GridPicture;
  /** Needed when an overlay names wires, and with `layers`. */
  trees?: Trees;
  /** Per tree node, in place of the picture's own. On a large design they apply to the selected nets only. */
  layers?: Uint8Array;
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

/** Compared field by field, by identity: to change `layers`, pass another array. */
export type Content = GridContent | LayoutContent | PiecesContent;

/** What a step shows on the layout. A `Step` fits; a graph that is placed `beside` is left out. */
export interface Overlay extends Pick<Step, 'highlights' | 'graph' | 'map'> {
  /** All that a router has laid so far. */
  strokes?: Stroke[];
}

export interface Marker {
  kind: 'fault' | 'hot-spot';
  x: number;
  y: number;
  layer?: number;
  label?: string;
}

/** A timing path, with the names of its ends. */
export interface PathDrawing {
  from: string;
  to: string;
  connections: Connection[];
}

export interface Pane {
  content: Content;
  /** What ghosts and differences are taken against, usually the input. */
  baseline?: Content | null;
  overlay?: Overlay | null;
  markers?: Marker[];
  /** Stands out as a selected net does. */
  path?: PathDrawing | null;
  title?: string;
}
