import { ReadError } from '../../core/errors.ts';
import type { Box } from '../../core/geometry/geometry.ts';
import { greatestCommonDivisor } from '../../core/numbers.ts';
import { digits } from '../../core/words.ts';
import { EAST, NORTH } from '../../problems/grid/model/grid.ts';
import { gridExcess } from '../limits.ts';
import type { Def, Lines } from './def.ts';
import { Places } from './places.ts';
import type { Shape } from './shapes.ts';

/** As global routers commonly choose. */
const TRACKS_PER_TILE = 15;
/** Guides on a finer lattice than this follow no tiles. */
const LEAST_TRACKS_PER_TILE = 3;
/** So many guides, with this share of their sides on one lattice, do not lie there by chance. */
const LEAST_GUIDES = 20;
const LATTICE_SHARE = 0.9;
/** Per layer; the same holds for tile lines. */
const MAX_TRACKS = 2_000_000;
/** Each takes a byte while capacities are counted. */
const MAX_TRACK_EDGES = 1e9;

type Spacing = Omit<Lines, 'direction'>;

const countOf = (lines: Spacing[]): number => lines.reduce((sum, { count }) => sum + count, 0);

/** The places of the lines from `low` to `high`, ascending, each once. */
export function placesOf(lines: Spacing[], low: number, high: number): Int32Array {
  const places = lines.flatMap(({ start, count, step }) => Array.from({ length: count }, (_, i) => start + i * step));
  return Int32Array.from(new Set(places.filter((place) => place >= low && place <= high))).sort();
}

/** The tiles along x or y. What lies beyond the die counts to the outer tile. */
export class Axis {
  readonly count: number;
  private readonly places: Places;

  constructor(readonly borders: Int32Array) {
    this.places = new Places(borders);
    this.count = borders.length - 1;
  }

  /** That of the middle tile; the outer ones may differ. */
  get tileSize(): number {
    const middle = (this.count - 1) >> 1;
    return this.borders[middle + 1] - this.borders[middle];
  }

  at(place: number): number {
    return Math.max(0, Math.min(this.count, this.places.countUpTo(place)) - 1);
  }

  /** The last tile that a stretch reaches into; one that ends on a border stops short of the next. */
  lastOf(low: number, high: number): number {
    return this.at(Math.max(low, high - 1));
  }

  isBorder(place: number): boolean {
    return place <= this.borders[0] || place >= this.borders[this.count] || this.borders[this.at(place)] === place;
  }
}

export class Tiles {
  constructor(
    readonly x: Axis,
    readonly y: Axis,
    readonly layers: number,
  ) {}

  point(column: number, row: number, layer: number): number {
    return (row * this.x.count + column) * this.layers + layer;
  }

  /** The shape in columns and rows, its last ones included. */
  under({ layer, left, bottom, right, top }: Shape): Shape {
    const { x, y } = this;
    return { layer, left: x.at(left), bottom: y.at(bottom), right: x.lastOf(left, right), top: y.lastOf(bottom, top) };
  }

  /** `span` is in columns and rows. */
  forEachPoint(span: Shape, visit: (point: number, column: number, row: number) => void): void {
    for (let row = span.bottom; row <= span.top; row++) {
      for (let column = span.left; column <= span.right; column++)
        visit(this.point(column, row, span.layer), column, row);
    }
  }
}

function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0]?.[0] ?? 0;
}

/** The die and the guides along one axis. */
class Lattice {
  readonly low: number;
  readonly high: number;
  private readonly stretches: number[][];
  /** The guides' sides within the die. */
  private readonly inner: number[];
  private readonly leastSize: number;
  /** The guides' sides lie at multiples of this from the die's edge; 0 if they say nothing. */
  private readonly step: number;

  constructor(direction: number, die: Box, guides: Box[], pitch: number) {
    const sidesOf = (box: Box): number[] => (direction === NORTH ? [box.left, box.right] : [box.bottom, box.top]);
    [this.low, this.high] = sidesOf(die);
    this.stretches = guides.map(sidesOf);
    this.leastSize = LEAST_TRACKS_PER_TILE * pitch;
    this.inner = this.stretches.flat().filter((side) => side > this.low && side < this.high);
    const step = this.inner.reduce((all, side) => greatestCommonDivisor(all, side - this.low), 0);
    this.step = step < this.leastSize ? 0 : step;
  }

  /** The step, if some guide is just one step wide. Otherwise it may be a multiple of the tiles' size. */
  get sureSize(): number | undefined {
    return this.step > 0 && this.stretches.some(([from, to]) => to - from === this.step) ? this.step : undefined;
  }

  /** From the die's edge. */
  tileLines(likelySizes: number[]): Spacing {
    const { step } = this;
    return this.linesFrom(this.low, this.sureSize ?? likelySizes.find((likely) => step % likely === 0) ?? step);
  }

  /** The lattice on which the guides lie, if they clearly have one. Those for which `isAlong` holds are one GCell wide. */
  ownLines(isAlong: (guide: number) => boolean): Spacing | undefined {
    const widths = this.stretches.filter((_, guide) => isAlong(guide)).map(([from, to]) => to - from);
    const size = commonest(widths);
    if (widths.length < LEAST_GUIDES || size < this.leastSize) return undefined;
    const offsets = this.inner.map((side) => (side - this.low) % size);
    const offset = commonest(offsets);
    if (offsets.filter((own) => own === offset).length < LATTICE_SHARE * offsets.length) return undefined;
    const start = this.low + offset;
    return this.linesFrom(offset > 0 && this.stretches.some(([from]) => from < start) ? start - size : start, size);
  }

  /** What is left over at the far end joins the last tile, unless guides treat it as a tile of its own. */
  private linesFrom(start: number, size: number): Spacing {
    const whole = Math.floor((this.high - start) / size);
    const last = start + whole * size;
    const splitsRest =
      last > start && last < this.high && this.stretches.some((sides) => sides[0] === last || sides[1] === last);
    return { start, count: Math.max(1, splitsRest ? whole + 1 : whole), step: size };
  }
}

/**
 * From the guides' own lattice, unless `ignoresLattice`; else from GCELLGRID; without it, from the guides' sides; without
 * them, from the median pitch of layers 2 to 4.
 */
export function tilesOf(
  def: Def,
  patterns: { direction: number; pitch: number; lines: Lines[] }[],
  guides: Shape[],
  ignoresLattice = false,
): Tiles {
  const pitches = patterns.map(({ pitch }) => pitch);
  const lower = pitches.slice(1, 4).sort((a, b) => a - b);
  const pitch = lower[(lower.length - 1) >> 1];
  const directions = [NORTH, EAST];
  const lattices = directions.map((direction) => new Lattice(direction, def.die, guides, pitch));
  const likelySizes = [...lattices.flatMap(({ sureSize }) => sureSize ?? []), TRACKS_PER_TILE * pitch];
  const refuse = (reason: string | null): void => {
    if (reason) throw new ReadError(def.file, null, reason);
  };
  const starts = lattices.map(({ low }) => low);
  const tileLines = lattices.map((lattice, axis): Spacing[] => {
    const given = def.tileLines.filter(({ direction }) => direction === directions[axis]);
    const usual = given.length > 0 ? given : [lattice.tileLines(likelySizes)];
    const own = ignoresLattice
      ? undefined
      : lattice.ownLines((i) => patterns[guides[i].layer].direction === directions[axis]);
    if (
      !own ||
      usual.some(({ start, count, step }) => count > 2 && step === own.step && (start - own.start) % step === 0)
    )
      return usual;
    starts[axis] = Math.max(lattice.low, own.start);
    return [
      { start: starts[axis], count: 1, step: own.step },
      { ...own, start: own.start + own.step, count: own.count - 1 },
    ];
  });
  const [cols, rows] = tileLines.map(countOf);
  // Lines may repeat or lie outside the die, so the sure count comes only from their places.
  if (def.tileLines.length === 0) refuse(gridExcess(cols, rows, pitches.length));
  const mostLines = Math.max(cols, rows, ...patterns.map(({ lines }) => countOf(lines)));
  if (mostLines > MAX_TRACKS)
    refuse(
      `A layer has ${digits(mostLines)} tracks or GCell lines, but may have at most ${digits(MAX_TRACKS)}. Are DIEAREA and UNITS right?`,
    );
  const [x, y] = lattices.map(
    ({ low, high }, axis) =>
      new Axis(Int32Array.from([starts[axis], ...placesOf(tileLines[axis], low, high - 1).slice(1), high])),
  );
  refuse(gridExcess(x.count, y.count, pitches.length));
  const trackEdges = patterns
    .flatMap(({ lines }) => lines)
    .reduce((sum, { direction, count }) => sum + count * (direction === EAST ? x : y).count, 0);
  if (trackEdges > MAX_TRACK_EDGES)
    refuse(
      `The tracks cross ${digits(trackEdges)} GCells in all, but may cross at most ${digits(MAX_TRACK_EDGES)}. Give a coarser GCELLGRID.`,
    );
  return new Tiles(x, y, pitches.length);
}
