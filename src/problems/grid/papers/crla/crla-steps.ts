import { NO_LAYER } from '../../../../core/layers.ts';
import { counted, digits } from '../../../../core/words.ts';
import type { Passes } from '../passes.ts';
import type { TreeSteps } from '../tree-steps.ts';
import type { Subnets } from './subnets.ts';

/** Of the pseudocode in crla.ts. */
export const LINE = { cut: 0, order: 1, subnets: 2, preassign: 3, solve: 5, shift: 6, repeat: 7 };

const RANKS_SHOWN = 30;
const SUBNETS_LIT = 12;

export function showSubnets(passes: Passes, subnets: Subnets, scores: Float64Array, ranking: Int32Array): void {
  const { first, nodes, net, pins } = subnets;
  const { names } = passes.kernel.problem.nets;
  const wiresOf = (subnet: number): number[] => [...nodes.subarray(first[subnet], first[subnet + 1])];
  const own = [...net.keys()].filter((subnet) => net[subnet] === passes.followedNet);
  passes.add({
    phase: 'Subnets',
    line: LINE.cut,
    caption: `Forget the layers: the nets fall into ${counted(net.length, 'subnet')}; net ${names[passes.followedNet ?? 0]} has ${digits(own.length)}.`,
    highlights: own
      .slice(0, SUBNETS_LIT)
      .map((subnet, group) => ({ tone: { group }, label: `Subnet ${group + 1}`, wires: wiresOf(subnet) })),
  });
  if (ranking.length === 0) return;
  const rows = Array.from(ranking.subarray(0, RANKS_SHOWN), (subnet, place) => ({
    cells: [place + 1, names[net[subnet]], first[subnet + 1] - first[subnet], pins[subnet], scores[subnet].toFixed(1)],
    about: { wires: wiresOf(subnet) },
  }));
  passes.add({
    phase: 'Subnets',
    line: LINE.order,
    caption: `A subnet of net ${rows[0].cells[1]} has the highest score, ${rows[0].cells[4]}, and goes first.`,
    highlights: [{ tone: 'focus', ...rows[0].about }],
    table: { title: 'The first subnets in the order', columns: ['Rank', 'Net', 'Length', 'Pins', 'Score'], rows },
  });
}

/** The followed net's turn in the DP with layer shifting. */
export function showShifting(passes: Passes, followed: TreeSteps, take: () => number): void {
  const { kernel } = passes;
  const phase = `Net ${followed.name}`;
  const caption = `The last subnet of net ${followed.name} has its layers, chosen edge by edge.`;
  passes.add({ phase, line: LINE.preassign, caption, highlights: [{ tone: 'focus', nets: [followed.net] }] });
  kernel.exports.fillWithShifts(followed.net);
  followed.showCosts(followed.tabulate(), 'vias and shifts', phase, LINE.solve);
  const before = kernel.layers();
  take();
  const layers = kernel.layers();
  followed.showChoice(phase, LINE.shift, 'Traced back');
  const isOwn = new Set(followed.nodes);
  const pushed = [...before.keys()].filter(
    (node) => before[node] !== layers[node] && before[node] !== NO_LAYER && !isOwn.has(node),
  );
  if (pushed.length === 0) return;
  passes.add({
    phase,
    line: LINE.shift,
    caption: `To make way, ${counted(pushed.length, 'wire')} of other nets went to another layer.`,
    highlights: [{ tone: 'bad', label: 'Pushed aside', wires: pushed }],
  });
}
