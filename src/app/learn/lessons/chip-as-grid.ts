import type { Corridor } from '../../../examples/grid/corridor.ts';
import type { Lesson } from '../lesson.ts';

// biome-ignore format: a gate to each pair
const slalom: Corridor = { tiles: 8, layers: 3, nets: { a: [0, 7] }, blocked: [[1, 0], [2, 0], [3, 1], [4, 0], [5, 0], [5, 1]] };

// biome-ignore format: a gate to each pair
const fork: Corridor = { tiles: 7, layers: 3, nets: { a: [3, 0, 6] }, blocked: [[1, 0], [2, 0], [3, 0], [3, 2], [4, 0], [4, 1]] };

export const chipAsGrid: Lesson = {
  id: 'chip-as-grid',
  title: 'A chip as a grid',
  sections: [
    {
      id: 'tiles',
      heading: 'GCells instead of geometry',
      text: `A chip has millions of [nets], too many to plan wire by wire. So it is first divided into square [GCells], and each
        net gets a rough path from GCell to GCell, which branches like a [tree]. Crossings are left for later. What matters now
        is room: on each layer, only so many wires fit from one GCell to the next. Each such place is a [track].`,
      task: 'Pull the layers apart, and pick a net. Its path is given; we choose only the layer of each step.',
      figure: { kind: 'chip', title: 'A tiny synthetic chip', example: 'dozen-nets', explore: 'cola' },
    },
    {
      id: 'corridor',
      heading: 'One net, from the side',
      text: `Here is a single row of GCells, seen from the side. Each wall between GCells has 1 track on each layer, and some are
        blocked. A wire without a free track is [overflow], which we avoid before all else. The pins are on layer 1, and on
        a chip each layer climbed is a via of its own: from layer 1 to layer 3 takes 2.`,
      task: 'Drag each part of the wire up or down. Always taking the lowest free track costs 6 vias. Can you plan ahead?',
      figure: { kind: 'corridor', title: 'A row of GCells', corridor: slalom, goal: 'fewest', explore: 'cola' },
    },
    {
      id: 'table',
      heading: 'Work backwards',
      text: `A computer plans ahead by starting at the far end. On each track it writes the fewest vias *still to come* for a
        wire that passes there. That takes only the numbers in the next wall: add to each the layers climbed or dropped to
        reach it, and keep the least. Back at the start, it follows the choices that gave those numbers. This is
        [dynamic programming], and for a single net it is always optimal.`,
      task: 'Step through the table as it fills. Then click tracks to block or free them.',
      figure: { kind: 'table', title: 'The table of one net', corridor: slalom, algorithm: 'cola' },
    },
    {
      id: 'branches',
      heading: 'Branches add up',
      text: `It works on any tree, and is then called the tree DP, for dynamic programming. Call one pin the [root], here the middle one, and work inwards from every tip. Where branches
        meet, try each span of layers that the vias in that GCell could join. Each branch takes its best layer within the
        span, and their numbers add up. The vias of the span are paid only once, however many branches use them.`,
      task: 'Step to the end. Both branches leave the root by the same 1 via.',
      figure: { kind: 'table', title: 'A net with three pins', corridor: fork, algorithm: 'cola' },
    },
    {
      id: 'order',
      heading: 'Who goes first?',
      text: `Many nets compete for the same tracks. The classic method, [COLA], takes them one at a time: each gets its optimal
        layers among the tracks that are still free, and keeps them. But what is best for one net can be bad for the rest.
        The long net *a* saves itself 2 vias by staying low, and costs the others 6.`,
      task: 'Drag the nets into another order. Where must *a* go?',
      figure: {
        kind: 'order',
        title: 'Four nets, one at a time',
        corridor: { tiles: 8, layers: 3, nets: { a: [0, 7], b: [1, 2], c: [3, 4], d: [5, 6] } },
        goal: 'fewest',
        explore: 'cola',
      },
    },
    {
      id: 'shortest-first',
      heading: 'Shortest first',
      text: `That is why COLA, among nets with equally many pins, lets the shortest go first. Here that is net *b*. How many
        vias does COLA end with?`,
      figure: {
        kind: 'corridor',
        title: 'Three nets for COLA',
        corridor: { tiles: 8, layers: 3, nets: { a: [0, 3], b: [2, 4], c: [3, 7] } },
        algorithm: 'cola',
      },
      measure: 'vias',
      choices: [0, 2, 4, 6],
      explanation: `Net *b* takes layer 1 and blocks both of the others, which pay 2 vias each. Had *b* gone last, 2 vias would
        have been enough in all. A rule of thumb for the order can always be fooled, so the next lesson does without one.`,
    },
  ],
};
