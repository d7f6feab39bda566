import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { allBits } from '../../../../../../test/support/graphs.ts';
import { Random } from '../../../../../core/random.ts';
import { holdsVia, viasOf } from '../shared/switching.ts';
import { Climber } from './climber.ts';
import { Breeder, meanDefiningLength, orderGenes } from './population.ts';
import { Switches } from './switches.ts';

/** Each candidate lists its clusters from 1, negated where the arm starts on the second layer. */
function switchingProblem(clusterCount, lists) {
  const candidates = lists.map((list) => list.map((cluster) => 2 * (Math.abs(cluster) - 1) + Number(cluster < 0)));
  return { candidates, start: new Uint8Array(clusterCount), isFixed: new Uint8Array(clusterCount), forcedVias: 0 };
}

const switched = (problem, clusters) => problem.start.map((_, cluster) => Number(clusters.includes(cluster + 1)));

describe('the seven-cluster example of Tang’s thesis', () => {
  const problem = switchingProblem(7, [
    [1, 7],
    [-4, 5],
    [1, -3],
    [-3, 4],
    [-2, 3, 4],
    [-3, -6],
  ]);

  test('starts with 4 vias, and these gains', () => {
    const state = new Switches(problem, problem.start);
    expect([state.vias, [...state.gain]]).toEqual([4, [0, 1, 1, 2, 1, -1, -1]]);
  });

  test('has an optimum of 1 via, in 6 of its 128 states', () => {
    const vias = [...allBits(7)].map((bits) => viasOf(problem, bits));
    expect([Math.min(...vias), vias.filter((count) => count === 1).length]).toEqual([1, 6]);
    expect(
      [
        [3, 6],
        [1, 4, 7],
      ].map((clusters) => viasOf(problem, switched(problem, clusters))),
    ).toEqual([2, 1]);
  });

  test('is climbed to that optimum, c4 first', () => {
    const climber = new Climber(new Switches(problem, problem.start), 100, new Random(1));
    const moves = [];
    climber.climb((cluster, gain) => moves.push([cluster + 1, gain]));
    expect([moves[0], climber.state.vias]).toEqual([[4, 2], 1]);
  });

  test('has schemata of mean length 2.5, 1.5 in the published order, and under 2 in ours', () => {
    expect(meanDefiningLength(problem, [0, 1, 2, 3, 4, 5, 6])).toBe(2.5);
    expect(meanDefiningLength(problem, [6, 0, 5, 2, 3, 1, 4])).toBe(1.5);
    expect(meanDefiningLength(problem, orderGenes(problem))).toBeLessThan(2);
  });

  const breeder = (rates) => new Breeder(problem, [...problem.start.keys()], rates, new Random(1));

  test('is seeded with eight members that free each candidate, four on either layer', () => {
    const population = breeder({}).seed(48);
    problem.candidates.forEach((arms, candidate) => {
      const own = population.slice(8 * candidate, 8 * candidate + 8);
      expect(own.filter(({ bits }) => holdsVia(arms, bits))).toEqual([]);
      expect(own.filter(({ bits }) => bits[arms[0] >> 1])).toHaveLength(4);
    });
  });

  test('breeds children that change parent at one point, and never from a parent without fitness', () => {
    const parent = (bit, fitness) => ({ bits: new Uint8Array(7).fill(bit), fitness });
    const children = (parents) => breeder({ crossover: 1, mutation: 0 }).nextGeneration(Array(10).fill(parents).flat());
    const texts = (parents) => children(parents).map(({ bits }) => bits.join(''));
    expect(texts([parent(0, 1), parent(1, 1)]).filter((text) => !/^(0*1*|1*0*)$/.test(text))).toEqual([]);
    expect(texts([parent(0, 1), parent(1, 1)]).join(' ')).toMatch(/01|10/);
    expect(new Set(texts([parent(0, 0), parent(1, 3)]))).toEqual(new Set(['1111111']));
  });
});

const arms = fc.uniqueArray(fc.integer({ min: -8, max: 8 }).filter(Boolean), {
  minLength: 2,
  maxLength: 5,
  selector: Math.abs,
});
const randomProblems = fc.array(arms, { maxLength: 16 }).map((lists) => switchingProblem(8, lists));

test('each gain is the change that a recount shows', () => {
  fc.assert(
    fc.property(randomProblems, fc.array(fc.nat(7)), (problem, clusters) => {
      const state = new Switches(problem, problem.start);
      for (const cluster of clusters) {
        const promised = state.vias - state.gain[cluster];
        state.switch(cluster);
        expect([state.vias, viasOf(problem, state.bits)]).toEqual([promised, promised]);
      }
    }),
  );
});

test('a climb ends, with no gain left and the fixed cluster in its place', () => {
  fc.assert(
    fc.property(randomProblems, fc.constantFrom(0, 2, 1e6), (problem, plateau) => {
      const state = new Switches({ ...problem, isFixed: switched(problem, [1]) }, problem.start);
      new Climber(state, plateau, new Random(1)).climb();
      expect([state.bits[0], [...state.gain.slice(1)].filter((gain) => gain > 0)]).toEqual([0, []]);
    }),
  );
});
