import { describe, expect, test } from 'vitest';
import {
  cellsLef,
  defText,
  filesOf,
  GCELLS,
  guideText,
  lGuide,
  readChip,
  techLef,
} from '../../../test/support/chip-text.ts';
import { gridMaps } from '../../problems/grid/check/demand.ts';
import { BARRIER, OBSTACLE, THIN_POWER } from '../../problems/grid/model/chip/chip.ts';
import { check } from '../../run/check.ts';
import { read } from '../../run/read.ts';

const figures = (design) => check(design).report.after;
const said = (design) => design.warnings.join('\n');
const pinTiles = ({ grid, nets }) =>
  [...nets.pinPoint]
    .map((point) => Math.floor(point / 5))
    .map((tile) => [tile % grid.cols, Math.floor(tile / grid.cols)]);
/** Free tracks on the edges that lead east along the bottom row. */
const bottomTracks = ({ grid }, layer) => [0, 1, 2].map((x) => grid.capacity[2 * x * 5 + layer - 1] / 1000);

describe('detailed wires', () => {
  const wired = (path) => ({ nets: [`n ( PIN a ) ( PIN b ) + ROUTED ${path}`] });

  test('a path changes layer at a via in its middle, and * repeats a coordinate', async () => {
    const design = await readChip(wired('m1 ( 5000 5000 ) ( 35000 * ) via12 ( * 25000 ) via12'));

    expect(figures(design)).toMatchObject({ wireLengthPerLayer: [3, 2, 0, 0, 0], vias: 2, openNets: 0 });
  });

  test('a .tlef may come last, and a via may list its layers in any order', async () => {
    const path = 'm1 ( 5000 5000 ) via12 via23 ( 35000 * ) via23 ( * 25000 ) via12';
    const design = await read(
      filesOf({ 'top.def': defText(wired(path)), 'cells.lef': cellsLef, 'tech.tlef': techLef }),
    );

    expect(figures(design)).toMatchObject({
      wireLengthPerLayer: [0, 2, 3, 0, 0],
      viasPerLayerPair: [2, 2, 0, 0],
      openNets: 0,
    });
  });

  test('a via on a GCell’s border reaches a pin that ends there', async () => {
    const ports = { a: '9990 5000 m1', b: '35000 5000 m3' };
    const design = await readChip({ ports, ...wired('m1 ( 10000 5000 ) via12 via23 ( 35000 * )') });

    expect(figures(design)).toMatchObject({ wireLength: 3, openNets: 0 });
    expect(pinTiles(design)[0]).toEqual([0, 0]);
  });

  test('wires that stop short are an open, and named', async () => {
    const design = await readChip(wired('m1 ( 5000 5000 ) ( 35000 * )'));

    expect(figures(design).openNets).toBe(1);
    expect(said(design)).toMatch(/wires of net n have a gap between GCell \(3, 0\) on layer 1 and GCell \(3, 2\)/);
  });
});

describe('places', () => {
  test('coordinates may have an exponent', async () => {
    const design = await readChip({
      die: '( 0 0 ) ( 4e+04 4.0E4 )',
      ports: { a: '5e3 5000.0 m1', b: '2.5e+04 3.5e+04 m1' },
    });

    expect([[...design.chip.pinX], [...design.chip.pinY]]).toEqual([
      [5000, 25000],
      [5000, 35000],
    ]);
  });

  test('a DEF may have other units than the LEF', async () => {
    const design = await readChip({
      units: 100,
      die: '( 0 0 ) ( 4000 4000 )',
      head: GCELLS.replaceAll('10000', '1000'),
      components: ['u BUF + PLACED ( 800 0 ) N'],
      ports: {},
      nets: ['n ( u Y ) ( u A )'],
    });

    expect([...design.chip.pinX]).toEqual([1150, 850]);
    expect(pinTiles(design)).toEqual([
      [1, 0],
      [0, 0],
    ]);
    expect(design.grid.capacity[2]).toBe(10 * 100);
  });

  test.each([
    ['N', 3500, 500],
    ['S', 500, 1500],
    ['W', 1500, 3500],
    ['E', 500, 500],
    ['FN', 500, 500],
    ['FS', 3500, 1500],
    ['FW', 500, 3500],
    ['FE', 1500, 500],
  ])('a cell turned %s has its output at (%i, %i)', async (orientation, x, y) => {
    const { chip } = await readChip({ components: [`u BUF + PLACED ( 0 0 ) ${orientation}`], nets: ['n ( u Y )'] });

    expect([chip.pinX[0], chip.pinY[0]]).toEqual([x, y]);
  });
});

test('a net’s driver is its first pin', async () => {
  const nets = ['n ( u A ) ( PIN a )', 'm ( v A ) ( u Y )'];
  const { chip } = await readChip({ components: ['u BUF + PLACED ( 0 0 ) N', 'v BUF + PLACED ( 9000 0 ) N'], nets });

  expect(chip.circuit.pinNames).toEqual(['a', 'A', 'Y', 'A']);
  expect([...chip.pinX]).toEqual([5000, 500, 3500, 9500]);
});

describe('the grid', () => {
  test('TRACKS count where they lie; other layers take the LEF’s pitch', async () => {
    const design = await readChip({ head: `${GCELLS}\nTRACKS Y 500 DO 4 STEP 1000 LAYER m3 ;` });

    expect([bottomTracks(design, 3), bottomTracks(design, 5), bottomTracks(design, 2)]).toEqual([
      [4, 4, 4],
      [10, 10, 10],
      [0, 0, 0],
    ]);
    expect(said(design)).toMatch(/no TRACKS for 4 layers/);
  });

  test('blockages, macros and power wires take the tracks within their spacing', async () => {
    const design = await readChip({
      components: ['ram RAM + FIXED ( 26000 0 ) N'],
      blockages: ['LAYER m5 RECT ( 6000 0 ) ( 14000 7100 )', 'PLACEMENT RECT ( 0 0 ) ( 40000 40000 )'],
      special: ['VDD + ROUTED m3 400 ( 0 9500 ) ( 20000 * ) NEW m4 3000 ( 5000 0 ) ( * 9000 ) + USE POWER'],
    });
    const marks = (x) => [...design.chip.tileMarks.subarray(5 * x, 5 * x + 5)];

    expect([bottomTracks(design, 3), bottomTracks(design, 5)]).toEqual([
      [9, 9, 6],
      [2, 10, 10],
    ]);
    expect([marks(0), marks(3)]).toEqual([
      [0, 0, THIN_POWER, BARRIER, OBSTACLE],
      [0, 0, OBSTACLE, 0, 0],
    ]);
  });

  test('an even load gives an even map on a die off the origin that is no whole number of GCells', async () => {
    const ys = Array.from({ length: 17 }, (_, i) => -7000 + 500 + 2000 * i);
    const design = await readChip({
      die: '( 3000 -7000 ) ( 49000 27000 )',
      head: 'GCELLGRID X 3000 DO 4 STEP 10000 ;\nGCELLGRID Y -7000 DO 3 STEP 10000 ;',
      ports: Object.fromEntries(
        ys.flatMap((y, i) => [
          [`w${i}`, `3000 ${y} m3`],
          [`e${i}`, `49000 ${y} m3`],
        ]),
      ),
      nets: ys.map((y, i) => `n${i} ( PIN w${i} ) ( PIN e${i} ) + ROUTED m3 ( 3000 ${y} ) ( 49000 * )`),
    });
    const { grid, nets, route, chip } = design;
    const loads = [...gridMaps(grid, nets, route).usage].flatMap((used, slot) =>
      slot % 5 === 2 && grid.capacity[slot] > 0 ? [used / grid.capacity[slot]] : [],
    );

    expect([...chip.rowBorders]).toEqual([-7000, 3000, 13000, 27000]);
    expect(loads).toEqual(Array(9).fill(0.5));
  });

  test('without GCELLGRID, GCells follow the guides, or else are 15 pitches wide', async () => {
    expect([...(await readChip({ head: '' }, { g: lGuide })).chip.columnBorders]).toEqual([
      0, 10000, 20000, 30000, 40000,
    ]);
    expect([...(await readChip({ head: '' })).chip.columnBorders]).toEqual([0, 15000, 40000]);
  });

  test('the antenna limit is what the smallest gate may carry on the strictest layer', async () => {
    const more = {
      'tech.lef': techLef
        .replace('END m2', 'ANTENNADIFFSIDEAREARATIO PWL ( (0 400) (1 900) ) ;\nEND m2')
        .replace('END m3', 'ANTENNAAREARATIO 500 ;\nEND m3'),
      'cells.lef': cellsLef.replace('END A', 'ANTENNAGATEAREA 0.2 ;\nEND A'),
    };
    const def = { components: ['u BUF + PLACED ( 0 0 ) N'], nets: ['n ( u A ) ( PIN b )'] };

    expect((await readChip(def, more)).chip.antennaLimit).toBe((400 * 0.2) / (2 * 0.5) / 10);
    expect((await readChip(def)).chip.antennaLimit).toBeUndefined();
  });
});

describe('guides', () => {
  test.each([
    ['in two files', { a: lGuide, b: lGuide }, /b was not used/],
    ['in one file', { a: lGuide + lGuide }, /several blocks for net n/],
  ])('given twice %s, they do not double the demand', async (_, guides, warning) => {
    const [once, twice] = [await readChip({}, { a: lGuide }), await readChip({}, guides)];

    expect(figures(twice)).toEqual({ ...figures(once), wireLength: 5, vias: 2 });
    expect(gridMaps(twice.grid, twice.nets, twice.route)).toEqual(gridMaps(once.grid, once.nets, once.route));
    expect(said(twice)).toMatch(warning);
  });

  test('rectangles that abut are joined', async () => {
    const g = guideText({ n: ['0 0 1 0 m1', '2 0 3 0 m1', '3 0 3 0 m2', '3 1 3 2 m2', '3 2 3 2 m1'] });

    expect(figures(await readChip({}, { g }))).toMatchObject({ wireLength: 5, vias: 2, openNets: 0 });
  });

  test('rectangles at opposite edges of the die are not', async () => {
    const g = guideText({ n: ['3 0 3 0 m1', '0 1 0 1 m1'] });
    const design = await readChip({ ports: { a: '35000 5000 m1', b: '5000 15000 m1' } }, { g });

    expect(figures(design)).toMatchObject({ wireLength: 0, openNets: 1 });
  });

  test('a broad guide gives one shortest way through it', async () => {
    const g = guideText({ n: ['0 0 3 3 m1', '0 0 3 3 m2'] });

    expect(figures(await readChip({}, { g }))).toMatchObject({ wireLength: 5, vias: 2, wrongWayWires: 0, openNets: 0 });
  });

  test('with neither guides nor wires there is no route, and the missing files are named', async () => {
    const design = await readChip();

    expect([design.route, design.problem]).toEqual([null, null]);
    expect(said(design)).toMatch(/guides .* missing.*layer_rc\.csv\) is missing.*derived from the LEF/s);
  });
});

describe('layer RC', () => {
  test('is derived from the LEF for a wire of least width', async () => {
    const { rc } = (await readChip()).chip;

    expect([rc.ohmsPerMicron[0], [...rc.viaOhms], rc.source]).toEqual([0.5, [1, 2, 3, 4], 'the LEF']);
    expect(rc.femtofaradsPerMicron[0]).toBeCloseTo(0.02 + 2 * 0.04);
  });

  test.each([
    'layer,r_ohm_per_um,c_ff_per_um,via_above,via_r_ohm\nm2,3.5,0.25,v2,7\n',
    'via above,Via R Ohm,C fF per um,R ohm per um,Layer\n,7,0.25,3.5,m2\n',
    'My table\n"Via_R_Ohm";"C_fF_per_um";"R_ohm_per_um";"Layer"\r\n\r\n7;0,25;3,5;M2\r\n;;;\r\n',
  ])('comes from a table where it has a row', async (table) => {
    const design = await readChip({}, { table });
    const { ohmsPerMicron, femtofaradsPerMicron, viaOhms } = design.chip.rc;

    expect([ohmsPerMicron[0], ohmsPerMicron[1], femtofaradsPerMicron[1], viaOhms[1]]).toEqual([0.5, 3.5, 0.25, 7]);
    expect(said(design)).toMatch(/leaves out 4 layers/);
  });
});

test.each([
  [{ components: ['u NAND + PLACED ( 0 0 ) N'] }, {}, /top\.def:8: Cell NAND is in none of the LEF files/],
  [{ components: ['u BUF'], nets: ['n ( u A )'] }, {}, /top\.def:8: Component u on net n is not placed/],
  [{ nets: ['n ( PIN a )', 'n ( PIN b )'] }, {}, /top\.def:\d+: There are two nets named n/],
  [{ head: 'GCELLGRID X 0 DO 9000 STEP 4 ;\nGCELLGRID Y 0 DO 9000 STEP 4 ;' }, {}, /too large for memory/],
  [{}, { 'top.def': defText().slice(0, -30) }, /top\.def:\d+: .*cut off/],
  [{}, { 'tech.lef': cellsLef }, /technology LEF is missing/],
  [{}, { g: lGuide.replace('n', 'other') }, /g:1: top\.def has no net named other/],
  [{}, { g: lGuide.replace('m2', 'm9') }, /g:4: Layer m9 is in none/],
  [{}, { g: lGuide.slice(0, -3) }, /g:5: .*cut off/],
  [{}, { g: guideText({ n: ['7 7 7 7 m1'] }) }, /g:3: This guide lies outside the die/],
  [{}, { 'top.guide': '' }, /top\.guide:1: The file is empty/],
  [{}, { rc: 'layer,r_ohm_per_um,c_ff_per_um\nm1,low,1\n' }, /rc:2: r_ohm_per_um must be a number/],
  [{}, { rc: 'layer,r_ohm_per_um,c_ff_per_um\nmet1,1,1\n' }, /rc:2: "met1" is not a routing layer/],
])('bad input %# is refused with its place and cause', async (def, more, message) => {
  await expect(readChip(def, more)).rejects.toThrow(message);
});
