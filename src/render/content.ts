/** What a pane shows. */

import type { Connection, Step, Stroke } from '../core/steps.ts';
import type { Content } from '../problems/drawing.ts';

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
