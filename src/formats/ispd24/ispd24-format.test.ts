import { expect, test } from 'vitest';
import { textFile } from '../../../test/support/ispd-text.ts';
import { SAMPLES } from '../../../test/support/sample-files.ts';
import { assign, check, read, write } from '../../index.ts';

/** 4 x 3 tiles. On m3, the edge from (1, 0) to (2, 0) has half a track. */
const cap = SAMPLES['ISPD 2024']['x.cap'];
const net = 'bus[0]\n(\n[(0, 0, 2), (0, 0, 1)]\n[(0, 3, 1)]\n)\n';
const net25 = 'bus[0]\n(\nu1/Q[0], -0.02, [(0, 0, 1)]\nu2/A, 1.5e-3, [(0, 3, 1)]\n)\n';
const solution = 'bus[0]\n(\n0 1 0 0 1 2\n0 1 2 3 1 2\n3 1 0 3 1 2\n)\n';

const open = (...texts) => read(texts.map((text, i) => textFile(`file${i}`, text)));
const solved = async (design) => Buffer.from(write(design, await assign(design))).toString();
const sortedLines = (text) => text.split('\n').sort();

test('capacities follow each layer’s direction, in whole tracks, and the lowest layer has none', async () => {
  const { grid, layerNames } = await open(net, cap);
  const tracks = (x, y, direction) => [...grid.capacity.slice(3 * (2 * (4 * y + x) + direction)).slice(0, 3)];

  expect(grid).toMatchObject({ cols: 4, rows: 3, layers: 3, tileWidth: 4200, tileHeight: 4200 });
  expect(layerNames).toEqual(['m1', 'm2', 'm3']);
  expect([tracks(0, 0, 0), tracks(1, 0, 0), tracks(3, 1, 1), tracks(3, 2, 0)]).toEqual([
    [0, 0, 1],
    [0, 0, 0],
    [0, 3, 0],
    [0, 0, 0],
  ]);
});

test('a 2024 design is written in GCells', async () => {
  const text = await solved(await open(cap, net.replace('(0, 0, 2), ', '')));

  expect(sortedLines(text)).toEqual(sortedLines(solution));
});

test('a 2025 design is written in layout units, with named layers and a line per via', async () => {
  const text = await solved(await open(cap, net25));

  expect(text).toContain('\n2100 6300 m3 14700 6300 m3\n');
  expect(text).toContain('\n2100 6300 m1 2100 6300 m2\n2100 6300 m2 2100 6300 m3\n');
});

test.each([net, net25])('what is written reads back with the same figures', async (nets) => {
  const design = await open(cap, nets);
  const again = await open(await solved(design), nets, cap);

  expect(check(again).report.after).toEqual((await assign(design)).report.after);
  expect(again.format).toBe(design.format);
});

test('a pin takes the access point that a given route touches, and otherwise the one nearest the other pins', async () => {
  const nets = 'bus[0]\n(\n[(0, 0, 1), (0, 1, 1)]\n[(0, 3, 1)]\n)\n';

  expect(check(await open(cap, nets, solution)).report).toMatchObject({ legal: true, after: { wireLength: 3 } });
  expect((await assign(await open(cap, nets))).report.after.wireLength).toBe(2);
});

test('pins that share a point get a via, and a lone pin an empty block', async () => {
  const text = await solved(await open(cap, 'lone\n(\n[(0, 1, 1)]\n)\ntwin\n(\n[(0, 2, 1)]\n[(0, 2, 1)]\n)\n'));

  expect(text).toBe('lone\n(\n)\ntwin\n(\n2 1 0 2 1 1\n)\n');
});

test.each([
  ['no nets', [cap], /file0:1: .*give the nets \(.net\)/],
  ['a route alone', [solution], /resources \(.cap\) and the nets/],
  ['two lists of nets', [cap, net, net], /file2:1: .*second list/],
  ['a short row', [cap.replace('2 2 2 2', '2 2 2'), net], /file0:10: .*4 capacities in a row of layer m2/],
  ['a long row', [cap.replace('2 2 2 2', '2 2 2 2 2'), net], /file0:10: .*end of the line/],
  ['a negative capacity', [cap.replace('0.5 1 0', '-1 1 0'), net], /file0:14: .*"-1"/],
  ['a decimal comma', [cap.replace('3.0', '3,0'), net], /file0:11: .*"3,0"/],
  ['a third direction', [cap.replace('m2 1', 'm2 2'), net], /file0:9: .*direction of layer m2/],
  ['a layer twice', [cap.replace('m3', 'm2'), net], /file0:13: .*already a layer/],
  ['resources cut off', [cap.slice(0, -8), net], /file0:15: .*cut off/],
  ['a pin off the grid', [cap, net.replace('3, 1', '4, 1')], /file1:4: .*\(0, 4, 1\) of net bus\[0\] is outside/],
  ['a net twice', [cap, net + net], /file1:6: .*already a net/],
  ['a net not closed', [cap, net.slice(0, -2) + net], /file1:5: .*"\)" that ends net bus/],
  ['nets cut off', [cap, net.slice(0, -2)], /file1:4: .*cut off/],
  ['a foreign net', [cap, net, solution.replace('bus', 'bar')], /file2:1: .*no net named bar/],
  ['a net routed twice', [cap, net, solution + solution], /file2:7: .*already has a route, at line 1/],
  ['a diagonal', [cap, net, solution.replace('2 3 1 2', '2 3 2 2')], /file2:4: .*exactly one/],
  ['a layer too high', [cap, net, solution.replace('3 1 0', '3 1 3')], /file2:5: .*layers are 0 to 2/],
])('%s is refused, with the place', async (_, texts, message) => {
  await expect(open(...texts)).rejects.toThrow(message);
});
