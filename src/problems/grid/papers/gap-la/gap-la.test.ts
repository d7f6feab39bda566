import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withRandomRc } from '../../../../../test/support/delay-tasks.ts';
import { solve } from '../../../../../test/support/grid-solving.ts';
import { bruteForce, countVias, randomGridProblem } from '../../../../../test/support/small-grids.ts';
import { NO_LAYER } from '../../../../core/layers.ts';
import { layersAfter } from '../../../../core/steps.ts';
import { Job } from '../../../../engine/grid/constants.ts';
import { GridKernel } from '../../../../engine/grid/kernel.ts';
import { generateChip } from '../../../../examples/grid/generate-chip.ts';
import { assign } from '../../../../run/assign.ts';
import { gridAuto } from '../../auto/auto.ts';
import { routeOf } from '../../model/route-of.ts';
import { exponentialOverflow } from '../../run/contest-score.ts';
import { timingSetupOf } from '../../run/timing.ts';
import { groupsOf, pathCounts, sinkWeight } from './criticality.ts';
import { gapLa } from './gap-la.ts';

/** Each path is a slack and its nets; a net is a step at its driver and one at its sink. */
function pathsOf(netSlacks, ...paths) {
  const steps = { previous: [], net: [] };
  const endpoints = paths.map(([slackPs, ...nets]) => {
    for (const [i, net] of nets.flatMap((each) => [each, each]).entries()) {
      steps.previous.push(i === 0 ? -1 : steps.net.length - 1);
      steps.net.push(net);
    }
    return { slackPs, lastStep: steps.net.length - 1 };
  });
  return { endpoints, steps, netSlackPs: Float32Array.from(netSlacks) };
}

test('the paper’s path counts and weights', () => {
  const paths = pathsOf(Array(8).fill(0), [-10, 2, 4, 6], [-9, 2, 5, 7], [-6, 1, 3]);
  expect([...pathCounts(paths)]).toEqual([0, 0, 2, 0, 1, 1, 1, 1]);
  expect([0, -30, -100].map((slack) => sinkWeight(slack, -100).toFixed(3))).toEqual(['0.047', '0.500', '0.999']);
});

test('groups partition the nets: critical by halvings, semi-critical by bands, then the rest', () => {
  const many = (count, ...nets) => Array(count).fill([-100, ...nets]);
  const paths = pathsOf(
    [-10, -97, -100, -99.5, -100, -100, -100, -96.5],
    ...many(4, 6, 5, 4),
    ...many(1, 6, 5),
    ...many(5, 6),
  );
  expect(groupsOf([0, 1, 2, 3, 4, 5, 6, 7], paths).map(({ criticality, nets }) => `${criticality} ${nets}`)).toEqual([
    'critical 6',
    'critical 5',
    'critical 4',
    'semi-critical 2',
    'semi-critical 3',
    'semi-critical 1,7',
    'other 0',
  ]);
});

test('at zero delay weight the DP equals brute force over layers that keep each run whole', () =>
  fc.assert(
    fc.asyncProperty(fc.noBias(fc.nat()), fc.constantFrom(2, 3, 4, 6, 9), async (seed, layerCount) => {
      const task = withRandomRc(
        randomGridProblem(seed, { layers: layerCount, nets: 1, edges: layerCount > 6 ? 4 : 5 }),
        seed,
      );
      const { parent, edge, pinLow } = task.trees;
      const { capacity } = task.grid;
      const runsThrough = (node) =>
        pinLow[node] === NO_LAYER &&
        parent.filter((above) => above === node).length === 1 &&
        edge[node] % 2 === edge[node + 1] % 2;
      const through = [...edge.keys()].filter(runsThrough);
      const congestion = (layers, node) => {
        const tracks = capacity[edge[node] * layerCount + layers[node]] >> 1;
        const slope = tracks > 0 ? 0.5 : 1.5;
        return 3 * (Math.exp(slope * (1 - tracks)) - Math.exp(-slope * tracks));
      };
      const costOf = (layers) =>
        through.some((node) => layers[node] !== layers[node + 1])
          ? Infinity
          : [...edge.keys()].slice(1).reduce((sum, node) => sum + congestion(layers, node), countVias(task, layers));
      const layers = await GridKernel.run(task, { electrics: task.timing() }, async (kernel) => {
        kernel.shareOnce(Job.Spans, [0], 1, { weight: 3, viaCost: 1 });
        return kernel.layers(kernel.arena.nextLanes);
      });
      expect(costOf(layers)).toBeCloseTo(bruteForce(task, costOf), 2);
    }),
    { numRuns: 60 },
  ));

test('it lowers TNS, reports the score’s parts, and its steps end on the result', async () => {
  const chip = generateChip({ nets: 250, side: 60, tracks: [3, 3, 3, 3, 3, 3] });
  const { report, trace, route } = await assign(chip, {
    algorithm: 'gap-la',
    settings: { timing: 'synthetic' },
    record: {},
  });
  expect(report.legal).toBe(true);
  expect(report.after.tnsPs).toBeGreaterThan(report.before.tnsPs);
  expect(report.after.tnsPerEndpointPs).toBeGreaterThan(report.before.tnsPerEndpointPs);
  expect(report.after.exponentialOverflow).toBeLessThan(report.before.exponentialOverflow);
  expect(routeOf(chip.problem, layersAfter(trace, trace.steps.length))).toEqual(route);
});

test('the score’s overflow counts empty and blocked edges, but none that leaves the grid', () => {
  const ones = Int32Array.of(1);
  const grid = {
    cols: 3,
    rows: 1,
    layers: 1,
    minWidth: ones,
    minSpacing: ones,
    defaultCapacity: [ones, ones],
    capacity: [4, 0, 0, 0, 0, 0],
  };
  expect(exponentialOverflow(grid, [0, 0, 2, 0, 0, 0])).toBeCloseTo(Math.exp(-1) + Math.exp(1.5));
});

test('neither it nor auto for delay depends on the number of threads', async () => {
  const chip = generateChip({ nets: 2800 });
  expect(chip.problem.trees.edge.length).toBeGreaterThan(20_000);
  const task = { ...chip.problem, timing: () => timingSetupOf(chip, { timing: 'synthetic', 'netlist-seed': 1 }) };
  for (const [algorithm, settings] of [
    [gapLa, { 'batch-size': 200 }],
    [gridAuto, { objective: 'delay', effort: 'fast' }],
  ]) {
    const [one, two] = [
      await solve(algorithm, task, settings, { threads: 1 }),
      await solve(algorithm, task, settings, { threads: 2 }),
    ];
    expect(Buffer.compare(one.layers, two.layers)).toBe(0);
    expect(one.delayLowerBound).toBe(two.delayLowerBound);
  }
});
