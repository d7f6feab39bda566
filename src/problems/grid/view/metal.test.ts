import { expect, test } from 'vitest';
import { readChip } from '../../../../test/support/chip-text.ts';
import { lookAt } from '../../../../test/support/scene.ts';
import { loadView } from '../../views.ts';
import { drawInput } from '../draw.ts';

async function routedChip(more) {
  const content = await drawInput(
    await readChip({
      components: ['u BUF + PLACED ( 30000 20000 ) N', 'spare BUF + PLACED ( 0 0 ) N'],
      ports: { a: '2000 8000 m2' },
      special: ['VDD + USE POWER + ROUTED m3 2000 ( 0 36000 ) ( 40000 * )'],
      nets: ['n ( PIN a ) ( u A ) + ROUTED m2 ( 2000 8000 ) ( * 20500 ) via12 NEW m1 ( 2000 20500 ) ( 30500 * )'],
      ...more,
    }),
  );
  await loadView(content);
  return { content };
}

/** In microns, on GCells 10 wide. */
function boxOf({ x1, y1, x2, y2, width }, aspect = 1) {
  const [x, y] = [(at) => 10 * (at + 0.5), (at) => 10 * aspect * (at + 0.5)];
  return [x(x1) - 5 * width, y(y1) - 5 * width, x(x2) + 5 * width, y(y2) + 5 * width].map(
    (side) => Number(side.toFixed(3)) + 0,
  );
}

test('a routed DEF has its wires, cuts, pins, power and cells at their true size and thickness', async () => {
  const { subject, bodies } = lookAt(await routedChip()).model;
  const boxes = (kind, wanted = () => true) =>
    bodies.filter((body) => body.kind === kind && wanted(body)).map((body) => boxOf(body));
  expect(boxes('wire', ({ net, low }) => net === 0 && low === 1)).toContainEqual([1.8, 7.8, 2.2, 20.7]);
  expect(boxes('via')).toEqual([[1.8, 20.3, 2.2, 20.7]]);
  expect(boxes('pin', ({ low }) => low === 0)).toEqual([[30.3, 20.3, 30.7, 20.7]]);
  expect(boxes('wire', ({ faint }) => faint)).toEqual([[0, 35, 40, 37]]);
  expect(bodies.filter(({ kind }) => kind === 'cell').map(({ faint }) => faint)).toEqual([true, false]);
  expect(subject.levels.map(([bottom, top]) => 10 * (top - bottom))).toEqual(Array(5).fill(expect.closeTo(0.5)));
});

test('GCells that are not square do not distort it', async () => {
  const { subject } = lookAt(
    await routedChip({ head: 'GCELLGRID X 0 DO 4 STEP 10000 ;\nGCELLGRID Y 0 DO 8 STEP 5000 ;' }),
  ).model;
  expect(boxOf(subject.netBodies(0)[0], subject.aspect)).toEqual([1.8, 7.8, 2.2, 20.7]);
});

test('a detailed wire is picked with its net and GCell, and takes the colour of a map', async () => {
  const { pickAt } = lookAt(await routedChip(), { view: { heat: 'wire-congestion' } });
  expect(pickAt(1.2, 1.55, 0)).toMatchObject({ kind: 'wire', net: 0, layer: 0, tile: 9, heat: expect.any(Number) });
});

test('against a result, or on request, the input is drawn as GCell routes', async () => {
  const pane = await routedChip();
  expect(lookAt(pane, { view: { schematic: true } }).model.subject.levels).toBeUndefined();
  expect(
    lookAt({ ...pane, baseline: pane.content }, { view: { difference: true } }).model.baseline.levels,
  ).toBeUndefined();
});
