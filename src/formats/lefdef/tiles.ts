import { ReadError } from '../../core/errors.ts';
import type { Box } from '../../core/geometry/geometry.ts';
import { IntList } from '../../core/int-list.ts';
import { greatestCommonDivisor, sumOf } from '../../core/numbers.ts';
import { digits } from '../../core/words.ts';
import { ChipGridKernel } from '../../engine/chip-grid/kernel.ts';
import { EAST, NORTH } from '../../problems/grid/model/grid.ts';
import { gridExcess } from '../limits.ts';
import type { Def, Lines } from './def.ts';
import { GUIDE_ROW } from './read-guides.ts';

/** As global routers commonly choose. */
const TRACKS_PER_TILE = 15;
/** Guides on a finer lattice than this follow no tiles. */
const LEAST_TRACKS_PER_TILE = 3;
/** So many guides, with this share of their sides on one lattice, do not lie there by chance. */
const LEAST_GUIDES = 20;
const LATTICE_SHARE = 0.9;
/** Per layer; the same holds for tile lines. */
const MAX_TRACKS = 2_000_000;
/** Each takes a bit while capacities are counted. */
const MAX_TRACK_EDGES = 1e9;

type Spacing = Omit<Lines, 'direction'>;

const countOf = (lines: Spacing[]): number => lines.reduce((sum, { count }) => sum + count, 0);

/** The places of the lines from `low` to `high`, ascending, each once. */
export function placesOf(lines: Spacing[], low: number, high: number): Int32Array {
  const places = new IntList();
  for (const { start, count, step } of lines)
    for (let i = 0; i < count; i++)
      if (start + i * step >= low && start + i * step <= high) places.push(start + i * step);
  return places
    .view()
    .sort()
    .filter((place, i, all) => i === 0 || place !== all[i - 1]);
}

/** The tiles along x or y. */
export interface Axis {
  borders: Int32Array;
  count: number;
  /** That of the middle tile; the outer ones may differ. */
  tileSize: number;
}

export interface Tiles {
  x: Axis;
  y: Axis;
  layers: number;
  /** Per layer. */
  directions: number[];
}

export function kernelOver({ x, y, directions }: Tiles): ChipGridKernel {
  return new ChipGridKernel(x.borders, y.borders, directions);
}

function axisOf(borders: Int32Array): Axis {
  const count = borders.length - 1;
  const middle = (count - 1) >> 1;
  return { borders, count, tileSize: borders[middle + 1] - borders[middle] };
}

function tally(counts: Map<number, number>, value: number, count = 1): void {
  counts.set(value, (counts.get(value) ?? 0) + count);
}

/** The least of the values that were counted most often. */
function commonest(counts: Map<number, number>): number {
  return [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0]?.[0] ?? 0;
}

/** The die and the guides along one axis. */
class Lattice {
  readonly low: number;
  readonly high: number;
  /** How many sides of guides lie at each place. */
  private readonly sides = new Map<number, number>();
  /** How many guides have each extent, of those that run across the axis and so are one GCell wide. */
  private readonly widths = new Map<number, number>();
  /** Of the other guides. */
  private readonly extents = new Set<number>();
  /** The places of `sides` within the die. */
  private readonly inner: number[];
  private readonly leastSize: number;
  /** The guides' sides lie at multiples of this from the die's edge; 0 if they say nothing. */
  private readonly step: number;

  constructor(direction: number, die: Box, guides: Int32Array, directions: number[], pitch: number) {
    [this.low, this.high] = direction === NORTH ? [die.left, die.right] : [die.bottom, die.top];
    for (let at = 0; at < guides.length; at += GUIDE_ROW) {
      const from = guides[direction === NORTH ? at : at + 1];
      const to = guides[direction === NORTH ? at + 2 : at + 3];
      tally(this.sides, from);
      tally(this.sides, to);
      if (directions[guides[at + 4]] === direction) tally(this.widths, to - from);
      else this.extents.add(to - from);
    }
    this.leastSize = LEAST_TRACKS_PER_TILE * pitch;
    this.inner = [...this.sides.keys()].filter((side) => side > this.low && side < this.high);
    const step = this.inner.reduce((all, side) => greatestCommonDivisor(all, side - this.low), 0);
    this.step = step < this.leastSize ? 0 : step;
  }

  /** The step, if some guide is just one step wide. Otherwise it may be a multiple of the tiles' size. */
  get sureSize(): number | undefined {
    return this.step > 0 && (this.widths.has(this.step) || this.extents.has(this.step)) ? this.step : undefined;
  }

  /** From the die's edge. */
  tileLines(likelySizes: number[]): Spacing {
    const { step } = this;
    return this.linesFrom(this.low, this.sureSize ?? likelySizes.find((likely) => step % likely === 0) ?? step);
  }

  /** The lattice on which the guides lie, if they clearly have one. */
  ownLines(): Spacing | undefined {
    const { sides, widths } = this;
    const size = commonest(widths);
    if (sumOf([...widths.values()]) < LEAST_GUIDES || size < this.leastSize) return undefined;
    const offsets = new Map<number, number>();
    for (const side of this.inner) tally(offsets, (side - this.low) % size, sides.get(side));
    const offset = commonest(offsets);
    if ((offsets.get(offset) ?? 0) < LATTICE_SHARE * sumOf([...offsets.values()])) return undefined;
    const start = this.low + offset;
    return this.linesFrom(offset > 0 && [...sides.keys()].some((side) => side < start) ? start - size : start, size);
  }

  /** What is left over at the far end joins the last tile, unless guides treat it as a tile of its own. */
  private linesFrom(start: number, size: number): Spacing {
    const whole = Math.floor((this.high - start) / size);
    const last = start + whole * size;
    const splitsRest = last > start && last < this.high && this.sides.has(last);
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
  guides: Int32Array,
  ignoresLattice = false,
): Tiles {
  const pitches = patterns.map(({ pitch }) => pitch);
  const lower = pitches.slice(1, 4).sort((a, b) => a - b);
  const pitch = lower[(lower.length - 1) >> 1];
  const directions = [NORTH, EAST];
  const lattices = directions.map(
    (direction) =>
      new Lattice(
        direction,
        def.die,
        guides,
        patterns.map((own) => own.direction),
        pitch,
      ),
  );
  const likelySizes = [...lattices.flatMap(({ sureSize }) => sureSize ?? []), TRACKS_PER_TILE * pitch];
  const refuse = (reason: string | null): void => {
    if (reason) throw new ReadError(def.file, null, reason);
  };
  const starts = lattices.map(({ low }) => low);
  const tileLines = lattices.map((lattice, axis): Spacing[] => {
    const given = def.tileLines.filter(({ direction }) => direction === directions[axis]);
    const usual = given.length > 0 ? given : [lattice.tileLines(likelySizes)];
    const own = ignoresLattice ? undefined : lattice.ownLines();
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
  const [x, y] = lattices.map(({ low, high }, axis) =>
    axisOf(Int32Array.from([starts[axis], ...placesOf(tileLines[axis], low, high - 1).slice(1), high])),
  );
  refuse(gridExcess(x.count, y.count, pitches.length));
  const trackEdges = patterns
    .flatMap(({ lines }) => lines)
    .reduce((sum, { direction, count }) => sum + count * (direction === EAST ? x : y).count, 0);
  if (trackEdges > MAX_TRACK_EDGES)
    refuse(
      `The tracks cross ${digits(trackEdges)} GCells in all, but may cross at most ${digits(MAX_TRACK_EDGES)}. Give a coarser GCELLGRID.`,
    );
  return { x, y, layers: pitches.length, directions: patterns.map(({ direction }) => direction) };
}
