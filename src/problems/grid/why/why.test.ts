import fc from 'fast-check';
import { expect, test } from 'vitest';
import { crowdedGrids, solve } from '../../../../test/support/grid-solving.ts';
import {
  bruteForce,
  countVias,
  excessByEdge,
  fewestLegalVias,
  openLayers,
  smallGridProblems,
} from '../../../../test/support/small-grids.ts';
import { exampleById } from '../../../app/shared/examples.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import { Random } from '../../../core/random.ts';
import { check } from '../../../run/check.ts';
import { read } from '../../../run/read.ts';
import { gridAlgorithms } from '../catalogue.ts';
import { gridMaps } from '../check/demand.ts';
import { CLOCK } from '../model/chip/protected.ts';
import { neededVias } from '../model/needed-vias.ts';
import { routeOf } from '../model/route-of.ts';
import { findHotSpots } from '../view/hot-spots.ts';
import { layerUse } from '../view/layer-use.ts';
import { gridExplainer } from './explainer.ts';
import { LoneNet } from './lone-net.ts';

const hasLayersEverywhere = (problem) =>
  problem.trees.edge.every((edge) => edge < 0 || openLayers(problem, edge).length > 0);

/** Small problems with any open layer for each wire. */
const assigned = fc
  .tuple(smallGridProblems({ nets: 2, wide: true }).filter(hasLayersEverywhere), fc.nat())
  .map(([problem, seed]) => {
    const random = new Random(seed);
    const layers = Uint8Array.from(problem.trees.edge, (edge) =>
      edge < 0 ? NO_LAYER : random.pick(openLayers(problem, edge)),
    );
    return { problem, layers, route: routeOf(problem, layers) };
  })
  .filter(({ problem }) => problem.trees.firstNode[1] > 1);

/** The vias that a change to net 0 adds, and the slots that it moves to and overflows. */
function judge(problem, before, after) {
  const over = new Map(excessByEdge(problem, after).map((own) => [own.edge, own.over]));
  const full = [...after.keys()]
    .filter((node) => after[node] !== before[node] && over.get(problem.trees.edge[node])[after[node]] > 0)
    .map((node) => problem.trees.edge[node] * problem.grid.layers + after[node]);
  return { added: countVias(problem, after) - countVias(problem, before), full };
}

test('a net’s alternatives are the cheapest of all, of the free ones, and of the different ones', () => {
  const property = fc.property(assigned, ({ problem, layers, route }) => {
    const end = problem.trees.firstNode[1];
    const lone = new LoneNet(problem.grid, problem.nets, route, 0);
    const score = ({ vias, full }) => 100 * (vias - lone.on(lone.layers).vias) + full.length;
    const least = (isWanted) =>
      bruteForce(problem, (tried) => {
        if (tried.some((layer, node) => node >= end && layer !== layers[node])) return Infinity;
        const { added, full } = judge(problem, layers, tried);
        return isWanted(tried, full) ? 100 * added + full.length : Infinity;
      });
    expect(score(lone.cheapest())).toBe(least(() => true));
    expect(score(lone.cheapestFree())).toBe(least((_, full) => full.length === 0));
    const second = lone.secondBest();
    expect(second ? score(second) : Infinity).toBe(least((tried) => String(tried) !== String(layers)));
  });
  fc.assert(property, { numRuns: 80 });
});

test('a dragged wire costs what a count afresh says, and its full edges are held by the nets named', () => {
  let blocked = 0;
  const property = fc.property(assigned, ({ problem, layers, route }) => {
    const { grid, nets, trees } = problem;
    const [x, y] = [(trees.edge[1] >> 1) % grid.cols, Math.floor((trees.edge[1] >> 1) / grid.cols)];
    const isNorth = trees.edge[1] & 1;
    const at = { kind: 'wire', x: x + (isNorth ? 0 : 0.5), y: y + (isNorth ? 0.5 : 0), layer: layers[1] };
    const { moves } = gridExplainer({ grid, nets, route, problem }, null, {})({ net: 0, at });
    // No straight wire of these grids is longer than one edge.
    expect(moves.map(({ layer }) => layer)).toEqual(
      openLayers(problem, trees.edge[1]).filter((layer) => layer !== layers[1]),
    );
    for (const move of moves) {
      const { added, full } = judge(problem, layers, layers.with(1, move.layer));
      const isHeld =
        full.length > 0 && trees.edge.some((edge, node) => node > 1 && edge * grid.layers + layers[node] === full[0]);
      const moved = { x1: x, y1: y, x2: x + 1 - isNorth, y2: y + isNorth, low: move.layer, high: move.layer };
      expect([move.addedVias, move.nets]).toEqual([added, isHeld ? [1] : []]);
      expect(move.highlights.flatMap(({ lines }) => lines)).toEqual(full.map(() => moved));
      expect(move.ghost).toContainEqual(moved);
      blocked += Number(isHeld);
    }
  });
  fc.assert(property, { numRuns: 200 });
  expect(blocked).toBeGreaterThan(5);
});

test.each([
  ['anywhere', (problem) => problem],
  [
    'on the lowest layer',
    (problem) => ({
      ...problem,
      trees: {
        ...problem.trees,
        pinLow: problem.trees.pinLow.map((low) => (low === NO_LAYER ? low : 0)),
        pinHigh: problem.trees.pinHigh.map(() => 0),
      },
    }),
  ],
])(
  'with pins %s, pins and bends need the fewest vias of any layers, and bends alone those without pins',
  (_, withPins) => {
    const problems = smallGridProblems({ nets: 1 })
      .map(withPins)
      .map((problem) => ({ ...problem, grid: { ...problem.grid, capacity: problem.grid.capacity.map(() => 0) } }))
      .filter(({ grid }) => grid.defaultCapacity.every((perLayer) => perLayer.some(Boolean)));
    const property = fc.property(problems, (problem) => {
      const { grid, trees } = problem;
      const { pins, bends } = neededVias(grid, trees);
      expect(pins + bends).toBe(bruteForce(problem, (layers) => countVias(problem, layers)));
      const awayFromPins = (layers) =>
        [...layers.keys()].reduce((vias, node) => {
          const met = layers.filter((_, other) => other > 0 && (other === node || trees.parent[other] === node));
          return trees.pinLow[node] === NO_LAYER ? vias + Math.max(...met) - Math.min(...met) : vias;
        }, 0);
      expect(bends).toBe(bruteForce(problem, awayFromPins));
    });
    fc.assert(property, { numRuns: 40 });
  },
);

test('where the prices prove a result best, one more track saves no more than they say', async () => {
  const auto = gridAlgorithms.find(({ id }) => id === 'auto');
  let saving = 0;
  const roomy = smallGridProblems({ nets: 3 })
    .filter(({ grid }) => grid.layers >= 4 && grid.layers <= 6)
    .map((problem) => {
      const { grid } = problem;
      const capacity = grid.capacity.map(
        (_, slot) => grid.defaultCapacity[Math.floor(slot / grid.layers) & 1][slot % grid.layers],
      );
      return { ...problem, grid: { ...grid, capacity } };
    })
    .filter(
      (problem) =>
        hasLayersEverywhere(problem) &&
        excessByEdge(problem, problem.inputLayers).every(({ over }) => over.reduce((a, b) => a + b) <= 0),
    );
  const property = fc.asyncProperty(roomy, async (problem) => {
    const { grid, nets } = problem;
    const { layers, prices, lowerBound } = await solve(auto, problem);
    const vias = countVias(problem, layers);
    fc.pre(lowerBound === vias);
    layerUse(grid, gridMaps(grid, nets, routeOf(problem, layers)).usage, prices).forEach(
      ({ trackWorth, used }, layer) => {
        const capacity = grid.capacity.map((units, slot) =>
          units > 0 && slot % grid.layers === layer ? units + 2 : units,
        );
        const saved = vias - fewestLegalVias({ ...problem, grid: { ...grid, capacity } });
        // The bound is rounded up to a whole via.
        expect(saved).toBeLessThan(trackWorth + 1);
        expect(used).toBe(layers.filter((own) => own === layer).length);
        saving += Number(saved > 0);
      },
    );
  });
  await fc.assert(property, { numRuns: 25 });
  expect(saving).toBeGreaterThan(5);
});

test('hot spots are the peaks of price that a dip parts from every higher one, the dearest first', () => {
  const property = fc.property(crowdedGrids({ mostLayers: 4 }), fc.nat(), ({ grid: given }, seed) => {
    const random = new Random(seed);
    const grid = { ...given, capacity: given.capacity.map(() => 2) };
    const prices = Float32Array.from(grid.capacity, () => random.next() ** 12);
    const perTile = 2 * grid.layers;
    const scores = Array.from({ length: grid.cols * grid.rows }, (_, tile) =>
      Math.max(...prices.subarray(tile * perTile, (tile + 1) * perTile)),
    );
    const touch = (a, b) =>
      Math.abs((a % grid.cols) - (b % grid.cols)) <= 1 &&
      Math.abs(Math.floor(a / grid.cols) - Math.floor(b / grid.cols)) <= 1;
    const expected = scores.flatMap((price, peak) => {
      const jam = new Set([peak]);
      for (const tile of jam)
        for (const other of scores.keys()) if (touch(tile, other) && scores[other] >= 0.8 * price) jam.add(other);
      const slot = prices.indexOf(price);
      const spot = { price, gcells: jam.size, edge: Math.floor(slot / grid.layers), layer: slot % grid.layers };
      return [...jam].every((tile) => scores[tile] <= price) ? spot : [];
    });
    expect(findHotSpots(grid, grid.capacity, prices)).toMatchObject(expected.sort((a, b) => b.price - a.price));
  });
  fc.assert(property, { numRuns: 60 });
});

test('on a large grid, a dear district is one spot, and ranks before a single edge that is dearer', () => {
  const grid = { ...fc.sample(crowdedGrids({ mostLayers: 2 }), 1)[0].grid, cols: 60, rows: 60 };
  grid.capacity = new Int32Array(2 * 2 * 60 * 60).fill(2);
  const prices = new Float32Array(grid.capacity.length);
  const slotAt = (x, y) => 4 * (60 * y + x) + 1;
  for (let y = 10; y < 15; y++) for (let x = 10; x < 15; x++) prices[slotAt(x, y)] = x === 12 && y === 12 ? 5 : 4;
  prices[slotAt(40, 40)] = 9;
  expect(findHotSpots(grid, grid.capacity, prices)).toMatchObject([
    { x: 12.5, y: 12, layer: 1, gcells: 9, price: expect.closeTo(37 / 9) },
    { x: 40.5, y: 40, layer: 1, price: expect.closeTo(1) },
  ]);
});

test('a chip’s clock net is held by its protection, unless that is off', async () => {
  const design = await read(await exampleById('timed-chip').files());
  const net = design.chip.protectedParts.roles.indexOf(CLOCK);
  const reason = (rules) => gridExplainer(design, null, check(design, rules).report.settings)({ net }).explanation.text;
  expect(reason({})).toContain('carries a clock');
  expect(reason({ protect: false })).not.toContain('clock');
});
