import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { crowdedGrids, figuresOf, solve, under } from '../../../../../test/support/grid-solving.ts';
import { randomGridProblem } from '../../../../../test/support/small-grids.ts';
import { Run } from '../../../../core/algorithm/run.ts';
import { NO_LAYER } from '../../../../core/layers.ts';
import { RerouteKernel } from '../../../../engine/reroute/kernel.ts';
import { generateChip } from '../../../../examples/grid/generate-chip.ts';
import { planDesign } from '../../../../examples/grid/plan.ts';
import { timedChipFiles } from '../../../../examples/timed/timed-chip.ts';
import { assign } from '../../../../run/assign.ts';
import { read } from '../../../../run/read.ts';
import { flatten } from '../../model/flatten.ts';
import { routeOf, viasPerNet } from '../../model/route-of.ts';
import { gridAuto } from '../auto.ts';
import { Rounds, rerouteSchedule } from './rounds.ts';

const REROUTE = { reroute: true, effort: 'fast' };
const chip = generateChip({ nets: 400, seed: 3 });

async function bothWays(design, settings = {}) {
  const reports = [];
  for (const reroute of [false, true])
    reports.push((await assign(design, { settings: { ...REROUTE, ...settings, reroute } })).report);
  expect(reports[1].faults).toEqual([]);
  return reports.map(({ after }) => after);
}

/** The least length + vias between two points on slots that hold a track, by Bellman and Ford. */
function shortestPath({ cols, rows, layers, capacity, minWidth, minSpacing }, [from, to]) {
  const steps = [];
  for (let point = 0; point < capacity.length / 2; point++) {
    const [tile, layer] = [Math.floor(point / layers), point % layers];
    if (layer > 0) steps.push([point, point - 1]);
    for (const way of [0, 1].filter((way) => (way ? tile < cols * (rows - 1) : tile % cols < cols - 1)))
      if (capacity[(2 * tile + way) * layers + layer] >= minWidth[layer] + minSpacing[layer])
        steps.push([point, point + layers * (way ? cols : 1)]);
  }
  const costs = new Array(capacity.length / 2).fill(Infinity).with(from, 0);
  for (let last = ''; last !== costs.join(); ) {
    last = costs.join();
    for (const [a, b] of steps)
      [costs[a], costs[b]] = [Math.min(costs[a], costs[b] + 1), Math.min(costs[b], costs[a] + 1)];
  }
  return costs[to];
}

test('a lone net of two pins takes a shortest path, on any number of layers', async () => {
  let compared = 0;
  for (let seed = 0; seed < 450; seed++) {
    const problem = randomGridProblem(seed, { cols: 3, rows: 3, layers: 2 + (seed % 15), nets: 1, edges: 3 });
    const { grid, nets, trees } = problem;
    const least = nets.pinPoint.length === 2 && trees.edge.length > 1 ? shortestPath(grid, nets.pinPoint) : Infinity;
    if (least === Infinity) continue;
    const { layers } = await solve(gridAuto, problem, { effort: 'fast' });
    const moved = await RerouteKernel.run(problem, { threads: 1, nets: Int32Array.of(0) }, async (kernel) => {
      kernel.place(layers, new Float32Array(grid.capacity.length), 1);
      kernel.set({ lengthCost: 1 });
      await new Rounds(kernel, rerouteSchedule('fast', 0), new Run(), () => {}).legalise();
      return kernel.read();
    });
    expect(viasPerNet(moved.trees, moved.layers)[0] + moved.trees.edge.length - 1, `seed ${seed}`).toBe(least);
    compared++;
  }
  expect(compared).toBeGreaterThan(20);
});

test.each([
  ['narrow nets', {}, {}],
  ['wide nets', { wide: true }, {}],
  ['via demand', {}, { viaDemand: true }],
  ['an antenna limit', { mostLayers: 6 }, { antennaLimit: 2 }],
])('with %s, every net stays one tree on its pins, and the result ranks no lower', async (_, shape, rules) => {
  let moves = 0;
  const property = fc.asyncProperty(crowdedGrids(shape), async (given) => {
    const problem = under(given, rules);
    const first = await solve(gridAuto, problem, REROUTE);
    if (!first.rerouted) return;
    moves++;
    const { task, answer } = first.rerouted;
    const { cleanup } = flatten(task.grid, task.nets, routeOf(task, answer.layers));
    expect(cleanup).toEqual({ merged: 0, cycles: 0, trimmed: 0, detached: 0, brokenNets: [] });
    expect(answer.layers.map((layer) => layer === NO_LAYER)).toEqual(
      Uint8Array.from(task.trees.edge, (edge) => edge < 0),
    );
    const [before, after] = [figuresOf(problem, first.layers), figuresOf(task, answer.layers)];
    expect(after.openNets).toBe(0);
    expect(answer.lowerBound).toBeLessThanOrEqual(after.vias);
    const ranks = (figures) => [figures.totalOverflow, figures.antennaViolations ?? 0, figures.tileOverflow ?? 0];
    const decisive = ranks(after)
      .map((value, i) => value - ranks(before)[i])
      .find(Boolean);
    const costs = [after.vias - before.vias, after.vias + after.wireLength - before.vias - before.wireLength];
    // Wide wires are rounded up in the solver, and not in the checker.
    if (!shape.wide) expect(decisive ?? Math.max(...costs)).toBeLessThanOrEqual(0);
  });
  await fc.assert(property, { numRuns: 25 });
  expect(moves).toBeGreaterThan(10);
});

test('a net goes round a wall that no choice of layers can pass, however far', async () => {
  const design = planDesign('wall', {
    cols: 5,
    rows: 40,
    layers: 4,
    nets: {
      a: [
        [0, 0],
        [4, 0],
      ],
    },
  });
  const [held, free] = await bothWays(design, { blockages: '2,0-30@1-4' });
  expect([held.totalOverflow, free.totalOverflow, free.wireLength, free.vias]).toEqual([2, 0, 66, 4]);
});

test('a locked net keeps its route', async () => {
  const nets = {
    a: [
      [0, 0],
      [1, 0],
      [1, 1],
      [2, 1],
      [2, 2],
    ],
    b: [
      [3, 0],
      [4, 0],
      [4, 1],
      [5, 1],
      [5, 2],
    ],
  };
  const [held, free] = await bothWays(planDesign('stairs', { cols: 6, rows: 3, layers: 2, nets }), { locks: 'a@1' });
  expect([held.vias, free.vias]).toEqual([8, 6]);
});

describe('on a synthetic chip', () => {
  test.each([
    ['vias', {}],
    ['totalDelay', { objective: 'delay' }],
    ['totalDelay', { objective: 'delay', 'wide-wires': true }],
    ['tileOverflow', { 'via-demand': true }],
  ])('it lowers %s under %o', async (figure, settings) => {
    const [held, free] = await bothWays(chip, settings);
    expect(free[figure]).toBeLessThan(held[figure]);
    expect(free.totalOverflow).toBeLessThanOrEqual(held.totalOverflow);
  });

  test('it gains slack, and keeps the protections', async () => {
    const [held, free] = await bothWays(await read(timedChipFiles()), { objective: 'slack', effort: 'normal' });
    expect(free.projectionUnchanged).toBe(false);
    expect(free.tnsPs).toBeGreaterThan(held.tnsPs);
  });

  test('the steps show moves, and do not change the result', async () => {
    const { route, trace, report } = await assign(chip, { settings: REROUTE, record: {} });
    expect(route).toEqual((await assign(chip, { settings: REROUTE })).route);
    expect(trace.steps.at(-1).curve.Vias).toBe(report.after.vias);
    const { caption, highlights } = trace.steps.find((step) => step.highlights?.at(-1).label === 'New branch');
    const { lines } = highlights.at(-1);
    expect(caption).toContain(`of ${lines.filter(({ low, high }) => low === high).length} edge`);
  });

  test.each([1, 4, 9])('stopped after %i rounds, it returns a legal result that is no worse', async (rounds) => {
    const stop = new AbortController();
    let left = rounds + 1;
    const onProgress = ({ phase }) => phase === 'Rerouting' && --left === 0 && stop.abort();
    const { report } = await assign(chip, { settings: REROUTE, signal: stop.signal, onProgress });
    const held = (await assign(chip, { settings: { effort: 'fast' } })).report.after;
    expect(report).toMatchObject({ status: 'stopped', legal: true });
    expect(report.after.totalOverflow).toBeLessThanOrEqual(held.totalOverflow);
    if (report.after.totalOverflow === held.totalOverflow) expect(report.after.vias).toBeLessThanOrEqual(held.vias);
  });

  test('threads agree', async () => {
    const large = generateChip({ nets: 6000, seed: 1 });
    expect(large.problem.trees.edge.length).toBeGreaterThan(40_000);
    const [one, three] = [
      await assign(large, { settings: REROUTE, threads: 1 }),
      await assign(large, { settings: REROUTE, threads: 3 }),
    ];
    expect(three.route).toEqual(one.route);
  });
});
