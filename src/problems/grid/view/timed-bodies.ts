/** What timing adds to the bodies of a net: a slack on each, and the part of them that a signal takes. */

import { type Body, partOf } from '../../../render/body.ts';
import type { Grid } from '../model/grid.ts';
import type { PlacedRun } from './net-bodies.ts';
import { strideOf, UP } from './runs.ts';

function pointAt({ cols, layers }: Grid, x: number, y: number, layer: number): number {
  return (Math.round(y) * cols + Math.round(x)) * layers + layer;
}

/** The point at which a body begins. */
export function startOf({ x1, y1, low }: Body, grid: Grid): number {
  return pointAt(grid, x1, y1, low);
}

/**
 * Slack never falls on the way from the driver, so a stretch between two points has the larger of theirs.
 * A wire is cut where a branch leaves it and its slack changes.
 */
export function withSlack(body: Body, grid: Grid, slackAt: Float32Array): Body[] {
  const { x1, y1, x2, y2, high } = body;
  const [from, to] = [startOf(body, grid), pointAt(grid, x2, y2, high)];
  const [across, along] = [Math.round(x2) - Math.round(x1), Math.round(y2) - Math.round(y1)];
  const steps = Math.abs(across + along);
  if (steps === 0) return [{ ...body, slackPs: Math.max(slackAt[from], slackAt[to]) }];
  const stride = (to - from) / steps;
  const slackOf = (step: number): number =>
    Math.max(slackAt[from + step * stride], slackAt[from + (step + 1) * stride]);
  const [start, end] = across ? [x1, x2] : [y1, y2];
  const parts: Body[] = [];
  for (let step = 1, done = 0; step <= steps; step++) {
    if (step < steps && slackOf(step) === slackOf(step - 1)) continue;
    const cut = step === steps ? 1 : (Math.round(start) + step * Math.sign(end - start) - start) / (end - start);
    parts.push({ ...partOf(body, done, cut), slackPs: slackOf(step - 1) });
    done = cut;
  }
  return parts;
}

/** The stretches of a net's runs that lie on a way through it, on the same tracks. */
export function runsAlong(runs: PlacedRun[], way: number[], grid: Grid): PlacedRun[] {
  const isOnWay = new Set(way);
  return runs.flatMap((run) => {
    const stride = run.direction === UP ? 1 : strideOf(grid, run) * grid.layers;
    const start = run.tile * grid.layers + run.layer;
    const points = Array.from({ length: run.length + 1 }, (_, step) => start + step * stride).filter((point) =>
      isOnWay.has(point),
    );
    if (points.length < 2) return [];
    const length = (points[points.length - 1] - points[0]) / stride;
    return [{ ...run, tile: Math.floor(points[0] / grid.layers), layer: points[0] % grid.layers, length }];
  });
}
