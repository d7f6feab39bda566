/** Lee and Wang's two prevention conditions, for each edge of a net that has no layers yet. */

import { counted } from '../../../../core/words.ts';
import type { Cell } from '../../../../core/working.ts';
import { Cost } from '../../../../engine/grid/constants.ts';
import type { TreeSteps } from '../tree-steps.ts';
import { slotAt } from './cells.ts';
import type { Stage } from './dp-steps.ts';
import { rounded } from './words.ts';

const verdict = (left: number, right: number): string =>
  left <= right ? `${rounded(left)} ≤ ${rounded(right)} holds` : `${rounded(left)} > ${rounded(right)} fails`;

function examine(tree: TreeSteps, i: number, layer: number, isLegal: boolean): Cell {
  const { kernel } = tree;
  const { arena, ports, resources, widths } = kernel;
  const slot = resources.slotOf(tree.edgeOf(i), layer);
  if (slot < 0) return '–';
  const { capacity, demand } = slotAt(kernel, slot);
  const row = slot - (slot % ports.plainLanes);
  const port = (tree.edgeOf(i) & 1) * ports.lanes + slot - row;
  const [width, ofLayer, ofEdge] = [
    arena.widths[arena.widthRows[tree.tree] + port],
    arena.layerAllowances[row >> 2],
    arena.edgeAllowances[row >> 2],
  ].map((parts) => parts / widths.partsPerTrack);
  const own = Math.max(0, demand + width - capacity);
  const others = arena.rooms
    .subarray(row, row + ports.plainLanes)
    .reduce((sum, room, lane) => sum + (row + lane === slot ? 0 : Math.max(0, -room) / widths.partsPerTrack), 0);
  const working = [
    `With this wire, o′(e^{k}) = max(0, d − c) = max(0, ${rounded(demand + width)} − ${rounded(capacity)}) = ${rounded(own)}`,
    `1) o′(e^{k}) ≤ ⌈MO(S^{1}) / k⌉: ${ofLayer < ofEdge ? verdict(own, ofLayer) : 'on this edge it follows from 2)'}`,
    `2) Σ o′ over the edge’s layers ≤ o(e^{1}): ${verdict(own + others, ofEdge)}`,
    `Layer ${layer + 1} is ${isLegal ? 'legal' : 'illegal'}.`,
  ];
  return { text: rounded(own), tone: isLegal ? null : 'bad', working };
}

export function showApec(tree: TreeSteps, stage: Stage): void {
  const { kernel, nodes } = tree;
  tree.fillCosts(Cost.Rules);
  const costs = tree.tabulate();
  const isIllegal = (i: number, layer: number): boolean =>
    i > 0 && kernel.resources.slotOf(tree.edgeOf(i), layer) >= 0 && costs[i][layer] === Infinity;
  const illegal = costs.map((row, i) => row.filter((_, layer) => isIllegal(i, layer)).length);
  const total = illegal.reduce((sum, count) => sum + count, 0);
  const shown = tree.verticesFrom(0);
  const head = {
    title: 'o′: the overflow with this wire added',
    note: 'A row is the edge from a vertex to its parent. d and c are a layer’s demand and capacity, o(e^{1}) is the edge’s overflow in the plane, and MO(S^{1}) the largest such.',
    layer: 'r',
  };
  // The edges with an illegal layer come first, so that they are in sight.
  const edges = shown.slice(1).sort((a, b) => Math.sign(illegal[b]) - Math.sign(illegal[a]));
  tree.run.steps?.add({
    ...stage,
    caption: `APEC examines the ${counted(nodes.length - 1, 'edge')} of net ${tree.name}, and finds ${counted(total, 'illegal layer')} on them.`,
    highlights: [
      { tone: 'focus', wires: nodes.slice(1) },
      { tone: 'bad', label: 'A layer is illegal', wires: nodes.filter((_, i) => illegal[i] > 0) },
    ],
    ...tree.inView(shown),
    table: tree.table(head, edges, (i, layer) => examine(tree, i, layer, !isIllegal(i, layer))),
  });
}
