/** The cost functions of VPT and NDR, term by term as their papers write them. */

import { short } from '../../../../core/working.ts';
import { MAX_LAYERS } from '../../../../engine/grid/constants.ts';
import type { TreeSteps } from '../tree-steps.ts';
import { slotAt } from '../working/cells.ts';
import type { DelayNotation, PricedWire } from '../working/delay-dp.ts';
import { remainder, rounded } from '../working/words.ts';
import type { WideKernel } from './wide-kernel.ts';

export type NotationOf = (kernel: WideKernel, tree: TreeSteps) => DelayNotation;

const WEIGHT =
  'w is the share of the sinks that lie beyond the wire, scaled so that the mean net’s delay counts as 10.';

/** The wire's slot, with the tracks that it would take, and by how many that would overflow. */
function tracksOf(
  { base }: WideKernel,
  tree: TreeSteps,
  { vertex, layer, isWidened }: PricedWire,
): Record<'slot' | 'capacity' | 'demand' | 'width' | 'overflow', number> {
  const { arena, ports, resources, widths } = base;
  const own = slotAt(base, resources.slotOf(tree.edgeOf(vertex), layer));
  const port =
    (tree.edgeOf(vertex) & 1) * ports.lanes + tree.laneOf(vertex, layer) + (isWidened ? ports.plainLanes : 0);
  const width = arena.widths[arena.widthRows[tree.tree] + port] / widths.partsPerTrack;
  return { ...own, width, overflow: Math.ceil(Math.max(0, own.demand + width - own.capacity)) };
}

export const vptNotation: NotationOf = (kernel, tree) => ({
  name: 'DPLAA-MCAS',
  layer: 'L',
  entry: (vertex, layer) => `R(v_{${vertex}}, ${layer})`,
  meaning: `R(v, L) is the least α · d + β · Σ cong(s) + γ · vc in the subtree of v, with the edge to its parent on layer L and of the best wire type. ${WEIGHT}`,
  weight: 'α · w',
  terms(wire) {
    const { arena, widths } = kernel.base;
    const { slot, capacity, demand, width, overflow } = tracksOf(kernel, tree, wire);
    const unblocked = arena.unblocked[(tree.edgeOf(wire.vertex) & 1) * MAX_LAYERS + wire.layer] / widths.partsPerTrack;
    const total = Math.max(unblocked, capacity);
    const used = total - capacity + demand;
    const [ofEdge, ofHistory] = [(used + width) / total, overflow * arena.history[slot]];
    return [
      [`cong(e_{s}) = (dc + gc) / tc = (${rounded(used)} + ${rounded(width)}) / ${rounded(total)}`, ofEdge],
      ['cong(g_{s}), the same for the GCells at its ends', remainder(wire.edgeCost, ofEdge, ofHistory)],
      [`of(e_{s}) · h_{e} = ${overflow} · ${short(arena.history[slot])}`, ofHistory],
    ];
  },
  rest: 'The vias, with their congestion and delay,',
});

export const ndrNotation: NotationOf = (kernel, tree) => ({
  name: 'The DP',
  layer: 'l',
  entry: (vertex, layer) => `cost(v_{${vertex}}, ${layer})`,
  meaning: `cost(v, l) is the least α · delay + β · #v + Σ cong(s) in the subtree of v, with the edge to its parent on layer l. ${WEIGHT}`,
  weight: 'α · w',
  terms(wire) {
    const { arena, exports, ports } = kernel.base;
    const { spare = 0, overflow: weight = 0 } = kernel.weights;
    const { slot, overflow } = tracksOf(kernel, tree, wire);
    const trc = exports.spareCost(slot - (slot % ports.plainLanes), slot);
    const history = arena.history[slot];
    return [
      [`M_{0} · trc = ${spare} · ${short(trc)}`, spare * trc],
      [
        `M_{1} · ofc = M_{1} · p_{e} · h_{e} = ${weight} · ${overflow} · ${short(history)}`,
        weight * overflow * history,
      ],
    ];
  },
  rest: 'β · #v, with the vias’ delay,',
});
