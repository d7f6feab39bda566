import type { Outcome } from '../../../run/outcome.ts';
import type { Session } from '../../../run/session.ts';
import type { PlacementDesign, PlacementResult } from '../types.ts';
import { check, measure, measureInput } from './measure.ts';
import { TrialRouter } from './route-on.ts';
import { taskOf } from './rules.ts';

export async function assign(design: PlacementDesign, session: Session): Promise<Outcome<PlacementResult>> {
  const { settings } = session;
  const task = taskOf(design, settings);
  session.checking(() => measureInput(design, task));
  const router = new TrialRouter(design, session, task.timer !== null);
  const routedLosses = router.losses.bind(router);
  const answer = await session.solve('placement', { ...task, routedLosses }, { initialLayers: new Uint8Array(0) });
  if ('failure' in answer) {
    const { findings } = check(design, settings);
    return {
      kind: 'placement',
      placement: null,
      findings: { ...findings, after: null, faults: [], failure: answer.failure },
    };
  }
  const outcome = session.checking(() => measure(design, answer.placement, settings));
  outcome.findings.warnings.push(...answer.notes);
  if ((settings.route === true || router.hasRouted) && outcome.findings.faults.length === 0)
    await router.report(answer.placement, outcome.findings);
  return outcome;
}
