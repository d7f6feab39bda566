import fc from 'fast-check';
import { Random } from '../../src/core/random.ts';

/** From `[from, to, weight]` triples; the weight is 1 if left out. */
export function graphOf(vertexCount, edges) {
  return {
    vertexCount,
    ends: edges.flatMap((edge) => edge.slice(0, 2)),
    weights: edges.map(([, , weight = 1]) => weight),
  };
}

/** Any small graph, with loops and parallel edges. */
export function smallGraphs({ maxVertices, maxEdges, minWeight = -9, maxWeight = 9 }) {
  return fc.integer({ min: 1, max: maxVertices }).chain((count) => {
    const edge = fc.tuple(fc.nat(count - 1), fc.nat(count - 1), fc.integer({ min: minWeight, max: maxWeight }));
    return fc.array(edge, { maxLength: maxEdges, size: 'max' }).map((edges) => graphOf(count, edges));
  });
}

/** Part of a triangulated square grid, with its vertices and edges in random order. */
export function randomPlanarGraph(seed, side, { keep = 0.8, minWeight = -9, maxWeight = 9 } = {}) {
  const random = new Random(seed);
  const name = random.shuffle([...Array(side * side).keys()]);
  const edges = [];
  const add = (a, b) => random.next() < keep && edges.push([name[a], name[b], random.between(minWeight, maxWeight)]);
  for (let at = 0; at < side * side; at++) {
    const [hasRight, hasBelow] = [at % side < side - 1, at + side < side * side];
    if (hasRight) add(at, at + 1);
    if (hasBelow) add(at, at + side);
    if (hasRight && hasBelow) add(...(random.below(2) ? [at, at + side + 1] : [at + 1, at + side]));
  }
  return graphOf(side * side, random.shuffle(edges));
}

/** Every list of `count` bits. */
export function* allBits(count) {
  for (let mask = 0; mask < 2 ** count; mask++) yield Uint8Array.from({ length: count }, (_, i) => (mask >> i) & 1);
}
