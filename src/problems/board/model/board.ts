import type { CustomRule } from './custom-rules/rule.ts';

/**
 * A printed circuit board, whatever file it came from. Lengths are whole nanometres, and y points up. Layer 0 is the
 * bottom copper; `layers` is a bit mask. A net indexes `netNames`, and -1 is none.
 */
export interface Board {
  /** As the file's items name them. */
  layerNames: string[];
  /** As the designer sees them, where the file gives layers names of their own. */
  layerLabels?: string[];
  /** Of the whole board, where the file gives it. */
  thickness?: number;
  /** Per layer, where the file has a stack-up. */
  copperThickness?: number[];
  /** Layers that the file declares to be planes. */
  planeLayers: number;
  netNames: string[];
  /** Per net, an index into `classes`; the first is the default. Of several, it is the one with the widest clearance. */
  classOf: number[];
  /** Per net, all its classes, where the format lets a net have several. */
  classesOf?: number[][];
  classes: NetClass[];
  limits: BoardLimits;
  /** A narrower track is a fault of the input, and more segments of it would be more faults. */
  leastTrackWidth?: number;
  /** In the order of the file. */
  customRules?: CustomRule[];
  /** The zones and regions that a rule can name. */
  areas: NamedArea[];
  /** The step to which the written file rounds places, where it is coarser than a nanometre. */
  resolution?: number;
  tracks: Track[];
  vias: Via[];
  pads: Pad[];
  /** Copper text and graphics. Text is given by shapes that cover it. */
  graphics: Graphic[];
  /** The outline and its cut-outs, as lines without width. */
  edges: Corner[][];
  keepOuts: KeepOut[];
  zones: Zone[];
  parts: Part[];
  /** Where copper would lie bare, apart from the openings that just uncover a pad. */
  maskOpenings: MaskOpening[];
  /** The two nets of each differential pair. */
  pairs: [number, number][];
}

export type Corner = [x: number, y: number];

/** A point, a line or a filled polygon, grown by `radius`. A curved outline is never smaller than the true one. */
export interface Shape {
  points: Corner[];
  radius: number;
}

export interface NetClass {
  name: string;
  clearance: number;
  viaDiameter: number;
  viaDrill: number;
  trackWidth?: number;
  /** It names a tuning profile, which sets its delay or impedance layer by layer. */
  hasTuningProfile?: boolean;
}

/** The least distances that hold for the whole board. */
export interface BoardLimits {
  clearance: number;
  copperToEdge: number;
  copperToHole: number;
  holeToHole: number;
}

export interface Track {
  net: number;
  layer: number;
  width: number;
  start: Corner;
  end: Corner;
  /** Makes it an arc through this point. */
  middle?: Corner;
  locked: boolean;
  /** Part of a meander that the file marks as tuned to a length. */
  tuned?: boolean;
}

export interface Via {
  net: number;
  at: Corner;
  diameter: number;
  drill: number;
  low: number;
  high: number;
  type: 'through' | 'blind' | 'micro';
  locked: boolean;
  /** The file marks it as placed on its own, as for stitching. */
  free?: boolean;
  /** It is bored out, or has no rings but at its ends whatever connects to it. */
  partial?: boolean;
  /** Bit mask of the layers on which it has a ring only if something connects to it there. */
  optionalRings?: number;
}

export type PourContact = 'thermal' | 'solid' | 'none';

export interface Pad {
  /** Such as "U1.3". */
  name: string;
  net: number;
  at: Corner;
  /** In degrees, anticlockwise; thermal spokes turn with it. */
  angle: number;
  layers: number;
  /** Their union is the copper. */
  shapes: Shape[];
  hole?: Shape & { plated: boolean };
  /** These two as for a via. */
  partial?: boolean;
  optionalRings?: number;
  /** These are set where the pad or its footprint overrides the class or the zone. */
  clearance?: number;
  /** Per layer, where a pad stack gives one; it holds there in place of `clearance`. */
  layerClearances?: (number | undefined)[];
  contact?: PourContact;
  thermalGap?: number;
  spokeWidth?: number;
  /** In degrees, from the pad's axes. By default 0. */
  spokeAngle?: number;
}

export interface Graphic {
  net: number;
  layers: number;
  shapes: Shape[];
}

/** A footprint. */
export interface Part {
  /** Such as "U1". */
  reference: string;
  /** Its name in the library, and its value. */
  footprint: string;
  value: string;
  /** The outer layer that it is mounted on. */
  layer: number;
  /** Their union is the courtyard, inside included; none if the file draws none. */
  courtyard: Shape[];
  /** Indices into the board's pads. */
  pads: number[];
}

export interface MaskOpening {
  /** The outer layer that it uncovers. */
  layer: number;
  shapes: Shape[];
  /** The net of the pad or track that it belongs to, or -1. */
  net: number;
}

export interface NamedArea {
  /** Its name and its identifier. */
  names: string[];
  layers: number;
  /** As for a zone. */
  outline: Corner[][];
}

export interface KeepOut {
  layers: number;
  shape: Shape;
  forbids: { tracks: boolean; vias: boolean; pours: boolean };
}

/** A pour on one layer. */
export interface Zone {
  net: number;
  layer: number;
  /** The first ring is the border, and the others are holes in it. */
  outline: Corner[][];
  /** The higher one is filled first. */
  priority: number;
  clearance: number;
  /** Narrower copper is left out. */
  minWidth: number;
  contact: PourContact;
  thermalGap: number;
  spokeWidth: number;
  hatched: boolean;
  /** The copper as the file has it, which may be stale or missing. */
  fill: Corner[][];
  /** Older files draw the fill with a pen of this radius. */
  fillRadius?: number;
  /** `contact` is for pads with holes; the others are joined solidly. */
  solidOnSurfacePads?: boolean;
  /** A fillet where a track meets a pad or via. It would be left behind if they moved. */
  teardrop?: boolean;
}

export type TrackPart = Pick<Track, 'layer' | 'start' | 'end'>;

export interface TrackEdit {
  track: number;
  /** They take the track's place, from its start to its end; none if it is gone. An arc is never cut. */
  parts: TrackPart[];
  /** The parts need not follow the track's path. Of several tracks that one detour replaces, one holds all of it. */
  isDetour?: true;
}

/** What a result changes. Indices are those of the board's lists, and whatever is not named stays. */
export interface BoardEdits {
  tracks: TrackEdit[];
  removedVias: number[];
  addedVias: Via[];
  /** Further edits that the method found, and the designer turned down. They change nothing. */
  rejected?: BoardEdits;
}

/** A board with the file into which edits are written. */
export interface BoardFile {
  board: Board;
  /** What the writer of its format needs, as plain data. */
  source: unknown;
}
