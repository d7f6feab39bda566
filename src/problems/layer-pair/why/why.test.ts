import { expect, test } from 'vitest';
import { defText, filesOf, techLef } from '../../../../test/support/chip-text.ts';
import { assign } from '../../../run/assign.ts';
import { read } from '../../../run/read.ts';
import { designUnder } from '../../registry.ts';
import { pairExplainer } from './explainer.ts';

const settings = { kind: 'wires', 'layer-pair': 'm1-m2' };
const ports = { a: '5000 5000 m1', b: '9000 9000 m1' };
const bend = `n ( PIN a ) ( PIN b )
  + ROUTED m1 ( 9000 9000 ) via12
  NEW m1 ( 5000 5000 ) ( 9000 * ) via12 ( * 9000 )`;

async function posed(more = {}) {
  const def = defText({ ports, nets: [bend], ...more });
  return designUnder(await read(filesOf({ 'tech.lef': techLef, 'top.def': def })), settings);
}

const whyVia = (design, layout) =>
  pairExplainer(design, layout, settings)({ net: 0, at: { kind: 'via', x: 9000, y: 9000, layer: 0 } }).explanation;

test('the vias of a bend are not forced', async () => {
  const design = await posed();
  expect(whyVia(design, design.layout).headline).toBe('This via is not forced.');
});

test('a pin and a power wire force them, and are marked', async () => {
  const design = await posed({ special: ['VDD + ROUTED m1 400 ( 0 7000 ) ( 20000 * )'] });
  const { text, highlights } = whyVia(design, (await assign(design, { settings, threads: 1 })).layout);
  expect(text).toMatch(/ends on a pin.*stays on m1.*would hit power or a blockage on m1, so it stays on m2/);
  expect(highlights.flatMap(({ points = [] }) => points)).toEqual([
    [9000, 9000],
    [9000, 7000],
  ]);
});
