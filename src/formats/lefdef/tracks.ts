import type { Box } from '../../core/geometry/geometry.ts';
import { type DesignRules, scaledRules, spacingBetween } from '../../problems/grid/model/chip/design-rules.ts';
import { EAST } from '../../problems/grid/model/grid.ts';
import type { Def, Lines } from './def.ts';
import type { RoutingLayer } from './library.ts';

/** The tracks of one layer in its own direction, in a DEF's units. */
export interface TrackPattern {
  direction: number;
  lines: Lines[];
  pitch: number;
  width: number;
  spacing: number;
  rules: DesignRules;
  isBackside: boolean;
  isFromLef: boolean;
}

/** Without TRACKS, they lie a LEF pitch apart and start half a pitch inside the die. */
export function trackPattern({ tracks, die, unitsPerMicron }: Def, layer: RoutingLayer, index: number): TrackPattern {
  const { direction } = layer;
  const [width, spacing, step] = [layer.width, layer.spacing, layer.pitch].map((microns) =>
    Math.round(microns * unitsPerMicron),
  );
  const given = tracks.filter(
    (some) => some.direction === direction && (some.layers.length === 0 || some.layers.includes(index)),
  );
  const pitch = Math.max(1, width, given.length === 1 && given[0].count > 1 ? given[0].step : step);
  const [low, high] = direction === EAST ? [die.bottom, die.top] : [die.left, die.right];
  const even = { direction, start: low + (pitch >> 1), count: Math.ceil((high - low) / pitch), step: pitch };
  const isFromLef = given.length === 0;
  const rules = scaledRules(layer.rules, unitsPerMicron);
  const { isBackside } = layer;
  return { direction, lines: isFromLef ? [even] : given, pitch, width, spacing, rules, isBackside, isFromLef };
}

/** The space between a shape and a wire that runs all along it. */
export function spacingTo(
  { left, bottom, right, top }: Box,
  { direction, width, spacing, rules }: TrackPattern,
): number {
  const own = Math.min(right - left, top - bottom);
  if (own <= width) return spacing;
  return Math.max(spacing, spacingBetween(rules, own, width, direction === EAST ? right - left : top - bottom));
}
