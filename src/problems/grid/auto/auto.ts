import { defineAlgorithm } from '../../../core/algorithm/algorithm.ts';
import { effortOptions } from '../../../core/algorithm/effort-options.ts';
import { optimise } from './optimise.ts';
import { lacksSlacks, objectiveOptions } from './options.ts';
import { PSEUDOCODE } from './steps.ts';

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
  options: { ...effortOptions, ...objectiveOptions },
  pseudocode: PSEUDOCODE,
  refusal: (task, { objective }) => (objective === 'slack' ? lacksSlacks(task) : null),
  needsDelays: ({ objective }) => objective === 'delay' || objective === 'slack',
  solve: (task, { effort, objective, 'timing-weight': weight }, run) =>
    optimise(task, { effort, objective: weight === 0 ? 'vias' : objective, weight }, run),
});
