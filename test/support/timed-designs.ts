import { generateChip } from '../../src/examples/grid/generate-chip.ts';
import { flattenChip } from '../../src/problems/grid/model/chip/chip-problem.ts';
import { flatten } from '../../src/problems/grid/model/flatten.ts';
import { assign } from '../../src/run/assign.ts';
import { readBundle, timedBundles } from './timed-bundles.ts';

/** A design with a result as its input, so that later runs need not route it again. They have the bare problem. */
export function withRoute(design, route) {
  const { problem } = (design.chip ? flattenChip : flatten)(design.grid, design.nets, route);
  return {
    ...design,
    route,
    problem,
    ...(design.chip && { rules: { protect: false }, chip: { ...design.chip, mendedRoute: undefined } }),
  };
}

export const assignedBy = async (algorithm, design) =>
  withRoute(
    design,
    (await assign(design, { algorithm, settings: design.chip && { protect: false }, threads: 1 })).route,
  );

/** Routed in 2D, with the fewest vias. */
export const assignedBundle = async (name) =>
  assignedBy('auto', await readBundle(timedBundles.find(({ bundle }) => bundle === name)));

/** Synthetic: few cells far apart, and few fast tracks. To be timed with `timing=synthetic`. */
export const longWireChip = () =>
  generateChip({ nets: 6000, side: 300, tracks: [3, 3, 2, 2, 1, 1, 1, 1], name: 'Long wires' });
