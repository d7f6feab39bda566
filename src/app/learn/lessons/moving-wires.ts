import type { Lesson } from '../lesson.ts';

const TOPOLOGICAL = 'tvm-crossing-channel';
const constrained = { label: 'Constrained', algorithm: 'auto' };
const unconstrained = { label: 'Unconstrained', algorithm: TOPOLOGICAL };

export const movingWires: Lesson = {
  id: 'moving-wires',
  title: 'If the wires may move',
  sections: [
    {
      id: 'constrained',
      heading: 'Someone drew those wires',
      text: `So far the wires were given. They come from a [router], which starts with pins alone. Here the pins line the top
        and bottom of a [channel], and equal numbers are to be joined. The router draws a compact routing, and then we
        choose its layers. That is [constrained] via minimization. These wires need 1 via, and no choice of layers does better.`,
      task: 'Drag the bottom pins into another order, and see the channel routed again.',
      figure: { kind: 'channel', title: 'Routes first, then layers', bottom: [2, 4, 1, 5, 3], routers: [constrained] },
    },
    {
      id: 'unconstrained',
      heading: 'Only the order matters',
      text: `But other wires might do better. In [unconstrained] via minimization they may run anywhere in the channel. Think of
        them as rubber bands, like the straight lines here. Two nets *must* cross only if their pins swap order between top
        and bottom. Nets that keep their order can share a layer from end to end. The same pins now need 0 vias.`,
      task: 'Solid lines of one colour never cross. Find an order in which three nets all cross each other.',
      figure: {
        kind: 'channel',
        title: 'The same pins, routed twice',
        bottom: [2, 4, 1, 5, 3],
        routers: [constrained, unconstrained],
        algorithm: TOPOLOGICAL,
      },
    },
    {
      id: 'all-reversed',
      heading: 'Everyone crosses everyone',
      text: `These 4 nets arrive in reverse order, so all 6 pairs must cross. With two layers, and wires as long as you like,
        how many vias are needed?`,
      figure: {
        kind: 'channel',
        title: 'Four nets in reverse',
        bottom: [4, 3, 2, 1],
        routers: [unconstrained],
        algorithm: TOPOLOGICAL,
      },
      measure: 'vias',
      choices: [0, 1, 2, 3, 6],
      explanation: `Each layer can take only one of them from end to end. Any other net, drawn dashed, needs just 1 via however
        many it crosses: it passes the nets of one layer, changes, and passes those of the other. So the task is to choose,
        for each layer, nets that do not cross, and to leave as few over as possible.`,
    },
    {
      id: 'cost-in-wire',
      heading: 'Vias saved, wire spent',
      text: `For a single via to be enough, all of a net’s crossings with one layer must come before those with the other.
        The other wires have to step round the via to allow that, and each detour takes room. Here vias fall from 4 to 3, but
        the wires grow from 74 to 114 steps, and the channel from 5 to 8 [tracks]. Room and delay cost more than that via,
        which is why real tools draw compact wires first.`,
      task: 'Try other orders. Does the unconstrained routing ever have more vias? How often is it longer?',
      figure: {
        kind: 'channel',
        title: 'Eight nets',
        bottom: [5, 3, 8, 1, 7, 4, 2, 6],
        routers: [constrained, unconstrained],
        algorithm: TOPOLOGICAL,
      },
    },
    {
      id: 'rerouting',
      heading: 'Small moves on a chip',
      text: `On a chip, small moves are enough. Each layer here runs only one way, so every bend takes a via, and in the grey
        GCells layer 1 and layer 2 are blocked. The router saw neither. So cut a branch, and search all layers for the
        cheapest way to join its ends again, where a via costs about as much as a step. Net *a* loses its stairs, and net *b*
        turns its corner on the other side. Vias fall from 8 to 4, and the wires are no longer than before.`,
      task: 'Click GCells to block or free them. When does a net go round, and when does it rather climb over?',
      figure: {
        kind: 'plan',
        title: 'A grid from above',
        // biome-ignore format: a corner to each pair
        plan: { cols: 8, rows: 6, layers: 4, nets: { a: [[0, 0], [1, 0], [1, 2], [3, 2], [3, 4]], b: [[4, 1], [7, 1], [7, 4]], c: [[0, 5], [6, 5]] } },
        rules: { blockages: '5,1@1-2 6,1@1-2 5,2@1-2' },
        algorithm: 'auto',
        options: { reroute: true },
      },
    },
  ],
};
