import type { Box } from '../../core/geometry/geometry.ts';
import { type DesignRules, scaledRules, spacingBetween } from '../../problems/grid/model/chip/design-rules.ts';
import { EAST } from '../../problems/grid/model/grid.ts';
import type { Def, Lines } from './def.ts';
import type { RoutingLayer } from './library.ts';
import { Places } from './places.ts';
import type { Origins } from './shapes.ts';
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
  /** Per edge along the tracks, a bit for each track that is blocked there. */
  private readonly blocked: Int32Array;
  private readonly edges: number;
  private readonly wordsPerEdge: number;
  private readonly isEast: boolean;

  constructor(
    private readonly tiles: Tiles,
    private readonly pattern: TrackPattern,
  ) {
    this.isEast = pattern.direction === EAST;
    const [along, across] = this.isEast ? [tiles.x, tiles.y] : [tiles.y, tiles.x];
    this.places = new Places(placesOf(pattern.lines, across.borders[0], across.borders[across.count]));
    this.centres = new Places(
      Array.from({ length: along.count }, (_, i) => (along.borders[i] + along.borders[i + 1]) / 2),
    );
    this.edges = along.count - 1;
    this.wordsPerEdge = (this.places.values.length + 31) >> 5;
    this.blocked = new Int32Array(this.wordsPerEdge * this.edges);
  }

  /** Takes the tracks that come closer than `clearance` to any copy of `box`. */
  block({ left, bottom, right, top }: Box, { x, y }: Origins, clearance: number): void {
    const { edges, blocked, isEast, wordsPerEdge, places, centres } = this;
    const [along, across] = isEast ? [x, y] : [y, x];
    const [low, high, start, end] = isEast ? [bottom, top, left, right] : [left, right, bottom, top];
    // Tracks and origins lie on whole units.
    const [from, to] = [Math.floor(low - clearance), Math.ceil(high + clearance) - 1];
    let first = 0;
    let last = 0;
    let firstEdge = 0;
    let endEdge = 0;
    // The cells of a row follow one another, so one of the two coordinates is mostly that of the last.
    for (let i = 0; i < along.length; i++) {
      if (i === 0 || across[i] !== across[i - 1]) {
        first = places.countUpTo(across[i] + from);
        last = places.countUpTo(across[i] + to) - 1;
      }
      if (i === 0 || along[i] !== along[i - 1]) {
        firstEdge = Math.max(0, centres.countUpTo(along[i] + start) - 1);
        for (endEdge = firstEdge; endEdge < edges && centres.values[endEdge] < along[i] + end; ) endEdge++;
      }
      for (let word = first >> 5; word <= last >> 5; word++) {
        const bits = (word === first >> 5 ? -1 << (first & 31) : -1) & (word === last >> 5 ? ~(-2 << (last & 31)) : -1);
        for (let edge = firstEdge; edge < endEdge; edge++) blocked[edge * wordsPerEdge + word] |= bits;
      }
    }
  }

  addTo(capacity: Int32Array, layer: number): void {
    const { tiles, edges, blocked, isEast, wordsPerEdge } = this;
    const { direction, pitch } = this.pattern;
    const across = isEast ? tiles.y : tiles.x;
    const [column, row] = [2 * tiles.layers, 2 * tiles.layers * tiles.x.count];
    const [perEdge, perBand] = isEast ? [column, row] : [row, column];
    // A band is the row or column of tiles that a track runs in.
    const bandOf = new Int32Array(this.places.values.map((place) => across.at(place)));
    const unblocked = new Int32Array(across.count);
    for (const band of bandOf) unblocked[band] += pitch;
    for (let edge = 0; edge < edges; edge++) {
      const slot = edge * perEdge + direction * tiles.layers + layer;
      for (let band = 0; band < unblocked.length; band++) capacity[slot + band * perBand] = unblocked[band];
      for (let word = 0; word < wordsPerEdge; word++) {
        for (let bits = blocked[edge * wordsPerEdge + word]; bits !== 0; bits &= (bits - 1) | 0)
          capacity[slot + bandOf[32 * word + 31 - Math.clz32(bits ^ ((bits - 1) | 0))] * perBand] -= pitch;
      }
    }
  }
}
