import { describe, expect, test } from 'vitest';
import { assign, check, read, write } from '../../src/index.ts';
import { hasSameSegments } from '../../src/problems/grid/model/route-builder.ts';
import { dataFile, hasSharedData } from '../support/shared-data.ts';

const filesOf = (...names) =>
  [...names, 'nangate45/tech.lef', 'nangate45/cells.lef.gz'].map((name) => dataFile(`lefdef/${name}`));
const run = (design, settings, algorithm) => assign(design, { algorithm, settings, threads: 1 });

describe.skipIf(!hasSharedData)('buses of real chips', () => {
  test('all bits of aes are routed, at a tenth less cost than by the ordinary router, and all nets get guides', async () => {
    const files = filesOf('aes_nangate45/aes.def.gz');
    const design = await read(files);
    const result = await run(design, { kind: 'buses' });
    const ordinary = await run(design, { kind: 'buses' }, 'bit-by-bit');
    expect(result.report).toMatchObject({
      legal: true,
      after: { bits: 384, routedBits: 384, groups: 3, totalOverflow: 0 },
    });
    expect(result.report.after.busCost).toBeLessThan(0.9 * ordinary.report.after.busCost);
    const guided = await read([...files, { name: 'aes.guide', bytes: write(design, result) }]);
    expect(check(guided).report.after).toMatchObject({ openNets: 0, totalOverflow: 0 });

    const { report } = await run(design, { kind: 'optics' });
    expect([report.legal, report.after.energyPj < report.before.energyPj]).toEqual([true, true]);
    expect(report.warnings[0]).toMatch(/^The design is scaled from \d+ µm to a die of 2 cm/);
  }, 120_000);

  test('on a routed and timed chip, only bits move, and no slack gets worse', async () => {
    const design = await read(
      filesOf('gcd_nangate45_routed/gcd.def.gz', 'gcd_nangate45_routed/gcd.sdc', 'nangate45/typ.lib.gz'),
    );
    const { route, report } = await run(design, { kind: 'buses' });
    const moved = design.nets.names.filter((_, net) => !hasSameSegments(route, design.route, net));
    expect([moved.length > 40, moved.filter((name) => !name.endsWith(']'))]).toEqual([true, []]);
    expect(report.after.regularity).toBeGreaterThan(report.before.regularity);
    for (const key of ['worstSlackPs', 'tnsPs', 'worstHoldSlackPs'])
      expect(report.after[key]).toBeGreaterThanOrEqual(report.before[key]);
    expect(report.leftAlone.map(({ reason }) => reason)).toContain('slack');
  }, 60_000);
});
