import { describe, expect, test } from 'vitest';
import { extentOf, kicadText, MM, readKicad, readTexts } from '../../../test/support/board-text.ts';
import { writeBoard } from '../../../test/support/write-board.ts';
import { applyEdits, NO_EDITS } from '../../problems/board/model/edits.ts';
import { read } from '../../run/read.ts';

const boardOf = async (...args) => (await readKicad(...args)).boardFile.board;
const track = (rest = '(net 1)') => `  (segment (start 0 0) (end 10 0) (width 0.25) (layer "F.Cu") ${rest})`;
const via = (rest = '(net 1)') => `  (via (at 10 0) (size 0.8) (drill 0.4) (layers "F.Cu" "B.Cu") ${rest})`;
const part = (pads, at = '0 0') =>
  `(footprint "f" (layer "F.Cu") (at ${at}) (fp_text reference "U1" (at 0 0) (layer "F.SilkS")) ${pads})`;
const square = '(polygon (pts (xy 0 0) (xy 9 0) (xy 9 9) (xy 0 9)))';

describe('reading', () => {
  test('a KiCad 5 pad may be named by a bare ~', async () => {
    const { pads } = await boardOf(
      part('(pad ~ thru_hole circle (at 1 2) (size 2 2) (drill 1) (layers *.Cu *.Mask) (net 2 b))'),
      { version: 20171130 },
    );
    expect(pads).toMatchObject([
      { name: 'U1.~', net: 1, at: [MM, -2 * MM], layers: 3, hole: { radius: MM / 2, plated: true } },
    ]);
  });

  test('net names and numbers may be mixed, and a quoted number is a name', async () => {
    const { tracks, netNames } = await boardOf(['(net 2)', '(net "b")', '(net "2")', '(net 0)'].map(track).join('\n'));
    expect(tracks.map(({ net }) => netNames[net])).toEqual(['b', 'b', '2', undefined]);
  });

  test('KiCad 10 has no net table', async () => {
    const board = await boardOf(track('(net "GND")') + via('(net "GND")'), { version: 20260206, nets: '' });
    expect([board.netNames, board.tracks[0].net, board.vias[0].net]).toEqual([['GND'], 0, 0]);
  });

  test('embedded data is passed over, and written back', async () => {
    const body = `(embedded_files (file (name "a (1).pdf") (data |KLUv/aD+\n\t\tAB12//==|) (checksum "0F")))\n${track()}`;
    const design = await readKicad(`${body}\n${via()}`, { version: 20241229 });
    const written = writeBoard(design, { ...NO_EDITS, removedVias: [0] });
    expect(Buffer.from(written).toString()).toBe(kicadText(body, { version: 20241229 }));
  });

  test('layers go by their order and type, whatever their names and numbers', async () => {
    const layers = '(0 Top signal) (4 Gnd power) (6 Mid signal) (2 Bottom signal)';
    const board = await boardOf('(via micro (at 0 0) (size 0.3) (layers Top Gnd) (net 1))', { layers });
    expect(board).toMatchObject({ layerNames: ['Bottom', 'Mid', 'Gnd', 'Top'], planeLayers: 4 });
    expect(board.vias).toMatchObject([{ type: 'micro', low: 2, high: 3, drill: 0.4 * MM }]);
  });

  test.each([
    ['oval (at 1 0 90) (size 4 2)', [9, -11, 11, -7]],
    ['rect (at 1 0) (size 4 2) (drill (offset 1 0))', [9, -10, 13, -8]],
    ['roundrect (at 0 0 45) (size 2 2) (roundrect_rratio 0.25)', [8.79, -11.21, 11.21, -8.79]],
    [
      'roundrect (at 0 0 45) (size 2 2) (roundrect_rratio 0) (chamfer_ratio 0.5) (chamfer top_left)',
      [9.29, -11.41, 11.41, -8.59],
    ],
    ['trapezoid (at 0 0) (size 2 2) (rect_delta 1 0)', [9, -11.5, 11, -8.5]],
    ['custom (at 0 0 180) (size 1 1) (primitives (gr_line (start 0 0) (end 3 1) (width 1)))', [6.5, -10.5, 10.5, -8.5]],
  ])('in a turned footprint: %s', async (shape, extent) => {
    const { pads } = await boardOf(part(`(pad "1" smd ${shape} (layers "B.Cu"))`, '10 10 90'));
    expect([extentOf(pads[0].shapes), pads[0].layers]).toEqual([extent, 1]);
  });

  test('a bare hole has no copper, and a paste pad is nothing', async () => {
    const hole = '(pad "" np_thru_hole oval (at 0 0) (size 1 3) (drill oval 1 3) (layers *.Cu))';
    const { pads } = await boardOf(part(`${hole} (pad "" smd rect (at 0 0) (size 1 1) (layers "F.Paste"))`));
    expect(pads).toMatchObject([{ layers: 0, shapes: [], hole: { plated: false } }]);
    expect(extentOf([pads[0].hole])).toEqual([-0.5, -1.5, 0.5, 1.5]);
  });

  test('old and new arcs join into one outline', async () => {
    const old = '(gr_arc (start 0 0) (end 5 0) (angle 180) (layer Edge.Cuts) (width 0.1))';
    const { edges } = await boardOf(`${old} (gr_arc (start 5 0) (mid 0 -2) (end -5 0) (layer "Edge.Cuts"))`);
    expect(edges.map((points) => extentOf([{ points, radius: 0 }]))).toEqual([[-5, -5, 5, 2]]);
    expect(edges[0][0]).toEqual(edges[0].at(-1));
  });

  test('mirrored text on copper is covered on its side, and hidden text is not', async () => {
    const text =
      '(gr_text "MM" (at 0 0) (layer "B.Cu") (effects (font (size 1 1) (thickness 0.2)) (justify left mirror)))';
    const { graphics } = await boardOf(text + part('(fp_text value "V" (at 0 0) (layer "F.Cu") hide)'));
    const [left, , right] = extentOf(graphics[0].shapes);
    expect([graphics.length, left < -2.3, right < 0.5]).toEqual([1, true, true]);
  });

  test('a zone gives a pour per layer, and a keep-out says what it forbids', async () => {
    const pour = `(zone (net 1) (layers "F&B.Cu") (priority 2) (connect_pads yes (clearance 0.3)) ${square})`;
    const board = await boardOf(
      `${pour} (zone (layer "B.Cu") (keepout (tracks allowed) (vias not_allowed)) ${square})`,
    );
    expect(board.zones).toMatchObject(
      [0, 1].map((layer) => ({ layer, net: 0, priority: 2, contact: 'solid', clearance: 0.3 * MM })),
    );
    expect(board.keepOuts).toMatchObject([{ layers: 1, forbids: { tracks: false, vias: true, pours: false } }]);
  });

  test('locks of every version, and tuned tracks', async () => {
    const items = ['(status 40000)', 'locked', '(locked yes)', '(uuid "g")', '(locked no) (status 30) (uuid "t")'].map(
      track,
    );
    const groups = '(group "" (uuid "i") (members "g")) (group "" (locked yes) (members "i"))';
    const { tracks } = await boardOf(
      `${items.join('')} ${groups} (generated (type tuning_pattern) (layer "F.Cu") (members "t"))`,
    );
    expect(tracks.map(({ locked, tuned }) => (locked ? 'locked' : tuned))).toEqual([...Array(4).fill('locked'), true]);
  });

  test('differential pairs go by name', async () => {
    const nets = ['D+', 'D-', 'CK_N_1', 'CK_P_1', 'VP'].map((name, i) => `(net ${i + 1} "${name}")`).join(' ');
    expect((await boardOf('', { nets })).pairs).toEqual([
      [0, 1],
      [3, 2],
    ]);
  });

  test.each([
    [{ nets: ['b'] }, {}],
    [{}, { netclass_patterns: [{ netclass: 'HV', pattern: '[b-c]' }] }],
    [{}, { netclass_patterns: [{ netclass: 'HV', pattern: '*b' }] }],
    [{}, { netclass_assignments: { b: ['HV'] } }],
  ])('a project puts net b into its class by %j %j', async (members, settings) => {
    const classes = [
      { name: 'HV', clearance: 1, ...members },
      { name: 'Default', clearance: 0.1, via_diameter: 0.5 },
    ];
    const project = {
      board: { design_settings: { rules: { min_hole_to_hole: 0.3 } } },
      net_settings: { classes, ...settings },
    };
    const board = await boardOf('', {}, { 'x.kicad_pro': JSON.stringify(project) });
    expect([board.classOf, board.limits.holeToHole]).toEqual([[0, 1], 0.3 * MM]);
    expect(board.classes[1]).toMatchObject({ name: 'HV', clearance: MM, viaDiameter: 0.5 * MM });
  });

  test('what is not applied is named', async () => {
    const rules = '(version 1)\n# (rule old)\n(rule "mains" (constraint length (min 3mm)))';
    const { warnings } = await readKicad('(gr_blob (layer "F.Cu"))', {}, { 'x.kicad_dru': rules });
    expect(warnings).toEqual([
      expect.stringMatching(/^x.kicad_pcb:4: \(gr_blob/),
      expect.stringMatching(/^No .kicad_pro/),
      expect.stringMatching(/^x.kicad_dru:3: The rule "mains" has a constraint on length/),
    ]);
  });

  test.each([
    [kicadText(track('(net 7)')), ':4: Net 7 is used but never declared.'],
    [kicadText(track().replace('10', '1,5')), ':4: Expected a number in (end …), but found "1,5".'],
    [kicadText(track().replace('10', '1e9')), ':4: The length 1e9 is more than 2 m.'],
    [kicadText(track().replace('(width 0.25)', '')), ':4: This (segment …) has no (width …).'],
    [kicadText(track()).slice(0, -6), ':4: The file is cut off'],
    [kicadText(`${track()})\n${via()}`), ':4: A ")" closes the (kicad_pcb …) here, but more follows on line 5.'],
    [kicadText('('.repeat(1e5)), ':4: Brackets are nested more than 100 deep.'],
    [kicadText('(net_class\u00a0Default (clearance 1))'), ':4: A no-break space stands'],
    [kicadText('(gr_text "open)'), ':4: A quote is not closed on its line.'],
  ])('fault %# is located', (text, message) => expect(readTexts({ x: text })).rejects.toThrow(`x${message}`));
});

describe('writing', () => {
  const cut = [4.5 * MM, 0];
  const parts = [
    { layer: 1, start: [0, 0], end: cut },
    { layer: 0, start: cut, end: [10 * MM, 0] },
  ];
  const added = {
    net: 0,
    at: cut,
    diameter: 0.6 * MM,
    drill: 0.3 * MM,
    low: 0,
    high: 1,
    type: 'through',
    locked: false,
  };
  const edits = { tracks: [{ track: 0, parts }], removedVias: [0], addedVias: [added] };
  const before = kicadText([track('(net 1) (tstamp 5A)'), via(), '  (gr_text "Ω" (layer "F.SilkS"))'].join('\n'));
  const after = kicadText(`  (segment (start 0 0) (end 4.5 0) (width 0.25) (layer "F.Cu") (net 1) (tstamp 5A))
  (segment (start 4.5 0) (end 10 0) (width 0.25) (layer "B.Cu") (net 1))
  (via (at 4.5 0) (size 0.6) (drill 0.3) (layers "F.Cu" "B.Cu") (net 1))
  (gr_text "Ω" (layer "F.SilkS"))`);

  test.each([
    ['UTF-8', (text) => Buffer.from(text)],
    ['CRLF and a byte-order mark', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['bytes that are not UTF-8', (text) => Buffer.from(text, 'latin1')],
  ])('only the tracks and vias concerned change, in a file with %s', async (_, save) => {
    const design = await read([{ name: 'x', bytes: save(before) }]);
    expect(Buffer.from(writeBoard(design, NO_EDITS))).toEqual(save(before));
    expect(Buffer.from(writeBoard(design, edits))).toEqual(save(after));
  });

  test('a board with a field on each line, and named nets, reads back as edited', async () => {
    const design = await readKicad((track('(net "a")') + via('(net "a")')).replaceAll(' (', '\n\t\t('), { nets: '' });
    const { tracks, vias } = applyEdits(design.boardFile.board, edits);
    const again = await read([{ name: 'x', bytes: writeBoard(design, edits) }]);
    expect(again.boardFile.board).toMatchObject({ tracks, vias, netNames: ['a'] });
  });
});
