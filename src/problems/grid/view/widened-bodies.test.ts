import { expect, test } from 'vitest';
import { readRouted } from '../../../../test/support/ispd-text.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import { routeOf } from '../model/route-of.ts';
import { PILLARS, WIDENED } from '../model/wire-types.ts';
import { prepareGridPicture } from './picture.ts';
import { edgeLoad } from './queries.ts';
import { gridSubject } from './subject.ts';

test('a pair is two strands, a wide wire keeps clear of its neighbour, and a pillar has a post per cut', async () => {
  const [pins, path] = [['0 0 1', '2 0 3'], ['0,0,1 2,0,1']];
  const { grid, nets, problem } = await readRouted({ a: pins, b: pins }, { a: path, b: path }, { tracks: 4 });
  const layers = Uint8Array.of(NO_LAYER, 0, 2, NO_LAYER, 0, 2);
  const picture = prepareGridPicture(
    grid,
    nets,
    routeOf(problem, layers, Uint8Array.of(0, WIDENED | PILLARS, WIDENED, 0, 0, 0)),
  );
  const subject = gridSubject({ kind: 'grid', picture }, [], null);
  const named = (name) => subject.netBodies(0).filter(({ variant }) => variant === name);
  const [wide] = named('Wide wire');
  const neighbour = subject.netBodies(1).find(({ low, x1, x2 }) => low === 2 && x2 - x1 > 0.5);

  expect(named('Parallel wire').filter(({ x1, x2 }) => x1 !== x2)).toHaveLength(2);
  expect([named('2 × 1 via pillar').length, named('1 × 3 via pillar').length]).toEqual([2, 3]);
  expect(wide.width).toBeGreaterThan(3 * neighbour.width);
  expect(Math.abs(wide.y1 - neighbour.y1)).toBeGreaterThan((wide.width + neighbour.width) / 2);
  expect([edgeLoad(picture, 0)[0].used, edgeLoad(picture, 2)[2].used]).toEqual([3, 4]);
});
