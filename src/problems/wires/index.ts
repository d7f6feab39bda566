/** The exact wires of a channel, a switchbox or a drawing. */

import { UsageError } from '../../core/errors.ts';
import type { WiresResult } from '../../run/result.ts';
import { refusalsOf } from '../../run/session.ts';
import type { WiresDesign } from '../design.ts';
import type { Problem } from '../problem.ts';
import { assignWires, check, measureLayout, ruleSpecsFor, rulesOf } from './assign.ts';
import { wiresAlgorithms } from './catalogue.ts';
import { deriveProblem } from './model/derive.ts';
import { wireRuleSpecs } from './model/rules.ts';
import { hasTerminals, TERMINALS_UNMODELLED } from './model/terminals.ts';
import { routedLayouts } from './routed-layouts.ts';

export const problem: Problem<WiresDesign, WiresResult> = {
  ...routedLayouts,
  ruleSpecs: ({ layout }) => ruleSpecsFor(layout.layerCount),
  ruleHelp: { 'a channel or switchbox': wireRuleSpecs },
  refusals: ({ layout }, settings, options) =>
    refusalsOf(wiresAlgorithms, deriveProblem(layout, rulesOf(settings)), options),
  check,
  assign: ({ layout }, session) => assignWires(layout, session),
  measure: measureLayout,
  integerProgram: async ({ layout }, rules) => {
    if (hasTerminals(layout)) throw new UsageError(`This routing has no LP file. ${TERMINALS_UNMODELLED}`);
    return (await import('./model/integer-program.ts')).wiresProgram(deriveProblem(layout, rulesOf(rules)));
  },
  explainer: async ({ layout }, wiring, settings) =>
    (await import('./why/layout-explainer.ts')).layoutExplainer(wiring?.layout ?? layout, settings, layout),
  proofs: async () => (await import('./proofs.ts')).proofs,
  // What stood in the run's way is derived again.
  noResult({ layout }, settings) {
    const derived = deriveProblem(layout, rulesOf(settings));
    return { layout: null, problem: derived, obstruction: derived.obstruction ?? null };
  },
};
