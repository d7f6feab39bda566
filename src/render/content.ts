/** What a pane shows. */

import type { Connection, Step, Stroke } from '../core/steps.ts';

/** What a step shows on the layout. A `Step` fits; a graph that is placed `beside` is left out. */
export interface Overlay extends Pick<Step, 'highlights' | 'spotlight' | 'names' | 'graph' | 'map'> {
  /** All that a router has laid so far. */
  strokes?: Stroke[];
}

export interface Marker {
  kind: 'fault' | 'hot-spot';
  x: number;
  y: number;
  /** Without one it lies on the ground. */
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
  /** A picture that a `View` knows. It is compared field by field, by identity: to change an array, pass another. */
  content: object;
  /** What ghosts, differences and the glide are taken against, usually the input. */
  baseline?: object | null;
  overlay?: Overlay | null;
  markers?: Marker[];
  /** Stands out as a selected net does. */
  path?: PathDrawing | null;
  title?: string;
}
