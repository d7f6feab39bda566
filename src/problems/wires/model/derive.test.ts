import { describe, expect, test } from 'vitest';
import { bruteForceVias, checkedVias, problemOf } from '../../../../test/support/wires.ts';
import { listAt, listSize } from '../../../core/lists.ts';
import { sketch } from '../../../examples/wires/small-layouts.ts';
import { LayoutBuilder } from './layout-builder.ts';
import { layoutWith } from './layout-with.ts';
import { canHoldVia } from './legality.ts';

const sitesOf = (problem, net = 0) =>
  [...problem.joints.x.keys()]
    .filter((joint) => canHoldVia(problem, joint) && problem.pieces.net[listAt(problem.joints.arms, joint)[0]] === net)
    .map((joint) => [problem.joints.x[joint], problem.joints.y[joint]]);
const degreesOf = ({ joints }) => Array.from(joints.x, (_, joint) => listSize(joints.arms, joint)).sort();

/** Net a runs between two nets that are pinned to different layers, `gap` apart. */
const between = (gap, options = {}) =>
  sketch({ a: `@? 0,1 ${gap + 2},1`, b: '@1 1,0 1,2', c: `@2 ${1 + gap},0 ${1 + gap},2` }, options).build();

describe('junctions', () => {
  test('a wire that ends in the middle of another makes a three-way junction', () => {
    const layout = new LayoutBuilder().route('a', [0, 0], [4, 0]).route('a', [2, 0], [2, 2]).build();
    expect(degreesOf(problemOf(layout))).toEqual([1, 1, 1, 3]);
  });

  test('so does one that ends on a slanted wire, as nearly as integers allow', () => {
    const builder = new LayoutBuilder({ gridless: true, pitch: 1 });
    const layout = builder.wire('a', 0, [0, 0], [1000, 333]).wire('a', 1, [500, 166], [500, 900]).build();
    expect(degreesOf(problemOf(layout))).toEqual([1, 1, 1, 3]);
  });

  test('arms are listed counter-clockwise', () => {
    const { joints, pieces } = problemOf(sketch({ a: ['0,2 4,2', '2,0 2,4'] }).build());
    const centre = joints.hasInputVia.indexOf(1);
    const ends = [...listAt(joints.arms, centre)].map((arm) => pieces.from[arm] + pieces.to[arm] - centre);
    expect(ends.map((end) => `${joints.x[end]},${joints.y[end]}`)).toEqual(['200,0', '400,200', '200,400', '0,200']);
  });

  test('repeated and overlapping segments of a net are one wire', () => {
    const builder = new LayoutBuilder()
      .route('a', [0, 0], [3, 0])
      .route('a', [3, 0], [0, 0])
      .route('a', [2, 0], [5, 0]);
    const problem = problemOf(builder.build());
    const { x1, x2 } = layoutWith(problem, problem.pieces.inputLayer).segments;
    expect([...x1, ...x2].sort()).toEqual([0, 500]);
  });

  test('off the grid, a net that passes over itself has no junction there', () => {
    const draw = (layer) =>
      new LayoutBuilder({ gridless: true }).wire('a', 0, [0, 0], [4, 4]).wire('a', layer, [0, 4], [4, 0]).build();
    expect(degreesOf(problemOf(draw(1)))).toEqual([1, 1, 1, 1]);
    expect(degreesOf(problemOf(draw(0)))).toEqual([1, 1, 1, 1, 4]);
  });
});

describe('conflicts', () => {
  test.each([
    [44, 0],
    [43, 2],
  ])('wires 24 wide with clearance 20, %i apart, have %i conflict entries', (apart, entries) => {
    const layout = sketch({ a: '@1 0,0 3,0', b: `@2 0,${apart / 100} 3,${apart / 100}` }, { gridless: true }).build();
    expect(problemOf(layout, { existingSitesOnly: true }).pieces.conflicts.items).toHaveLength(entries);
  });

  test('a segment may ask for more clearance than the layout', () => {
    const layout = sketch({ a: '0,0 3,0', b: '0,1 3,1' }).build();
    expect(problemOf(layout).clusters.count).toBe(2);
    layout.segments.clearance[0] = 77;
    expect(problemOf(layout).clusters.count).toBe(1);
  });

  test('an obstacle forbids its layers to other nets only', () => {
    const layout = sketch({ a: '@2 1,1 2,1' }).obstacle(0b01, 0, [0, 0], [9, 0], [0, 9]).build();
    expect([...problemOf(layout).pieces.allowed]).toEqual([0b10]);
    layout.obstacles[0].net = 0;
    expect([...problemOf(layout).pieces.allowed]).toEqual([0b11]);
  });
});

describe('via sites', () => {
  test('a free stretch between two crossings has one site, on a grid point', () => {
    expect(sitesOf(problemOf(between(4)))).toEqual([[300, 100]]);
    expect(sitesOf(problemOf(between(1)))).toEqual([]);
  });

  test('off the grid, a stretch has a site as soon as a via fits', () => {
    const optimum = (gap) => bruteForceVias(problemOf(between(gap, { gridless: true }), { pinsFixed: true }));
    expect(optimum(1.12)).toBe(1);
    // Otherwise b or c must leave its layer and come back.
    expect(optimum(1.06)).toBe(2);
  });

  test('with adjacent vias only, a climb of two layers gets two sites in a row', () => {
    const climb = (length) =>
      new LayoutBuilder({ layerCount: 3 })
        .wire('a', 0, [0, 0], [length, 0])
        .pin('a', [0, 0], 0)
        .pin('a', [length, 0], 2)
        .build();
    const rules = { pinsFixed: true, adjacentViasOnly: true };
    expect(bruteForceVias(problemOf(climb(9), rules))).toBe(2);
    expect(bruteForceVias(problemOf(climb(2), rules))).toBeNull();
    expect(bruteForceVias(problemOf(climb(2), { pinsFixed: true }))).toBe(1);
  });

  test('the sites of two close parallel wires are staggered, so that both can hold a via', () => {
    const builder = new LayoutBuilder({ gridless: true });
    for (const [net, y] of Object.entries({ a: 0, b: 0.56 }))
      builder.wire(net, 0, [0, y], [4, y]).pin(net, [0, y], 0).pin(net, [4, y], 1);
    const problem = problemOf(builder.build(), { pinsFixed: true });
    expect(problem.crowdedSites).toBe(0);
    expect(
      checkedVias(
        problem,
        problem.pieces.allowed.map((mask) => mask >> 1),
      ),
    ).toBe(2);
  });

  test('of two junctions too close for two vias, the one with an input via keeps its site', () => {
    const layout = sketch({ a: '@1 -3,0 0,0 0,-3', b: '3,0.42 0.42,0.42 0.42,3' }, { gridless: true }).build();
    const problem = problemOf(layout);
    expect(problem.crowdedSites).toBe(1);
    expect(sitesOf(problem, 0)).toEqual([]);
    expect(sitesOf(problem, 1)).toEqual([[42, 42]]);
  });
});

describe('obstructions', () => {
  test('pins that force two layers on one wire are named', () => {
    const { obstruction, clusters } = problemOf(between(1), { pinsFixed: true });
    expect(clusters).toBeNull();
    expect(obstruction.kind).toBe('fixed-layers');
    expect(obstruction.message).toContain('nets b, a and c');
  });

  test('four wires through one point are a clique too large for three layers, but not for four', () => {
    const nets = { a: '@? 0,2 4,2', b: '@? 2,0 2,4', c: '@? 0,0 4,4', d: '@? 0,4 4,0' };
    const layout = sketch(nets, { gridless: true }).build();
    expect(problemOf(layout, { layerCount: 3 }).obstruction).toMatchObject({ kind: 'clique' });
    expect(problemOf(layout, { layerCount: 4 }).obstruction).toBeNull();
  });

  test('on three layers, a wire with no site between pins on different layers has no assignment', () => {
    const layout = new LayoutBuilder()
      .wire('a', 0, [0, 0], [5, 0], [5, 5])
      .pin('a', [0, 0], 0)
      .pin('a', [5, 5], 2)
      .build();
    const { obstruction } = problemOf(layout, { layerCount: 3, pinsFixed: true, existingSitesOnly: true });
    expect(obstruction).toMatchObject({ kind: 'fixed-layers', pieces: [0, 1] });
  });
});

test('an empty layout is an empty problem', () => {
  expect(problemOf(new LayoutBuilder().build()).clusters.count).toBe(0);
});
