import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { solve } from '../../../../../test/support/grid-solving.ts';
import { excessByEdge } from '../../../../../test/support/small-grids.ts';
import { corridorTask, kernelOf, randomTimedTask } from '../../../../../test/support/timed-grids.ts';
import { StepRecorder } from '../../../../core/algorithm/step-recorder.ts';
import { sumOf } from '../../../../core/numbers.ts';
import { layersAfter } from '../../../../core/steps.ts';
import { timedChipFiles } from '../../../../examples/timed/timed-chip.ts';
import { assign } from '../../../../run/assign.ts';
import { read } from '../../../../run/read.ts';
import { netsOfPins } from '../../../../timing/inputs/timer-inputs.ts';
import { timingSetupOf } from '../../run/timing.ts';
import { releaseCandidates } from './itla/candidates.ts';
import { Multipliers } from './itla/multipliers.ts';
import { weighWires } from './itla/weights.ts';
import { cplaIlp, cplaSdp, itla, tila, tilaGreedy, tilaS } from './methods.ts';
import { nextBeta } from './tila/slew.ts';

const crowded = fc
  .tuple(fc.noBias(fc.nat()), fc.integer({ min: 2, max: 9 }), fc.boolean())
  .map(([seed, layers, wide]) => randomTimedTask(seed, { cols: 5, rows: 4, layers, nets: 16, edges: 7, wide }));
const given = { start: 'input', 'critical-percent': 25 };
const femtoseconds = (task, layers) => Number((1000 * sumOf(task.wiresOn(layers).segmentPs)).toFixed(2));
const violating = (task, layers) =>
  [...task.wiresOn(layers).sinkSlewPs].map((slew) => slew > task.timing().slewLimitPs());
const TEN_LAYERS = Array(10).fill(4);

function expectSoundSteps(algorithm, trace) {
  expect(trace.abridged).toBe(false);
  expect(
    trace.steps.filter(({ line, caption }) => !algorithm.pseudocode[line] || /NaN|undefined|∞|Infinity/.test(caption)),
  ).toEqual([]);
}

describe.each([
  [tila.id, tila, {}],
  [tilaGreedy.id, tilaGreedy, {}],
  [tilaS.id, tilaS, {}],
  [cplaIlp.id, cplaIlp, { 'post-optimisation': true }],
  [cplaSdp.id, cplaSdp, { matching: true, 'post-optimisation': true }],
])('%s', (_, algorithm, options) => {
  test('lets no overflow grow, and its steps lead to the same result', async () => {
    await fc.assert(
      fc.asyncProperty(crowded, async (task) => {
        const recorder = new StepRecorder(task.inputLayers);
        const { layers } = await solve(algorithm, task, { ...given, ...options }, { recorder });
        const trace = recorder.finish(layers);
        const [before, after] = [task.inputLayers, layers].map((of) =>
          excessByEdge(task, of).flatMap(({ over }) => over),
        );

        expect(after.filter((tracks, slot) => tracks > Math.max(0, before[slot]))).toEqual([]);
        expect(layersAfter(trace, trace.steps.length)).toEqual(layers);
        expectSoundSteps(algorithm, trace);
      }),
      { numRuns: 12 },
    );
  });

  test('lifts a run of 8 edges to layer 5, the optimum', async () => {
    const task = corridorTask([{ edges: 8, layer: 1 }], TEN_LAYERS, 10);

    expect(femtoseconds(task, (await solve(algorithm, task)).layers)).toBe(747.94);
  });

  test('has an empty answer without trees, and returns the input when stopped at once', async () => {
    const task = corridorTask([{ edges: 8, layer: 1 }], TEN_LAYERS);

    expect((await solve(algorithm, randomTimedTask(1, { layers: 2, nets: 0, edges: 1 }), options)).layers).toHaveLength(
      0,
    );
    expect((await solve(algorithm, task, options, { timeLimit: 0 })).layers).toEqual(task.inputLayers);
  });
});

describe('tila', () => {
  test('moves only released nets, and never adds delay', async () => {
    await fc.assert(
      fc.asyncProperty(crowded, async (task) => {
        const recorder = new StepRecorder(task.inputLayers);
        const { layers } = await solve(tila, task, given, { recorder });
        const released = recorder.finish(layers).steps[0].highlights.flatMap(({ nets }) => nets);
        const { firstNode } = task.trees;

        for (const net of [...task.nets.names.keys()].filter((net) => !released.includes(net)))
          expect(layers.slice(firstNode[net], firstNode[net + 1])).toEqual(
            task.inputLayers.slice(firstNode[net], firstNode[net + 1]),
          );
        expect(femtoseconds(task, layers)).toBeLessThanOrEqual(femtoseconds(task, task.inputLayers));
      }),
      { numRuns: 20 },
    );
  });

  test.each([
    [20, false, 5303.28],
    [20, true, 2198.7],
    [6, true, 477.3],
  ])('a run of %i edges, with runs=%s, ends at %f', async (edges, runs, delay) => {
    const task = corridorTask([{ edges, layer: 1 }], TEN_LAYERS);

    expect(femtoseconds(task, (await solve(tila, task, { runs })).layers)).toBeCloseTo(delay, 1);
  });

  test('takes the upper track from a lighter net, which the greedy baseline cannot', async () => {
    const task = corridorTask(
      [
        { edges: 9, layer: 3, loadFf: 50 },
        { edges: 9, layer: 5, loadFf: 5 },
      ],
      [0, 0, 1, 0, 1],
    );

    expect((await solve(tila, task)).layers[1]).toBe(4);
    expect((await solve(tilaGreedy, task)).layers[1]).toBe(2);
  });

  test('starts from COLA, and says so, where the input is only a 2D routing', async () => {
    const task = corridorTask(
      [1, 2, 3].map(() => ({ edges: 2, layer: 1 })),
      [1, 0, 1, 0, 1],
    );

    const { layers, notes } = await solve(tila, task);

    expect([layers[1], layers[4], layers[7]].sort()).toEqual([0, 2, 4]);
    expect(notes.join()).toContain('COLA');
  });
});

describe('tila-s', () => {
  test('a sink at 4 times the target doubles β', () => {
    expect(nextBeta(1.5, 8, 2)).toBe(3);
  });

  test('the greedy stage makes no sink violate that did not after TILA', async () => {
    await fc.assert(
      fc.asyncProperty(crowded, async (task) => {
        const before = violating(task, (await solve(tila, task, given)).layers);
        const after = violating(task, (await solve(tilaS, task, { ...given, 'slew-stages': 'greedy' })).layers);

        expect(after.filter((violates, pin) => violates && !before[pin])).toEqual([]);
      }),
      { numRuns: 20 },
    );
  });

  test.each([
    [4, [4, 2]],
    [0.5, [2, 4]],
  ])('under a limit of %f ps, a swap is made only if the partner stays legal', async (limit, expected) => {
    const runs = [
      { edges: 9, layer: 3, loadFf: 30, pinLayer: 5 },
      { edges: 9, layer: 5, loadFf: 5, pinLayer: 5 },
    ];
    const kernel = await kernelOf(corridorTask(runs, [0, 0, 1, 0, 1]));

    kernel.exports.repairNet(0, true, limit);

    expect([kernel.layers()[5], kernel.layers()[15]]).toEqual(expected);
  });
});

describe('on the generated chip', async () => {
  const design = await read(timedChipFiles());

  test.each([
    [tila, 'maxSegmentDelay'],
    [tilaS, 'tilaSlewViolations'],
    [cplaIlp, 'maxSinkDelay'],
    [cplaSdp, 'maxSinkDelay'],
    [itla, 'tnsPs'],
  ])('$id at least halves its figure', async (algorithm, figure) => {
    const { report, trace } = await assign(design, {
      algorithm: algorithm.id,
      settings: { protect: false },
      threads: 1,
      record: {},
    });

    expect(report.after[figure] / report.before[figure]).toBeLessThan(0.5);
    expect([report.legal, report.after.totalOverflow]).toEqual([true, 0]);
    expect(trace.steps.some(({ graph }) => graph)).toBe(true);
    expectSoundSteps(algorithm, trace);
  });

  test('ITLA’s multipliers are conserved in cells and trees, and wires may move one way only', async () => {
    const setup = timingSetupOf(design, {});
    const { timer } = setup;
    timer.time(setup.wiresOf(design.route));
    const multipliers = new Multipliers(timer);
    const slacks = timer.endpointSlacks();
    for (let round = 0; round < 3; round++) multipliers.update(timer.pinSlacks(), slacks, Math.min(...slacks));
    const { ofArc, through } = multipliers;
    const { firstArc } = timer.graph;
    const kernel = await kernelOf(design.problem, setup);
    kernel.exports.weightsFlow.value = 1;
    weighWires(kernel, timer, multipliers, netsOfPins(setup.terminals));
    const { critical, yielding } = releaseCandidates(kernel, new Set([...Array(60).keys()]), 0.001, Infinity);
    const { weight, firstChild, nextSibling, pinAt, options, moverOf, layer } = kernel.arrays;
    const children = (child) => (child < 0 ? 0 : weight[child] + children(nextSibling[child]));
    const inflow = (vertex) => sumOf(ofArc.subarray(firstArc[vertex], firstArc[vertex + 1]));

    expect(ofArc.every((lambda) => lambda >= 0)).toBe(true);
    expect(
      through.filter(
        (flow, vertex) => firstArc[vertex] < firstArc[vertex + 1] && Math.abs(inflow(vertex) - flow) > 1e-9,
      ),
    ).toHaveLength(0);
    expect(
      weight.filter((lambda, node) => pinAt[node] < 0 && Math.abs(children(firstChild[node]) - lambda) > 1e-9),
    ).toHaveLength(0);
    expect(Math.min(critical.length, yielding.length)).toBeGreaterThan(0);
    expect(critical.filter((node) => options[moverOf[node]] % (1 << layer[node]) !== 0)).toEqual([]);
    expect(yielding.filter((node) => options[moverOf[node]] >> layer[node] !== 1)).toEqual([]);
  });
});
