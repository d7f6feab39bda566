import fc from 'fast-check';
import { Run } from '../../src/core/algorithm/run.ts';
import { resolveSettings } from '../../src/core/settings.ts';
import { checkGrid } from '../../src/problems/grid/check/check-grid.ts';
import { routeOf } from '../../src/problems/grid/model/route-of.ts';
import { randomGridProblem } from './small-grids.ts';

export const solve = (algorithm, problem, settings = {}, options = {}) =>
  algorithm.solve(problem, resolveSettings(algorithm.options, settings), new Run(options));

export const under = (problem, rules) => ({ ...problem, rules: { antennaLimit: null, viaDemand: false, ...rules } });

export const figuresOf = (problem, layers) =>
  checkGrid(problem.grid, problem.nets, routeOf(problem, layers), { rules: problem.rules }).figures;

/** Up to 60 nets on 20 tiles, far more than their edges hold. */
export const crowdedGrids = ({ wide = false, mostLayers = 16 } = {}) =>
  fc
    .tuple(fc.nat(), fc.integer({ min: 2, max: mostLayers }), fc.integer({ min: 1, max: 60 }))
    .map(([seed, layers, nets]) => randomGridProblem(seed, { cols: 5, rows: 4, layers, nets, edges: 8, wide }));
