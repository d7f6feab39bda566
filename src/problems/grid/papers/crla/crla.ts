import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import { options } from './options.ts';

export const crla = defineAlgorithm({
  id: 'crla',
  kind: 'grid',
  name: 'CRLA',
  summary: 'Places subnets quickly, then solves each net again, and lets it push earlier wires to another layer.',
  citation:
    'Dai, Liu and Li, “NCTU-GR: Efficient Simulated Evolution-Based Rerouting and Congestion-Relaxed Layer Assignment on 3-D Global Routing”, 2012',
  guarantee: 'No avoidable overflow; reassigning never adds vias.',
  options,
  pseudocode: [
    'cut every net into subnets at its pins',
    'sort the subnets by falling α / length + β · pins + γ · congestion / its variance',
    'for each subnet:',
    '  from the leaves up, give each edge its cheapest layer',
    '  if that completes a net:',
    '    solve the net again; a full layer costs the vias of pushing an occupant aside',
    '    trace back, and push those occupants aside',
    'repeat the last two lines for every net, until a pass saves nothing',
  ],
  solve: async (...given) => (await import('./solve.ts')).solveCrla(...given),
});
