/** The detailed wires on two adjacent layers of a routed chip. */
import { wiresAlgorithms } from '../../algorithms/wires/catalogue.ts';
import type { LayerPairDesign } from '../../model/design.ts';
import { ReadError } from '../../model/errors.ts';
import { assign, check, measure, problemOf, ruleSpecs } from '../../pipeline/chip-wires/handler.ts';
import type { WiresResult } from '../../pipeline/result.ts';
import { refusalsOf } from '../../pipeline/session.ts';
import type { Problem } from '../problem.ts';
import { routedLayouts } from '../wires/routed-layouts.ts';
import { pose } from './pose.ts';

export const problem: Problem<LayerPairDesign, WiresResult> = {
  ...routedLayouts,
  ruleSpecs,
  pose,
  refusals: (design, settings, options) => refusalsOf(wiresAlgorithms, problemOf(design, settings), options),
  check,
  assign,
  measure,
  async readResult(_, file) {
    throw new ReadError(
      file.name,
      null,
      'Another program’s result cannot be compared under kind=wires. Compare its guides under kind=grid.',
    );
  },
};
