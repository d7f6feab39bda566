import { expect, test } from 'vitest';
import { lookAt, pictureOf } from '../../test/support/scene.ts';
import { distanceToPoint } from '../core/geometry/geometry.ts';
import { generateChip } from '../examples/grid/generate-chip.ts';
import { generateChannel } from '../examples/wires/generate-channel.ts';
import { prepareGridPicture } from '../problems/grid/view/picture.ts';
import { rasterOf } from '../problems/grid/view/raster.ts';
import { LayoutBuilder } from '../problems/wires/model/layout-builder.ts';
import { colourKey } from './key.ts';
import { SharedLegend } from './linking.ts';
import { bodiesOfChunks } from './subject.ts';

const { grid, nets, route } = generateChip({ nets: 2500 });
const chip = { content: { kind: 'grid', picture: prepareGridPicture(grid, nets, route) } };

test('a large design is planes from afar, and bodies up close if the budget allows', () => {
  expect(lookAt(chip).model.bodies).toBeNull();
  expect(lookAt(chip, { camera: { span: 6 } }).model.bodies).not.toBeNull();
  expect(lookAt(chip, { camera: { span: 6 }, budget: 10 }).model.bodies).toBeNull();
});

test.each([
  ['grid', chip, 6],
  ['channel', { content: { kind: 'layout', layout: generateChannel({ segments: 8000 }) } }, 3000],
])('up close on a %s, all that is in view is built, and little else', (_, pane, span) => {
  const { model, projection } = lookAt(pane, { camera: { span } });
  const [built, all] = [new Set(model.bodies), bodiesOfChunks(model.subject.chunks)];
  const inView = all.filter(
    (body) => body.kind !== 'block' && distanceToPoint(projection.lineOf(body), 400, 300) < 300,
  );
  expect(inView.length).toBeGreaterThan(10);
  expect(inView.filter((body) => !built.has(body))).toEqual([]);
  expect(built.size).toBeLessThan(all.length / 3);
});

test('a slight move of the camera builds nothing anew', () => {
  const { model, projection } = lookAt(chip, { camera: { span: 6 } });
  const { bodies } = model;
  model.lookThrough(projection.withCamera({ x: projection.camera.x + 1e-6 }), 20_000);
  expect(model.bodies).toBe(bodies);
});

test('a slice keeps one row of GCells', () => {
  const { model } = lookAt(chip, { view: { section: { axis: 'y', at: 0, keep: 'slice' } } });
  const rows = model.bodies.filter((body) => body.kind !== 'block').flatMap(({ y1, y2 }) => [y1, y2]);
  expect(Math.max(...rows)).toBeCloseTo(0.5);
});

const low = [
  [0, 0, 0],
  [4, 0, 0],
];
const bridged = [
  [0, 0, 0],
  [2, 0, 0],
  [2, 0, 2],
  [4, 0, 2],
  [4, 0, 0],
];
const contentOf = (...paths) => ({ kind: 'grid', picture: pictureOf(paths) });
const changes = ({ bodies }, kind) =>
  bodies.filter((body) => body.kind === kind).map(({ change, x1, x2 }) => [change, Math.round(x1), Math.round(x2)]);

test('a difference marks the stretch that changed layer, and the vias lost or gained', () => {
  const view = { difference: true };
  const lowered = lookAt({ content: contentOf(low), baseline: contentOf(bridged) }, { view }).model;
  expect(changes(lowered, 'wire')).toEqual([
    ['same', 0, 2],
    ['new', 2, 4],
  ]);
  expect(changes(lowered, 'via').map(([change]) => change)).toEqual(['lost', 'lost', 'lost', 'lost']);
  const raised = lookAt({ content: contentOf(bridged), baseline: contentOf(low) }, { view }).model;
  expect(changes(raised, 'via').map(([change]) => change)).toEqual(['new', 'new', 'new', 'new']);
});

test('a removed via shows only when ghosts are asked for', () => {
  const corner = [
    [0, 0],
    [2, 0],
    [2, 2],
  ];
  const pane = {
    content: { kind: 'layout', layout: new LayoutBuilder().wire('a', 0, ...corner).build() },
    baseline: { kind: 'layout', layout: new LayoutBuilder().route('a', ...corner).build() },
  };
  expect(changes(lookAt(pane).model, 'via')).toEqual([]);
  expect(changes(lookAt(pane, { view: { ghosts: true } }).model, 'via')).toEqual([['lost', 200, 200]]);
});

test('a router’s strokes get a via where they meet on two layers', () => {
  const layout = new LayoutBuilder().pin('a', [0, 0]).build();
  const strokes = [
    { id: 0, net: 0, layer: 0, from: [0, 100], to: [400, 100] },
    { id: 1, net: 0, layer: 1, from: [200, 0], to: [200, 100] },
  ];
  const { bodies } = lookAt({ content: { kind: 'layout', layout }, overlay: { strokes } }).model;
  expect(bodies.filter((body) => body.kind === 'via')).toMatchObject([{ x1: 200, y1: 100, low: 0, high: 1 }]);
});

test('panes share one colour scale, and a difference centres it on 0', () => {
  const view = { heat: 'vias', flattenHeat: true };
  const models = [contentOf(bridged), contentOf(bridged, bridged, bridged)].map(
    (content) => lookAt({ content }, { view }).model,
  );
  expect(new SharedLegend().of(models, models[0].view)).toMatchObject({ min: 0, max: 6, unit: 'vias per GCell' });
  const { model } = lookAt(
    { content: contentOf(low), baseline: contentOf(bridged) },
    { view: { ...view, difference: true } },
  );
  expect(model.heat.maps[0][2]).toBe(-2);
  expect(new SharedLegend().of([model], model.view)).toMatchObject({ min: -2, max: 2 });
});

test('the key to the changes names what is drawn: vias up close, and their number from afar', () => {
  const pane = { ...chip, baseline: chip.content };
  const labels = (span) =>
    colourKey([lookAt(pane, { view: { difference: true }, camera: { span } }).model]).map(({ label }) => label);
  expect(labels(6).slice(0, 4)).toEqual(['via removed', 'via added', 'unchanged', 'wire moved to L1']);
  expect(labels(600).slice(0, 4)).toEqual(['fewer vias', 'more vias', 'other wire', 'more wire on L1']);
});

test('from afar, two results of a design are drawn on one scale', () => {
  const [one, other] = [low, bridged].map((path) => rasterOf(pictureOf([path, path])));
  expect([one.fullWires, one.fullVias]).toEqual([other.fullWires, other.fullVias]);
});

test('a heat map per layer unfolds, and each sheet has its own layer’s map and wires', () => {
  const sheets = [0, 1, 2, 3].map(
    (facet) => lookAt({ content: contentOf(bridged) }, { view: { heat: 'congestion' }, facet }).model,
  );
  expect(sheets.map(({ groundMap }) => [groundMap[0], groundMap[3]])).toEqual([
    [50, 0],
    [0, 0],
    [0, 50],
    [0, 0],
  ]);
  expect(sheets.map((sheet) => changes(sheet, 'wire').length)).toEqual([1, 0, 1, 0]);
});
