import { blankDesign } from '../../src/core/blank-design.ts';
import { busNets } from '../../src/examples/signals/generate-buses.ts';
import { uniformGrid } from '../../src/problems/grid/model/uniform-grid.ts';

export const pointsOf = (pairs) => pairs.map(([x, y]) => ({ x, y }));

/** `groups` has per group and bit its pins as [x, y], the driver first. They are named bus0[0] and so on. */
export function busDesign(cols, rows, tracks, groups) {
  const grid = uniformGrid(cols, rows, tracks);
  const nets = busNets(
    groups.map((bits) => bits.map(pointsOf)),
    grid,
  );
  return { ...blankDesign('grid', 'toy', true), grid, nets, route: null, problem: null };
}

export const times = (count, item) => Array.from({ length: count }, () => item);

/** Every way to take one item of each list. */
export function* combinations([first, ...others]) {
  if (!first) return yield [];
  for (const rest of combinations(others)) for (const item of first) yield [item, ...rest];
}
