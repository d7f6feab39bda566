import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defText, filesOf, readChip, techLef } from '../../../../test/support/chip-text.ts';
import { reportText } from '../../../cli/report-text.ts';
import { MetalIndex } from '../../../engine/metal-index.ts';
import { assign } from '../../../run/assign.ts';
import { check } from '../../../run/check.ts';
import { read, readWithProject } from '../../../run/read.ts';
import { write } from '../../../run/write.ts';
import { designUnder } from '../../registry.ts';
import { layersFromBits, viasOfBits } from '../../wires/model/clusters.ts';
import { packVias } from '../../wires/model/records.ts';
import { PairChecker } from '../check/check-pair.ts';
import { coverOf } from '../check/outline.ts';
import { derivePair } from '../model/derive.ts';
import { pairLayoutWith } from '../model/layout-with.ts';
import { gapOf } from '../model/metal.ts';
import { MetalTable } from '../model/metal-table.ts';

const settings = { kind: 'wires', 'layer-pair': 'm1-m2' };
const BARE = { existingSitesOnly: false, isProtected: false };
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
  expect(again.after).toEqual({ ...result.report.after, changedLength: 0, detailedVias: expect.any(Number) });
  return { ...result.report, text };
}

test('a bend needs no via, and only its paths change', async () => {
  const { kind, before, after, status, text, warnings } = await solved({ nets: [bend] });
  expect([kind, before.vias, after.vias, status]).toEqual(['wires', 2, 0, 'optimal']);
  expect(after).toMatchObject({ wireLength: 8, wireLengthPerLayer: [8, 0], changedLength: 4 });
  const paths = 'm1 ( 5000 5000 ) ( 9000 * )\n  NEW m1 ( 9000 5000 ) ( * 9000 )';
  expect(text).toBe(defText({ ports, nets: [`n ( PIN a ) ( PIN b )\n  + ROUTED ${paths}`] }));
  expect(warnings.join()).toMatch(/preferred directions/);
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
  const { joints } = derivePair(designUnder(await readChip({ ports: {}, nets: [hook] }), settings), BARE).problem;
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

/** With more rules on a layer. */
const ruled = (layer, rules, lef = techLef) => lef.replace(`END ${layer}\n`, `${rules}\nEND ${layer}\n`);
const viasUnder = async (files, more) =>
  (await assign(await read(filesOf(files)), { settings: { ...settings, ...more }, threads: 1 })).report;
const beside = (rect) => ({ nets: [bend], blockages: [`LAYER m1 RECT ${rect}`] });
const comb = {
  ports: { a: '2000 5000 m1' },
  nets: [
    `n ( PIN a ) + ROUTED m1 ( 2000 5000 ) ( 11000 * ) ${[7000, 9000, 11000].map((x) => `NEW m1 ( ${x} 5000 ) via12 ( * 6000 ) via23`).join(' ')}`,
  ],
  blockages: ['LAYER m1 RECT ( 6500 5500 ) ( 6700 5600 )'],
};

test.each([
  [
    'wide metal',
    ruled('m1', 'SPACINGTABLE PARALLELRUNLENGTH 0 WIDTH 0 0.3 WIDTH 1 0.8 ;'),
    beside('( 9900 6500 ) ( 12000 8500 )'),
  ],
  ['a RANGE', ruled('m1', 'SPACING 0.8 RANGE 1 10 ;'), beside('( 9900 6500 ) ( 12000 8500 )')],
  ['a missing spacing', techLef.replaceAll('SPACING 0.3 ;', ''), beside('( 9700 6500 ) ( 9900 7500 )')],
  [
    'a NONDEFAULTRULE',
    techLef,
    {
      head: 'NONDEFAULTRULES 1 ;\n- far + LAYER m1 WIDTH 400 SPACING 900 ;\nEND NONDEFAULTRULES',
      nets: [bend, 'k + NONDEFAULTRULE far + ROUTED m1 ( 10000 6500 ) ( * 7500 )'],
    },
  ],
])('the spacing of %s keeps a wire from a layer', async (_, lef, def) => {
  expect((await solved(def, lef)).after.vias).toBe(2);
  expect((await solved({ ...def, head: def.head?.replace('900', '300') })).after.vias).toBe(0);
});

test('a missing spacing is named, and a TWOWIDTHS table is none', async () => {
  const fixture = (name) =>
    readFileSync(new URL(`../../../../test/fixtures/chips/lef-spacing-twowidths/${name}`, import.meta.url));
  const { after, warnings } = await viasUnder(
    { 't.lef': fixture('t.lef'), 't.def': fixture('t.def') },
    { 'layer-pair': 'M1-M2' },
  );
  expect([after.vias, warnings.join()]).toEqual([2, expect.not.stringContaining('no spacing')]);
  const without = await solved({ nets: [bend] }, techLef.replaceAll('SPACING 0.3 ;', ''));
  expect(without.warnings.join()).toContain('gives m1 no spacing for its wires, so 0.6 µm is taken');
});

const gate = `MACRO G\n SIZE 1 BY 1 ;\n PIN A\n DIRECTION INPUT ;\n ANTENNAGATEAREA 0.1 ;\n PORT\n LAYER m1 ;\n RECT 0 0 0.4 0.4 ;\n END\n END A\nEND G\n`;

test.each([
  [
    'minimum area',
    ruled('m2', 'AREA 1 ;'),
    {
      nets: [
        'n ( PIN a ) ( PIN b ) + ROUTED m1 ( 5000 5000 ) via12 ( 9000 * ) via12 ( * 9000 ) NEW m2 ( 9000 5000 ) via23',
      ],
    },
    /LEF’s rules/,
  ],
  [
    'end-of-line spacing',
    ruled('m1', 'SPACING 0.8 ENDOFLINE 0.5 WITHIN 0.1 ;'),
    beside('( 9600 6900 ) ( 12000 7100 )'),
    /2 vias for the LEF’s rules/,
  ],
  ['a rule that is not checked', ruled('m1', 'MINSTEP 0.1 ;'), { nets: [bend] }, /No wire changes its layer.*MINSTEP/],
  ['a clock', techLef, { nets: [bend.replace('+ ROUTED', '+ USE CLOCK + ROUTED')] }, /preferred/],
  [
    'an antenna jumper',
    ruled('m1', 'ANTENNAAREARATIO 40 ;').replace('END LIBRARY', gate),
    {
      components: ['g G + PLACED ( 34800 4800 ) N'],
      ports: { a: '5000 5000 m1' },
      nets: ['n ( PIN a ) ( g A ) + ROUTED m1 ( 5000 5000 ) ( 31000 * ) via12 ( 33000 * ) via12 ( 35000 * )'],
    },
    /2 vias for antennas/,
  ],
])('no via goes at the cost of %s, unless the protections are lifted', async (_, lef, def, warning) => {
  const files = { 'tech.lef': lef, 'top.def': defText({ ports, ...def }) };
  const [safe, bare] = [await viasUnder(files), await viasUnder(files, { protect: false })];
  expect([safe.legal, safe.after.vias > bare.after.vias]).toEqual([true, true]);
  expect(safe.warnings.join()).toMatch(warning);
});

test.each([
  ['m1', 0.0001, '', 2],
  ['m1', 10, '', 0],
  ['m2', 10, '', 2],
  ['m2', 10, 'set_input_delay -min 2 -clock c [get_ports a]', 0],
  ['m1', 10, 'set_max_transition 0.002 [get_ports b]', 2],
  ['m1', 10, 'set_max_transition 0.004 [get_ports b]', 0],
])('a wire changes only where setup, hold and slew allow: slow %s, period %d, %j', async (slow, period, more, vias) => {
  const def = defText({ ports, nets: [bend] }).replace('NET b + DIRECTION INPUT', 'NET b + DIRECTION OUTPUT');
  const files = {
    'tech.lef': techLef.replace(new RegExp(`(LAYER ${slow}\n.*?RPERSQ) \\S+`, 's'), '$1 200'),
    'top.def': def
      .replace('NETS 1 ;', 'NETS 2 ;\n- k ( PIN c ) ( PIN d ) ;')
      .replace(
        'PINS 2 ;',
        `PINS 4 ;\n${['c + DIRECTION INPUT', 'd + DIRECTION OUTPUT'].map((pin) => `- ${pin} + NET k + LAYER m3 ( 0 0 ) ( 9 9 ) + PLACED ( 0 0 ) N ;`).join('\n')}`,
      ),
    'cells.lib': 'library (none) { capacitive_load_unit (1, pf); }',
    'top.sdc': `create_clock -name c -period ${period}\nset_input_delay 0 -clock c [all_inputs]\nset_output_delay 0 -clock c [get_ports b]
      set_output_delay -max ${period} -clock c [get_ports d]\nset_output_delay -min 1 -clock c [get_ports d]
      ${more}`,
  };
  expect((await viasUnder(files)).after.vias).toBe(vias);
});

test('a chip that is read for kind=wires alone gives the same result, and counts its detailed vias', async () => {
  const files = filesOf({ 'tech.lef': techLef, 'top.def': defText(comb) });
  const { design } = await readWithProject(files, settings);
  const chip = await read(files);
  const [quick, full] = [await assign(design, { settings }), await assign(chip, { settings })];
  expect([design.problemKind, write(design, quick)]).toEqual(['layer-pair', write(chip, full)]);
  const { before, after } = (await assign(chip)).report;
  expect([before.detailedVias, after.detailedVias, check(chip).report.after.detailedVias]).toEqual([6, undefined, 6]);
  expect(after.viasArePlanned).toBe(true);
});

test.each([
  ['SPACING 14.5 ;', 'ENCLOSURE 0 0 ;', []],
  ['SPACING 14.7 ;', '', [/breaks the cut spacing/]],
  ['SPACING 14.7 CENTERTOCENTER ;', '', []],
  ['', 'ENCLOSURE BELOW 0 0.1 ;', [/On m1, net n has a via with too little enclosure/]],
])('a new via is checked under %j and %j', async (spacing, enclosure, messages) => {
  const chip = (x) => ({
    ports: { a: '2000 5000 m1' },
    nets: [`n ( PIN a ) + ROUTED m1 ( 2000 5000 ) ( ${x} * ) via12 ( 11000 * ) via23`],
    special: ['VDD + ROUTED m1 0 ( 5000 20000 ) via12'],
  });
  const lef = ruled('v1', `${spacing} ${enclosure}`);
  const [input, moved] = await Promise.all(
    [9000, 5000].map(async (x) => designUnder(await readWith(lef, chip(x)), settings)),
  );
  const { faults } = new PairChecker(input).checkResult(moved.layout);
  expect(faults.map(({ message }) => message)).toEqual(messages.map((message) => expect.stringMatching(message)));
});

const box = fc
  .tuple(
    fc.integer({ min: -9, max: 9 }),
    fc.integer({ min: -9, max: 9 }),
    fc.integer({ min: 1, max: 9 }),
    fc.integer({ min: 1, max: 9 }),
    fc.nat(1),
  )
  .map(([left, bottom, width, height, layer]) => ({
    left,
    bottom,
    right: left + width,
    top: bottom + height,
    layer,
    net: 0,
  }));

test('the index and the area of random boxes agree with brute force', () => {
  fc.assert(
    fc.property(fc.array(box, { maxLength: 40 }), box, (boxes, asked) => {
      const touching = [...boxes.keys()].filter(
        (id) => boxes[id].layer === asked.layer && gapOf(boxes[id], asked) === 0,
      );
      const table = new MetalTable();
      for (const box of boxes) table.add(box, 0, 0, box.layer, 0);
      expect(new MetalIndex([table.rows], table.count).near(asked, asked.layer).toSorted((a, b) => a - b)).toEqual(
        touching,
      );
      const cells = Array.from({ length: 27 * 27 }, (_, i) => [(i % 27) - 8.5, Math.floor(i / 27) - 8.5]);
      const covered = cells.filter(([x, y]) =>
        boxes.some(({ left, bottom, right, top }) => left < x && x < right && bottom < y && y < top),
      );
      expect(coverOf(boxes).area).toBe(covered.length);
    }),
  );
  const ring = [
    [0, 0, 5, 1],
    [0, 4, 5, 5],
    [0, 0, 1, 5],
    [4, 0, 5, 5],
  ].map(([left, bottom, right, top]) => ({ left, bottom, right, top }));
  expect([ring, ring.slice(1)].map((some) => coverOf(some).piecesLessHoles)).toEqual([0, 1]);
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
      const { problem } = derivePair(design, BARE);
      const { fixedBit } = problem.clusters;
      const free = [...fixedBit.keys()].filter((cluster) => fixedBit[cluster] < 0);
      let best = Infinity;
      for (let choice = 0; choice < 2 ** free.length; choice++) {
        const bits = fixedBit.map((bit, cluster) => (bit < 0 ? (choice >> free.indexOf(cluster)) & 1 : bit));
        const { faults, figures } = new PairChecker(design, false).checkResult(
          pairLayoutWith(problem, design.pair, layersFromBits(problem, bits)),
        );
        expect([faults, figures.vias]).toEqual([[], viasOfBits(problem.clusters, bits)]);
        best = Math.min(best, figures.vias);
      }
      const { before, after } = (await assign(design, { threads: 1, settings: { protect: false } })).report;
      expect([after.vias, best <= before.vias]).toEqual([best, true]);
      if (before.shorts + before.ruleViolations === 0) await solved(def, lef, 'liers-maxcut');
    },
  );
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 40) });
});

test('the report names the two layers', async () => {
  const design = await readChip({
    nets: ['n ( PIN a ) ( PIN b ) + ROUTED m1 ( 5000 5000 ) ( 35000 * ) via12 ( * 25000 ) via12'],
  });
  const { report } = await assign(design, { threads: 1, settings: { kind: 'wires' } });

  expect(report.layerNames).toEqual(['m1', 'm2']);
  expect(reportText(report)).toMatch(/Length on m1 .*\n +Length on m2 /);
});
