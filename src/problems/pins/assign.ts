import { UsageError } from '../../core/errors.ts';
import { resolveSettings } from '../../core/settings.ts';
import type { Outcome } from '../../run/outcome.ts';
import type { WiresResult } from '../../run/result.ts';
import type { Session } from '../../run/session.ts';
import { assignWires, describeFailure, outcomeOf, rulesOf } from '../wires/assign.ts';
import { checkRouting } from '../wires/check/check-routing.ts';
import type { PinProblem } from '../wires/model/layout.ts';
import { defaultRules } from '../wires/model/rules.ts';
import { pinsAuto } from './auto/auto.ts';
import { greedyChannel } from './papers/greedy/greedy-channel.ts';

export const CHANNEL_LAYERS = 2;
export const STACK_LAYERS = 4;
const SCHEMATIC =
  'This is a schematic: the border is unrolled into a line, so it has no length or tracks, and may not fit the region.';

export async function route(pins: PinProblem, session: Session): Promise<Outcome<WiresResult>> {
  const rules = rulesOf(session.settings);
  const answer = await session.solve('pins', { ...pins, rules }, { initialLayers: new Uint8Array(0) });
  if ('failure' in answer) return outcomeOf({ failure: describeFailure(session.algorithmId, answer) });
  const { layout, figures, faults } = session.checking(() => checkRouting(pins, answer.layout, rules));
  const lowerBound = answer.lowerBound ?? null;
  const warnings = [...(figures.schematic ? [SCHEMATIC] : []), ...(answer.notes ?? [])];
  return outcomeOf({ after: figures, lowerBound, faults, warnings, routedBy: answer.routedBy }, { layout });
}

/** Routes with fixed settings, so that every method compared gets the same wires. A channel keeps a layer per direction. */
export async function routeThenAssign(pins: PinProblem, session: Session): Promise<Outcome<WiresResult>> {
  if (pins.stack)
    throw new UsageError(
      `${session.algorithmId} assigns layers to wires, and a stack of cell rows has none. Choose auto, otc-mtm, otc-tbc or otc-atm.`,
    );
  const router = pins.left ? pinsAuto : greedyChannel;
  const rules = defaultRules(CHANNEL_LAYERS, { pinsFixed: true });
  const answer = await router.solve({ ...pins, rules }, resolveSettings(router.options, {}), session.plainRun());
  if ('failure' in answer) return outcomeOf({ failure: describeFailure(router.id, answer) });
  const { layout, figures, faults } = session.checking(() => checkRouting(pins, answer.layout, rules));
  const note = `The pins were first routed by ${router.id}; "before" is that routing.`;
  if (faults.length > 0) return outcomeOf({ before: figures, after: figures, faults, warnings: [note] }, { layout });
  const outcome = await assignWires(layout, session);
  outcome.findings.warnings.unshift(note);
  return outcome;
}
