/** Whether a result speaks of the design and the rules on screen, and whether it may take another's place. */

import { costOf, FIGURES } from '../../core/figures.ts';
import type { Settings } from '../../core/settings.ts';
import type { Solution } from '../shared/worker/messages.ts';
import type { Finished } from '../shared/worker/queue.ts';
import { useDesign } from './design-store.ts';

/** The keys of the rules in force that were otherwise when the result was made. */
export function changedRules({ rules }: Solution): string[] {
  const inForce = useDesign.getState().assessment?.report.settings ?? {};
  return Object.keys(rules).filter((key) => rules[key] !== inForce[key]);
}

export function isCurrent(solution: Solution): boolean {
  return solution.source === useDesign.getState().source && changedRules(solution).length === 0;
}

/** Its rules as `setRules` takes them. */
export function rulesGivenTo({ rules }: Solution): Settings {
  const specs = useDesign.getState().design?.ruleSpecs;
  return Object.fromEntries(Object.entries(rules).filter(([key, value]) => value !== specs?.[key]?.default));
}

/** Those that the methods minimise. */
function costsOf({ report }: Solution): number[] {
  return FIGURES.filter((own) => own.priority || own.objective).map((own) => costOf(own, report.after ?? {}));
}

/** A run that the user stopped takes the place of a legal result only if it is better in something and worse in nothing. */
export function supersedes({ solution, wasStopped }: Finished, earlier: Solution): boolean {
  if (!wasStopped || !earlier.report.legal) return true;
  const before = costsOf(earlier);
  const changes = costsOf(solution).map((cost, i) => cost - before[i]);
  return solution.report.legal && Math.max(...changes) <= 0 && Math.min(...changes) < 0;
}
