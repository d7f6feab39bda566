import { expect, test } from 'vitest';
import { lookAt, pictureOf } from '../../test/support/scene.ts';
import { deriveProblem } from '../problems/wires/model/derive.ts';
import { LayoutBuilder } from '../problems/wires/model/layout-builder.ts';
import { lineOfPiece } from '../problems/wires/model/problem.ts';
import { defaultRules } from '../problems/wires/model/rules.ts';

const bent = [
  [0, 2, 0],
  [4, 2, 0],
  [4, 2, 1],
  [4, 5, 1],
];
const crossing = [
  [2, 0, 3],
  [2, 4, 3],
];
const grid = { content: { kind: 'grid', picture: pictureOf([bent, crossing]) } };
const fromAbove = { azimuth: 0, elevation: 90 };

test('a wire, a via and a pin are each picked where they are drawn', () => {
  const { pickAt } = lookAt(grid);
  expect(pickAt(0.6, 2, 0)).toMatchObject({ kind: 'wire', net: 0, layer: 0, tile: 13, edge: 24 });
  expect(pickAt(4, 2, 0.5)).toMatchObject({ kind: 'via', net: 0, layer: 0, topLayer: 1 });
  expect(pickAt(0, 2, 0)).toMatchObject({ kind: 'pin', net: 0 });
});

test('beside the wires lies a GCell, and beside the layout nothing', () => {
  const { pickAt } = lookAt(grid, { camera: fromAbove });
  expect(pickAt(5, 0.3, 0)).toMatchObject({ kind: 'tile', tile: 5, edge: 11 });
  expect(pickAt(-1, 0, 0)).toBeNull();
});

test('at a crossing the upper wire wins, unless its layer is hidden or its net left out', () => {
  const netAtCrossing = (view) => lookAt(grid, { view, camera: fromAbove }).pickAt(2, 2, 0).net;
  expect(netAtCrossing({})).toBe(1);
  expect(netAtCrossing({ hiddenLayers: 0b1000 })).toBe(0);
  expect(netAtCrossing({ selectedNets: [0], isolate: true })).toBe(0);
});

test('a wire is picked from the planes too', () => {
  const { model, pickAt } = lookAt(grid, { camera: fromAbove });
  model.bodies = null;
  expect(pickAt(3, 2, 0)).toMatchObject({ kind: 'wire', net: 0 });
});

test('a GCell of a heat map tells its value', () => {
  const { pickAt } = lookAt(grid, { view: { heat: 'congestion', hiddenLayers: 0b1110 }, camera: fromAbove });
  expect(pickAt(1, 2.3, 0)).toMatchObject({ kind: 'tile', layer: 0, heat: 50 });
});

const layout = new LayoutBuilder().route('a', [0, 1], [4, 1]).route('b', [2, 0], [2, 3]).build();
const problem = deriveProblem(layout, defaultRules(2));
const content = { kind: 'pieces', problem, layers: problem.pieces.inputLayer };

test('each piece is picked by its own number', () => {
  const { pickAt } = lookAt({ content }, { view: { flat: true } });
  content.layers.forEach((layer, piece) => {
    const { x1, y1, x2, y2 } = lineOfPiece(problem, piece);
    expect(pickAt((x1 + x2) / 2, (y1 + y2) / 2, layer)).toMatchObject({ wire: piece, layer });
  });
});

test('a graph over the layout is picked before the wires under it, with what it is about', () => {
  const nodes = [
    { x: 50, y: 100, about: { nets: [0] } },
    { x: 350, y: 100 },
  ];
  const edges = [{ from: 0, to: 1, through: [200, 250], about: { wires: [1] } }];
  const pickWith = (place) =>
    lookAt({ content, overlay: { graph: { title: '', place, nodes, edges } } }, { view: { flat: true } }).pickAt;
  expect(pickWith('over')(50, 100, 0)).toMatchObject({ kind: 'graph-node', index: 0, about: { nets: [0] } });
  expect(pickWith('over')(125, 175, 0)).toMatchObject({ kind: 'graph-edge', about: { wires: [1] } });
  expect(pickWith('beside')(50, 100, 0).kind).toBe('wire');
});
