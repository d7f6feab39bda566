import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { totalDelay, withRandomRc } from '../../../../test/support/delay-tasks.ts';
import { crowdedGrids, solve } from '../../../../test/support/grid-solving.ts';
import { bruteForce, countVias, meetsOverflowRules, randomGridProblem } from '../../../../test/support/small-grids.ts';
import { layersAfter } from '../../../core/steps.ts';
import { Cost, Job } from '../../../engine/grid/constants.ts';
import { GridKernel } from '../../../engine/grid/kernel.ts';
import { meanDelayWeights } from '../../../engine/grid/sinks.ts';
import { generateChip } from '../../../examples/grid/generate-chip.ts';
import { timedChipFiles } from '../../../examples/timed/timed-chip.ts';
import { assign } from '../../../run/assign.ts';
import { compare } from '../../../run/compare/compare.ts';
import { read } from '../../../run/read.ts';
import { checkGrid } from '../check/check-grid.ts';
import { routeOf } from '../model/route-of.ts';
import { PILLARS, WIDENED } from '../model/wire-types.ts';
import { gridAuto } from './auto.ts';

const DELAY = { objective: 'delay' };
const ROUNDING = 1e-4;

const tasks = (nets, edges, layerCounts, options) =>
  fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(...layerCounts)).map(([seed, layers]) => {
    const [cols, rows] = nets === 1 ? [3, 3] : [2, 2];
    return withRandomRc(randomGridProblem(seed, { cols, rows, layers, nets, edges }), seed, options);
  });
const holds = (arbitrary, numRuns, check) => fc.assert(fc.asyncProperty(arbitrary, check), { numRuns });

describe('the tree DP', () => {
  const solveAlone = (task, viaPs, passes) =>
    GridKernel.run(task, { electrics: task.timing() }, async (kernel) => {
      kernel.sinks.weigh(meanDelayWeights(task.nets, task.timing().terminals));
      return Array.from({ length: passes }, () => {
        kernel.shareOnce(Job.Solve, [0], 1, { cost: Cost.Penalties, weight: 0, viaCost: viaPs });
        return { cost: kernel.shareOnce(Job.Time, [0], 1), layers: kernel.layers() };
      });
    });
  const costOf = (task, layers, viaPs) => totalDelay(task, layers) + viaPs * countVias(task, layers);

  test('equals brute force where all layers load alike', () =>
    holds(tasks(1, 5, [2, 3, 4, 6], { evenFf: true }), 40, async (task) => {
      const [{ layers }] = await solveAlone(task, 2, 1);
      const least = bruteForce(task, (tried) => costOf(task, tried, 2));
      expect(costOf(task, layers, 2)).toBeLessThanOrEqual(least * (1 + ROUNDING));
    }));

  test('times its choice as the checker does, and never makes it worse', () =>
    holds(tasks(1, 8, [2, 5, 9, 16]), 60, async (task) => {
      let previous = Infinity;
      for (const { cost, layers } of await solveAlone(task, 0.5, 3)) {
        expect(Math.abs(cost - costOf(task, layers, 0.5))).toBeLessThanOrEqual(ROUNDING * (cost + 1));
        expect(cost).toBeLessThanOrEqual(previous * (1 + ROUNDING));
        previous = cost;
      }
    }));
});

describe('objective=delay', () => {
  test('brute force lies between the bound and the result, and is nearly always met', async () => {
    const ratios = [];
    await holds(fc.tuple(tasks(3, 2, [2, 3, 4, 5]), fc.constantFrom(1, 1, 0.5)), 60, async ([task, weight]) => {
      const { layers, delayLowerBound } = await solve(gridAuto, task, { ...DELAY, 'timing-weight': weight });
      const least = bruteForce(task, (tried) => (meetsOverflowRules(task, tried) ? totalDelay(task, tried) : Infinity));
      expect(meetsOverflowRules(task, layers)).toBe(true);
      expect(delayLowerBound).toBeLessThanOrEqual(least);
      if (weight === 1 && least > 0) ratios.push([totalDelay(task, layers) / least, delayLowerBound / least]);
    });
    expect(ratios.filter(([result]) => result < 1.001).length).toBeGreaterThan(0.8 * ratios.length);
    expect(ratios.filter(([, bound]) => bound > 0.9).length).toBeGreaterThan(0.8 * ratios.length);
  });

  test('the bound holds with wide wires, pillars and coupling', () =>
    holds(
      fc.boolean().chain((coupling) => tasks(1, 3, [2, 3, 4], { rules: { wideWires: true, coupling } })),
      30,
      async (given) => {
        const task = { ...given, grid: { ...given.grid, capacity: given.grid.capacity.map((units) => 3 * units + 2) } };
        const { delayLowerBound } = await solve(gridAuto, task, DELAY);
        const { edge } = task.trees;
        for (let mask = 0; mask < 1 << edge.length; mask += 2) {
          const widening = Uint8Array.from(edge, (_, node) => PILLARS | ((mask >> node) & WIDENED));
          const least = bruteForce(task, (layers) => {
            const delay = totalDelay(task, layers, widening);
            const fits = () =>
              checkGrid(task.grid, task.nets, routeOf(task, layers, widening)).figures.totalOverflow === 0;
            return delay < delayLowerBound && fits() ? delay : Infinity;
          });
          expect(least).toBe(Infinity);
        }
      },
    ));

  test('adds no overflow on crowded grids, with wide wires or without, even if stopped at once', () =>
    holds(fc.tuple(crowdedGrids(), fc.boolean(), fc.boolean()), 40, async ([problem, wideWires, stops]) => {
      const task = withRandomRc(problem, 1, { rules: { wideWires } });
      const { layers, widening } = await solve(
        gridAuto,
        task,
        { ...DELAY, effort: 'fast' },
        stops ? { timeLimit: 0 } : {},
      );
      const { figures } = checkGrid(task.grid, task.nets, routeOf(task, layers, widening));
      expect(figures.totalOverflow).toBe(figures.unavoidableOverflow);
      expect(figures.openNets).toBe(0);
    }));
});

describe('through the pipeline', () => {
  const chip = generateChip({ nets: 250, side: 40, tracks: [2, 2, 3, 3, 3, 3] });
  const otherChip = generateChip({ nets: 250, side: 40, tracks: [2, 2, 3, 3, 3, 3], seed: 2 });
  const run = (settings, options, design = chip) => assign(design, { settings, threads: 1, ...options });
  const after = async (settings) => (await run(settings)).report.after;

  test('the weight trades vias against delay, and wide wires lower it further', async () => {
    const [none, half, all] = await Promise.all(
      [0, 0.5, 1].map((weight) => after({ ...DELAY, 'timing-weight': weight })),
    );
    expect(none.vias).toBeLessThan(half.vias);
    expect(half.vias).toBeLessThan(all.vias);
    expect(none.totalDelay).toBeGreaterThan(half.totalDelay);
    expect(half.totalDelay).toBeGreaterThan(all.totalDelay);
    expect((await after({ ...DELAY, 'wide-wires': true })).totalDelay).toBeLessThan(0.95 * all.totalDelay);
  });

  test('the report has a near bound, and the steps end on the result', async () => {
    const { report, trace, route } = await run(DELAY, { record: {} });
    expect(report.lowerBound).toBeNull();
    expect(report.delayGap).toBeCloseTo(report.after.totalDelay / report.delayLowerBound - 1);
    expect(report.delayGap).toBeLessThan(0.02);
    expect(routeOf(chip.problem, layersAfter(trace, trace.steps.length))).toEqual(route);
    expect((await run(DELAY)).route).toEqual(route);
  });

  test('a better input is returned, though it has more vias', async () => {
    const { route, report } = await run({ ...DELAY, effort: 'high' });
    const again = await run(DELAY, { timeLimit: 0.001 }, { ...chip, route });
    expect(again.report.after.totalDelay).toBe(report.after.totalDelay);
  });

  test.each([
    [{ 'antenna-limit': 10 }, 0.7],
    [{ 'via-demand': true }, 0.5],
    [{ 'antenna-limit': 10, 'via-demand': true }, 0.5],
  ])('under %j, timing keeps %f of its gain, and antennas and GCells are as for vias', async (rules, kept) => {
    for (const [objective, figure] of [
      ['delay', 'totalDelay'],
      ['slack', 'tnsPs'],
    ]) {
      // A run for vias gets its timing by chance, which evens out over two chips.
      const gains = { free: 0, ruled: 0 };
      for (const design of [chip, otherChip]) {
        const figures = async (more) => (await run({ ...more, timing: 'synthetic' }, {}, design)).report.after;
        const [vias, timed] = [await figures(rules), await figures({ ...rules, objective })];
        gains.free += (await figures({}))[figure] - (await figures({ objective }))[figure];
        gains.ruled += vias[figure] - timed[figure];

        expect(timed.antennaViolations ?? 0).toBeLessThanOrEqual(vias.antennaViolations ?? 0);
        expect(timed.tileOverflow ?? 0).toBeLessThanOrEqual(1.02 * (vias.tileOverflow ?? 0));
        expect(timed.totalOverflow).toBe(vias.totalOverflow);
      }
      expect(gains.ruled / gains.free).toBeGreaterThan(kept);
    }
  });

  test('with via demand, wires are still widened where GCells have room', async () => {
    const roomy = generateChip({ nets: 250, side: 40, tracks: [4, 4, 6, 6, 6, 6] });
    const figures = async (settings) => (await run({ ...DELAY, ...settings }, {}, roomy)).report.after;
    const [free, wide, narrow] = [
      await figures({ 'wide-wires': true }),
      await figures({ 'wide-wires': true, 'via-demand': true }),
      await figures({ 'via-demand': true }),
    ];

    expect(wide.widenedLength).toBeGreaterThan(0.3 * free.widenedLength);
    expect(wide.totalDelay).toBeLessThan(0.9 * narrow.totalDelay);
    expect(wide.tileOverflow).toBeLessThanOrEqual(1.02 * narrow.tileOverflow);
  });

  test('objective=slack needs slacks, and has a better TNS than objective=delay', async () => {
    await expect(run({ objective: 'slack' })).rejects.toThrow(/timing=synthetic/);
    const [delay, slack] = await Promise.all(
      ['delay', 'slack'].map((objective) => after({ objective, timing: 'synthetic' })),
    );
    expect(slack.tnsPs).toBeGreaterThan(delay.tnsPs);
  });

  test('objective=slack refuses a chip without a clock', async () => {
    const design = await read(timedChipFiles().filter(({ name }) => !name.endsWith('.sdc')));
    await expect(run({ objective: 'slack' }, {}, design)).rejects.toThrow(/defines a clock/);
  });

  test('a comparison times every entry if one works on delay', async () => {
    const [cola] = await compare(chip, ['cola', 'auto:objective=delay:effort=fast'], { threads: 1 });
    expect(cola.report.after.totalDelay).toBeGreaterThan(0);
  });
});
