import { defineAlgorithm } from '../../../core/algorithm/algorithm.ts';
import { effortOptions } from '../../../core/algorithm/effort-options.ts';
import { fromLegalStart, LEGAL_START } from '../papers/legalise.ts';
import { DESCENT_LINES, descend } from './descent.ts';

const ROUNDS = { fast: 6, normal: 16, high: 60 };

export const placementAuto = defineAlgorithm({
  id: 'auto',
  kind: 'placement',
  name: 'Auto',
  summary:
    'Follows the gradient of TNS through every arc and slew, and moves each cell to the site that costs it and its neighbours least.',
  citation: null,
  guarantee: 'Legal. TNS, worst slack, hold slack and slew violations are no worse than in a legal input.',
  options: { effort: { ...effortOptions.effort, help: 'More rounds give less negative slack.' } },
  pseudocode: [LEGAL_START, ...DESCENT_LINES],
  solve: (task, { effort }, run) =>
    fromLegalStart(task, run, async (placer) => {
      if (task.timer) await descend(placer, ROUNDS[effort]);
      else
        placer.notes.push(
          'Without Liberty files and an SDC that constrains some path there is no slack to gain, so auto only legalises.',
        );
    }),
});
