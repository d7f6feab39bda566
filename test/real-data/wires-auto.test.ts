import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { assign, read } from '../../src/index.ts';
import { cutCost } from '../../src/problems/wires/auto/two-layer/cut-problem.ts';
import { solveCut } from '../../src/problems/wires/auto/two-layer/solve-cut.ts';
import { maxCutProblem, solverContext } from '../support/auto.ts';
import { dataFile, dataPath, hasSharedData } from '../support/shared-data.ts';

const RULES = [
  { 'via-sites': 'anywhere', pins: 'free' },
  { 'via-sites': 'anywhere', pins: 'fixed' },
  { 'via-sites': 'existing', pins: 'free' },
  { 'via-sites': 'existing', pins: 'fixed' },
];

/** The two-layer optimum under each of RULES, and the most vias to accept on three layers. */
const ROUTINGS = [
  ['course-28.30', [43, 56, 50, 59], 20],
  ['deutsch-difficult-174.21', [355, 394, 367, 399], 195],
  ['deutsch-difficult-175.23', [362, 401, 372, 407], 210],
  ['deutsch-difficult-174.40', [410, 439, 430, 454], 225],
];

const MAXIMUM_CUTS = {
  t2g10_5555: 6049461,
  t2g10_6666: 5757868,
  t2g10_7777: 6509837,
  t2g15_5555: 15051133,
  t2g15_6666: 15763716,
  t2g15_7777: 15269399,
  t2g20_5555: 24838942,
  t2g20_6666: 29290570,
  t2g20_7777: 28349398,
};

async function reportOn(routing, settings) {
  const design = await read([dataFile(`channels/${routing}-tracks.route`)]);
  return (await assign(design, { settings })).report;
}

describe.skipIf(!hasSharedData)('auto on wires', () => {
  test.each(ROUTINGS)('proves the known two-layer optima of %s', async (routing, optima) => {
    for (const [i, vias] of optima.entries()) {
      const report = await reportOn(routing, RULES[i]);
      expect(report).toMatchObject({ status: 'optimal', legal: true, after: { vias }, lowerBound: vias });
    }
  });

  test.each(ROUTINGS)('comes within a tenth of its bound on %s with three layers', async (routing, _, most) => {
    const { legal, after, gap } = await reportOn(routing, { layers: 3 });
    expect(legal).toBe(true);
    expect(after.vias).toBeLessThanOrEqual(most);
    expect(gap).toBeGreaterThanOrEqual(0);
    expect(gap).toBeLessThanOrEqual(0.1);
  });

  test.each(Object.entries(MAXIMUM_CUTS))('proves the maximum cut of %s', async (name, maximum) => {
    const lines = readFileSync(dataPath(`maxcut/${name}.txt`), 'utf8')
      .trim()
      .split('\n');
    const [[vertexCount], ...edges] = lines.map((line) => line.trim().split(/\s+/).map(Number));
    const problem = maxCutProblem(vertexCount, edges);
    const { bits, bound } = await solveCut(problem, new Uint8Array(problem.vertexCount), solverContext());
    expect([problem.most - cutCost(problem, bits()), problem.most - bound]).toEqual([maximum, maximum]);
  });
});
