import type { GridFigures } from '../../../core/faults.ts';
import { lastPerOwner } from '../../../core/groups.ts';
import type { GridDesign } from '../../design.ts';
import { flattenChip } from '../model/chip/chip-problem.ts';
import { flatten } from '../model/flatten.ts';
import type { Route } from '../model/grid.ts';
import { type NeededVias, neededVias, runningLayers, splitVias } from '../model/needed-vias.ts';

/** The input and all its results share their trees, and so what those need. */
const lastNeeded = lastPerOwner<NeededVias>();

/** A route's vias by their cause. `figures` are the checker's. */
export function viaCauses(
  { grid, nets, problem, chip }: GridDesign,
  route: Route,
  { vias, projectionUnchanged }: GridFigures,
): Partial<GridFigures> {
  const { trees } =
    problem && projectionUnchanged ? problem : (chip ? flattenChip : flatten)(grid, nets, route).problem;
  const needed = lastNeeded(trees, [String(runningLayers(grid))], () => neededVias(grid, trees));
  return splitVias(vias, needed);
}
