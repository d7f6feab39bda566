import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allBits, randomPlanarGraph, smallGraphs } from '../../../../../test/support/graphs.ts';
import { embed, isPlanar } from './embedding.ts';
import { cutWeight } from './graph.ts';
import { oddFaces, planarMaxCut } from './max-cut.ts';

test('the cut equals exhaustive search, or is null for a graph that is not planar', async () => {
  const planar = fc.nat().map((seed) => randomPlanarGraph(seed, 3));
  await fc.assert(
    fc.asyncProperty(fc.oneof(planar, smallGraphs({ maxVertices: 9, maxEdges: 24 })), async (graph) => {
      const cut = await planarMaxCut(graph);
      if (!isPlanar(graph)) return cut === null;
      const heaviest = Math.max(...[...allBits(graph.vertexCount)].map((side) => cutWeight(graph, side)));
      expect([cut.weight, cutWeight(graph, cut.side)]).toEqual([heaviest, heaviest]);
    }),
    { numRuns: 300 },
  );
});

test('odd faces are even in number', () => {
  const isEven = (seed) => oddFaces(embed(randomPlanarGraph(seed, 6))).filter(Boolean).length % 2 === 0;
  fc.assert(fc.property(fc.nat(), isEven));
});

test('on a large graph, moving vertices across beforehand changes the cut by what the move was worth', async () => {
  const graph = randomPlanarGraph(1, 50);
  const moved = Uint8Array.from({ length: graph.vertexCount }, (_, vertex) => vertex % 2);
  const weights = graph.weights.map((w, e) => (moved[graph.ends[2 * e]] === moved[graph.ends[2 * e + 1]] ? w : -w));
  const [before, after] = [await planarMaxCut(graph), await planarMaxCut({ ...graph, weights })];
  expect(after.weight).toBe(before.weight - cutWeight(graph, moved));
});
