import { expect, test } from 'vitest';
import {
  filled,
  hopping,
  pour,
  rectangle,
  row,
  solveParts,
  surfacePad,
  track,
} from '../../../../test/support/boards.ts';

const hop = hopping(1, 'F', row(0, 0, 3, 7, 10));
const wide = pour(2, 'F', [-6, -10], [16, 10]).replace('(connect_pads', '(connect_pads yes');
const pads = [surfacePad(2, 'F', [5, -8]), surfacePad(2, 'F', [5, 8])];
const strip = rectangle([4.6, -10], [5.4, 10]);

test('a track may not part a stale fill, even if a refill would flow round it', async () => {
  expect((await solveParts([hop, ...pads, wide])).vias).toBe(0);
  expect((await solveParts([hop, ...pads, filled(wide, strip)])).vias).toBe(2);
});

test('it may part a fill whose pads are joined in another way', async () => {
  const round = track(2, 'F', [...row(-8, 5, 12), ...row(8, 12, 5)]);
  expect((await solveParts([hop, ...pads, filled(wide, strip), round])).vias).toBe(0);
});

test('a track stays if only a fill that lies beyond its zone joins it to a pad', async () => {
  const stale = rectangle([4.6, -1], [5.4, 10]);
  const zone = pour(1, 'B', [4, 6], [6, 10]).replace('(connect_pads', '(connect_pads yes');
  const pad = surfacePad(1, 'B', [5, 8]);
  expect((await solveParts([hop, pad, zone])).vias).toBe(0);
  expect((await solveParts([hop, pad, filled(zone, stale)])).vias).toBe(2);
});
