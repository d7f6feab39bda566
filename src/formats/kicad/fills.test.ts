import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import '../../../test/support/seed.ts';
import { MM, readTexts } from '../../../test/support/board-text.ts';
import {
  boardText,
  filled,
  platedPad,
  pour,
  pts,
  rectangle,
  row,
  surfacePad,
  track,
  via,
} from '../../../test/support/boards.ts';
import { boardFiles, complaints, hasKicad, kicadCheck } from '../../../test/support/kicad-drc.ts';
import { writeBoard } from '../../../test/support/write-board.ts';
import { distanceToPoint } from '../../core/geometry/geometry.ts';
import { NO_EDITS } from '../../problems/board/model/edits.ts';
import { FeatureIndex } from '../../problems/board/model/features.ts';
import { cutPiece, knockoutsOf } from '../../problems/board/model/fills/cut.ts';
import { FillPiece } from '../../problems/board/model/fills/piece.ts';
import { bodyOf, discAt, gapBetween, lineBetween } from '../../problems/board/model/shapes.ts';
import { assign } from '../../run/assign.ts';
import { read } from '../../run/read.ts';
import { write } from '../../run/write.ts';

const corner = ([x, y]) => [x * MM, -y * MM];
const zonesOf = async (text) => (await readTexts({ 'x.kicad_pcb': text })).boardFile.board.zones;
const gapTo = ({ fill, fillRadius = 0 }, body) =>
  Math.min(...fill.map((points) => gapBetween(bodyOf({ points, radius: fillRadius }), body))) / MM;
const covers = (zone, at) => gapTo(zone, discAt(corner(at), 0)) <= 0;
const line = (a, b) => ({ outline: [lineBetween(corner(a), corner(b))], radius: 0.125 * MM });

/** Moves every track to the front, and makes the other edits. */
async function cut(parts, edits = {}, change = (text) => text) {
  const input = change(boardText(parts));
  const design = await readTexts({ 'x.kicad_pcb': input });
  const tracks = design.boardFile.board.tracks.map((own, i) => ({ track: i, parts: [{ ...own, layer: 1 }] }));
  const text = new TextDecoder().decode(writeBoard(design, { ...NO_EDITS, tracks, ...edits }));
  const zones = await zonesOf(text);
  return { input, text, zones, zone: zones[0] };
}

const square = rectangle([0, 0], [10, 10]);
const empty = pour(2, 'F', [0, 0], [10, 10]).replace('(connect_pads', '(connect_pads yes');
const ground = filled(empty, square);
const withPen = (zone) => zone.replace(' (filled_areas_thickness no)', '');
const pad = surfacePad(2, 'F', [1, 1]);
const inside = track(1, 'B', row(5, 3, 7));
const across = track(1, 'B', row(5, -1, 11));

test('a track in a stored fill is written with its clearance, and KiCad finds nothing new', async () => {
  const path = 'test/fixtures/boards/stale-fill/board.kicad_pcb';
  const design = await read(boardFiles(path));
  const result = await assign(design, { threads: 1 });
  const bytes = write(design, result);
  const [zone] = await zonesOf(new TextDecoder().decode(bytes));
  expect(result.report.after.vias).toBe(0);
  expect(gapTo(zone, line([10, 20], [40, 20]))).toBeCloseTo(0.25, 2);
  expect([covers(zone, [25, 12]), covers(zone, [25, 28])]).toEqual([true, false]);
  expect(covers((await zonesOf(readFileSync(path, 'utf8')))[0], [25, 28])).toBe(true);
  if (hasKicad) expect(complaints(await kicadCheck(path), await kicadCheck(path, bytes), 0)).toEqual([]);
}, 60_000);

describe('the cut', () => {
  test.for([
    ['without a pen', ground],
    ['with a pen', withPen(ground)],
    ['of a teardrop', ground.replace('(zone', '(zone (attr (teardrop (type padvia)))')],
    ['that is hatched', ground.replace('(fill yes', '(fill yes (mode hatch)')],
    ['within a footprint', `(footprint "x" (layer "F.Cu") (at 20 20 90) ${ground})`],
    ['with an arc', ground.replace(/(filled_polygon.*)\(xy 10 0\)/, '$1(arc (start 9 0) (mid 9.7 0.3) (end 10 1))')],
  ])('leaves just the clearance in a fill %s', async ([, text]) => {
    const { zone } = await cut([text, pad, inside]);
    expect(zone.fill).toHaveLength(1);
    expect(gapTo(zone, line([3, 5], [7, 5]))).toBeGreaterThanOrEqual(0.3);
    expect(gapTo(zone, line([3, 5], [7, 5]))).toBeLessThan(0.305);
  });

  test('clears a new via on each layer of a zone, and a track on its own', async () => {
    const polygons = ['F', 'B'].map((side) => `(filled_polygon (layer "${side}.Cu") ${pts(square)})`).join(' ');
    const both = `${empty.replace('(layer "F.Cu")', '(layers F&B.Cu)').slice(0, -1)} ${polygons})`;
    const added = { net: 0, at: corner([5, 8]), diameter: 0.8 * MM, drill: 0.4 * MM, low: 0, high: 1, type: 'through' };
    const { board } = (await readTexts({ 'x.kicad_pcb': boardText([inside]) })).boardFile;
    const { zones } = await cut([both, pad, inside], { addedVias: [{ ...added, net: board.tracks[0].net }] });
    expect(zones.map((zone) => [covers(zone, [5, 8.6]), covers(zone, [5, 5])])).toEqual([
      [false, true],
      [false, false],
    ]);
  });

  test('takes away a neck that is narrower than the least width, and leaves one that is not', async () => {
    const neckOf = async (y) => covers((await cut([ground, pad, track(1, 'B', row(y, 3, 7))])).zone, [5, 0.1]);
    expect([await neckOf(0.425 + 0.23), await neckOf(0.425 + 0.26)]).toEqual([false, true]);
  });

  test("keeps a part that a via or another zone's fill holds, and drops it with the via", async () => {
    const isKept = async (more, edits) => covers((await cut([ground, pad, across, ...more], edits)).zone, [5, 8]);
    const neighbour = [filled(pour(2, 'F', [9, 7], [15, 9]), rectangle([9, 7], [15, 9])), surfacePad(2, 'F', [14, 8])];
    expect(await isKept([])).toBe(false);
    expect(await isKept(neighbour)).toBe(true);
    expect(await isKept([via(2, [8, 8])])).toBe(true);
    expect(await isKept([via(2, [8, 8])], { removedVias: [0] })).toBe(false);
  });

  test('drops the stub of a thermal spoke', async () => {
    const spoke = [...rectangle([0, 2], [10, 10]).toSpliced(1, 0, [4.8, 2], [4.8, 1], [5.2, 1], [5.2, 2])];
    const parts = [filled(pour(2, 'F', [0, 0], [10, 10]), spoke), surfacePad(2, 'F', [5, 1]), via(2, [8, 8])];
    expect((await cut([...parts, track(1, 'B', row(2.2, 3, 7))])).zone.fill).toHaveLength(1);
  });

  test.for([
    ['thermal', [false, true]],
    ['none', [false, false]],
    ['solid', [true, true]],
  ])('gives a ring that grows in its own zone the gap of a %s contact', async ([contact, expected]) => {
    const design = await readTexts({ 'x.kicad_pcb': boardText([ground, platedPad(2, [5, 5])]) });
    const { board } = design.boardFile;
    const zone = { ...board.zones[0], contact };
    const ring = new FeatureIndex(board).features.filter(({ kind }) => kind === 'pad');
    const parts = cutPiece(new FillPiece(zone, zone.fill[0]), knockoutsOf(board, zone, ring));
    const left = { fill: parts.map((part) => part.ring) };
    expect([covers(left, [6, 5.6]), covers(left, [6, 5])]).toEqual(expected);
  });

  test('leaves the parts of an island, with its mark', async () => {
    const { text } = await cut([ground.replace('(filled_polygon', '(filled_polygon (island)'), across]);
    expect(text.match(/\(filled_polygon \(island\)/g)).toHaveLength(2);
  });

  test('spares the fill of the same net, unless it is stale and lies beyond its zone', async () => {
    const own = track(2, 'B', row(5, 5, 7));
    expect((await cut([ground, pad, own])).text).toContain(ground);
    expect(covers((await cut([filled(pour(2, 'F', [0, 0], [3, 3]), square), pad, own])).zone, [6, 5])).toBe(false);
  });

  test('shortens fill segments, and drops those of a part that is lost', async () => {
    const segments = [1, 5, 8].map((y) => `\n    ${pts(row(y, 0, 10))}`).join('');
    const zone = `${withPen(ground).slice(0, -1)}\n  (fill_segments${segments}\n  ))`;
    const segmentsAfter = async (moved) =>
      (await cut([zone, pad, moved])).text
        .match(/fill_segments\n(.*?)\n {2}\)/s)[1]
        .split('\n')
        .map((text) => text.match(/[\d.]+/g).map((word) => Math.round(word * 100) / 100))
        .map(([x1, y, x2]) => [y, Math.min(x1, x2), Math.max(x1, x2)].join(' '))
        .sort();
    expect(await segmentsAfter(inside)).toEqual(['1 0 10', '5 0 2.45', '5 7.55 10', '8 0 10']);
    expect(await segmentsAfter(across)).toEqual(['1 0 10']);
  });
});

describe('the text', () => {
  test('of zones and polygons that nothing comes near stays', async () => {
    const far = '(xy 12.000 0) (xy 14 0)   (xy 14 2)';
    const other = filled(pour(3, 'B', [0, 0], [10, 10]), square);
    const { text } = await cut([`${ground.slice(0, -1)} (filled_polygon (pts ${far})))`, other, pad, inside]);
    expect(text).toContain(far);
    expect(text).toContain(other);
  });

  test.for([1, 2])('has %i points to a line if the file does, and its line ends', async (count) => {
    const points = square.map((at, i) => `${i % count ? ' ' : '\n\t\t\t'}(xy ${at.join(' ')})`).join('');
    const zone = `${empty.slice(0, -1)}\n\t(filled_polygon\n\t\t(pts${points}\n\t\t)\n\t)\n)`;
    const { text } = await cut([zone, pad, via(2, [8, 8]), across], {}, (input) => input.replaceAll('\n', '\r\n'));
    const rows = String.raw`(\r\n\t\t\t\(xy [^()]+\)( \(xy [^()]+\)){${count - 1}})+`;
    const polygon = String.raw`\r\n\t\(filled_polygon\r\n\t\t\(pts${rows}(\r\n\t\t\t\(xy [^()]+\))?\r\n\t\t\)\r\n\t\)`;
    expect(text).toMatch(new RegExp(`(${polygon}){2}\r\n\\)`));
  });
});

test('whatever arrives, a fill with holes keeps clear of it, gains nothing, and loses nothing far from it', async () => {
  // On a coarse grid, so that edges and slits often coincide.
  const point = fc.tuple(...[0, 1].map(() => fc.integer({ min: -2, max: 22 }).map((step) => step / 2)));
  const lines = fc.array(fc.tuple(point, point), { minLength: 1, maxLength: 4 });
  const probes = Array.from({ length: 24 * 24 }, (_, i) => [(i % 24) * 0.47 - 0.4, Math.floor(i / 24) * 0.47 - 0.4]);
  const tracksOf = (ends) => ends.map((points) => track(1, 'B', points));
  await fc.assert(
    fc.asyncProperty(lines, lines, fc.boolean(), async (earlier, ends, hasPen) => {
      // Without a pad no part has a connection to lose. The first cut makes the holes and slits for the second.
      const first = await cut([hasPen ? withPen(ground) : ground, ...tracksOf(earlier)]);
      const { zone } = await cut([
        first.text.slice(first.text.indexOf('(zone'), first.text.indexOf('(segment')),
        ...tracksOf(ends),
      ]);
      const bodies = ends.map(([a, b]) => line(a, b));
      for (const body of bodies) expect(gapTo(zone, body)).toBeGreaterThanOrEqual(0.3 - 0.0004);
      const [before, after] = [first.zone, zone].map(({ fill, fillRadius = 0 }) => {
        const pieces = fill.map((points) => bodyOf({ points, radius: fillRadius }));
        return (at, within) => pieces.some((piece) => gapBetween(discAt(corner(at), within), piece) <= 0);
      });
      const isFar = (at) => bodies.every(({ outline }) => distanceToPoint(outline[0], ...corner(at)) > 0.69 * MM);
      expect(probes.filter((at) => after(at, 0) && !before(at, 5))).toEqual([]);
      expect(probes.filter((at) => isFar(at) && before(at, 0) && !after(at, 5))).toEqual([]);
    }),
    { numRuns: 20 },
  );
});
