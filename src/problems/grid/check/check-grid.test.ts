import { expect, test } from 'vitest';
import { readRouted, readTexts, sample } from '../../../../test/support/ispd-text.ts';
import { checkGrid } from './check-grid.ts';
import { gridMaps } from './demand.ts';

const ends = ['0 0 1', '2 0 1'];
const straight = ['0,0,1 2,0,1'];

async function checked(nets, routes, options) {
  const design = await readRouted(nets, routes, options);
  return checkGrid(design.grid, design.nets, design.route);
}

test('vias count per boundary crossed, and wires per GCell edge', async () => {
  const { grid, nets, route } = await readTexts(sample.design, sample.route);
  const { figures, faults } = checkGrid(grid, nets, route);

  expect(figures).toMatchObject({
    vias: 6,
    viasPerLayerPair: [4, 2, 0],
    wireLength: 7,
    wireLengthPerLayer: [2, 2, 3, 0],
  });
  expect(faults).toEqual([]);
});

test('the maps give usage per slot and vias per point', async () => {
  const { grid, nets, route } = await readTexts(sample.design, sample.route);
  const { usage, vias } = gridMaps(grid, nets, route);

  expect([...usage.subarray(0, 4)]).toEqual([0, 0, 2, 0]);
  expect([...vias.subarray(0, 4)]).toEqual([1, 1, 0, 0]);
});

test('three nets on one track overflow by two, of which a second layer avoids one', async () => {
  const { figures } = await checked({ a: ends, b: ends, c: ends }, { a: straight, b: straight, c: straight });

  expect(figures).toMatchObject({ totalOverflow: 4, maxOverflow: 2, unavoidableOverflow: 2 });
  expect(figures).toMatchObject({ contestTotalOverflow: 8, contestMaxOverflow: 4 });
});

test('a wide net overflows by whole tracks, rounded up', async () => {
  const { figures } = await checked({ a: ends }, { a: straight }, { widths: { a: 4 } });

  expect(figures).toMatchObject({ maxOverflow: 2, contestMaxOverflow: 3 });
});

test('a repeated segment counts once, except in the contest’s overflow', async () => {
  const { figures } = await checked({ a: ends }, { a: [...straight, ...straight, '0,0,1 0,0,2', '0,0,2 0,0,1'] });

  expect(figures).toMatchObject({ vias: 1, wireLength: 2, totalOverflow: 0, contestTotalOverflow: 4 });
});

test('a wire against its layer’s direction is wrong-way, and overflows', async () => {
  const { figures } = await checked({ a: ['0 0 1', '0 3 1'] }, { a: ['0,0,1 0,3,1'] });

  expect(figures).toMatchObject({ wrongWayWires: 3, totalOverflow: 3, unavoidableOverflow: 0, openNets: 0 });
});

test('a layer may carry both directions', async () => {
  const design = sample.design.replace('vertical capacity 0', 'vertical capacity 2');
  const { grid, nets, route } = await readTexts(design, 'b 1\n(0,1,1)-(2,1,1)\n(2,1,1)-(2,3,1)\n!\n');

  expect(checkGrid(grid, nets, route).figures).toMatchObject({ wireLength: 4, wrongWayWires: 0, totalOverflow: 0 });
});

test('a pin must be reached on its own layer', async () => {
  const { figures, faults } = await checked({ a: ['0 0 1', '2 0 3'] }, { a: ['0,0,1 2,0,1 2,0,2'] });

  expect(figures.openNets).toBe(1);
  expect(faults).toEqual([{ kind: 'open', nets: [0], x: 2, y: 0, message: expect.stringMatching(/Net a .*layer 3/) }]);
});

test('only nets within a GCell, and those of more than 1000 pins, may go unrouted', async () => {
  const pins = (count) => [...Array(count - 1).fill('0 0 1'), '1 1 1'];
  const nets = { a: ends, stacked: ['1 1 1', '1 1 4'], large: pins(1000), huge: pins(1001), empty: [] };
  const { faults } = await checked(nets, { a: straight });

  expect(faults.map(({ message }) => message)).toEqual([expect.stringMatching(/Net large is open: it has no route/)]);
});

test('copper that no pin reaches is noted, but is no open', async () => {
  const { faults, netsWithLooseCopper } = await checked({ a: ends }, { a: [...straight, '0,0,3 1,0,3'] });

  expect([faults, netsWithLooseCopper]).toEqual([[], [0]]);
});

test('a wire that the input did not have is a fault; one that has gone is not', async () => {
  const { grid, nets, route: short } = await readRouted({ a: ends }, { a: straight });
  const { route: long } = await readRouted({ a: ends }, { a: ['0,0,1 3,0,1'] });
  const grown = checkGrid(grid, nets, long, { input: short });
  const trimmed = checkGrid(grid, nets, short, { input: long });

  expect(grown.figures).toMatchObject({ addedEdges: 1, removedEdges: 0, projectionUnchanged: false });
  expect(grown.faults).toMatchObject([{ kind: 'moved', x: 2, y: 0 }]);
  expect(trimmed.figures).toMatchObject({ addedEdges: 0, removedEdges: 1, projectionUnchanged: true });
  expect(trimmed.faults).toEqual([]);
});
