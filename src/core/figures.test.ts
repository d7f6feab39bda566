import { expect, test } from 'vitest';
import { FIGURES, RANKING } from './figures.ts';

test('results rank by overflow, routed bits, antennas, GCell overflow or tracks, and then by their headline', () => {
  expect(RANKING.map(({ key }) => key)).toEqual([
    'totalOverflow',
    'routedBits',
    'antennaViolations',
    'tileOverflow',
    'tracks',
    'busCost',
    'energyPj',
    'vias',
  ]);
});

test('no two figures share a label, and every list labels its entries', () => {
  expect(new Set(FIGURES.map(({ label }) => label)).size).toBe(FIGURES.length);
  expect(FIGURES.filter(({ entry }) => entry)).toEqual(FIGURES.filter(({ type }) => type === 'list'));
});
