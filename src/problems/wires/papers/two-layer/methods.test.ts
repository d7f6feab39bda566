import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { channels, randomChannel, refusalOf, solveRecorded } from '../../../../../test/support/multilayer.ts';
import { bruteForceVias, checkedVias, problemOf, problems, ruleSets } from '../../../../../test/support/wires.ts';
import { layersAfter } from '../../../../core/steps.ts';
import { generateChannel } from '../../../../examples/wires/generate-channel.ts';
import { localMinimum, sketch } from '../../../../examples/wires/small-layouts.ts';
import { deriveProblem } from '../../model/derive.ts';
import { layoutWith } from '../../model/layout-with.ts';
import { countVias, isLegal } from '../../model/legality.ts';

const planar = [
  ['chen-matching', {}],
  ['chen-matching', { coalesce: false }],
  ['liers-maxcut', {}],
  ['liers-maxcut', { 'super-vertex': true }],
  ['kuo-planar-maxcut', {}],
  ['pinter-maxcut', {}],
  ['nmn-odd-faces', {}],
];
const heuristics = [
  ['chang-du-net-split', {}],
  ['chang-du-net-split', { 'triangle-loops': 0 }],
  ['xiong-kuh-swap', {}],
  ['xiong-kuh-swap', { start: 'random' }],
  ['tang-hill-climb', { kicks: 5 }],
  ['tang-genetic', { generations: 3 }],
];
const methods = [...planar, ...heuristics, ['tang-exhaustive', {}]];

const channelProblems = (rules) => fc.tuple(channels(2), ruleSets(2, rules)).map((pair) => deriveProblem(...pair));
const anyProblems = fc.oneof(
  problems({ maxNets: 8, size: 7 }),
  problems({ maxNets: 6, gridless: true }),
  problems({ legalInput: false, maxNets: 4, size: 7 }),
  channelProblems({}),
);
const viasBy = async (id, problem, settings) => checkedVias(problem, await solveRecorded(id, problem, settings));
const curveOf = ({ trace }, phase) => trace.steps.filter((step) => step.phase === phase).map(({ curve }) => curve.vias);

describe('on random layouts', () => {
  test('bound ≤ brute force = exhaustive search ≤ every method, and the steps give the result', () =>
    fc.assert(
      fc.asyncProperty(anyProblems, async (problem) => {
        const optimum = bruteForceVias(problem);
        for (const [id, settings] of methods.filter(([id]) => !refusalOf(id, problem))) {
          const answer = await solveRecorded(id, problem, settings);
          expect(answer.obstruction !== undefined, id).toBe(optimum === null);
          if (optimum === null) continue;
          const vias = checkedVias(problem, answer);
          expect(vias, id).toBeGreaterThanOrEqual(optimum);
          expect(answer.lowerBound ?? 0, id).toBeLessThanOrEqual(optimum);
          expect(layersAfter(answer.trace, answer.trace.steps.length), id).toEqual(answer.layers);
          const isExcused = answer.notes?.length > 0 || heuristics.some(([other]) => other === id);
          if (!isExcused) expect([vias, answer.lowerBound], id).toEqual([optimum, optimum]);
        }
      }),
      { numRuns: 40 },
    ));

  test('the planar methods prove the optimum with free pins and junctions of three arms at most', () =>
    fc.assert(
      fc.asyncProperty(problems({ maxDegree: 3, maxNets: 9, size: 8 }, { pinsFixed: false }), async (problem) => {
        const optimum = bruteForceVias(problem);
        for (const [id, settings] of planar) {
          const answer = await solveRecorded(id, problem, settings);
          expect([checkedVias(problem, answer), answer.lowerBound, answer.notes], id).toEqual([optimum, optimum, []]);
        }
      }),
      { numRuns: 20 },
    ));

  test('hill climbing is never worse than a legal input, and ends at the best of its climbs', () =>
    fc.assert(
      fc.asyncProperty(channelProblems({}), async (problem) => {
        fc.pre(isLegal(problem, problem.pieces.inputLayer));
        const answer = await solveRecorded('tang-hill-climb', problem, { kicks: 8 });
        const seen = [countVias(problem, problem.pieces.inputLayer), ...curveOf(answer, 'Candidates')];
        expect(checkedVias(problem, answer)).toBe(Math.min(...seen, ...curveOf(answer, 'Climb')));
      }),
      { numRuns: 20 },
    ));
});

describe('worked examples', () => {
  const triangle = sketch({ a: '@? 0,1 9,1', b: '@? 1,0 5,8', c: '@? 8,0 4,8' }, { gridless: true }).build();
  const hash = { a: '0,1 8,1', b: '0,7 8,7', c: '1,0 1,8', d: '7,0 7,8' };

  test.each(methods)('%s %o: three straight wires that cross pairwise need one via', async (id, settings) => {
    expect(await viasBy(id, problemOf(triangle), settings)).toBe(1);
  });

  test.each(planar)('%s %o: a # needs no via, even when a fifth wire ends inside it', async (id, settings) => {
    expect(await viasBy(id, problemOf(sketch(hash).build()), settings)).toBe(0);
    expect(await viasBy(id, problemOf(sketch({ ...hash, e: '4,0 4,4' }).build()), settings)).toBe(0);
  });

  test('the inner and outer faces of the triangle are odd, and one path joins them', async () => {
    const { steps } = (await solveRecorded('nmn-odd-faces', problemOf(triangle))).trace;
    expect(steps.find(({ phase }) => phase === 'Graph').caption).toMatch('3 vertices and 3 edges');
    expect(steps.find(({ phase }) => phase === 'Odd faces').caption).toMatch('2 of the 2 faces');
    expect(steps.findLast(({ phase }) => phase === 'Matching').caption).toMatch('1 path, costing 1 via');
  });

  test('three clusters joined pairwise by a via have weights 1, 1, 1 and a cut of 2', async () => {
    const nets = { a: '@1 0,1 5,1 @2 9,1', b: '@2 1,0 3,4 @1 5,8', c: '@1 8,0 6,4 @2 4,8' };
    const { steps } = (await solveRecorded('pinter-maxcut', problemOf(sketch(nets, { gridless: true }).build()))).trace;
    expect(steps.find(({ phase }) => phase === 'Graph').graph.edges.map(({ label }) => label)).toEqual([
      '+1',
      '+1',
      '+1',
    ]);
    expect(steps.at(-1).caption).toMatch(/weighs \+2.* 3 vias to 1/);
  });

  test('a climb alone stays in a local minimum that kicks and swapping passes leave', async () => {
    const problem = problemOf(localMinimum());
    expect(await viasBy('tang-hill-climb', problem, { kicks: 0, plateau: 0 })).toBe(2);
    expect(await viasBy('tang-hill-climb', problem, { plateau: 0 })).toBe(0);
    expect(await viasBy('xiong-kuh-swap', problem)).toBe(0);
  });
});

describe('outside the guarantee', () => {
  const crossedArms = { b: '1,3 1,5', c: '7,3 7,5', d: '3,1 5,1', e: '3,7 5,7' };
  const fourWay = problemOf(sketch({ a: ['0,4 8,4', '4,0 4,8'], ...crossedArms }).build());

  test.each(planar)('%s %o runs on a four-way junction, says so, and claims no bound', async (id, settings) => {
    const answer = await solveRecorded(id, fourWay, settings);
    expect(checkedVias(fourWay, answer)).toBe(0);
    expect(answer.notes).toEqual([expect.stringContaining('1 junction of four arms')]);
    expect(answer.lowerBound).toBeUndefined();
  });

  test('a graph that is not planar is solved without an edge, and says so', async () => {
    // The junction's four clusters all reach net f, so with its clique they make a K5.
    const spokes = { b: '4,5 4,7 0,7', c: '8,7 8,5 12,5', d: '7,4 5,4 5,0', e: '5,8 7,8 7,12' };
    const problem = problemOf(sketch({ a: ['3,6 9,6', '6,3 6,9'], f: '1,11 1,1 11,1 11,11 2,11', ...spokes }).build());
    const answer = await solveRecorded('kuo-planar-maxcut', problem);
    expect(checkedVias(problem, answer)).toBeGreaterThanOrEqual(bruteForceVias(problem));
    expect(answer.notes).toContainEqual(expect.stringContaining('not planar, and was solved without 1 edge'));
    expect(answer.lowerBound).toBeUndefined();
  });

  const pinned = problemOf(sketch({ a: '0,0 4,0 4,4' }).build(), { pinsFixed: true });

  test.each(planar)('%s %o keeps a fixed pin’s via, and proves it or reports the repair', async (id, settings) => {
    const answer = await solveRecorded(id, pinned, settings);
    const tiesPins = (id === 'chen-matching' && settings.coalesce !== false) || settings['super-vertex'];
    expect(checkedVias(pinned, answer)).toBe(1);
    expect(answer).toMatchObject(
      tiesPins ? { lowerBound: 1, notes: [] } : { lowerBound: 0, notes: [expect.stringContaining('fixed pin')] },
    );
  });

  test.each(methods)('%s %o refuses three layers', (id) => {
    expect(refusalOf(id, problemOf(randomChannel(1, 3)))).toBe('It assigns two layers, and this problem has 3.');
  });
});

describe('on a synthetic channel', () => {
  const problem = problemOf(generateChannel({ segments: 250 }));

  test('exhaustive search refuses it', () => {
    expect(refusalOf('tang-exhaustive', problem)).toMatch(/^Too large: .* max-clusters is 22/);
  });

  test('a second maximum cut changes nothing', async () => {
    const again = problemOf(layoutWith(problem, (await solveRecorded('pinter-maxcut', problem)).layers));
    expect((await solveRecorded('pinter-maxcut', again)).layers).toEqual(again.pieces.inputLayer);
  });

  test('net splitting needs no more vias than it makes splits', async () => {
    const answer = await solveRecorded('chang-du-net-split', problem);
    const splits = answer.trace.steps.filter(({ curve }) => curve?.splits).length;
    expect(checkedVias(problem, answer)).toBeLessThanOrEqual(splits);
  });

  test.each(heuristics.slice(3))('%s %o repeats its steps for one seed, and not for another', async (id, settings) => {
    const captions = async (seed) =>
      (await solveRecorded(id, problem, settings, { seed })).trace.steps.map(({ caption }) => caption);
    expect(await captions(5)).toEqual(await captions(5));
    expect(await captions(5)).not.toEqual(await captions(6));
  });
});
