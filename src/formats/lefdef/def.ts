import type { Box } from '../../core/geometry/geometry.ts';
import type { PinAntenna } from '../../problems/grid/model/chip/antenna-rules.ts';
import type { Components } from './components.ts';
import type { CellPin, Via } from './library.ts';
import type { Placement, Point, Shape } from './shapes.ts';
import type { Rows, WiringTable } from './wiring-table.ts';

/** What a DEF says. Lengths are in its own units, and layers are indices among the library's routing layers. */
export interface Def {
  name: string;
  file: string;
  unitsPerMicron: number;
  die: Box;
  /** The parts of `die` that lie outside a die that is no rectangle. */
  cutouts: Box[];
  tracks: Tracks[];
  tileLines: Lines[];
  /** Its own and the library's, all in its units. */
  vias: Map<string, Via>;
  components: Components;
  ports: Map<string, Port>;
  nets: Net[];
  specialNets: Net[];
  pins: Pins;
  wiring: WiringTable;
  /** Routing blockages and metal fill. */
  blockages: Shape[];
  /** Per NONDEFAULTRULE, its own and the library's: the width on each layer that it names. */
  ruleWidths: Map<string, number[]>;
  /** Likewise, its spacing. */
  ruleSpacings: Map<string, number[]>;
  warnings: string[];
}

/** Evenly spaced parallel lines that run EAST or NORTH. */
export interface Lines {
  direction: number;
  start: number;
  count: number;
  step: number;
}

export interface Tracks extends Lines {
  /** Empty for all layers. */
  layers: number[];
}

/** An entry of PINS. */
export interface Port {
  /** As written, with escapes; so are the names of nets. */
  name: string;
  net: string;
  direction: number;
  isPower: boolean;
  isClock: boolean;
  /** In microns. */
  antenna: PinAntenna[];
  /** In place on the die; empty if the port is not placed. */
  shapes: Shape[];
}

/** A pin of a cell, or a port, with its name. */
export interface Terminal {
  pin: string;
  terminal: Port | CellPin;
}

/** A pin of a component, or a port if `component` is PORT. */
export interface Connection extends Terminal {
  component: number;
}

/** The connections of all NETS, each net's driver first. A power net is not routed like a signal, so it keeps none. */
export interface Pins {
  /** Per net, and then the end. */
  first: Int32Array;
  /** Per pin: its component or PORT, and an index into `terminals`. */
  component: Int32Array;
  terminal: Int32Array;
  terminals: Terminal[];
}

export const PORT = -1;

export interface Wire {
  layer: number;
  from: Point;
  to: Point;
  /** Null for the width that the layer or the net's rule gives. */
  width: number | null;
}

export interface PlacedVia extends Placement {
  via: Via;
}

export interface Wiring {
  wires: Wire[];
  vias: PlacedVia[];
  /** Metal given as rectangles and polygons. */
  patches: Shape[];
}

/** Where one path of a net stands in the file, as byte offsets. */
export interface PathSpan {
  /** From its layer's name to its last word. */
  start: number;
  end: number;
  /** Of the `+` before ROUTED or the like. Paths that NEW joins share it. */
  optionStart: number;
  /** How many wires, vias and patches its net has up to its end. */
  counts: [number, number, number];
  /** Its first wire, via and patch. */
  firsts: [number, number, number];
  /** It may be written anew without loss. */
  isPlain: boolean;
  /** It is FIXED or COVER. */
  isFixed: boolean;
  /** The rule for its width; null for the default. */
  rule: string | null;
}

export interface WiredNet extends Wiring {
  paths: PathSpan[];
}

export interface Net {
  name: string;
  line: number;
  isPower: boolean;
  isClock: boolean;
  /** Some of its wiring is FIXED or COVER. */
  hasFixedPath: boolean;
  /** Of its rows in the DEF's `wiring`. */
  first: Rows;
  end: Rows;
  /** Its NONDEFAULTRULE. */
  rule: string | null;
  /** Also of a power net; 0 for a special net. */
  connectionCount: number;
}
