/** The exact wires of a channel, a switchbox or a drawing. */
import { wiresAlgorithms } from '../../algorithms/wires/catalogue.ts';
import type { WiresDesign } from '../../model/design.ts';
import { deriveProblem } from '../../model/wires/derive.ts';
import { wireRuleSpecs } from '../../model/wires/rules.ts';
import type { WiresResult } from '../../pipeline/result.ts';
import { refusalsOf } from '../../pipeline/session.ts';
import type { Problem } from '../problem.ts';
import { assignWires, check, measureLayout, ruleSpecsFor, rulesOf } from './assign.ts';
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
  // What stood in the run's way is derived again.
  noResult({ layout }, settings) {
    const derived = deriveProblem(layout, rulesOf(settings));
    return { layout: null, problem: derived, obstruction: derived.obstruction ?? null };
  },
};
