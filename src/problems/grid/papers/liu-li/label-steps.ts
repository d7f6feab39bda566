import type { StepTable } from '../../../../core/steps.ts';
import { counted } from '../../../../core/words.ts';
import { Cost } from '../../../../engine/grid/constants.ts';
import type { GridKernel } from '../../../../engine/grid/kernel.ts';
import { type Label, leastSafeCost, readLabels } from '../../../../engine/grid/labels.ts';
import { rounded, type TreeSteps } from '../tree-steps.ts';

const MAX_STEPS = 12;
const MAX_ROWS = 40;

/** A net of this many nodes is long enough to need separators. */
export function teachingSize({ problem }: GridKernel): number {
  return 2 * (problem.rules?.antennaLimit ?? 0) + 4;
}

function labelTable(labels: Label[], layers: number): StepTable {
  const shown = labels.toSorted((a, b) => a.cost - b.cost).slice(0, MAX_ROWS);
  return {
    title: labels.length > MAX_ROWS ? `The ${MAX_ROWS} cheapest labels` : 'The labels that survive pruning',
    columns: ['Layer', 'Cost', 'Open length', 'Its top', 'Lowest separator'],
    rows: shown.map(({ layer, cost, length, top, separator }) => ({
      cells: [layer, rounded(cost), length, top || '–', separator > layers ? '–' : separator],
      tone: top === 0 ? 'good' : undefined,
    })),
  };
}

/** AS-SLA's labels under the overflow rules, from the leaves to the root. Returns whether it found safe layers. */
export function showLabels(followed: TreeSteps, phase: string, line: number): boolean {
  const { kernel, nodes, run } = followed;
  kernel.exports.fillCosts(followed.tree, Cost.Rules, 0);
  const least = leastSafeCost(kernel, followed.tree);
  const labels = readLabels(kernel);
  for (let i = nodes.length - 1; i > 0; i -= Math.ceil(nodes.length / MAX_STEPS)) {
    const own = labels.filter(({ node }) => node === i);
    if (own.length === 0) break;
    const [x, y] = followed.position(i);
    const separating = own.filter(({ top }) => top === 0).length;
    run.steps?.add({
      phase,
      line,
      caption: `The subtree at (${x}, ${y}) keeps ${counted(own.length, 'label')}; in ${separating} of them the edge into it is a separator.`,
      highlights: [
        { tone: 'good', label: 'Solved', wires: nodes.slice(i) },
        { tone: 'focus', points: [[x, y]] },
      ],
      table: labelTable(own, kernel.problem.grid.layers),
    });
  }
  const caption =
    least === null
      ? `No label of net ${followed.name} reaches the driver, so the plain DP decides, whatever the antennas.`
      : `The cheapest label at the driver of net ${followed.name} costs ${rounded(least)} in vias and separators.`;
  run.steps?.add({
    phase,
    line,
    caption,
    highlights: [{ tone: least === null ? 'bad' : 'focus', nets: [followed.net] }],
  });
  return least !== null;
}

/** The separators that the kernel has marked. */
export function showSeparators({ kernel, nodes, run, name }: TreeSteps, phase: string, line: number): void {
  const wires = nodes.slice(1).filter((node) => kernel.arena.marks[node] === 1);
  run.steps?.add({
    phase,
    line,
    caption: `Net ${name} has ${counted(wires.length, 'separator')}${wires.length > 0 ? ', to lie above the wire on either side' : ''}.`,
    highlights: [{ tone: 'focus', label: 'Separator', wires }],
  });
}
