import { expect, test } from 'vitest';
import { boardDesign, hopping, row } from '../../test/support/boards.ts';
import { assign } from './assign.ts';
import { write } from './write.ts';

test('a time limit that passes while a board is prepared gives the input back, as stopped', async () => {
  const names = Array.from({ length: 150 }, (_, net) => `n${net}`);
  const design = await boardDesign(
    names.map((_, net) => hopping(net + 1, 'F', row(2 * net, 0, 3, 7, 10))),
    { names },
  );
  const result = await assign(design, { timeLimit: 1e-6, record: {} });
  expect(result.report).toMatchObject({ status: 'stopped', legal: true, after: { vias: 300 }, lowerBound: null });
  expect(result.report.warnings.join()).toContain('passed while preparing');
  expect(write(design, result).length).toBeGreaterThan(0);
  expect((await assign(design)).report.after.vias).toBe(0);
});
