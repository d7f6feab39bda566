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
