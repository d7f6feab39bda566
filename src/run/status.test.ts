import { expect, test } from 'vitest';
import { sample, textFile } from '../../test/support/ispd-text.ts';
import { reportText } from '../cli/report-text.ts';
import { problemOf } from '../problems/registry.ts';
import { assign } from './assign.ts';
import { check } from './check.ts';
import { checkSaved } from './check-saved.ts';
import { read } from './read.ts';
import { saveResult } from './saved-result.ts';

const chip = (route = sample.route) => read([textFile('chip.gr', sample.design), textFile('chip.out', route)]);
const twoLayers = `grid 2 2 2
vertical capacity 0 4
horizontal capacity 4 0
minimum width 1 1
minimum spacing 1 1
via spacing 1 1
0 0 1 1
num net 1
a 0 2 1
0 0 1
1 1 1
0
`;
const bend = 'a 0 4\n(0,0,1)-(1,0,1)\n(1,0,1)-(1,0,2)\n(1,0,2)-(1,1,2)\n(1,1,2)-(1,1,1)\n!\n';
const crossing = '.begin 1\n.H 0 1 2\n.end\n.begin 2\n.V 1 0 2\n.end\n';

test('a run that was cut short is stopped, even where it meets its bound', async () => {
  const design = await read([textFile('chip.gr', twoLayers)]);
  const { report } = await assign(design, { signal: AbortSignal.abort() });

  expect(report).toMatchObject({ status: 'stopped', legal: true, after: { vias: 2 } });
  expect((await assign(design)).report).toMatchObject({ status: 'optimal', after: { vias: 2 } });
});

test.each([
  ['a grid with one layer to a direction', [textFile('chip.gr', twoLayers), textFile('chip.out', bend)], {}],
  ['wires between fixed pins', [textFile('x.route', crossing)], { pins: 'fixed' }],
])('%s is not called optimal, nor is its saved result', async (_, files, settings) => {
  const design = await read(files);
  const result = await assign(design, { settings });
  const reopened = await checkSaved(design, saveResult(result, problemOf(design).store(result), settings));

  for (const { report } of [result, reopened]) {
    expect(report).toMatchObject({ status: 'feasible', nothingCanMove: true, gap: 0 });
    expect(reportText(report)).toContain('Status: feasible. The rules let no wire change its layer');
  }
});

test('an input that cannot be bettered is optimal, where wires could have moved', async () => {
  const { report } = await assign(await read([textFile('x.route', crossing)]));

  expect(report.status).toBe('optimal');
  expect(report).not.toHaveProperty('nothingCanMove');
});

test('only a result is said to have kept the projection', async () => {
  const design = await chip();

  expect(reportText(check(design).report)).not.toContain('Same routes');
  expect(reportText((await assign(design)).report)).toMatch(/Same routes +yes\n/);
});
