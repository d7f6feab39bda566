// The entries only: their solvers are loaded when they run.
import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import { lacksSlacks } from '../../auto/options.ts';
import { cplaOptions, cplaSdpOptions, itlaOptions, tilaOptions, tilaSOptions } from './options.ts';

const shared = { kind: 'grid', needs: [] as string[], movesWires: false, needsDelays: () => true } as const;

const TILA =
  'Liu, Yu, Chowdhury and Pan, “TILA-S: Timing-Driven Incremental Layer Assignment Avoiding Slew Violations”, 2018';
const BY_FLOW = '  solve the LRS: on each edge, send the segments to the layers by min-cost flow';
const KEEP = 'keep the best round';

const tilaCode = (assign: string): string[] => [
  'release the slowest α% of the nets, and as many fast nets that lie above them',
  'find the downstream capacitance C_{down}(s_{i}) of each of their segments',
  'repeat while the released nets’ delay falls, with C_{down} updated:',
  '  update the multiplier λ of each GCell’s via capacity c_{g}',
  '  c(i, j) = d_{e}(i, j) + Σ (d_{v} + λ), with C_{down} and the neighbours’ layers frozen',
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
  pseudocode: tilaCode('  from the slowest net on, each segment takes its cheapest free layer'),
  solve: async (...given) => (await import('./tila/tila.ts')).solveTila(...given, true),
});

export const tilaS = defineAlgorithm({
  ...shared,
  id: 'tila-s',
  example: { id: 'crowded-block', rules: { 'slew-limit': 2 }, options: { 'critical-percent': 2 } },
  name: 'TILA-S',
  summary: 'TILA, then flows and swaps that bring sinks under the slew limit.',
  citation: TILA,
  guarantee: 'No more overflow than at the start, and no more slew violations than TILA.',
  options: tilaSOptions,
  pseudocode: [
    ...tilaCode(BY_FLOW),
    'release the nets with the most slew above the limit Slw_{c}',
    'repeat while violations fall: price segments by β · Slw, and solve the flows',
    '  update λ, multiply each sink’s β by √(Slw_{sink} / Slw_{c}), and keep the best round',
    'post slew optimization: along each P_{critical}, lift segments, or swap them with non-critical ones',
  ],
  solve: async (...given) => (await import('./tila/tila.ts')).solveTilaS(...given),
});

const CPLA = 'Liu, “Layer Assignment and Routing Optimization for Advanced Technologies”, 2018';

const cplaCode = (solve: string, ...later: string[]): string[] => [
  'release the nets with the slowest sinks, and lift out fast nets above them',
  'repeat while the worst paths get faster:',
  '  self-adaptive partition: quarter the grid until each leaf has few critical segments',
  solve,
  `${KEEP}, and put the fast nets back with the fewest vias`,
  'post optimization, if asked: lift or swap segments on the paths slower than T_{0}',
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
  pseudocode: cplaCode(
    '  for each leaf, solve the ILP: minimise Σ t_{s}(i, j) · x_{ij} + Σ t_{v}(i, j, p, q) · y_{ijpq}',
  ),
  solve: async (...given) => (await import('./cpla/cpla.ts')).solveByIlp(...given),
});

export const cplaSdp = defineAlgorithm({
  ...shared,
  id: 'cpla-sdp',
  example: { id: 'crowded-block', options: { 'critical-percent': 5, 'leaf-size': 3 } },
  name: 'CPLA by semidefinite programs',
  summary: 'Speeds up each critical net’s slowest path, relaxing small regions and rounding them.',
  citation: CPLA,
  guarantee: 'No more overflow than at the start.',
  options: cplaSdpOptions,
  pseudocode: cplaCode(
    '  for each leaf, solve the SDP: minimise T • X over X ⪰ 0, and map its diagonal x_{ij} to layers',
    'concurrent matching, if asked, before the fast nets return: choose among second-best layers',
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
    '  update timing',
    '  solve the LDP: scale each λ by 1 + slk / WNS, and distribute it back from the endpoints',
    '  select the critical segments Γ_{c} on the worst paths, and Γ_{nc}, those of little λ above them',
    '  find the cost κ of each move: own delay, driver, upstream segments and sinks’ slew',
    BY_FLOW,
    KEEP,
  ],
  refusal: lacksSlacks,
  solve: async (...given) => (await import('./itla/itla.ts')).solveItla(...given),
});

export const incrementalAlgorithms = [tila, tilaGreedy, tilaS, cplaIlp, cplaSdp, itla];
