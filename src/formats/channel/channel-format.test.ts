import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { layouts } from '../../../test/support/wires.ts';
import { sketch } from '../../examples/wires/small-layouts.ts';
import { checkWires } from '../../problems/wires/check/check-wires.ts';
import { deriveProblem } from '../../problems/wires/model/derive.ts';
import { layoutWith } from '../../problems/wires/model/layout-with.ts';
import { defaultRules } from '../../problems/wires/model/rules.ts';
import { readDesign } from '../formats.ts';
import { writeGridJson } from './write-grid-json.ts';
import { writeRoute } from './write-route.ts';

const open = (...texts) => readDesign(texts.map((text, i) => ({ name: `file${i}`, bytes: Buffer.from(text) })));
const measure = (layout) => checkWires(layout, defaultRules(layout.layerCount, { pinsFixed: true }));
const text = (bytes) => Buffer.from(bytes).toString();
const pinsOf = ({ pins, netNames }) =>
  pins.map(({ x, y, net, layers }) => `${netNames[net]} ${x},${y} ${layers}`).sort();

const areNeighbours = (a, b) => a.net === b.net && Math.abs(a.x - b.x) + Math.abs(a.y - b.y) === 100;

const PINS = '7 3 0\n0 3 7\n';
const ROUTE = '.begin 7\n.H 0 1 2\n.V 0 1 2\n.V 2 0 1\n.end\n.begin 3\n.V 1 0 2\n.end\n';
const GRID = '{"layers": [[[0,0,0],[7,7,7],[0,0,0]], [[-7,-3,0],[7,3,7],[0,-3,-7]]]}';

describe('pin lists', () => {
  test('nets are numbered in rising order, and 0 is no pin', async () => {
    const { kind, pins } = await open(PINS);
    expect(kind).toBe('pins');
    expect([pins.netNames, [...pins.top], [...pins.bottom], pins.left]).toEqual([
      ['3', '7'],
      [1, 0, -1],
      [-1, 0, 1],
      null,
    ]);
  });

  test('four rows are a switchbox', async () => {
    const { pins } = await open(`${PINS}3 0\n0 7`);
    expect([[...pins.left], [...pins.right]]).toEqual([
      [0, -1],
      [-1, 1],
    ]);
  });
});

describe('routings', () => {
  test.each([
    ['a route alone', [ROUTE]],
    ['a route after its pin list', [PINS, ROUTE]],
    ['a route in pieces, backwards and repeated', [ROUTE.replace('.H 0 1 2', '.H 1 1 0\n.H 1 1 2\n.H 1 1 2'), PINS]],
    ['a grid alone', [GRID]],
    ['a grid with its pin list', [GRID, PINS]],
  ])('%s gives the same wires, vias and pins', async (_, files) => {
    const { layout, warnings } = await open(...files);
    expect(measure(layout)).toMatchObject({ faults: [], figures: { vias: 2, wireLengthPerLayer: [2, 4], tracks: 1 } });
    expect(layout.segments.net).toHaveLength(4);
    expect(pinsOf(layout)).toEqual(['3 100,0 2', '3 100,200 2', '7 0,200 2', '7 200,0 2']);
    expect(warnings).toEqual([]);
  });

  test('a listed pin that the route misses is an open', async () => {
    const { layout } = await open(ROUTE, '7 3 3\n0 3 7');
    expect(measure(layout).faults).toMatchObject([{ kind: 'open', message: expect.stringContaining('Net 3') }]);
  });

  test('in a channel without top pins, the highest wire is a track', async () => {
    const { layout } = await open('.begin 1\n.H 0 1 2\n.V 0 0 1\n.V 2 0 1\n.end', '0 0 0\n1 0 1');
    expect(measure(layout)).toMatchObject({ faults: [], figures: { tracks: 1 } });
  });

  test('a switchbox route has pins on its sides, with or without the list', async () => {
    const route = '.begin 1\n.H -1 1 1\n.end\n.begin 2\n.V 0 0 2\n.end\n';
    for (const files of [[route], [route, '2\n2\n1\n1']]) {
      const { layout } = await open(...files);
      expect(pinsOf(layout)).toEqual(['1 -100,100 1', '1 100,100 1', '2 0,0 2', '2 0,200 2']);
      expect(text(writeRoute(layout))).toBe(route);
    }
  });

  test('neighbouring pins of a net in a grid have no wire along the border', async () => {
    const { layout } = await open('{"layers": [[[-1,-1],[1,1],[0,0]]]}');
    expect(measure(layout).figures.wireLength).toBe(3);
  });

  test('what is skipped is reported', async () => {
    expect((await open(ROUTE.replace('.end', '.H 5 1 5\n.end'))).warnings).toEqual([
      'file0: skipped 1 wire of no length, the first on line 5.',
    ]);
    expect((await open('{"name": "x", "layers": [[[1,0,0]]]}')).warnings).toHaveLength(2);
  });
});

test.each([
  [['1 2\n'], 'file0:1: The file ends after the top row; the bottom row is missing.'],
  [['1 2\n\n2 1 0'], 'file0:3: The bottom row has 3 entries, but the top row has 2.'],
  [['1 2\n2 x'], 'file0:2: Expected a net number, but found "x".'],
  [['1 -2\n2 1'], 'file0:1: Expected a net number from 0'],
  [['1\n1\n1\n1\n1'], 'file0:5: A pin list has two rows'],
  [['0 0\n0 0'], 'The pin list has no pins'],
  [[PINS, PINS], 'file1:1: This is a second pin list'],
  [[ROUTE, GRID], 'file1:1: This is a second routing'],
  [['.H 0 1 2'], 'file0:1: Expected ".begin"'],
  [['.begin 1\n.H 0 1 2\n'], 'file0:2: The file is cut off'],
  [['.begin 1\n.H 0 1\n.end'], 'file0:2: Expected x2'],
  [['.begin 1\n.H 0 1.5 2\n.end'], 'file0:2: Expected y as a whole number'],
  [['.begin 1\n.H 0 1 2 0\n.end'], 'file0:2: Expected a layer from 1 to 16'],
  [['.layers 3\n.begin 1\n.H 0 1 2 4\n.end'], 'file0:3: Expected a layer from 1 to 3'],
  [['.begin 1\n.begin 2\n.end'], 'file0:2: Expected ".H", ".V", ".S", ".P", ".T" or the ".end" of net 1'],
  [[ROUTE, '3 7 0\n0 3 7'], 'Net 7 has a pin at (0, 2), where file1 has a pin of net 3.'],
  [[ROUTE, '7 3\n0 3'], 'file0:4: Net 7 has a pin at (2, 0), where file1 has no pin.'],
  [[`${ROUTE}.begin 9\n.end`, PINS], 'Net 9 is not in file1.'],
  [['{"layers": [\n[[1, 2],\n[1'], 'file0:3: The file is cut off: it is not valid JSON'],
  [['{"layers": []}'], 'layers must be a list that is not empty.'],
  [['{"layers": [[[1, 2], [1]]]}'], 'layers[0][1] has 1 entries, but the first has 2.'],
  [['{"layers": [[[1, "2"]]]}'], 'layers[0][0][1] must be a whole number'],
  [['{"layers": [[[1, 2]]], "breaks": [[0, 0, 0, "right"]]}'], 'breaks[0] does not name'],
])('%j is refused: %s', async (files, message) => {
  await expect(open(...files)).rejects.toThrow(message);
});

describe('writing', () => {
  test('a route with a layer per direction stays plain', async () => {
    expect(text(writeRoute((await open(ROUTE)).layout))).toBe(ROUTE);
  });

  test('other layers get a column, counted from 1', () => {
    expect(text(writeRoute(sketch({ a: '@1 0,0 0,2' }).build()))).toBe('.begin a\n.V 0 0 2 1\n.end\n');
  });

  test.each([
    [2, writeRoute],
    [4, writeRoute],
    [2, writeGridJson],
    [3, writeGridJson],
  ])('on %i layers, what %o writes is read to the same figures and pins', async (layerCount, write) => {
    const property = fc.asyncProperty(layouts({ layerCount }), async (drawn) => {
      const problem = deriveProblem(
        { ...drawn, netNames: drawn.netNames.map((_, net) => `${net + 1}`) },
        defaultRules(layerCount),
      );
      const layout = layoutWith(problem, problem.pieces.inputLayer);
      fc.pre(
        write === writeRoute || !layout.pins.some((pin) => layout.pins.some((other) => areNeighbours(pin, other))),
      );
      const again = (await open(write(layout))).layout;
      expect(measure(again).figures).toEqual(measure(layout).figures);
      expect(pinsOf(again)).toEqual(pinsOf(layout));
    });
    await fc.assert(property, { numRuns: 25 });
  });

  test('a grid lists the neighbours that share a layer but no wire', async () => {
    const { layout } = await open(writeGridJson(sketch({ 1: '@1 0,3 0,0 1,0 1,2' }).build()));
    expect(measure(layout).figures.wireLength).toBe(6);
    expect(JSON.parse(text(writeGridJson(layout))).breaks).toEqual([
      [0, 1, 0, 'right'],
      [0, 2, 0, 'right'],
    ]);
  });

  test('a grid cannot hold a wire from pin to pin along its border', () => {
    expect(() => writeGridJson(sketch({ 1: '0,0 1,0' }).build())).toThrow('from pin to pin');
  });

  test('a gridless layout has no channel file', () => {
    expect(() => writeRoute(sketch({ a: '0,0 1,2' }, { gridless: true }).build())).toThrow('only wires on a grid');
  });
});
