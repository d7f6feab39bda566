import { describe, expect, test } from 'vitest';
import { comparisonSheet } from './comparison-sheet.ts';
import { sheetCsv, sheetLatex, sheetMarkdown } from './export.ts';
import { sheetSvg } from './export-svg.ts';
import { paperSheet } from './paper-sheet.ts';
import { spreadOf, winsOf } from './tournament.ts';
import { tournamentSheet } from './tournament-sheet.ts';

function entry(label, figures, changes = {}, flags = {}) {
  const after = figures && { totalOverflow: 0, projectionUnchanged: true, wireLengthPerLayer: [1, 2], ...figures };
  const usual = { algorithm: label, kind: 'grid', design: 'chip', synthetic: false, nets: 2, seed: 1, faults: [] };
  const outcome = { status: 'feasible', legal: true, lowerBound: null, failure: null, seconds: { assign: 1 } };
  return { label, report: { ...usual, ...outcome, after, ...changes }, ...flags };
}

const illegal = { legal: false, status: 'infeasible', faults: [{ message: 'Net a is open.' }] };
const column = (sheet, key, field = 'value') =>
  sheet.columns.find((own) => own.key === key).cells.map((cell) => cell[field]);

describe('a comparison', () => {
  test('marks the best, which an illegal result never is', () => {
    const sheet = comparisonSheet([entry('a', { vias: 9 }), entry('b', { vias: 1 }, illegal), entry('c', { vias: 5 })]);

    expect(column(sheet, 'vias', 'best')).toEqual([false, false, true]);
    expect(column(sheet, 'totalOverflow', 'best')).toEqual([false, false, false]);
    expect(column(sheet, 'status')).toEqual(['feasible', 'illegal', 'feasible']);
    expect(sheet.notes).toEqual(['b: Net a is open.']);
  });

  test('gives no prize for time where a run was stopped or shared the cores', () => {
    const sheet = comparisonSheet([
      entry('stopped', { vias: 9 }, { status: 'stopped', seconds: { assign: 0.1 } }),
      entry('shared', { vias: 9 }, { seconds: { assign: 0.2 } }, { sharedCores: true }),
      entry('alone', { vias: 9 }),
    ]);

    expect(column(sheet, 'seconds', 'best')).toEqual([false, false, false]);
  });

  test('marks no best in a figure that a rival lacks; an input needs no time', () => {
    const sheet = comparisonSheet([
      entry('input', { vias: 9, projectionUnchanged: true }, { algorithm: null }, { isInput: true }),
      entry('a', { vias: 9, totalDelay: 5 }),
      entry('b', { vias: 8, totalDelay: 7 }, { seconds: { assign: 2 } }),
    ]);

    expect(column(sheet, 'totalDelay', 'best')).toEqual([false, false, false]);
    expect(column(sheet, 'seconds', 'best')).toEqual([false, true, false]);
    expect(column(sheet, 'projectionUnchanged')).toEqual([null, true, true]);
  });

  test('says the same of a fault in the input and in a result that keeps it', () => {
    const before = { vias: 9, openNets: 1 };
    const sheet = comparisonSheet([
      entry('input', before, { ...illegal, algorithm: null, before }, { isInput: true }),
      entry('keeps', { vias: 2, openNets: 1 }, { status: 'optimal', before }),
      entry('mends', { vias: 3, openNets: 0 }, { before }),
    ]);

    expect(column(sheet, 'status', 'text')).toEqual(['faulty input', 'faults kept, else optimal', 'feasible']);
  });

  test('measures each entry against the highest bound that holds for it', () => {
    const sheet = comparisonSheet([
      entry('prover', { vias: 11 }, { lowerBound: 10 }),
      entry('weaker prover', { vias: 15 }, { lowerBound: 4 }),
      entry('more overflow', { vias: 12, totalOverflow: 3 }),
      entry('moved wires', { vias: 12, projectionUnchanged: false }),
      entry('may move wires', { vias: 20 }, { lowerBound: 11 }, { movesWires: true }),
      entry('illegal', { vias: 12 }, illegal),
      entry('no result', null, { legal: false, failure: 'Gave up.' }),
    ]);

    expect(column(sheet, 'lowerBound')).toEqual([10, 10, null, null, 11, null, null]);
    expect(column(sheet, 'gap').slice(0, 2)).toEqual([0.1, 0.5]);
    expect(column(sheet, 'algorithm', 'text').filter((text) => text.endsWith('†'))).toEqual([
      'moved wires †',
      'may move wires †',
    ]);
  });

  test('ranks those that move wires apart from those that hold them fixed', () => {
    const moving = (label, vias) => entry(label, { vias }, {}, { movesWires: true });
    const fixed = [entry('a', { vias: 9 }), entry('b', { vias: 7 })];
    const marks = (...field) => column(comparisonSheet(field), 'vias', 'best');

    expect(marks(...fixed, moving('c', 1))).toEqual([false, true, false]);
    expect(marks(...fixed, moving('c', 1), moving('d', 2))).toEqual([false, true, true, false]);
  });

  test('on a pin list, sets routers apart only from methods that hold wires, and schematics from all', () => {
    const router = entry('router', { vias: 4 }, { kind: 'pins' }, { movesWires: true });
    const sketch = entry('sketch', { vias: 1, schematic: true }, { kind: 'pins' }, { movesWires: true });
    const holder = entry('holder', { vias: 6 }, { kind: 'pins' });
    const sheet = comparisonSheet([router, sketch]);

    expect(column(sheet, 'algorithm', 'text')).toEqual(['router', 'sketch ‡']);
    expect(column(sheet, 'status')).toEqual(['feasible', 'schematic']);
    expect(column(sheet, 'vias', 'best')).toEqual([false, false]);
    expect(column(comparisonSheet([router, holder]), 'algorithm', 'text')).toEqual(['router †', 'holder']);
  });

  test('takes times that read alike as a tie', () => {
    const field = [0.0081, 0.0083, 0.5].map((assign) => entry('a', { vias: 1 }, { seconds: { assign } }));

    expect(column(comparisonSheet(field), 'seconds', 'best')).toEqual([true, true, false]);
  });

  test('takes neither more nor less widening as better', () => {
    const sheet = comparisonSheet([
      entry('a', { vias: 1, widenedLength: 0 }),
      entry('b', { vias: 2, widenedLength: 7 }),
    ]);

    expect(column(sheet, 'widenedLength', 'best')).toEqual([false, false]);
  });

  test('takes the highest slack as the best', () => {
    const sheet = comparisonSheet([entry('a', { vias: 1, tnsPs: -40 }), entry('b', { vias: 2, tnsPs: -5 })]);

    expect(column(sheet, 'tnsPs', 'best')).toEqual([false, true]);
  });

  test('without input routes, passes a bound only to runs that were routed alike', () => {
    const run = (label, changes) => entry(label, { vias: 12 }, { before: null, ...changes });
    const sheet = comparisonSheet([
      run('prover', { lowerBound: 10 }),
      run('same seed'),
      run('other seed', { seed: 2 }),
      run('stopped', { status: 'stopped' }),
      run('file', { algorithm: null, seed: null }),
    ]);

    expect(column(sheet, 'lowerBound')).toEqual([10, 10, null, null, null]);
    expect(column(sheet, 'movesWires')).toEqual([false, false, false, false, true]);
  });

  test('has a distance but no gap to a bound of 0', () => {
    const sheet = comparisonSheet([entry('a', { vias: 0 }, { lowerBound: 0 }), entry('b', { vias: 2 })]);

    expect([column(sheet, 'aboveBound'), column(sheet, 'gap')]).toEqual([
      [0, 2],
      [0, null],
    ]);
  });
});

const match = (algorithm, ...runs) => ({ algorithm, refusal: null, runs: runs.map((run) => entry(algorithm, ...run)) });
const round = (design, matches, synthetic = false) => ({
  design,
  synthetic,
  kind: 'grid',
  objective: 'vias',
  rules: {},
  matches,
});

describe('a tournament', () => {
  const rounds = [
    round('first', [
      { algorithm: 'picky', refusal: 'Needs two layers.', runs: [] },
      match('flaky', [{ vias: 1 }], [{ vias: 1 }, illegal]),
      match('overflowing', [{ vias: 2, totalOverflow: 1 }]),
      match('steady', [{ vias: 10 }], [{ vias: 14 }]),
      match('waiting'),
    ]),
    round('second', [match('steady', [{ vias: 3 }]), match('flaky', [{ vias: 3 }])]),
  ];

  test('ranks by overflow and then vias, with failures and refusals last', () => {
    const sheet = tournamentSheet(rounds);

    expect(column(sheet, 'algorithm')).toEqual(['steady', 'overflowing', 'flaky', 'picky', 'steady', 'flaky']);
    expect(column(sheet, 'meanVias')).toEqual([12, 2, 1, null, 3, 3]);
    expect(column(sheet, 'remark').slice(2, 4)).toEqual(['Net a is open.', 'Needs two layers.']);
  });

  test('counts a tie as a win for both', () => {
    expect(winsOf(rounds)[0].tallies).toEqual([
      { algorithm: 'steady', league: 'main', entered: 2, won: 2 },
      { algorithm: 'flaky', league: 'main', entered: 2, won: 1 },
    ]);
  });

  test('lets no method win by moving wires against those that may not', () => {
    const moving = (name, vias) => match(name, [{ vias }, {}, { movesWires: true }]);
    const won = (...matches) => column(tournamentSheet([round('chip', matches)]), 'won');

    expect(won(moving('mover', 1), match('fixed', [{ vias: 5 }]))).toEqual([true, false]);
    expect(won(moving('worse', 2), moving('better', 1), match('fixed', [{ vias: 5 }]))).toEqual([true, true, false]);
  });

  test('has the mean of every figure that applies, and ranks antennas before vias', () => {
    const few = match(
      'few vias',
      [{ vias: 1, antennaViolations: 1, tnsPs: -2 }],
      [{ vias: 1, antennaViolations: 2, tnsPs: -4 }],
    );
    const sheet = tournamentSheet([
      round('chip', [few, match('safe', [{ vias: 9, antennaViolations: 0, tnsPs: -8 }])]),
    ]);

    expect(column(sheet, 'meanAntennaViolations')).toEqual([0, 1.5]);
    expect(column(sheet, 'meanTnsPs', 'best')).toEqual([false, true]);
    expect(sheet.columns.map(({ key }) => key)).not.toContain('meanTracks');
  });

  test('ranks by its objective, gives no trophy across objectives, and adds up no wins across them', () => {
    const timed = (name, vias, tnsPs, flags) => match(name, [{ vias, tnsPs }, {}, flags]);
    const matches = [timed('few', 1, -9), timed('fast', 9, -2), timed('other', 0, 0, { aimsElsewhere: true })];
    const both = [round('a', matches), { ...round('a', matches), objective: 'slack' }];

    expect(winsOf(both).map(({ heading, tallies }) => [heading, ...tallies.map((own) => own.algorithm)])).toEqual([
      ['Vias (grid)', 'few'],
      ['TNS (grid)', 'fast'],
    ]);
    expect(column(tournamentSheet([both[0]]), 'meanVias', 'best')).toEqual([true, false, false]);
  });

  test('has no winner where the input is best, and no spread of one run', () => {
    const input = match('input', [{ vias: 2 }, { algorithm: null }, { isInput: true }]);
    const sheet = tournamentSheet([round('chip', [input, match('worse', [{ vias: 3 }], [{ vias: 5 }])])]);

    expect(column(sheet, 'won')).toEqual([false, false]);
    expect([column(sheet, 'minVias'), column(sheet, 'meanSeconds')]).toEqual([
      [null, 3],
      [null, 1],
    ]);
  });

  test('ends its table for a paper in ratios: of geometric means, or of sums where there is a 0', () => {
    const row = (...figures) =>
      round(
        'chip',
        figures.map(([vias, totalOverflow, changes], i) => match('ab'[i], [{ vias, totalOverflow }, changes])),
      );
    const rows = [row([10, 0], [20, 3]), row([100, 4], [800, 3]), row([7, 1], [1, 0, illegal])];
    const sheet = paperSheet(rows, { figures: ['vias', 'totalOverflow'] });

    expect(sheet.columns.map(({ key }) => key).join()).toBe('benchmark,a.vias,a.totalOverflow,b.vias,b.totalOverflow');
    expect(column(sheet, 'b.vias', 'text')).toEqual(['20', '800', '–', '4.000']);
    expect(column(sheet, 'b.totalOverflow', 'text').at(-1)).toBe('1.500');
    expect(column(paperSheet(rows, { baseline: 'b' }), 'a.vias', 'text').at(-1)).toBe('0.250');
  });

  test('has a spread only where there are values', () => {
    expect(spreadOf([1, 3, 5])).toEqual({ mean: 3, min: 1, max: 5, deviation: 2 });
    expect(spreadOf([4]).deviation).toBeNull();
    expect([spreadOf([]), spreadOf([1, null])]).toEqual([null, null]);
  });
});

describe.each([
  ['a comparison', (names) => comparisonSheet(names.map((name, vias) => entry(name, { vias }, { synthetic: true })))],
  [
    'a tournament',
    (names) =>
      tournamentSheet(names.map((name) => round(name, [match('a', [{ vias: 0 }]), match('b', [{ vias: 1 }])], true))),
  ],
])('the exports of %s', (_, sheetOf) => {
  const sheet = sheetOf(['<img src=x>', '=1+1', 'a|b', 'a_b%', '[x]\\end,\n"&']);

  test('keep names as text in CSV, and have a column that says synthetic', () => {
    const [header, first] = sheetCsv(sheet)
      .split('\n')
      .map((line) => line.split(','));

    expect(sheetCsv(sheet)).toContain("\n'=1+1,");
    expect(sheetCsv(sheet)).toContain('\n"[x]\\end,\n""&",');
    expect(first[header.indexOf('synthetic')]).toBe('true');
  });

  test('keep names as text in Markdown', () => {
    const rows = sheetMarkdown(sheet)
      .split('\n')
      .filter((line) => line.startsWith('|'));

    expect(new Set(rows.map((row) => row.split(/(?<!\\)\|/).length)).size).toBe(1);
    for (const text of ['&lt;img src=x&gt;', 'a\\|b', 'a\\_b%', '**0**']) expect(rows.join()).toContain(text);
  });

  test('keep names as text in LaTeX', () => {
    const expected = [
      '\\textless{}img src=x\\textgreater{}',
      'a\\textbar{}b',
      'a\\_b\\%',
      '{[}x]\\textbackslash{}end, "\\&',
      '\\textbf{0}',
    ];

    for (const text of expected) expect(sheetLatex(sheet)).toContain(text);
  });

  test('keep names as text in SVG', () => {
    expect(sheetSvg(sheet)).toContain('&#60;img src=x&#62;');
    expect(new Set(sheetSvg(sheet).match(/(?<=<)\w+/g))).toEqual(new Set(['svg', 'title', 'rect', 'text', 'path']));
  });

  test.each([sheetMarkdown, sheetLatex, sheetSvg])('label a synthetic input: %#', (write) => {
    expect(write(sheet)).toContain('(synthetic)');
  });
});
