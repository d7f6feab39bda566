/** The terms behind each entry of the DPs for delay, for the choice of the children's layers that won. */

import type { Working } from '../../../../core/steps.ts';
import { short, summed } from '../../../../core/working.ts';
import { type TreeSteps, vertexName } from '../tree-steps.ts';
import { type Dp, type Notation, workOut } from './dp-steps.ts';
import { remainder } from './words.ts';

/** A line of a working, and what it adds to the entry. */
export type Term = [text: string, value: number];

/** A wire on one lane, as the DP has just priced it. */
export interface PricedWire {
  vertex: number;
  /** Its node in the kernel. */
  node: number;
  layer: number;
  isWidened: boolean;
  /** Its own capacitance, and that beyond it. */
  ownFf: number;
  downFf: number;
  /** What the kernel's `edgeCosts` has for it, in the paper's unit. */
  edgeCost: number;
}

export interface DelayNotation extends Notation {
  /** The symbol for the weight of a wire's delay. */
  weight: string;
  /** What a wire pays beside its delay. */
  terms(wire: PricedWire): Term[];
  /** Names all that is left: the vias at the vertex, with their delay. */
  rest: string;
  /** Lines to put before the total. */
  remarks?(wire: PricedWire, cost: number): string[];
}

/** From the tables that the kernel has just filled. `scale` turns its picoseconds into the paper's unit of cost. */
export function delayDp(tree: TreeSteps, notation: DelayNotation, scale = 1): Dp {
  const { arena, ports, options } = tree.kernel;
  const { costs: table, loads, picks, edgeCosts } = arena.scratch[0];
  const { lanes, plainLanes } = ports;
  const costs = tree.kernel.readTable(tree.tree).map((row) => row.map((cost) => scale * cost));
  const portOf = (i: number, lane: number): number => (tree.edgeOf(i) & 1) * lanes + lane;

  /** Of the default wire and the widened one, the cheaper. */
  function laneOf(i: number, layer: number): number {
    const plain = i === 0 ? 0 : tree.laneOf(i, layer);
    const at = i * lanes + plain;
    return i > 0 && ports.widens && table[at + plainLanes] < table[at] ? plain + plainLanes : plain;
  }

  function delayOf({ node, ownFf, downFf, isWidened }: PricedWire, port: number): Term {
    const [weight, kiloOhms] = [scale * arena.nodeWeights[node], arena.nodeMicrons[node] * arena.portKiloOhms[port]];
    const numbers = `${short(weight)} · ${short(kiloOhms)} kΩ · (${short(ownFf)} / 2 + ${short(downFf)}) fF`;
    const formula = `${isWidened ? 'Widened: ' : ''}${notation.weight} · R · (C / 2 + C_{down})`;
    return [`${formula} = ${numbers}`, weight * kiloOhms * (ownFf / 2 + downFf)];
  }

  function explain(i: number, layer: number): Working {
    const [lane, node] = [laneOf(i, layer), arena.firstNodes[tree.tree] + i];
    const children = tree.childrenOf(i).map((child, j) => {
      const own = (picks[i * lanes + lane] >> (8 * j)) & 255;
      return { entry: notation.entry(child, ports.layers[portOf(child, own)] + 1), at: child * lanes + own };
    });
    const taps = options.electrics ? [...arena.tapFf.subarray(arena.firstTaps[node], arena.firstTaps[node + 1])] : [];
    const downFf = [...taps, ...children.map(({ at }) => loads[at])].reduce((sum, ff) => sum + ff, 0);
    const at = i * lanes + lane;
    const wire = {
      vertex: i,
      node,
      layer,
      isWidened: lane >= plainLanes,
      ownFf: loads[at] - downFf,
      downFf,
      edgeCost: scale * edgeCosts[at],
    };
    const below = children.reduce((sum, child) => sum + scale * table[child.at], 0);
    const terms: Term[] = [
      ...(children.length > 0
        ? [[`The best choice below, ${children.map(({ entry }) => entry).join(' + ')}`, below] as Term]
        : []),
      ...(i > 0 && options.electrics ? [delayOf(wire, portOf(i, lane))] : []),
      ...(i > 0 ? notation.terms(wire) : []),
    ];
    terms.push([
      `${notation.rest} at ${vertexName(i)}`,
      remainder(costs[i][layer], ...terms.map(([, value]) => value)),
    ]);
    return [
      ...terms.map(([text, value]) => `${text} = ${short(value)}`),
      ...(i > 0 ? (notation.remarks?.(wire, costs[i][layer]) ?? []) : []),
      `${notation.entry(i, layer + 1)} = ${summed(terms.map(([, value]) => value))}`,
    ];
  }

  return { notation, costs, format: short, workings: workOut(costs, explain) };
}
