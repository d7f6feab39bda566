import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { heightsOf, intervalsFrom, subsetsOf } from '../../../../../test/support/intervals.ts';
import { channels, checkedRouting, pinProblem } from '../../../../../test/support/routing.ts';
import { Run } from '../../../../core/algorithm/run.ts';
import { assign } from '../../../../run/assign.ts';
import { read } from '../../../../run/read.ts';
import { write } from '../../../../run/write.ts';
import { channelDensity } from '../channel.ts';
import { findChains } from '../constraint-chains.ts';
import { buildConstraintGraph } from '../trunks.ts';
import { wiresAlong } from './cell-wires.ts';
import { chooseConnections, columnOf } from './connections.ts';
import { otcCongLiu, otcOneRow, planRows } from './row-by-row.ts';
import { otcTrmps } from './trmps.ts';
import { TwoRows } from './two-rows.ts';
import { otcWiser } from './wiser.ts';
import { piecesOf, pieceWeight } from './wiser-pieces.ts';

const overNothing = (row) => pinProblem([row, row.map(() => 0)]);
const row = (length, nets) => fc.array(fc.nat(nets), { minLength: length, maxLength: length });

describe('otc-cong-liu', () => {
  test.each([
    [[1, 2, 1, 2], 1],
    [[1, 2, 2, 1], 2],
    [[1, 2, 1, 2, 1], 2],
    [[1, 2, 1, 3, 2, 3, 1], 3],
  ])('makes the most joins over %j: %i', (pins, joins) => {
    expect(planRows(overNothing(pins), 9, Infinity).wires).toHaveLength(joins);
  });

  test('leaves as few groups as any wires over the row could, where wires of one net may touch', () => {
    fc.assert(
      fc.property(row(7, 3), (pins) => {
        const channel = overNothing(pins);
        const crosses = (a, b) => a.net !== b.net && a.left < b.left && b.left < a.right && a.right < b.right;
        const joinsOf = (set) => new Set(set.map(({ right }) => right)).size;
        const offered = wiresAlong(channel, 'top', Infinity);
        fc.pre(offered.length <= 10);
        const planar = subsetsOf(offered).filter((set) => !set.some((a) => set.some((b) => crosses(a, b))));
        expect(planRows(channel, 9, Infinity).wires).toHaveLength(Math.max(...planar.map(joinsOf)));
      }),
    );
  });

  test('empties the channel of two nested nets', async () => {
    expect(await checkedRouting(otcCongLiu, overNothing([1, 2, 2, 1]))).toMatchObject({
      density: 0,
      tracks: 0,
      vias: 0,
    });
  });

  test('keeps the short connection to a group, and drops the long one', async () => {
    const channel = pinProblem([
      [1, 0, 0, 0, 0, 1],
      [0, 0, 0, 0, 1, 0],
    ]);
    const { kept, dropped } = await chooseConnections(channel, planRows(channel, 1, Infinity).wires, new Run());
    const columns = ({ from, to }) => [columnOf(from) + 1, columnOf(to) + 1];
    expect([kept.map(columns), dropped.map(columns)]).toEqual([[[5, 6]], [[1, 5]]]);
  });

  test('keeps one connection fewer than each net has groups', async () => {
    await fc.assert(
      fc.asyncProperty(channels(), async (channel) => {
        const { wires } = planRows(channel, 2, Infinity);
        const pins = [...channel.top, ...channel.bottom].filter((net) => net >= 0);
        const { kept } = await chooseConnections(channel, wires, new Run());
        expect(kept).toHaveLength(pins.length - new Set(pins).size - wires.length);
      }),
    );
  });
});

describe('otc-trmps', () => {
  const most = (top, bottom, tracks) => new TwoRows([top, bottom], tracks).choose(12).length;

  test('takes one more net with each track', () => {
    const [top, bottom] = [intervalsFrom([1, 6], [2, 5], [3, 4], [7, 8]), intervalsFrom([1, 2], [5, 8], [6, 7])];
    expect([1, 2, 3, 4, 5].map((tracks) => most(top, bottom, tracks))).toEqual([3, 4, 5, 6, 7]);
  });

  test('nets that share only a column need a track each', () => {
    expect([1, 2].map((tracks) => most(intervalsFrom([1, 2]), intervalsFrom([2, 3]), tracks))).toEqual([1, 2]);
  });

  test('equals brute force, also where pieces share pins', () => {
    const placings = (pieces) =>
      subsetsOf(pieces).flatMap((set) => {
        const heights = heightsOf(set);
        return heights ? [set.map((piece, i) => ({ ...piece, height: heights[i] }))] : [];
      });
    const fit = (top, bottom, tracks) =>
      [...top, ...bottom].every(({ height }) => height <= tracks) &&
      top.every((a) => bottom.every((b) => a.right < b.left || b.right < a.left || a.height + b.height <= tracks));
    fc.assert(
      fc.property(row(9, 3), row(9, 3), fc.integer({ min: 1, max: 4 }), (upper, lower, tracks) => {
        const [top, bottom] = ['top', 'bottom'].map((side) => wiresAlong(pinProblem([upper, lower]), side));
        const others = placings(bottom);
        const sizes = placings(top).flatMap((a) =>
          others.filter((b) => fit(a, b, tracks)).map((b) => a.length + b.length),
        );
        const chosen = new TwoRows([top, bottom], tracks).choose(9);
        const [above, below] = ['top', 'bottom'].map((side) => chosen.filter((piece) => piece.side === side));
        expect(chosen).toHaveLength(Math.max(...sizes));
        expect(fit(above, below, tracks)).toBe(true);
        for (const set of [above, below]) expect(set.map(({ height }) => height)).toEqual(heightsOf(set));
      }),
      { numRuns: 600 },
    );
  });
});

describe('otc-wiser', () => {
  const emphasis = { density: 1, chain: 1 };

  test('breaks a cycle of constraints by way of an abutment', async () => {
    const channel = pinProblem([
      [1, 0, 2],
      [2, 0, 1],
    ]);
    expect(piecesOf(channel, emphasis).map(({ type }) => type)).toEqual(['III', 'III']);
    expect(await checkedRouting(otcWiser, channel)).toMatchObject({ density: 1, tracks: 1, openNets: 0 });
  });

  test('sends one of two crossing nets over the other row', async () => {
    expect(await checkedRouting(otcWiser, overNothing([1, 2, 1, 2]))).toMatchObject({ density: 0, vias: 0 });
    expect(await checkedRouting(otcOneRow, overNothing([1, 2, 1, 2]))).toMatchObject({ density: 1, vias: 2 });
  });

  test('weighs a piece by crowding and by its place in a chain', () => {
    expect(pieceWeight({ crowding: 1, above: 1, below: 3 }, { density: 4, longestChain: 5 }, emphasis)).toBeCloseTo(
      0.7,
    );
  });

  test('a cycle counts as one link of a chain', () => {
    const { trunks } = buildConstraintGraph(
      pinProblem([
        [1, 2, 3, 3, 1, 0],
        [2, 3, 2, 4, 0, 4],
      ]),
      false,
    );
    const { above, below, longest } = findChains(trunks);
    expect([trunks.map((trunk) => above.get(trunk)), trunks.map((trunk) => below.get(trunk)), longest]).toEqual([
      [0, 1, 1, 2],
      [2, 1, 1, 0],
      3,
    ]);
  });
});

describe.each([otcCongLiu, otcOneRow, otcTrmps, otcWiser])('$id', (router) => {
  test('joins every net within the cell rows, and never raises the density', async () => {
    await fc.assert(
      fc.asyncProperty(channels(), fc.integer({ min: 1, max: 4 }), async (channel, cellTracks) => {
        const { openNets, density, tracks, layout } = await checkedRouting(router, channel, {
          'cell-tracks': cellTracks,
        });
        expect(openNets).toBe(0);
        expect(density).toBeLessThanOrEqual(Math.min(tracks, channelDensity(channel)));
        const rows = [...layout.segments.y1, ...layout.segments.y2].map((y) => y / layout.gridPitch);
        expect(rows.filter((y) => y < -cellTracks || y > tracks + 1 + cellTracks)).toEqual([]);
      }),
      { numRuns: 50 },
    );
  });

  test('its file keeps the cell rows, so that no via minimizer moves a wire into them', async () => {
    const list = { name: 'pins.txt', bytes: new TextEncoder().encode('1 2 0 2 3 1 4\n4 0 3 5 0 5 1') };
    const design = await read([list]);
    const routed = await assign(design, { algorithm: router.id });
    const again = await read([list, { name: 'pins.route', bytes: write(design, routed) }]);
    expect(again.layout.obstacles).toEqual(routed.layout.obstacles);
    const { report } = await assign(again);
    const { vias, tracks, wireLength } = routed.report.after;
    expect(report).toMatchObject({ legal: true, warnings: [], before: { vias, tracks, wireLength } });
  });
});
