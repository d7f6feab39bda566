import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkedRouting, pinProblem, switchboxes } from '../../../../../test/support/routing.ts';
import { defaultRules } from '../../../wires/model/rules.ts';
import { tangAStar3d } from './astar-3d.ts';

const variants = fc.record({
  'wire-to-wire': fc.boolean(),
  'fewest-vias': fc.boolean(),
  'max-parallel': fc.option(fc.nat(4)),
  passes: fc.integer({ min: 1, max: 3 }),
});
const fixedPins = defaultRules(2, { pinsFixed: true });

test('every variant obeys every rule, and names the nets that it leaves open', () =>
  fc.assert(
    fc.asyncProperty(switchboxes(), variants, async (box, settings) => {
      await checkedRouting(tangAStar3d, box, settings);
    }),
    { numRuns: 200 },
  ));

test('a branch starts from the wire, not from a pin, only when searching wire to wire', async () => {
  const box = pinProblem([
    [1, 0, 0, 0, 0],
    [1, 0, 0, 0, 0],
    [0, 0, 0, 0, 0],
    [0, 0, 0, 1, 0],
  ]);
  const explored = async (settings) => {
    const { trace, wireLength } = await checkedRouting(tangAStar3d, box, settings);
    const search = trace.steps.findLast(({ highlights }) => highlights);
    return { wireLength, points: search.highlights.find(({ label }) => label === 'Explored').points.length };
  };
  const [fromWire, fromPin] = [await explored({}), await explored({ 'wire-to-wire': false })];
  expect(fromWire).toEqual({ wireLength: 11, points: 5 });
  expect(fromPin.points).toBeGreaterThan(5);
});

test('the fewest layer changes are bought with a detour', async () => {
  // Nets 1 and 2 hang from the top, one round the other. Net 3 passes either under both or round them.
  const box = pinProblem(
    [
      [3, 2, 1, 1, 2, 3],
      [0, 0, 0, 0, 0, 0],
      [0, 0, 0],
      [0, 0, 0],
    ],
    fixedPins,
  );
  expect(await checkedRouting(tangAStar3d, box)).toMatchObject({ vias: 2, wireLength: 17 });
  expect(await checkedRouting(tangAStar3d, box, { 'fewest-vias': true })).toMatchObject({ vias: 0, wireLength: 21 });
});

test('a bound on parallel runs moves a wire away from its neighbour', async () => {
  const box = pinProblem(
    [
      [0, 0, 0, 0, 0, 0, 0, 0],
      [0, 0, 0, 0, 0, 0, 0, 0],
      [1, 2, 0],
      [1, 2, 0],
    ],
    fixedPins,
  );
  expect(await checkedRouting(tangAStar3d, box)).toMatchObject({ wireLength: 18, vias: 0 });
  const spaced = await checkedRouting(tangAStar3d, box, { 'max-parallel': 2, 'fewest-vias': true });
  expect(spaced).toMatchObject({ wireLength: 20, vias: 0, openNets: 0 });
});

test('more layers let three nets share the one track of a box', async () => {
  const rows = [[2, 3, 0], [0, 2, 3], [1], [1]];
  expect((await checkedRouting(tangAStar3d, pinProblem(rows))).openNets).toBeGreaterThan(0);
  expect((await checkedRouting(tangAStar3d, pinProblem(rows, defaultRules(4)))).openNets).toBe(0);
});
