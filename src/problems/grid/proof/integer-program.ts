import { UsageError } from '../../../core/errors.ts';
import { entryOf } from '../../../core/groups.ts';
import { type Choice, IntegerProgram, ONE, type Term, termsOf } from '../../integer-program.ts';
import type { GridProblem } from '../model/grid.ts';
import { Limits } from './limits.ts';

const LEGEND = [
  'The fewest vias of these 2D routes within the overflow rules. Layers count from 1, and all else from 0.',
  'x_NET_EDGE_LAYER: the wire lies on this layer. v_NET_GCELL_LAYER: a via rises from it. o_EDGE_LAYER: its overflow.',
];

export function gridProgram(problem: GridProblem, keptVias: number): IntegerProgram {
  const { grid, trees, rules } = problem;
  if (rules?.viaDemand || rules?.antennaLimit != null)
    throw new UsageError(
      'An LP file holds neither an antenna limit nor via demand, whose violations rank before vias.',
    );
  const program = new IntegerProgram(LEGEND, keptVias, trees.edge.length * grid.layers);
  const limits = new Limits(problem);
  const layers = [...Array(grid.layers).keys()];
  const wiresOn = new Map<number, { net: number; choice: Choice }[]>();
  for (let net = 0; net < trees.firstNode.length - 1; net++) {
    const root = trees.firstNode[net];
    const arms = Array.from(trees.pinLow.subarray(root, trees.firstNode[net + 1]), (low, place): Choice[] => {
      const high = trees.pinHigh[root + place];
      return low > high
        ? []
        : [...new Set([low, high])].map((pin) => layers.map((layer) => (layer === pin ? ONE : null)));
    });
    for (let place = 1; place < arms.length; place++) {
      const edge = trees.edge[root + place];
      const choice = program.choose(`x_${net}_${edge}`, grid.layers, (layer) => limits.isOpen(edge, layer));
      for (const end of [place, trees.parent[root + place] - root]) arms[end].push(choice);
      entryOf(wiresOn, edge, () => []).push({ net, choice });
    }
    for (const [place, own] of arms.entries())
      if (own.length > 1)
        program.objective.push(...termsOf(1, program.cuts(`v_${net}_${trees.tile[root + place]}`, own)));
  }
  for (const [edge, wires] of wiresOn) {
    const overflows = layers.map((layer) =>
      limits.excess[edge] > 0 && limits.isOpen(edge, layer) ? `o_${edge}_${layer + 1}` : null,
    );
    for (const layer of layers.filter((own) => limits.isOpen(edge, own))) {
      const use = wires.map(({ net, choice }): Term => [limits.width(net, layer), choice[layer] as string]);
      program.add([...use, ...termsOf(-1, [overflows[layer]])], '<=', limits.capacity(edge, layer));
      if (overflows[layer]) program.add(use, '<=', limits.most(edge, layer));
    }
    if (limits.excess[edge] > 0) program.add(termsOf(1, overflows), '<=', limits.excess[edge]);
  }
  return program;
}
