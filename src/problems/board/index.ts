/** A routed circuit board. Its result is a list of edits, which travels in the layout that pictures it. */

import { Damage, MISFIT } from '../../io/project/errors.ts';
import type { WiresResult } from '../../run/result.ts';
import { refusalsOf } from '../../run/session.ts';
import type { BoardDesign } from '../design.ts';
import type { Problem } from '../problem.ts';
import { restoreLayout } from '../wires/layout-results.ts';
import { routedLayouts } from '../wires/routed-layouts.ts';
import { boardAlgorithms } from './catalogue.ts';
import { editsFit, NO_EDITS } from './model/edits.ts';
import { deriveBoardProblem } from './model/problem.ts';
import { boardRuleSpecs } from './model/rules.ts';
import { assign, check, measureEdits } from './run/handler.ts';
import { checkerFor } from './run/review.ts';

export const problem: Problem<BoardDesign, WiresResult> = {
  ...routedLayouts,
  algorithms: boardAlgorithms,
  facts: (design) => ({
    ...routedLayouts.facts(design),
    lengthUnit: 'mm',
    savesAs: design.format === 'kicad' ? 'Board (KiCad)' : 'Session (Specctra)',
  }),
  ruleSpecs: () => boardRuleSpecs,
  ruleHelp: { 'a circuit board': boardRuleSpecs },
  refusals: ({ boardFile: { board } }, settings, options) =>
    refusalsOf(boardAlgorithms, deriveBoardProblem(checkerFor(board, settings)).problem, options),
  check,
  assign,
  measure: (design, { layout }, settings) => measureEdits(design, layout.boardEdits ?? NO_EDITS, settings),
  restore: async ({ layout, boardFile: { board } }, stored) =>
    restoreLayout(stored, layout.netNames, (given) => {
      if (given.boardEdits && !editsFit(board, given.boardEdits)) throw new Damage(MISFIT);
      return given;
    }),
  explainer: async (design, wiring, settings) =>
    (await import('./why/explainer.ts')).boardExplainer(design, (wiring ?? design).layout, settings),
  proofs: async () => (await import('./run/proofs.ts')).proofs,
  async integerProgram({ boardFile: { board } }, rules) {
    const { problem, kept } = deriveBoardProblem(checkerFor(board, rules));
    return (await import('../wires/model/integer-program.ts')).wiresProgram(problem, kept.filter(Boolean).length);
  },
  drawInput: ({ layout, boardFile: { board } }) => ({ kind: 'layout', layout, board }),
  drawResult: ({ boardFile: { board } }, { layout }) => layout && { kind: 'layout', layout, board },
};
