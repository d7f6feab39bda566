import type { StepTable, Working } from '../../../../core/steps.ts';
import { counted, digits } from '../../../../core/words.ts';
import { rowOf } from '../../../../core/working.ts';
import { Cost } from '../../../../engine/grid/constants.ts';
import type { GridKernel } from '../../../../engine/grid/kernel.ts';
import { type Label, leastSafeCost, readLabels } from '../../../../engine/grid/labels.ts';
import { type TreeSteps, vertexName } from '../tree-steps.ts';
import type { Stage } from '../working/dp-steps.ts';
import { rounded } from '../working/words.ts';
import { VIA_COST } from './costs.ts';

const MAX_STEPS = 12;
const MAX_ROWS = 40;

const limitOf = ({ problem }: GridKernel): number => problem.rules?.antennaLimit ?? 0;

/** A net of this many nodes is long enough to need separators. */
export function teachingSize(kernel: GridKernel): number {
  return 2 * limitOf(kernel) + 4;
}

/** Equations (5) to (8), with the edge to the parent. `parts` has a label of each child. */
function workingOf(
  tree: TreeSteps,
  { node, layer, length, top }: Label,
  parts: Label[],
  separatorCost: number,
): Working {
  const layers = [layer, ...tree.pinLayersOf(node).map((pin) => pin + 1), ...parts.map((part) => part.layer)];
  const vias = Math.max(...layers) - Math.min(...layers);
  const isSeparator = top === 0;
  const below = {
    cost: parts.reduce((sum, part) => sum + VIA_COST * part.cost, 0),
    length: parts.reduce((sum, part) => sum + part.length, 0),
    top: Math.max(0, ...parts.map((part) => part.top)),
    separator: Math.min(...parts.map((part) => separatorOf(tree, part))),
  };
  const sources = parts.map(
    (part) => `${vertexName(part.node)} on layer ${part.layer}${part.top === 0 ? ' as a separator' : ''}`,
  );
  const total = below.cost + VIA_COST * (vias + (isSeparator ? separatorCost : 0));
  return [
    `${parts.length > 0 ? `From ${sources.join(' and ')}` : 'A leaf'}: AL = ${below.length}, TW = ${below.top}, LS = ${rounded(below.separator)}`,
    isSeparator
      ? `f = 1: TW < ${layer} ≤ LS, so the edge may be a separator; then AL = TW = 0 and LS = ${layer}`
      : `f = 0: ${layer} < LS, and the antenna grows to AL = ${length} ≤ A_{max} = ${limitOf(tree.kernel)}, with TW = ${top}`,
    'cost = the children’s cost + viaCost · |I| + sepCost · f',
    `= ${rounded(below.cost)} + ${VIA_COST} · ${vias} + ${rounded(VIA_COST * separatorCost)} · ${Number(isSeparator)} = ${rounded(total)}`,
  ];
}

function separatorOf({ kernel }: TreeSteps, { separator }: Label): number {
  return separator > kernel.ports.layerCount ? Infinity : separator;
}

function solutionTable(tree: TreeSteps, own: Label[], labels: Map<Label, Label[]>, separatorCost: number): StepTable {
  const rows = own
    .toSorted((a, b) => a.cost - b.cost)
    .slice(0, MAX_ROWS)
    .map((label) => {
      const { layer, cost, length, top } = label;
      const working = workingOf(tree, label, labels.get(label) ?? [], separatorCost);
      const cells = [layer, Number(top === 0), { text: rounded(VIA_COST * cost), working }, length, top];
      return rowOf([...cells, rounded(separatorOf(tree, label))]);
    });
  return {
    title: `S(${vertexName(own[0].node)})${own.length > MAX_ROWS ? `, the ${MAX_ROWS} cheapest` : ''}`,
    note: 'z is the layer of the edge to the parent, and f = 1 makes it a separator. AL and TW are the length and the top layer of the open antenna, and LS is the lowest separator.',
    columns: ['z', 'f', 'cost', 'AL', 'TW', 'LS'],
    rows,
  };
}

/** AS-SLA's solutions under the overflow rules, from the leaves to the root. Returns whether it found safe layers. */
export function showSolutions(tree: TreeSteps, stage: Stage, separatorCost: number): boolean {
  const { kernel, nodes, run } = tree;
  tree.fillCosts(Cost.Rules);
  const least = leastSafeCost(kernel, tree.tree);
  const labels = readLabels(kernel);
  for (let i = nodes.length - 1; i > 0; i -= Math.ceil(nodes.length / MAX_STEPS)) {
    const own = [...labels.keys()].filter(({ node }) => node === i);
    if (own.length === 0) break;
    const separating = own.filter(({ top }) => top === 0).length;
    const enumerate = tree.childrenOf(i).length > 0 ? 'EnumSol' : 'InitSol';
    run.steps?.add({
      ...stage,
      caption: `AS-SLA on net ${tree.name}: ${enumerate} and PruneSol leave ${vertexName(i)} with ${counted(own.length, 'antenna-safe solution')}. Its edge is a separator in ${digits(separating)}.`,
      highlights: [{ tone: 'good', label: 'Solved', wires: nodes.slice(i) }],
      ...tree.inView(tree.verticesFrom(i), i),
      table: solutionTable(tree, own, labels, separatorCost),
    });
  }
  const caption =
    least === null
      ? `No safe solution of net ${tree.name} reaches the driver, so NANA decides, whatever the antennas.`
      : `At the driver ${vertexName(0)} of net ${tree.name}, the cheapest solution has a cost of ${rounded(VIA_COST * least)}.`;
  const highlights = [{ tone: least === null ? ('bad' as const) : ('focus' as const), nets: [tree.net] }];
  run.steps?.add({ ...stage, caption, highlights, ...tree.inView(tree.verticesFrom(0), 0) });
  return least !== null;
}

/** The separators that the kernel has marked, and the pieces between them. With `perGate`, each gate allows more length. */
export function showSeparators(tree: TreeSteps, stage: Stage, perGate = false): void {
  const { kernel, nodes, run, name } = tree;
  const separators = [...nodes.keys()].filter((i) => i > 0 && kernel.arena.marks[nodes[i]] === 1);
  const rows = [0, ...separators].slice(0, MAX_ROWS).map((top) => {
    const piece = [top];
    for (const i of piece) piece.push(...tree.childrenOf(i).filter((child) => !separators.includes(child)));
    const [length, gates] = [piece.length - 1, piece.filter((i) => i > 0 && tree.pinLayersOf(i).length > 0).length];
    const measure = perGate ? `L / gates = ${length} / ${Math.max(1, gates)}` : 'L';
    const text = rounded(perGate ? length / Math.max(1, gates) : length);
    const working = [`With A_{max} = ${limitOf(kernel)}: ${measure} = ${text}`];
    return rowOf([vertexName(top), length, gates, { text, working }], { wires: piece.slice(1).map((i) => nodes[i]) });
  });
  const wires = separators.map((i) => nodes[i]);
  run.steps?.add({
    ...stage,
    caption: `Net ${name} has ${counted(wires.length, 'separator')}${wires.length > 0 ? ', to lie above the wire on either side' : ''}.`,
    highlights: [{ tone: 'focus', label: 'Separator', wires }],
    ...tree.inView([0, ...separators.slice(0, MAX_ROWS)]),
    table: { title: 'The pieces between separators', columns: ['From', 'Length L', 'Gates', 'Antenna'], rows },
  });
}
