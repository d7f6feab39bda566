import fc from 'fast-check';
import { expect, test } from 'vitest';
import { graphOf, smallGraphs } from '../../../../../test/support/graphs.ts';
import { isPlanar } from './embedding.ts';
import { withEdges } from './graph.ts';
import { embedGreedily } from './planar-subgraph.ts';

test('K3,3 gives up its last edge', () => {
  const edges = [0, 1, 2].flatMap((a) => [3, 4, 5].map((b) => [a, b]));
  expect(embedGreedily(graphOf(6, edges)).kept).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
});

test('what is kept is planar, and no other edge could be added', () => {
  fc.assert(
    fc.property(smallGraphs({ maxVertices: 9, maxEdges: 50 }), (graph) => {
      const { plane, kept } = embedGreedily(graph);
      expect(plane).toMatchObject(withEdges(graph, kept));
      expect([...graph.weights.keys()].filter((edge) => isPlanar(withEdges(graph, [...kept, edge])))).toEqual(kept);
    }),
  );
});
