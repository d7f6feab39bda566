import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import { options } from './options.ts';

export const crla = defineAlgorithm({
  id: 'crla',
  example: { id: 'dozen-nets' },
  kind: 'grid',
  name: 'CRLA',
  summary: 'Places subnets quickly, then solves each net again, and lets it push earlier wires to another layer.',
  citation:
    'Dai, Liu and Li, “NCTU-GR: Efficient Simulated Evolution-Based Rerouting and Congestion-Relaxed Layer Assignment on 3-D Global Routing”, 2012',
  guarantee: 'No avoidable overflow; reassigning never adds vias.',
  sensitivity:
    'CRLA is sensitive to the weights of its subnet order, which its paper does not give: where nets have many pins, a beta far below alpha gives fewer vias.',
  options,
  pseudocode: [
    'cut every net into subnets, at the inner pins whose label exceeds m',
    'sort them by falling Score = α / Length + β · PinNum + γ · AvgCongestion / VarCongestion',
    'for each subnet:',
    '  preassign: from the leaves, give each tree edge t_{e} the layer of least ac(e_{l}, t_{e})',
    '  if that completes a net:',
    '    DPLALS: rip it up, and find MVLC(v, l), in which a full layer costs LSC',
    '    trace back, and shift the wires that are in the way',
    'rip up and reassign every net by DPLALS, until a pass saves nothing',
  ],
  solve: async (...given) => (await import('./solve.ts')).solveCrla(...given),
});
