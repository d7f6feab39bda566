import { useEffect, useState } from 'react';
import { atOnce } from '../shared/worker/queue.ts';
import { WorkerLink } from '../shared/worker/worker-link.ts';
import { reportError } from '../state/shell-store.ts';
import type { Solver } from './subject.ts';

/** All figures share one worker, which starts on first use and again after a crash. */
let link: WorkerLink | null = null;
let figuresOnShow = 0;

/**
 * Ends the worker with the last figure of a lesson. An idle worker never collects its used kernels, and a page has
 * address space for only so many, which a reader would exhaust within the course.
 */
function holdWorker(): () => void {
  figuresOnShow++;
  return () => {
    if (--figuresOnShow === 0) link?.end();
  };
}

/** The worker's answer to `ask`, which must keep its identity. The last answer stays until the next has come. */
export function useSolver<Answer>(ask: (solver: Solver) => Promise<Answer>): Answer | null {
  const [answer, setAnswer] = useState<Answer | null>(null);
  useEffect(() => {
    let isWanted = true;
    if (!link?.alive) link = new WorkerLink();
    atOnce(link.call(ask)).then((fresh) => isWanted && setAnswer(fresh), reportError);
    return () => {
      isWanted = false;
    };
  }, [ask]);
  useEffect(holdWorker, []);
  return answer;
}
