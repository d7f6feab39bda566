import type { Lists } from '../../wires/model/problem.ts';
import type { Nets } from './grid.ts';

/** Nets that are numbered in order and have one width. `pins` lists the points of each. */
export function plainNets(names: string[], pins: Lists, minWidth = 1): Nets {
  const widths = new Int32Array(names.length).fill(minWidth);
  return { names, ids: Int32Array.from(names.keys()), minWidth: widths, firstPin: pins.first, pinPoint: pins.items };
}
