import type { Track, Via } from './board.ts';
import type { Body } from './shapes.ts';

/**
 * One shape of something on a board. `index` points into the board's list of that kind; a hole has its pad's.
 * For copper that is only being tried, and for an edited board's, `index` need not be one of the input's.
 */
export interface Feature extends Body {
  kind: 'track' | 'via' | 'pad' | 'graphic' | 'hole' | 'edge' | 'keep-out';
  index: number;
  net: number;
  /** Bit mask. */
  layers: number;
  clearance: number;
  /** The clearance is a pad's own, which holds in place of the other side's. */
  overrides?: boolean;
  /** The track or via of which this is the whole or a part, for custom rules. */
  item?: Track | Via;
  /** It is judged only by the custom rules that are sure to apply, as the input is. */
  lenient?: boolean;
  /** Of a via. */
  drillRadius?: number;
  /** Of a via or pad: the layers on which its ring is left out, and what is left of it there. */
  bare?: { layers: number; wall: Body };
}
