import { expect, test } from 'vitest';
import { extentOf, MM, readKicad } from '../../../test/support/board-text.ts';

const boardOf = async (...args) => (await readKicad(...args)).boardFile.board;
const FOUR = { layers: '(0 "F.Cu" signal "Top") (1 "In1.Cu" power) (2 "In2.Cu" signal) (31 "B.Cu" signal)' };
const part = (items) => `(footprint "f" (layer "F.Cu") (at 10 0) ${items})`;
const pad = (rest, type = 'smd') => part(`(pad "1" ${type} circle (at 0 0) (size 2 2) ${rest})`);
const line = (from, to) => `(fp_line (start ${from}) (end ${to}) (layer B.CrtYd) (width 0.05))`;

test('layers have labels and a thickness', async () => {
  const stack = ['F.Cu', 'In1.Cu', 'In2.Cu', 'B.Cu'].map((name, i) => `(layer "${name}" (thickness 0.0${i + 1}))`);
  expect(await boardOf(`(setup (stackup (layer "F.Mask" (thickness 1)) ${stack.join('')}))`, FOUR)).toMatchObject({
    layerLabels: ['B.Cu', 'In2.Cu', 'In1.Cu', 'Top'],
    copperThickness: [40000, 30000, 20000, 10000],
  });
});

test.each([
  '(fp_text reference H1 (at 0 0) (layer B.SilkS)) (fp_text value M3 (at 0 0) (layer B.Fab))',
  '(property "Reference" "H1") (property "Value" "M3")',
])('a part has its names, pads and courtyards: %s', async (fields) => {
  const courtyards = `${line('0 0', '4 0')} ${line('0 2', '4 0')} ${line('0 2', '0 0')}
    (fp_circle (center 0 0) (end 1 0) (layer F.CrtYd) (width 0.05))`;
  const own = '(pad 1 smd rect (at 0 0) (size 1 1) (layers B.Cu))';
  const { parts } = await boardOf(
    `${pad('(layers F.Cu)')} (module Lib:Hole (layer B.Cu) (at 10 0 90) ${fields} ${courtyards} ${own})`,
  );
  expect(parts[1]).toMatchObject({ reference: 'H1', value: 'M3', footprint: 'Lib:Hole', layer: 0, pads: [1] });
  expect(parts[1].courtyard.map((shape) => [shape.points.length, ...extentOf([shape])])).toEqual([
    [1, 9, -1, 11, 1],
    [3, 10, 0, 12, 4],
  ]);
});

test('a courtyard that does not close is covered whole', async () => {
  const { parts } = await boardOf(part(line('0 0', '4 0') + line('0 2', '4 2')));
  expect(parts[0].courtyard.map((shape) => extentOf([shape]))).toEqual([[10, -2, 14, 0]]);
});

test.each([
  [pad('(layers F.Cu F.Mask) (solder_mask_margin 0.2)'), []],
  [pad('(layers F.Cu F.Mask) (solder_mask_margin 0.5)'), [[1, 8.5, 11.5]]],
  [pad('(layers F.Cu F.Mask) (solder_mask_margin 0.5) (clearance 0.5)'), []],
  [`(setup (pad_to_mask_clearance 0.3)) ${pad('(layers F.Cu F.Mask)')}`, [[1, 8.7, 11.3]]],
  [pad('(layers F.Cu *.Mask)'), [[0, 9, 11]]],
  [pad('(layers F.Mask)'), [[1, 9, 11]]],
  [pad('(drill 2) (layers *.Cu *.Mask)', 'np_thru_hole'), []],
  [pad('(drill 1) (layers B.Mask)', 'np_thru_hole'), [[0, 9, 11]]],
  [part('(fp_circle (center 0 0) (end 2 0) (layer B.Mask) (width 0) (fill solid))'), [[0, 8, 12]]],
  ['(zone (layer F.Mask) (polygon (pts (xy 0 0) (xy 9 0) (xy 9 9))))', [[1, 0, 9]]],
  ['(segment (start 0 0) (end 5 0) (width 1) (layers F.Cu F.Mask) (solder_mask_margin 1) (net 1))', [[1, -1.5, 6.5]]],
  ['(gr_line (start 0 0) (end 5 0) (width 1) (layers B.Cu B.Mask))', [[0, -0.5, 5.5]]],
])('mask openings of %s', async (body, expected) => {
  const { maskOpenings } = await boardOf(body);
  expect(maskOpenings.map(({ layer, shapes }) => [layer, extentOf(shapes)[0], extentOf(shapes)[2]])).toEqual(expected);
});

test.each([
  ['(remove_unused_layers)', 0b1111],
  ['(remove_unused_layers yes) (keep_end_layers yes)', 0b0110],
  ['(remove_unused_layers) (keep_end_layers) (zone_layer_connections "In1.Cu")', 0b0010],
  ['(remove_unused_layers no) (keep_end_layers no)', undefined],
])('optional rings of %s', async (flags, optionalRings) => {
  const via = `(via (at 0 0) (size 1) (drill 0.5) (layers F.Cu B.Cu) ${flags})`;
  const { vias, pads } = await boardOf(via + pad(`(drill 1) (layers *.Cu) ${flags}`, 'thru_hole'), FOUR);
  expect([vias[0].optionalRings, pads[0].optionalRings, vias[0].partial]).toEqual([
    optionalRings,
    optionalRings,
    undefined,
  ]);
});

test('a pad stack has clearances by layer', async () => {
  const stack = '(padstack (mode front_inner_back) (layer "Inner" (shape circle) (size 2 2) (clearance 1)))';
  const { pads } = await boardOf(pad(`(drill 1) (layers *.Cu) ${stack}`, 'thru_hole'), FOUR);
  expect(pads[0].layerClearances).toEqual([undefined, MM, MM, undefined]);
});

test('a clearance of one layer is no excuse to come nearer than the front allows', async () => {
  const stack = '(padstack (mode custom) (layer "B.Cu" (shape circle) (size 2 2) (clearance 0.1)))';
  const { pads } = await boardOf(pad(`(drill 1) (layers *.Cu) ${stack}`, 'thru_hole'));
  expect([pads[0].layerClearances, pads[0].partial]).toEqual([[undefined, undefined], undefined]);
});

test('a pad or via whose copper differs by layer holds its tracks', async () => {
  const stack = '(padstack (mode custom) (layer "B.Cu" (shape circle) (size 1.2 1.2)))';
  const via = '(via (at 0 0) (size 1) (drill 0.5) (padstack (mode custom) (layer "B.Cu" (size 0.7))))';
  const { pads, vias } = await boardOf(pad(`(drill 1) (layers *.Cu) ${stack}`, 'thru_hole') + via);
  expect([pads[0].partial, vias[0].partial]).toEqual([true, true]);
});

test.each([
  [20240108, 0.1 * MM],
  [20241229, undefined],
])('in version %s, a clearance of zero on a pad gives %s', async (version, clearance) => {
  const body = pad('(layers F.Cu) (clearance 0)').replace('(pad', '(clearance 0.1) (pad');
  expect((await boardOf(body, { version })).pads[0].clearance).toBe(clearance);
});

test('a countersunk hole is as wide as its bore', async () => {
  const { pads } = await boardOf(pad('(drill 2) (front_post_machining countersink (size 5))', 'np_thru_hole'));
  expect(pads[0].hole.radius).toBe(2.5 * MM);
});

test.each([
  [pad('(drill oval 2 4) (layers *.Mask)', 'np_thru_hole'), [8.5, -2.5, 11.5, 2.5]],
  ['(gr_line (start 0 0) (end 5 0) (stroke (width 1)) (layer "Margin"))', [-1, -1, 6, 1]],
])('copper keeps the clearance of the outline from %s', async (body, extent) => {
  const { keepOuts } = await boardOf(body, { version: 20221018 });
  expect(extentOf(keepOuts.map(({ shape }) => shape))).toEqual(extent);
});

test('a rounded rectangle lacks its corners', async () => {
  const { edges } = await boardOf('(gr_rect (start 8 4) (end 0 0) (radius 9) (layer "Edge.Cuts"))');
  const fromAxis = edges[0].map(([x, y]) => Math.hypot(Math.max(0, Math.abs(x - 4 * MM) - 2 * MM), y + 2 * MM));
  expect(fromAxis.filter((distance) => Math.abs(distance - 2 * MM) > 2)).toEqual([]);
  expect(extentOf([{ points: edges[0], radius: 0 }])).toEqual([0, -4, 8, 0]);
});

test('old files have translated layers, and a zone goes by the name of its net', async () => {
  const zone = '(zone (net 1) (net_name b) (layer F.Cu) (polygon (pts (xy 0 0) (xy 9 0) (xy 9 9))))';
  const board = await boardOf(`(gr_line (start 0 0) (end 5 0) (layer Contours.Ci)) ${zone}`, { version: 3 });
  expect([board.edges.length, board.zones[0].net]).toEqual([1, 1]);
});

test('a user layer of type signal is no copper', async () => {
  const layers = '(0 "F.Cu" signal) (2 "B.Cu" signal) (1 "F.Mask" user) (39 "User.1" signal)';
  expect((await boardOf('', { layers })).layerNames).toEqual(['B.Cu', 'F.Cu']);
});

test('a project gives a net all its classes, and the mask its gap', async () => {
  const project = {
    board: { design_settings: { rules: { solder_mask_to_copper_clearance: 0.5 } } },
    net_settings: {
      classes: [{ name: 'Default' }, { name: 'Fine', clearance: 0.1, track_width: 0.1, tuning_profile: '50R' }],
      netclass_assignments: { a: ['Label', 'Fine'] },
      netclass_patterns: [{ netclass: 'Fine', pattern: 'D[0..7]' }],
    },
  };
  const nets = '(net 1 "a") (net 2 "D3")';
  const board = await boardOf(pad('(layers F.Cu F.Mask)'), { nets }, { 'x.kicad_pro': JSON.stringify(project) });
  expect(board.classesOf.map((own) => own.map((index) => board.classes[index].name).sort())).toEqual([
    ['Fine', 'Label'],
    ['Default', 'Fine'],
  ]);
  expect(board.classes[1]).toMatchObject({ trackWidth: 0.1 * MM, hasTuningProfile: true });
  expect(extentOf(board.maskOpenings[0].shapes)).toEqual([8.5, -1.5, 11.5, 1.5]);
});
