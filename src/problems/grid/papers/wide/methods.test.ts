import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { crowdedGrids, solve } from '../../../../../test/support/grid-solving.ts';
import { readRouted } from '../../../../../test/support/ispd-text.ts';
import { meetsOverflowRules, openLayers, randomGridProblem } from '../../../../../test/support/small-grids.ts';
import { delaysOf, timed } from '../../../../../test/support/wide.ts';
import { Run } from '../../../../core/algorithm/run.ts';
import { StepRecorder } from '../../../../core/algorithm/step-recorder.ts';
import { NO_LAYER } from '../../../../core/layers.ts';
import { sumOf } from '../../../../core/numbers.ts';
import { layersAfter } from '../../../../core/steps.ts';
import { generateChip } from '../../../../examples/grid/generate-chip.ts';
import { normalisedRc } from '../../../../timing/wires/grid-rc.ts';
import { bareTerminals } from '../../../../timing/wires/wire-delays.ts';
import { checkGrid } from '../../check/check-grid.ts';
import { gridMaps } from '../../check/demand.ts';
import { trackPitch } from '../../model/grid.ts';
import { routeOf } from '../../model/route-of.ts';
import { PILLARS, WIDENED } from '../../model/wire-types.ts';
import { characteristicValues, pathSums, priorityScores } from './measures.ts';
import { ndrMultistrategy, vpt } from './methods.ts';
import { promoteOn } from './ndr.ts';
import { ndrNotation, vptNotation } from './notation.ts';
import { Scalpel } from './scalpel.ts';
import { Sweeps } from './sweeps.ts';
import { markCriticalWires } from './vpt.ts';

const WIDE = { wideWires: true };
const chip = generateChip({ nets: 300, side: 20, seed: 2 }).problem;
/** Each net is driven by its first pin. */
async function sweepsOn(nets, routes, options) {
  const { problem } = await readRouted(nets, routes, options);
  const timing = () => ({ rc: normalisedRc(problem.grid), terminals: bareTerminals(problem.nets) });
  return Sweeps.start({ ...problem, timing }, new Run(), ndrNotation);
}

async function assigned(task, weights) {
  const sweeps = await Sweeps.start(task, new Run(), vptNotation, 'tiles');
  sweeps.weigh(weights);
  await sweeps.overNets({ share: [0, 1] });
  return sweeps;
}

describe.each([vpt, ndrMultistrategy])('$id', (algorithm) => {
  test('ends legal, on open layers, and widens only into free tracks', async () => {
    await fc.assert(
      fc.asyncProperty(crowdedGrids(), fc.boolean(), fc.boolean(), async (problem, wideWires, coupling) => {
        const task = timed(problem, { wideWires, coupling });
        const { layers, widening } = await solve(algorithm, task);
        const { figures, faults } = checkGrid(task.grid, task.nets, routeOf(task, layers, widening), task);

        const isMisplaced = (edge, node) => !(edge < 0 ? [NO_LAYER] : openLayers(task, edge)).includes(layers[node]);
        expect(task.trees.edge.some(isMisplaced)).toBe(false);
        expect(meetsOverflowRules(task, layers)).toBe(true);
        expect(figures.totalOverflow).toBe(figures.unavoidableOverflow);
        expect(faults).toEqual([]);
      }),
      { numRuns: 30 },
    );
  });

  test('is legal even when stopped at once', async () => {
    const task = timed(randomGridProblem(1, { cols: 5, rows: 4, layers: 6, nets: 30, edges: 8 }), WIDE);
    const { layers } = await solve(algorithm, task, {}, { signal: AbortSignal.abort() });

    expect(meetsOverflowRules(task, layers)).toBe(true);
  });

  test('lowers total and largest delay, and more with wide wires', async () => {
    const delays = [delaysOf(timed(chip), chip.inputLayers)];
    for (const task of [timed(chip), timed(chip, WIDE)]) {
      const { layers, widening } = await solve(algorithm, task);
      delays.push(delaysOf(task, layers, widening));
    }
    const [input, plain, wide] = delays;

    expect(sumOf(plain)).toBeLessThan(sumOf(input));
    expect(Math.max(...plain)).toBeLessThan(Math.max(...input));
    expect(sumOf(wide)).toBeLessThan(sumOf(plain));
  });

  test('its steps lead to the result, which recording does not change', async () => {
    const task = timed(chip, { ...WIDE, coupling: true });
    const recorder = new StepRecorder(task.inputLayers);
    const answer = await solve(algorithm, task, {}, { recorder });
    const trace = recorder.finish(answer.layers);
    const isAmiss = ({ line, caption, table }) =>
      !algorithm.pseudocode[line] ||
      caption.includes('∞') ||
      /NaN|undefined/.test([caption, table?.rows.map(({ cells }) => cells)].join());

    expect(trace.abridged).toBe(false);
    expect(layersAfter(trace, trace.steps.length)).toEqual(answer.layers);
    expect(answer).toEqual(await solve(algorithm, task));
    expect(trace.steps.filter(isAmiss)).toEqual([]);
  });
});

describe('vpt', () => {
  const forks = () =>
    sweepsOn(
      { a: ['0 1 1', '2 0 1', '2 2 1'], b: ['0 1 1', '1 0 1', '1 3 1'] },
      { a: ['0,1,1 2,1,1', '2,0,2 2,2,2'], b: ['0,1,1 1,1,1', '1,0,2 1,3,2'] },
      { tracks: 2 },
    );

  test('two nets of length 4 have path sums of 6 and 5', async () => {
    expect([...pathSums((await forks()).kernel)]).toEqual([6, 5]);
  });

  test('cv is a wire’s depth over that of the deepest sink beyond it', async () => {
    const values = characteristicValues((await forks()).kernel);

    expect([...values.subarray(6)].map((value) => value.toFixed(2)).sort()).toEqual(['0.33', '0.67', '1.00', '1.00']);
  });

  test('only wires near the drivers of the slowest 5% are widened, and pillars can be switched off', async () => {
    const sweeps = await assigned(timed(chip, WIDE), { delay: 0.3, via: 1, isStrict: true });
    const { queue, netOf, base } = sweeps.kernel;
    const { delaysPs, marks: mayWiden } = base.arena;
    sweeps.sortFalling(delaysPs);
    markCriticalWires(sweeps);
    sweeps.weigh({ delay: 100, via: 1, isStrict: true });
    await sweeps.overNets({ share: [0, 1] });
    const isWidened = base.arena.nodeLanes.map((lane) => Number(lane >= base.ports.plainLanes));
    const values = characteristicValues(sweeps.kernel);
    const marked = [...mayWiden.keys()].filter((wire) => mayWiden[wire]);
    const flagsOf = async (settings) =>
      (await solve(vpt, timed(chip, WIDE), settings)).widening.reduce((a, b) => a | b);

    expect(sumOf(isWidened)).toBeGreaterThan(0);
    expect(isWidened.every((widened, wire) => widened <= mayWiden[wire])).toBe(true);
    expect(marked.every((wire) => values[wire] < 0.5 && queue.indexOf(netOf[wire]) < 0.05 * queue.length)).toBe(true);
    expect([await flagsOf({}), await flagsOf({ pillars: false })]).toEqual([WIDENED | PILLARS, WIDENED]);
  });

  test('the scalpel stays legal, never raises the maximum, and undoes a failed round exactly', async () => {
    let [gains, savedShare] = [0, 0];
    for (let seed = 0; seed < 50; seed++) {
      const size = { cols: 5, rows: 4, layers: 2 + (seed % 8), nets: 1 + ((7 * seed) % 60), edges: 8 };
      const problem = randomGridProblem(seed, size);
      const weights = { delay: 1, via: 1, fill: 1 };
      const sweeps = await assigned(timed(problem), { ...weights, isStrict: true });
      const { nodeLanes, rooms, delaysPs } = sweeps.kernel.base.arena;
      const state = () => [nodeLanes, rooms, delaysPs].map((array) => array.join());
      const scalpel = new Scalpel(sweeps, weights, {});
      const first = Math.max(...delaysPs);
      for (let hasGained = true; hasGained; gains += Number(hasGained)) {
        const [before, worst] = [state(), Math.max(...delaysPs)];
        hasGained = scalpel.round();
        const layers = sweeps.kernel.base.layers();

        expect(Math.max(...delaysOf(sweeps.kernel.base.problem, layers))).toBeLessThanOrEqual(worst * (1 + 1e-5));
        expect(meetsOverflowRules(problem, layers)).toBe(true);
        if (!hasGained) expect(state()).toEqual(before);
      }
      savedShare += (1 - Math.max(...delaysPs) / first) / 50;
    }
    expect(gains).toBeGreaterThan(20);
    expect(savedShare).toBeGreaterThan(0.05);
  });
});

describe('ndr-multistrategy', () => {
  const oneEdge = (options) => sweepsOn({ a: ['0 0 1', '1 0 1'] }, { a: ['0,0,1 1,0,1'] }, options);

  test('with 2 free tracks below and 1 above, trc is 0.3392 and 0.4174, and the lower layer wins', async () => {
    const sweeps = await oneEdge({ tracks: 8, adjustments: ['0 0 1 1 0 1 8', '0 0 3 1 0 3 14'] });
    const { exports, arena } = sweeps.kernel.base;
    arena.rooms.set([2, 1], 4);

    expect([4, 5].map((slot) => exports.spareCost(4, slot).toFixed(4))).toEqual(['0.3392', '0.4174']);
    sweeps.weigh({ delay: 0, via: 0, spare: 1 });
    exports.reassignTree(0, false);
    expect(sweeps.kernel.base.layers()[1]).toBe(0);
  });

  test('a net’s score is its sinks per edge and half its density', async () => {
    expect([...priorityScores((await oneEdge({ tracks: 2 })).kernel)]).toEqual([1 + 0.5 / 4]);
  });

  test('trc lies between 0.268 and 0.5, and its shares sum to 1 where tracks are free', async () => {
    const { exports, arena, resources } = (await assigned(timed(chip), { delay: 10, via: 1, spare: 12 })).kernel.base;
    for (const row of resources.edges.used.map((edge) => 4 * resources.edges.rowOf[edge])) {
      const costs = [0, 1, 2, 3].map((lane) => exports.spareCost(row, row + lane));
      const isFree = arena.rooms.subarray(row, row + 4).some((room) => room > 0);

      expect(costs.every((cost) => cost > 0.268 && cost <= 0.5)).toBe(true);
      expect(sumOf(costs.map((cost) => Math.log(1 / cost - 1)))).toBeCloseTo(isFree ? 1 : 0, 3);
    }
  });

  test('lifting and restoring wires conserves demand', async () => {
    const { kernel } = await assigned(timed(chip), { delay: 1, via: 1, spare: 12 });
    const { arena, resources } = kernel.base;
    const turnsLeft = chip.nets.ids.map(() => 3);

    expect(sumOf(resources.edges.edgeOf.map((_, row) => row && promoteOn(kernel, row, turnsLeft)))).toBeGreaterThan(20);
    const { usage } = gridMaps(chip.grid, chip.nets, routeOf(chip, kernel.base.layers()));
    const demand = usage.map((_, slot) => {
      const own = resources.slotOf(Math.floor(slot / chip.grid.layers), slot % chip.grid.layers);
      return own < 0 ? 0 : (arena.capacities[own] - arena.rooms[own]) * trackPitch(chip.grid, slot % chip.grid.layers);
    });
    expect(demand).toEqual(usage);
  });
});
