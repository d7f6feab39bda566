import { tick } from '../../../core/deadline.ts';
import { boundsOf, type Line, lengthOf, pointLine, stretchNear } from '../../../core/geometry/geometry.ts';
import type { Stretch } from '../../wires/model/sites.ts';
import type { Corner } from './board.ts';
import type { Feature } from './feature.ts';
import type { FeatureIndex } from './features.ts';
import type { Strand } from './wiring.ts';

/** Features, each with the stretch of a strand that it may concern. */
export interface Neighbours {
  features: Feature[];
  /** Two per feature: the distances along the strand at which that stretch begins and ends. */
  stretches: number[];
}

/** In nanometres: places on a strand are rounded. */
export const ROUNDING = 10;
const EVERYWHERE: Stretch = { enter: Number.NEGATIVE_INFINITY, leave: Number.POSITIVE_INFINITY };

function stretchRound(line: Line, { outline }: Feature, reach: number): Stretch {
  if (outline.length === 1) return stretchNear(line, outline[0], reach);
  const box = boundsOf(outline);
  return stretchNear(line, pointLine((box.x1 + box.x2) / 2, (box.y1 + box.y2) / 2), reach + lengthOf(box) / 2);
}

/** What lies within reach of a strand, or of a via of this radius on it. One search serves all its pieces and sites. */
export function neighboursOf(index: FeatureIndex, { feature: own, line }: Strand, viaRadius: number): Neighbours {
  const radius = Math.max(own.radius, viaRadius) + (index.board.resolution ?? 0) + ROUNDING;
  const length = lengthOf(line);
  const near = index.near(own, index.reach + radius - own.radius);
  const stretches: number[] = [];
  let count = 0;
  for (let i = 0; i < near.length; i++) {
    tick();
    const feature = near[i];
    const reach = radius + feature.radius + Math.max(index.reach, feature.clearance);
    const { enter, leave } = length > 0 ? stretchRound(line, feature, reach) : EVERYWHERE;
    if (enter > length || leave < 0) continue;
    near[count++] = feature;
    stretches.push(enter, leave);
  }
  return { features: near.slice(0, count), stretches };
}

/** How far a point of a line lies from its start. */
export function distanceAlong({ x1, y1 }: Line, at: Corner): number {
  return Math.sqrt((at[0] - x1) * (at[0] - x1) + (at[1] - y1) * (at[1] - y1));
}

/** The features of the neighbours that concern some place between two distances along their strand. */
export function featuresBetween({ features, stretches }: Neighbours, from: number, to: number): Feature[] {
  const found: Feature[] = [];
  for (let i = 0; i < features.length; i++)
    if (stretches[2 * i] <= to && stretches[2 * i + 1] >= from) found.push(features[i]);
  return found;
}
