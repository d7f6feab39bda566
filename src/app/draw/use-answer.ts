import { useEffect, useState } from 'react';
import { type DrawnProblem, hasWires, rulesOfDrawing } from '../../formats/drawing/drawing.ts';
import { LiveSolver } from '../shared/worker/live-solver.ts';
import type { Solution } from '../shared/worker/messages.ts';
import { reportError } from '../state/shell-store.ts';

export interface Answer {
  drawing: DrawnProblem;
  solution: Solution;
}

const SECONDS_TO_SOLVE = 3;
const solver = new LiveSolver();

/** Solves each drawing that it is given. Until that is done, the answer is to an earlier drawing of the same kind. */
export function useAnswer(drawing: DrawnProblem): Answer | null {
  const [answer, setAnswer] = useState<Answer | null>(null);
  useEffect(() => {
    if (!hasWires(drawing)) return;
    const wanted = new AbortController();
    const request = { settings: rulesOfDrawing(drawing), timeLimit: SECONDS_TO_SOLVE };
    solver
      .solve({ type: 'drawing', drawing }, request, wanted.signal)
      .then((solution) => solution && setAnswer({ drawing, solution }), reportError);
    return () => wanted.abort();
  }, [drawing]);
  return hasWires(drawing) && answer?.drawing.kind === drawing.kind ? answer : null;
}
