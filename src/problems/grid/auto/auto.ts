import { defineAlgorithm } from '../../../core/algorithm/algorithm.ts';
import { effortOptions } from '../../../core/algorithm/effort-options.ts';
import { rerouteOptions } from '../../../core/algorithm/reroute-options.ts';
import { lacksSlacks, objectiveOptions } from './options.ts';

/** The kernel's coordinates have 16 bits. */
const MAX_REROUTED_SIDE = 65_535;

export const gridAuto = defineAlgorithm({
  id: 'auto',
  kind: 'grid',
  name: 'Auto',
  summary:
    'Lagrangian relaxation of edge capacities, with a tree DP per net. Reports a lower bound on vias or total delay.',
  citation: null,
  needs: [],
  guarantee:
    'No avoidable overflow, never worse than a legal input, and a lower bound on the vias or the total delay of these trees.',
  movesWires: false,
  options: { ...effortOptions, ...objectiveOptions, ...rerouteOptions },
  pseudocode: [
    'set the price λ (Lagrange multiplier) of every track to 0; for timing, weigh each sink',
    'for vias, repeat with a falling step:',
    '  every net takes its cheapest layers, in vias plus prices, as if alone',
    '  their total cost, less the worth of all tracks, is a lower bound L(λ)',
    '  raise the prices where demand exceeds the limit, and lower the others',
    'under an antenna limit, go on so with nets that keep the limit',
    'repeat with a rising penalty:',
    '  net after net moves, paying its objective, the prices of tracks and GCells, and the penalty',
    '  for slack, run the timer, and move the weights towards the gradient of lateness',
    'now and then, sweep under the hard overflow rules, and keep the best',
    'at high effort, find exact prices by linear programming, and branch on wires that it splits',
    'return the best, with the highest bound',
    'with reroute, go on from those prices, with a rising penalty:',
    '  net after net, cut each branch, and join the two parts by the cheapest path in 3D',
    '  at last, move only the nets on overflow, and sweep without adding any',
    '  solve the layers of the new routes as above, and return the better result',
  ],
  refusal(task, { objective, reroute }) {
    if (reroute && Math.max(task.grid.cols, task.grid.rows) > MAX_REROUTED_SIDE)
      return 'It reroutes grids of at most 65,535 GCells a side.';
    return objective === 'slack' ? lacksSlacks(task) : null;
  },
  needsDelays: ({ objective }) => objective === 'delay' || objective === 'slack',
  async solve(task, { effort, objective, 'timing-weight': weight, reroute }, run) {
    const request = { effort, objective: weight === 0 ? 'vias' : objective, weight } as const;
    return reroute
      ? (await import('./reroute/reroute.ts')).optimiseRoutes(task, request, run)
      : (await import('./optimise.ts')).optimise(task, request, run);
  },
});
