import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { viaduct } from '../support/command-line.ts';
import { sample } from '../support/ispd-text.ts';

const folder = mkdtempSync(join(tmpdir(), 'viaduct-compare-'));
writeFileSync(join(folder, '=chip.gr'), sample.design);
writeFileSync(join(folder, 'chip.out'), sample.route);
afterAll(() => rmSync(folder, { recursive: true }));

const compare = (...args) => viaduct(folder, 'compare', '=chip.gr', 'chip.out', '--algorithm', ...args);

test('--json prints a report per entry, in the order given and with its own options', () => {
  const flags = ['--json', '--seed', '7', '--threads', '1', '--time-limit', '60', '--set', 'effort=fast'];
  const { status, stdout, stderr } = compare('cola:beta=2,auto,cola', ...flags);

  expect([status, stderr]).toEqual([0, '']);
  expect(JSON.parse(stdout)).toMatchObject([
    { algorithm: 'cola', seed: 7, settings: { beta: 2 }, before: { vias: 6 } },
    { algorithm: 'auto', seed: 7, settings: { effort: 'fast' }, after: { vias: 2 } },
    { algorithm: 'cola', settings: { beta: 1000 } },
  ]);
});

test('--csv prints a row per entry, with the bound that another entry proved', () => {
  const [header, ...rows] = compare('cola,auto', '--csv')
    .stdout.trimEnd()
    .split('\n')
    .map((line) => line.split(','));

  expect(rows.map((row) => Object.fromEntries(header.map((key, i) => [key, row[i]])))).toMatchObject([
    { algorithm: 'cola', vias: '2', lowerBound: '2', design: "'=chip" },
    { algorithm: 'auto', status: 'optimal' },
  ]);
});

test('the plain table has a column per entry', () => {
  expect(compare('auto', '--algorithm', 'cola').stdout).toMatch(/Entry +auto +cola\n.*\n +Vias +2 +2\n/);
});

test('entries without a legal result are reported, and the exit code is 1', () => {
  writeFileSync(join(folder, 'crowded.txt'), '1 2 3\n3 2 1\n4 5 6\n6 5 4\n');
  const entries = 'tang-astar-3d,tang-astar-3d';
  const { status, stdout } = viaduct(folder, 'compare', 'crowded.txt', '--algorithm', entries, '--json');

  expect(status).toBe(1);
  expect(JSON.parse(stdout).map(({ legal }) => legal)).toEqual([false, false]);
});

test.each([
  [['auto,cola:beta=much'], /cola:beta=much: beta cannot be "much"/],
  [['auto', '--json', '--csv'], /cannot be used with/],
])('%j exits with 2 and one line', (args, message) => {
  const { status, stdout, stderr } = compare(...args);

  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^viaduct: .*\n$/);
  expect(stderr).toMatch(message);
});

test('runs that go side by side and share their routing give what each gives alone', () => {
  viaduct(folder, 'generate', 'buses', '--set', 'groups=12', '--out', 'pins.viaduct');
  const design = ['pins.viaduct', '--set', 'kind=grid', '--json'];
  const figuresOf = ({ algorithm, seed, after, warnings }) => ({ algorithm, seed, after, warnings });
  const reports = (...args) => JSON.parse(viaduct(folder, ...args, ...design).stdout);
  const played = ['1', '2'].map((jobs) =>
    reports('tournament', '--algorithm', 'cola,nvm', '--seeds', '3', '--threads', '2', '--jobs', jobs).map(figuresOf),
  );

  expect(played[0]).toHaveLength(6);
  expect(played[1]).toEqual(played[0]);
  expect(played[0][4]).toEqual(figuresOf(reports('assign', '--algorithm', 'nvm', '--seed', '2')));
});
