import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generateChip } from '../examples/grid/generate-chip.ts';
import { routeOf } from '../problems/grid/model/route-of.ts';
import { prepareGridPicture } from '../problems/grid/view/picture.ts';
import { gridSubject } from '../problems/grid/view/subject.ts';
import { cellBody, postBody, wireBody } from './body.ts';
import { glideNet, posed } from './glide.ts';

const at = (bodies, progress) => bodies.map((body) => posed(body, progress)).filter(({ presence }) => presence > 0);

/** The length of each kind of body on each layer, and where the vias stand. */
function inventory(bodies) {
  const lengths = {};
  for (const { kind, low, high, x1, y1, x2, y2 } of bodies) {
    const key = kind === 'wire' ? `wire ${low}` : `${kind} ${low} ${high} ${x1.toFixed(4)} ${y1.toFixed(4)}`;
    lengths[key] = (lengths[key] ?? 0) + (kind === 'wire' ? Math.hypot(x2 - x1, y2 - y1) : 1);
  }
  return lengths;
}

test('a glide starts as the baseline, and ends as the result', () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const { grid, nets, route, problem } = generateChip({ nets: 20, side: 10, seed });
      const layers = Uint8Array.from(problem.trees.edge, (edge, node) => (edge & 1) + 2 * ((node >> 2) & 1));
      const [before, now] = [route, routeOf(problem, layers)].map((own) =>
        gridSubject({ kind: 'grid', picture: prepareGridPicture(grid, nets, own) }),
      );
      for (let net = 0; net < 20; net++) {
        const glide = glideNet(now.netBodies(net), before.netBodies(net));
        for (const [progress, end] of [before, now].entries()) {
          const wanted = Object.entries(inventory(end.netBodies(net))).map(([key, length]) => [
            key,
            expect.closeTo(length, 4),
          ]);
          expect(inventory(at(glide, progress))).toEqual(Object.fromEntries(wanted));
        }
      }
    }),
    { numRuns: 6 },
  );
});

test('halfway, a wire is between its layers and its via has shrunk', () => {
  const line = (x1, x2, layer) => wireBody({ x1, y1: 0, x2, y2: 0 }, layer, 1, 0);
  const before = [line(0, 100, 0), postBody('via', { x: 100, y: 0, low: 0, high: 2 }, 1, 0), line(300, 100, 2)];
  const half = at(glideNet([line(0, 300, 0)], before), 0.5);
  expect(half).toMatchObject([
    { x1: 0, low: 0 },
    { x1: 300, low: 1 },
    { kind: 'via', low: 0, high: 1, presence: 0.5 },
  ]);
});

test('a cell glides from the place of its id', () => {
  const cell = (x, id) => cellBody({ minX: x, minY: 0, maxX: x + 2, maxY: 2 }, id);
  expect(at(glideNet([cell(10, 7), cell(0, 8)], [cell(0, 8), cell(20, 7)]), 0.5).map(({ x1 }) => x1)).toEqual([16, 1]);
});
