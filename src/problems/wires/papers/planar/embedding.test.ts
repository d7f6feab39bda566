import fc from 'fast-check';
import { expect, test } from 'vitest';
import { graphOf, randomPlanarGraph, smallGraphs } from '../../../../../test/support/graphs.ts';
import { dualOf, embed, isPlanar, triangulate } from './embedding.ts';
import { dartsByVertex } from './graph.ts';

const complete = (count) => [...Array(count).keys()].flatMap((a) => [...Array(a).keys()].map((b) => [a, b]));

/** Euler's formula, with an outer face per component, proves that the faces are those of a plane drawing. */
function expectPlane(plane) {
  const { ends, faces } = plane;
  expect(faces.flat().sort((a, b) => a - b)).toEqual([...ends.keys()]);
  expect(faces.every((face) => face.every((dart, i) => ends[face.at(i - 1) ^ 1] === ends[dart]))).toBe(true);
  const darts = dartsByVertex(plane);
  const unseen = new Set(ends);
  const vertices = unseen.size;
  let components = 0;
  for (const root of unseen) {
    components++;
    const queue = [root];
    for (const vertex of queue) if (unseen.delete(vertex)) queue.push(...darts[vertex].map((dart) => ends[dart ^ 1]));
  }
  expect(vertices - ends.length / 2 + faces.length).toBe(2 * components);
}

/** Wagner's theorem: contracts edges in every way, looking for K5 or K3,3. */
function hasForbiddenMinor(edges, seen = new Set()) {
  const keys = new Set(edges.filter(([a, b]) => a !== b).map((edge) => edge.toSorted().join('')));
  const signature = [...keys].sort().join();
  if (keys.size < 9 || seen.has(signature)) return false;
  seen.add(signature);
  const adjacent = (a, b) => keys.has([a, b].sort().join(''));
  const vertices = [...new Set(edges.flat())];
  const triples = vertices.flatMap((a, i) => complete(i).map(([j, k]) => [a, vertices[j], vertices[k]]));
  const found = triples.some(([a, b, c]) => {
    const common = vertices.filter((v) => adjacent(v, a) && adjacent(v, b) && adjacent(v, c));
    const isTriangle = adjacent(a, b) && adjacent(b, c) && adjacent(a, c);
    return common.length >= 3 || (isTriangle && common.length === 2 && adjacent(...common));
  });
  const contracted = ([a, b]) => edges.map((edge) => edge.map((v) => (v === Math.max(a, b) ? Math.min(a, b) : v)));
  return found || edges.some((edge) => hasForbiddenMinor(contracted(edge), seen));
}

test('K4 has four faces; K5 and the Petersen graph have no drawing', () => {
  const petersen = [0, 1, 2, 3, 4].flatMap((i) => [(i + 1) % 5, i + 5].map((j) => [i, j]));
  petersen.push(...[0, 1, 2, 3, 4].map((i) => [i + 5, ((i + 2) % 5) + 5]));
  expect(embed(graphOf(4, complete(4))).faces).toHaveLength(4);
  expect(embed(graphOf(5, complete(5)))).toBeNull();
  expect(isPlanar(graphOf(10, petersen))).toBe(false);
});

test('K5 less an edge has a dual of 6 vertices and 9 edges', () => {
  const dual = dualOf(embed(graphOf(5, complete(5).slice(1))));
  expect([dual.vertexCount, dual.weights.length]).toEqual([6, 9]);
});

test('a graph is either drawn or holds a forbidden minor', () => {
  const isDecided = (graph) => {
    const plane = embed(graph);
    if (plane) expectPlane(plane);
    else expect(hasForbiddenMinor(graph.weights.map((_, e) => graph.ends.slice(2 * e, 2 * e + 2)))).toBe(true);
  };
  fc.assert(fc.property(smallGraphs({ maxVertices: 9, maxEdges: 28 }), isDecided), { numRuns: 1000 });
});

test('shuffled planar graphs are drawn, and stay plane when cut into triangles', () => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(0.4, 0.6, 0.8, 1), (seed, keep) => {
      const plane = embed(randomPlanarGraph(seed, 8, { keep }));
      expectPlane(plane);
      const triangles = triangulate(plane);
      expectPlane(triangles);
      expect(triangles.faces.filter((face) => face.length > 3)).toEqual([]);
    }),
  );
});

test('a cycle far longer than the call stack is deep has two faces', () => {
  const cycle = Array.from({ length: 50_000 }, (_, i) => [i, (i + 1) % 50_000]);
  expect(embed(graphOf(50_000, cycle)).faces).toHaveLength(2);
});
