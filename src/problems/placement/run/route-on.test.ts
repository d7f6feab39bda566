import { expect, test } from 'vitest';
import { routedLosses } from './route-on.ts';

const input = { routedTnsPs: -15, routedWorstSlackPs: -10, routedHoldSlackPs: 5 };

test.each([
  [{ routedTnsPs: -17.2 }, ['TNS goes from -15 to -17.2 ps']],
  [{ routedTnsPs: -12, routedHoldSlackPs: -1 }, ['hold slack goes from 5 to -1 ps']],
  [{ routedOverflow: 2 }, ['overflow goes from 0 to 2']],
  [{ routedTnsPs: -12, routedHoldSlackPs: 4 }, []],
])('what routing loses is named: %j', (changes, losses) => {
  expect(routedLosses(input, { ...input, ...changes })).toEqual(losses);
});
