import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { handedIn, solved } from '../../test/support/homework.ts';
import { flipped, measure, unitsOf } from '../app/shared/diagram/moves.ts';
import { readLink } from '../io/project/link.ts';
import { measuresOf } from './difficulty.ts';
import { fileText } from './files.ts';
import { problemOfWires } from './instance.ts';
import { LEVEL_NAMES, LEVELS } from './levels.ts';
import { linksCsv, makeHomework } from './make.ts';
import { markHomework } from './mark.ts';
import { marksCsv } from './marks.ts';
import { holdsHomework } from './recognise.ts';
import { isIntact } from './seal.ts';

const order = { title: 'Week 3', seed: 5, level: 'easy' };
const named = (...names) => names.map((name) => ({ name }));
const homework = makeHomework({ ...order, students: named('A', 'B', 'C', 'D', 'E') });
const [a, b, c, d] = await Promise.all(homework.exercises.map(async (own) => (await solved(own)).submission));

async function marked(files, keys = homework.key) {
  const { rows } = await markHomework(
    Object.entries(files).map((entry) => handedIn(...entry)),
    keys,
  );
  return rows;
}
const statusesOf = (rows) => rows.map(({ name, status }) => `${name} ${status}`.trim());

describe('making', () => {
  test.each(LEVEL_NAMES)('%s exercises are alike in their measures, and differ in wires and answers', async (level) => {
    const { exercises } = makeHomework({ ...order, level, students: 8 });
    const measures = exercises.map(({ wires }) => measuresOf(problemOfWires(wires).clusters));
    const { clusters, flips, luck } = LEVELS[level];
    for (const [i, own] of measures.entries()) {
      expect(own).toMatchObject({ clusters, flips });
      expect(own.luck >= luck[0] && own.luck <= luck[1]).toBe(true);
      expect((await solved(exercises[i])).report).toMatchObject({ status: 'optimal', after: { vias: own.optimum } });
    }
    expect(new Set(exercises.map(({ wires }) => String(wires))).size).toBe(8);
    expect(new Set(measures.map(({ optimum }) => optimum)).size).toBeGreaterThan(1);
  });

  test('flips and luck are what a player finds on the board, by the checker', () => {
    const problem = problemOfWires(a.wires);
    const { optimum, flips, luck } = measuresOf(problem.clusters);
    const viasAt = (layers) => measure(problem, layers).figures.vias;
    const moves = (layers) => unitsOf(problem, 'cluster').map((pieces) => flipped(problem, layers, pieces));
    const fewestWithin = (layers, left) =>
      Math.min(viasAt(layers), ...(left ? moves(layers) : []).map((to) => fewestWithin(to, left - 1)));
    function chance(layers) {
      const better = moves(layers).filter((to) => viasAt(to) < viasAt(layers));
      return viasAt(layers) === optimum ? 1 : better.reduce((sum, to) => sum + chance(to) / better.length, 0);
    }
    const start = problem.pieces.inputLayer;
    expect([flips - 1, flips].map((left) => fewestWithin(start, left) === optimum)).toEqual([false, true]);
    expect(chance(start)).toBeCloseTo(luck);
  });

  test('a seed gives the same exercises in every release, and stored layers still fit them', async () => {
    expect([homework.exercises[0].set, problemOfWires(a.wires).pieces.inputLayer.join('')]).toMatchInlineSnapshot(`
      [
        "a36079146fb3c45d1682a7204987cfce",
        "0010010011110011111100000011",
      ]
    `);
  });

  test('a student who joins late changes nobody’s wires, and the new key marks all', async () => {
    const later = makeHomework({ ...order, students: named('F', 'E', 'D', 'C', 'B', 'A') });
    expect(
      later.exercises
        .map(({ wires }) => wires)
        .slice(1)
        .reverse(),
    ).toEqual(homework.exercises.map(({ wires }) => wires));
    const rows = await marked({ a, f: (await solved(later.exercises[0])).submission }, [homework.key, later.key]);
    expect(statusesOf(rows).filter((text) => !text.endsWith('missing'))).toEqual(['F optimal', 'A optimal']);
  });

  test.each([1, 2, 3, 7])('every exercise of a class of %i is sealed', (students) => {
    const { exercises } = makeHomework({ ...order, students });
    expect(exercises.map(isIntact)).not.toContain(false);
    expect(exercises.map((own) => isIntact({ ...own, student: own.student + 1 }))).not.toContain(true);
  });

  test('a file and a link hold neither the seed nor an answer', async () => {
    const fields = ['title', 'student', 'classSize', 'wires', 'set', 'seal'];
    expect(Object.keys(JSON.parse(homework.files[0].text))).toEqual(['viaduct', 'version', ...fields]);
    const [, link] = (await linksCsv(homework, 'https://example.org/')).split('\n')[1].split('https://example.org/');
    expect((await readLink(link)).tabs).toEqual({
      puzzle: { puzzle: { type: 'exercise', exercise: homework.exercises[0] }, flip: 'cluster' },
    });
  });

  test('names stay text in file names and CSV', async () => {
    const students = named('=SUM(A1)', '../../x', 'CON', '李 雷', '𠮷'.repeat(60), '***', '<b>"');
    const made = makeHomework({ ...order, students });
    const names = made.files.map(({ name }) => name.replace('.exercise.json', ''));
    expect(names).toEqual(['1-SUM-A1', '2-x', '3-CON', '4-李-雷', `5-${'𠮷'.repeat(28)}`, '6', '7-b']);
    const csv = marksCsv(await markHomework([handedIn('@x', made.files[0].text)], made.key));
    expect(csv.split('\n')[1]).toMatch(/^'=SUM\(A1\),,unworked,true,\d+,\d+,\d+,'@x,/);
    expect((await linksCsv(made, '')).split('\n')[1]).toMatch(/^'=SUM/);
  });
});

describe.each([
  ['with the key', homework.key],
  ['without a key', []],
])('marking %s', (_, keys) => {
  const verdictOn = async (file) => (await marked({ file, b, c }, keys)).find((row) => row.file === 'file');

  test('the checker counts what was handed in', async () => {
    const problem = problemOfWires(a.wires);
    const start = Array.from(problem.pieces.inputLayer, (layer) => layer + 1);
    const [vias, { optimum }] = [problem.layout.vias.net.length, measuresOf(problem.clusters)];
    expect(await verdictOn({ ...a, vias: 0 })).toMatchObject({
      name: 'A',
      status: 'optimal',
      legal: true,
      vias: optimum,
      optimum,
    });
    expect(await verdictOn({ ...a, layers: start })).toMatchObject({ status: 'legal', vias, optimum, start: vias });
    expect(await verdictOn({ ...a, layers: start.map(() => 1) })).toMatchObject({
      status: 'illegal',
      legal: false,
      vias: 0,
    });
    expect(await verdictOn(homework.files[0].text)).toMatchObject({ status: 'unworked', vias });
    expect(
      await verdictOn(`\ufeff${JSON.stringify({ ...a, version: 1 }, null, 4).replaceAll('\n', '\r\n')}`),
    ).toMatchObject({ status: 'optimal' });
  });

  test('other wires, a neighbour’s work and a set of one’s own get no figures', async () => {
    const own = makeHomework({ ...order, seed: 6, students: named('A', 'B', 'C', 'D', 'E') });
    const forged = (await solved(own.exercises[0])).submission;
    const cases = [
      [{ ...a, wires: a.wires.slice(1) }, 'altered'],
      [{ ...d, student: 'A' }, 'altered'],
      [{ ...a, layers: a.layers.slice(1) }, 'altered'],
      [{ ...forged, set: a.set, seal: a.seal }, 'altered'],
      [forged, 'foreign'],
    ];
    for (const [file, status] of cases) expect(await verdictOn(file)).toMatchObject({ name: 'A', status, vias: null });
    expect(await verdictOn(own.key)).toMatchObject({
      status: 'unreadable',
      note: expect.stringContaining('is not used'),
    });
  });

  test('a name typed onto a neighbour’s file counts for nothing', async () => {
    expect(await verdictOn({ ...b, name: 'A' })).toMatchObject({
      name: 'B',
      status: 'twice',
      note: 'Also handed in as b.',
    });
  });

  test.each([
    ['my notes', /no exercise or submission/],
    ['', /no exercise or submission/],
    ['viaduct-project 1\n', /This is a project/],
    [fileText(a).slice(0, 200), /^Line 8: .*unexpected end/],
    [fileText({ ...a, layers: [3] }), /layers.0 is missing or wrong/],
    [fileText(a).replace('"version": 1', '"version": 2'), /newer Viaduct/],
  ])('stray file %# gets a row and a cause', async (file, note) => {
    expect(await verdictOn(file)).toMatchObject({ status: 'unreadable', note: expect.stringMatching(note) });
  });
});

test('the key names the absent, and whose wires were taken', async () => {
  const rows = await marked({ c, x: { ...c, student: 'A' } });
  expect(statusesOf(rows)).toEqual(['A altered', 'B missing', 'C optimal', 'D missing', 'E missing']);
  expect(rows[0].note).toBe('It has the wires of C.');
});

test('numbered exercises show who is missing and who handed in two, even without a key', async () => {
  const { exercises } = makeHomework({ ...order, students: 4 });
  const typed = await Promise.all(
    ['Zoë', 'zoe ', 'Li'].map(async (name, i) => (await solved(exercises[i], name)).submission),
  );
  expect(statusesOf(await marked({ ...typed }, []))).toEqual([
    'Zoë twice',
    'zoe twice',
    'Li optimal',
    'Exercise 4 missing',
  ]);
});

test('without a key, a tie between two sets trusts neither', async () => {
  const other = makeHomework({ ...order, seed: 6, students: named('B') });
  expect(statusesOf(await marked({ a, other: other.files[0].text }, []))).toEqual(['A foreign', 'B foreign']);
});

test('a zip is marked past a damaged entry, and without what the system hides in it', async () => {
  const files = { 'A_1/hw.json': a, 'B_2/hw (1).json': b, '__MACOSX/._hw.json': 'x', 'C_3/more.zip': 'x' };
  const entries = Object.entries(files).map(([name, content]) => [name, handedIn(name, content).bytes]);
  const bytes = zipSync(Object.fromEntries(entries), { level: 0 });
  bytes[100] ^= 1;
  const { rows } = await markHomework([{ name: 'all.zip', bytes }], []);
  expect(rows.map(({ file, status, note }) => [file, status, note])).toEqual([
    ['B_2/hw (1).json', 'optimal', ''],
    ['A_1/hw.json', 'unreadable', expect.stringContaining('damaged in the zip')],
    ['C_3/more.zip', 'unreadable', expect.stringContaining('Unpack a zip')],
  ]);
  const design = zipSync({ 'config.json': Buffer.from('{"viaduct": true}') });
  expect(await Promise.all([bytes, design].map((own) => holdsHomework(new File([own], 'folder'))))).toEqual([
    true,
    false,
  ]);
});
