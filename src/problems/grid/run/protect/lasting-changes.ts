/**
 * A solver changes many layers for little or nothing, and a detailed router undoes more than that. The changed wires
 * of a tree fall into stretches that share no via stack, so each can be kept or taken back by itself.
 */

import { giveUp } from '../../../../core/give-up.ts';
import { IntList } from '../../../../core/int-list.ts';
import { NO_LAYER } from '../../../../core/layers.ts';
import { groupBySparseKey } from '../../../../core/lists.ts';
import { type GridProblem, type Route, wireUsage } from '../../model/grid.ts';
import { slotOf } from '../../model/jogs.ts';
import { routeOf, viasPerNode } from '../../model/route-of.ts';
import { limitsUnder, mixedRoute, usageOf } from '../../model/set-aside.ts';

/** The vias that a detailed router adds back for each GCell edge of wire that comes down to a busier layer. */
const DOUBT = 0.6;
/** Where less than this share of the tracks is taken, the doubt is smaller in proportion. */
const BUSY = 0.15;

interface Stretch {
  net: number;
  /** Of its changed nodes, which form a linked list. */
  first: number;
  last: number;
  /** The vias that it saves, less the doubt. */
  gain: number;
  isTaken: boolean;
  /** It must be taken, to leave a place that the rules or other wires need. */
  isForced: boolean;
}

function stretchesOf(
  { grid, trees, inputLayers }: GridProblem,
  layers: Uint8Array,
  usage: Int32Array,
  next: Int32Array,
): Stretch[] {
  const doubtOf = (edge: number, layer: number): number =>
    DOUBT * Math.min(1, usage[edge * grid.layers + layer] / (BUSY * grid.defaultCapacity[edge & 1][layer] || 1));
  const [before, after] = [viasPerNode(trees, inputLayers), viasPerNode(trees, layers)];
  const stretches: Stretch[] = [];
  const at = new Int32Array(layers.length).fill(-1);
  for (let net = 0; net < trees.firstNode.length - 1; net++) {
    for (let node = trees.firstNode[net] + 1; node < trees.firstNode[net + 1]; node++) {
      if (layers[node] === inputLayers[node] || layers[node] === NO_LAYER) continue;
      const above = trees.parent[node];
      if (at[above] < 0)
        at[above] =
          stretches.push({
            net,
            first: node,
            last: node,
            gain: before[above] - after[above],
            isTaken: false,
            isForced: false,
          }) - 1;
      at[node] = at[above];
      const stretch = stretches[at[node]];
      if (node !== stretch.first) next[stretch.last] = node;
      stretch.last = node;
      stretch.gain +=
        before[node] - after[node] - (layers[node] < inputLayers[node] ? doubtOf(trees.edge[node], layers[node]) : 0);
    }
  }
  return stretches;
}

/**
 * The route of the solver's `layers`, with only the changes that outweigh the doubt or make room. A net without any has
 * its `own` route. Nets for which `mustChange` holds keep all the solver's layers.
 */
export function lastingRoute(
  problem: GridProblem,
  layers: Uint8Array,
  own: Route,
  mustChange: (net: number) => boolean,
): Route {
  const { grid, nets, trees, inputLayers } = problem;
  const isOwn = Uint8Array.from(nets.names, (_, net) =>
    Number(trees.firstNode[net] < trees.firstNode[net + 1] && !mustChange(net)),
  );
  const solved = routeOf({ grid, trees }, layers);
  const solvedUsage = usageOf(grid, nets, solved);
  const limit = limitsUnder(grid, solvedUsage);
  giveUp(solvedUsage);
  const mixed = mixedRoute(isOwn, own, solved);
  const usage = usageOf(grid, nets, mixed);
  giveUp(solved.from, solved.to, mixed.from, mixed.to);
  // Per changed node: the next of its stretch, or 0.
  const next = new Int32Array(layers.length);
  const stretches = stretchesOf(problem, layers, usage, next).filter(({ net }) => isOwn[net]);
  const slotAt = (node: number, of: Uint8Array): number => slotOf(grid, trees.edge[node], of[node]);
  const crowded: number[] = [];
  const flip = (stretch: Stretch): void => {
    const [from, to] = stretch.isTaken ? [layers, inputLayers] : [inputLayers, layers];
    stretch.isTaken = !stretch.isTaken;
    for (let node = stretch.first; node > 0; node = next[node]) {
      const [left, entered] = [slotAt(node, from), slotAt(node, to)];
      usage[left] -= wireUsage(grid, left % grid.layers, nets.minWidth[stretch.net]);
      usage[entered] += wireUsage(grid, entered % grid.layers, nets.minWidth[stretch.net]);
      if (usage[entered] > limit(entered)) crowded.push(entered);
    }
  };
  for (let slot = 0; slot < usage.length; slot++) if (usage[slot] > 0 && usage[slot] > limit(slot)) crowded.push(slot);
  for (const stretch of stretches) if (stretch.gain > 0) flip(stretch);

  const on = (of: Uint8Array): ((slot: number) => Stretch[]) => {
    const [slots, owners] = [new IntList(), new IntList()];
    stretches.forEach(({ first }, index) => {
      for (let node = first; node > 0; node = next[node]) {
        slots.push(slotAt(node, of));
        owners.push(index);
      }
    });
    const ownersOf = groupBySparseKey(slots.view(), owners.view());
    return (slot) => Array.from(ownersOf(slot), (index) => stretches[index]).sort((a, b) => a.gain - b.gain);
  };
  const [coming, leaving] = [on(layers), on(inputLayers)];
  // The list grows as it is read. A stretch flips twice at most, and with all of them forced the solver's route is back.
  for (const slot of crowded) {
    while (usage[slot] > limit(slot)) {
      const newcomer = coming(slot).find(({ isTaken, isForced }) => isTaken && !isForced);
      const stretch = newcomer ?? leaving(slot).findLast(({ isTaken }) => !isTaken);
      if (!stretch) break;
      stretch.isForced = !newcomer;
      flip(stretch);
    }
  }
  giveUp(usage, next);

  const lasting = layers.slice();
  for (const { net, first, isTaken } of stretches) {
    if (isTaken) isOwn[net] = 0;
    else for (let node = first; node > 0; node = next[node]) lasting[node] = inputLayers[node];
  }
  const changed = routeOf(problem, lasting);
  const route = mixedRoute(isOwn, own, changed);
  giveUp(changed.from, changed.to);
  return route;
}
