import { NO_LAYER } from '../../../../core/layers.ts';
import { counted, digits } from '../../../../core/words.ts';
import { type Cell, rowOf } from '../../../../core/working.ts';
import { BARRED, Cost } from '../../../../engine/grid/constants.ts';
import { netOfNode } from '../../model/geometry.ts';
import type { Passes } from '../passes.ts';
import { TreeSteps } from '../tree-steps.ts';
import { slotAt } from '../working/cells.ts';
import { showChoice, showFilling } from '../working/dp-steps.ts';
import { type ViaNotation, viaDp } from '../working/via-dp.ts';
import { describeEdge, RANKS_SHOWN, rounded } from '../working/words.ts';
import type { Subnets, SubnetWeights } from './subnets.ts';

/** Of the pseudocode in crla.ts. */
export const LINE = { cut: 0, order: 1, subnets: 2, preassign: 3, solve: 5, shift: 6, repeat: 7 };

const SUBNETS_LIT = 12;
/** Beside the followed net, so many that shift other wires are shown in full. */
const SHIFTERS_SHOWN = 2;
/** The paper's w. */
const WEIGHT = 10_000;

const DPLALS: ViaNotation = {
  name: 'DPLALS',
  layer: 'l',
  entry: (vertex, layer) => `MVLC(v_{${vertex}}, ${layer})`,
  meaning:
    'MVLC(v, l) is the fewest vias in the subtree of v, if the edge to its parent lies on layer l. Where that is full, LSC adds the vias of shifting one of its wires.',
  vias: (vertex) => `vc(${vertex})`,
  edgeTerm: 'LSC',
  isWhole: true,
};

export function showSubnets(
  passes: Passes,
  { first, nodes, net, pins }: Subnets,
  ranking: Int32Array,
  scoresAt: (weights: SubnetWeights) => Float64Array,
  weights: SubnetWeights,
): void {
  const { names } = passes.kernel.problem.nets;
  const wiresOf = (subnet: number): number[] => [...nodes.subarray(first[subnet], first[subnet + 1])];
  const own = [...net.keys()].filter((subnet) => net[subnet] === passes.followedNet);
  const lit = own.slice(0, SUBNETS_LIT).map((subnet, i) => ({ text: `N_{${i + 1}}`, wires: wiresOf(subnet) }));
  passes.add({
    phase: 'Subnets',
    line: LINE.cut,
    caption: `Forget the layers: the nets fall into ${counted(net.length, 'subnet')}; net ${names[passes.followedNet ?? 0]} has ${digits(own.length)}.`,
    names: lit,
    highlights: lit.map(({ wires }, group) => ({ tone: { group }, wires })),
  });
  if (ranking.length === 0) return;
  const [scores, ratios] = [scoresAt(weights), scoresAt({ alpha: 0, beta: 0, gamma: 1 })];
  const rows = Array.from(ranking.subarray(0, RANKS_SHOWN), (subnet) => {
    const [length, text] = [first[subnet + 1] - first[subnet], rounded(scores[subnet])];
    const working = [
      'Score = α / Length + β · PinNum + γ · AvgCongestion / VarCongestion',
      `= ${weights.alpha} / ${length} + ${weights.beta} · ${pins[subnet]} + ${weights.gamma} · ${rounded(ratios[subnet])} = ${text}`,
    ];
    return rowOf([names[net[subnet]], length, pins[subnet], { text, working }], { wires: wiresOf(subnet) });
  });
  passes.add({
    phase: 'Subnets',
    line: LINE.order,
    caption: `A subnet of net ${names[net[ranking[0]]]} has the highest Score, ${rounded(scores[ranking[0]])}, and goes first.`,
    highlights: [{ tone: 'focus', ...rows[0].about }],
    table: { title: 'The first subnets in the order', columns: ['Of net', 'Length', 'PinNum', 'Score'], rows },
  });
}

/** Equation (15) on each layer, for an edge whose turn has come. */
function preassignmentCosts(tree: TreeSteps, i: number): Cell[] {
  const { kernel } = tree;
  const { trees } = kernel.problem;
  const node = tree.nodes[i];
  const pinsAbove = tree.pinLayersOf(trees.parent[node] - tree.nodes[0]);
  tree.fillCosts(Cost.Rules);
  return Array.from({ length: kernel.ports.layerCount }, (_, layer) => {
    const slot = kernel.resources.slotOf(tree.edgeOf(i), layer);
    if (slot < 0 || tree.edgeCostOf(i, layer) >= BARRED / 2) return slot < 0 ? '–' : '∞';
    const { demand, capacity } = slotAt(kernel, slot);
    const penalty = kernel.exports.congestionPenalty(kernel.arena.rooms[slot]);
    const uvc = Math.max(layer, ...pinsAbove) - Math.min(layer, ...pinsAbove);
    const dvc = kernel.exports.preassignedVias(node, layer) - uvc;
    const overflows = demand >= capacity;
    const text = rounded(overflows ? WEIGHT * penalty + dvc + uvc : penalty + WEIGHT * (dvc + uvc));
    const working = [
      `dvc = ${dvc}, to the edges and pins below; uvc = ${uvc}, to a pin at the upper end`,
      `p(e_{l}) = ${rounded(penalty)}, at a demand of ${rounded(demand)} and a capacity of ${rounded(capacity)}`,
      overflows
        ? `It overflows, so ac = w · p + dvc + uvc = ${WEIGHT} · ${rounded(penalty)} + ${dvc} + ${uvc} = ${text}`
        : `ac = p + w · (dvc + uvc) = ${rounded(penalty)} + ${WEIGHT} · (${dvc} + ${uvc}) = ${text}`,
    ];
    return { text, working };
  });
}

function showPreassignment(passes: Passes, tree: TreeSteps, costs: Map<number, Cell[]>): void {
  const layers = tree.kernel.layers();
  const head = {
    title: 'ac(e_{l}, t_{e})',
    note: 'The cost of giving layer l to the tree edge t_{e} from a vertex to its parent, in the order in which the edges chose.',
    layer: 'l',
  };
  const cellOf = (i: number, layer: number): Cell => {
    const cell = costs.get(i)?.[layer] ?? '';
    return typeof cell === 'object' && layers[tree.nodes[i]] === layer ? { ...cell, tone: 'good' } : cell;
  };
  passes.add({
    phase: `Net ${tree.name}`,
    line: LINE.preassign,
    caption: `The subnets of net ${tree.name} are preassigned: each edge alone took the layer of least ac.`,
    highlights: [{ tone: 'focus', nets: [tree.net] }],
    ...tree.inView(tree.verticesFrom(0)),
    table: tree.table(head, [...costs.keys()], cellOf),
  });
}

/** Whether the cheapest layers at the costs of shifting include a full one. */
function plansShift(tree: TreeSteps): boolean {
  const { exports, arena, ports } = tree.kernel;
  exports.fillWithShifts(tree.tree);
  exports.tabulate(tree.tree);
  return tree.nodes.some((node, i) => i > 0 && arena.scratch[0].edgeCosts[i * ports.lanes + arena.nextLanes[node]] > 0);
}

/** A net's turn in the DP with layer shifting. */
function showShifting(passes: Passes, tree: TreeSteps, take: () => void): void {
  const { kernel } = passes;
  const { grid, nets, trees } = kernel.problem;
  const phase = `Net ${tree.name}`;
  kernel.exports.fillWithShifts(tree.net);
  const dp = viaDp(tree, DPLALS);
  showFilling(tree, dp, { phase, line: LINE.solve });
  const before = kernel.layers();
  take();
  const layers = kernel.layers();
  showChoice(tree, dp, { phase, line: LINE.shift }, 'Traced back');
  const shifted = [...before.keys()].filter(
    (node) => before[node] !== layers[node] && before[node] !== NO_LAYER && netOfNode(trees, node) !== tree.net,
  );
  if (shifted.length === 0) return;
  const [node] = shifted;
  const more = shifted.length > 1 ? ` In all, ${counted(shifted.length, 'wire')} make way.` : '';
  passes.add({
    phase,
    line: LINE.shift,
    caption: `Layer shifting: on ${describeEdge(grid, trees.edge[node])}, net ${nets.names[netOfNode(trees, node)]} goes from layer ${before[node] + 1} to ${layers[node] + 1}.${more}`,
    highlights: [{ tone: 'bad', label: 'Shifted', wires: shifted }],
  });
}

/** The same calls as without steps, cut so that there is something to record between them. */
export function followWithSteps(
  passes: Passes,
  followed: TreeSteps,
  agenda: Int32Array,
  work: (from: number, to: number) => void,
): void {
  const costs = new Map<number, Cell[]>();
  const shown = new Set(followed.verticesFrom(0));
  let [done, shifters] = [0, 0];
  const workUpTo = (end: number): void => {
    work(done, end);
    done = end;
  };
  agenda.forEach((entry, place) => {
    if (entry >= 0) {
      if (!shown.has(entry - followed.nodes[0])) return;
      workUpTo(place);
      costs.set(entry - followed.nodes[0], preassignmentCosts(followed, entry - followed.nodes[0]));
    } else if (~entry === followed.tree) {
      workUpTo(place);
      showPreassignment(passes, followed, costs);
      showShifting(passes, followed, () => workUpTo(place + 1));
    } else if (followed.showsEveryNet && shifters < SHIFTERS_SHOWN) {
      workUpTo(place);
      const tree = new TreeSteps(passes.kernel, ~entry, passes.run);
      if (!plansShift(tree)) return;
      shifters++;
      const caption = `The subnets of net ${tree.name} are preassigned, and it would gain by a layer that is full.`;
      passes.add({
        phase: `Net ${tree.name}`,
        line: LINE.preassign,
        caption,
        highlights: [{ tone: 'focus', nets: [tree.net] }],
      });
      showShifting(passes, tree, () => workUpTo(place + 1));
    }
  });
  workUpTo(agenda.length);
}
