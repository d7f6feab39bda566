import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { crowdedGrids, solve } from '../../../../../test/support/grid-solving.ts';
import { readRouted } from '../../../../../test/support/ispd-text.ts';
import { bruteForce, randomGridProblem } from '../../../../../test/support/small-grids.ts';
import { Run } from '../../../../core/algorithm/run.ts';
import { StepRecorder } from '../../../../core/algorithm/step-recorder.ts';
import { resolveSettings } from '../../../../core/settings.ts';
import { layersAfter } from '../../../../core/steps.ts';
import { CoalaKernel } from '../../../../engine/coala.ts';
import { checkGrid } from '../../check/check-grid.ts';
import { tileMaps } from '../../check/tile-demand.ts';
import { routeOf } from '../../model/route-of.ts';
import { roomInTiles } from '../../model/tile-capacity.ts';
import { assignSequentially } from './baseline.ts';
import { coala, coalaObstacle, dpViaDemand } from './methods.ts';
import { assignConcurrently } from './sweep.ts';

const anyGrids = fc.boolean().chain((wide) => crowdedGrids({ wide, mostLayers: 9 }));

const checked = (problem, route) =>
  checkGrid(problem.grid, problem.nets, route, {
    input: routeOf(problem, problem.inputLayers),
    mayMove: true,
    rules: { antennaLimit: null, viaDemand: true },
  });

/** On every layer, the lowest too. */
function overflowOf({ grid, nets }, route) {
  const { capacity, demand } = tileMaps(grid, nets, route);
  return demand.reduce((sum, asked, point) => sum + Math.max(0, asked - capacity[point]), 0);
}

describe.each([coala, coalaObstacle, dpViaDemand])('$id', (algorithm) => {
  test('joins every net without loose copper, and its steps lead to its layers', async () => {
    let added = 0;
    await fc.assert(
      fc.asyncProperty(anyGrids, fc.boolean(), async (problem, usesLowest) => {
        const recorder = new StepRecorder(problem.inputLayers);
        const settings = { 'wires-on-layer-1': usesLowest };

        const { layers, moved } = await solve(algorithm, problem, settings, { recorder });

        const { figures, netsWithLooseCopper } = checked(problem, moved);
        const trace = recorder.finish(layers);
        expect([figures.openNets, figures.wrongWayWires, netsWithLooseCopper]).toEqual([0, 0, []]);
        expect(layersAfter(trace, trace.steps.length)).toEqual(layers);
        expect(
          trace.steps.filter(({ line, caption }) => !algorithm.pseudocode[line] || /NaN|undefined/.test(caption)),
        ).toEqual([]);
        expect((await solve(algorithm, problem, settings)).moved).toEqual(moved);
        added += figures.addedEdges;
      }),
      { numRuns: 20 },
    );
    expect(added).toBeGreaterThan(0);
  });

  test('stopped at once, it still joins every net', async () => {
    const problem = randomGridProblem(3, { cols: 12, rows: 12, layers: 4, nets: 200, edges: 8 });

    const { moved } = await solve(algorithm, problem, {}, { signal: AbortSignal.abort() });

    expect(checked(problem, moved).figures.openNets).toBe(0);
  });

  test('copes with no nets at all', async () => {
    const problem = randomGridProblem(1, { layers: 2, nets: 0, edges: 1 });
    const recorder = new StepRecorder(problem.inputLayers);

    expect((await solve(algorithm, problem, {}, { recorder })).moved.from).toHaveLength(0);
  });

  test('goes round a wall that no layer lets it through', async () => {
    const wall = [1, 3].flatMap((layer) => [1, 2].map((x) => `${x} 0 ${layer} ${x + 1} 0 ${layer} 0`));
    const options = { cols: 5, tracks: 3, adjustments: wall };
    const { problem } = await readRouted({ a: ['0 0 1', '4 0 1'] }, { a: ['0,0,1 4,0,1'] }, options);

    const { figures } = checked(problem, (await solve(algorithm, problem)).moved);

    expect(figures).toMatchObject({ tileOverflow: 0, wireLength: 6, projectionUnchanged: false });
  });
});

test.each([
  ['COALA', (kernel) => assignConcurrently(kernel, { retries: 10, widening: 2 }, new Run())],
  ['the baseline', (kernel) => assignSequentially(kernel, { subnetSize: 3, rounds: 10, widening: 2 }, new Run())],
])('%s counts room as the checker does, and a net that is not rerouted keeps its projection', async (_, work) => {
  await fc.assert(
    fc.asyncProperty(anyGrids, async (problem) => {
      const kernel = await CoalaKernel.open(problem, roomInTiles(problem), true);
      kernel.exports.setOverflowCost(10);

      await work(kernel);

      const route = kernel.route();
      const { capacity, demand } = tileMaps(problem.grid, problem.nets, route);
      expect(kernel.arrays.room).toEqual(capacity.map((units, point) => units - demand[point]));
      const input = routeOf(problem, problem.inputLayers);
      const alone = ({ firstSegment, from, to }, net) => ({
        firstSegment: firstSegment.subarray(net, net + 2),
        from,
        to,
      });
      kernel.arrays.hasMoved.forEach((hasMoved, net) => {
        if (hasMoved) return;
        const nets = { ...problem.nets, names: ['a'], firstPin: problem.nets.firstPin.subarray(net, net + 2) };
        const { figures } = checkGrid(problem.grid, nets, alone(route, net), { input: alone(input, net) });
        expect(figures).toMatchObject({ addedEdges: 0, removedEdges: 0 });
      });
    }),
    { numRuns: 20 },
  );
});

describe('the baseline', () => {
  const values = { 'wires-on-layer-1': true, 'subnet-size': 1000 };

  test('has the least overflow of a net, and then its fewest vias', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.noBias(fc.nat()),
        fc.integer({ min: 2, max: 5 }),
        fc.boolean(),
        async (seed, layers, wide) => {
          const problem = randomGridProblem(seed, { layers, nets: 1, edges: 4, wide });
          const costOf = (chosen) => {
            const route = routeOf(problem, chosen);
            const { vias, wrongWayWires } = checkGrid(problem.grid, problem.nets, route).figures;
            return wrongWayWires > 0 ? Number.POSITIVE_INFINITY : 1000 * overflowOf(problem, route) + vias;
          };

          const result = await solve(dpViaDemand, problem, { ...values, rounds: 0 });

          expect(costOf(result.layers)).toBe(bruteForce(problem, costOf));
        },
      ),
      { numRuns: 60 },
    );
  });

  test('never pays more for a rerouted wire than for the old one', async () => {
    const { 'overflow-cost': overflowCost } = resolveSettings(dpViaDemand.options, {});
    await fc.assert(
      fc.asyncProperty(anyGrids, async (problem) => {
        const costAfter = async (rounds) => {
          const { moved } = await solve(dpViaDemand, problem, { ...values, rounds });
          const { vias, wireLength } = checked(problem, moved).figures;
          return overflowCost * overflowOf(problem, moved) + vias + wireLength;
        };

        expect(await costAfter(3)).toBeLessThanOrEqual(await costAfter(0));
      }),
      { numRuns: 20 },
    );
  });
});
