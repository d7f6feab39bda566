import { expect, test } from 'vitest';
import { writeParasitics } from '../../src/problems/grid/run/parasitics.ts';
import { assign } from '../../src/run/assign.ts';
import { hasOpenSta, nangateLiberty, openSta, unzipped } from '../support/opensta.ts';
import { dataFile, hasSharedData } from '../support/shared-data.ts';
import { readBundle } from '../support/timed-bundles.ts';
import { withRoute } from '../support/timed-designs.ts';

test.skipIf(!hasSharedData || !hasOpenSta)(
  'OpenSTA, given our SPEFs, confirms the gain in TNS on aes',
  { timeout: 600_000 },
  async () => {
    const design = await readBundle({ bundle: 'aes_nangate45', sdc: 'aes.sdc' });
    const vias = await assign(design, { settings: { effort: 'fast' }, threads: 1 });
    const slack = await assign(withRoute(design, vias.route), {
      settings: { objective: 'slack', effort: 'fast' },
      threads: 1,
    });
    const given = {
      liberty: nangateLiberty(),
      verilog: unzipped('lefdef/aes_nangate45/reference/netlist.v.gz'),
      sdc: dataFile('lefdef/aes_nangate45/aes.sdc').bytes,
      top: 'aes_cipher_top',
    };
    const [before, after] = [vias, slack].map((result) => {
      const { slacks, warnings } = openSta({ ...given, spef: writeParasitics(design, result) });
      expect(warnings.filter((line) => line.includes('top.spef')).slice(0, 5)).toEqual([]);
      const theirs = Object.values(slacks).reduce((sum, ps) => sum + Math.min(0, ps), 0);
      return { theirs, ours: result.report.after.tnsPs };
    });
    expect(after.theirs / before.theirs).toBeLessThan(0.93);
    expect((after.theirs - before.theirs) / (after.ours - before.ours)).toBeCloseTo(1, 0);
    expect(slack.report.warnings.join()).not.toContain('hardly matter');
  },
);
