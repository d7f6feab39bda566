import type { GridFigures } from '../../../core/faults.ts';
import type { GridDesign } from '../../design.ts';
import { flattenChip } from '../model/chip/chip-problem.ts';
import { flatten } from '../model/flatten.ts';
import type { Route, Trees } from '../model/grid.ts';
import { type NeededVias, neededVias, runningLayers, splitVias } from '../model/needed-vias.ts';

/** The input and all its results share their trees, and so what those need. */
const known = new WeakMap<Trees, { running: string; needed: NeededVias }>();

/** A route's vias by their cause. `figures` are the checker's. */
export function viaCauses(
  { grid, nets, problem, chip }: GridDesign,
  route: Route,
  { vias, projectionUnchanged }: GridFigures,
): Partial<GridFigures> {
  const { trees } =
    problem && projectionUnchanged ? problem : (chip ? flattenChip : flatten)(grid, nets, route).problem;
  const running = String(runningLayers(grid));
  const last = known.get(trees);
  const needed = last?.running === running ? last.needed : neededVias(grid, trees);
  known.set(trees, { running, needed });
  return splitVias(vias, needed);
}
