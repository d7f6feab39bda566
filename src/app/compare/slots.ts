import { useMemo } from 'react';
import type { Drawing } from '../../problems/drawing.ts';
import type { Contender } from '../../run/compare/standings.ts';
import type { CurvePoint } from '../../run/result.ts';
import type { Assessment, OpenedDesign } from '../shared/worker/messages.ts';
import { useDesign } from '../state/design-store.ts';
import { type Outcome, useCompare } from './compare-store.ts';
import { labelOf, type PaneEntry } from './entries.ts';

/** A pane with whatever is known of its result. */
export interface Slot {
  pane: number;
  entry: PaneEntry;
  label: string;
  /** Null until it is measured, and if its run left no report. */
  contender: Contender | null;
  drawing: Drawing | null;
  curve: CurvePoint[];
  /** Why its run left no report. */
  reason: string | null;
}

export function isPending({ contender, reason }: Slot): boolean {
  return contender === null && reason === null;
}

/** A script waits for the user, and not for its turn. */
const NOT_ASKED: Outcome = { solution: null, reason: 'It runs only when you press Run.' };

function slotOf(
  pane: number,
  entry: PaneEntry,
  outcome: Outcome | undefined,
  design: OpenedDesign,
  { report, timedInput }: Assessment,
): Slot {
  const label = labelOf(entry);
  const empty = { pane, entry, label, contender: null, drawing: null, curve: [], reason: null };
  // An input without routes may have slacks, but nothing to rank beside a routing.
  if (entry.type === 'input')
    return {
      ...empty,
      contender: { label, isInput: true, report: report.before ? report : { ...report, after: null, faults: [] } },
      drawing: timedInput ?? design.input,
    };
  if (!outcome?.solution) return { ...empty, reason: outcome?.reason ?? null };
  const { solution, sharedCores } = outcome;
  const { movesWires, sensitivity } = design.algorithms.find(({ id }) => id === solution.report.algorithm) ?? {};
  const contender = { label, report: solution.report, movesWires, sensitivity, sharedCores };
  return { ...empty, contender, drawing: solution.drawing, curve: solution.curve };
}

export function useSlots(): Slot[] {
  const design = useDesign((state) => state.design);
  const assessment = useDesign((state) => state.assessment);
  const entries = useCompare((state) => state.entries);
  const outcomes = useCompare((state) => state.outcomes);
  const asked = useCompare((state) => state.asked?.entry);
  return useMemo(() => {
    if (!design || !assessment) return [];
    const outcomeOf = (entry: PaneEntry): Outcome | undefined =>
      outcomes.get(entry) ?? (entry.type === 'script' && entry !== asked ? NOT_ASKED : undefined);
    return entries.map((entry, pane) =>
      slotOf(pane, entry, outcomeOf(entry), design, assessment.likeResults ?? assessment),
    );
  }, [design, assessment, entries, outcomes, asked]);
}

export function contendersOf(slots: Slot[]): Contender[] {
  return slots.flatMap(({ contender }) => contender ?? []);
}
