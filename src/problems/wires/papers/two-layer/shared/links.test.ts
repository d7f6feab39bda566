import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allBits, smallGraphs } from '../../../../../../test/support/graphs.ts';
import { cutWeight } from '../../planar/graph.ts';
import { chain } from '../liers-maxcut.ts';
import { CutGains } from '../xiong-kuh-swap.ts';
import { clique, ring, VIA } from './links.ts';

/** The vias that a spread charges for arms on the given layers, with any vertex of its own placed at its best. */
function charge(makeSpread, pattern) {
  let vertexCount = pattern.length;
  const ends = [...pattern].map((_, vertex) => ({ vertex, layer: 0, arm: vertex, turn: 0 }));
  const links = makeSpread(() => vertexCount++)(ends, 0);
  const costs = [...allBits(vertexCount - pattern.length)].map((own) => {
    const side = [...[...pattern].map((layer) => Number(layer === 'B')), ...own];
    return links.reduce((sum, { from, to, weight }) => sum - weight * (side[from] ^ side[to]), 0);
  });
  return Math.min(...costs) / VIA;
}

test.each([
  ['a ring', () => ring, [0, 1, 1, 1, 2]],
  ['a chain', chain, [0, 1, 1, 2, 2]],
  ['a clique', () => clique, [0, 0.75, 1, 1, 1]],
])('%s is exact up to three arms, and not at four', (_name, makeSpread, atFour) => {
  const charges = (patterns) => patterns.map((pattern) => charge(makeSpread, pattern));
  expect(charges(['AA', 'AB', 'AAA', 'AAB', 'ABA', 'BAA'])).toEqual([0, 1, 0, 1, 1, 1]);
  expect(charges(['AAAA', 'AAAB', 'AABB', 'ABBA', 'ABAB'])).toEqual(atFour);
});

test('a swapping pass moves each vertex once, the best first, and each gain is the change in the cut', () => {
  const withoutLoops = (graph) => graph.ends.every((vertex, dart) => vertex !== graph.ends[dart ^ 1]);
  fc.assert(
    fc.property(smallGraphs({ maxVertices: 12, maxEdges: 14 }).filter(withoutLoops), (graph) => {
      const cut = new CutGains(graph);
      const unmoved = new Set(cut.side.keys());
      let [total, gains] = [0, cut.gain.slice()];
      for (const { vertex, gain } of cut.moveAll([...unmoved])) {
        total += gain;
        expect(total).toBe(cutWeight(graph, cut.side));
        expect([...unmoved].filter((other) => gains[other] > gain)).toEqual([]);
        expect(unmoved.delete(vertex)).toBe(true);
        gains = cut.gain.slice();
      }
      expect(unmoved.size).toBe(0);
    }),
  );
});
