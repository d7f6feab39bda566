import type { FlowRules, LayerRange } from '../../problems/grid/model/chip/chip.ts';
import { pinCount } from '../../problems/grid/model/geometry.ts';
import { EAST, NORTH } from '../../problems/grid/model/grid.ts';
import type { Def } from './def.ts';
import type { RoutedNets } from './net-routes.ts';

/** So few wires on the first layer serve only to reach pins. */
const STRAY_SHARE = 0.01;

export function hasBothDirections(directions: number[]): boolean {
  return directions.includes(EAST) && directions.includes(NORTH);
}

/** Per layer, how many wires it has. A stack of vias to a high pin does not show that wires may go there. */
function wireCounts({ route: { from, to } }: RoutedNets, layers: number): number[] {
  const counts = new Array(layers).fill(0);
  for (let i = 0; i < from.length; i++) if (from[i] % layers === to[i] % layers) counts[from[i] % layers]++;
  return counts;
}

/**
 * The flow's range, or else what the input shows. Flows keep the first layer for the cells' pins, and their detailed
 * router stops at a guide above its top layer. Wires that lack a direction show no range. Layers below `first` lie on
 * the backside.
 */
export function defaultLayerRange(
  def: Def,
  directions: number[],
  routed: RoutedNets,
  flow: FlowRules,
  first: number,
): LayerRange {
  const counts = wireCounts(routed, directions.length);
  const isOpen = (low: number, high: number): boolean =>
    hasBothDirections(directions.filter((_, layer) => layer >= low && layer <= high && flow.derates[layer] !== 1));
  const top = flow.highestLayer ?? directions.length - 1;
  const isFirstUsed = counts[first] > STRAY_SHARE * counts.reduce((sum, count) => sum + count);
  const lowest = flow.lowestLayer ?? first + Number(!isFirstUsed && def.components.count > 0 && isOpen(first + 1, top));
  const used = counts.findLastIndex((count) => count > 0);
  // The few nets that are wired before global routing, such as clocks, show no range either.
  const isRouted =
    2 * routed.isRouted.filter(Boolean).length >=
    routed.isRouted.filter((_, net) => pinCount(routed.nets, net) > 1).length;
  return [lowest, flow.highestLayer ?? (isRouted && isOpen(lowest, used) ? used : top)];
}
