import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { timedChipFiles } from '../../src/examples/timed/timed-chip.ts';
import { catalogue } from '../../src/index.ts';
import { viaduct } from '../support/command-line.ts';
import { sample } from '../support/ispd-text.ts';

const files = {
  'chip.gr': sample.design,
  'chip.out': sample.route,
  'open.out': sample.route.replace('(3,0,3)-(3,0,1)\n', ''),
  'diagonal.out': sample.route.replace('(3,0,3)\n', '(3,1,3)\n'),
  'crowded.txt': '1 2 3\n3 2 1\n4 5 6\n6 5 4\n',
  'old.out': 'an earlier result',
};
const chip = ['chip.gr', 'chip.out'];
let folder = '';
const run = (...args) => viaduct(folder, ...args);
const contents = () =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'viaduct-cli-'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
});
afterEach(() => rmSync(folder, { recursive: true }));

test('check writes a chip’s hold slacks and its clocks', () => {
  const given = timedChipFiles();
  for (const { name, bytes } of given) writeFileSync(join(folder, name), bytes);
  writeFileSync(join(folder, 'more.sdc'), 'set_propagated_clock [all_clocks]');
  const names = [...given.map(({ name }) => name), 'more.sdc'];
  const { after } = JSON.parse(run('check', ...names, '--json', '--hold-slacks', 'h.csv', '--clocks', 'c.csv').stdout);
  const lastColumn = (name) =>
    contents()
      [name].match(/[-\d.]+$/gm)
      .map(Number);

  expect([lastColumn('h.csv')[0], Math.max(...lastColumn('c.csv'))]).toEqual([
    after.worstHoldSlackPs,
    after.clockSkewPs,
  ]);
});

test('check and assign write the congestion map and the hot spots', () => {
  const rowsOf = (name) =>
    contents()
      [name].trim()
      .split('\n')
      .map((row) => row.split(','));
  const [cols, rows] = /grid (\d+) (\d+)/.exec(sample.design).slice(1);
  run('check', ...chip, '--congestion', 'map.csv', '--hot-spots', 'spots.csv');
  run('assign', ...chip, '--congestion', 'after.csv');
  const map = rowsOf('map.csv');
  const [column, row, , layer, used, capacity] = rowsOf('spots.csv')[1];

  expect(map[0].slice(0, 4)).toEqual(['column', 'row', 'congestion_percent', 'congestion_percent.1']);
  expect([map.length, rowsOf('after.csv').length]).toEqual([cols * rows + 1, cols * rows + 1]);
  expect(Number(map[1 + row * cols + Number(column)][2 + Number(layer)])).toBeCloseTo((100 * used) / capacity, 3);
});

test('assign prints one report, and writes a gzipped route that check agrees with', () => {
  const flags = ['--json', '--out', 'new.gz', '--seed', '7', '--threads', '1', '--set', 'effort=fast'];
  const { status, stdout, stderr } = run('assign', 'chip.out', 'chip.gr', ...flags);
  const report = JSON.parse(stdout);

  expect([status, stderr]).toEqual([0, '']);
  expect(report).toMatchObject({ kind: 'grid', nets: 2, seed: 7, settings: { effort: 'fast' }, after: { vias: 2 } });
  expect(report.seconds.write).toBeGreaterThan(0);
  expect(gunzipSync(readFileSync(join(folder, 'new.gz'))).toString()).toMatch(/^a 0 1\n/);
  expect(JSON.parse(run('check', 'chip.gr', 'new.gz', '--json').stdout).after).toEqual(report.after);
});

test('assign shows before and after, and may replace the route that it read', () => {
  const { stdout } = run('assign', ...chip, '--out', 'chip.out');

  expect(stdout).toMatch(/Vias +6 +2\n/);
  expect(stdout).toMatch(/Status: optimal/);
  expect(contents()).toEqual({ ...files, 'chip.out': expect.stringMatching(/^a 0 1\n/) });
});

test('check exits with 1 on a fault, but not for lack of routes', () => {
  expect(run('check', 'chip.gr', 'open.out')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/Net a is open/),
  });
  expect(run('check', 'chip.gr').status).toBe(0);
});

test('assign without a legal result exits with 1 and writes nothing', () => {
  expect(run('assign', 'crowded.txt', '--algorithm', 'tang-astar-3d', '--out', 'old.out')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/old.out was not written/),
  });
  expect(contents()).toEqual(files);
});

test.each([
  [['assign', 'chip.gr', 'diagonal.out', '--out', 'old.out'], /diagonal.out:3: .* is diagonal/],
  [['open', 'missing.gr', '--no-browser'], /missing.gr: .*no such file/],
  [['assign', ...chip, '--out', 'chip.gr'], /would replace the design/],
  [['assign', ...chip, '--out', 'nowhere/new.out'], /cannot be written/],
  [['assign', ...chip, '--set', 'speed=1'], /Known keys: effort/],
  [['assign', ...chip, '--threads', 'many'], /--threads cannot be "many"/],
  [['asign', ...chip], /"asign" is neither a command nor a file/],
  [['check'], /missing required argument/],
])('%j exits with 2 and one line, and touches no file', (args, message) => {
  const { status, stdout, stderr } = run(...args);

  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^viaduct: .*\n$/);
  expect(stderr).toMatch(message);
  expect(contents()).toEqual(files);
});

test('algorithms and --help list the catalogue', () => {
  const [help, list] = [run('assign', '--help'), run('algorithms')];

  expect(JSON.parse(run('algorithms', '--json').stdout)).toEqual(catalogue);
  expect(help.status).toBe(0);
  for (const { id, guarantee } of catalogue) {
    expect(help.stdout).toContain(`  ${id} `);
    expect(list.stdout).toContain(guarantee);
  }
});
