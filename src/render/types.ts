/** The plain data that goes in and out of a `Viewer`. Positions are in layout units; on a grid, in tiles. */

import type { Things } from '../core/steps.ts';

export interface Box {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

export type Theme = 'light' | 'dark';

/** A cut across `axis`, at a fraction of the layout's extent. It keeps a thin slice, or all that lies beyond. */
export interface Section {
  axis: 'x' | 'y';
  at: number;
  keep: 'slice' | 'beyond';
}

/** Shared by all panes. */
export interface ViewState {
  theme: Theme;
  /** The textbook view: from above, unlit, with lower layers drawn wider. */
  flat: boolean;
  /** A flat sheet per layer, side by side; but see `isUnfolded`. */
  unfolded: boolean;
  /** The distance between layers, as a multiple of the usual; 0 to 3 is useful. */
  spacing: number;
  /** Bit mask. */
  hiddenLayers: number;
  section: Section | null;
  /** These stand out at any zoom, and the rest fades. */
  selectedNets: readonly number[];
  /** Hides all but the selected nets. */
  isolate: boolean;
  /** The name of a map. With `wire-` before it, the map colours the wires themselves. */
  heat: string | null;
  /** One map on the ground for the whole stack, not a sheet per layer. */
  flattenHeat: boolean;
  colourByNet: boolean;
  /** Draws the problem as the methods see it, where the files have truer geometry. */
  schematic: boolean;
  /** Shows the baseline's vias that are gone. */
  ghosts: boolean;
  /** Greys what the baseline has too, marks vias gained and lost, and maps the change in heat. */
  difference: boolean;
  labels: boolean;
  /** Enlarges them, as for a projector. */
  labelScale?: number;
}

export const DEFAULT_VIEW: ViewState & { heat: null } = {
  theme: 'light',
  flat: false,
  unfolded: false,
  spacing: 1,
  hiddenLayers: 0,
  section: null,
  selectedNets: [],
  isolate: false,
  heat: null,
  flattenHeat: false,
  colourByNet: false,
  schematic: false,
  ghosts: false,
  difference: false,
  labels: true,
};

/** The map that colours the wires, if one does. A change in a map is never drawn on wires, as they may have moved. */
export function wireMapOf({ heat, difference }: Pick<ViewState, 'heat'> & Partial<ViewState>): string | null {
  return heat?.startsWith('wire-') && !difference ? mapOf(heat) : null;
}

export function mapOf(heat: string): string {
  return heat.replace(/^wire-/, '');
}

/** Maps are opaque, so one per layer is always unfolded, and a stack has a single one. */
export function isUnfolded(view: Pick<ViewState, 'flat' | 'unfolded' | 'heat' | 'flattenHeat'>): boolean {
  return !view.flat && (view.heat && !view.heat.startsWith('wire-') ? !view.flattenHeat : view.unfolded);
}

/** Angles are in degrees. */
export interface Camera {
  /** The point in the middle of a pane. */
  x: number;
  y: number;
  /** The length that a pane's height covers at that point. */
  span: number;
  /** 0 looks north; positive moves the eye to the east. */
  azimuth: number;
  /** 90 looks straight down. */
  elevation: number;
  /** The user has not moved it, so a pane of another shape frames the layout anew, at the same angles. */
  fitted?: boolean;
}

export type Preset = 'top' | 'side' | 'oblique';

/** What lies under the pointer. */
export interface Hit {
  kind: 'wire' | 'via' | 'pin' | 'cell' | 'tile' | 'graph-node' | 'graph-edge' | 'marker';
  pane: number;
  x: number;
  y: number;
  net?: number;
  /** Absent on the ground of a stack, and for a wire without one. Of a via, its lowest. */
  layer?: number;
  /** The highest layer of a via. */
  topLayer?: number;
  /** Such as "Wide wire". */
  variant?: string;
  /** On a grid: the tile, and the nearest of its edges. */
  tile?: number;
  edge?: number;
  /** What the heat map says here, in the legend's unit. */
  heat?: number;
  /** The wire as steps name it: a piece or a tree node. */
  wire?: number;
  /** Into the graph's nodes or edges, or the pane's markers; or the `id` of a body. */
  index?: number;
  /** What to light while this is hovered; see `Viewer.setHover`. */
  about?: Things;
}

export interface HeatLegend {
  title: string;
  unit: string;
  min: number;
  max: number;
  /** CSS colours, evenly spaced from `min` to `max`. */
  colours: readonly string[];
  /** The colour of overflow, where the map can show any. */
  overflow: string | null;
  /** A scale of its own for values below 0, where the map has any that mean failure. */
  failing?: { min: number; colours: readonly string[] };
}

export interface KeyEntry {
  label: string;
  colour: string;
}

/** What the canvas shows at the moment. */
export interface SceneStatus {
  legend: HeatLegend | null;
  /** What the colours of wires, vias and highlights mean. */
  key: KeyEntry[];
  /** From afar, a large layout is drawn as flat images. */
  detail: 'bodies' | 'planes';
  isLarge: boolean;
}

/** A picture of the view at a size of its own, in CSS pixels. */
export interface PictureOptions {
  width: number;
  height: number;
  pixelRatio: number;
  theme: Theme;
  /** Null for a clear one. */
  background: string | null;
}

export interface ViewerEvents {
  /** The viewer lights what it hovers by itself. The position is in CSS pixels from the host's corner. */
  onHover?: (hit: Hit | null, at: { x: number; y: number }) => void;
  /** A click or tap, or Enter for the middle of the first pane. */
  onSelect?: (hit: Hit | null) => void;
  /** With this, a wire of a selected net can be dragged to another layer. `layer` is null when the drag ends. */
  onDragWire?: (wire: Hit, layer: number | null) => void;
  onCamera?: (camera: Camera) => void;
  onStatus?: (status: SceneStatus) => void;
}
