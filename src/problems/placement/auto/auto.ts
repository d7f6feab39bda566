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
  guarantee:
    'Legal. TNS, worst slack, hold slack and slew violations are no worse than in a legal input, nor are slacks and overflow once both are routed.',
  options: {
    effort: { ...effortOptions.effort, help: 'More rounds give less negative slack.' },
    confirm: {
      type: 'switch',
      default: true,
      label: 'Confirm by routing',
      help: 'Routes the input and the result, and keeps only moves that lose no slack and add no overflow then. Off, it is quicker, and routing may undo a small gain.',
    },
  },
  pseudocode: [LEGAL_START, ...DESCENT_LINES],
  solve: (task, { effort, confirm }, run) =>
    fromLegalStart(task, run, async (placer) => {
      if (task.timer) await descend(placer, ROUNDS[effort], confirm);
      else
        placer.notes.push(
          'Without Liberty files and an SDC that constrains some path there is no slack to gain, so auto only legalises.',
        );
    }),
});
