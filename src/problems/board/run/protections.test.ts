import { describe, expect, test } from 'vitest';
import {
  boardDesign,
  column,
  hopping,
  platedPad,
  pour,
  row,
  solveParts,
  surfacePad,
  track,
  via,
} from '../../../../test/support/boards.ts';
import { boardFiles } from '../../../../test/support/kicad-drc.ts';
import { assign } from '../../../run/assign.ts';
import { read } from '../../../run/read.ts';
import { NO_EDITS } from '../model/edits.ts';
import { measureEdits } from './handler.ts';
import { checkerFor } from './review.ts';

const open = (name) => read(boardFiles(`test/fixtures/boards/${name}/board.kicad_pcb`));
const solve = (design, settings = {}) => assign(design, { settings, threads: 1 });
const viasOf = async (...args) => (await solveParts(...args)).vias;
const faultsOf = (design, edits, settings = {}) =>
  checkerFor(design.boardFile.board, settings)
    .check({ ...NO_EDITS, ...edits })
    .faults.map(({ message }) => message)
    .join('\n');
const solid = (...args) => pour(...args).replace('(connect_pads', '(connect_pads yes');
const hop = hopping(1, 'F', row(0, 0, 3, 7, 10));
const fourLayers = { fourLayers: true };

describe('each protection holds by default, lifts for named nets, and is the checker’s too', () => {
  test.for([
    ['coil-underpass', 2, { free: 'LOOP' }, { 'allow-contact': 'LOOP' }, 'closes a loop'],
    ['kelvin-into-own-pour', 2, {}, { 'allow-contact': 'SHUNT', 'allow-plane-loss': 'SHUNT' }, 'pour of its own net'],
    ['pour-necked', 1, { 'allow-plane-loss': 'SIG' }, { 'allow-necking': 'MOTOR' }, 'net MOTOR is necked below 6.4 mm'],
    [
      'ground-sliced',
      2,
      { 'allow-plane-loss': 'LED', 'allow-necking': 'GND' },
      { 'allow-slots': 'CLK' },
      'reference plane of net CLK',
    ],
    [
      'ground-sliced',
      2,
      { 'allow-slots': 'CLK', 'allow-necking': 'GND' },
      { 'allow-plane-loss': 'LED' },
      'LED leaves its reference plane',
    ],
    [
      'rf-feed-into-ground',
      2,
      { 'allow-plane-loss': '*', 'allow-slots': '*', 'allow-necking': '*' },
      { free: 'RF_ANT' },
      'is locked',
    ],
    ['power-to-thin-inner', 1, {}, { 'allow-thinner': 'class:Power' }, 'onto thinner copper'],
    ['under-mask-opening', 2, {}, { 'allow-exposed': 'VIN' }, 'opening in the solder mask'],
    ['under-screw-head', 2, {}, { 'allow-exposed': 'VIN' }, 'the screw of P3'],
    ['via-in-own-plane', 2, {}, { free: 'VCC' }, 'must stay'],
  ])('%s keeps %i, also with %o, but not with %o', async ([name, vias, others, lift, fault]) => {
    const design = await open(name);
    for (const settings of [{}, others]) expect((await solve(design, settings)).report.after.vias).toBe(vias);
    const { report, layout } = await solve(design, { ...others, ...lift });
    expect([report.after.vias, report.legal]).toEqual([0, true]);
    expect(faultsOf(design, layout.boardEdits, others)).toContain(fault);
  });

  test('a result is not called optimal where the rules let nothing move', async () => {
    expect((await solve(await open('coil-underpass'))).report).toMatchObject({
      status: 'feasible',
      nothingCanMove: true,
    });
  });
});

describe('the circuit', () => {
  const lead = (y) => [
    hop,
    track(1, 'F', [
      [0, 0],
      [0, 3],
      [5, 3],
      [5, y],
    ]),
    surfacePad(1, 'F', [5, y]),
  ];

  test('a track may not cross, graze or nearly touch a distant part of its net', async () => {
    expect(await Promise.all([-3, 0.6, 0.75, 0.9].map((y) => viasOf(lead(y))))).toEqual([2, 2, 2, 0]);
    expect((await solveParts(lead(-3))).keptVias[0].text).toContain('passes its own net');
  });

  test('tracks may part at 45 degrees from a via, but not run on top of each other', async () => {
    const back = (end) => [
      surfacePad(1, 'F', [0, 0]),
      track(1, 'F', row(0, 0, 8)),
      via(1, [8, 0]),
      track(1, 'B', [[8, 0], end]),
      platedPad(1, end),
    ];
    expect(await viasOf(back([4, 4]))).toBe(0);
    expect(await viasOf(back([2, 1.2]))).toBe(1);
  });

  test('a wide track does not come up through its own pad, even close to their via', async () => {
    const wide = (...args) => track(...args).replace('0.25', '0.635');
    const parts = (x) => [
      surfacePad(1, 'F', [1.2, 0]),
      wide(1, 'F', row(0, 1.2, 0)),
      via(1, [0, 0]),
      wide(1, 'B', row(0, 0, x)),
      platedPad(1, [x, 0]),
    ];
    expect([await viasOf(parts(7), { 'via-sites': 'existing' }), await viasOf(parts(-7))]).toEqual([1, 0]);
  });

  test('a new via does not join two turns that cross', async () => {
    const design = await boardDesign(lead(-3));
    const addedVias = [{ net: 0, at: [5e6, 0], diameter: 8e5, drill: 4e5, low: 0, high: 1, type: 'through' }];
    expect(faultsOf(design, { addedVias })).toContain('A via of net a closes a loop');
  });

  test('a new via does not pierce its own plane', async () => {
    const fork = [surfacePad(1, 'B', [0, 0]), track(1, 'B', row(0, 0, 5))];
    for (const y of [-4, 4])
      fork.push(
        track(1, 'B', column(5, 0, y)),
        via(1, [5, y]),
        track(1, 'F', row(y, 5, 9)),
        surfacePad(1, 'F', [9, y]),
      );
    expect(await viasOf(fork, {}, fourLayers)).toBe(1);
    expect(await viasOf([...fork, pour(1, 'In1', [-2, -2], [7, 2])], {}, fourLayers)).toBe(2);
  });

  test('a ring that two crossing tracks close stays closed', async () => {
    const ring = [
      platedPad(1, [0, 0]),
      track(1, 'B', row(0, 0, 8)),
      via(1, [8, 0]),
      track(1, 'F', row(0, 8, 12)),
      surfacePad(1, 'F', [12, 0]),
    ];
    const crossing = [
      track(1, 'B', [
        [0, 0],
        [0, 4],
        [4, 4],
        [4, -4],
      ]),
      surfacePad(1, 'B', [4, -4]),
    ];
    const { vias, edits, design } = await solveParts([...ring, ...crossing], { 'via-sites': 'existing' });
    expect([vias, edits.tracks]).toEqual([1, []]);
    const lifted = { tracks: [{ track: 0, parts: [{ layer: 1, start: [0, 0], end: [8e6, 0] }] }], removedVias: [0] };
    expect(faultsOf(design, lifted)).toContain('A loop of net a is opened at (4, 0) mm');
  });

  test('`free` leaves a via that is all that joins its net to the plane', async () => {
    const plane = [hop, solid(1, 'B', [2, -2], [4, 9]), surfacePad(1, 'B', [3, 8])].with(
      0,
      hopping(1, 'F', row(0, 0, 3, 7, 10))
        .replaceAll('"B.Cu") (net 1))', '"In1.Cu") (net 1))')
        .replaceAll('"F.Cu" "In1.Cu"', '"F.Cu" "B.Cu"'),
    );
    const { vias, keptVias } = await solveParts(plane, { free: 'a' }, fourLayers);
    expect([vias, keptVias[0].reason]).toEqual([2, 'pour']);
  });
});

describe('pours', () => {
  const feed = [platedPad(2, [2, 0]), platedPad(2, [18, 0])];
  const lifted = { 'allow-plane-loss': '*' };

  test('a dedicated pour may lose a little width, but not half, with thermal pads too', async () => {
    for (const zone of [solid, pour]) {
      const parts = (to) => [
        zone(2, 'F', [0, -5], [20, 5]),
        ...feed,
        track(1, 'B', column(10, -7, to)),
        platedPad(1, [10, to]),
        via(1, [10, -7]),
        track(1, 'F', column(10, -30, -7)),
        surfacePad(1, 'F', [10, -30]),
        surfacePad(3, 'F', [40, 30]),
      ];
      expect([await viasOf(parts(-3.5), lifted), await viasOf(parts(2.5), lifted)]).toEqual([0, 1]);
    }
  });

  test('a neck is found between two zones that abut, and behind a bypass through one via', async () => {
    const lead = [
      track(1, 'B', column(10, -7, 2.5)),
      platedPad(1, [10, 2.5]),
      via(1, [10, -7]),
      track(1, 'F', column(10, -30, -7)),
      surfacePad(1, 'F', [10, -30]),
      surfacePad(3, 'F', [40, 30]),
    ];
    const pads = [2, 18].map((x) => surfacePad(2, 'F', [x, 0]));
    const halves = [solid(2, 'F', [0, -5], [14, 5]), solid(2, 'F', [14, -5], [20, 5])];
    const bypass = [
      solid(2, 'F', [0, -5], [20, 5]),
      via(2, [6, 4]),
      via(2, [14, 4]),
      solid(2, 'In1', [5, 3.2], [15, 9]),
    ];
    for (const zones of [halves, bypass]) {
      const parts = [...lead, ...pads, ...zones];
      expect((await solveParts(parts, lifted, fourLayers)).changes).toEqual([]);
      expect((await solveParts(parts, { ...lifted, 'allow-necking': 'b' }, fourLayers)).changes).toHaveLength(1);
    }
  });

  test('a signal keeps the plane that it runs over, and is not handed to another net’s', async () => {
    const run = [
      platedPad(1, [0, 0]),
      track(1, 'F', row(0, 0, 30)),
      platedPad(1, [30, 0]),
      hopping(2, 'F', column(15, -6, -2, 2, 6)),
    ];
    const planes = (net) => [pour(3, 'In1', [-5, -9], [35, 9]), pour(net, 'In2', [-5, -9], [35, 9])];
    expect(await viasOf([...run, ...planes(3)], {}, fourLayers)).toBe(0);
    expect(await viasOf([...run, ...planes(4)], {}, fourLayers)).toBe(2);
  });

  test('a differential pair bears no slot, however short', async () => {
    const parts = [
      solid(4, 'B', [-5, -9], [15, 9]),
      hopping(1, 'B', row(0, 0, 3, 7, 10))
        .replaceAll('"F.Cu") (net 1))', '"In1.Cu") (net 1))')
        .replaceAll('"B.Cu" "In1.Cu"', '"F.Cu" "B.Cu"'),
      track(2, 'In2', column(4.5, -6, 6)),
      track(3, 'In2', column(5.5, -6, 6)),
    ];
    const under = (names) => viasOf(parts, { lock: names.slice(1, 3).join() }, { ...fourLayers, names });
    const free = (names) => viasOf(parts, {}, { ...fourLayers, names });
    expect([await under(['a', 'b', 'c', 'd']), await free(['a', 'D+', 'D-', 'd'])]).toEqual([0, 2]);
  });
});

describe('rings that are left out on unused layers', () => {
  test('are no reason to keep a via', async () => {
    expect((await solve(await open('unused-rings-removed'))).report).toMatchObject({
      after: { vias: 0 },
      status: 'optimal',
    });
  });

  test('are no fault beside a neighbour, and do not grow into it', async () => {
    const pad = platedPad(1, [8, 0]).replace('(net', '(remove_unused_layers) (net');
    const parts = (x) => [
      surfacePad(1, 'F', [0, 0]),
      track(1, 'F', row(0, 0, 3)),
      via(1, [3, 0]),
      track(1, 'B', row(0, 3, 8)),
      pad,
      hopping(2, 'F', column(x, -3, 3)),
    ];
    const [near, far] = [await solveParts(parts(8.9)), await solveParts(parts(9.5))];
    expect([near.vias, near.result.report.before.ruleViolations, far.vias]).toEqual([1, 0, 0]);
    expect(faultsOf(near.design, far.edits)).toMatch(/between pad P8_0.1 of net a and a track of net b on F.Cu/);
  });
});

describe('weighing a change', () => {
  const part = `(footprint "x" (layer "F.Cu") (at 5 0) (fp_text reference "U7" (at 0 0) (layer "F.SilkS"))
    (fp_rect (start -1 -1) (end 1 1) (layer "F.CrtYd") (width 0.05)))`;

  test('it gives its place, the pour that it takes and the parts that it passes under', async () => {
    const { changes, layerNames } = await solveParts([hop, part, pour(2, 'F', [4, -9], [6, 9]), platedPad(2, [5, 6])]);
    expect(changes).toMatchObject([{ atMm: [5, 0], movedLength: 4e6, partsUnder: ['U7'] }]);
    // A band of the track's width and two clearances, across the pour less its rounded margin.
    expect(changes[0].pourLostMm2).toBeCloseTo(0.85 * 1.8, 0);
    expect(layerNames).toEqual(['B.Cu', 'F.Cu']);
  });

  test('a rejected change is listed, and changes nothing', async () => {
    const { design, edits, changes } = await solveParts([hop]);
    const { after, board } = measureEdits(design, { ...NO_EDITS, rejected: edits }, {}).findings;
    expect([after.vias, board.changes, board.rejectedChanges]).toEqual([2, [], changes]);
  });
});
