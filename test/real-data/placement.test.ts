import { describe, expect, test } from 'vitest';
import { readResult } from '../../src/problems/placement/run/given-result.ts';
import { measure } from '../../src/problems/placement/run/measure.ts';
import { assign } from '../../src/run/assign.ts';
import { check } from '../../src/run/check.ts';
import { read } from '../../src/run/read.ts';
import { write } from '../../src/run/write.ts';
import { hasOpenSta } from '../support/opensta.ts';
import { PLACED_BUNDLES, readPlacedBundle, routedByOpenSta } from '../support/placed-bundles.ts';
import { hasSharedData } from '../support/shared-data.ts';
import { bundleFiles } from '../support/timed-bundles.ts';

describe.skipIf(!hasSharedData)('placement', { timeout: 600_000 }, () => {
  test.skipIf(!hasOpenSta)(
    'on aes the methods gain what they should, and OpenSTA confirms it after routing',
    async () => {
      const design = await readPlacedBundle(PLACED_BUNDLES.aes);
      const results = {};
      for (const algorithm of ['irp', 'itdp-lagrangian', 'itdp-ncr', 'irp-itdp', 'auto']) {
        results[algorithm] = await assign(design, {
          algorithm,
          settings: algorithm === 'auto' ? { confirm: false } : {},
        });
        expect(results[algorithm].report.faults).toEqual([]);
      }
      const share = (algorithm, key) => results[algorithm].report.after[key] / results.auto.report.before[key];
      expect(share('irp', 'clockLength')).toBeLessThan(0.9);
      expect(share('itdp-lagrangian', 'tnsPs')).toBeLessThan(0.95);
      expect(share('itdp-ncr', 'tnsPs')).toBeLessThanOrEqual(1);
      expect(share('auto', 'tnsPs')).toBeLessThan(share('irp-itdp', 'tnsPs'));
      expect(share('auto', 'worstHoldSlackPs')).toBeGreaterThanOrEqual(1);

      const before = await routedByOpenSta(PLACED_BUNDLES.aes, design, design.placed.input);
      const after = await routedByOpenSta(PLACED_BUNDLES.aes, design, results.auto.placement);
      expect(after.theirTnsPs / before.theirTnsPs).toBeLessThan(0.9);
    },
  );

  test('on gcd, where routing can undo the gain, the result is no worse once it is routed', async () => {
    const files = bundleFiles({ bundle: 'gcd_nangate45', sdc: 'gcd.sdc' }).filter(
      ({ name }) => !/guide|layer_rc/.test(name),
    );
    const { before, after } = (await assign(await read(files), { settings: { kind: 'placement' } })).report;
    for (const key of ['tnsPs', 'routedTnsPs', 'routedWorstSlackPs'])
      expect(after[key], key).toBeGreaterThanOrEqual(before[key]);
  });

  test('a routed chip with fillers is written so that it reads back alike, and routes again', async () => {
    const files = bundleFiles({ bundle: 'gcd_nangate45_routed', sdc: 'gcd.sdc' }).filter(
      ({ name }) => !name.includes('spef'),
    );
    const design = await read(files);
    const settings = { kind: 'placement' };
    const result = await assign(design, { settings });
    expect(result.report.after.tnsPs).toBeGreaterThan(result.report.before.tnsPs);
    expect(result.report.after.clockLength).toBe(result.report.before.clockLength);

    const written = { name: 'gcd.def', bytes: write(design, result) };
    const placed = await readPlacedBundle({ bundle: 'gcd_nangate45_routed', sdc: 'gcd.sdc' });
    expect(result.report.after).toMatchObject(
      measure(placed, readResult(placed, written).placement, {}).findings.after,
    );
    const again = await read([...files.filter(({ name }) => !name.includes('.def')), written]);
    expect(check(again, settings).report.legal).toBe(true);
    const area = ({ chip: { instanceBoxes: boxes } }) =>
      boxes.reduce(
        (sum, left, at) => (at % 4 ? sum : sum + (boxes[at + 2] - left) * (boxes[at + 3] - boxes[at + 1])),
        0,
      );
    expect(area(again)).toBe(area(design));
    expect((await assign(again, { threads: 1 })).report).toMatchObject({ legal: true, after: { openNets: 0 } });
  });
});
