import fc from 'fast-check';
import { expect, test } from 'vitest';
import { channels, checkedRouting, pinProblem } from '../../../../../test/support/routing.ts';
import { channelDensity } from '../channel.ts';
import { leftEdge } from './left-edge.ts';

test('a channel without a cycle is routed completely in no fewer tracks than its density', () =>
  fc.assert(
    fc.asyncProperty(channels(14), fc.boolean(), async (channel, doglegs) => {
      fc.pre(leftEdge.refusal(channel, { doglegs }) === null);
      const { openNets, tracks } = await checkedRouting(leftEdge, channel, { doglegs });
      expect(openNets).toBe(0);
      expect(tracks).toBeGreaterThanOrEqual(channelDensity(channel));
    }),
    { numRuns: 200 },
  ));

test('without vertical constraints it needs as many tracks as the density', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 30 }),
      fc.boolean(),
      async (top, doglegs) => {
        const channel = pinProblem([top, top.map(() => 0)]);
        expect((await checkedRouting(leftEdge, channel, { doglegs })).tracks).toBe(channelDensity(channel));
      },
    ),
  ));

test('a refusal names the nets of the cycle in order, and no others', () => {
  const channel = pinProblem([
    [4, 1, 2, 3, 3],
    [0, 2, 3, 1, 4],
  ]);
  expect(leftEdge.refusal(channel, { doglegs: false })).toContain(': net 1 above net 2 above net 3 above net 1.');
});

test('a dogleg breaks a cycle that passes through a middle pin', async () => {
  const channel = pinProblem([
    [1, 0, 2],
    [2, 1, 1],
  ]);
  expect(leftEdge.refusal(channel, { doglegs: false })).toMatch(/cycle/);
  expect((await checkedRouting(leftEdge, channel)).tracks).toBe(3);
});

test('its steps show the vertical constraint graph', async () => {
  const { trace } = await checkedRouting(
    leftEdge,
    pinProblem([
      [1, 1, 0],
      [0, 2, 2],
    ]),
  );
  const { nodes, edges } = trace.steps.find(({ graph }) => graph).graph;
  expect(edges.map(({ from, to }) => [nodes[from].label, nodes[to].label])).toEqual([['1', '2']]);
});
