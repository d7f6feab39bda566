import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placedChip, randomLogic, sitesOf } from '../../../../test/support/placed-text.ts';
import { Run } from '../../../core/algorithm/run.ts';
import { sumOf } from '../../../core/numbers.ts';
import { Random } from '../../../core/random.ts';
import { assign } from '../../../run/assign.ts';
import { copyOf } from '../model/placement.ts';
import { measure } from '../run/measure.ts';
import { taskOf } from '../run/rules.ts';
import { placementAuto } from './auto.ts';

test('never loses setup or hold slack, whether hold is met or not, and gains TNS', async () => {
  const reports = [];
  for (const seed of fc.sample(fc.noBias(fc.nat()), 30)) {
    const design = placedChip(randomLogic(new Random(seed), { holdPs: [0, 10, 30][seed % 3] }));
    const { report } = await assign(design, { settings: { confirm: false } });
    expect(report.legal).toBe(true);
    for (const key of ['tnsPs', 'worstSlackPs', 'holdTnsPs', 'worstHoldSlackPs'])
      expect(report.after[key], key).toBeGreaterThanOrEqual(report.before[key]);
    expect(report.after.failingHoldEndpoints).toBeLessThanOrEqual(report.before.failingHoldEndpoints);
    reports.push(report);
  }
  const [before, after] = ['before', 'after'].map((side) => sumOf(reports.map((report) => report[side].tnsPs)));
  expect(after / before).toBeLessThan(0.85);
});

test('keeps the best round that routing confirms, or else the input', async () => {
  const design = placedChip(randomLogic(new Random(2)));
  const solve = async (...verdicts) => {
    const tried = [];
    const routedLosses = async (placement) => verdicts[Math.min(tried.push(placement), verdicts.length) - 1];
    const task = { ...taskOf(design, {}), routedLosses };
    return { tried, ...(await placementAuto.solve(task, { effort: 'normal', confirm: true }, new Run())) };
  };
  const [best, second, none, stopped] = [
    await solve([]),
    await solve(['a loss'], []),
    await solve(['a loss']),
    await solve(null),
  ];

  expect(best.tried).toEqual([best.placement]);
  expect(second.tried).toEqual([best.placement, second.placement]);
  expect(second.placement).not.toEqual(best.placement);
  expect(second.placement).not.toEqual(design.placed.input);
  expect([none.placement, stopped.placement]).toEqual([design.placed.input, design.placed.input]);
  expect(none.notes.at(-1)).toMatch(/once it is routed, a loss\./);
});

const path = (more = {}) => ({
  rows: 3,
  sites: 100,
  periodPs: 10,
  cells: ['!a FF 0 0', 'g W1 10 2', '!b FF 99 1', '!c FF 1 0'],
  nets: ['clk clk a/CK b/CK c/CK', 'i a/Q g/A', 'o g/Y b/D', 'short c/Q c/D'],
  ...more,
});

test('brings a single gate to within 2% of the best of all sites', async () => {
  const design = placedChip(path());
  const rules = { 'max-displacement': 200 };
  const slacks = Array.from({ length: 300 }, (_, site) => {
    const placement = copyOf(design.placed.input);
    const row = Math.floor(site / 100);
    [placement.x[1], placement.y[1], placement.orientation[1]] = [1000 * (site % 100), 2000 * row, row % 2 ? 6 : 0];
    const { faults, after } = measure(design, placement, rules).findings;
    return faults.length > 0 ? -Infinity : after.tnsPs;
  });
  const { report } = await assign(design, { settings: rules });
  expect(report.after.tnsPs / Math.max(...slacks)).toBeLessThan(1.02);
  expect(report.before.tnsPs / Math.max(...slacks)).toBeGreaterThan(1.3);
});

test('leaves the registers of a built clock tree, and moves them if there is none', async () => {
  const cells = ['a FF 0 0', 'b FF 60 0', 'buf W1 30 0', '!c FF 99 0'];
  const data = ['n a/Q b/D', 'short c/Q c/D'];
  const moved = async (...clock) => {
    const { report } = await assign(placedChip({ sites: 100, periodPs: 5, cells, nets: [...clock, ...data] }));
    return [report.after.movedRegisters, report.warnings.some((warning) => warning.includes('keep the clock tree'))];
  };
  expect(await moved('clk clk buf/A', 'leaf buf/Y a/CK b/CK c/CK')).toEqual([0, true]);
  expect(await moved('clk clk a/CK b/CK c/CK')).toEqual([2, false]);
});

test('when stopped, it still returns a legal placement', async () => {
  const design = placedChip(path({ cells: ['!a FF 0 0', 'g W1 10.4 1.7', '!b FF 99 1', '!c FF 1 0'] }));
  const { report, placement } = await assign(design, { signal: AbortSignal.abort(), settings: { route: true } });
  expect([report.status, report.legal, sitesOf(design, placement).g]).toEqual(['stopped', true, [10, 2]]);
});
