import { expect, test } from 'vitest';
import { hasOpenSta } from '../../test/support/opensta.ts';
import { compareWithOpenSta } from '../../test/support/sta-agreement.ts';

const CASES = 80;

test.skipIf(!hasOpenSta)(
  'setup and hold agree with OpenSTA on generated designs (needs sta)',
  { timeout: 120_000 },
  () => {
    const first = CASES * Number(process.env.PROPERTY_SEED ?? 0);
    const { slacks, differences } = compareWithOpenSta(Array.from({ length: CASES }, (_, i) => first + i));
    expect(differences).toEqual([]);
    expect(slacks).toBeGreaterThan(20 * CASES);
  },
);
