import { Cost } from '../../../../engine/grid/constants.ts';
import type { TreeSteps } from '../tree-steps.ts';
import type { Dp } from '../working/dp-steps.ts';
import { type ViaNotation, viaDp } from '../working/via-dp.ts';

const SOLA: ViaNotation = {
  name: 'SOLA',
  layer: 'r',
  entry: (vertex, layer) => `mvc(v_{${vertex}}, ${layer})`,
  meaning: 'mvc(v, r) is the fewest vias in the subtree of v, if the edge to its parent lies on layer r.',
  vias: (vertex) => `vc(${vertex})`,
};

/** The table of SOLA+APEC for a net, as the others lie now. */
export function solaTable(tree: TreeSteps): Dp {
  tree.fillCosts(Cost.Rules);
  return viaDp(tree, SOLA);
}
