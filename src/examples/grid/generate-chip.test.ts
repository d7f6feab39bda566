import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkGrid } from '../../problems/grid/check/check-grid.ts';
import { assign } from '../../run/assign.ts';
import { gridExamples } from './gallery.ts';
import { generateChip } from './generate-chip.ts';

test('the seed fixes the chip', () => {
  expect(generateChip({ nets: 50, seed: 4 })).toEqual(generateChip({ nets: 50, seed: 4 }));
  expect(generateChip({ nets: 50, seed: 4 }).route).not.toEqual(generateChip({ nets: 50, seed: 5 }).route);
});

test('a chip of any size and stack is legal, without avoidable overflow', () => {
  const tracks = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 2, maxLength: 16 });
  fc.assert(
    fc.property(fc.record({ seed: fc.nat(), nets: fc.integer({ min: 1, max: 400 }), tracks }), (options) => {
      const { grid, nets, route } = generateChip(options);
      const { figures, faults } = checkGrid(grid, nets, route);

      expect(nets.names).toHaveLength(options.nets);
      expect(faults).toEqual([]);
      expect(figures).toMatchObject({ wrongWayWires: 0, totalOverflow: figures.unavoidableOverflow });
    }),
    { numRuns: 40 },
  );
});

test.each(gridExamples.slice(0, 3))('$title is labelled synthetic, and has vias to save', async ({ build }) => {
  const { report } = await assign(build(), { threads: 1 });

  expect(report).toMatchObject({ synthetic: true, legal: true, before: { totalOverflow: 0 } });
  expect(report.after.vias).toBeLessThan(report.before.vias);
});
