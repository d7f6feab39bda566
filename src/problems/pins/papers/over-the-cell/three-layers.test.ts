import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { heightsOf, intervalsFrom, subsetsOf } from '../../../../../test/support/intervals.ts';
import { channels, checkedRouting, expectRoundTrip, pinProblem } from '../../../../../test/support/routing.ts';
import { Run } from '../../../../core/algorithm/run.ts';
import { coverCounts, sumOf } from '../../../../core/numbers.ts';
import { ParityUnionFind } from '../../../../core/parity-union-find.ts';
import { pinsDesign } from '../../../../examples/wires/designs.ts';
import { generatePins } from '../../../../examples/wires/generate-pins.ts';
import { assign } from '../../../../run/assign.ts';
import { planEntries } from '../../../../run/compare/plan.ts';
import { read } from '../../../../run/read.ts';
import { refusals } from '../../../../run/rules.ts';
import { write } from '../../../../run/write.ts';
import { unpackSegments } from '../../../wires/model/records.ts';
import { defaultRules } from '../../../wires/model/rules.ts';
import { channelDensity, pinColumns } from '../channel.ts';
import { IntervalDp, totalWeight } from '../interval-dp.ts';
import { metalOf, wiresAlong } from './cell-wires.ts';
import { afterSlides, constrainedColumns, otcCtm, slidePins } from './ctm.ts';
import { planarPasses } from './fill-rows.ts';
import { finishChannel, routeOnTwoLayers } from './finish.ts';
import { Fold, liftOuterTracks, trunksByTrack } from './fold.ts';
import { heaviestOnTracks, otcHolmes3 } from './holmes.ts';
import { hvhFold } from './hvh-fold.ts';
import { otcLin } from './lin.ts';
import { routeLengths } from './route-lengths.ts';
import { otcOneRow } from './row-by-row.ts';
import { fillRow, otcTerai, packRow } from './terai.ts';
import { cutCorners, otcWilma3, trackBound } from './wilma.ts';
import { piecesOf } from './wiser-pieces.ts';

const THREE = defaultRules(3);
const onThree = (top, bottom = top.map(() => 0)) => pinProblem([top, bottom], THREE);
const row = (length, nets) => fc.array(fc.nat(nets), { minLength: length, maxLength: length });
const onSide = (side, ...spans) => intervalsFrom(...spans).map((span, net) => ({ ...span, net, side }));
const weighted = fc
  .tuple(row(10, 4), row(10, 9))
  .map(([pins, weights]) => wiresAlong(onThree(pins), 'top').map((wire, i) => ({ ...wire, weight: 1 + weights[i] })));
const threeLayerChannels = (columns) =>
  channels(columns).map((own) => ({ ...own, rules: { ...own.rules, layerCount: Math.max(3, own.rules.layerCount) } }));
const holds = (numRuns, ...given) => fc.assert(fc.asyncProperty(...given), { numRuns });

describe('hvh-fold', () => {
  test('folds two tracks into one, unless two nets have vias in one column', async () => {
    expect(await checkedRouting(hvhFold, onThree([1, 2, 0, 0], [0, 0, 1, 2]))).toMatchObject({ density: 2, tracks: 1 });
    const barred = await checkedRouting(hvhFold, onThree([1, 1, 0], [0, 2, 2]));
    expect(barred.tracks).toBe(2);
    expect(barred.trace.steps[1].caption).toMatch(/nets 1 and 2 would meet in column 2/);
  });

  test('lies between half the density and the two-layer height, and no other pairing of adjacent tracks is lower', () =>
    holds(40, channels(16), async (channel) => {
      const wiring = await routeOnTwoLayers(channel, new Run());
      const tracks = trunksByTrack(wiring);
      const endsOn = ([{ from }]) =>
        wiring.wires.filter((wire) => wire.layer === 1 && [wire.from[1], wire.to[1]].includes(from[1]));
      const clash = (i) =>
        endsOn(tracks[i]).some((a) => endsOn(tracks[i + 1]).some((b) => a.from[0] === b.from[0] && a.net !== b.net));
      const least = (i) =>
        i >= tracks.length
          ? 0
          : 1 + Math.min(least(i + 1), i + 1 < tracks.length && !clash(i) ? least(i + 2) : Infinity);
      const height = new Fold(wiring, THREE).tracks;
      expect(height).toBe(least(0));
      expect(height).toBeGreaterThanOrEqual(Math.ceil(channelDensity(channel) / 2));
      const stretched = new Fold(wiring, THREE, liftOuterTracks(wiring, [1, 2], [1])).tracks;
      expect(stretched).toBeGreaterThanOrEqual(Math.ceil((wiring.tracks - 3) / 2));
      expect(stretched).toBeLessThanOrEqual(Math.max(0, wiring.tracks - 3));
    }));
});

describe('otc-holmes-3', () => {
  test('of three pieces that all interleave, each planar layer takes one, and with vias each track', async () => {
    const pieces = wiresAlong(onThree([1, 2, 3, 1, 2, 3]), 'top');
    const [upper, lower] = planarPasses(3, 6);
    const first = upper(pieces);
    expect([first.length, lower(pieces.filter(({ net }) => net !== first[0].net)).length]).toEqual([1, 1]);
    expect([(await heaviestOnTracks(pieces, 2)).length, (await heaviestOnTracks(pieces, 3)).length]).toEqual([2, 3]);
  });

  test('the flow equals brute force, and pieces that meet at a pin share a track', () =>
    holds(100, weighted, fc.integer({ min: 1, max: 3 }), async (pieces, tracks) => {
      const fits = (set) =>
        Math.max(
          ...coverCounts(
            set.map(({ left, right }) => [left, right - 1]),
            10,
          ),
        ) <= tracks;
      expect(totalWeight(await heaviestOnTracks(pieces, tracks))).toBe(
        Math.max(...subsetsOf(pieces).filter(fits).map(totalWeight)),
      );
    }));

  test('without vias over the cells, none stands over one', () =>
    holds(40, threeLayerChannels(24), async (channel) => {
      const { layout, tracks } = await checkedRouting(otcHolmes3, channel);
      const margin = channel.rules.pinsFixed ? 0 : 1;
      expect([...layout.vias.y].filter((y) => y < 100 * margin || y > 100 * (tracks + 1 - margin))).toEqual([]);
    }));
});

describe('otc-wilma3', () => {
  test('bounds the track of each kind of route', () => {
    const [span, dc, estimate, t] = [10, 8, 3, 5];
    const bound = (type, ends, side, length) =>
      trackBound({ piece: { type, ends, trunk: { left: 0, right: span } }, side }, length, estimate);
    const [along, across] = [span + 2 * t, span + dc + 1];
    expect([
      bound('I', ['top', 'top'], 'top', along),
      bound('II', ['top', 'top'], 'bottom', along),
      bound('II', ['top', 'bottom'], 'top', across),
      bound('III', ['top', 'bottom'], 'top', across),
    ]).toEqual([5, 1, 2, 1]);
  });

  test('a bound costs what no longer fits under it', () => {
    const [outer, ...inner] = intervalsFrom([1, 8], [2, 5], [3, 4], [6, 7]);
    expect([3, 2].map((bound) => new IntervalDp([{ ...outer, bound }, ...inner], 3).choose().length)).toEqual([4, 3]);
  });

  test('the bounded DP equals brute force', () =>
    holds(200, weighted, row(10, 2), async (given, bounds) => {
      const pieces = given.map((piece, i) => ({ ...piece, bound: 1 + bounds[i] }));
      const fits = (set) => heightsOf(set)?.every((height, i) => height <= set[i].bound);
      const chosen = new IntervalDp(pieces, 3).choose();
      expect(fits(chosen)).toBe(true);
      expect(totalWeight(chosen)).toBe(Math.max(...subsetsOf(pieces).filter(fits).map(totalWeight)));
    }));

  test('cut corners shorten an arc from 14 to 12.828', () => {
    const [, outer] = cutCorners(new IntervalDp(onSide('top', [0, 10], [3, 7]), 2).choose());
    const length = sumOf(metalOf([outer], 0, 1).map(({ from, to }) => Math.hypot(to[0] - from[0], to[1] - from[1])));
    expect([outer.cut, length.toFixed(3)]).toEqual([1, '12.828']);
  });

  test('no piece over the cells grows, and the channel keeps its last estimate', async () => {
    let [moved, slanted] = [0, 0];
    await holds(30, fc.nat(), fc.constantFrom(2, 3), async (seed, layers) => {
      const channel = { ...generatePins({ columns: 30, fill: 0.6, span: 50, seed }), rules: defaultRules(layers) };
      const { layout, tracks, trace } = await checkedRouting(otcWilma3, channel);
      const { fold } = await finishChannel(channel, [], channel.rules, new Run());
      const wires = unpackSegments(layout.segments).map(({ net, x1, y1, x2, y2 }) => ({
        net,
        from: [x1 / 100, y1 / 100],
        to: [x2 / 100, y2 / 100],
      }));
      const leavesOverCells = ({ trunk }) =>
        wires.some(
          ({ net, from, to }) =>
            net === trunk.net && from[0] === trunk.left && to[0] > from[0] && (from[1] < 0 || from[1] > tracks + 1),
        );
      const pieces = piecesOf(channel, { density: 1, chain: 1 }).filter(leavesOverCells);
      const [before, after] = [routeLengths(pieces, fold.wires(), fold.tracks), routeLengths(pieces, wires, tracks)];
      for (const piece of pieces) expect(after.get(piece)).toBeLessThanOrEqual(before.get(piece) + 1e-9);
      const estimate = /With d_\{o\} = (\d+)/.exec(
        trace.steps.findLast(({ caption }) => caption.startsWith('With d_'))?.caption,
      )?.[1];
      expect(tracks).toBeLessThanOrEqual(pieces.length > 0 ? Number(estimate) : fold.tracks);
      moved += pieces.length;
      slanted += wires.filter(({ from, to }) => from[0] !== to[0] && from[1] !== to[1]).length;
    });
    expect(Math.min(moved, slanted)).toBeGreaterThan(10);
  });
});

describe('otc-terai', () => {
  test('takes pieces that interleave, as far as left edge packs them', () => {
    const pieces = [...onSide('bottom', [0, 2], [1, 3]), ...onSide('top', [3, 5])];
    expect([3, 2].map((tracks) => fillRow(pieces, tracks).length)).toEqual([3, 2]);
    expect(new IntervalDp(pieces.slice(0, 2), 3).choose()).toHaveLength(1);
  });

  test('refuses a piece only if it does not fit, and the two edges never meet in their shared row', () =>
    holds(100, row(12, 4), row(12, 4), fc.integer({ min: 1, max: 4 }), async (top, bottom, tracks) => {
      const offered = ['top', 'bottom']
        .flatMap((side) => wiresAlong(onThree(top, bottom), side))
        .sort((a, b) => a.right - b.right);
      const packed = fillRow(offered, tracks);
      const isKept = (wire) => packed.some(({ side, left }) => side === wire.side && left === wire.left);
      for (const [i, wire] of offered.entries())
        expect(packRow([...offered.slice(0, i).filter(isKept), wire], tracks) !== null).toBe(isKept(wire));
      const [lower, upper] = ['top', 'bottom'].map((side) => packed.filter((wire) => wire.side === side));
      const touch = (a, b) =>
        a.layer === b.layer && [0, 1].every((axis) => a.from[axis] <= b.to[axis] && b.from[axis] <= a.to[axis]);
      const hanging = metalOf(upper, tracks + 1, -1);
      expect(metalOf(lower, 0, 1).filter((a) => hanging.some((b) => touch(a, b)))).toEqual([]);
    }));
});

describe('otc-lin', () => {
  test('takes the one piece over the peak, where the most pieces would leave it', async () => {
    const channel = pinProblem([
      [0, 1, 2, 1, 4, 5, 3, 2, 3],
      [0, 0, 0, 0, 5, 4, 0, 0, 0],
    ]);
    expect(await checkedRouting(otcOneRow, channel)).toMatchObject({ density: 3 });
    expect(await checkedRouting(otcLin, channel)).toMatchObject({ density: 2, cellTracks: 1 });
  });

  /** Each net keeps some gaps between its successive columns, which with its wires over the cells must join them all. */
  function leastDensity(channel, over) {
    let loads = [[]];
    for (const [net, columns] of pinColumns(channel).entries()) {
      const arcs = over.filter((wire) => wire.net === net).map(({ left, right }) => [left, right]);
      const ways = subsetsOf(columns.slice(1).map((right, i) => [columns[i], right])).filter((gaps) => {
        const parts = new ParityUnionFind(channel.top.length);
        for (const [a, b] of [...gaps, ...arcs]) parts.union(a, b);
        return new Set(columns.map((x) => parts.find(x))).size <= 1;
      });
      const covers = ways.map((gaps) => coverCounts(gaps, channel.top.length).map(Math.sign));
      loads = [
        ...new Map(
          loads
            .flatMap((load) => covers.map((cover) => cover.map((own, x) => own + (load[x] ?? 0))))
            .map((load) => [String(load), load]),
        ).values(),
      ];
    }
    return Math.min(...loads.map((load) => Math.max(0, ...load)));
  }

  test('equals brute force, and so leaves no more density than otc-one-row', () =>
    holds(25, row(6, 3), row(6, 3), fc.integer({ min: 1, max: 2 }), async (top, bottom, tracks) => {
      const channel = pinProblem([top, bottom]);
      const [above, below] = ['top', 'bottom'].map((side) =>
        subsetsOf(wiresAlong(channel, side)).filter((set) => heightsOf(set)?.every((height) => height <= tracks)),
      );
      const costs = above.flatMap((a) =>
        below.map(
          (b) => (tracks + 1) * leastDensity(channel, [...a, ...b]) + Math.max(0, ...heightsOf(a), ...heightsOf(b)),
        ),
      );
      const { density, cellTracks = 0 } = await checkedRouting(otcLin, channel, { 'cell-tracks': tracks });
      expect((tracks + 1) * density + cellTracks).toBe(Math.min(...costs));
      expect(density).toBeLessThanOrEqual(
        (await checkedRouting(otcOneRow, channel, { 'cell-tracks': tracks })).density,
      );
    }));
});

describe('otc-ctm', () => {
  test('undoes a cycle of constraints, and folds the channel into one track', async () => {
    const channel = onThree([1, 0, 0, 2], [2, 0, 0, 1]);
    expect([...afterSlides(channel, slidePins(channel)).top].map((net) => net + 1)).toEqual([0, 1, 2, 0]);
    expect(await checkedRouting(otcCtm, channel)).toMatchObject({ tracks: 1, notes: [] });
  });

  test('says how many constraints a full channel keeps', async () => {
    expect((await checkedRouting(otcCtm, onThree([1, 2], [2, 1]))).notes).toContainEqual(
      expect.stringMatching(/keeps 2 vertical constraints/),
    );
  });

  test('pins keep their order, and each move removes a constraint and adds none', () =>
    holds(200, fc.nat(), async (seed) => {
      const channel = generatePins({ columns: 20, fill: 0.6, seed });
      const slides = slidePins(channel);
      const moved = afterSlides(channel, slides);
      for (const side of ['top', 'bottom'])
        expect(moved[side].filter((net) => net >= 0)).toEqual(channel[side].filter((net) => net >= 0));
      expect(constrainedColumns(moved)).toEqual(
        constrainedColumns(channel).filter((x) => !slides.some(({ from }) => from === x)),
      );
    }));
});

describe.each(
  [
    [hvhFold, {}],
    [otcHolmes3, {}],
    [otcHolmes3, { 'cell-vias': true }],
    [otcWilma3, {}],
    [otcTerai, {}],
    [otcLin, {}],
    [otcCtm, {}],
  ].map(([router, settings]) => ({ id: router.id, router, settings })),
)('$id $settings', ({ id, router, settings }) => {
  test('joins every net within its tracks under any rules, and is read back as it was written', () =>
    holds(30, threeLayerChannels(20), fc.integer({ min: 1, max: 4 }), async (channel, cellTracks) => {
      const routing = await checkedRouting(router, channel, { ...settings, 'cell-tracks': cellTracks });
      const { openNets, density, tracks, layout } = routing;
      expect(openNets).toBe(0);
      if (router !== otcCtm) expect(density).toBeLessThanOrEqual(channelDensity(channel));
      const reach = router === hvhFold ? 0 : cellTracks + Number(router === otcCtm);
      expect(
        [...layout.segments.y1, ...layout.segments.y2].filter(
          (y) => y < -100 * reach || y > 100 * (tracks + 1 + reach),
        ),
      ).toEqual([]);
      if (layout.segments.net.length > 0) expectRoundTrip(routing, channel.rules);
    }));

  test('runs without a setting, and its file fits its pin list', async () => {
    const list = {
      name: 'pins.txt',
      bytes: new TextEncoder().encode('1 2 0 2 3 0 1 4 0 5 7 4 0 8\n6 0 3 6 7 0 0 5 0 8 3 0 5 1'),
    };
    const design = await read([list]);
    const routed = await assign(design, { algorithm: id, settings });
    const { report } = await assign(await read([list, { name: 'pins.route', bytes: write(design, routed) }]));
    const { vias, tracks, wireLength } = routed.report.after;
    expect(report).toMatchObject({ legal: true, before: { vias, tracks, wireLength } });
  });
});

test('three layers hold unless the user says otherwise, and then for all that are compared', async () => {
  const design = pinsDesign('pins', generatePins({ columns: 10 }));
  expect((await assign(design, { algorithm: 'hvh-fold' })).report.settings.layers).toBe(3);
  expect([refusals(design)['hvh-fold'], refusals(design, { layers: 2 })['hvh-fold']]).toEqual([
    null,
    expect.stringMatching(/needs 3 layers/),
  ]);
  await expect(assign(design, { algorithm: 'hvh-fold', settings: { layers: 2 } })).rejects.toThrow(/needs 3 layers/);
  const entries = ['greedy-channel', 'hvh-fold'].map((algorithm) => ({ algorithm, options: {} }));
  expect(planEntries(design, entries, {}).map(({ settings }) => settings.layers)).toEqual([3, 3]);
});
