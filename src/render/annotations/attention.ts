import type { Point } from '../../core/geometry/geometry.ts';
import type { Things } from '../../core/steps.ts';
import type { Hit } from '../types.ts';

export interface Attention {
  /** What the pointer is on. */
  hit: Hit | null;
  lit: Things | null;
  /** Where in the layout the pointer is. */
  cursor: Point | null;
}

export const NO_ATTENTION: Attention = { hit: null, lit: null, cursor: null };
