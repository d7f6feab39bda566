import type { Line } from '../../../core/geometry/geometry.ts';
import { type Body, wireBody } from '../../../render/body.ts';

/** A flat strip, moved by its lane in x and in y. */
export function stripBody({ x1, y1, x2, y2 }: Line, layer: number, width: number, net: number, lane = 0): Body {
  return {
    ...wireBody({ x1: x1 + lane, y1: y1 + lane, x2: x2 + lane, y2: y2 + lane }, layer, width, net),
    square: true,
  };
}

/** A rectilinear wire between two ends, horizontal first. */
export function elbowOf(line: Line): Line[] {
  const { x1, y1, x2, y2 } = line;
  return x1 === x2 || y1 === y2
    ? [line]
    : [
        { x1, y1, x2, y2: y1 },
        { x1: x2, y1, x2, y2 },
      ];
}
