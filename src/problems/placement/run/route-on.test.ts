import { expect, test } from 'vitest';
import { routedLosses } from './route-on.ts';

const input = { routedTnsPs: -15, routedWorstSlackPs: -10, routedHoldSlackPs: 5 };

test.each([
  [{ routedTnsPs: -17.2 }, [/worse than the input: TNS goes from -15 to -17.2 ps\./]],
  [{ routedTnsPs: -12, routedHoldSlackPs: -1 }, [/: hold slack goes from 5 to -1 ps\./]],
  [{ routedTnsPs: -12, routedHoldSlackPs: 4 }, []],
])('what routing loses is named: %j', (changes, warnings) => {
  expect(routedLosses(input, { ...input, ...changes })).toEqual(warnings.map((text) => expect.stringMatching(text)));
});
