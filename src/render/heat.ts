import { entryOf } from '../core/groups.ts';
import { mix } from '../core/numbers.ts';
import { cached } from './memo.ts';
import { channels, cssColour, PALETTES } from './palette.ts';
import type { HeatLegend, Theme } from './types.ts';

/** A value per cell of a lattice, on each layer and for the whole stack. NaN where there is none, as on a blocked tile. */
export interface HeatField {
  layers: Float32Array[];
  flat: Float32Array;
  /** Whether the values rest on a generated netlist. */
  synthetic?: boolean;
}

export interface MapSpec {
  title: string;
  unit: string;
  /** Its heading in CSV. */
  column: string;
  /** It has no value where there are no wires; any other map, only where none may go. */
  sparse?: boolean;
  /** A share is in percent, and overflows above 100. Slack fails below 0. Any other scale runs from 0 up. */
  scale?: 'share' | 'slack';
  /** The figure that sums up a layer. By default it is the mean. */
  summary?: 'total' | 'worst' | 'peak';
}

/** Lightness moves one way, away from the background, and no stop is near the red of overflow. */
const SEQUENTIAL: Record<Theme, readonly string[]> = {
  light: ['#fbfcf0', '#d7edc2', '#93d2bb', '#4fb0c0', '#2c80b4', '#2a4c97', '#1a2459'],
  dark: ['#161c2e', '#22386b', '#23608e', '#228a99', '#3fb28e', '#94d36f', '#f1ec7a'],
};

const DIVERGING: Record<Theme, readonly string[]> = {
  light: ['#134b8c', '#4a8cc7', '#accdea', '#f7f7f5', '#f4bfa4', '#dd7350', '#a1271a'],
  dark: ['#a5d6ff', '#4f9be0', '#2a5585', '#1e222b', '#82402f', '#db6f4a', '#ffc0a0'],
};

/** Cool for slack that is met, fading as it grows; hot for slack that is not, from the worst up to 0. */
const SLACK: Record<Theme, { met: readonly string[]; failing: readonly string[] }> = {
  light: { met: ['#3f78ad', '#6fb0c6', '#a9d6cf', '#d9ebdc'], failing: ['#a8003c', '#ff1f5a', '#ff9d2e'] },
  dark: { met: ['#4f9fc4', '#2f7099', '#28496f', '#222f4a'], failing: ['#ff2e66', '#ff7a45', '#ffc94d'] },
};

const FULL = 100;
const SAMPLES = 50_000;
/** A few extreme tiles would leave the rest in one colour; they take the colour of the scale's end. */
const QUANTILE = 0.995;

/** The least of 1, 2, 3, 4, 5, 6, 8 times a power of ten that is not below `value`. */
export function roundUp(value: number): number {
  if (!(value > 0)) return 1;
  const power = 10 ** Math.floor(Math.log10(value));
  const step = [1, 2, 3, 4, 5, 6, 8].find((factor) => factor * power >= value) ?? 10;
  return Number((step * power).toPrecision(1));
}

function scaleEnd(maps: Float32Array[]): number {
  const stride = Math.ceil(maps.reduce((sum, map) => sum + map.length, 0) / SAMPLES);
  const sizes: number[] = [];
  for (const map of maps) {
    let seen = 0;
    for (let tile = 0; tile < map.length; tile++) {
      const size = Math.abs(map[tile]);
      if (size > 0 && size < Infinity && seen++ % stride === 0) sizes.push(size);
    }
  }
  return roundUp(Float32Array.from(sizes).sort()[Math.floor(sizes.length * QUANTILE)]);
}

/** A scale from 0 that suits all the maps. */
export function sequentialLegend(
  name: { title: string; unit: string },
  maps: Float32Array[],
  theme: Theme,
): HeatLegend {
  return {
    title: name.title,
    unit: name.unit,
    min: 0,
    max: scaleEnd(maps),
    colours: SEQUENTIAL[theme],
    overflow: null,
  };
}

function slackLegend(spec: MapSpec, maps: Float32Array[], theme: Theme): HeatLegend {
  // A tile without a value counts as 0.
  const worst = Math.min(...maps.map((map) => map.reduce((least, slack) => Math.min(least, slack || 0), 0)));
  const met = maps.map((map) => map.filter((slack) => slack > 0));
  const legend = { ...sequentialLegend(spec, met, theme), colours: SLACK[theme].met };
  return worst < 0 ? { ...legend, failing: { min: -roundUp(-worst), colours: SLACK[theme].failing } } : legend;
}

export function heatLegend(spec: MapSpec, maps: Float32Array[], theme: Theme): HeatLegend {
  if (spec.scale === 'slack') return slackLegend(spec, maps, theme);
  if (spec.scale !== 'share') return sequentialLegend(spec, maps, theme);
  const { title, unit } = spec;
  return { title, unit, min: 0, max: FULL, colours: SEQUENTIAL[theme], overflow: PALETTES[theme].overflow };
}

export function differenceLegend({ title, unit, scale }: MapSpec, maps: Float32Array[], theme: Theme): HeatLegend {
  const max = scaleEnd(maps);
  // Red is for the worse, and more slack is better.
  const colours = scale === 'slack' ? DIVERGING[theme].toReversed() : DIVERGING[theme];
  const subject = title.replace(/^[A-Z](?=[a-z])/, (initial) => initial.toLowerCase());
  return { title: `Change in ${subject}`, unit, min: -max, max, colours, overflow: null };
}

/** NaN for a map without values. */
export function summaryOf(map: Float32Array, summary: MapSpec['summary'] | 'mean'): number {
  let total = 0;
  let count = 0;
  let worst = Infinity;
  let peak = -Infinity;
  for (let tile = 0; tile < map.length; tile++) {
    const value = map[tile];
    if (!Number.isFinite(value)) continue;
    total += value;
    count++;
    if (value < worst) worst = value;
    if (value > peak) peak = value;
  }
  return count === 0 ? Number.NaN : { total, worst, peak, mean: total / count }[summary ?? 'mean'];
}

export function subtract(now: Float32Array, before: Float32Array): Float32Array {
  const change = new Float32Array(now.length);
  for (let tile = 0; tile < change.length; tile++) change[tile] = now[tile] - before[tile];
  return change;
}

const SHADES = 255;

function packed(rgb: number[]): number {
  return new Uint32Array(Uint8ClampedArray.of(...rgb, 255).buffer)[0];
}

function shadesOf(colours: readonly string[]): Uint32Array {
  const stops = colours.map(channels);
  return Uint32Array.from({ length: SHADES }, (_, shade) => {
    const position = (shade / (SHADES - 1)) * (stops.length - 1);
    const below = Math.min(Math.floor(position), stops.length - 2);
    return packed(stops[below].map((channel, i) => mix(channel, stops[below + 1][i], position - below)));
  });
}

const ramps = new WeakMap<readonly string[], Uint32Array>();

/** Each value's four bytes, packed. One that is missing stays transparent. */
function shaded(values: ArrayLike<number>, { min, max, colours, overflow, failing }: HeatLegend): Uint32Array {
  const [within, below] = [colours, failing?.colours ?? colours].map((own) => entryOf(ramps, own, () => shadesOf(own)));
  const beyond = overflow ? packed(channels(overflow)) : within[SHADES - 1];
  const least = failing?.min ?? min;
  const [perUnit, perUnitBelow] = [(SHADES - 1) / (max - min), failing ? (SHADES - 1) / (min - least) : 0];
  const pixels = new Uint32Array(values.length);
  for (let tile = 0; tile < values.length; tile++) {
    const value = values[tile];
    if (value > max) pixels[tile] = beyond;
    else if (value >= min) pixels[tile] = within[((value - min) * perUnit + 0.5) | 0];
    else if (value < min) pixels[tile] = below[(Math.max(0, value - least) * perUnitBelow + 0.5) | 0];
  }
  return pixels;
}

/** Four bytes a tile; a tile without a value is transparent. */
export function paintHeat(values: Float32Array, legend: HeatLegend): Uint8Array {
  return new Uint8Array(shaded(values, legend).buffer);
}

/** From a value to its CSS colour. */
export function heatColours(legend: HeatLegend): (value: number) => string {
  const nameOf = cached(2 * SHADES, (pixel) => cssColour([...new Uint8Array(Uint32Array.of(pixel).buffer, 0, 3)]));
  // The wires of a net share few values.
  return cached(2 * SHADES, (value) => nameOf(shaded([value], legend)[0]));
}

export interface HeatLevel {
  values: Float32Array;
  cols: number;
  rows: number;
}

/** For each of half as many cells, the first of `count` that it covers; and then `count`. */
function halves(count: number): Int32Array {
  const half = Math.max(1, count >> 1);
  return Int32Array.from({ length: half + 1 }, (_, cell) => Math.ceil((cell * count) / half - 0.5));
}

/** Each cell is the mean of those that it covers; or the furthest of them that lies beyond `low` or `high`. */
function halved({ values, cols, rows }: HeatLevel, low: number, high: number): HeatLevel {
  const [firstCol, firstRow] = [halves(cols), halves(rows)];
  const [halfCols, halfRows] = [firstCol.length - 1, firstRow.length - 1];
  const means = new Float32Array(halfCols * halfRows);
  for (let row = 0, cell = 0; row < halfRows; row++) {
    for (let col = 0; col < halfCols; col++, cell++) {
      let sum = 0;
      let count = 0;
      let least = low;
      let most = high;
      for (let y = firstRow[row]; y < firstRow[row + 1]; y++) {
        for (let tile = y * cols + firstCol[col], end = y * cols + firstCol[col + 1]; tile < end; tile++) {
          const value = values[tile];
          if (Number.isNaN(value)) continue;
          sum += value;
          count++;
          if (value < least) least = value;
          if (value > most) most = value;
        }
      }
      means[cell] = least < low ? least : most > high ? most : sum / count;
    }
  }
  return { values: means, cols: halfCols, rows: halfRows };
}

/** A map at every size down to one cell. Plain averaging would wash out a lone overflowing or late tile from afar. */
export function heatLevels(map: HeatLevel, { max, overflow, failing }: HeatLegend): HeatLevel[] {
  const [low, high] = [failing ? 0 : -Infinity, overflow ? max : Infinity];
  const levels = [map];
  for (let last = map; last.values.length > 1; levels.push(last)) last = halved(last, low, high);
  return levels;
}
