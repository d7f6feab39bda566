// The entries only: their solvers are loaded when they run.
import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import { lacksSlacks } from '../../auto/options.ts';
import { cplaOptions, cplaSdpOptions, itlaOptions, tilaOptions, tilaSOptions } from './options.ts';

const shared = { kind: 'grid', needs: [] as string[], movesWires: false, needsDelays: () => true } as const;

const TILA =
  'Liu, Yu, Chowdhury and Pan, “TILA-S: Timing-Driven Incremental Layer Assignment Avoiding Slew Violations”, 2018';
const BY_FLOW = '  on each edge, send the wires to the layers by min-cost flow';
const KEEP = 'keep the best round';

const tilaCode = (assign: string): string[] => [
  'release the slowest nets, and fast nets that lie above them',
  'repeat while the released nets’ delay falls:',
  '  update the multiplier λ of each GCell’s via capacity',
  '  price each wire on each layer, with loads and neighbours frozen',
  assign,
  KEEP,
];

export const tila = defineAlgorithm({
  ...shared,
  id: 'tila',
  name: 'TILA',
  summary: 'Speeds up the slowest nets of an assignment, by Lagrange multipliers and min-cost flow.',
  citation: TILA,
  guarantee: 'No more overflow or segment delay than at the start; each flow is optimal for its frozen prices.',
  options: tilaOptions,
  pseudocode: tilaCode(BY_FLOW),
  solve: async (...given) => (await import('./tila/tila.ts')).solveTila(...given, false),
});

export const tilaGreedy = defineAlgorithm({
  ...shared,
  id: 'tila-greedy',
  name: 'TILA’s greedy baseline',
  summary: 'TILA’s nets and prices, but the slowest net chooses first and no wire makes way.',
  citation: TILA,
  guarantee: 'No more overflow or segment delay than at the start.',
  options: tilaOptions,
  pseudocode: tilaCode('  from the slowest net on, each wire takes its cheapest free layer'),
  solve: async (...given) => (await import('./tila/tila.ts')).solveTila(...given, true),
});

export const tilaS = defineAlgorithm({
  ...shared,
  id: 'tila-s',
  name: 'TILA-S',
  summary: 'TILA, then flows and swaps that bring sinks under the slew limit.',
  citation: TILA,
  guarantee: 'No more overflow than at the start, and no more slew violations than TILA.',
  options: tilaSOptions,
  pseudocode: [
    ...tilaCode(BY_FLOW),
    'release the nets with the most slew above the limit',
    'repeat while violations fall: price wires by β · slew, and solve the flows',
    '  update λ, multiply each sink’s β by √(slew / limit), and keep the best round',
    'walk each violating net’s worst path: lift wires, or swap with fast nets',
  ],
  solve: async (...given) => (await import('./tila/tila.ts')).solveTilaS(...given),
});

const CPLA = 'Liu, “Layer Assignment and Routing Optimization for Advanced Technologies”, 2018';

const cplaCode = (solve: string, ...later: string[]): string[] => [
  'release the nets with the slowest sinks, and lift out fast nets above them',
  'repeat while the worst paths get faster:',
  '  quarter the grid until each leaf has few critical segments',
  solve,
  `${KEEP}, and put the fast nets back with the fewest vias`,
  'if asked: lift or swap wires on the paths that are still too slow',
  ...later,
];

export const cplaIlp = defineAlgorithm({
  ...shared,
  id: 'cpla-ilp',
  name: 'CPLA by integer programs',
  summary: 'Speeds up each critical net’s slowest path, solving small regions exactly.',
  citation: CPLA,
  guarantee: 'No more overflow than at the start; each leaf is optimal for its frozen loads and neighbours.',
  options: cplaOptions,
  pseudocode: cplaCode('  for each leaf, minimise wire and via delay by branch and bound'),
  solve: async (...given) => (await import('./cpla/cpla.ts')).solveByIlp(...given),
});

export const cplaSdp = defineAlgorithm({
  ...shared,
  id: 'cpla-sdp',
  name: 'CPLA by semidefinite programs',
  summary: 'Speeds up each critical net’s slowest path, relaxing small regions and rounding them.',
  citation: CPLA,
  guarantee: 'No more overflow than at the start.',
  options: cplaSdpOptions,
  pseudocode: cplaCode(
    '  for each leaf, minimise T • X over semidefinite X, and round its diagonal',
    'matching, if asked, before the fast nets return: choose among second-best layers',
  ),
  solve: async (...given) => (await import('./cpla/cpla.ts')).solveBySdp(...given),
});

export const itla = defineAlgorithm({
  ...shared,
  id: 'itla-lagrangian-flow',
  example: { id: 'timed-chip' },
  name: 'ITLA',
  summary: 'Lifts the wires of the latest paths, as the static timer and Lagrange multipliers direct.',
  citation: 'Livramento, “Timing Optimization During the Physical Synthesis of Cell-Based VLSI Circuits”, 2016',
  needs: ['slacks'],
  guarantee: 'No more overflow or total negative slack than at the start.',
  options: itlaOptions,
  pseudocode: [
    'for each round, while an endpoint is late:',
    '  run the timer',
    '  scale each λ by 1 + slack / worst slack, and let it flow back from the endpoints',
    '  release the wires of the worst paths, and those of little λ above them',
    '  price each move by λ: own delay, driver, upstream wires and sinks’ slew',
    BY_FLOW,
    KEEP,
  ],
  refusal: lacksSlacks,
  solve: async (...given) => (await import('./itla/itla.ts')).solveItla(...given),
});

export const incrementalAlgorithms = [tila, tilaGreedy, tilaS, cplaIlp, cplaSdp, itla];
