import { describe, expect, test } from 'vitest';
import { pinProblem } from '../../../examples/wires/designs.ts';
import { sketch } from '../../../examples/wires/small-layouts.ts';
import { LayoutBuilder } from '../model/layout-builder.ts';
import { packVias } from '../model/records.ts';
import { defaultRules } from '../model/rules.ts';
import { checkRouting } from './check-routing.ts';
import { checkWires, newFaults } from './check-wires.ts';

const run = (layout, rules = {}, origin = undefined) =>
  checkWires(layout, defaultRules(layout.layerCount, rules), origin);
const messages = (...args) => run(...args).faults.map(({ message }) => message);
const draw = (nets, options = {}) => sketch(nets, options).build();
const withoutVias = (layout) => ({ ...layout, vias: packVias([]) });

test('a legal layout has its figures in grid units, and no faults', () => {
  const { figures, faults } = run(draw({ a: '0,1 4,1 4,4', b: '2,0 2,4' }));
  expect(faults).toEqual([]);
  expect(figures).toMatchObject({ vias: 1, wireLength: 11, wireLengthPerLayer: [4, 7], shorts: 0, openNets: 0 });
});

describe('spacing', () => {
  test('a short names its nets, layer and place, once however many segments meet there', () => {
    const { faults, figures } = run(draw({ a: '@1 0,1 2,1 4,1', b: '@1 2,0 2,1 2,4' }));
    const message = 'A short between net a and net b on layer 1 at (2, 1).';
    expect(faults).toEqual([{ kind: 'short', message, nets: [0, 1], x: 200, y: 100 }]);
    expect(figures.shorts).toBe(1);
  });

  test.each([
    [0.44, []],
    [0.4, ['clearance']],
    [0.2, ['short']],
  ])('parallel wires %f apart have the faults %j', (y, kinds) => {
    const { faults } = run(draw({ a: '0,0 3,0', b: `0,${y} 3,${y}` }, { gridless: true }));
    expect(faults.map(({ kind }) => kind)).toEqual(kinds);
  });

  test('a via may stand under another net, but not pass through it', () => {
    expect(messages(draw({ a: '@1 0,1 2,1 @2 4,1', b: '@3 2,0 2,2' }))).toEqual([]);
    expect(messages(draw({ a: '@1 0,1 2,1 @3 4,1', b: '@2 2,0 2,2' }))).toEqual([
      'A short between a via of net a and net b on layer 2 at (2, 1).',
    ]);
  });

  test('two vias keep their clearance even where their wires do', () => {
    const layout = draw({ a: '-3,0 0,0 0,-3', b: '3,0.42 0.42,0.42 0.42,3' }, { gridless: true });
    expect(messages(layout)).toEqual([expect.stringContaining('between a via of net a and a via of net b')]);
  });

  test('a wire may not lie within an obstacle on its layer', () => {
    const inside = (layers) => sketch({ a: '1,1 2,1' }).obstacle(layers, 0, [0, 0], [9, 0], [0, 9]).build();
    expect(messages(inside(0b10))).toEqual([]);
    expect(messages(inside(0b01))).toEqual([expect.stringContaining('net a is too near an obstacle on layer 1')]);
  });
});

describe('connections', () => {
  test('a change of layer without a via is an open', () => {
    expect(messages(withoutVias(draw({ a: '0,0 2,0 2,2' })))).toEqual([
      'Net a is open: it falls into 2 parts, one of them at (2, 2).',
    ]);
  });

  test('so is a pin that no wire reaches, or a wire that reaches nothing', () => {
    expect(run(sketch({ a: '0,0 2,0' }).pin('a', [4, 0]).build()).figures.openNets).toBe(1);
    expect(run(sketch({ a: '0,0 2,0' }).route('a', [0, 2], [2, 2]).build()).figures.openNets).toBe(1);
  });

  test('a pin holds its wire to a layer only when pins are fixed', () => {
    const layout = new LayoutBuilder().wire('a', 0, [0, 0], [0, 2]).pin('a', [0, 0], 1).build();
    expect(messages(layout)).toEqual([]);
    expect(messages(layout, { pinsFixed: true })).toEqual([
      'Net a lies on layer 1, which its fixed pin forbids, at (0, 0).',
    ]);
  });
});

describe('via and layer rules', () => {
  const tall = draw({ a: '@1 0,0 2,0 @3 4,0' });

  test.each([
    ['stands on a pin', sketch({ a: '0,0 2,0 2,2' }).pin('a', [2, 0]).build(), {}],
    ['stands off the grid', draw({ a: '@1 0,0 1.5,0 @2 3,0' }), {}],
    ['joins layers 1 and 3, which are not adjacent', tall, { adjacentViasOnly: true }],
    ['reaches layer 3 of 2', tall, { layerCount: 2 }],
    ['lies on layer 3 of 2', tall, { layerCount: 2 }],
    ['has no layer', draw({ a: '@? 0,0 2,0' }), {}],
  ])('%s', (words, layout, rules) => {
    expect(messages(layout, rules)).toContainEqual(expect.stringContaining(words));
  });

  test('under existing sites a via may not move', () => {
    const moved = draw({ a: '@1 0,0 3,0 @3 4,0' });
    expect(messages(moved, {}, { input: tall })).toEqual([]);
    expect(messages(moved, { existingSitesOnly: true }, { input: tall })).toEqual([
      'A via of net a stands where the input has none at (3, 0).',
    ]);
  });
});

describe('against the input', () => {
  const input = draw({ a: '0,0 4,0 4,3' });

  test('the length that changed layer is measured however the wires are cut', () => {
    const { figures } = run(draw({ a: '@1 0,0 1,0 @2 4,0 4,1 4,3' }), {}, { input });
    expect(figures).toMatchObject({ changedLength: 3, projectionUnchanged: true });
  });

  test.each([
    ['has a wire that the input lacks', '0,0 0,3 4,3'],
    ['has lost a wire', '0,0 4,0 4,2'],
  ])('a net that %s has moved, which only some methods may do', (words, path) => {
    expect(messages(draw({ a: path }), {}, { input })).toEqual([expect.stringContaining(words)]);
    const allowed = run(draw({ a: path }), {}, { input, mayMove: true });
    expect(allowed).toMatchObject({ faults: [], figures: { projectionUnchanged: false, changedLength: null } });
  });

  test('an open net is a new fault only if it falls into more parts than before', () => {
    const open = draw({ a: ['0,0 2,0 2,2', '5,0 6,0'] });
    expect(newFaults(run(open), run(open))).toEqual([]);
    expect(newFaults(run(withoutVias(open)), run(open))).toHaveLength(1);
  });
});

test('a router cannot hide an open net by leaving out its pins', () => {
  const routed = draw({ 1: '0,0 0,3' }, { netNames: ['1', '2'] });
  const { faults, figures } = checkRouting(pinProblem([1, 2], [1, 2]), routed, defaultRules(2));
  expect(faults).toMatchObject([{ kind: 'open', nets: [1] }]);
  expect(figures.tracks).toBe(2);
});
