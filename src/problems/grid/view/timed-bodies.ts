/** What maps and timing add to the bodies of a net: a value on each, and the part of them that a signal takes. */

import { clamp } from '../../../core/numbers.ts';
import { type Body, partOf } from '../../../render/body.ts';
import type { Grid } from '../model/grid.ts';
import type { PlacedRun } from './net-bodies.ts';
import { strideOf, UP } from './runs.ts';

function pointAt({ cols, rows, layers }: Grid, x: number, y: number, layer: number): number {
  return (clamp(Math.round(y), 0, rows - 1) * cols + clamp(Math.round(x), 0, cols - 1)) * layers + layer;
}

/** The point at which a body begins. */
export function startOf({ x1, y1, low }: Body, grid: Grid): number {
  return pointAt(grid, x1, y1, low);
}

/** The value of the stretch between two neighbouring points, or of one point given twice. */
export type ValueBetween = (from: number, to: number) => number;

/** A wire is cut in the GCells in which its value changes. */
export function withValues(body: Body, grid: Grid, valueBetween: ValueBetween): Body[] {
  const { x1, y1, x2, y2, low, high } = body;
  const [across, along] = [Math.round(x2) - Math.round(x1), Math.round(y2) - Math.round(y1)];
  const steps = Math.abs(across + along);
  if (!across === !along) return [{ ...body, value: valueBetween(startOf(body, grid), pointAt(grid, x2, y2, high)) }];
  const pointAfter = (step: number): number =>
    pointAt(grid, x1 + step * Math.sign(across), y1 + step * Math.sign(along), low);
  const valueAfter = (step: number): number => valueBetween(pointAfter(step), pointAfter(step + 1));
  const [start, end] = across ? [x1, x2] : [y1, y2];
  const parts: Body[] = [];
  for (let step = 1, done = 0; step <= steps; step++) {
    const value = valueAfter(step - 1);
    if (step < steps && Object.is(valueAfter(step), value)) continue;
    const cut = step === steps ? 1 : (Math.round(start) + step * Math.sign(end - start) - start) / (end - start);
    parts.push({ ...partOf(body, done, cut), value });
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
