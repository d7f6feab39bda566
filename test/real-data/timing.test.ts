import { describe, expect, test } from 'vitest';
import { timeRoute } from '../../src/problems/grid/run/timing.ts';
import { hasOpenSta } from '../support/opensta.ts';
import { hasSharedData } from '../support/shared-data.ts';
import { deviation, holdDeviationPs, readBundle, timedBundles } from '../support/timed-bundles.ts';

describe.skipIf(!hasSharedData)('slacks against OpenSTA (needs ../shared/data)', () => {
  test.each(timedBundles)('$bundle with $sdc', { timeout: 120_000 }, async (entry) => {
    const design = await readBundle(entry);
    const against = (wires, reference) =>
      deviation(timeRoute(design, null, { wires }, 'input').analysis, entry.bundle, reference);

    const bare = against('none', entry.nowire);
    expect(bare.unmatched).toEqual([]);
    expect(bare.ps).toBeLessThan(0.01);
    if (!entry.dmp) return;
    if (hasOpenSta && entry.bundle.startsWith('gcd'))
      expect(holdDeviationPs(timeRoute(design, null, { wires: 'none' }, 'input').analysis, entry)).toBeLessThan(0.01);
    const extracted = against('spef', entry.dmp);
    expect(extracted.unmatched).toEqual([]);
    expect(extracted.share).toBeLessThan(0.03);
  });
});
