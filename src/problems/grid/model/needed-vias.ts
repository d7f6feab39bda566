import { allLayers, layersIn, lowestOf } from '../../../core/layers.ts';
import { forEachStretch } from '../../../engine/trees.ts';
import { cheapestLayers } from './cheapest-layers.ts';
import type { Grid, Trees } from './grid.ts';
import { putTrees } from './route-of.ts';

/** The fewest vias that the trees would have with room everywhere, by their cause. */
export interface NeededVias {
  /** Where a net turns in a GCell without a pin. */
  bends: number;
  pins: number;
}

/** Per direction, the bit mask of the layers that run that way. If none does, wires take any. */
export function runningLayers({ defaultCapacity, layers }: Grid): number[] {
  return defaultCapacity.map(
    (perLayer) => perLayer.reduce((mask, units, layer) => mask | (Number(units > 0) << layer), 0) || allLayers(layers),
  );
}

export function neededVias(grid: Grid, trees: Trees): NeededVias {
  const { firstNode, edge } = trees;
  const running = runningLayers(grid);
  const perBend = Math.min(...layersIn(running[0]).flatMap((a) => layersIn(running[1]).map((b) => Math.abs(a - b))));
  const [east, north] = running.map(lowestOf);
  // A net with no pin above this layer is best on the lowest layer of each direction, and needs no DP.
  const plainUpTo = Math.abs(east - north) === perBend ? Math.min(east, north) : -1;
  const costOf = (node: number, layer: number): number => ((running[edge[node] & 1] >> layer) & 1 ? 0 : Infinity);

  let [turns, total] = [0, 0];
  forEachStretch(firstNode, (kernel, first, end) => {
    putTrees(kernel, trees, null, first, end);
    const [ways, listed] = [kernel.room(1, firstNode[first], firstNode[end]), kernel.room(4, 0, end - first)];
    const count = kernel.exports.countNeeds(first, end, east, north, plainUpTo, ways, listed);
    const [allTurns, plainTurns, atPins] = kernel.view('needs', 3);
    turns += allTurns;
    total += atPins + plainTurns * perBend;
    for (const net of kernel.words.subarray(listed / 4, listed / 4 + count))
      total += cheapestLayers(trees, net, grid.layers, costOf).cost;
  });
  return { bends: turns * perBend, pins: total - turns * perBend };
}

/** Splits `vias` by cause. A route that is open, or runs the wrong way, may have fewer than its trees need. */
export function splitVias(vias: number, needed: NeededVias): Record<'pinVias' | 'bendVias' | 'crowdingVias', number> {
  const pinVias = Math.min(vias, needed.pins);
  const bendVias = Math.min(vias - pinVias, needed.bends);
  return { pinVias, bendVias, crowdingVias: vias - pinVias - bendVias };
}
