/** The plain data that goes in and out of a `Viewer`. Positions are in layout units; on a grid, in tiles. */

import type { Things } from '../core/steps.ts';
import type { HeatKind } from '../problems/maps.ts';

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
  /** The distance between layers, as a multiple of the usual; 0 to 3 is useful. */
  spacing: number;
  /** Bit mask. */
  hiddenLayers: number;
  section: Section | null;
  /** These stand out at any zoom, and the rest fades. */
  selectedNets: readonly number[];
  /** Hides all but the selected nets. */
  isolate: boolean;
  /** Grids only. */
  heat: HeatKind | null;
  /** One map for the whole stack, not one per layer. */
  flattenHeat: boolean;
  /** Shows the baseline's vias that are gone. */
  ghosts: boolean;
  /** Greys what the baseline has too, marks vias gained and lost, and maps the change in heat. */
  difference: boolean;
  labels: boolean;
}

export const DEFAULT_VIEW: ViewState = {
  theme: 'light',
  flat: false,
  spacing: 1,
  hiddenLayers: 0,
  section: null,
  selectedNets: [],
  isolate: false,
  heat: null,
  flattenHeat: false,
  ghosts: false,
  difference: false,
  labels: true,
};

/** A parallel projection. Angles are in degrees. */
export interface Camera {
  /** The point in the middle of a pane. */
  x: number;
  y: number;
  /** The length that a pane's height covers. */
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
  kind: 'wire' | 'via' | 'pin' | 'tile' | 'graph-node' | 'graph-edge' | 'marker';
  pane: number;
  x: number;
  y: number;
  net?: number;
  /** Absent on a flattened heat map, and for a wire without one. Of a via, its lowest. */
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
  /** Into the graph's nodes or edges, or the pane's markers. */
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

/** What the canvas shows at the moment. */
export interface SceneStatus {
  legend: HeatLegend | null;
  /** Whether wires have bodies, or the layers are textured planes. */
  detail: 'bodies' | 'planes';
}

export interface ViewerEvents {
  /** The viewer lights what it hovers by itself. The position is in CSS pixels from the host's corner. */
  onHover?: (hit: Hit | null, at: { x: number; y: number }) => void;
  /** A click or tap, or Enter for the middle of the first pane. */
  onSelect?: (hit: Hit | null) => void;
  onCamera?: (camera: Camera) => void;
  onStatus?: (status: SceneStatus) => void;
}
