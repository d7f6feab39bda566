import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allBits, smallGraphs } from '../../../../../test/support/graphs.ts';
import { edgesOnPaths, pairOddVertices } from './pairing.ts';
import { minimumTJoin } from './t-join.ts';

const weigh = ({ weights }, chosen) => weights.reduce((sum, weight, edge) => sum + weight * chosen[edge], 0);

function parities({ vertexCount, ends }, chosen) {
  const isOdd = new Array(vertexCount).fill(0);
  for (const [dart, vertex] of ends.entries()) isOdd[vertex] ^= chosen[dart >> 1];
  return isOdd;
}

/** A graph, the odd vertices of some set of its edges, and the weight of the lightest such set. */
const joins = (minWeight) =>
  fc.tuple(smallGraphs({ maxVertices: 6, maxEdges: 10, minWeight }), fc.nat()).map(([graph, choice]) => {
    const sets = [...allBits(graph.weights.length)];
    const isOdd = parities(graph, sets[choice % sets.length]);
    const fitting = sets.filter((set) => `${parities(graph, set)}` === `${isOdd}`);
    return { graph, isOdd, lightest: Math.min(...fitting.map((set) => weigh(graph, set))) };
  });

test('the T-join by gadgets equals exhaustive search, for weights of either sign', () =>
  fc.assert(
    fc.asyncProperty(joins(-9), async ({ graph, isOdd, lightest }) => {
      const { inJoin } = await minimumTJoin(graph, isOdd);
      expect([parities(graph, inJoin), weigh(graph, inJoin)]).toEqual([isOdd, lightest]);
    }),
  ));

test.each([
  ['with a table of distances', Infinity],
  ['without one', 0],
])('pairing %s uses each odd vertex once, and its paths are a lightest T-join', (_name, maxOddInTable) =>
  fc.assert(
    fc.asyncProperty(joins(0), async ({ graph, isOdd, lightest }) => {
      const { paths } = await pairOddVertices(graph, isOdd, maxOddInTable);
      expect(paths.flatMap(({ from, to }) => [from, to]).sort()).toEqual([...isOdd.keys()].filter((v) => isOdd[v]));
      expect(parities(graph, edgesOnPaths(graph.weights.length, paths))).toEqual(isOdd);
      expect(paths.reduce((sum, { length }) => sum + length, 0)).toBe(lightest);
    }),
  ),
);

test('a lone odd vertex cannot be joined', async () => {
  await expect(minimumTJoin({ vertexCount: 2, ends: [0, 1], weights: [1] }, [1, 0])).rejects.toThrow(/odd number/);
});
