import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pictureOf, smallGrid } from '../../../../test/support/scene.ts';
import { distanceBetween } from '../../../core/geometry/geometry.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import { generateChip } from '../../../examples/grid/generate-chip.ts';
import { bodiesOfChunks } from '../../../render/subject.ts';
import { gridMaps } from '../check/demand.ts';
import { EAST } from '../model/grid.ts';
import { findHotSpots } from './hot-spots.ts';
import { heatOf, prepareGridPicture, usageIn } from './picture.ts';
import { edgeLoad } from './queries.ts';
import { runOf, strideOf, UP } from './runs.ts';
import { gridSubject } from './subject.ts';
import { trackOffsets, tracksOfRoute } from './tracks.ts';

function forRandomChips(check) {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const design = generateChip({ nets: 40, side: 10, seed });
      const picture = prepareGridPicture(design.grid, design.nets, design.route);
      check({
        ...design,
        picture,
        subject: gridSubject({ kind: 'grid', picture, trees: design.problem.trees }),
      });
    }),
    { numRuns: 8 },
  );
}

const eastward = (y, layer = 0) => [
  [0, y, layer],
  [3, y, layer],
];

test('any number of tracks lie evenly inside the GCell', () => {
  for (let count = 1; count <= 70; count++) {
    const offsets = trackOffsets(count).sort((a, b) => a - b);
    expect(Math.max(...offsets.map(Math.abs))).toBeLessThan(0.5);
    for (let i = 1; i < count; i++) expect(offsets[i] - offsets[i - 1]).toBeCloseTo(0.92 / count);
  }
});

test('a wire that has its row to itself runs through the middle of the GCells', () => {
  const { grid, route } = pictureOf([eastward(1), eastward(2)]);
  expect([0, 1].map((segment) => tracksOfRoute(grid, route).place(segment).offset)).toEqual([0, 0]);
});

test('parallel wires in one GCell and layer share a track exactly when they share a net', () => {
  forRandomChips(({ grid, route }) => {
    const seen = new Map();
    for (let net = 0; net < 40; net++) {
      for (let segment = route.firstSegment[net]; segment < route.firstSegment[net + 1]; segment++) {
        const run = runOf(grid, route, segment);
        for (let step = 0; run.direction !== UP && step <= run.length; step++) {
          const key = `${run.tile + step * strideOf(grid, run)} ${run.layer} ${run.direction}`;
          const { offset } = tracksOfRoute(grid, route).place(segment);
          for (const other of seen.get(key) ?? []) expect(other.offset === offset).toBe(other.net === net);
          seen.set(key, [...(seen.get(key) ?? []), { net, offset }]);
        }
      }
    }
  });
});

test('the bodies of each routed net touch each other, and no wire is slanted', () => {
  const touch = (a, b) => a.low <= b.high && b.low <= a.high && distanceBetween(a, b) < 1e-6;
  forRandomChips(({ subject }) => {
    for (let net = 0; net < 40; net++) {
      const bodies = subject.netBodies(net);
      const reached = new Set([bodies[0]]);
      for (const body of reached) for (const other of bodies) if (touch(body, other)) reached.add(other);
      expect(reached.size).toBe(bodies.length);
      expect(bodies.filter(({ x1, y1, x2, y2 }) => x1 !== x2 && y1 !== y2)).toEqual([]);
    }
  });
});

test('the bins together hold each body once, with as many vias as the checker counts', () => {
  forRandomChips(({ grid, nets, route, subject }) => {
    const bodies = bodiesOfChunks(subject.chunks).filter((body) => body.kind !== 'block');
    expect(bodies).toHaveLength(nets.names.flatMap((_, net) => subject.netBodies(net)).length);
    const vias = gridMaps(grid, nets, route).vias.reduce((sum, count) => sum + count);
    expect(bodies.filter((body) => body.kind === 'via')).toHaveLength(vias);
  });
});

test('the load of every edge agrees with the checker', () => {
  forRandomChips(({ grid, nets, route, picture }) => {
    const used = Array.from({ length: 200 }, (_, edge) => edgeLoad(picture, edge)).flat();
    const pitch = grid.minWidth[0] + grid.minSpacing[0];
    expect(used.map((load) => load.used * pitch)).toEqual([...gridMaps(grid, nets, route).usage]);
    expect(usageIn(picture)).toEqual(gridMaps(grid, nets, route).usage);
  });
});

test('a tree node and the body drawn for it lead to each other', () => {
  forRandomChips(({ problem, subject }) => {
    problem.trees.parent.forEach((parent, node) => {
      if (parent < 0) return;
      const [body] = subject.wireBodies(node);
      expect(body.low).toBe(problem.inputLayers[node]);
      expect(subject.locate((body.x1 + body.x2) / 2, (body.y1 + body.y2) / 2, body).wire).toBe(node);
    });
  });
});

test('a step’s layers replace the picture’s, and wires without a layer still show', () => {
  forRandomChips(({ problem: { trees }, picture }) => {
    const layers = trees.parent.map((_, node) => (node % 2 ? NO_LAYER : 1));
    const subject = gridSubject({ kind: 'grid', picture, trees, layers: Uint8Array.from(layers) });
    trees.parent.forEach((parent, node) => {
      if (parent >= 0) expect(subject.wireBodies(node)[0].low).toBe(layers[node]);
    });
  });
});

test('overflow on one layer shows on the flattened map, and heads the hot spots', () => {
  const picture = pictureOf([eastward(1), eastward(1), eastward(1), eastward(4), eastward(4, 2)]);
  const heat = { congestion: heatOf(picture, 'congestion') };
  expect([heat.congestion.layers[0][6], heat.congestion.flat[6]]).toEqual([150, 150]);
  expect([heat.congestion.layers[0][24], heat.congestion.flat[24]]).toEqual([50, 50]);
  expect(findHotSpots(picture.grid, usageIn(picture))[0]).toMatchObject({ y: 1, layer: 0, used: 3, capacity: 2 });
});

test('GCells cut off on a layer become one block there', () => {
  const grid = smallGrid();
  for (const tile of [6, 7, 8, 12, 13, 14]) grid.capacity[(2 * tile + EAST) * 4 + 2] = 0;
  const blocks = bodiesOfChunks(gridSubject({ kind: 'grid', picture: pictureOf([], grid) }).chunks);
  expect(blocks).toMatchObject([{ kind: 'block', low: 2, x1: -0.5, y1: 0.5, x2: 2.5, y2: 2.5 }]);
});

test('an even load gives an even congestion map, up to the last row and column', () => {
  const across = [0, 1, 2, 3, 4, 5].flatMap((i) => [
    [
      [0, i, 0],
      [5, i, 0],
    ],
    [
      [i, 0, 1],
      [i, 5, 1],
    ],
  ]);
  const { layers, flat } = heatOf(pictureOf(across), 'congestion');
  expect([...layers, flat].map((map) => [...new Set(map)])).toEqual([[50], [50], [0], [0], [25]]);
});
