import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WarmStart } from '../../../core/algorithm/warm-start.ts';
import { generateChip } from '../../../examples/grid/generate-chip.ts';
import { bodiesOfChunks } from '../../../render/subject.ts';
import { assign } from '../../../run/assign.ts';
import { check } from '../../../run/check.ts';
import { drawChecked, drawInput, drawRoute } from '../draw.ts';
import { pack, unpack } from './parcel.ts';
import { layerUseOf, prepareGridPicture } from './picture.ts';
import { gridSubject } from './subject.ts';

const [NETS, SIDE] = [60, 12];

/** From a worker to the page. */
function channel() {
  const [worker, page] = [{}, {}];
  return (drawing, role) => {
    const arrived = structuredClone(drawing, { transfer: pack(drawing, role, worker) });
    unpack(arrived, page);
    return { ...arrived, parcel: drawing.picture };
  };
}

/** All that can be seen of a picture, as text, which is quick to compare. */
function looks(picture) {
  const subject = gridSubject({ kind: 'grid', picture });
  const { raster, chunks } = subject;
  const images = raster.layers.map((_, layer) => [
    raster.cells(layer, true),
    raster.tracks(layer),
    raster.vias(1 << layer),
  ]);
  const maps = ['congestion', 'vias', 'price'].map((map) => subject.heat(map)?.field.layers.join());
  const seen = [raster, images.join(), maps, chunks, bodiesOfChunks(chunks), layerUseOf(picture)];
  return seen.map((part) => JSON.stringify(part));
}

function rebuilt(design, { grid = design.grid, route, prices }) {
  return looks(prepareGridPicture(...structuredClone([grid, design.nets, route, prices])));
}

const place = fc.nat(SIDE - 2);
const layer = fc.integer({ min: 3, max: 6 });
const edit = fc.oneof(
  fc.tuple(place, place, layer).map(([x, y, on]) => ({ blockages: `${x}-${x + 1},${y}-${y + 1}@${on}` })),
  fc.tuple(fc.nat(NETS - 1), layer).map((lock) => ({ lock })),
  layer.map((on) => ({ [`derate-${on}`]: 0.3 })),
);

test('after any edits, a patched picture is the one made anew, and the pictures before it are unharmed', async () => {
  let patches = 0;
  const property = fc.asyncProperty(fc.nat(), fc.array(edit, { minLength: 3, maxLength: 5 }), async (seed, edits) => {
    const design = generateChip({ nets: NETS, side: SIDE, seed });
    const [send, warm, settings] = [channel(), new WarmStart(), {}];
    const shown = [[send(await drawInput(design), 'input'), rebuilt(design, design)]];
    for (const { lock, ...rules } of [{}, ...edits]) {
      Object.assign(settings, rules, lock && { locks: `${design.nets.names[lock[0]]}@${lock[1]}` });
      const checked = check(design, settings);
      const input = await drawChecked(design, checked);
      if (input) shown.push([send(input, 'input'), rebuilt(design, checked)]);
      const result = await assign(design, { settings, warm });
      const expected = rebuilt(design, result);
      const drawing = send(drawRoute(design, result), 'result');
      if (drawing.parcel.patch?.nets.length > 0) patches++;
      expect(drawing.picture.route).toEqual(result.route);
      expect(looks(drawing.picture)).toEqual(expected);
      shown.push([drawing, expected]);
    }
    for (const [{ picture }, expected] of shown) expect(looks(picture)).toEqual(expected);
  });
  await fc.assert(property, { numRuns: 5, seed: 1 });
  expect(patches).toBeGreaterThan(5);
});

test('what the page has is not sent again, and the design keeps its arrays', async () => {
  const design = generateChip({ nets: NETS, side: SIDE });
  const before = structuredClone([design.grid, design.nets, design.route]);
  const send = channel();
  const { picture } = send(await drawInput(design), 'input');
  const blocked = send(await drawChecked(design, check(design, { blockages: '1,1@3' })), 'input').picture;
  const solved = send(drawRoute(design, await assign(design, { settings: { blockages: '1,1@3' } })), 'result').picture;

  expect([blocked.route, solved.within].map((route) => route === picture.route)).toEqual([true, true]);
  expect([solved.nets === picture.nets, solved.grid === blocked.grid]).toEqual([true, true]);
  expect([design.grid, design.nets, design.route]).toEqual(before);
});
