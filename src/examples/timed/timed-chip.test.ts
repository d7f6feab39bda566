import { expect, test } from 'vitest';
import { check } from '../../run/check.ts';
import { read } from '../../run/read.ts';
import { timedChipFiles } from './timed-chip.ts';

test('the timed chip lacks only a SPEF, is legal, and under each clock is late in places', async () => {
  const design = await read(timedChipFiles());
  const { report, timing } = check(design);
  expect(report).toMatchObject({
    legal: true,
    warnings: [expect.stringContaining('no SPEF')],
    after: { totalOverflow: 0, openNets: 0 },
  });
  expect(design.chip.isMacro.filter(Boolean)).toHaveLength(2);
  expect(timing.clocks.map(({ name }) => name)).toEqual(['core', 'bus']);
  for (const { name } of timing.clocks) {
    const slacks = timing.endpoints.filter(({ clock }) => clock === name).map(({ slackPs }) => slackPs);
    expect(slacks[0]).toBeLessThan(0);
    expect(slacks[slacks.length >> 1]).toBeGreaterThan(0);
  }
});
