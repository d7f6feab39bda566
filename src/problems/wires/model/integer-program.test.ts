import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bruteForceVias, problems } from '../../../../test/support/wires.ts';
import { loadHighs } from '../../../engine/linear-program.ts';
import { wiresProgram } from './integer-program.ts';

test.each([2, 3])('HiGHS finds the optimum of brute force in the LP file, on %i layers', async (layerCount) => {
  const highs = await loadHighs();
  fc.assert(
    fc.property(problems({ layerCount }), (problem) => {
      const { Status, ObjectiveValue } = highs.solve(wiresProgram(problem).text);
      expect(Status === 'Infeasible' ? null : Math.abs(Math.round(ObjectiveValue))).toBe(bruteForceVias(problem));
    }),
    { numRuns: 15 },
  );
});
