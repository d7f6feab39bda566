import { expect, test } from 'vitest';
import { extentOf, MM, readTexts } from '../../../test/support/board-text.ts';
import { writeBoard } from '../../../test/support/write-board.ts';
import { applyEdits, NO_EDITS } from '../../problems/board/model/edits.ts';

const design = (wiring = '', control = '') => `(PCB demo
  (parser (string_quote ') (space_in_quoted_tokens on))
  (resolution mm 10000)
  (structure (layer top) (layer bottom) (boundary (rect pcb 0 0 30 30)) (via V) ${control}
    (rule (clear 0.2) (clear 0.9 (type smd_smd))) (plane gnd (polygon bottom 0 0 0 9 0 9 9)))
  (placement (component R (place 'R 1' 10 10 front 0) (place R-2 20 10 back 90)))
  (library
    (image R (pin S (rotate 90) 1 1 0) (pin T 'a (2)' -1 0))
    (padstack S (shape (rect top -1 -0.5 1 0.5)))
    (padstack T (shape (circle signal 1)))
    (padstack V (shape (circle top 0.6)) (shape (circle bottom 0.6))))
  (network
    (net '3.5" disk' (fromto 'R 1'-1 R-2-'a (2)'))
    (net gnd (pins 'R 1'-'a (2)'))
    (class wide gnd (rule (clearance 0.5))))
  (wiring ${wiring}))
`;
const session = (items, placement = '') => `(session demo ${placement}
  (routes (resolution um 10) (parser (string_quote '))
    (network_out
      (net '3.5" disk'
        ${items}
      ))))
`;
const wire = '(wire (path top 2500 110000 100000  150000 100000  200000 110000))\n        (via V 150000 100000)';
const ownWire = `(wire (path top 0.25 11 10 15 10 20 11) (net '3.5" disk')) (via V 15 10 (net '3.5" disk'))`;
const boardOf = async (dsn, ses) => (await readTexts({ 'x.dsn': dsn, ...(ses && { 'x.ses': ses }) })).boardFile.board;

test('a design with its own quote character and a fromto', async () => {
  const { pads, netNames, classes, classOf, zones } = await boardOf(design());
  expect(pads.map(({ name, net }) => [name, netNames[net]])).toEqual([
    ['R 1.1', '3.5" disk'],
    ['R 1.a (2)', 'gnd'],
    ['R-2.1', undefined],
    ['R-2.a (2)', '3.5" disk'],
  ]);
  expect(classOf.map((index) => classes[index].clearance / MM)).toEqual([0.2, 0.5]);
  expect(zones).toMatchObject([{ net: 1, layer: 0, clearance: 0.5 * MM }]);
});

test.each([
  ['', [19, 8.5, 21, 9.5]],
  ['(place_control (flip_style rotate_first))', [19, 10.5, 21, 11.5]],
])('a part on the back is mirrored and changes layers %s', async (control, extent) => {
  const { pads } = await boardOf(design('', control));
  expect(pads.map(({ layers, hole }) => [layers, hole?.plated])).toEqual([
    [2, undefined],
    [3, true],
    [1, undefined],
    [3, true],
  ]);
  expect([extentOf(pads[0].shapes), extentOf(pads[2].shapes)]).toEqual([[10.5, 9, 11.5, 11], extent]);
});

test('a session replaces the wiring of its design but for what is fixed, and may move parts', async () => {
  const fixed = '(wire (path bottom 1 0 0 5 0) (net gnd) (type fix)) (wire (path top 1 0 5 5 5) (net gnd))';
  const moved = '(placement (resolution um 1) (component R (place R-2 25000 10000 back 90)))';
  const { tracks, pads } = await boardOf(design(fixed), session(wire, moved));
  expect(tracks.map(({ net, locked }) => [net, locked])).toEqual([
    [0, false],
    [0, false],
    [1, true],
  ]);
  expect(pads[2].at).toEqual([25 * MM, 9 * MM]);
});

const cut = [13 * MM, 10 * MM];
const parts = [
  { layer: 0, start: [11 * MM, 10 * MM], end: cut },
  { layer: 1, start: cut, end: [15 * MM, 10 * MM] },
];
const added = { net: 0, at: cut, diameter: 0.8 * MM, drill: 0.3 * MM, low: 0, high: 1, type: 'through', locked: false };
const edits = { tracks: [{ track: 0, parts }], removedVias: [0], addedVias: [added] };

test.each([
  ['a session', { 'x.dsn': design(), 'x.ses': session(wire) }],
  ['wiring in the design', { 'x.dsn': design(ownWire) }],
])('edits to %s are written as a session that reads back', async (_, files) => {
  const input = await readTexts(files);
  const { tracks, vias } = applyEdits(input.boardFile.board, edits);
  expect(tracks.map(({ width, layer }) => [width / MM, layer])).toEqual([
    [0.25, 0],
    [0.25, 1],
    [0.25, 1],
  ]);
  expect(await boardOf(files['x.dsn'], writeBoard(input, edits))).toMatchObject({ tracks, vias });
});

test('an unchanged session gives the same bytes', async () => {
  const input = await readTexts({ 'x.dsn': design(), 'x.ses': session(wire) });
  expect(Buffer.from(writeBoard(input, NO_EDITS)).toString()).toBe(session(wire));
});

test.each([
  ['', 'x.ses:1: The session is empty.'],
  [session(''), 'x.ses:1: The session is empty: it holds no wire and no via.'],
  [session('(via W 0 0)'), 'x.ses:5: Padstack W is not in the library.'],
  [session('(wire (path inner 1 0 0 5 5))'), 'x.ses:5: Layer inner is not in the design.'],
  [session('(wire (path top 1 0 0 5))'), 'x.ses:5: This (path …) lacks a coordinate.'],
  [session(wire).replace('disk', 'tape'), `x.ses:4: Net 3.5" tape is not in the design's network.`],
])('fault %# is named', (ses, message) =>
  expect(readTexts({ 'x.dsn': design(), 'x.ses': ses })).rejects.toThrow(message),
);

test('a session alone asks for its design', () =>
  expect(readTexts({ 'x.ses': session(wire) })).rejects.toThrow('Give its design'));
