import { boundsOf, type Line } from '../../../../core/geometry/geometry.ts';
import type { Feature } from '../../model/feature.ts';
import { type Body, gapBetween } from '../../model/shapes.ts';
import type { Run } from './runs.ts';

/** What a route keeps out of: a shape, grown by the gap to it. */
export interface Obstacle extends Body {
  box: Line;
  /** The runs that would have to make way for it to go; none if it stays. */
  owners: Run[];
  /** It is new copper, so it bars even a track that stays where it is. */
  isNew: boolean;
  /** The feature itself, if it is of the route's own net and lies at an end. */
  terminal?: Feature;
}

const NO_RUNS: Run[] = [];

export function obstacleOf(
  { outline, radius: own }: Body,
  gap: number,
  { owners = NO_RUNS, isNew = false, terminal }: Partial<Obstacle> = {},
): Obstacle {
  const radius = own + gap;
  const { x1, y1, x2, y2 } = boundsOf(outline);
  return {
    outline,
    radius,
    box: { x1: x1 - radius, y1: y1 - radius, x2: x2 + radius, y2: y2 + radius },
    owners,
    isNew,
    terminal,
  };
}

export function hits(line: Line, radius: number, obstacle: Obstacle): boolean {
  const { box } = obstacle;
  if (Math.min(line.x1, line.x2) - radius > box.x2 || Math.max(line.x1, line.x2) + radius < box.x1) return false;
  if (Math.min(line.y1, line.y2) - radius > box.y2 || Math.max(line.y1, line.y2) + radius < box.y1) return false;
  return gapBetween({ outline: [line], radius }, obstacle) < 0;
}

/** Tells whether a line of this radius is clear. What was in the way last is tried first. */
export function clearOf(obstacles: Obstacle[], radius: number): (line: Line) => boolean {
  let last: Obstacle | undefined;
  return (line) => {
    if (last && hits(line, radius, last)) return false;
    const found = obstacles.find((obstacle) => hits(line, radius, obstacle));
    last = found ?? last;
    return !found;
  };
}
