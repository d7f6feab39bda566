import { expect, test } from 'vitest';
import { assign } from '../../src/run/assign.ts';
import { read } from '../../src/run/read.ts';
import { dataFile, hasSharedData } from '../support/shared-data.ts';

test.skipIf(!hasSharedData).each([
  ['deutsch-difficult-174', 19],
  ['course-75', 29],
])('every over-the-cell router completes %s below its density of %i', async (name, density) => {
  const design = await read([dataFile(`channels/${name}.txt`)]);
  expect((await assign(design, { algorithm: 'greedy-channel' })).report.after.density).toBe(density);
  for (const algorithm of [
    'otc-one-row',
    'otc-trmps',
    'otc-cong-liu',
    'otc-wiser',
    'otc-holmes-3',
    'otc-wilma3',
    'otc-terai',
    'otc-ctm',
  ]) {
    const { legal, after } = (await assign(design, { algorithm })).report;
    expect(legal).toBe(true);
    expect(after.density).toBeLessThan(density);
  }
});
