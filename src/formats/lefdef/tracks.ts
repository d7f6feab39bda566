import type { Box } from '../../core/geometry/geometry.ts';
import { type DesignRules, scaledRules, spacingBetween } from '../../problems/grid/model/chip/design-rules.ts';
import { EAST } from '../../problems/grid/model/grid.ts';
import type { Def, Lines } from './def.ts';
import type { RoutingLayer } from './library.ts';
import { Places } from './places.ts';
import { placesOf, type Tiles } from './tiles.ts';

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

/** Which tracks of a layer are free from the centre of each tile to that of the next. */
export class FreeTracks {
  private readonly places: Places;
  private readonly centres: Places;
  /** Per track, then per edge along it. */
  private readonly blocked: Uint8Array;
  private readonly edges: number;
  /** Per track, the row or column of tiles that it runs in. */
  private readonly bandOf: Int32Array;
  /** Per band, then per edge along it: how many tracks are not blocked. */
  private readonly free: Int32Array;

  constructor(
    private readonly tiles: Tiles,
    private readonly pattern: TrackPattern,
  ) {
    const [along, across] = pattern.direction === EAST ? [tiles.x, tiles.y] : [tiles.y, tiles.x];
    this.places = new Places(placesOf(pattern.lines, across.borders[0], across.borders[across.count]));
    this.centres = new Places(
      Array.from({ length: along.count }, (_, i) => (along.borders[i] + along.borders[i + 1]) / 2),
    );
    this.edges = along.count - 1;
    this.blocked = new Uint8Array(this.places.values.length * this.edges);
    this.bandOf = Int32Array.from(this.places.values, (place) => across.at(place));
    this.free = new Int32Array(across.count * this.edges);
    for (const band of this.bandOf) {
      const first = band * this.edges;
      this.free.fill(this.free[first] + 1, first, first + this.edges);
    }
  }

  /** Takes the tracks on which a wire would come closer to `box` than `spacing`. */
  block({ left, bottom, right, top }: Box, spacing: number): void {
    const { edges, pattern, blocked, free } = this;
    const places = this.places.values;
    const centres = this.centres.values;
    const isEast = pattern.direction === EAST;
    const clearance = spacing + pattern.width / 2;
    const first = Math.max(0, this.centres.countUpTo(isEast ? left : bottom) - 1);
    const end = isEast ? right : top;
    const beyond = (isEast ? top : right) + clearance;
    for (let track = this.places.countUpTo((isEast ? bottom : left) - clearance); places[track] < beyond; track++) {
      for (let edge = first; edge < edges && centres[edge] < end; edge++) {
        if (!blocked[track * edges + edge]) free[this.bandOf[track] * edges + edge]--;
        blocked[track * edges + edge] = 1;
      }
    }
  }

  addTo(capacity: Int32Array, layer: number): void {
    const { tiles, edges, free } = this;
    const { direction, pitch } = this.pattern;
    const cols = tiles.x.count;
    for (let band = 0; band * edges < free.length; band++) {
      for (let edge = 0; edge < edges; edge++) {
        const tile = direction === EAST ? band * cols + edge : edge * cols + band;
        capacity[(2 * tile + direction) * tiles.layers + layer] += pitch * free[band * edges + edge];
      }
    }
  }
}
