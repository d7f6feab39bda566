import type { Step, Trace } from '../../../../core/steps.ts';
import { counted } from '../../../../core/words.ts';
import type { GridProblem, Route } from '../../model/grid.ts';
import { forEachCrossing } from '../../model/set-aside.ts';

/** The step that leads from a solver's `layers` to the route that the protections made of them, if they differ. */
export function lastStep({ grid, trees }: GridProblem, { steps }: Trace, layers: Uint8Array, route: Route): Step[] {
  const layerOf = new Uint8Array(2 * grid.cols * grid.rows);
  const netOf = new Int32Array(layerOf.length).fill(-1);
  const changes: NonNullable<Step['changes']> = { wires: [], from: [], to: [] };
  for (let net = 0; net < trees.firstNode.length - 1; net++) {
    forEachCrossing(grid, route, net, (edge, layer) => {
      netOf[edge] = net;
      layerOf[edge] = layer;
    });
    for (let node = trees.firstNode[net] + 1; node < trees.firstNode[net + 1]; node++) {
      const edge = trees.edge[node];
      if (netOf[edge] !== net || layerOf[edge] === layers[node]) continue;
      changes.wires.push(node);
      changes.from.push(layers[node]);
      changes.to.push(layerOf[edge]);
    }
  }
  if (changes.wires.length === 0) return [];
  const caption = `The protections take back what would do harm or not last, and short wires may become jogs. This changes the layer of ${counted(changes.wires.length, 'wire')}.`;
  return [{ phase: 'Protections', line: steps.at(-1)?.line ?? 0, caption, changes }];
}
