import { useMemo } from 'react';
import type { Trace } from '../../core/steps.ts';
import type { Solution } from '../shared/worker/messages.ts';
import { type Outcome, useCompare } from './compare-store.ts';
import type { Slot } from './slots.ts';

type Recording = Solution & { trace: Trace };

/** One of the two panes that step together. */
export interface Stepper {
  slot: Slot;
  recording: Recording | null;
  /** How many of its own steps it has taken. */
  position: number;
  caption: string;
}

function recordingOf(outcome: Outcome | undefined): Recording | null {
  return outcome?.solution?.trace ? (outcome.solution as Recording) : null;
}

function whyNoSteps({ entry }: Slot, outcome: Outcome | undefined): string {
  if (entry.type === 'script') return 'Run it to record its steps.';
  if (entry.type !== 'algorithm') return 'It has no steps, and stays as it is.';
  if (!outcome) return 'Recording its steps…';
  return outcome.solution ? (outcome.solution.report.failure ?? 'It has no steps.') : outcome.reason;
}

export function useSteppers(slots: Slot[]): Stepper[] {
  const pair = useCompare((state) => state.pair);
  const recordings = useCompare((state) => state.recordings);
  const results = useCompare((state) => state.outcomes);
  const step = useCompare((state) => state.step);
  const endTogether = useCompare((state) => state.endTogether);
  return useMemo(() => {
    const outcomes = pair
      .map((pane) => slots[pane].entry)
      .map((entry) => (entry.type === 'script' ? results : recordings).get(entry));
    const longest = Math.max(1, ...outcomes.map((outcome) => recordingOf(outcome)?.trace.steps.length ?? 0));
    return outcomes.map((outcome, side) => {
      const [slot, recording] = [slots[pair[side]], recordingOf(outcome)];
      if (!recording) return { slot, recording, position: 0, caption: whyNoSteps(slot, outcome) };
      const { steps } = recording.trace;
      const position = Math.min(steps.length, endTogether ? Math.ceil((step * steps.length) / longest) : step);
      return {
        slot,
        recording,
        position,
        caption: steps[position - 1]?.caption ?? 'The input, before the first step.',
      };
    });
  }, [slots, pair, recordings, results, step, endTogether]);
}
