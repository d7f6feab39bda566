/** Accepting and rejecting the changes to a board. Each choice is measured anew by the checker. */

import { create } from 'zustand';
import { scoreOf } from '../../core/figures.ts';
import { type BoardChange, editsOfChanges } from '../../problems/board/model/changes.ts';
import type { WeighedChange } from '../../problems/board/model/review.ts';
import { factsOf } from '../shared/inspect/picture-facts.ts';
import type { Solution } from '../shared/worker/messages.ts';
import { useDesign } from '../state/design-store.ts';
import { reportError } from '../state/shell-store.ts';
import { useExplore } from './explore-store.ts';

/** The keys of the rejected changes, while the checker has yet to measure that choice. */
export const usePendingChoice = create<{ rejected: ReadonlySet<string> | null }>(() => ({ rejected: null }));

/** The same for a change however often it is measured, or found again. Links store it, so its form is fixed. */
export function keyOf({ edits }: BoardChange): string {
  const added = edits.addedVias.map(({ at }) => `${at}`).sort();
  return JSON.stringify([
    edits.tracks.map(({ track, parts }) => [track, parts.map(({ layer }) => layer)]),
    edits.removedVias,
    added,
  ]);
}

export function allChanges({ report: { board } }: Solution): WeighedChange[] {
  return board ? [...board.changes, ...board.rejectedChanges] : [];
}

export function rejectedKeys({ report: { board } }: Solution): Set<string> {
  return new Set(board?.rejectedChanges.map(keyOf));
}

/** The same result with just these of its changes rejected. */
export async function withRejected(
  solution: Solution,
  keys: ReadonlySet<string>,
  session = useDesign.getState().session,
): Promise<Solution> {
  const { drawing, report, rules } = solution;
  const changes = allChanges(solution);
  const rejected = changes.filter((change) => keys.has(keyOf(change)));
  const layout = drawing && factsOf(drawing).layout;
  if (!session || !layout || rejected.length + rejectedKeys(solution).size === 0) return solution;
  const boardEdits = {
    ...editsOfChanges(changes.filter((change) => !rejected.includes(change))),
    ...(rejected.length > 0 && { rejected: editsOfChanges(rejected) }),
  };
  const measured = await session.measureWiring({ kind: 'wires', layout: { ...layout, boardEdits } }, rules);
  const { after, faults, legal, board } = measured.report;
  const { lowerBound } = report;
  const meetsBound = legal && after !== null && scoreOf(after) === lowerBound;
  const gap = meetsBound ? 0 : after && lowerBound ? scoreOf(after) / lowerBound - 1 : null;
  const status = legal && report.status === 'stopped' ? 'stopped' : meetsBound ? 'optimal' : measured.report.status;
  return {
    ...solution,
    report: { ...report, after, faults, legal, status, board, gap },
    drawing: measured.drawing,
    stored: measured.stored,
    hasEvidence: measured.hasEvidence,
  };
}

export async function reject(rejected: ReadonlySet<string>): Promise<void> {
  const { solution } = useExplore.getState();
  if (!solution) return;
  usePendingChoice.setState({ rejected });
  const reviewed = await withRejected(solution, rejected).catch(reportError);
  if (usePendingChoice.getState().rejected !== rejected) return;
  if (reviewed && useExplore.getState().solution === solution) useExplore.setState({ solution: reviewed, step: null });
  usePendingChoice.setState({ rejected: null });
}
