import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { viaduct } from '../support/command-line.ts';

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'viaduct-homework-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return { at: (path) => join(folder, path), run: (line) => viaduct(folder, ...line.split(' ')) };
}

test('exercises writes a file per student and overwrites none, and mark finds the key beside the folder', () => {
  const { at, run } = scratch();
  writeFileSync(at('class.csv'), 'Name;ID\nZoë;101\n=Li;102\n');
  const make = 'exercises --names class.csv --level easy --out week --links https://example.org/viaduct/ --seed';
  expect(run(`${make} 1`).status).toBe(0);
  expect(readdirSync(at('week'))).toEqual(['1-Zoë.exercise.json', '2-Li.exercise.json']);
  expect(readFileSync(at('week.links.csv'), 'utf8')).toContain('Zoë,101,https://example.org/viaduct/#v1=');

  const first = readFileSync(at('week/1-Zoë.exercise.json'), 'utf8');
  rmSync(at('week.key.json'));
  expect(run(`${make} 2`)).toMatchObject({ status: 2, stderr: expect.stringContaining('nothing was written') });
  expect(readdirSync(at('.')).sort()).toEqual(['class.csv', 'week', 'week.links.csv']);
  expect(run(`${make} 1`).status).toBe(0);
  expect(readFileSync(at('week/1-Zoë.exercise.json'), 'utf8')).toBe(first);

  cpSync(at('week/1-Zoë.exercise.json'), at('in/zoe/hw.json'));
  writeFileSync(at('in/scan.pdf'), '%PDF-');
  const { status, stdout, stderr } = run('mark in --csv');
  expect(stdout.trimEnd().split('\n')).toEqual([
    'name,id,status,legal,vias,optimum,start,file,note',
    expect.stringMatching(/^Zoë,101,unworked,true,\d+,\d+,\d+,zoe\/hw.json,/),
    expect.stringMatching(/^'=Li,102,missing,,,,,,/),
    expect.stringMatching(/^,,unreadable,,,,,scan.pdf,/),
  ]);
  expect([status, stderr]).toEqual([0, expect.stringContaining('Checked against the key')]);
  expect(run('check in/zoe/hw.json').stderr).toContain('a file of homework');
});
