import type { Level } from '../../../render/subject.ts';
import type { Box } from '../../../render/types.ts';
import type { Lists } from '../../wires/model/problem.ts';

/** What a shape is. A landing is the metal round a via's cut, and a filler is a cell on no net. */
export const [WIRE, LANDING, CUT, PIN, CELL, FILLER] = [0, 1, 2, 3, 4, 5];

/**
 * The shapes of a routed DEF, as the file has them. Places are in GCells, on a grid that goes on evenly over the
 * outer ones; widths and heights are in widths of a GCell.
 */
export interface Metal {
  /** Five numbers a shape: the ends of its axis, and its width. It reaches half its width beyond each end. */
  geometry: Float32Array;
  /** -1 for power, and for cells. */
  net: Int32Array;
  layer: Uint8Array;
  part: Uint8Array;
  /** The shapes of each net, and those that touch each bin of the grid. */
  byNet: Lists;
  byBin: Lists;
  /** What shows from afar, from the ground up: the cells, and then two lists a layer, of its wires and of the cuts under them. */
  fromAfar: Lists;
  /** Routing blockages and fill, and the obstructions of macros. */
  blocks: (Box & { layer: number })[];
  /** Two numbers a pin of the design's nets. */
  pinPlaces: Float32Array;
  die: Box;
  levels: Level[];
  /** That of the layer with the most wires. */
  wireWidth: number;
}
