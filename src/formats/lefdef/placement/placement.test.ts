import { describe, expect, test } from 'vitest';
import { placedChip, placedFiles, randomLogic, readPlaced, sitesOf } from '../../../../test/support/placed-text.ts';
import { Random } from '../../../core/random.ts';
import { copyOf } from '../../../problems/placement/model/placement.ts';
import { subrowsOf } from '../../../problems/placement/model/subrows.ts';
import { readResult } from '../../../problems/placement/run/given-result.ts';
import { measure } from '../../../problems/placement/run/measure.ts';
import { assign } from '../../../run/assign.ts';
import { check } from '../../../run/check.ts';
import { read } from '../../../run/read.ts';
import { write } from '../../../run/write.ts';
import { writePlacement } from './write-placement.ts';

const text = (bytes) => Buffer.from(bytes).toString();
const defOf = (files) => text(files.find(({ name }) => name === 'top.def').bytes);
const withDef = (files, def) =>
  files.map((file) => (file.name === 'top.def' ? { ...file, bytes: Buffer.from(def) } : file));
const stretches = ({ placed }) =>
  subrowsOf(placed).map(({ y, left, right }) => `${y / 2000}: ${left / 1000}-${right / 1000}`);

describe('what is left alone', () => {
  const fence = 'REGIONS 1 ;\n- r ( 0 0 ) ( 3000 2000 ) + TYPE FENCE ;\nEND REGIONS';
  test.each([
    ['not one row high', { cells: ['a TALL 0 0'] }],
    ['not one row high', { cells: ['a RAM 0 0'] }],
    ['not one row high', { cells: ['a W2 0 0 E'] }],
    ['under spacing rules for their edges', { cells: ['a EDGED 0 0'] }],
    ['on no signal net', { cells: ['a TAPFILL 0 0'] }],
    ['bound to a region', { cells: ['a W1 0 0 + REGION r'], head: fence }],
    [
      'bound to a region',
      { cells: ['a W1 0 0'], head: fence, tail: 'GROUPS 2 ;\n- g a* + REGION r ;\n- h z ;\nEND GROUPS\n' },
    ],
    ['fillers that a power net names', { cells: ['a FILL1 0 0'], special: ['VDD ( * VDD ) ( a VDD ) + USE POWER'] }],
    [
      'in a soft or partial blockage, or under fixed metal',
      { cells: ['a W1 0 0'], blockages: ['PLACEMENT + PARTIAL 50 RECT ( 0 0 ) ( 2000 2000 )'] },
    ],
    [
      'on nets with FIXED, COVER or special wiring',
      { cells: ['a W1 0 0'], nets: ['n a/A + FIXED m3 ( 0 0 ) ( 900 * )', 'm z/A'] },
    ],
  ])('%s: %j', async (reason, spec) => {
    const design = placedChip({
      rows: 4,
      ...spec,
      cells: [...spec.cells, 'z W1 0.3 0', 'y W1 11 3'],
      nets: spec.nets && [...spec.nets, 'k y/A'],
    });
    const { report, placement } = await assign(design);
    expect(report.warnings.join('\n')).toMatch(
      new RegExp(`Left in place, being ${reason}: (cell a|2 cells \\(a, z\\))\\.`),
    );
    expect([report.legal, sitesOf(design, placement).a]).toEqual([true, [0, 0]]);
  });

  test('a held cell that is illegal is reported, and the result is not blamed', async () => {
    const { report } = await assign(placedChip({ rows: 3, cells: ['a TALL 0.5 0', 'b W1 5 0', 'c W1 6 0'] }));
    expect([report.legal, report.after.illegalCells]).toEqual([true, 1]);
    expect(report.warnings.join()).toContain('as illegal as in the input: cell a.');
  });

  test('rows are cut at fixed cells, blockages, halos, fences and stripes on the cells’ layer, but not at rails', () => {
    const design = placedChip({
      rows: 6,
      head: `${fence}\nROW tall double 0 0 N DO 12 BY 1 STEP 1000 0 ;`,
      cells: ['a W1 11 0', '!t TAPFILL 5 1 FS + HALO 1000 0 500 0'],
      blockages: ['PLACEMENT RECT ( 2500 4100 ) ( 4000 4200 )', 'LAYER m1 RECT ( 0 6000 ) ( 9000 8000 )'],
      special: [
        'VDD + ROUTED m1 400 ( 0 8000 ) ( 12000 * ) NEW m1 400 ( 6500 10500 ) ( * 11500 ) NEW m2 900 ( 1000 0 ) ( * 12000 )',
      ],
    });
    expect(stretches(design)).toEqual([
      '0: 3-12',
      '1: 0-4',
      '1: 7-12',
      '2: 0-2',
      '2: 4-12',
      '3: 0-12',
      '4: 0-12',
      '5: 0-6',
      '5: 7-12',
    ]);
    expect(design.warnings).toContain('No cell is put on 1 row of another site, or over other rows.');
  });

  test('a DEF without rows is refused by name', () => {
    expect(() => placedChip({ rows: 0, cells: ['a W1 0 0'] })).toThrow(
      'needs a DEF with ROW statements, and top.def has none.',
    );
  });
});

describe('the written DEF', () => {
  function written(spec, x) {
    const files = placedFiles(spec);
    const design = readPlaced(files);
    const placement = copyOf(design.placed.input);
    placement.x[0] = 1000 * x;
    const def = text(writePlacement(design, placement));
    return {
      input: defOf(files),
      def,
      again: readPlaced(withDef(files, def)),
      warnings: measure(design, placement, {}).findings.warnings,
    };
  }

  test('drops the wiring of a moved cell’s nets and of those that it runs into, and no other byte', () => {
    const [own, under] = [
      ' + ROUTED m2 ( 0 0 ) ( * 900 )\n  NEW m1 ( 0 0 ) via12',
      ' + ROUTED m1 ( 5000 500 ) ( 6800 * )',
    ];
    const nets = [
      `own a/A b/Y${own} + USE SIGNAL`,
      `under b/A${under}`,
      'above c/A + ROUTED m2 ( 7500 0 ) ( * 2000 )',
      'beside c/Y + ROUTED m1 ( 1000 500 ) ( 6400 * )',
    ];
    const { input, def, warnings } = written({ cells: ['a W1 0 0', 'b W1 2 0', 'c W1 4 0'], nets }, 7);
    expect(def).toBe(
      input.replace('a W1 + PLACED ( 0 0 )', 'a W1 + PLACED ( 7000 0 )').replace(own, '').replace(under, ''),
    );
    expect(warnings[0]).toBe(
      'The moves void the wiring of 2 nets (own, under). The written DEF leaves it out, so route those nets again.',
    );
  });

  test('stays sound where wiring follows a comment or lies in a subnet', () => {
    const nets = [
      'n a/A + USE SIGNAL # why\n + ROUTED m2 ( 0 0 ) ( * 900 )',
      'm a/Y + SUBNET s ( a Y ) ROUTED m2 ( 0 0 ) ( * 900 ) NEW m3 ( 0 0 ) ( 5 * )',
    ];
    const { def, again } = written({ cells: ['a W1 0 0'], nets }, 7);
    expect(def).toContain('# why\n  ;\n- m ( a Y ) + SUBNET s ( a Y ) ;');
    expect([again.hasWiring, again.placed.nets.names]).toEqual([false, ['n', 'm']]);
  });

  test('takes out covered fillers, refills the gaps widest first, and leaves bare what was bare', () => {
    const cells = ['a W4 0 0', 'FILLER_1 FILL1 4 0', 'f DECAP3 8 0', 'g DECAP3 5 0'];
    const { def, again } = written({ cells }, 6);
    const added = def
      .match(/FILLER_\d \w+ \+ SOURCE DIST \+ PLACED \( \d+/g)
      .map((line) => line.replace(/ \+.*\(/, ''));
    expect(added).toEqual(['FILLER_2 DECAP3 0', 'FILLER_3 FILL1 3000', 'FILLER_4 FILL1 5000', 'FILLER_5 FILL1 10000']);
    expect(again.placed.circuit.instanceNames.slice(0, 3)).toEqual(['a', 'FILLER_1', 'FILLER_2']);
    expect(again.warnings.join()).not.toContain('announces');
  });

  test('without a move is the same bytes, and with moves gives the same figures and line ends', async () => {
    const plain = placedFiles(randomLogic(new Random(3)));
    const files = withDef(plain, defOf(plain).replaceAll('\n', '\r\n'));
    const design = await read(files);
    const settings = { kind: 'placement' };
    expect(text(write(design, await assign(design, { algorithm: 'incremental-legalise', settings })))).toBe(
      defOf(files),
    );

    const result = await assign(design, { settings });
    const def = text(write(design, result));
    const {
      movedCells,
      movedRegisters: _r,
      meanDisplacement: _m,
      maxDisplacement: _x,
      quality: _q,
      ...figures
    } = result.report.after;
    // A check routes nothing.
    const after = Object.fromEntries(Object.entries(figures).filter(([key]) => !key.startsWith('routed')));
    expect(check(await read(withDef(files, def)), settings).report).toMatchObject({ legal: true, after });
    expect(def.split('\r\n').filter((line, i) => line !== defOf(files).split('\r\n')[i])).toHaveLength(movedCells);
    expect(movedCells).toBeGreaterThan(0);
  });
});

test('another program’s DEF is measured only if its netlist is the same', () => {
  const spec = { cells: ['a W1 0 0', 'b W1 5 0'], nets: ['n a/Y b/A'] };
  const design = placedChip(spec);
  const given = (change) => readResult(design, placedFiles({ ...spec, ...change })[2]);
  expect(sitesOf(design, given({ cells: ['b W1 2 0', 'f FILL1 9 0', 'a W1 1 0'] }).placement)).toEqual({
    a: [1, 0],
    b: [2, 0],
  });
  expect(() => given({ nets: ['n a/A b/Y'] })).toThrow('Net n does not join the pins');
  expect(() => given({ cells: ['a W2 0 0', 'b W1 5 0'] })).toThrow('Component a has another master');
});

test('a chip that was read as a placement is not taken for another kind', () => {
  expect(() => check(placedChip({ cells: ['a W1 0 0'] }), { kind: 'grid' })).toThrow(
    'Read its files again for kind=grid',
  );
});
