import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkedRouting, pinProblem, switchboxes } from '../../../../../test/support/routing.ts';
import { tangSwitchbox } from './switchbox.ts';

const captionsOf = ({ trace }, phase) =>
  trace.steps.filter((step) => step.phase === phase).map(({ caption }) => caption);

test('it obeys every rule, and names the nets that it leaves open', () =>
  fc.assert(
    fc.asyncProperty(switchboxes(), fc.nat(30), async (box, ripUps) => {
      await checkedRouting(tangSwitchbox, box, { 'rip-ups': ripUps });
    }),
    { numRuns: 300 },
  ));

test('it completes the worked example of the thesis', async () => {
  const box = pinProblem([
    [0, 1, 5, 6, 4, 3, 0],
    [1, 2, 5, 2, 2, 0, 3],
    [1, 5, 0, 5],
    [4, 3, 6, 2],
  ]);
  expect((await checkedRouting(tangSwitchbox, box)).openNets).toBe(0);
});

test('facing pins get a straight wire, and pins on adjacent sides an L', async () => {
  const routing = await checkedRouting(
    tangSwitchbox,
    pinProblem([
      [2, 1],
      [0, 1],
      [2, 0],
      [0, 0],
    ]),
  );
  expect(routing).toMatchObject({ vias: 1, wireLength: 5 });
  expect(captionsOf(routing, 'Patterns')).toEqual([
    expect.stringMatching(/net 1 face each other/),
    'An L joins two pins of net 2, with a via at column 1, track 2.',
  ]);
});

test('an L waits until the net that faces it has crossed its track', async () => {
  const box = pinProblem([
    [1, 0, 0],
    [2, 0, 2],
    [0, 1, 0],
    [2, 0, 0],
  ]);
  const nets = captionsOf(await checkedRouting(tangSwitchbox, box), 'Patterns').map((text) => /net (\d)/.exec(text)[1]);
  expect(nets).toEqual(['2', '1']);
});

test('two ends that cover each other in a corner must both go on', async () => {
  const routing = await checkedRouting(
    tangSwitchbox,
    pinProblem([
      [1, 0, 0],
      [0, 0, 1],
      [2, 0, 0],
      [0, 0, 2],
    ]),
  );
  expect(captionsOf(routing, 'Corners').filter((text) => text.includes('covered at column 1, track 3'))).toHaveLength(
    2,
  );
  expect(routing.openNets).toBe(0);
});
