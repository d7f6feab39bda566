/** A scene names a step by its phase, since a later release may add steps before it. */
import * as z from 'zod/mini';
import type { Trace } from '../../core/steps.ts';

/** The `nth` step of those in a phase, from 1, or from the end if negative. Null is the input, before the first step. */
export const markSchema = z.nullable(z.object({ phase: z.string(), nth: z.int() }));

export type StepMark = z.infer<typeof markSchema>;

function positionsIn({ steps }: Trace, phase: string): number[] {
  return steps.flatMap((step, i) => (step.phase === phase ? i + 1 : []));
}

/** The end of a phase stays its end if the phase grows. */
export function markAt(trace: Trace, position: number): StepMark {
  const phase = trace.steps[position - 1]?.phase;
  if (phase === undefined) return null;
  const positions = positionsIn(trace, phase);
  return { phase, nth: positions.length > 1 && position === positions.at(-1) ? -1 : positions.indexOf(position) + 1 };
}

function positionOf(trace: Trace, mark: StepMark): number | undefined {
  return mark ? positionsIn(trace, mark.phase).at(mark.nth > 0 ? mark.nth - 1 : mark.nth) : 0;
}

export interface StepRange {
  first: number;
  last: number;
  /** A step that is named is no longer there, and the range reaches to that end of the run. */
  isLost: boolean;
}

export function rangeOf(trace: Trace, marks: [StepMark, StepMark]): StepRange {
  const [from, to] = marks.map((mark) => positionOf(trace, mark));
  const first = from ?? 0;
  return { first, last: Math.max(first, to ?? trace.steps.length), isLost: from === undefined || to === undefined };
}

/** A new scene with more would hold up a clicker. */
const MOST_STEPS = 12;

/** From the input, the whole run; from a step, the rest of its phase. */
export function marksFrom(trace: Trace, position: number): [StepMark, StepMark] {
  const next = trace.steps.findIndex(({ phase }, i) => i >= position && phase !== trace.steps[position - 1]?.phase);
  const end = position === 0 || next < 0 ? trace.steps.length : next;
  return [markAt(trace, position), markAt(trace, Math.min(end, position + MOST_STEPS - 1))];
}
