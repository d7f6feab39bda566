/**
 * The trace of a run: the steps that an algorithm records for the step player. It knows no algorithm.
 *
 * A *wire* is an index into the solution's layers: a tree node (its edge to the parent) on a grid, a piece on
 * wire geometry, a cell in a placement. Positions are in layout units; on a grid, tile (x, y) has its centre at (x, y).
 * Every text may have subscripts and superscripts; see symbols.ts.
 */

import type { Box, Line } from './geometry/geometry.ts';

/** What a colour means. `{ group }` tells equals apart, such as clusters; `{ layer }` is that layer's colour. */
export type Tone = 'focus' | 'good' | 'bad' | 'muted' | { group: number } | { layer: number };

/** The path of a signal through a net on a grid, from one of its pins to another. */
export interface Connection {
  net: number;
  fromPin: number;
  toPin: number;
}

/** Things in the layout. Hovering what holds them, a graph node or a table row, lights them. */
export interface Things {
  wires?: number[];
  nets?: number[];
  connections?: Connection[];
  /** On a grid: edges on their layers. */
  slots?: number[];
  points?: [x: number, y: number][];
  /** Bare geometry: wires, and without length vias. */
  lines?: (Line & { low: number; high: number })[];
}

export interface Highlight extends Things {
  tone: Tone;
  /** Names the tone in the legend. */
  label?: string;
  /** Drawn see-through, as what might be. */
  ghost?: true;
}

/** Things under the name that captions give them. The label goes to their points, or without any to their wires. */
export interface Named extends Things {
  text: string;
}

/** The lines of a calculation: its formula, then the same with numbers. Leading spaces indent a line. */
export type Working = string[];

export interface StepRow {
  cells: (string | number)[];
  tone?: Tone;
  cellTones?: (Tone | null)[];
  /** Per cell. That of a cell in `focus` shows at once, and the others when they are pointed at. */
  workings?: (Working | null)[];
  about?: Things;
}

export interface StepTable {
  title: string;
  /** Says what its symbols stand for. */
  note?: string;
  columns: string[];
  rows: StepRow[];
}

export interface StepGraph {
  title: string;
  /** Over the layout, in its units; or beside it in any units, y downward, as for a search tree. */
  place: 'over' | 'beside';
  /** Beside the layout: width over height, for a drawing whose shape matters. */
  aspect?: number;
  nodes: { x: number; y: number; label?: string; tone?: Tone; about?: Things }[];
  /** `through` bends an edge by way of a point, such as the via site that it stands for. */
  edges: {
    from: number;
    to: number;
    label?: string;
    tone?: Tone;
    dashed?: boolean;
    through?: [number, number];
    about?: Things;
  }[];
}

/** A value per column, such as a channel's density. */
export interface StepProfile {
  title: string;
  values: number[];
  before?: number[];
}

/** A wire that a router lays. It stays until erased by its id. */
export interface Stroke {
  id: number;
  net: number;
  layer: number;
  from: [x: number, y: number];
  to: [x: number, y: number];
}

/** `changes`, `moves`, `draw`, `erase`, `defines` and `curve` accumulate; the rest shows during its own step only. */
export interface Step {
  phase: string;
  /** Index into the algorithm's pseudocode. */
  line: number;
  /** A sentence with the actual numbers. */
  caption: string;
  changes?: { wires: number[]; from: number[]; to: number[] };
  /** In a placement: the cells that move, with their new corners and orientations. */
  moves?: Record<'cells' | 'x' | 'y' | 'orientation', number[]>;
  /** The part of the layout that the camera is to show, in place of what `names` would make it. */
  focus?: Box;
  draw?: Stroke[];
  erase?: number[];
  /** Names such as `c3` or `track 2`, which this caption and later ones may use. */
  defines?: Named[];
  /** Labelled and brought into view. Whatever the caption names is added when the run ends; see step-names.ts. */
  names?: Named[];
  highlights?: Highlight[];
  /** Nets that stand out, while all others fade. */
  spotlight?: number[];
  /** A calculation that belongs to no table. */
  working?: Working;
  table?: StepTable;
  graph?: StepGraph;
  profile?: StepProfile;
  /** A value per tile of a grid. */
  map?: { title: string; unit: string; values: Float32Array };
  /** Adds a point to each named curve. */
  curve?: Record<string, number>;
}

export interface Trace {
  /** The layers before the first step. */
  initial: Uint8Array;
  steps: Step[];
  /** Set if `initial` does not draw the input, as when wires have moved: so many steps still show the input itself. */
  inputShownUntil?: number;
  /** The run went on past the recorder's limit, or outside the followed net; the last step holds the rest. */
  abridged: boolean;
}

/** The layers after the first `count` steps. */
export function layersAfter(trace: Trace, count: number): Uint8Array {
  const layers = trace.initial.slice();
  for (let i = 0; i < count; i++) applyStep(layers, trace.steps[i], 'to');
  return layers;
}

/** Plays a step (`to`) or takes it back (`from`). */
export function applyStep(layers: Uint8Array, { changes }: Step, side: 'from' | 'to'): void {
  changes?.wires.forEach((wire, i) => {
    layers[wire] = changes[side][i];
  });
}
