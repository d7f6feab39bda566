import fc from 'fast-check';
import { expect, test } from 'vitest';
import { crowdedGrids } from '../../../../../test/support/grid-solving.ts';
import { readRouted } from '../../../../../test/support/ispd-text.ts';
import { Run } from '../../../../core/algorithm/run.ts';
import { NO_LAYER } from '../../../../core/layers.ts';
import { CoalaKernel } from '../../../../engine/coala.ts';
import { NORTH } from '../../model/grid.ts';
import { roomInTiles } from '../../model/tile-capacity.ts';
import { derate, estimateObstacles } from './obstacles.ts';
import { sweepLayers } from './sweep.ts';

async function started(problem) {
  const kernel = await CoalaKernel.open(problem, roomInTiles(problem), false);
  kernel.exports.startSweep();
  return kernel;
}

/** Nets that run north in the first of two columns, each `[from, to, layer of the far pin]`, from pins on layer 2. */
async function column(spans, options) {
  const entries = (value) => Object.fromEntries(spans.map((span, net) => [`n${net}`, value(...span)]));
  const nets = entries((from, to, layer = 2) => [`0 ${from} 2`, `0 ${to} ${layer}`]);
  const { problem } = await readRouted(
    nets,
    entries((from, to) => [`0,${from},2 0,${to},2`]),
    { cols: 2, ...options },
  );
  return problem;
}

/** The points of that column on a layer, counted from 1. */
const pointsOn = ({ grid }, layer) => Array.from({ length: grid.rows }, (_, y) => 2 * y * grid.layers + layer - 1);
const roomOn = ({ problem, arrays }, layer) => pointsOn(problem, layer).map((point) => arrays.room[point]);
const needOn = ({ problem, arrays }, layer) =>
  pointsOn(problem, layer).map((point) => arrays.prediction[2 * point + NORTH]);
const lastTurns = (kernel) => kernel.turns().map(({ net, outcome }) => `n${net} ${outcome}`);

test('the paper’s Fig. 5: demand 1, 3, 3, 1 under a capacity of 1, 2, 2, 1 leaves 0, 1, 1, 0', async () => {
  const kernel = await started(
    await column(
      [
        [0, 3],
        [1, 2],
      ],
      { rows: 4 },
    ),
  );

  expect([needOn(kernel, 4), needOn(kernel, 2)]).toEqual([
    [1, 2, 2, 1],
    [0, 1, 1, 0],
  ]);
});

test('the paper’s Figs. 8 to 10: whole segments, a fragment of gain 23, and what is carried up', async () => {
  const kernel = await started(
    await column(
      [
        [0, 1],
        [2, 4],
        [2, 5],
        [0, 5, 4],
      ],
      { rows: 6, tracks: 2 },
    ),
  );
  const { exports, problem } = kernel;
  // No set of segments has the figure's 2D demand, so its prediction is entered as it stands.
  for (const [layer, units] of [
    [2, [1, 2, 1, 2, 3, 2]],
    [4, [2, 4, 4, 4, 4, 2]],
  ])
    for (const [y, point] of pointsOn(problem, layer).entries()) kernel.arrays.prediction[2 * point + NORTH] = units[y];

  exports.openLayer(1);
  exports.placeWhole();
  expect([roomOn(kernel, 2), needOn(kernel, 2)]).toEqual([
    [1, 3, 2, 0, 1, 1],
    [0, 1, -1, -2, 0, 1],
  ]);

  exports.placeFragments();
  expect(kernel.turns()).toMatchObject([{ net: 3, merit: 23, nodes: { length: 2 } }]);
  expect(needOn(kernel, 2)).toEqual([-1, -1, -2, -2, 0, 1]);

  exports.carryOver(1);
  expect(needOn(kernel, 4)).toEqual([1, 3, 2, 2, 4, 3]);
});

test('no wire is placed beyond a GCell’s capacity, and after stripping a segment is whole or gone', async () => {
  let fragments = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.boolean().chain((wide) => crowdedGrids({ wide })),
      async (problem) => {
        const kernel = await started(problem);
        const { exports } = kernel;
        const { parent, edge, pinLow } = problem.trees;
        for (let layer = 0; layer < problem.grid.layers; layer++) {
          exports.openLayer(layer);
          const before = kernel.arrays.room.slice();
          const placedBefore = kernel.arrays.layers.slice();
          while (exports.placeWhole() > 0);
          fragments += exports.placeFragments();
          const { room, layers } = kernel.arrays;
          const isHere = (point) => point % problem.grid.layers === layer;
          expect(room.some((left, point) => isHere(point) && left < Math.min(0, before[point]))).toBe(false);
          expect(
            layers.every(
              (own, node) => own === placedBefore[node] || (own === layer && placedBefore[node] === NO_LAYER),
            ),
          ).toBe(true);
        }

        exports.strip();

        const isPlaced = (node) => kernel.arrays.layers[node] !== NO_LAYER;
        const isInner = (node) =>
          pinLow[node] === NO_LAYER && parent.lastIndexOf(node) === node + 1 && edge[node] % 2 === edge[node + 1] % 2;
        expect([...parent.keys()].filter((node) => isInner(node) && isPlaced(node) !== isPlaced(node + 1))).toEqual([]);
      },
    ),
    { numRuns: 50 },
  );
  expect(fragments).toBeGreaterThan(0);
});

test('the shorter segment goes first, unless the longer is the remainder of a fragment', async () => {
  const kernel = await started(
    await column(
      [
        [0, 6, 4],
        [3, 5],
        [3, 5],
        [3, 4],
      ],
      { rows: 7, layers: 6 },
    ),
  );
  const { exports, problem } = kernel;
  kernel.arrays.room[pointsOn(problem, 2)[3]] = kernel.arrays.room[pointsOn(problem, 2)[4]] = 1;

  exports.openLayer(1);
  exports.placeWhole();
  expect([lastTurns(kernel)[0], lastTurns(kernel)[3]]).toEqual(['n3 placed', 'n0 no room']);

  exports.placeFragments();
  exports.openLayer(3);
  exports.placeWhole();
  expect(kernel.turns().map(({ nodes, isResidual }) => [nodes.length, isResidual])).toEqual([
    [4, true],
    [2, false],
    [2, false],
  ]);
});

test('of two new candidates, that of the more complete net goes first, though it is longer', async () => {
  const nets = { half: ['0 0 1', '3 1 1'], third: ['0 2 1', '1 3 1', '2 3 1'] };
  const { problem } = await readRouted(
    nets,
    { half: ['0,0,1 0,1,1 3,1,1'], third: ['0,2,1 0,3,1 2,3,1'] },
    { tracks: 3 },
  );
  const kernel = await started(problem);

  for (const layer of [1, 2]) {
    kernel.exports.openLayer(layer);
    kernel.exports.placeWhole();
  }

  expect(
    kernel
      .turns()
      .map(({ net, merit }) => [net, merit])
      .slice(0, 2),
  ).toEqual([
    [0, 50],
    [1, 33],
  ]);
});

test('a segment whose live end lies under an obstacle goes first', async () => {
  const kernel = await started(
    await column(
      [
        [0, 3],
        [1, 2],
      ],
      { rows: 4 },
    ),
  );
  kernel.arrays.obstacles[pointsOn(kernel.problem, 3)[0]] = 4;

  kernel.exports.openLayer(1);
  kernel.exports.placeWhole();

  expect(lastTurns(kernel)).toEqual(['n0 placed', 'n1 no room']);
});

test('a segment may not end under an obstacle if a via must rise from there', async () => {
  const nets = { a: ['0 0 1', '3 3 1'] };
  const { problem } = await readRouted(nets, { a: ['0,0,1 0,3,1 3,3,1'] }, { layers: 6, tracks: 2 });
  const layersWith = async (score) => {
    const kernel = await started(problem);
    kernel.arrays.obstacles[12 * 6 + 3] = score;
    sweepLayers(kernel, new Run(), null);
    return [...new Set(kernel.arrays.layers.subarray(1))].map((layer) => layer + 1);
  };

  expect(await layersWith(3)).toEqual([2, 3]);
  expect(await layersWith(4)).toEqual([4, 5]);
});

test('lost tracks stand for obstacles, and derating leaves the paper’s shares of the rest', async () => {
  const adjustments = [0, 0, 10, 10, 16, 16, 20].map((units, y) => `0 ${y} 2 0 ${y + 1} 2 ${units}`);
  const problem = await column([[0, 1]], { rows: 8, tracks: 10, adjustments });
  const scores = estimateObstacles(problem.grid);
  const room = roomInTiles(problem);

  derate(room, problem.grid, scores);

  expect(pointsOn(problem, 2).map((point) => scores[point])).toEqual([4, 4, 4, 2, 2, 1, 1, 0]);
  expect(pointsOn(problem, 2).map((point) => room[point])).toEqual([0, 0, 0, 4, 4, 16, 18, 10]);
});
