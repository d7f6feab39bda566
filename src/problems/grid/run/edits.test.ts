import { expect, test } from 'vitest';
import { readRouted } from '../../../../test/support/ispd-text.ts';
import { WarmStart } from '../../../core/algorithm/warm-start.ts';
import { generateChip } from '../../../examples/grid/generate-chip.ts';
import { assign } from '../../../run/assign.ts';
import { check } from '../../../run/check.ts';
import { formatBlockages, parseBlockages } from '../model/blockages.ts';
import { flatten } from '../model/flatten.ts';
import { formatLocks, parseLocks } from '../model/locks.ts';
import { routeOf } from '../model/route-of.ts';

/** Net `a` runs two edges east on layer 1, and two north on layer 2. */
const corner = () =>
  readRouted({ a: ['0 0 1', '2 2 1'] }, { a: ['0,0,1 2,0,1 2,0,2 2,2,2 2,2,1'] }, { layers: 6, tracks: 2 });
const lengthsUnder = async (settings, algorithm) =>
  (await assign(await corner(), { settings, algorithm })).report.after.wireLengthPerLayer;

test.each(['auto', 'cola', 'cola-r', 'crla', 'nvm', 'coala', 'nctu-gr-2d'])(
  '%s holds a locked net on its layer, and its crosswise wires on the one below',
  async (algorithm) => {
    expect(await lengthsUnder({ locks: 'a@5' }, algorithm)).toEqual([0, 0, 0, 2, 2, 0]);
  },
);

test('a lock counts in the bound, and an input that breaks it is at fault', async () => {
  const design = await corner();

  expect((await assign(design, { settings: { locks: 'a@5' } })).report).toMatchObject({
    status: 'optimal',
    lowerBound: 8,
  });
  expect(check(design, { locks: 'a@2' }).report.legal).toBe(true);
  expect(check(design, { locks: 'a@3' }).report.faults).toMatchObject([
    { kind: 'layer', message: 'Net a has a wire from GCell (0, 0) on layer 1, which its lock puts on layer 3.' },
  ]);
});

test.each(['tila', 'itla-lagrangian-flow'])(
  'under a lock, %s still starts from the layers of the input',
  async (algorithm) => {
    const design = generateChip({ nets: 60 });
    const { route } = await assign(design);
    const { problem } = flatten(design.grid, design.nets, route);
    const settings = { locks: `${design.nets.names[7]}@6`, timing: 'synthetic' };
    const under = async (start) =>
      (await assign({ ...design, route, problem }, { algorithm, settings: { ...settings, start } })).report;
    const [auto, input] = [await under('auto'), await under('input')];

    expect(auto.warnings.join()).not.toContain('COLA');
    expect(auto.after).toEqual(input.after);
  },
);

test('a locked net takes its tracks first', async () => {
  const ends = ['0 0 1', '2 0 1'];
  const design = await readRouted({ a: ends, b: ends }, { a: ['0,0,1 2,0,1'], b: ['0,0,1 2,0,1'] });

  for (const locks of ['a@1', 'b@1']) {
    const { report } = await assign(design, { settings: { locks } });
    expect(report).toMatchObject({ status: 'optimal', after: { vias: 4, totalOverflow: 0 } });
  }
});

test('a blockage takes the edges on all sides of its GCells', async () => {
  const design = await corner();
  const overflowUnder = (blockages) => check(design, { blockages }).report.after.totalOverflow;

  expect(['1,0@1', '2,1@2', '2,0@1-2', '0-1,1-3@1-6', '1,0@2-6'].map(overflowUnder)).toEqual([2, 2, 2, 0, 0]);
  expect(await lengthsUnder({ blockages: '1,0@1' })).toEqual([0, 2, 2, 0, 0, 0]);
});

test('derating leaves whole tracks', async () => {
  expect(await lengthsUnder({ 'derate-2': 0.5 })).toEqual([2, 2, 0, 0, 0, 0]);
  expect(await lengthsUnder({ 'derate-2': 0.6 })).toEqual([2, 0, 0, 2, 0, 0]);
});

test.each([
  [{ locks: 'a@3 b' }, 'locks cannot hold "b"; it takes NET@LAYER'],
  [{ locks: 'b@3' }, 'locks names the net "b", which the design lacks.'],
  [{ locks: 'a@7' }, 'the layers are 1 to 6'],
  [{ locks: 'a@3,a@4' }, 'it is locked to layer 3 too'],
  [{ locks: 'a@3', 'derate-3': 1 }, 'that layer is closed to wires'],
  [{ blockages: '1,1' }, 'blockages cannot hold "1,1": it takes X,Y@LAYER'],
  [{ blockages: '1-4,1@1' }, 'the GCells run from 0,0 to 3,3'],
  [{ blockages: '1,1@0-2' }, 'the layers are 1 to 6'],
  [{ 'derate-2': 1, 'derate-4': 1, 'derate-6': 1 }, 'no layer for vertical wires'],
])('%j is refused', async (settings, message) => {
  await expect(assign(await corner(), { settings })).rejects.toThrow(message);
});

test('locks and blockages read back as written', () => {
  const locks = 'u1/d[3]@2 a,b@c@16';
  const blockages = '1,2@3 0-3,1-2@1-6';

  expect(formatLocks(parseLocks(locks))).toBe(locks);
  expect(formatBlockages(parseBlockages(blockages, { cols: 4, rows: 4 }, [...'123456']))).toBe(blockages);
});

test('each edit updates the last result, to within 2% of a full run and under the same bound', async () => {
  const design = generateChip({ nets: 500 });
  const warm = new WarmStart();
  const locks = `${design.nets.names[7]}@6`;
  await assign(design, { warm });

  for (const settings of [{ locks }, { locks, blockages: '5-8,5-8@3' }, { 'derate-3': 0.25 }, {}]) {
    const { report, route } = await assign(design, { settings, warm });
    const full = (await assign(design, { settings })).report;

    expect(warm.updated).toBe(true);
    expect(route).toEqual(routeOf(warm.left.kernel.problem, warm.left.kernel.layers()));
    expect(report).toMatchObject({ legal: true, after: { totalOverflow: full.after.totalOverflow } });
    expect(report.after.vias).toBeLessThan(1.02 * full.after.vias);
    expect(report.lowerBound).toBeLessThanOrEqual(full.after.vias);
    expect(report.lowerBound).toBeGreaterThan(0.97 * full.lowerBound);
  }
});

test.each([
  [{ objective: 'delay', 'wide-wires': true }, 'totalDelay'],
  [{ objective: 'delay', 'antenna-limit': 6, 'via-demand': true }, 'totalDelay'],
  [{ objective: 'slack', timing: 'synthetic' }, 'tnsPs'],
  [{ 'antenna-limit': 6 }, 'vias'],
  [{ 'via-demand': true }, 'tileOverflow'],
])('with %j, an edit on twelve layers updates the last result, to within 5%% of a full run', async (fixed, figure) => {
  const design = generateChip({ nets: 300, side: 24, tracks: Array(12).fill(1) });
  const warm = new WarmStart();
  const settings = { ...fixed, locks: `${design.nets.names[7]}@6`, blockages: '5-8,5-8@3' };
  await assign(design, { settings: fixed, warm });

  const { after } = (await assign(design, { settings, warm })).report;
  const full = (await assign(design, { settings })).report.after;

  expect(warm.updated).toBe(true);
  expect(after.totalOverflow).toBe(full.totalOverflow);
  expect(Math.abs(after[figure])).toBeLessThanOrEqual(1.05 * Math.abs(full[figure]));
});
