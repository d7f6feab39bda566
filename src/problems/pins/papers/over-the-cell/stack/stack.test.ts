import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkedRouting, expectRoundTrip, stacks } from '../../../../../../test/support/routing.ts';
import { buildExample } from '../../../../../app/shared/built-examples.ts';
import { coverCounts, sumOf } from '../../../../../core/numbers.ts';
import { generatedProject } from '../../../../../examples/generators.ts';
import { generateStack } from '../../../../../examples/wires/generate-stack.ts';
import { readCellStack } from '../../../../../formats/channel/cell-stack.ts';
import { loadLayout, loadPins, pinsSchema, saveLayout, savePins } from '../../../../../io/project/layout.ts';
import { assign } from '../../../../../run/assign.ts';
import { read } from '../../../../../run/read.ts';
import { refusals } from '../../../../../run/rules.ts';
import { loadInput } from '../../../../../run/saved-input.ts';
import { write } from '../../../../../run/write.ts';
import { checkRouting } from '../../../../wires/check/check-routing.ts';
import { packSegments, packVias, unpackSegments, unpackVias } from '../../../../wires/model/records.ts';
import { defaultRules } from '../../../../wires/model/rules.ts';
import { problem } from '../../../index.ts';
import { otcAtm } from './atm.ts';
import { assignTracks, formIntervals, settleTrunks } from './intervals.ts';
import { chooseSides, otcMtm } from './mtm.ts';
import { divideRow, otcTbc } from './tbc.ts';

const fileOf = (text, name = 'stack.txt') => ({ name, bytes: new TextEncoder().encode(text) });
const stackOf = (...lines) => ({ ...readCellStack(fileOf(lines.join('\n'))), rules: defaultRules(4) });
const holds = (numRuns, ...given) => fc.assert(fc.asyncProperty(...given), { numRuns });
const numbers = (length, max) => fc.array(fc.nat(max), { minLength: length, maxLength: length });
/** Every list that takes one of each of the choices. */
const product = (choices) =>
  choices.reduce((lists, own) => lists.flatMap((list) => own.map((each) => [...list, each])), [[]]);

describe('otc-mtm', () => {
  test('both rows serve the dense channel between them', () => {
    const heightOf = (room) => (channel, upper, lower) =>
      Math.ceil(
        Math.max(
          0,
          [2, 14, 2][channel] - (upper ? room(upper === 'below') : 0) - (lower ? room(lower === 'above') : 0),
        ) / 2,
      );
    const { sides, sums } = chooseSides(
      2,
      heightOf((isServed) => (isServed ? 6 : 2)),
    );
    expect([sides, sums.at(-1)]).toEqual([['below', 'above'], [1]]);
    expect(
      chooseSides(
        2,
        heightOf(() => 4),
      ).sums.at(-1),
    ).toEqual([3]);
  });

  test('the DP equals all choices', () =>
    holds(100, fc.integer({ min: 1, max: 5 }), numbers(24, 9), async (rows, heights) => {
      const heightOf = (channel, upper, lower) =>
        heights[4 * channel + 2 * Number(upper === 'above') + Number(lower === 'above')];
      const total = (sides) =>
        sumOf([...sides, undefined].map((lower, channel) => heightOf(channel, sides[channel - 1], lower)));
      expect(total(chooseSides(rows, heightOf).sides)).toBe(
        Math.min(...product(Array(rows).fill(['above', 'below'])).map(total)),
      );
    }));

  test('without vias, those over the cells stand on terminals', () =>
    holds(30, stacks({ leastTracks: 5 }), async (stack) => {
      const { layout } = await checkedRouting(otcMtm, stack, { 'cell-vias': false });
      const isOverCells = ({ y }) => layout.obstacles.some(({ points }) => points[0][1] <= y && y <= points[2][1]);
      const offTerminals = unpackVias(layout.vias).filter(
        ({ x, y }) => !layout.pins.some((pin) => pin.x === x && pin.y === y),
      );
      expect(offTerminals.filter(isOverCells)).toEqual([]);
    }));
});

describe('otc-tbc', () => {
  test('the dividing line bends away from the denser side', () => {
    const targets = [
      [1, 5],
      [2, 3],
      [1, 5],
    ].map(([low, high], column) => ({ column, low, high }));
    expect(divideRow(targets, 5, [3, 3, 0], [1, 1, 4])).toEqual({ line: [2, 2, 5], cost: 0.3 });
  });

  test('the DP equals brute force', () =>
    holds(100, numbers(4, 5), numbers(4, 5), numbers(8, 3), async (above, below, ends) => {
      const targets = [0, 1, 3].map((column) => ({
        column,
        low: 1 + Math.min(ends[column], ends[column + 4]),
        high: 1 + Math.max(ends[column], ends[column + 4]),
      }));
      const costOf = (line) => {
        if (targets.some(({ column, low, high }) => line[column] < low || line[column] > high)) return Infinity;
        return (
          sumOf(
            line.map(
              (y, c) =>
                10 * (Math.max(0, above[c] - (4 - y)) + Math.max(0, below[c] - (y - 1))) +
                Math.abs(y - (line[c - 1] ?? y)),
            ),
          ) / 10
        );
      };
      const { line, cost } = divideRow(targets, 4, above, below);
      expect([cost, costOf(line)]).toEqual(
        Array(2).fill(Math.min(...product(Array(4).fill([1, 2, 3, 4])).map(costOf))),
      );
    }));
});

describe('otc-atm', () => {
  test('three intervals need two tracks, for which a row of one is widened', async () => {
    const tracksWith = async (tracks) =>
      (await checkedRouting(otcAtm, stackOf(`tracks ${tracks}`, 'row 1 0 2 0 1 3 2 0 3'))).tracks;
    expect([await tracksWith(2), await tracksWith(1)]).toEqual([0, 1]);
  });

  test('a row takes at least its density, and exactly that if no pins share a column', () =>
    holds(
      200,
      fc.boolean().chain((shared) => fc.tuple(fc.constant(shared), stacks({ shared }))),
      async ([shared, { stack }]) => {
        const intervals = formIntervals(
          stack.rows[0].map((target) => ({ ...target, track: target.low })),
          [],
        );
        assignTracks(intervals);
        const laid = intervals.filter(({ track }) => track > 0);
        const highest = () => Math.max(0, ...laid.map(({ track }) => track));
        const density = Math.max(
          ...coverCounts(
            laid.map(({ left, right }) => [left, right]),
            12,
          ),
        );
        expect(highest()).toBeGreaterThanOrEqual(density);
        if (!shared) expect([laid.length, highest()]).toEqual([intervals.length, density]);
        const room = Math.max(stack.tracks, highest());
        settleTrunks(intervals, stack.tracks);
        expect(highest()).toBeLessThanOrEqual(room);
      },
    ));

  test('a weighted net settles first', async () => {
    const trackOf = async (...weights) => {
      const { layout } = await checkedRouting(otcAtm, stackOf('tracks 9', 'row 1:6 2:6 1:6 2:6', ...weights));
      return unpackSegments(layout.segments).find(({ net, layer }) => net === 1 && layer === 2).y1 / 100 + 10;
    };
    expect([await trackOf(), await trackOf('weight 2 5')]).toEqual([5, 6]);
  });

  test('names a net of a cycle as open', async () => {
    expect(await checkedRouting(otcAtm, stackOf('tracks 9', 'row 1:2/2:8 2:2/1:8'))).toMatchObject({
      openNets: 1,
      notes: [expect.stringMatching(/left net \d open/)],
    });
  });

  test('keeps pins that share columns apart', () =>
    holds(100, stacks({ shared: true, leastLayers: 4 }), async (stack) =>
      expectRoundTrip(await checkedRouting(otcAtm, stack), stack.rules),
    ));
});

describe.each(
  [
    [otcMtm, {}, { leastTracks: 5 }],
    [otcMtm, { 'cell-vias': false }, { leastTracks: 5 }],
    [otcTbc, {}, { leastLayers: 3 }],
    [otcAtm, {}, { leastLayers: 4 }],
  ].map(([router, settings, needs]) => ({ id: router.id, router, settings, needs })),
)('$id $settings', ({ id, router, settings, needs }) => {
  test('joins every net under any rules, with contacts that the checker accepts, and is read back as it was written', () =>
    holds(40, stacks(needs), async (stack) => {
      const routing = await checkedRouting(router, stack, settings);
      expect(routing.openNets).toBe(0);
      expect(new Set(checkRouting(stack, routing.layout, stack.rules).layout.pins)).toEqual(
        new Set(routing.layout.pins),
      );
      expectRoundTrip(routing, stack.rules);
    }));

  test('its file is read with its stack, and as another program’s result', async () => {
    const list = fileOf('tracks 8\nrow 1 2:3 0 1:4-8 3 2\nrow 4 0 4 0 5:2 0\nrow 3 0 5 2 0 4:1-3\n');
    const design = await read([list]);
    const routed = await assign(design, { algorithm: id, settings });
    const file = fileOf(new TextDecoder().decode(write(design, routed)), 'stack.route');
    const { vias, tracks, wireLength } = routed.report.after;
    const { report } = await assign(await read([list, file]));
    expect(report).toMatchObject({
      legal: true,
      lowerBound: null,
      after: { vias, tracks, wireLength },
      warnings: [expect.stringMatching(/unchanged/)],
    });
    const measured = problem.measure(design, await problem.readResult(design, file), routed.report.settings);
    expect(measured.findings).toMatchObject({ faults: [], after: routed.report.after });
    expect(loadLayout(saveLayout(routed.layout))).toEqual(routed.layout);
  });
});

describe('the checker', () => {
  const stack = stackOf('tracks 5', 'row 1:2 2:4 1:2 2:4 3:4');
  const faultsOf = async (change, list = stack) => {
    const { layout } = await checkedRouting(otcAtm, stack);
    return checkRouting(list, { ...layout, ...change(layout) }, stack.rules)
      .faults.map(({ message }) => message)
      .join('\n');
  };
  const withWire =
    (wire) =>
    ({ segments }) => ({
      segments: packSegments([...unpackSegments(segments), { width: 24, clearance: 0, net: 0, ...wire }]),
    });

  test('finds a contact off its target', async () => {
    expect(await faultsOf(() => ({}))).toBe('');
    expect(await faultsOf(() => ({}), stackOf('tracks 5', 'row 1:2 2:4 1:5 2:4 3:4'))).toMatch(/Net 1 is open/);
  });

  test('finds a terminal that lacks its via, a wire across another’s terminal, and one on layer 1 over the cells', async () => {
    expect(await faultsOf(({ vias }) => ({ vias: packVias(unpackVias(vias).slice(1)) }))).toMatch(/is open/);
    expect(await faultsOf(withWire({ x1: 400, y1: -300, x2: 400, y2: -100, layer: 1 }))).toMatch(
      /short between net 1 and a terminal of net 3/,
    );
    expect(await faultsOf(withWire({ x1: 0, y1: -500, x2: 200, y2: -500, layer: 0 }))).toMatch(
      /too near an obstacle on layer 1/,
    );
  });
});

describe('a stack', () => {
  test('is routed by auto on its own targets, refused by the routers of one region, and stored whole', async () => {
    const design = buildExample('cell-stack');
    expect((await assign(design)).report).toMatchObject({
      legal: true,
      synthetic: true,
      after: { tracks: 0 },
      routedBy: 'otc-atm',
      warnings: [],
    });
    expect(Object.entries(refusals(design)).flatMap(([id, reason]) => (reason ? [] : id))).toEqual([
      'auto',
      'otc-mtm',
      'otc-tbc',
      'otc-atm',
    ]);
    await expect(assign(design, { algorithm: 'chen-matching' })).rejects.toThrow(/stack of cell rows has none/);
    expect(loadPins(pinsSchema.parse(savePins(design.pins)))).toEqual(design.pins);
  });

  test('is generated as a project that is labelled synthetic', async () => {
    const { input, rules } = generatedProject('stack', { rows: 2, columns: 20, seed: 5 });
    const { pins, synthetic } = await loadInput(input);
    expect([pins, synthetic, rules]).toEqual([generateStack({ rows: 2, columns: 20, seed: 5 }), true, {}]);
  });

  test('is read with commas, comments and any letter case', async () => {
    const { pins } = await read([fileOf('# two rows\r\nTracks, 6\r\nROW, 7, 0, 3:2\r\nrow;3:4-6/7:1;0;0\r\n')]);
    expect([pins.netNames, pins.stack.rows.map((row) => row.map(Object.values).join(' '))]).toEqual([
      ['3', '7'],
      ['0,1,1,6 2,0,2,2', '0,1,1,1 0,0,4,6'],
    ]);
  });

  test.each([
    ['row 1 1', /1.*Expected "tracks"/],
    ['tracks 4\nrow 1 1\nrow 1', /3.*1 entry, but the first has 2/],
    ['tracks 4\nrow 1:5 1', /2.*within 1 to 4/],
    ['tracks 4\nrow 1:3-2 1', /2.*must rise/],
    ['tracks 4\nrow 1:1-2/2:2 1', /2.*overlap/],
    ['tracks 4\nrow 1:1/1:3 1', /2.*twice/],
    ['tracks 4\nrow 1 a', /2.*found "a"/],
    ['tracks 4\nrow 0 0', /2.*no terminals/],
  ])('%j is refused with its line', (text, message) => expect(read([fileOf(text)])).rejects.toThrow(message));
});
