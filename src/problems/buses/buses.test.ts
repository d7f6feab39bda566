import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { busDesign, combinations, times } from '../../../test/support/buses.ts';
import { strokesAt } from '../../app/shared/steps/trace.ts';
import { Run } from '../../core/algorithm/run.ts';
import { scoreText } from '../../core/figures.ts';
import { generateBuses } from '../../examples/signals/generate-buses.ts';
import { writeIspdDesign } from '../../formats/ispd/write-design.ts';
import { assign, check, compare, generate, read, write } from '../../index.ts';
import { comparisonSheet } from '../../run/compare/comparison-sheet.ts';
import { checkGrid } from '../grid/check/check-grid.ts';
import { flatten } from '../grid/model/flatten.ts';
import { hasSameSegments, RouteBuilder, segmentCount } from '../grid/model/route-builder.ts';
import { UNITS_PER_TRACK } from '../grid/model/uniform-grid.ts';
import { designUnder, problems } from '../registry.ts';
import { checkBuses } from './check/check-buses.ts';
import { findBuses } from './model/buses.ts';
import { conflictsOf, expectedUse } from './papers/clustering.ts';
import { Selection } from './papers/selection.ts';

const run = (design, algorithm, settings = {}, more = {}) =>
  assign(design, { algorithm, settings: { kind: 'buses', 'other-nets': false, ...settings }, threads: 1, ...more });
const figures = async (...args) => (await run(...args)).report.after;
const selectionOf = (design) =>
  Selection.of({ design, grid: design.grid, buses: findBuses(design).buses }, 8, new Run());

/** Group 0 can turn either way, and one way shuts group 1 out. */
const TWO_GROUPS = busDesign(
  7,
  2,
  [2, 2],
  [
    times(2, [
      [0, 0],
      [2, 1],
    ]),
    times(2, [
      [0, 0],
      [6, 0],
    ]),
  ],
);

const pin = fc.tuple(fc.nat(4), fc.nat(4));
const bit = fc.uniqueArray(pin, { minLength: 2, maxLength: 3, selector: String });
const object = fc.tuple(fc.integer({ min: 1, max: 2 }), bit).map(([count, own]) => times(count, own));
const group = fc.tuple(object, object).map((objects) => objects.flat());
const toys = (groups) =>
  fc
    .tuple(fc.constantFrom([2, 2], [2, 1, 2], [3, 3]), fc.array(group, { minLength: 2, maxLength: groups }))
    .map(([tracks, own]) => busDesign(5, 5, tracks, own));

describe('two groups on two tracks', () => {
  test('the greedy method lays the first horizontally, and shuts the second out', async () => {
    expect(await figures(TWO_GROUPS, 'streak-pd')).toMatchObject({
      routedBits: 2,
      routedGroups: 1,
      vias: 4,
      wireLength: 6 + 12,
    });
  });

  test.each(['streak-ilp', 'auto'])('%s turns the first the other way, at a cost of 22', async (id) => {
    const { report } = await run(TWO_GROUPS, id);
    expect(report.after).toMatchObject({ routedBits: 4, busCost: 22, totalOverflow: 0 });
    expect([report.status, report.lowerBound]).toEqual(id === 'auto' ? ['feasible', null] : ['optimal', 22]);
  });

  test('clustering sends the second through the next row, at 34 in all', async () => {
    expect(await figures(TWO_GROUPS, 'streak-post')).toMatchObject({ routedBits: 4, busCost: 34 });
    expect(await figures(TWO_GROUPS, 'streak-post', { clustering: false })).toMatchObject({ routedBits: 2 });
    expect(await figures(TWO_GROUPS, 'streak-post', { solver: 'ilp' })).toMatchObject({ busCost: 22 });
  });
});

test('four bits expect two tracks on each of four horizontal edges, of which a layer with one track lacks four', async () => {
  const { objects, tracks } = await selectionOf(
    busDesign(
      3,
      2,
      [1, 4, 2],
      [
        times(4, [
          [0, 0],
          [2, 1],
        ]),
      ],
    ),
  );
  const [horizontal] = conflictsOf(expectedUse(objects), tracks);
  expect([horizontal[0], horizontal[2]]).toEqual([4, 0]);
});

test('lengths of 10 and 3 are evened out by a shift of 1', async () => {
  const design = busDesign(
    11,
    4,
    [2, 2],
    [
      [
        [
          [0, 0],
          [10, 0],
        ],
        [
          [0, 2],
          [3, 2],
        ],
      ],
    ],
  );
  expect(await figures(design, 'streak-post', { matching: false })).toMatchObject({
    wireLength: 13,
    violatingGroups: 1,
  });
  expect(await figures(design, 'streak-post')).toMatchObject({ wireLength: 15, violatingGroups: 0 });
});

/** The fewest unrouted objects and then the least cost, by the checker, over all choices of candidates. */
async function bruteForce(design) {
  const { objects, tracks } = await selectionOf(design);
  const { buses } = findBuses(design);
  let best = [Infinity];
  for (const choice of combinations(objects.map(({ candidates }) => [...candidates, null]))) {
    const unrouted = choice.filter((ribbon) => !ribbon).length;
    if (unrouted > best[0]) continue;
    const { figures } = checkBuses(design.grid, design.nets, buses, tracks.routeOf(choice.filter(Boolean)));
    if (figures.totalOverflow === 0 && (unrouted - best[0] || figures.busCost - best[1]) < 0)
      best = [unrouted, figures.busCost];
  }
  return best;
}

/** Per object, the number of its bits that have a route. */
const routedOf = (design, { route }) =>
  findBuses(design).buses.flatMap(({ objects }) =>
    objects.map((bits) => [bits.filter(({ net }) => segmentCount(route, net) > 0).length, bits.length]),
  );
const scoreOf = (design, result) => [
  routedOf(design, result).filter(([routed]) => routed === 0).length,
  result.report.after.busCost,
];

test('the integer program equals brute force, and is at most greedy; in windows its bound still holds', async () => {
  await fc.assert(
    fc.asyncProperty(toys(2), async (design) => {
      const [greedy, exact, windows] = [
        await run(design, 'streak-pd'),
        await run(design, 'streak-ilp'),
        await run(design, 'streak-ilp', { 'part-size': 26 }),
      ];
      const best = await bruteForce(design);
      expect([...scoreOf(design, exact), exact.report.lowerBound]).toEqual([...best, best[1]]);
      for (const result of [greedy, exact, windows]) {
        expect([result.report.legal, result.report.after.totalOverflow]).toEqual([true, 0]);
        expect(routedOf(design, result).filter(([routed, all]) => routed > 0 && routed < all)).toEqual([]);
        const [own, first] = [scoreOf(design, result), scoreOf(design, greedy)];
        expect(own[0] - first[0] || own[1] - first[1]).toBeLessThanOrEqual(0);
      }
      expect(windows.report.lowerBound).toBeLessThanOrEqual(
        best[0] === 0 && scoreOf(design, windows)[0] === 0 ? best[1] : windows.report.after.busCost,
      );
    }),
    { numRuns: 25 },
  );
});

test('clustering moves nothing and loses no bit, matching adds no violation, and auto is no worse', async () => {
  await fc.assert(
    fc.asyncProperty(toys(5), async (design) => {
      const [greedy, clustered] = [
        await run(design, 'streak-pd'),
        await run(design, 'streak-post', { matching: false }),
      ];
      const [matched, auto] = [await run(design, 'streak-post'), await run(design, 'auto', { effort: 'fast' })];
      for (const net of design.nets.names.keys())
        if (segmentCount(greedy.route, net) > 0) expect(hasSameSegments(greedy.route, clustered.route, net)).toBe(true);
      const [before, after, ours] = [clustered, matched, auto].map(({ report }) => report.after);
      for (const { report } of [clustered, matched, auto])
        expect([report.legal, report.after.totalOverflow]).toEqual([true, 0]);
      expect(after.routedBits).toBe(before.routedBits);
      expect(after.violatingGroups).toBeLessThanOrEqual(before.violatingGroups);
      expect(before.routedBits - ours.routedBits || ours.busCost - before.busCost).toBeLessThanOrEqual(0);
    }),
    { numRuns: 60 },
  );
});

test('the checker sees a gap, overflow and unlike bits', () => {
  const design = busDesign(
    5,
    3,
    [1, 1],
    [
      times(2, [
        [0, 0],
        [4, 2],
      ]),
    ],
  );
  const at = (x, y, layer) => (y * 5 + x) * 2 + layer;
  const across = [at(0, 0, 0), at(4, 0, 0), at(4, 0, 1), at(4, 2, 1), at(4, 2, 0)];
  const up = [at(0, 0, 0), at(0, 0, 1), at(0, 2, 1), at(0, 2, 0), at(4, 2, 0)];
  const checked = (...paths) => {
    const route = new RouteBuilder(2);
    for (const [net, path] of paths.entries())
      for (const [i, to] of path.slice(1).entries()) route.add(net, path[i], to);
    return checkBuses(design.grid, design.nets, findBuses(design).buses, route.finish());
  };
  expect(checked(across, across).figures).toMatchObject({ regularity: 100, totalOverflow: 6, busCost: 16 });
  expect(checked(across, up).figures).toMatchObject({ regularity: 0, totalOverflow: 0, busCost: 16 + 36 });
  expect(checked(across, up.slice(0, -1))).toMatchObject({
    faults: [{ kind: 'open', nets: [1] }],
    figures: { routedBits: 1 },
  });
});

describe('generated designs', () => {
  const SMALL = { groups: 12, pins: 4, widest: 24, margin: 0 };

  test('have a planted routing that fits, and differ by seed alone', () => {
    const [first, again, other] = [1, 1, 2].map((seed) => generateBuses({ ...SMALL, seed }));
    expect(first.planted.some((tracks, slot) => UNITS_PER_TRACK * tracks > first.grid.capacity[slot])).toBe(false);
    expect(first.nets).toEqual(again.nets);
    expect(first.nets).not.toEqual(other.nets);
  });

  test('of the thesis’s size have 99% of their groups routed by the greedy method, and all by auto', async () => {
    const design = await generate('buses', { groups: 230, widest: 75 });
    const [greedy, { report }] = [await figures(design, 'streak-pd'), await run(design, 'auto', { effort: 'fast' })];
    expect(greedy.routedGroups / greedy.groups).toBeGreaterThan(0.99);
    expect(greedy.routedGroups).toBeLessThan(230);
    expect([greedy.totalOverflow, report.after.totalOverflow, report.after.routedGroups, report.synthetic]).toEqual([
      0,
      0,
      230,
      true,
    ]);
  });

  test.each(problems.buses.algorithms)(
    'the steps of $id draw its result, which recording does not change',
    async ({ id }) => {
      const design = await generate('buses', { ...SMALL, seed: 3 });
      const [{ trace, report }, plain] = [await run(design, id, {}, { record: {} }), await run(design, id)];
      const strokes = strokesAt(trace, trace.steps.length);
      const drawn = strokes.reduce(
        (sum, { from, to }) => sum + Math.abs(from[0] - to[0]) + Math.abs(from[1] - to[1]),
        0,
      );
      expect(report.after).toEqual(plain.report.after);
      expect([new Set(strokes.map(({ net }) => net)).size, drawn]).toEqual([
        report.after.routedBits,
        checkGrid(design.grid, design.nets, plain.route).figures.wireLength,
      ]);
    },
  );

  test.each(problems.buses.algorithms)('$id is legal when it is stopped at once', async ({ id }) => {
    const { report } = await run(
      await generate('buses', SMALL),
      id,
      { 'other-nets': true },
      { signal: AbortSignal.abort() },
    );
    expect([report.status, report.legal, report.lowerBound]).toEqual(['stopped', true, null]);
  });
});

describe('the other nets', () => {
  /** The second group's nets are plain ones, which want the first group's row. */
  function mixed() {
    const design = busDesign(
      8,
      4,
      [2, 2],
      [
        times(2, [
          [0, 1],
          [7, 1],
        ]),
        times(2, [
          [1, 1],
          [6, 1],
        ]),
      ],
    );
    design.nets.names.splice(2, 2, 'p', 'q');
    return design;
  }
  const filesOf = (design, result) => [
    { name: 'toy.gr', bytes: writeIspdDesign(design.grid, design.nets) },
    { name: 'toy.route', bytes: write(design, result) },
  ];

  test('go round the locked buses, and the written route is whole', async () => {
    const design = mixed();
    const [alone, whole] = [await run(design, 'auto'), await run(design, 'auto', { 'other-nets': true })];
    expect([0, 1].map((net) => hasSameSegments(alone.route, whole.route, net))).toEqual([true, true]);
    expect(check(await read(filesOf(design, whole))).report.after).toMatchObject({
      openNets: 0,
      totalOverflow: 0,
      wireLength: 14 + 14,
    });
    expect(() => write(design, alone)).toThrow('Set other-nets=true');
  });

  test('take the bits that a method leaves over, which do not count as routed', async () => {
    const result = await run(TWO_GROUPS, 'streak-pd', { 'other-nets': true });
    expect([result.leftOver, result.report.after.routedBits, result.report.legal]).toEqual([[2, 3], 2, true]);
    expect(checkGrid(TWO_GROUPS.grid, TWO_GROUPS.nets, result.route).figures).toMatchObject({
      openNets: 0,
      totalOverflow: 0,
    });
  });

  test('keep the routes that they came with, and no bus overflows beside them', async () => {
    await fc.assert(
      fc.asyncProperty(toys(4), fc.constantFrom('auto', 'streak-pd'), async (toy, id) => {
        toy.nets.names.splice(0, 2, 'p', 'q');
        const design = await read(filesOf(toy, await assign(toy, { threads: 1, settings: { effort: 'fast' } })));
        const { route, report } = await run(design, id, { 'other-nets': true });
        expect([0, 1].map((net) => hasSameSegments(route, design.route, net))).toEqual([true, true]);
        expect([report.legal, report.after.routedBits]).toEqual([true, report.after.bits]);
        expect(report.after.totalOverflow).toBeLessThanOrEqual(report.before.totalOverflow);
        if (id === 'auto') expect(report.after.busCost).toBeLessThanOrEqual(report.before.busCost);
      }),
      { numRuns: 20 },
    );
  });
});

test('auto moves routed bits out of a new blockage, though that costs more', async () => {
  const toy = busDesign(
    7,
    3,
    [2, 2],
    [
      times(2, [
        [0, 1],
        [6, 1],
      ]),
    ],
  );
  const { route } = await run(toy, 'auto');
  const design = { ...toy, route, problem: flatten(toy.grid, toy.nets, route).problem };
  const { before, after } = (await run(design, 'auto', { 'other-nets': true, blockages: '3,1@1' })).report;
  expect([before.totalOverflow, after.totalOverflow, after.busCost > before.busCost]).toEqual([4, 0, true]);
});

test('a comparison marks no cost as best that comes of routing fewer bits', async () => {
  const results = [
    await run(TWO_GROUPS, 'streak-pd'),
    await run(TWO_GROUPS, 'streak-post'),
    await run(TWO_GROUPS, 'auto'),
  ];
  const { columns } = comparisonSheet(
    results.map(({ report }) => ({ label: report.algorithm, report, movesWires: true })),
  );
  const bestOf = (key) => columns.find((column) => column.key === key).cells.map(({ best }) => best);
  expect([bestOf('busCost'), bestOf('routedBits')]).toEqual([
    [false, false, true],
    [false, true, true],
  ]);
  expect(scoreText(results[0].report.after)).toBe('Cost 22, for 2 of 4 bits');
});

test('derating and blockages bind the bits', async () => {
  const design = busDesign(
    7,
    3,
    [2, 2],
    [
      times(2, [
        [0, 1],
        [6, 1],
      ]),
    ],
  );
  for (const rules of [{ 'derate-1': 0.5 }, { blockages: '3,1@1' }]) {
    expect((await figures(design, 'streak-pd', rules)).routedBits).toBe(0);
    expect(await figures(design, 'auto', rules)).toMatchObject({ routedBits: 2, totalOverflow: 0 });
  }
});

test('a grid without buses says how they are recognised, and one with them offers the kinds', async () => {
  const plain = { ...TWO_GROUPS, nets: { ...TWO_GROUPS.nets, names: ['a', 'b', 'c', 'd'] } };
  for (const kind of ['buses', 'optics']) expect(() => designUnder(plain, { kind })).toThrow('names such as data[0]');
  expect([plain, TWO_GROUPS].map((design) => problems.grid.ruleSpecs(design).kind?.choices)).toEqual([
    undefined,
    ['grid', 'buses', 'optics'],
  ]);
  const reports = await compare(TWO_GROUPS, ['streak-pd', 'auto'], { settings: { kind: 'buses' } });
  expect(reports.map(({ report }) => report.after.routedBits)).toEqual([2, 4]);
});
