import { allLayers, layersIn, lowestOf, NO_LAYER } from '../../../core/layers.ts';
import { cheapestLayers } from './cheapest-layers.ts';
import type { Grid, Trees } from './grid.ts';

/** The fewest vias that the trees would have with room everywhere, by their cause. */
export interface NeededVias {
  /** Where a net turns in a GCell without a pin. */
  bends: number;
  pins: number;
}

const BOTH_WAYS = 0b11;

/** Per direction, the bit mask of the layers that run that way. If none does, wires take any. */
export function runningLayers({ defaultCapacity, layers }: Grid): number[] {
  return defaultCapacity.map(
    (perLayer) => perLayer.reduce((mask, units, layer) => mask | (Number(units > 0) << layer), 0) || allLayers(layers),
  );
}

export function neededVias(grid: Grid, trees: Trees): NeededVias {
  const { firstNode, parent, edge, pinLow, pinHigh } = trees;
  const running = runningLayers(grid);
  const perBend = Math.min(...layersIn(running[0]).flatMap((a) => layersIn(running[1]).map((b) => Math.abs(a - b))));
  const [east, north] = running.map(lowestOf);
  // A net with no pin above this layer is best on the lowest layer of each direction, and needs no DP.
  const plainUpTo = Math.abs(east - north) === perBend ? Math.min(east, north) : -1;
  const topOf = Uint8Array.of(0, east, north, Math.max(east, north));
  const costOf = (node: number, layer: number): number => ((running[edge[node] & 1] >> layer) & 1 ? 0 : Infinity);

  // Per node, a bit for each direction in which a wire leaves it.
  const ways = new Uint8Array(parent.length);
  let [turns, total] = [0, 0];
  for (let net = 0; net + 1 < firstNode.length; net++) {
    let ownTurns = 0;
    let atPins = 0;
    let highestPin = -1;
    for (let node = firstNode[net + 1] - 1; node >= firstNode[net]; node--) {
      if (parent[node] >= 0) {
        ways[node] |= 1 << (edge[node] & 1);
        ways[parent[node]] |= 1 << (edge[node] & 1);
      }
      if (pinLow[node] === NO_LAYER) {
        if (ways[node] === BOTH_WAYS) ownTurns++;
        continue;
      }
      atPins += Math.max(pinHigh[node], topOf[ways[node]]) - pinLow[node];
      highestPin = Math.max(highestPin, pinHigh[node]);
    }
    turns += ownTurns;
    total +=
      highestPin <= plainUpTo ? atPins + ownTurns * perBend : cheapestLayers(trees, net, grid.layers, costOf).cost;
  }
  return { bends: turns * perBend, pins: total - turns * perBend };
}

/** Splits `vias` by cause. A route that is open, or runs the wrong way, may have fewer than its trees need. */
export function splitVias(vias: number, needed: NeededVias): Record<'pinVias' | 'bendVias' | 'crowdingVias', number> {
  const pinVias = Math.min(vias, needed.pins);
  const bendVias = Math.min(vias - pinVias, needed.bends);
  return { pinVias, bendVias, crowdingVias: vias - pinVias - bendVias };
}
