import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { loadHighs } from '../../src/engine/linear-program.ts';
import { viaduct } from '../support/command-line.ts';
import { sample } from '../support/ispd-text.ts';

const folder = mkdtempSync(join(tmpdir(), 'viaduct-proofs-'));
writeFileSync(join(folder, 'chip.gr'), sample.design);
writeFileSync(join(folder, 'chip.out'), sample.route);
const run = (command, ...args) => viaduct(folder, command, 'chip.gr', 'chip.out', ...args);
afterAll(() => rmSync(folder, { recursive: true }));

test('verify and a MIP solver both confirm the bound of assign', async () => {
  const { lowerBound } = JSON.parse(run('assign', '--certificate', 'proof.json.gz', '--json').stdout);
  const held = run('verify', '--certificate', 'proof.json.gz', '--json');
  const refused = run('verify', '--certificate', 'proof.json.gz', '--set', 'derate-1=0.5');
  run('export', '--out', 'problem.lp');

  expect([held.status, JSON.parse(held.stdout)]).toMatchObject([0, { holds: true, lowerBound }]);
  expect([refused.status, refused.stderr]).toEqual([1, expect.stringContaining('not under derate-1=0.5')]);
  const { ObjectiveValue } = (await loadHighs()).solve(readFileSync(join(folder, 'problem.lp'), 'utf8'));
  expect(ObjectiveValue).toBeCloseTo(lowerBound);
});

test('a method without a bound says that it has no certificate', () => {
  const { status, stderr } = run('assign', '--algorithm', 'cola', '--certificate', 'none.json');

  expect([status, stderr]).toEqual([1, expect.stringContaining('There is no certificate')]);
  expect(existsSync(join(folder, 'none.json'))).toBe(false);
});
