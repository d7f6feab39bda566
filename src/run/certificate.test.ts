import { expect, test } from 'vitest';
import { buildExample } from '../app/shared/built-examples.ts';
import { exampleById } from '../app/shared/examples.ts';
import { problemOf } from '../problems/registry.ts';
import { assign } from './assign.ts';
import { certify, verify } from './certificate.ts';
import { checkSaved } from './check-saved.ts';
import { read } from './read.ts';
import { saveResult, storeResult } from './saved-result.ts';

const nets = buildExample('dozen-nets');
const chip = async () => read(await exampleById('timed-chip').files());
const unrouted = { ...nets, route: null, problem: null };

test.each([
  ['a grid', () => nets, {}],
  ['a grid under rules', () => nets, { 'antenna-limit': 2, 'derate-3': 0.5, locks: `${nets.nets.names[0]}@3` }],
  ['a grid whose wires may move', () => nets, { reroute: true }],
  ['a grid without routes', () => unrouted, {}],
  ['a protected chip', chip, {}],
  ['a protected chip without routes', async () => ({ ...(await chip()), route: null, problem: null }), {}],
])('the bound of %s is verified from the files, and from a project', async (_, load, settings) => {
  const design = await load();
  const result = await assign(design, { settings, threads: 1 });
  const { lowerBound } = result.report;
  const { bytes } = await certify(design, result);
  const saved = saveResult(result, storeResult(problemOf(design), result), settings);

  expect(lowerBound).toBeGreaterThan(0);
  expect((await verify(design, bytes, { ...settings, effort: 'high' })).lowerBound).toBe(lowerBound);
  expect((await checkSaved(design, saved)).report).toMatchObject({ lowerBound, boundVerified: true });
});

test('a certificate for other files or rules, or one that was altered, is refused with the reason', async () => {
  const result = await assign(nets, { threads: 1 });
  const { bytes } = await certify(nets, result);
  const other = { ...nets, grid: { ...nets.grid, capacity: nets.grid.capacity.map((units) => 2 * units) } };
  const edited = (from, to) => new TextEncoder().encode(new TextDecoder().decode(bytes).replace(from, to));

  await expect(verify(other, bytes)).rejects.toThrow('made for other files');
  await expect(verify(nets, bytes, { 'antenna-limit': 4 })).rejects.toThrow(
    'made under the default rules, and not under antenna-limit=4',
  );
  await expect(verify(nets, edited('"lowerBound":', '"lowerBound":1'))).rejects.toThrow('altered');
  await expect(verify(nets, edited('"version":1', '"version":2'))).rejects.toThrow('version 2');
  await expect(verify(nets, bytes.subarray(0, 90))).rejects.toThrow('cut off');
});

test('a project that overstates its bound opens with what its certificate proves', async () => {
  const result = await assign(nets, { threads: 1 });
  const opened = async (unit) => {
    const stored = storeResult(problemOf(nets), { ...result, evidence: { unit: Int32Array.of(unit) } });
    return (await checkSaved(nets, saveResult(result, stored, {}))).report;
  };
  const [weak, broken] = [await opened(1), await opened(0)];

  expect(weak.lowerBound).toBeLessThan(result.report.lowerBound);
  expect([weak.status, weak.warnings.at(-1)]).toEqual(['feasible', expect.stringContaining('proves only')]);
  expect([broken.lowerBound, broken.warnings.at(-1)]).toEqual([null, expect.stringContaining('is refused')]);
});
