import { expect, test } from 'vitest';
import {
  boardDesign,
  column,
  hopping,
  pour,
  row,
  solveParts,
  surfacePad,
  track,
  via,
} from '../../../../test/support/boards.ts';
import { check } from '../../../run/check.ts';
import { boardExplainer } from './explainer.ts';

async function whyFirstVia(parts, options) {
  const design = await boardDesign(parts, options);
  const { x, y, net } = design.layout.vias;
  const ask = boardExplainer(design, design.layout, (await check(design)).report.settings);
  return ask({ net: net[0], at: { kind: 'via', x: x[0], y: y[0], layer: 0 } }).explanation;
}

const hop = hopping(1, 'F', row(10, 0, 5, 15, 20));

test('pads on opposite sides force a via, and are named and marked', async () => {
  const { headline, text, highlights } = await whyFirstVia([hopping(1, 'F', row(0, 0, 4, 8))]);
  expect(headline).toBe('Two fixed ends force this via.');
  expect(text).toMatch(/pad P8_0\.1, so it stays on B\.Cu.*pad P0_0\.1, so it stays on F\.Cu/);
  expect(highlights.flatMap(({ points = [] }) => points.map(([x]) => x))).toEqual([8e6, 0]);
});

test('a track that must be passed leads the reason to its pad', async () => {
  const { text, nets } = await whyFirstVia([hop, hopping(2, 'F', column(10, 0, 20))]);
  expect(text).toMatch(/net b ends on pad P10_(0|20)\.1.*1 crossing/);
  expect(nets).toHaveLength(1);
});

test('a needless hop is not forced, and its ghost lies on the front', async () => {
  const { headline, text, ghost } = await whyFirstVia([hop]);
  expect([headline, text]).toEqual(['This via is not forced.', expect.stringContaining('it and 1 other')]);
  expect(new Set(ghost.map(({ low }) => low))).toEqual(new Set([1]));
});

test('a hop whose removal would cut a pour in two is held by that protection', async () => {
  const strip = [pour(2, 'F', [9, 0], [11, 20]), surfacePad(2, 'F', [10, 1]), surfacePad(2, 'F', [10, 19])];
  const { headline, text } = await whyFirstVia([hop, ...strip]);
  expect([headline, text]).toEqual(['A protection holds this via.', expect.stringMatching(/pour.*mm\.$/)]);
});

test('a stitching via shows the pour that it joins', async () => {
  const { text, highlights } = await whyFirstVia([
    via(2, [5, 5]),
    pour(2, 'F', [0, 0], [9, 9]),
    track(1, 'B', row(20, 0, 5)),
  ]);
  expect(text).toContain('joins a pour of its net');
  expect(highlights[0].lines).toHaveLength(4);
});

test('on four layers, each layer is named with what closes it', async () => {
  const { text } = await whyFirstVia([hopping(1, 'F', row(0, 0, 4, 8))], { fourLayers: true });
  expect(text).toMatch(/Not on .*B\.Cu.*, because net a ends on pad P0_0\.1\./);
  expect(text).toMatch(/Not on .*F\.Cu, because net a ends on pad P8_0\.1\./);
});

test('a result is explained as it is, and not as the input was', async () => {
  const { design, result } = await solveParts([hopping(1, 'F', row(0, 0, 4, 8, 12, 16))]);
  const { x, y, net } = result.layout.vias;
  const ask = boardExplainer(design, result.layout, result.report.settings);
  expect(x).toHaveLength(1);
  const { headline } = ask({ net: net[0], at: { kind: 'via', x: x[0], y: y[0], layer: 0 } }).explanation;
  expect(headline).toBe('Two fixed ends force this via.');
});
