import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defText, filesOf, readChip, techLef } from '../../../../test/support/chip-text.ts';
import { assign } from '../../../run/assign.ts';
import { check } from '../../../run/check.ts';
import { read } from '../../../run/read.ts';
import { write } from '../../../run/write.ts';
import { designUnder } from '../../registry.ts';
import { layersFromBits, viasOfBits } from '../../wires/model/clusters.ts';
import { packVias } from '../../wires/model/records.ts';
import { PairChecker } from '../check/check-pair.ts';
import { derivePairProblem, pairLayoutWith } from '../model/derive.ts';

const settings = { kind: 'wires', 'layer-pair': 'm1-m2' };
const ports = { a: '5000 5000 m1', b: '9000 9000 m1' };
/** East on m1, and north on m2 to a pin on m1. */
const bend = `n ( PIN a ) ( PIN b )
  + ROUTED m1 ( 9000 9000 ) via12
  NEW m1 ( 5000 5000 ) ( 9000 * ) via12 ( * 9000 )`;
/** m2 is 1.2 µm wide, and m1 0.4 µm. */
const wideUpper = techLef.replace(/(LAYER m2\n.*?WIDTH) 0.4/s, '$1 1.2');
const readWith = (lef, def) => read(filesOf({ 'tech.lef': lef, 'top.def': defText(def) }));

async function solved(def, lef = techLef, algorithm = 'auto') {
  const design = await readWith(lef, { ports, ...def });
  const result = await assign(design, { settings, algorithm, threads: 1 });
  const text = Buffer.from(write(design, result)).toString();
  const again = check(await read(filesOf({ 'tech.lef': lef, 'top.def': text })), settings).report;
  expect(again.after).toEqual({ ...result.report.after, changedLength: 0 });
  return { ...result.report, text };
}

test('a bend needs no via, and only its paths change', async () => {
  const { kind, before, after, status, text, warnings } = await solved({ nets: [bend] });
  expect([kind, before.vias, after.vias, status]).toEqual(['wires', 2, 0, 'optimal']);
  expect(after).toMatchObject({ wireLength: 8, wireLengthPerLayer: [8, 0], changedLength: 4 });
  const paths = 'm1 ( 5000 5000 ) ( 9000 * )\n  NEW m1 ( 9000 5000 ) ( * 9000 )';
  expect(text).toBe(defText({ ports, nets: [`n ( PIN a ) ( PIN b )\n  + ROUTED ${paths}`] }));
  expect(warnings.join()).toMatch(/preferred directions.*Not checked: minimum area/);
});

test('an option that loses its only path goes whole', async () => {
  const { after, text } = await solved({ nets: [bend.replace('NEW', '+ ROUTED')] });
  expect([after.vias, text.match(/ROUTED/g).length]).toEqual([0, 1]);
});

test.each([
  ['a blockage at the spacing', { blockages: ['LAYER m1 RECT ( 9500 6500 ) ( 9900 7500 )'] }, 0],
  ['a blockage within the spacing', { blockages: ['LAYER m1 RECT ( 9499 6500 ) ( 9900 7500 )'] }, 2],
  ['a power wire across', { special: ['VDD + ROUTED m1 400 ( 0 7000 ) ( 20000 * )'] }, 2],
])('beside %s', async (_, def, vias) => {
  expect((await solved({ nets: [bend], ...def })).after).toMatchObject({ vias, ruleViolations: 0 });
});

test('a via to another layer is a fixed pin', async () => {
  const up = 'n ( PIN a ) + ROUTED m1 ( 5000 5000 ) ( 9000 * ) via12 ( * 9000 ) via23 ( 15000 * )';
  expect((await solved({ nets: [up] })).after.vias).toBe(1);
});

test.each([
  [techLef, 0],
  [wideUpper, 2],
])('a wire takes the width of its new layer %#', async (lef, vias) => {
  const net = 'n ( PIN a ) ( PIN b ) + ROUTED m2 ( 5000 5000 ) via12 ( 15000 * ) via12';
  const def = {
    ports: { a: '5000 5000 m2', b: '15000 5000 m2' },
    blockages: ['LAYER m2 RECT ( 9000 5800 ) ( 10000 7000 )'],
  };
  expect((await solved({ ...def, nets: [net] }, lef)).after.vias).toBe(vias);
});

test('a new via goes where two nets gain by it, on the manufacturing grid', async () => {
  const comb = [7000, 9000, 11000].map((x) => `NEW m1 ( ${x} 5000 ) via12 ( * 6000 ) via23`).join(' ');
  const net = `n ( PIN a ) + ROUTED m1 ( 2000 5000 ) ( 11000 * ) ${comb}`;
  const def = { ports: { a: '2000 5000 m1' }, nets: [net], blockages: ['LAYER m1 RECT ( 6500 5500 ) ( 6700 5600 )'] };
  const { before, after, text } = await solved(def, `MANUFACTURINGGRID 0.05 ;\n${techLef}`);
  expect([before.vias, after.vias]).toEqual([3, 1]);
  expect(Number(/\( (\d+) 5000 \) via12/.exec(text)[1]) % 50).toBe(0);
});

test.each([
  [1000, 1],
  [600, 0],
])('a via may be stacked on a pin unless it leaves a notch: the wire turns back after %i', async (step, sites) => {
  const hook = `n + ROUTED m2 ( 5000 5000 ) ( * ${5000 + step} ) ( 9000 * ) NEW m2 ( 5000 5000 ) via23`;
  const { joints } = derivePairProblem(designUnder(await readChip({ ports: {}, nets: [hook] }), settings), false);
  expect(joints.isSite.filter((isSite, joint) => isSite && joints.y[joint] === 5000)).toHaveLength(sites);
});

test.each([
  ['FIXED', bend.replace('ROUTED', 'FIXED')],
  ['a NONDEFAULTRULE', bend.replace('+ ROUTED', '+ NONDEFAULTRULE wide + ROUTED')],
])('wiring with %s stays', async (_, net) => {
  const def = { nets: [net], head: 'NONDEFAULTRULES 1 ;\n- wide + LAYER m1 WIDTH 800 ;\nEND NONDEFAULTRULES' };
  const { text, warnings } = await solved(def);
  expect(text).toBe(defText({ ports, ...def }));
  expect(warnings.join()).toContain('not counted: 2 paths');
});

test('the checker finds an open, a short and a moved wire', async () => {
  const other = 'k + ROUTED m1 ( 7000 7000 ) ( 12000 * )';
  const design = designUnder(await readChip({ ports, nets: [bend, other] }), settings);
  const { segments } = design.layout;
  const kindsOf = (changes) => [
    ...new Set(new PairChecker(design).checkResult({ ...design.layout, ...changes }).faults.map(({ kind }) => kind)),
  ];
  expect(kindsOf({})).toEqual([]);
  expect(kindsOf({ vias: packVias([]) })).toEqual(['open']);
  expect(kindsOf({ segments: { ...segments, layer: segments.layer.map(() => 0) } })).toEqual(['short']);
  expect(kindsOf({ segments: { ...segments, x2: segments.x2.with(2, 13000) } })).toEqual(['moved']);
});

test('a DEF without wires cannot be taken as wires', async () => {
  await expect(assign(await readChip(), { settings })).rejects.toThrow('kind=wires needs a DEF with detailed wires');
});

const place = fc.integer({ min: 1, max: 14 }).map((step) => 700 * step);
const zigzag = fc.tuple(place, place, place, place, fc.constantFrom('m1', 'm2'));

test('every assignment of a random pair passes the checker, and auto finds the best', async () => {
  const property = fc.asyncProperty(
    fc.array(zigzag, { minLength: 1, maxLength: 3 }),
    fc.boolean(),
    async (wires, isWide) => {
      fc.pre(wires.every(([x1, y1, x2, y2]) => x1 !== x2 && y1 !== y2));
      const ends = wires.flatMap(([x1, y1, x2, y2, last], i) => [
        [`a${i}`, `${x1} ${y1} m1`],
        [`b${i}`, `${x2} ${y2} ${last}`],
      ]);
      const nets = wires.map(
        ([x1, y1, x2, y2, last], i) =>
          `n${i} ( PIN a${i} ) ( PIN b${i} ) + ROUTED m1 ( ${x1} ${y1} ) ( ${x2} * ) via12 ( * ${y2} )${last === 'm1' ? ' via12' : ''}`,
      );
      const [def, lef] = [{ ports: Object.fromEntries(ends), nets }, isWide ? wideUpper : techLef];
      const design = designUnder(await readWith(lef, def), settings);
      const problem = derivePairProblem(design, false);
      const { fixedBit } = problem.clusters;
      const free = [...fixedBit.keys()].filter((cluster) => fixedBit[cluster] < 0);
      let best = Infinity;
      for (let choice = 0; choice < 2 ** free.length; choice++) {
        const bits = fixedBit.map((bit, cluster) => (bit < 0 ? (choice >> free.indexOf(cluster)) & 1 : bit));
        const { faults, figures } = new PairChecker(design).checkResult(
          pairLayoutWith(problem, design.pair, layersFromBits(problem, bits)),
        );
        expect([faults, figures.vias]).toEqual([[], viasOfBits(problem.clusters, bits)]);
        best = Math.min(best, figures.vias);
      }
      const { before, after } = (await assign(design, { threads: 1 })).report;
      expect([after.vias, best <= before.vias]).toEqual([best, true]);
      if (before.shorts + before.ruleViolations === 0) await solved(def, lef, 'liers-maxcut');
    },
  );
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 40) });
});
