import { describe, expect, test } from 'vitest';
import { readTexts, sample } from '../../../test/support/ispd-text.ts';
import { buildExample } from '../../app/shared/built-examples.ts';
import { assign } from '../assign.ts';
import { parseEntries } from './entries.ts';
import { planRound } from './plan-round.ts';
import { playersOf, playRound } from './play-round.ts';
import { placeResult } from './result-files.ts';
import { setupAt, sweptValues } from './sweep.ts';
import { rankedFigures, scoresOf } from './tournament.ts';

const chip = await readTexts(sample.design, sample.route);
const setupOf = (text, objective = 'vias', settings = {}) => ({
  entries: text && parseEntries(text),
  objective,
  settings,
});
const labelsWhere = ({ matches }, holds = () => true) => matches.filter(holds).map(({ label }) => label);

describe('a round', () => {
  test('has by default the methods that aim at its objective, under unchanged rules', () => {
    const [vias, delay] = ['vias', 'delay'].map((objective) => planRound(chip, setupOf(undefined, objective)));
    const among = (plan) => ['auto', 'cola', 'tila', 'coala'].filter((id) => labelsWhere(plan).includes(id));

    expect([among(vias), vias.rules]).toEqual([['auto', 'cola'], {}]);
    expect([among(delay), delay.rules]).toEqual([['auto', 'tila'], { timing: 'elmore' }]);
    expect(delay.matches[0].settings.objective).toBe('delay');
  });

  test('sets apart what aims at another objective', () => {
    const plan = planRound(chip, setupOf('auto,auto:objective=slack,cola,tila', 'delay'));

    expect(labelsWhere(plan, ({ aimsElsewhere }) => aimsElsewhere)).toEqual(['auto:objective=slack', 'cola']);
  });

  test('measures the input and every entry on every figure that ranks, and outlasts an entry that throws', async () => {
    const plan = planRound(chip, setupOf('cola,coala,tila,cola', 'delay', { 'antenna-limit': 2 }));
    const broken = { label: 'broken', play: () => Promise.reject(new Error('Gone.')) };
    const players = playersOf(plan, (match, seed) => assign(chip, { ...match, seed, threads: 1 }));
    const round = await playRound(plan, [broken, ...players], 2);
    const keys = rankedFigures(round).map(({ key }) => key);
    const scores = scoresOf(round).filter(({ match }) => !match.refusal);

    expect(keys).toEqual(['totalOverflow', 'antennaViolations', 'tileOverflow', 'totalDelay', 'vias']);
    expect(round.matches.map(({ algorithm, runs }) => `${algorithm} ${runs.length}`).join()).toBe(
      'broken 0,input 1,cola 2,coala 2,tila 2',
    );
    expect(scores.flatMap(({ figures }) => keys.filter((key) => !figures[key]))).toEqual([]);
  });

  test('leaves out what its design does not take, and says why', () => {
    const setup = setupOf('cola,tang-exhaustive,tang-exhaustive:max-clusters=1', 'delay', { 'antenna-limit': 2 });
    const plan = planRound(buildExample('local-minimum'), setup);

    expect(plan).toMatchObject({ objective: 'vias', unusedKeys: ['antenna-limit'] });
    expect(plan.matches.map(({ refusal }) => refusal)).toEqual([
      'It is not for wires problems.',
      null,
      expect.any(String),
    ]);
  });

  test('of a sweep gives the value to every entry, over its own', () => {
    const { matches, input } = planRound(chip, setupAt(setupOf('cola:beta=1,crla'), 'beta', 5));

    expect([matches.map(({ settings }) => settings.beta), input]).toEqual([[5, 5], null]);
  });
});

describe('the values of a sweep', () => {
  const valuesOf = (text, type = 'number') => sweptValues('x', { type, min: -10, max: 1e6, default: 0 }, text);

  test.each([
    ['3, 1,2,1', [1, 2, 3]],
    ['0,0.1,...,0.4', [0, 0.1, 0.2, 0.3, 0.4]],
    ['-0.3,-0.2,…,0.1', [-0.3, -0.2, -0.1, 0, 0.1]],
    ['1,4,...,9', [1, 4, 7, 9]],
    ['1,10,100,...,1e4', [1, 10, 100, 1000, 10_000]],
    ['8,4,2,...,0.5', [0.5, 1, 2, 4, 8]],
  ])('%s', (text, values) => expect(valuesOf(text)).toEqual(values));

  test.each(['', '1,,2', 'a', '1,...,5', '1,1,...,5', '2,1,...,5', '1,2,5,...,9', '1,2,...'])(
    '"%s" is refused',
    (text) => {
      expect(() => valuesOf(text)).toThrow(/Give x a list/);
    },
  );

  test('are few enough, and fit the setting', () => {
    expect(() => valuesOf('1,2,...,1000')).toThrow(/at most 100/);
    expect(() => valuesOf('1,1.5', 'integer')).toThrow(/x cannot be "1.5"/);
  });
});

test('a result file belongs to the design with the longest name that begins its own', () => {
  const placed = ['r/a1.x.out.gz', 'a1.6l_y.json', 'a10.out'].map((name) => placeResult(name, ['a1', 'a1.6l']));

  expect(placed).toEqual([{ design: 0, label: 'x.out' }, { design: 1, label: 'y.json' }, null]);
  expect(placeResult('mine.json', ['a1'])).toEqual({ design: 0, label: 'mine.json' });
});
