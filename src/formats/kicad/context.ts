import type { Board, Corner, Shape } from '../../problems/board/model/board.ts';
import type { List } from '../sexpr/list.ts';
import { lengthIn, type Transform } from '../sexpr/shapes.ts';
import type { Skipped } from '../sexpr/skipped.ts';
import type { Span } from '../splice.ts';
import type { CopperLayers } from './layers.ts';
import type { NetTable } from './nets.ts';

export const MM = 1e6;
/** The last file version of KiCad 5, and a little beyond. */
export const LAST_LEGACY_VERSION = 20200628;
export const FIRST_KICAD_7_VERSION = 20220000;

/** Where the file holds a zone's fill on one layer: each polygon, and its lists of strokes. */
export interface FillSpans {
  polygons: Span[];
  segments: Span[];
}

/** What a pad uncovers on one side. */
interface PadOpening {
  layer: number;
  shapes: Shape[];
  net: number;
  margin: number;
  /** The index of the pad, if its own copper or hole fills the shapes. */
  pad?: number;
}

/** What the readers of a board's items share, and the board that they fill. */
export interface Context {
  version: number;
  layers: CopperLayers;
  nets: NetTable;
  board: Board;
  skipped: Skipped;
  /** Fills the text variables into a text of `item`. */
  variables: { shown(text: string, item: List, footprint?: List): string };
  /** The plot settings put a footprint's hidden text on the board all the same. */
  plotsHiddenText: boolean;
  /** The widest line of the outline, from which old files take their clearance to it. */
  edgeWidth: number;
  /** Lines on the Margin layer and milled slots, which copper must clear as it does the outline. */
  margins: Shape[][];
  /** How far the solder mask stands back from a pad that does not say. */
  maskMargin: number;
  padOpenings: PadOpening[];
  /** Per zone of the board. */
  fills: FillSpans[];
}

export interface Footprint {
  list: List;
  reference: string;
  place: Transform;
}

export const idOf = (item: List): string | undefined => (item.find('uuid') ?? item.find('tstamp'))?.words[0];

export const lengthOf = (list: List, index = 0): number => lengthIn(list, index, MM);

export function sizeOf(list: List, index = 0): number {
  const size = lengthOf(list, index);
  return size >= 0 ? size : list.fail(`The size in (${list.head} …) is negative.`);
}

/** The length in the `(head …)` of a list, if it has one. */
export function lengthAt(list: List | undefined, head: string): number | undefined {
  const found = list?.find(head);
  return found && lengthOf(found);
}

/** KiCad's y points down. */
export const cornerOf = (list: List): Corner => [lengthOf(list, 0), 0 - lengthOf(list, 1)];

/** The angle of an `(at x y angle)`. */
export function angleOf(at: List | undefined): number {
  return at === undefined || at.words.length < 3 || at.words[2] === 'unlocked' ? 0 : at.number(2);
}
