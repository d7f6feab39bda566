/** The steps of a tree DP, in the notation of whichever paper. */

import type { Step, StepTable, Working } from '../../../../core/steps.ts';
import { andList, inflect } from '../../../../core/words.ts';
import { type TreeSteps, vertexName } from '../tree-steps.ts';

const MAX_FILL_STEPS = 12;

/** Where a step belongs. */
export type Stage = Pick<Step, 'phase' | 'line'>;

export interface Notation {
  /** The paper's name for its DP. */
  name: string;
  /** Its symbol for the layer of a vertex's edge to its parent. */
  layer: string;
  /** An entry of the table, such as mvc(v_{3}, 2). Layers count from 1. */
  entry(vertex: number | string, layer: number | string): string;
  /** What an entry is. */
  meaning: string;
}

/** A filled table. */
export interface Dp {
  notation: Notation;
  /** Per vertex and layer. */
  costs: number[][];
  format(cost: number): string;
  /** For each cost that is finite. */
  workings: Working[][];
}

function tableOf(
  tree: TreeSteps,
  dp: Dp,
  vertices: number[],
  isFilled: (i: number) => boolean,
  toneOf: ToneOf,
): StepTable {
  const { notation, costs, format, workings } = dp;
  const head = {
    title: notation.entry('i', notation.layer),
    note: `${notation.meaning} ∞ marks a layer that is barred, and – one that does not run that way.`,
    layer: notation.layer,
  };
  return tree.table(head, vertices, (i, layer) => {
    if (!isFilled(i)) return '';
    if (Number.isFinite(costs[i][layer]))
      return { text: format(costs[i][layer]), tone: toneOf(i, layer), working: workings[i][layer] };
    return i > 0 && tree.laneOf(i, layer) >= 0 ? '∞' : '–';
  });
}

type ToneOf = (i: number, layer: number) => 'focus' | 'good' | null;

function captionOf(tree: TreeSteps, { notation, costs, format }: Dp, i: number, best: number): string {
  const entry = `${notation.entry(i, best + 1)} = ${format(costs[i][best])}`;
  const children = tree.childrenOf(i).map(vertexName);
  const below =
    children.length === 0
      ? 'is a leaf'
      : `has the ${inflect(children.length, 'child', 'children')} ${andList(children)}`;
  if (i === 0)
    return `${notation.name} reaches the root ${vertexName(0)} of net ${tree.name}, whose least cost is ${entry}.`;
  return `${notation.name} on net ${tree.name}: ${vertexName(i)} ${below}. Its least entry is ${entry}.`;
}

/** The table, filling from the leaves to the root. */
export function showFilling(tree: TreeSteps, dp: Dp, stage: Stage): void {
  const { nodes, run } = tree;
  const stride = Math.ceil(nodes.length / MAX_FILL_STEPS);
  for (let i = stride * Math.floor((nodes.length - 1) / stride); i >= 0; i -= stride) {
    const best = dp.costs[i].indexOf(Math.min(...dp.costs[i]));
    const shown = tree.verticesFrom(i).reverse();
    run.steps?.add({
      ...stage,
      caption: captionOf(tree, dp, i, best),
      highlights: [{ tone: 'good', label: 'Solved', wires: nodes.slice(Math.max(i, 1)) }],
      ...tree.inView(shown, i),
      table: tableOf(
        tree,
        dp,
        shown,
        (row) => row >= i,
        (row, layer) => (row === i && layer === best ? 'focus' : null),
      ),
    });
  }
}

/** The layers that the kernel gave the tree, marked in the table if there is one. */
export function showChoice(
  tree: TreeSteps,
  dp: Dp | null,
  stage: Stage,
  lead: string,
  layers = tree.kernel.layers(),
): void {
  const chosen = tree.nodes.map((node) => layers[node]);
  const used = [...new Set(chosen.slice(1))].sort((a, b) => a - b).map((layer) => String(layer + 1));
  const outcome =
    used.length === 0 ? 'lies within one GCell' : `takes ${inflect(used.length, 'layer', 'layers')} ${andList(used)}`;
  const shown = tree.verticesFrom(0);
  tree.run.steps?.add({
    ...stage,
    caption: `${lead}: net ${tree.name} ${outcome}.`,
    layers,
    only: tree.nodes,
    highlights: [{ tone: 'focus', nets: [tree.net] }],
    ...(dp && tree.inView(shown)),
    table: dp
      ? tableOf(
          tree,
          dp,
          shown,
          () => true,
          (i, layer) => (i === 0 || chosen[i] === layer ? 'good' : null),
        )
      : undefined,
  });
}

/** Works out every finite entry now, while the kernel's tables are those of this tree. */
export function workOut(costs: number[][], explain: (i: number, layer: number) => Working): Working[][] {
  return costs.map((row, i) => row.map((cost, layer) => (Number.isFinite(cost) ? explain(i, layer) : [])));
}
