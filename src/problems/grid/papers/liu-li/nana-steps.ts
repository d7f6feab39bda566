import type { Step } from '../../../../core/steps.ts';
import type { Cost } from '../../../../engine/grid/constants.ts';
import type { GridKernel } from '../../../../engine/grid/kernel.ts';
import type { TreeSteps } from '../tree-steps.ts';
import { crossSection, slotsOf } from '../working/cells.ts';
import type { Dp } from '../working/dp-steps.ts';
import { type ViaNotation, viaDp } from '../working/via-dp.ts';
import { describeEdge, rounded } from '../working/words.ts';
import { PENALTY_HEIGHT, PENALTY_SLOPE, VIA_COST } from './costs.ts';

const NANA: ViaNotation = {
  name: 'NANA',
  layer: 'z',
  // Subscripts do not nest, so z_{3} becomes z3, as in the paper.
  entry: (vertex, layer) => `cost(t_{${vertex},${String(layer).replace(/[_{}]/g, '')}})`,
  meaning: `t_{i,z} is the cheapest subtree of v_{i} that meets the edge to its parent on layer z. I is the set of its vias at v_{i}, and viaCost is ${VIA_COST}.`,
  vias: () => 'viaCost · |I|',
  viaCost: VIA_COST,
};

export function nanaTable(tree: TreeSteps, cost: Cost): Dp {
  tree.fillCosts(cost);
  return viaDp(tree, NANA);
}

/** Equations (11) to (13) on the overflowed edge with the most history; null if none overflows. */
export function congestionCosts(kernel: GridKernel, rows: Int32Array): Omit<Step, 'phase' | 'line'> | null {
  const { arena, ports, resources, exports, problem } = kernel;
  let worst = -1;
  for (const row of rows) {
    for (let slot = row; slot < row + ports.plainLanes; slot++)
      if (arena.rooms[slot] < 0 && (worst < 0 || arena.history[slot] > arena.history[worst])) worst = slot;
  }
  if (worst < 0) return null;
  const edge = resources.edges.edgeOf[Math.floor(worst / ports.plainLanes)];
  const head = {
    title: 'What one more wire pays there',
    note: 'h_{e} counts the rounds that ended with this layer of the edge overflowed.',
    columns: ['dem', 'cap', 'h_{e}', 'congCost'],
  };
  const table = crossSection(kernel, edge, head, ({ slot, demand, capacity }) => {
    const [history, penalty] = [arena.history[slot], exports.congestionPenalty(arena.rooms[slot])];
    const text = rounded(penalty * (1 + history ** 2));
    const working = [
      `p_{e} = 1 + α / (1 + exp(β · (cap − dem))) = 1 + ${PENALTY_HEIGHT} / (1 + exp(${PENALTY_SLOPE} · (${rounded(capacity)} − ${rounded(demand)}))) = ${rounded(penalty)}`,
      `congCost(e) = p_{e} · (1 + h_{e}^{2}) = ${rounded(penalty)} · (1 + ${history}^{2}) = ${text}`,
    ];
    return [rounded(demand), rounded(capacity), history, { text, working, tone: slot === worst ? 'focus' : null }];
  });
  const caption = `On ${describeEdge(problem.grid, edge)}, a layer is still overflowed, so its h_{e} rises to ${arena.history[worst]}. A net leaves once that costs more than its further vias, at ${VIA_COST} each.`;
  return { caption, table, highlights: [slotsOf(table)] };
}
