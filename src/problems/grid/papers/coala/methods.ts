import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import { subnetSizeOption } from '../crla/options.ts';
import { coalaOptions, sharedOptions } from './options.ts';

const solvers = (): Promise<typeof import('./solvers.ts')> => import('./solvers.ts');

const shared = {
  kind: 'grid',
  citation: 'Jiang and Fang, “COALA: Concurrently Assigning Wire Segments to Layers for 2-D Global Routing”, 2023',
  movesWires: true,
  needsViaDemand: (): boolean => true,
} as const;

function pseudocodeOf(avoidsObstacles: boolean): string[] {
  const [score, first] = avoidsObstacles
    ? [', and give each tile an obstacle score S', 'those under obstacles and of high Score_{rel}, then ']
    : ['', ''];
  return [
    `cut every tree into straight segments${score}`,
    'demand prediction map: pour each tile’s demand into its layers from the top',
    'for each layer, from the bottom up:',
    '  via assignment: raise a via from every endpoint in S_{ep}',
    `  place the complete segments of S_{seg} that fit: ${first}residual parts, high Completeness, short ones`,
    '  place fragments of the rest, by falling Gain = α_{1} · DT + β_{1} · AT',
    '  add the prediction that is left to the next layer of its direction',
    'strip the unassigned segments, span the loose ends by a 3D RMST, and sort by Cost = α_{2} · WL + β_{2} · Con',
    '3D endpoint rerouting by A*; each retry has a wider box and tolerates more overflow',
  ];
}

export const coala = defineAlgorithm({
  ...shared,
  id: 'coala',
  name: 'COALA',
  summary: 'Fills one layer after another with the segments of all nets at once, and reroutes those that fit nowhere.',
  guarantee: 'Every net ends joined; a net whose segments all fit keeps its route.',
  options: coalaOptions,
  pseudocode: pseudocodeOf(false),
  solve: async (problem, values, run) => (await solvers()).solveCoala(problem, values, run),
});

export const coalaObstacle = defineAlgorithm({
  ...shared,
  id: 'coala-obstacle',
  example: { id: 'crowded-block', options: { 'wires-on-layer-1': true } },
  name: 'COALA, obstacle-aware',
  summary: 'COALA, but segments under obstacles go first, and none may end where its via would rise into one.',
  guarantee: coala.guarantee,
  options: {
    ...coalaOptions,
    derate: {
      type: 'switch',
      default: false,
      label: 'Derate by obstacles',
      help: 'Also cuts a GCell’s capacity by the paper’s factor for its score. The design’s capacities count obstacles already.',
    },
  },
  pseudocode: pseudocodeOf(true),
  solve: async (problem, values, run) => (await solvers()).solveAmongObstacles(problem, values, run),
});

export const dpViaDemand = defineAlgorithm({
  ...shared,
  id: 'dp-via-demand',
  name: 'COALA’s DP baseline',
  summary: 'COLA’s DP on subnets, with vias using up GCells; then rips up and reroutes the wires that overflow.',
  guarantee: 'Every net ends joined; before rip-up, each subnet is optimal given those before it.',
  options: {
    ...sharedOptions,
    'subnet-size': subnetSizeOption,
    rounds: {
      type: 'integer',
      min: 0,
      max: 100,
      default: 3,
      label: 'Rounds of rip-up',
      help: 'The most rounds of rerouting. With 0, no wire moves.',
    },
  },
  pseudocode: [
    'cut every tree into subnets, and sort them as CRLA does',
    'for each subnet, find by the tree DP its least GCell overflow, and then its fewest vias',
    'repeat in ever wider boxes, until a round moves no wire:',
    '  rip up each straight wire in an overflowed GCell, and keep a cheaper way if A* finds one in 3D',
  ],
  solve: async (problem, values, run) =>
    (await solvers()).solveBaseline(problem, { ...values, subnetSize: values['subnet-size'] }, run),
});
