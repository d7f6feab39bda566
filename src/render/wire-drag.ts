import type { Point } from '../core/geometry/geometry.ts';
import { clamp } from '../core/numbers.ts';
import type { Facet } from './arrangement.ts';
import { contains } from './box.ts';
import type { Hit } from './types.ts';

/** From above, or from afar, the layers lie too close together to aim at. */
const LEAST_PIXELS_PER_LAYER = 18;

/** A wire on its way to another layer. */
export interface WireDrag {
  wire: Hit;
  start: Point;
  layer: number;
}

/** In a stack, up and down choose the layer; among sheets, the one under the pointer does. */
export function layerDraggedTo({ wire, start, layer }: WireDrag, at: Point, facets: Facet[]): number {
  const own = facets.filter(({ pane }) => pane === wire.pane);
  if (own[0].model.only !== undefined)
    return own.find(({ projection }) => contains(projection.viewport, at.x, at.y))?.model.only ?? layer;
  const { gap, scale, up, stack } = own[0].projection;
  const steps = Math.round((start.y - at.y) / Math.max(LEAST_PIXELS_PER_LAYER, gap * scale * up[2]));
  return clamp((wire.layer ?? 0) + steps, stack.low, stack.high);
}
