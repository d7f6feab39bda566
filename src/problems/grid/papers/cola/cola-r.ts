import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import { BY_SCORE, shared } from './cola.ts';

export const colaR = defineAlgorithm({
  ...shared,
  id: 'cola-r',
  name: 'COLA_R',
  summary: 'Starts from the input’s layers, and solves one net at a time again while that saves vias.',
  needs: [],
  guarantee: 'No more vias or overflow than the input; no single net can do better under COLA’s rules.',
  pseudocode: [
    BY_SCORE,
    'repeat until a pass saves nothing:',
    '  for each net:',
    '    rip it up, and find its fewest vias by SOLA+APEC',
    '    keep the new layers if they save vias and add no overflow',
  ],
  solve: async (...given) => (await import('./refine.ts')).refineInput(...given),
});
