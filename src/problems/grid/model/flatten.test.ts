import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readRouted } from '../../../../test/support/ispd-text.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import { checkGrid } from '../check/check-grid.ts';
import { routeOf } from './route-of.ts';

const line = { a: ['0 0 1', '2 0 1'] };
const tilesOf = ({ problem }) => [...problem.trees.tile];
const segmentsOf = ({ from, to }) => Array.from(from, (point, i) => [point, to[i]]);

test('a tree is in depth-first preorder from the first pin, with the input’s layers and the pins’ spans', async () => {
  const pins = ['1 0 1', '3 0 2', '3 0 4', '1 2 1'];
  const { problem } = await readRouted({ a: pins }, { a: ['1,2,2 1,0,2', '1,0,3 3,0,3'] });

  expect([...problem.trees.tile]).toEqual([1, 2, 3, 5, 9]);
  expect([...problem.trees.parent]).toEqual([-1, 0, 1, 0, 3]);
  expect([...problem.trees.edge]).toEqual([-1, 2, 4, 3, 11]);
  expect([...problem.inputLayers]).toEqual([NO_LAYER, 2, 2, 1, 1]);
  expect([...problem.trees.pinLow]).toEqual([0, NO_LAYER, 1, NO_LAYER, 0]);
  expect([...problem.trees.pinHigh]).toEqual([0, 0, 3, 0, 0]);
});

test.each([
  ['parallel wires are merged', '0,0,3 2,0,3', /merged 2 parallel/],
  ['a cycle loses its long way round', '0,0,2 0,1,2 2,1,2 2,0,2', /broke 1 cycle; a lower bound holds/],
  ['a stub is trimmed', '1,0,2 1,3,2', /trimmed 3 GCell edges/],
  ['a detached piece is dropped', '0,2,1 3,2,1', /dropped 3 GCell edges/],
])('%s, with a warning', async (_, extra, warning) => {
  const design = await readRouted(line, { a: ['0,0,1 2,0,1', extra] });

  expect(tilesOf(design)).toEqual([0, 1, 2]);
  expect(design.warnings[0]).toMatch(warning);
});

test('a net within one GCell has a root if it is routed, and else nothing', async () => {
  const stacked = ['1 1 1', '1 1 3'];
  const { problem, warnings } = await readRouted({ a: stacked, b: stacked }, { a: ['1,1,1 1,1,4'] });

  expect([...problem.trees.firstNode]).toEqual([0, 1, 1]);
  expect(segmentsOf(routeOf(problem, problem.inputLayers))).toEqual([[20, 22]]);
  expect(warnings).toEqual([expect.stringMatching(/1 net \(b\) with pins on several layers/)]);
});

test('a net whose wires miss a pin keeps them, and the room that they take', async () => {
  const { grid, route, problem, warnings } = await readRouted(line, { a: ['0,0,1 1,0,1 1,0,2'] });

  expect(problem.trees.tile).toHaveLength(0);
  expect(routeOf(problem, problem.inputLayers)).toEqual(route);
  expect([grid.capacity[0], problem.grid.capacity[0]]).toEqual([2, 0]);
  expect(warnings).toEqual([expect.stringMatching(/Open in the input.*\(a\)/)]);
});

test('a straight run is one segment, and an edge without a layer is left out', async () => {
  const { problem } = await readRouted({ a: ['0 0 1', '3 0 1'] }, { a: ['0,0,1 1,0,1 2,0,1 3,0,1'] });

  expect(segmentsOf(routeOf(problem, problem.inputLayers))).toEqual([[0, 12]]);
  expect(segmentsOf(routeOf(problem, Uint8Array.of(NO_LAYER, 0, NO_LAYER, 0)))).toEqual([
    [0, 4],
    [8, 12],
  ]);
});

test('any walk through the pins flattens to a tree that joins them on any layers, within the walk', async () => {
  const coordinate = fc.integer({ min: 0, max: 3 });
  const layer = fc.integer({ min: 1, max: 4 });
  const stop = fc.record({ x: coordinate, y: coordinate, layer, isPin: fc.boolean() });
  await fc.assert(
    fc.asyncProperty(fc.array(stop, { minLength: 2 }), fc.infiniteStream(layer), async (stops, anyLayers) => {
      const pins = stops.filter(({ isPin }, i) => isPin || i === 0).map(({ x, y, layer }) => `${x} ${y} ${layer}`);
      const paths = stops.slice(1).map(({ x, y, layer }, i) => {
        const from = stops[i];
        return `${from.x},${from.y},${layer} ${x},${from.y},${layer} ${x},${y},${layer}`;
      });
      const { grid, nets, route, problem } = await readRouted({ a: pins }, { a: paths });
      const { parent, tile, pinLow } = problem.trees;
      const layers = Uint8Array.from(parent, (above) => (above < 0 ? NO_LAYER : anyLayers.next().value - 1));
      const { figures, faults, netsWithLooseCopper } = checkGrid(grid, nets, routeOf(problem, layers), {
        input: route,
      });

      expect([faults, netsWithLooseCopper]).toEqual([[], []]);
      expect(new Set(tile).size).toBe(tile.length);
      expect(figures.wireLength).toBe(Math.max(0, tile.length - 1));
      expect(pinLow.every((low, node) => low !== NO_LAYER || parent[node + 1] === node)).toBe(true);
    }),
    { numRuns: 300 },
  );
});
