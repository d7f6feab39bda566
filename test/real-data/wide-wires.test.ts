import { expect, test } from 'vitest';
import { assign } from '../../src/run/assign.ts';
import { read } from '../../src/run/read.ts';
import { dataFile, hasSharedData } from '../support/shared-data.ts';

test.skipIf(!hasSharedData).each([
  ['vpt', 'maxDelay', 0.45],
  ['ndr-multistrategy', 'totalDelay', 0.75],
])('%s lowers the %s of a congested design, and adds no overflow', async (algorithm, figure, ratio) => {
  const design = await read(['gr', 'nthu.out'].map((kind) => dataFile(`ispd08/iccad24_nvdla_m.c6.${kind}.gz`)));
  const { before, after, legal } = (await assign(design, { algorithm, settings: { 'wide-wires': true } })).report;

  expect(legal).toBe(true);
  expect(after[figure]).toBeLessThan(ratio * before[figure]);
  expect(after.totalOverflow).toBe(after.unavoidableOverflow);
  expect(after.widenedLength).toBeGreaterThan(1000);
});
