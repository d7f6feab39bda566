import { expect, test } from 'vitest';
import { readTexts, sample } from '../../test/support/ispd-text.ts';
import { wiresDesign } from '../examples/wires/designs.ts';
import { generateChannel } from '../examples/wires/generate-channel.ts';
import { assign } from '../run/assign.ts';
import { routeChanges } from './grid/view/changes.ts';
import { layoutChanges } from './wires/view/changes.ts';

test('a net that comes down two layers loses four vias, and is the only one listed', async () => {
  const design = await readTexts(sample.design, sample.route);
  const { route } = await assign(design, { threads: 1 });
  const counts = { viasGained: 0, viasLost: 4, changedLength: 3 };

  expect(routeChanges(design.grid, route, design.route)).toEqual({
    ...counts,
    changedNets: 1,
    nets: [{ net: 0, vias: 0, baselineVias: 4, ...counts }],
  });
  expect(routeChanges(design.grid, design.route, route)).toMatchObject({ viasGained: 4, viasLost: 0 });
});

test('the changes to a channel add up to the checker’s figures, and the largest come first', async () => {
  const input = generateChannel({ segments: 200 });
  const { layout, report } = await assign(wiresDesign('channel', input));
  const { viasGained, viasLost, changedLength, nets } = layoutChanges(layout, input);
  const sizes = nets.map(({ vias, baselineVias }) => Math.abs(vias - baselineVias));

  expect(viasLost).toBeGreaterThan(0);
  expect(viasGained - viasLost).toBe(report.after.vias - report.before.vias);
  expect(changedLength).toBeCloseTo(report.after.changedLength);
  expect(sizes).toEqual(sizes.toSorted((a, b) => b - a));
  expect(layoutChanges(layout, layout).changedNets).toBe(0);
});
