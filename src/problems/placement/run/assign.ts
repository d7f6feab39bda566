import type { Outcome } from '../../../run/outcome.ts';
import type { Session } from '../../../run/session.ts';
import type { PlacementDesign, PlacementResult } from '../types.ts';
import { check, measure, measureInput } from './measure.ts';
import { addRouted } from './route-on.ts';
import { taskOf } from './rules.ts';

export async function assign(design: PlacementDesign, session: Session): Promise<Outcome<PlacementResult>> {
  const { settings } = session;
  const task = taskOf(design, settings);
  session.checking(() => measureInput(design, task));
  const answer = await session.solve('placement', task, { initialLayers: new Uint8Array(0) });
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
  if (settings.route === true && outcome.findings.faults.length === 0)
    await addRouted(design, answer.placement, outcome.findings, session);
  return outcome;
}
