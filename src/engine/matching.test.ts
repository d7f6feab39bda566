import fc from 'fast-check';
import { expect, test } from 'vitest';
import { graphOf, smallGraphs } from '../../test/support/graphs.ts';
import { Random } from '../core/random.ts';
import { minimumPerfectMatching } from './matching.ts';

/** The weight of the matching found, which must be perfect; infinite if none is. */
async function matchedWeight({ vertexCount, ends, weights }) {
  const edges = await minimumPerfectMatching(vertexCount, ends, weights);
  if (!edges) return Infinity;
  const covered = edges.flatMap((edge) => [ends[2 * edge], ends[2 * edge + 1]]);
  expect([covered.length, new Set(covered).size]).toEqual([vertexCount, vertexCount]);
  return edges.reduce((sum, edge) => sum + weights[edge], 0);
}

function lightestBySubsets({ vertexCount, ends, weights }) {
  const known = new Map([[0, 0]]);
  function lightest(left) {
    if (known.has(left)) return known.get(left);
    let best = Infinity;
    weights.forEach((weight, edge) => {
      const pair = (1 << ends[2 * edge]) ^ (1 << ends[2 * edge + 1]);
      if (pair & left & -left && (pair & left) === pair) best = Math.min(best, weight + lightest(left ^ pair));
    });
    known.set(left, best);
    return best;
  }
  return lightest(2 ** vertexCount - 1);
}

/** Distances between points in tight odd groups, which make blossoms nest and open. */
function groupedPoints(seed, count) {
  const random = new Random(seed);
  const centres = Array.from({ length: 5 }, () => [random.below(60), random.below(60)]);
  const points = Array.from({ length: count }, () => random.pick(centres).map((at) => at + random.below(25)));
  const distance = (a, b) => Math.round(Math.hypot(a[0] - b[0], a[1] - b[1]));
  const edges = points.flatMap((a, i) => points.slice(0, i).map((b, j) => [i, j, distance(a, b)]));
  return graphOf(
    count,
    edges.filter(() => random.next() < 0.7),
  );
}

test('two triangles are matched across the heavy edge between them', async () => {
  const triangle = (at) => [0, 1, 2].map((i) => [at + i, at + ((i + 1) % 3), 1]);
  expect(await matchedWeight(graphOf(6, [...triangle(0), ...triangle(3), [2, 3, 50]]))).toBe(52);
});

test('the empty graph has the empty matching, and a star has none', async () => {
  expect(await minimumPerfectMatching(0, [], [])).toEqual([]);
  expect(await minimumPerfectMatching(4, [0, 1, 0, 2, 0, 3], [1, 1, 1])).toBeNull();
});

test.each([
  ['any small graph', smallGraphs({ maxVertices: 12, maxEdges: 40 })],
  ['graphs full of ties', smallGraphs({ maxVertices: 14, maxEdges: 40, minWeight: 0, maxWeight: 2 })],
  ['points in groups', fc.nat().map((seed) => groupedPoints(seed, 16))],
])('equals exhaustive search on %s', async (_name, graphs) => {
  const agrees = async (graph) => (await matchedWeight(graph)) === lightestBySubsets(graph);
  await fc.assert(fc.asyncProperty(graphs, agrees), { numRuns: 250 });
});

test('adding a price to every edge at a vertex adds just that price', async () => {
  for (let seed = 0; seed < 20; seed++) {
    const graph = groupedPoints(seed, 120);
    const random = new Random(seed);
    const price = Array.from({ length: 120 }, () => random.between(-99, 99));
    const weights = graph.weights.map((w, edge) => w + price[graph.ends[2 * edge]] + price[graph.ends[2 * edge + 1]]);
    const total = price.reduce((sum, each) => sum + each);
    expect(await matchedWeight({ ...graph, weights })).toBe((await matchedWeight(graph)) + total);
  }
});
