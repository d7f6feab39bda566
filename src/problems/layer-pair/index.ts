/** The detailed wires on two adjacent layers of a routed chip. */

import { ReadError } from '../../core/errors.ts';
import type { WiresResult } from '../../run/result.ts';
import { refusalsOf } from '../../run/session.ts';
import type { LayerPairDesign } from '../design.ts';
import type { Problem } from '../problem.ts';
import { wiresAlgorithms } from '../wires/catalogue.ts';
import { routedLayouts } from '../wires/routed-layouts.ts';
import { pose } from './pose.ts';
import { assign, check, measure, problemOf, ruleSpecs } from './run/handler.ts';

export const problem: Problem<LayerPairDesign, WiresResult> = {
  ...routedLayouts,
  facts: (design) => ({ ...routedLayouts.facts(design), lengthUnit: 'µm' }),
  fileFigures: ({ pair }) => ({ detailedVias: pair.wiring.vias }),
  ruleSpecs,
  pose,
  refusals: (design, settings, options) => refusalsOf(wiresAlgorithms, problemOf(design, settings), options),
  check,
  assign,
  measure,
  integerProgram: async (design, rules) =>
    (await import('../wires/model/integer-program.ts')).wiresProgram(problemOf(design, rules)),
  explainer: async (design, wiring, settings) =>
    (await import('./why/explainer.ts')).pairExplainer(design, (wiring ?? design).layout, settings),
  proofs: async () => (await import('./run/proofs.ts')).proofs,
  async readResult(_, file) {
    throw new ReadError(
      file.name,
      null,
      'Another program’s result cannot be compared under kind=wires. Compare its guides under kind=grid.',
    );
  },
};
