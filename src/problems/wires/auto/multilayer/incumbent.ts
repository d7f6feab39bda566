import { layersIn } from '../../../../core/layers.ts';
import { listAt } from '../../../../core/lists.ts';
import { type EliminationKernel, VIOLATION_COST } from '../../../../engine/elimination.ts';
import { connectedGroups, type Network } from '../network.ts';

/** The best layers so far. They may break rules, which outweighs any number of vias. */
export class Incumbent {
  /** The input's layers, or where they are missing or not allowed, the lowest that is. */
  readonly layers: Uint8Array;

  constructor(
    private readonly network: Network,
    private readonly kernel: EliminationKernel,
  ) {
    const { home, allowed } = network;
    this.layers = home.map((layer, piece) => (allowed[piece] & (2 ** layer) ? layer : layersIn(allowed[piece])[0]));
  }

  /** The pieces at broken rules, and the vias. */
  survey(layers = this.layers): { violators: number[]; vias: number } {
    const violators = new Set<number>();
    let vias = 0;
    this.kernel.factorCosts(layers).forEach((cost, factor) => {
      if (cost >= VIOLATION_COST) for (const piece of listAt(this.network.variablesOf, factor)) violators.add(piece);
      vias += cost % VIOLATION_COST;
    });
    return { violators: [...violators], vias };
  }

  /**
   * Where another answer differs falls into regions that share no factor, so each can be taken or left on its own.
   * Takes those that are better, and returns their pieces.
   */
  fuse(other: Uint8Array, layers = this.layers): number[][] {
    const { network } = this;
    const [ours, theirs] = [layers, other].map((values) => this.kernel.factorCosts(values));
    const gainIn = (region: number[]): number => {
      let [gain, changeGain] = [0, 0];
      for (const piece of region) {
        const home = network.home[piece];
        changeGain += network.changeCost[piece] * (Number(other[piece] === home) - Number(layers[piece] === home));
        for (const factor of listAt(network.factorsOf, piece)) {
          gain += ours[factor] - theirs[factor];
          ours[factor] = theirs[factor];
        }
      }
      return gain + changeGain;
    };
    const differs = layers.map((layer, piece) => Number(layer !== other[piece]));
    const better = connectedGroups(network, differs).filter((region) => gainIn(region) > 0);
    for (const piece of better.flat()) layers[piece] = other[piece];
    return better;
  }
}
