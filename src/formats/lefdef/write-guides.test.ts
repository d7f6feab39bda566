import { expect, test } from 'vitest';
import { guideText, lGuide, readChip } from '../../../test/support/chip-text.ts';
import { assign } from '../../run/assign.ts';
import { check } from '../../run/check.ts';
import { write } from '../../run/write.ts';

async function reassigned(def, guides, settings = {}) {
  const design = await readChip(def, guides ? { guides } : {});
  const result = await assign(design, { settings, threads: 1 });
  const text = Buffer.from(write(design, result)).toString();
  const again = check(await readChip(def, { text }), settings).report;
  const { vias, wireLengthPerLayer, totalOverflow } = result.report.after;

  expect(again).toMatchObject({ legal: true, after: { vias, wireLengthPerLayer, totalOverflow, openNets: 0 } });
  return { design, report: result.report, text };
}

const lines = (text) => text.trim().split('\n').sort();

test('a port on layer 5 is reached by vias alone when wires keep to layers 2 and 3', async () => {
  const def = { ports: { a: '5000 5000 m5', b: '35000 25000 m1' } };
  const guides = guideText({ n: ['0 0 3 0 m5', '3 0 3 2 m4', '3 2 3 2 m3', '3 2 3 2 m2', '3 2 3 2 m1'] });
  const { report, text } = await reassigned(def, guides, { 'min-layer': 2, 'max-layer': 3 });

  expect(report.after).toMatchObject({ wireLengthPerLayer: [0, 2, 3, 0, 0], vias: 4, totalOverflow: 0 });
  expect(lines(text)).toEqual(
    lines(guideText({ n: ['0 0 0 0 m5', '0 0 0 0 m4', '0 0 3 0 m3', '3 0 3 2 m2', '3 2 3 2 m1'] })),
  );
});

test.each([
  [
    'in the plane',
    ['0 0 1 0 m1', '3 0 3 0 m1', '3 0 3 2 m2', '3 2 3 2 m1'],
    /GCell \(1, 0\) on layer 1 and GCell \(3, 0\)/,
  ],
  [
    'between layers',
    ['0 0 3 0 m1', '3 0 3 2 m4', '3 2 3 2 m3', '3 2 3 2 m2', '3 2 3 2 m1'],
    /GCell \(3, 0\) on layer 1 and GCell \(3, 0\) on layer 4/,
  ],
  ['before a pin', ['0 0 3 0 m1', '3 0 3 1 m2'], /GCell \(3, 1\) on layer 2 and GCell \(3, 2\) on layer 1/],
])('a guide with a gap %s is named and open, and is written whole', async (_, rectangles, place) => {
  const { design, report } = await reassigned({}, guideText({ n: rectangles }));
  const warning = design.warnings.find((text) => text.startsWith('guides:1: The guide of net n has a gap'));

  expect(warning).toMatch(place);
  expect(check(design).report).toMatchObject({ legal: false, faults: [{ kind: 'open', nets: [0] }] });
  expect(report.after).toMatchObject({ wireLength: 5, vias: 2, openNets: 0 });
});

test('nets that the guides leave out get one; names keep their escapes', async () => {
  const def = {
    components: ['u BUF + PLACED ( 12000 12000 ) N'],
    ports: { a: '5000 5000 m1', b: '35000 25000 m1', c: '5000 35000 m2', d: '25000 35000 m3', e: '0 0 m1' },
    nets: ['n ( PIN a ) ( PIN b )', 'bus\\[0\\] ( PIN c ) ( PIN d )', 'local ( u A ) ( u Y )', 'lone ( PIN e )'],
  };
  const { design, text } = await reassigned(def, lGuide, { 'min-layer': 2 });

  expect(design.warnings.join()).toMatch(/neither a guide nor a wire for 1 net \(bus\[0\]\)/);
  expect(text).toContain('bus\\[0\\]\n(\n');
  expect(text).toContain(guideText({ local: ['1 1 1 1 m1', '1 1 1 1 m2'] }));
  expect(text).not.toContain('lone');
});

test('a design without routes or GCELLGRID is routed, and its guides give the same GCells', async () => {
  const def = { head: '', die: '( 0 0 ) ( 100000 100000 )', ports: { a: '35000 35000 m1', b: '95000 65000 m2' } };
  const { report } = await reassigned(def);

  expect(report.after.wireLength).toBe(5);
});

test('derating holds back a share of the free tracks, rounded down', async () => {
  const design = await readChip({}, { lGuide });
  const tracks = (share) => check(design, { 'derate-1': share, 'max-layer': 5 }).grid.capacity[0] / 1000;

  expect([0.25, 0.9, 1].map(tracks)).toEqual([7, 1, 0]);
  expect(check(design, { 'derate-1': 0.95 }).report.after.totalOverflow).toBe(3);
});

test('the first layer is kept for pins, unless the guides run on it', async () => {
  const def = { components: ['u BUF + PLACED ( 12000 12000 ) N'] };
  const above = guideText({ n: ['0 0 0 0 m1', '0 0 0 2 m2', '0 2 3 2 m3', '3 2 3 2 m2', '3 2 3 2 m1'] });

  expect((await reassigned(def, above)).report.after.wireLengthPerLayer).toEqual([0, 2, 3, 0, 0]);
  expect((await reassigned(def, above, { 'min-layer': 1 })).report.after.wireLengthPerLayer).toEqual([3, 2, 0, 0, 0]);
  expect((await reassigned(def, lGuide)).report.after.wireLengthPerLayer).toEqual([3, 2, 0, 0, 0]);
});

test.each([
  [{ 'min-layer': 4, 'max-layer': 3 }, /min-layer \(4\) cannot lie above/],
  [{ 'max-layer': 1 }, /no layer for vertical wires/],
  [{ 'derate-6': 0.5 }, /Unknown key/],
])('the rules %o are refused', async (settings, message) => {
  await expect(assign(await readChip({}, { lGuide }), { settings })).rejects.toThrow(message);
});
