import type { Settings } from '../core/settings.ts';
import type { TextFile } from '../formats/format.ts';
import type { TimerInputs } from '../timing/inputs/timer-inputs.ts';
import type { BoardFile } from './board/model/board.ts';
import type { Chip } from './grid/model/chip/chip.ts';
import type { Grid, GridProblem, Nets, Route } from './grid/model/grid.ts';
import type { Kinds } from './kinds.ts';
import type { ChipWiring, LayerPair } from './layer-pair/model/layer-pair.ts';
import type { PinProblem, WireLayout } from './wires/model/layout.ts';

/** A file as the user gave it, perhaps gzipped. */
export interface InputFile {
  name: string;
  bytes: Uint8Array;
  /** Of a folder: its files by their paths in it. Its `bytes` are a zip of those, which is made only when asked for. */
  entries?: { name: string; bytes: Uint8Array }[];
  /** It came in a zip or folder, and was not picked by itself. */
  bundled?: boolean;
  /** It came in stored work, which opens even if an earlier release took a file that is now refused. */
  stored?: boolean;
  /** It came in work that was stored before GCells followed the guides' own lattice, whose routes lie on the DEF's. */
  ignoresLattice?: boolean;
}

/** What a reader made of its files, by their names. The name of a file in a zip or folder is its path. */
export interface FileUse {
  /** Read without the others, these give the same design. */
  used: string[];
  /** Asks for a file without which the design opens, but not as its owner means it. */
  missing?: string;
  /** Those that would be used once that file is there. */
  waiting?: string[];
  /** Files of its format that it has no use for, and has not named in a warning. */
  spare?: string[];
}

/** A setting that was taken from a flow's own files. */
export interface FlowFact {
  setting: string;
  value: string;
  /** Files, perhaps with lines. */
  source: string;
}

/** How a text file was saved. Under `utf-8`, bytes of any other code page pass unchanged. */
export interface TextStyle {
  encoding: 'utf-8' | 'utf-16le' | 'utf-16be';
  hasMark: boolean;
  lineEnd: string;
}

export interface DesignBase {
  name: string;
  /** Made by a generator, and labelled so wherever its figures appear. */
  synthetic: boolean;
  /** What the reader skipped or found odd. */
  warnings: string[];
  readSeconds: number;
  /** For a design that was read from files. */
  files?: FileUse;
  /** For a chip that came with its flow's settings. */
  fromFlow?: FlowFact[];
  /** Those of the project that it came in. They hold wherever the caller gives no other value. */
  rules?: Settings;
  /** That of a routing file which is written anew rather than patched, unless it is plain. */
  routingStyle?: TextStyle;
}

export interface GridDesign extends DesignBase {
  kind: 'grid';
  problemKind: 'grid';
  grid: Grid;
  nets: Nets;
  /** Both null when the design came without routes. */
  route: Route | null;
  problem: GridProblem | null;
  /** The format in which the routing is written back; an ISPD 2008 route by default. */
  format?: 'ispd-route' | 'ispd24' | 'ispd25' | 'guides';
  /** Its contest, unlike those of 2007 and 2008, leaves no huge net out. Nor does a chip. */
  routesEveryNet?: true;
  /** Where the files name the layers, and there is no `chip` to hold them. */
  layerNames?: string[];
  /** For a design from LEF and DEF. */
  chip?: Chip;
  /** For a chip that came with detailed wires. */
  wiring?: ChipWiring;
  /** For a chip that came with a cell library. */
  timerInputs?: TimerInputs;
  /** The files of a chip that was read under no rules in particular, but for its guides and SPEF. */
  chipFiles?: TextFile[];
}

/** A channel, a switchbox or a drawing, with its wires. */
export interface WiresDesign extends DesignBase {
  kind: 'wires';
  problemKind: 'wires';
  layout: WireLayout;
  /** The format in which the routing is written back. */
  format: 'channel-route' | 'channel-grid';
}

export interface BoardDesign extends DesignBase {
  kind: 'wires';
  problemKind: 'board';
  /** Only its picture. */
  layout: WireLayout;
  format: 'kicad' | 'specctra';
  boardFile: BoardFile;
}

/** Two adjacent layers of a routed chip. */
export interface LayerPairDesign extends DesignBase {
  kind: 'wires';
  problemKind: 'layer-pair';
  layout: WireLayout;
  format: 'def';
  pair: LayerPair;
}

export type LayoutDesign = WiresDesign | BoardDesign | LayerPairDesign;

export interface PinsDesign extends DesignBase {
  kind: 'pins';
  problemKind: 'pins';
  pins: PinProblem;
}

/**
 * Plain data throughout, so that it can cross to and from a worker. `kind` says which algorithms apply, and
 * `problemKind` names the folder of src/problems that handles it.
 */
export type Design = Kinds[keyof Kinds]['design'];

export type ProblemKind = Design['problemKind'];
