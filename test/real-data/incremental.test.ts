import { describe, expect, test } from 'vitest';
import { assign } from '../../src/run/assign.ts';
import { read } from '../../src/run/read.ts';
import { dataFile, hasSharedData } from '../support/shared-data.ts';
import { readBundle } from '../support/timed-bundles.ts';

const reportOf = async (design, algorithm) => (await assign(design, { algorithm, threads: 1 })).report;

describe.skipIf(!hasSharedData)('the incremental timing methods', () => {
  let adaptec = null;

  test.each([
    ['tila-s', 'tilaSlewViolations'],
    ['cpla-sdp', 'criticalSinkDelay'],
  ])('%s lowers %s on adaptec1 by a third at least', async (algorithm, figure) => {
    adaptec ??= await read(['gr', 'nthu.out'].map((kind) => dataFile(`ispd08/adaptec1.first10000.${kind}.gz`)));

    const { before, after, legal } = await reportOf(adaptec, algorithm);

    expect(after[figure] / before[figure]).toBeLessThan(2 / 3);
    expect([legal, after.totalOverflow]).toEqual([true, before.totalOverflow]);
  });

  test('ITLA leaves gcd less late than TILA does', async () => {
    const design = { ...(await readBundle({ bundle: 'gcd_nangate45', sdc: 'gcd.sdc' })), rules: { protect: false } };

    const [tila, itla] = [await reportOf(design, 'tila'), await reportOf(design, 'itla-lagrangian-flow')];

    expect(itla.after.tnsPs).toBeGreaterThan(tila.after.tnsPs);
  });
});
