/** Where the wiring of a layout lies, for a camera that should not end on bare floor. */

import { distanceToPoint, nearestFraction, type Point, pointAt } from '../core/geometry/geometry.ts';
import { clamp, sumOf } from '../core/numbers.ts';
import { area, intersection, longerSide, padded } from './box.ts';
import type { PaneModel } from './pane-model.ts';
import type { Subject } from './subject.ts';
import type { Box } from './types.ts';

/** The share of a large layout's wiring that may lie beyond each side, such as the wires to distant ports. */
const STRAYS = 0.04;
const MARGIN = 0.08;
/** Wiring that takes more of the layout than this is framed with all of it. */
const MOST_SHARE = 0.4;

/** The box that holds the bulk of the wiring. */
export function wiringBox({ crowds = [], bounds }: Pick<Subject, 'crowds' | 'bounds'>, isLarge = true): Box {
  const side = (key: keyof Box, inward: number): number => {
    // By their square roots, or a dense core would outweigh all the wiring round it.
    const weights = new Map<number, number>();
    for (const { box, count } of crowds)
      if (count > 0) weights.set(box[key], (weights.get(box[key]) ?? 0) + Math.sqrt(count));
    let left = isLarge ? STRAYS * sumOf([...weights.values()]) : 0;
    for (const [place, weight] of [...weights].sort(([a], [b]) => inward * (a - b))) {
      left -= weight;
      if (left < 0) return place;
    }
    return bounds[key];
  };
  const bulk = { minX: side('minX', 1), minY: side('minY', 1), maxX: side('maxX', -1), maxY: side('maxY', -1) };
  const box = intersection(padded(bulk, MARGIN * longerSide(bulk)), bounds);
  return area(box) < MOST_SHARE * area(bounds) ? box : bounds;
}

/** The nearest point of a wire if there are bodies, and else of a part of the layout that has any. */
export function nearestWiring({ bodies, selection, subject }: PaneModel, { x, y }: Point): Point | null {
  let [nearest, least]: [Point | null, number] = [null, Infinity];
  for (const body of [...(bodies ?? []), ...selection]) {
    const distance = body.net >= 0 || body.id !== undefined ? distanceToPoint(body, x, y) : Infinity;
    if (distance < least) [nearest, least] = [pointAt(body, nearestFraction(body, x, y)), distance];
  }
  if (nearest) return nearest;
  for (const { box, count } of subject.crowds ?? subject.chunks) {
    const point = { x: clamp(x, box.minX, box.maxX), y: clamp(y, box.minY, box.maxY) };
    const distance = count > 0 ? Math.hypot(point.x - x, point.y - y) : Infinity;
    if (distance < least) [nearest, least] = [point, distance];
  }
  return nearest;
}
