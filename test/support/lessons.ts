/** The solver as the lessons see it, and the moves with which a reader reaches a figure's goal. */

import { hopsOf, layersByNet, tallyOf } from '../../src/app/learn/figures/corridor/wiring.ts';
import { assignRow } from '../../src/app/learn/figures/row/assign-row.ts';
import { timePaths, worstSlackPs } from '../../src/app/learn/figures/timing/paths.ts';
import { fastestLayers } from '../../src/app/learn/figures/timing/wire-delay.ts';
import { FaceMap } from '../../src/app/learn/figures/wires/faces.ts';
import { modelOf, problemOf, solvedLayers, startLayers } from '../../src/app/learn/figures/wires/problem.ts';
import { solve, solveAtPrices } from '../../src/app/learn/subject.ts';
import { targetsOf } from '../../src/app/shared/diagram/flip-targets.tsx';
import { layersAfter } from '../../src/core/steps.ts';
import { corridorDesign } from '../../src/examples/grid/corridor.ts';
import { assignInGivenOrder, buyAtPrices } from '../../src/problems/grid/papers/what-if.ts';
import { assign } from '../../src/run/assign.ts';

export const solver = {
  // The page sends each design to a worker.
  assign: (design, options) => assign(structuredClone(design), options),
  assignRow,
  assignInGivenOrder,
  buyAtPrices,
};

export const solvedVias = async (figure) => (await solve(solver, figure)).report.after?.vias;

export const gridProblemOf = ({ title, corridor }) => corridorDesign(title, corridor).problem;

/** Every list that has one of `values` in each of `length` places. */
export function tuples(values, length) {
  return length === 0 ? [[]] : tuples(values, length - 1).flatMap((rest) => values.map((value) => [value, ...rest]));
}

/** The numbers of the stretches or clusters to click, some more than once. Null if there is no legal assignment. */
export async function flipsToGoal(figure) {
  const problem = problemOf(figure);
  const [start, end] = [startLayers(problem, figure.flips), solvedLayers(problem, await solve(solver, figure))];
  const { layerCount } = problem.rules;
  const clicks = ({ pieces: [piece] }) => (end[piece] - start[piece] + layerCount) % layerCount;
  return end && targetsOf(problem, figure.flips).flatMap((target, i) => Array(clicks(target)).fill(i));
}

export async function sidesToGoal(figure) {
  const problem = problemOf(figure);
  const vias = new FaceMap(modelOf(problem)).viasOf(solvedLayers(problem, await solve(solver, figure)));
  return [...vias.keys()].filter((side) => vias[side]);
}

/** Every way to keep each net on a single layer that has no overflow and no negative slack. */
export function onTimeLayers(figure) {
  const problem = gridProblemOf(figure);
  return tuples([...Array(problem.grid.layers).keys()], problem.nets.names.length)
    .map((byNet) => ({ byNet, layers: layersByNet(problem, byNet) }))
    .filter(
      ({ layers }) => tallyOf(problem, layers).overflow === 0 && worstSlackPs(timePaths(figure, problem, layers)) >= 0,
    );
}

async function layersToGoal(figure) {
  if (figure.kind === 'delay') return fastestLayers(gridProblemOf(figure), figure.metal);
  if (figure.kind === 'slack') return onTimeLayers(figure)[0].layers;
  const { trace } = await solve(solver, figure);
  return layersAfter(trace, trace.steps.length);
}

/** Per handle of a corridor, its layer. */
export async function hopLayersToGoal(figure) {
  const layers = await layersToGoal(figure);
  return hopsOf(gridProblemOf(figure)).map(({ node }) => layers[node]);
}

export async function viasInOrder(figure, order) {
  const problem = gridProblemOf(figure);
  return tallyOf(problem, await assignInGivenOrder(problem, order)).vias;
}

export async function orderToGoal(figure) {
  const nets = [...Object.keys(figure.corridor.nets).keys()];
  const fewest = await solvedVias(figure);
  for (const order of tuples(nets, nets.length).filter((tuple) => new Set(tuple).size === nets.length))
    if ((await viasInOrder(figure, order)) === fewest) return order;
  throw new Error(`No order of “${figure.title}” gives ${fewest} vias.`);
}

export async function pricesToGoal(figure) {
  const fewest = await solvedVias(figure);
  for (const amounts of tuples([0, 1, 2, 3, 4, 5, 6], figure.prices.length))
    if ((await solveAtPrices(solver, figure, amounts)).bound === fewest) return amounts;
  throw new Error(`No prices of “${figure.title}” prove ${fewest} vias.`);
}
