/** What users have stored. The fixtures were saved by the page, and are never made again: mend the reader instead. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readLink } from '../../src/io/project/link.ts';
import { readStored } from '../../src/io/project/stored.ts';
import { check } from '../../src/run/check.ts';
import { checkSaved } from '../../src/run/check-saved.ts';
import { checkFiles } from '../../src/run/project.ts';
import { loadInput } from '../../src/run/saved-input.ts';
import links from '../fixtures/version-1/links.json' with { type: 'json' };
import storage from '../fixtures/version-1/storage.json' with { type: 'json' };

test.each([
  ['all-tabs', { design: 'triangle', synthetic: false, after: { vias: 1 } }],
  ['chip', { design: 'Timed chip', after: { vias: 2186, wireLength: 1469, worstSlackPs: expect.closeTo(69.5, -1) } }],
  ['drawing', { design: 'Your drawing', after: { vias: 1 } }],
  ['grid', { design: 'A dozen nets', synthetic: true, after: { vias: 53, totalOverflow: 0 } }],
  ['layout', { design: 'Any angle', synthetic: true, after: { vias: 1 } }],
  ['pins', { design: 'A switchbox', kind: 'pins', after: { vias: 5 } }],
])('%s.viaduct opens with its result', async (name, expected) => {
  const bytes = readFileSync(new URL(`../fixtures/version-1/${name}.viaduct`, import.meta.url));

  expect((await checkFiles([{ name, bytes }])).report).toMatchObject({ algorithm: 'auto', legal: true, ...expected });
});

test.each([
  ['example', { input: { id: 'odd-cycle' }, tab: 'explore', tabs: { explore: { step: 2, view: { flat: true } } } }],
  ['drawing', { input: { type: 'drawing' }, tabs: { explore: { run: { algorithm: 'auto', vias: 1 } } } }],
  ['compare', { input: { type: 'files' }, tab: 'compare', tabs: { compare: { pair: [1, 2] } } }],
  ['learn', { input: null, tabs: { learn: { page: 'odd-cycles' } } }],
  ['draw', { input: null, tabs: { draw: { kind: 'wires' } } }],
  ['puzzle', { input: null, tabs: { puzzle: { layers: [2, 2, 2, 1, 1] } } }],
])('the %s link opens', async (name, expected) => {
  expect(await readLink(links[name])).toMatchObject(expected);
});

test('a link gives back its files', async () => {
  const { input } = await readLink(links.files);

  expect(check(await loadInput(input)).report).toMatchObject({ design: 'triangle', after: { vias: 6 } });
});

test('the browser’s record opens with the results of every tab', async () => {
  const [record] = Object.values(storage.records);
  const work = await readStored(record, async (keys) => keys.map((key) => new Blob([storage.attachments[key]])));
  const design = await loadInput(work.input);
  const results = await Promise.all(work.results.map((saved) => checkSaved(design, saved)));

  expect(results.map(({ report }) => [report.algorithm, report.status, report.after.vias])).toEqual(
    ['auto', 'auto', 'chen-matching', 'tang-exhaustive'].map((algorithm) => [algorithm, 'optimal', 1]),
  );
});
