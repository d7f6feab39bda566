import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { subsetsOf } from '../../../../../test/support/intervals.ts';
import { checkedRouting, pinProblem } from '../../../../../test/support/routing.ts';
import { assign } from '../../../../run/assign.ts';
import { read } from '../../../../run/read.ts';
import { write } from '../../../../run/write.ts';
import { defaultRules } from '../../../wires/model/rules.ts';
import { tvmCircleGreedy } from './circle-greedy.ts';
import { tvmCrossingChannel } from './crossing-channel.ts';
import { tvmExact } from './exact.ts';

const shuffled = (items) => fc.shuffledSubarray(items, { minLength: items.length });
const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);
const permutations = (most) => fc.integer({ min: 1, max: most }).chain((count) => shuffled(upTo(count)));
const layerCounts = fc.integer({ min: 2, max: 4 });
const channelOf = (order, layers) => pinProblem([order, upTo(order.length)], defaultRules(layers));
const file = (text) => [{ name: 'pins.txt', bytes: new TextEncoder().encode(text) }];

/** Each net twice, anywhere round a switchbox. */
const boxes = (most) =>
  fc
    .integer({ min: 1, max: most })
    .chain((count) => shuffled([...upTo(count), ...upTo(count), ...new Array(2 * (most - count) + 2).fill(0)]))
    .map((places) =>
      [0, 1, 2, 3].map((side) => places.slice((side * places.length) / 4, ((side + 1) * places.length) / 4)),
    );

/** By Greene's theorem, the first k rows hold as many as k increasing subsequences can. */
function robinsonSchenstedRows(order) {
  const rows = [];
  for (let bumped of order) {
    for (let depth = 0; bumped !== undefined; depth++) {
      rows[depth] ??= [];
      const larger = rows[depth].findIndex((value) => value > bumped);
      [bumped] = rows[depth].splice(larger < 0 ? rows[depth].length : larger, 1, bumped);
    }
  }
  return rows.map(({ length }) => length);
}

/** The least weight of the nets left over, by trying every set and every colouring of it. */
function leastLoss([top, bottom, left, right], layers, weightOf = () => 1) {
  const border = [...top, ...right, ...bottom.toReversed(), ...left.toReversed()].filter(Boolean);
  const nets = [...new Set(border)];
  const cross = (a, b) =>
    border.slice(border.indexOf(a), border.lastIndexOf(a)).filter((net) => net === b).length === 1;
  const colours = (set, given = []) =>
    given.length === set.length ||
    upTo(layers).some(
      (layer) =>
        given.every((other, i) => other !== layer || !cross(set[i], set[given.length])) &&
        colours(set, [...given, layer]),
    );
  const weigh = (set) => set.reduce((sum, net) => sum + weightOf(net), 0);
  return (
    weigh(nets) -
    Math.max(
      ...subsetsOf(nets)
        .filter((set) => colours(set))
        .map(weigh),
    )
  );
}

describe('tvm-crossing-channel', () => {
  test.each([
    [[2, 4, 1, 3], 2, 0],
    [[3, 5, 2, 4, 1], 2, 1],
    [[3, 5, 2, 4, 1], 3, 0],
    [[4, 3, 2, 1], 2, 2],
    [[4, 3, 2, 1], 3, 1],
    [[4, 3, 2, 1], 4, 0],
    [[2, 3, 6, 1, 4, 5], 2, 0],
  ])('%j on %i layers takes %i vias', async (order, layers, vias) => {
    expect(await checkedRouting(tvmCrossingChannel, channelOf(order, layers))).toMatchObject({
      vias,
      lowerBound: vias,
    });
  });

  test('agrees with the Robinson-Schensted tableau, with one via per net at most, wherever the pins stand', async () => {
    const spaced = (nets) => shuffled([...nets, 0, 0, 0]);
    const rows = fc.integer({ min: 1, max: 30 }).chain((count) => fc.tuple(spaced(upTo(count)), spaced(upTo(count))));
    await fc.assert(
      fc.asyncProperty(rows, layerCounts, async ([top, bottom], layers) => {
        const order = top.filter(Boolean).map((net) => bottom.indexOf(net));
        const beyond = robinsonSchenstedRows(order).slice(layers);
        const { vias, openNets, layout } = await checkedRouting(
          tvmCrossingChannel,
          pinProblem([top, bottom], defaultRules(layers)),
        );
        expect({ vias, openNets }).toEqual({ vias: beyond.reduce((sum, length) => sum + length, 0), openNets: 0 });
        expect(new Set(layout.vias.net).size).toBe(vias);
      }),
    );
  });

  test('weights in the pin list move the via to the lightest net', async () => {
    const design = await read(file('1 2 3\n3 2 1\nweight 1 5\nweight 3 2\n'));
    const { layout, report } = await assign(design, { algorithm: 'tvm-crossing-channel' });
    expect([...layout.vias.net].map((net) => layout.netNames[net])).toEqual(['2']);
    expect(report.status).toBe('optimal');
    await expect(read(file('1 2\n2 1\nweight 7 5'))).rejects.toThrow(/pins.txt.*3.*Net 7 has a weight, but no pin/);
  });

  test('it and tvm-exact leave the least weight with a via, as brute force does', async () => {
    const weighted = fc.tuple(
      permutations(7),
      fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 7, maxLength: 7 }),
    );
    await fc.assert(
      fc.asyncProperty(weighted, async ([order, weights]) => {
        const rows = [order, upTo(order.length), [], []];
        for (const method of [tvmCrossingChannel, tvmExact]) {
          const { layout, lowerBound } = await checkedRouting(method, { ...channelOf(order, 2), weights });
          expect(layout.vias.net.reduce((sum, net) => sum + weights[net], 0)).toBe(
            leastLoss(rows, 2, (net) => weights[net - 1]),
          );
          expect(lowerBound).toBe(leastLoss(rows, 2));
        }
      }),
      { numRuns: 40 },
    );
  });
});

describe('in any region', () => {
  test('taking the longest chain first is not optimal', async () => {
    expect((await checkedRouting(tvmCircleGreedy, channelOf([2, 3, 6, 1, 4, 5], 2))).vias).toBe(1);
  });

  test.each([tvmCircleGreedy, tvmExact])(
    '$id gives a cycle of five chords one via on two layers, none on three',
    async (method) => {
      const row = [1, 5, 2, 1, 3, 2, 4, 3, 5, 4];
      const on = (layers) => checkedRouting(method, pinProblem([row, row.map(() => 0)], defaultRules(layers)));
      expect([(await on(2)).vias, (await on(3)).vias]).toEqual([1, 0]);
    },
  );

  test('tvm-exact equals brute force, and tvm-circle-greedy keeps its guarantee', async () => {
    await fc.assert(
      fc.asyncProperty(boxes(9), fc.constantFrom(2, 2, 3), async (rows, layers) => {
        const problem = pinProblem(rows, defaultRules(layers));
        const [exact, greedy] = [
          await checkedRouting(tvmExact, problem),
          await checkedRouting(tvmCircleGreedy, problem),
        ];
        const least = leastLoss(rows, layers);
        expect(exact).toMatchObject({ vias: least, lowerBound: least, openNets: 0, schematic: true, wireLength: null });
        expect(greedy.openNets).toBe(0);
        expect(greedy.vias).toBeGreaterThanOrEqual(least);
        expect(greedy.vias).toBeLessThanOrEqual(least + (1 - 1 / layers) ** layers * (problem.netNames.length - least));
      }),
    );
  });
});

test.each(['tvm-crossing-channel', 'tvm-exact'])(
  'no choice of layers improves the written result of %s',
  async (algorithm) => {
    await fc.assert(
      fc.asyncProperty(permutations(12), async (order) => {
        const design = await read(file(`${order.join(' ')}\n${upTo(order.length).join(' ')}`));
        const routed = await assign(design, { algorithm });
        const { report } = await assign(await read(file(new TextDecoder().decode(write(design, routed)))));
        const { vias } = routed.report.after;
        expect(report).toMatchObject({ kind: 'wires', status: 'optimal', before: { vias }, after: { vias } });
      }),
      { numRuns: 15 },
    );
  },
);

test('what a method does not cover is named', async () => {
  for (const method of [tvmCrossingChannel, tvmCircleGreedy, tvmExact]) {
    expect(
      method.refusal(
        pinProblem([
          [1, 2, 2],
          [2, 1, 0],
        ]),
        {},
      ),
    ).toBe('It takes nets of two pins, and net 2 has 3.');
    expect(method.refusal(pinProblem([[1], [1]], defaultRules(2, { pinsFixed: true })), {})).toMatch(/fixed/);
  }
  expect(
    tvmCrossingChannel.refusal(
      pinProblem([
        [1, 0, 0],
        [2, 1, 2],
      ]),
      {},
    ),
  ).toMatch(/net 2 has both pins at the bottom/);
  expect(tvmExact.refusal(channelOf(upTo(25), 2), {})).toMatch(/at most 24 nets/);
});
