/** The nets of a corridor bid for its layers, each net whole, with its Elmore delay as the cost. */

import { NO_LAYER } from '../../../../core/layers.ts';
import { digits } from '../../../../core/words.ts';
import { corridorDesign } from '../../../../examples/grid/corridor.ts';
import { fillTracks } from '../../../../problems/grid/papers/fill-tracks.ts';
import type { FigureOf } from '../../lesson.ts';
import { layersByNet } from '../corridor/wiring.ts';
import { delayPs } from '../timing/wire-delay.ts';

/** By net, then layer. */
export function costsOf({ title, corridor, metal, multipliers = {} }: FigureOf<'flow'>): number[][] {
  return Object.entries(corridor.nets).map(([name, pins]) => {
    const { problem } = corridorDesign(title, { ...corridor, nets: { [name]: pins } });
    const costOn = (layer: number): number =>
      (multipliers[name] ?? 1) * delayPs(problem, metal, layersByNet(problem, [layer]));
    return [...Array(corridor.layers).keys()].map(costOn);
  });
}

export function totalCost(costs: number[][], byNet: number[]): number {
  return byNet.reduce((sum, layer, net) => sum + (layer === NO_LAYER ? 0 : costs[net][layer]), 0);
}

export interface FlowStage {
  byNet: number[];
  caption: string;
}

/** The cheapest flow of no unit, of one, and so on up to one for each net. */
export async function stagesOf(figure: FigureOf<'flow'>): Promise<FlowStage[]> {
  const [costs, names] = [costsOf(figure), Object.keys(figure.corridor.nets)];
  const flows = await Promise.all([...Array(names.length + 1).keys()].map((amount) => fillTracks(costs, amount)));
  return flows.map((byNet, amount) => {
    if (amount === 0) return { byNet, caption: 'Nothing flows yet.' };
    const before = flows[amount - 1];
    const entering = byNet.findIndex((layer, net) => layer !== NO_LAYER && before[net] === NO_LAYER);
    const moves = names.flatMap((name, net) =>
      net === entering || byNet[net] === before[net] ? [] : `${name} moves to layer ${byNet[net] + 1}`,
    );
    const room = moves.length > 0 ? ` To make room, ${moves.join(' and ')}.` : '';
    const added = digits(totalCost(costs, byNet) - totalCost(costs, before));
    return { byNet, caption: `Net ${names[entering]} takes layer ${byNet[entering] + 1}.${room} That adds ${added}.` };
  });
}
