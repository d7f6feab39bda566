import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { crowdedGrids, solve, under } from '../../../../test/support/grid-solving.ts';
import {
  bruteForce,
  countVias,
  excessByEdge,
  fewestLegalVias,
  meetsOverflowRules,
  openLayers,
  randomGridProblem,
  smallGridProblems,
} from '../../../../test/support/small-grids.ts';
import { Run } from '../../../core/algorithm/run.ts';
import { StepRecorder } from '../../../core/algorithm/step-recorder.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import { applyStep, layersAfter } from '../../../core/steps.ts';
import { gridAuto } from '../auto/auto.ts';
import { flatten } from '../model/flatten.ts';
import { routeOf } from '../model/route-of.ts';
import { cola, colaGreedy } from './cola/cola.ts';
import { crla } from './crla/crla.ts';
import { aala, lava, nvm } from './liu-li/methods.ts';

/** Two-pin nets on layer 1 that run east from tile 0, over `lengths` edges, on layers with these tracks. */
function corridor(lengths, tracks) {
  const cols = Math.max(...lengths) + 1;
  const layers = tracks.length;
  const problem = randomGridProblem(0, { cols, rows: 1, layers, nets: lengths.length, edges: 1 });
  const east = Int32Array.from(tracks, (count) => 2 * count);
  const capacity = problem.grid.capacity.map((_, slot) => east[slot % layers]);
  const tile = lengths.flatMap((length) => [...Array(length + 1).keys()]);
  const roots = [...tile.keys()].filter((node) => tile[node] === 0);
  return {
    grid: { ...problem.grid, capacity, defaultCapacity: [east, east.map((units) => (units ? 0 : 2))] },
    nets: { ...problem.nets, firstPin: Int32Array.from([0, ...lengths], (_, net) => 2 * net) },
    trees: {
      firstNode: Int32Array.from([...roots, tile.length]),
      parent: Int32Array.from(tile, (x, node) => (x ? node - 1 : -1)),
      tile: Int32Array.from(tile),
      edge: Int32Array.from(tile, (x) => (x ? 2 * (x - 1) : -1)),
      pinLow: Uint8Array.from(tile, (x, node) => (x && tile[node + 1] ? NO_LAYER : 0)),
      pinHigh: new Uint8Array(tile.length),
    },
  };
}

const limited = { antennaLimit: 2 };

describe.each([
  ...[gridAuto, cola, colaGreedy, crla, nvm].map((algorithm) => [algorithm.id, algorithm, {}]),
  ...[gridAuto, aala, lava].map((algorithm) => [`${algorithm.id} under an antenna limit`, algorithm, limited]),
  ['auto with via demand too', gridAuto, { ...limited, viaDemand: true }],
])('%s', (_, algorithm, rules) => {
  const solveUnderRules = (problem, options) => solve(algorithm, under(problem, rules), {}, options);

  test('keeps to open layers and adds no avoidable overflow', async () => {
    await fc.assert(
      fc.asyncProperty(crowdedGrids({ mostLayers: rules.antennaLimit ? 7 : 16 }), async (problem) => {
        const { layers } = await solveUnderRules(problem);

        problem.trees.edge.forEach((edge, node) => {
          expect(edge < 0 ? [NO_LAYER] : openLayers(problem, edge)).toContain(layers[node]);
        });
        expect(meetsOverflowRules(problem, layers)).toBe(true);
      }),
      { numRuns: rules.antennaLimit ? 15 : 40 },
    );
  });

  // Beyond 900 nets the steps follow one net.
  const sizes = rules.antennaLimit ? [5, 200] : [5, 200, 900, 9000];

  test.each(sizes)('its steps on %i nets lead from the input to the result and back', async (nets) => {
    const side = 2 + Math.ceil(Math.sqrt(nets));
    const problem = randomGridProblem(nets, { cols: side, rows: side, layers: 4, nets, edges: nets > 900 ? 8 : 5 });
    const recorder = new StepRecorder(problem.inputLayers);

    const { layers } = await solveUnderRules(problem, { recorder });
    const trace = recorder.finish(layers);
    const replayed = layersAfter(trace, trace.steps.length);

    expect(trace.abridged).toBe(nets > 900);
    expect(replayed).toEqual(layers);
    expect(layers).toEqual((await solveUnderRules(problem)).layers);
    for (const step of trace.steps.toReversed()) applyStep(replayed, step, 'from');
    expect(replayed).toEqual(problem.inputLayers);
    expect(
      trace.steps.filter(({ line, caption }) => !algorithm.pseudocode[line] || /NaN|undefined|∞/.test(caption)),
    ).toEqual([]);
  });

  test('a design without trees has an empty answer', async () => {
    const problem = randomGridProblem(1, { layers: 2, nets: 0, edges: 1 });
    const recorder = new StepRecorder(problem.inputLayers);

    expect((await solveUnderRules(problem, { recorder })).layers).toHaveLength(0);
  });

  test('544 wires too many over three layers overflow the worst by 182', async () => {
    const problem = corridor(Array(547).fill(1), [1, 0, 1, 0, 1, 0]);

    const [{ over }] = excessByEdge(problem, (await solveUnderRules(problem)).layers);

    expect(Math.max(...over)).toBe(182);
  });
});

describe('cola', () => {
  test('is optimal on one net', async () => {
    await fc.assert(
      fc.asyncProperty(smallGridProblems({ nets: 1 }), async (problem) => {
        expect(countVias(problem, (await solve(cola, problem)).layers)).toBe(fewestLegalVias(problem));
      }),
    );
  });

  test('finds as few vias from any root', async () => {
    await fc.assert(
      fc.asyncProperty(smallGridProblems({ nets: 1 }), fc.nat(), async (problem, pick) => {
        const { layers } = await solve(cola, problem);
        const pins = [...problem.nets.pinPoint];
        const pinPoint = Int32Array.from(pins, (_, i) => pins[(i + pick) % pins.length]);
        const rerooted = flatten(problem.grid, { ...problem.nets, pinPoint }, routeOf(problem, layers)).problem;

        expect(countVias(rerooted, (await solve(cola, rerooted)).layers)).toBe(countVias(problem, layers));
      }),
    );
  });

  test('lets the shorter net choose first, unless the weights say otherwise', async () => {
    const problem = corridor([2, 1], [1, 0, 1]);
    const firstEdges = async (weights) => {
      const { layers } = await solve(cola, problem, weights);
      return [layers[1], layers[4]];
    };

    expect(await firstEdges({})).toEqual([2, 0]);
    expect(await firstEdges({ alpha: 0, gamma: 0 })).toEqual([0, 2]);
    expect(await firstEdges({ alpha: 0, gamma: 0, delta: 1 })).toEqual([2, 0]);
  });
});

describe('auto', () => {
  test('bound ≤ brute force ≤ result, and the three nearly always meet', async () => {
    const proven = [];
    await fc.assert(
      fc.asyncProperty(smallGridProblems(), fc.constantFrom('fast', 'normal', 'high'), async (problem, effort) => {
        const { layers, lowerBound } = await solve(gridAuto, problem, { effort });
        const optimum = fewestLegalVias(problem);

        expect(lowerBound).toBeLessThanOrEqual(optimum);
        expect(countVias(problem, layers)).toBeGreaterThanOrEqual(optimum);
        proven.push(lowerBound === countVias(problem, layers));
      }),
      { numRuns: 200 },
    );
    expect(proven.filter(Boolean).length).toBeGreaterThan(0.8 * proven.length);
  });

  test('with wide nets, the bound holds for every assignment that overflows nowhere more than the result', async () => {
    await fc.assert(
      fc.asyncProperty(smallGridProblems({ wide: true }), async (problem) => {
        const { layers, lowerBound } = await solve(gridAuto, problem);
        const allowed = excessByEdge(problem, layers);
        const isNoWorse = (other) =>
          excessByEdge(problem, other).every(({ over }, i) =>
            over.every((tracks, layer) => tracks <= Math.max(0, allowed[i].over[layer])),
          );

        const beatsBound =
          bruteForce(problem, (other) => (countVias(problem, other) < lowerBound && isNoWorse(other) ? 0 : 1)) === 0;

        expect(beatsBound).toBe(false);
      }),
    );
  });

  test('a net two tracks wide leaves a layer of one track to a narrow one', async () => {
    const problem = corridor([1, 1], [1, 0, 2]);
    problem.nets.minWidth = Int32Array.of(3, 1);

    const { layers, lowerBound } = await solve(gridAuto, problem);

    expect([layers[1], layers[3], lowerBound]).toEqual([2, 0, 4]);
  });

  test('one, two and four threads agree', async () => {
    const problem = randomGridProblem(7, { cols: 130, rows: 130, layers: 6, nets: 9000, edges: 12 });

    const [one, two, four] = [
      await solve(gridAuto, problem, {}, { threads: 1 }),
      await solve(gridAuto, problem, {}, { threads: 2 }),
      await solve(gridAuto, problem, {}, { threads: 4 }),
    ];

    for (const other of [two, four]) {
      expect(Buffer.compare(other.layers, one.layers)).toBe(0);
      expect(other.lowerBound).toBe(one.lowerBound);
    }
  });

  test.each([1, 20, 50])('stopped after %i reports, it still gives a legal result and a bound', async (reports) => {
    const problem = randomGridProblem(3, { cols: 12, rows: 12, layers: 6, nets: 400, edges: 8 });
    const stopper = new AbortController();
    let seen = 0;
    const run = new Run({ signal: stopper.signal, onProgress: () => ++seen === reports && stopper.abort() });

    const { layers, lowerBound } = await gridAuto.solve(problem, { effort: 'normal', objective: 'vias' }, run);

    expect(run.stopped).toBe(true);
    expect(meetsOverflowRules(problem, layers)).toBe(true);
    expect(lowerBound).toBeLessThanOrEqual(countVias(problem, layers));
  });
});
