import { describe, expect, test } from 'vitest';
import { designText, readRouted, readTexts, routeText, sample, textFile } from '../../../test/support/ispd-text.ts';
import { ReadError } from '../../core/errors.ts';
import { read } from '../../run/read.ts';

const { design, route } = sample;
const failureOf = (reading) =>
  reading.then(
    () => null,
    (error) => error,
  );

test('the files are recognised by content, in either order', async () => {
  const files = [textFile('x.gr', route), textFile('dir/y.v2.txt', design)];
  const [first, second] = [await read(files), await read(files.toReversed())];

  expect(first.name).toBe('y.v2');
  expect(first.nets.names).toEqual(['a', 'b']);
  expect(first.route.from).toHaveLength(7);
  expect(second.problem).toEqual(first.problem);
  expect(first.warnings).toEqual([]);
});

test('spaces at the ends of lines change nothing', async () => {
  const loose = (text) => text.replaceAll('\n', ' \n');
  const [quick, careful] = [await readTexts(design, route), await readTexts(loose(design), loose(route))];

  expect([quick.nets, quick.route]).toEqual([careful.nets, careful.route]);
});

describe('a route that is large enough for many slices and a thread of its own', () => {
  const names = Array.from({ length: 5000 }, (_, net) => `net${net}`);
  const many = designText(Object.fromEntries(names.map((name) => [name, ['0 0 1', '1 0 1']])));
  const blocks = names.map((name) => `${name} 0\n(0,0,1)-(1,0,1)\n! # ${'-'.repeat(1800)}\n`).join('');

  test('is read whole', async () => {
    const { route, nets } = await readTexts(many, blocks);

    expect(nets.names).toEqual(names);
    expect([...route.firstSegment]).toEqual([...names.keys(), 5000]);
  });

  test('is refused in the line of its fault', async () => {
    const error = await failureOf(readTexts(many, `${blocks}net0 0\n(0,0,1)-(1,1,1)\n!\n`));

    expect(error).toMatchObject({ line: 15_002, reason: expect.stringMatching(/net0 is diagonal/) });
  });

  test('has a design whose first fault is named', async () => {
    const twice = many.replace('net4000 ', 'net17 ').replace('net4500 4500', 'net4500 x');

    expect(await failureOf(readTexts(twice))).toMatchObject({ line: 12_009, reason: expect.stringMatching(/net17,/) });
  });
});

test('a position beyond 32 bits does not wrap round into the grid', async () => {
  const error = await failureOf(readTexts(designText({ a: ['4294967296 0 1'] })));

  expect(error.message).toMatch(/but found 4294967296/);
});

test('a route whose first net is named grid is still a route', async () => {
  const { route } = await readRouted({ grid: ['0 0 1', '1 0 1'] }, { grid: ['0,0,1 1,0,1'] });

  expect(route.from).toHaveLength(1);
});

test('positions fall into GCells from the origin, which may be negative', async () => {
  const { nets } = await readTexts(designText({ a: ['-15 -7 1', '-6 -1 2', '-5 0 4'] }, { tiles: '-15 -7 10 7' }));

  expect([...nets.pinPoint]).toEqual([0, 1, (4 + 1) * 4 + 3]);
});

test('an adjustment may name its GCells in either order', async () => {
  const { grid } = await readTexts(designText({}, { adjustments: ['1 0 1 0 0 1 7', '0 0 2 0 1 2 9'] }));

  expect([...grid.capacity.subarray(0, 8)]).toEqual([7, 0, 2, 0, 0, 9, 0, 2]);
});

test('a design in the 1998 form gets two layers', async () => {
  const { grid, nets, warnings } = await readTexts(
    'grid 2 2\nvertical capacity 3\nhorizontal capacity 5\nnum net 1\nn 0 2\n 0 0\n 1 1\n',
  );

  expect([...grid.capacity.subarray(0, 4)]).toEqual([5, 0, 0, 3]);
  expect([...nets.pinPoint]).toEqual([0, 6]);
  expect(warnings[0]).toMatch(/read as two/);
});

test('further blocks, empty segments and wrong counts pass with a warning each', async () => {
  const odd = 'a 0 5\n(0,0,1)-(1,0,1)\n(1,0,1)-(1,0,1)\n!\na 0\n( 1, 0, 1 ) - ( 3, 0, 1 )\n!\n';
  const { problem, warnings } = await readTexts(designText({ a: ['0 0 1', '3 0 1'] }), odd);

  expect([...problem.trees.tile]).toEqual([0, 1, 2, 3]);
  expect(warnings).toEqual([
    expect.stringMatching(/Skipped 1 segment .*chip.out:3/),
    expect.stringMatching(/number of segments is wrong .*chip.out:1/),
    expect.stringMatching(/1 further block .*chip.out:5/),
  ]);
});

describe('bad input is refused with file, line and cause', () => {
  test.each([
    ['one layer', 'grid 4 4 4', 'grid 4 4 1', 1, /layers from 2 to 16/],
    ['17 layers', 'grid 4 4 4', 'grid 4 4 17', 1, /layers from 2 to 16/],
    ['a huge grid', 'grid 4 4 4', 'grid 900000 900000 4', 1, /too large for memory/],
    ['too few capacities', 'capacity 0 2 0 2', 'capacity 0 2 0', 2, /capacity of layer 4/],
    ['too many capacities', 'capacity 0 2 0 2', 'capacity 0 2 0 2 0', 2, /end of the line/],
    ['a negative capacity', 'capacity 0 2 0 2', 'capacity 0 -2 0 2', 2, /found -2/],
    ['a wrong title', 'minimum spacing', 'minimum width', 5, /"minimum spacing"/],
    ['GCells of no size', '0 0 1 1', '0 0 0 1', 7, /GCell width/],
    ['a pin off the grid', '3 0 1', '4 0 1', 11, /net a at \(4, 0\) is outside the grid/],
    ['a pin on a missing layer', '3 0 1', '3 0 5', 11, /on layer 5/],
    ['a fraction', '3 0 1', '2.5 0 1', 11, /whole number, but found "2.5/],
    ['a repeated name', 'b 1 2 1', 'a 1 2 1', 12, /already a net named a/],
    ['more nets than it holds', 'num net 2', 'num net 900000000', 15, /cut off/],
    ['fewer nets than it holds', 'num net 2', 'num net 1', 12, /number of capacity adjustments/],
    ['an adjustment of distant GCells', '\n0\n', '\n1\n0 0 1 2 0 1 4\n', 16, /adjacent/],
    ['an adjustment off the grid', '\n0\n', '\n1\n3 0 1 4 0 1 4\n', 16, /from 0 to 3/],
    ['an uncounted adjustment', '\n0\n', '\n0\n0 0 1 1 0 1 4\n', 16, /end of the file/],
  ])('a design with %s', async (_, good, bad, line, reason) => {
    const error = await failureOf(readTexts(design.replace(good, bad), route));

    expect(error).toMatchObject({ file: 'chip.gr', line, reason: expect.stringMatching(reason) });
  });

  test.each([
    ['a diagonal wire', '(3,0,3)\n', '(3,1,3)\n', 3, /net a is diagonal/],
    ['a wire that changes layer', '(3,0,3)\n', '(3,0,2)\n', 3, /net a is diagonal/],
    ['a wire off the grid', '(3,0,3)\n', '(9,0,3)\n', 3, /outside the grid/],
    ['an unknown net', 'b 1', 'c 1', 6, /no net named c/],
    ['a block without its end', '!\nb', 'b', 5, /"!" that ends net a/],
  ])('a route with %s', async (_, good, bad, line, reason) => {
    const error = await failureOf(readTexts(design, route.replace(good, bad)));

    expect(error).toMatchObject({ file: 'chip.out', line, reason: expect.stringMatching(reason) });
  });

  test('a design cut off anywhere', async () => {
    for (let length = 0; length < design.trimEnd().length; length++) {
      expect(await failureOf(readTexts(design.slice(0, length))), `at ${length}`).toBeInstanceOf(ReadError);
    }
  });

  test('a route cut off within a block', async () => {
    for (let length = route.indexOf('b') + 1; length < route.trimEnd().length; length++) {
      const cut = route.slice(0, length);
      const error = await failureOf(readTexts(design, cut));

      expect(error).toMatchObject({ line: cut.trimEnd().split('\n').length, reason: expect.stringMatching(/cut off/) });
    }
  });

  test('the route of another design with the same net names', async () => {
    const each = (value) => Object.fromEntries([...'abcdef'].map((name) => [name, value]));
    const error = await failureOf(readTexts(designText(each(['0 0 1', '1 0 1'])), routeText(each(['2,2,1 3,2,1']))));

    expect(error).toMatchObject({ file: 'chip.out', line: 1, reason: expect.stringMatching(/another design/) });
  });

  test.each([
    ['a route alone', [route], /give its design/],
    ['two designs', [design, design], /second design/],
    ['two routes', [design, route, route], /second route/],
    ['an empty file', [design, ' \n'], /empty/],
    ['some other text', [design, 'Dear reader,\n'], /any format/],
  ])('%s', async (_, texts, reason) => {
    const error = await failureOf(read(texts.map((text, i) => textFile(`file${i}`, text))));

    expect(error).toMatchObject({ file: `file${texts.length - 1}`, line: 1, reason: expect.stringMatching(reason) });
  });
});
