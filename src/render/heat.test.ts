import { expect, test } from 'vitest';
import { MAPS } from '../problems/maps.ts';
import { heatLegend, heatLevels, paintHeat, roundUp } from './heat.ts';
import { channels } from './palette.ts';

const colourOf = (value, legend) => [...paintHeat(Float32Array.of(value), legend)];

test('a scale ends on a round number', () => {
  expect([0, 0.27, 1, 6.1, 81, 1234].map(roundUp)).toEqual([1, 0.3, 1, 8, 100, 2000]);
});

test('one extreme GCell does not stretch the scale', () => {
  const values = new Float32Array(1000).fill(3);
  values[17] = 5000;
  expect(heatLegend(MAPS.vias, [values], 'light').max).toBe(3);
});

test.each(['light', 'dark'])('in the %s theme, a full edge is legal and any more is overflow', (theme) => {
  const legend = heatLegend(MAPS.congestion, [], theme);
  expect(colourOf(0, legend)).toEqual([...channels(legend.colours[0]), 255]);
  expect(colourOf(100, legend)).toEqual([...channels(legend.colours.at(-1)), 255]);
  expect(colourOf(100.5, legend)).toEqual([...channels(legend.overflow), 255]);
  expect(colourOf(Number.NaN, legend)).toEqual([0, 0, 0, 0]);
});

test.each([
  ['light', -1],
  ['dark', 1],
])('in the %s theme, lightness moves one way along the scale', (theme, direction) => {
  const legend = heatLegend(MAPS.congestion, [], theme);
  const lightness = Array.from({ length: 21 }, (_, i) => {
    const [red, green, blue] = colourOf(5 * i, legend);
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  });
  for (let i = 1; i < lightness.length; i++) expect(Math.sign(lightness[i] - lightness[i - 1])).toBe(direction);
});

test('a lone overflowing GCell shows at every size of the map', () => {
  const values = new Float32Array(13 * 7).fill(10);
  values[13 * 7 - 1] = 150;
  const levels = heatLevels({ values, cols: 13, rows: 7 }, heatLegend(MAPS.congestion, [], 'light'));
  expect(levels.map(({ cols, rows, values }) => [cols, rows, values.at(-1)])).toEqual([
    [13, 7, 150],
    [6, 3, 150],
    [3, 1, 150],
    [1, 1, 150],
  ]);
  expect(levels[1].values[0]).toBe(10);
});

test.each(['light', 'dark'])('in the %s theme, the least negative slack is hot, and 0 is not', (theme) => {
  const legend = heatLegend(MAPS.slack, [Float32Array.of(-37, 0, 180, Number.NaN)], theme);
  expect([legend.failing.min, legend.min, legend.max]).toEqual([-40, 0, 200]);
  expect(colourOf(-0.001, legend)).toEqual([...channels(legend.failing.colours.at(-1)), 255]);
  expect(colourOf(0, legend)).toEqual([...channels(legend.colours[0]), 255]);
});

test('a lone late GCell shows at every size of the map', () => {
  const values = new Float32Array(64).fill(500);
  values[9] = -2;
  const levels = heatLevels({ values, cols: 8, rows: 8 }, heatLegend(MAPS.slack, [values], 'light'));
  expect(levels.at(-1).values[0]).toBe(-2);
});
