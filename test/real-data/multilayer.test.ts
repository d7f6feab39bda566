import { describe, expect, test } from 'vitest';
import { assign } from '../../src/run/assign.ts';
import { read } from '../../src/run/read.ts';
import { dataFile, hasSharedData } from '../support/shared-data.ts';

const methods = [
  'chang-global',
  'chang-hybrid',
  'chang-du-local',
  'ahn-classify',
  'ahn-track-greedy',
  'ahn-backtrack',
  'ahn-backtrack-approx',
  'cherng-mdr',
  'cherng-track-permute',
];

describe.skipIf(!hasSharedData).each([
  ['deutsch-difficult-175.23-tracks.route', {}],
  ['course-28.30-tracks.route', { pins: 'fixed', 'via-sites': 'existing', 'via-span': 'adjacent' }],
  ['course-28.30-tracks.route', { layers: 5 }],
])('%s on three layers or more, with %o', (file, rules) => {
  test.each(methods)('%s is legal, and saves vias', async (algorithm) => {
    const design = await read([dataFile(`channels/${file}`)]);
    const { report } = await assign(design, { algorithm, settings: { layers: 3, ...rules } });
    expect(report.faults).toEqual([]);
    expect(report.after.vias).toBeLessThan(report.before.vias);
  });
});
