import { expect, test } from 'vitest';
import { readChip } from '../../test/support/chip-text.ts';
import { buildExample } from '../app/shared/built-examples.ts';
import { placedChipFiles } from '../examples/timed/placed-chip.ts';
import { timedChipFiles } from '../examples/timed/timed-chip.ts';
import { circuitBoardFiles } from '../examples/wires/circuit-board.ts';
import { assign } from '../run/assign.ts';
import { checkSaved } from '../run/check-saved.ts';
import { generate } from '../run/generate.ts';
import { read } from '../run/read.ts';
import { saveResult } from '../run/saved-result.ts';
import { write } from '../run/write.ts';
import { loadPosed } from './load.ts';
import { designUnder, problemOf, problems } from './registry.ts';

const routedChip = () =>
  readChip({
    ports: { a: '5000 5000 m1', b: '9000 9000 m1' },
    nets: ['n ( PIN a ) ( PIN b ) + ROUTED m1 ( 9000 9000 ) via12 NEW m1 ( 5000 5000 ) ( 9000 * ) via12 ( * 9000 )'],
  });

const CASES = [
  ['grid', async () => read(await timedChipFiles()), { settings: { effort: 'fast' } }],
  ['wires', () => buildExample('routed-channel'), {}],
  ['wires', () => buildExample('routed-channel'), { algorithm: 'cherng-track-permute', settings: { layers: 3 } }],
  ['board', () => read(circuitBoardFiles()), {}],
  ['layer-pair', routedChip, { settings: { kind: 'wires' } }],
  ['placement', () => read(placedChipFiles()), { settings: { kind: 'placement', confirm: false } }],
  ['buses', () => generate('buses', { groups: 6, widest: 12 }), { algorithm: 'streak-pd' }],
  ['optics', () => generate('optics', { groups: 20 }), { algorithm: 'operon-wdm' }],
  ['pins', () => buildExample('switchbox'), {}],
];

test('every kind has a case below', () => {
  expect(new Set(CASES.map(([kind]) => kind))).toEqual(new Set(Object.keys(problems)));
});

test.each(CASES)('%s: a stored result gives the figures and the file of the run (%#)', async (kind, open, options) => {
  const given = await open();
  const { design, problem } = await loadPosed(given, options.settings);
  expect([design.problemKind, problem]).toEqual([kind, problemOf(designUnder(given, options.settings))]);
  const result = await assign(given, { ...options, threads: 1 });
  const { report } = result;
  const stored = problem.store(result);
  const restored = { ...(await problem.restore(design, stored, report.algorithm)), report };
  expect(Buffer.from(write(design, restored)).equals(write(given, result))).toBe(true);
  const again = await checkSaved(given, saveResult(result, stored, {}));
  expect([again.report.after, again.report.status]).toEqual([report.after, report.status]);
});

test('a saved result is not measured as another kind of problem', async () => {
  const design = await routedChip();
  const result = await assign(design, { threads: 1 });
  const saved = saveResult(result, problemOf(design).store(result), {});
  await expect(checkSaved(design, saved, { kind: 'wires' })).rejects.toThrow('does not belong');
});
