/** A routed circuit board. Its result is a list of edits, which travels in the layout that pictures it. */
import { wiresAlgorithms } from '../../algorithms/wires/catalogue.ts';
import { Damage, MISFIT } from '../../formats/project/errors.ts';
import { editsFit, NO_EDITS } from '../../model/board/edits.ts';
import { deriveBoardProblem } from '../../model/board/problem.ts';
import { boardRuleSpecs } from '../../model/board/rules.ts';
import type { BoardDesign } from '../../model/design.ts';
import { assign, check, measureEdits } from '../../pipeline/board/handler.ts';
import { checkerFor } from '../../pipeline/board/review.ts';
import type { WiresResult } from '../../pipeline/result.ts';
import { refusalsOf } from '../../pipeline/session.ts';
import type { Problem } from '../problem.ts';
import { restoreLayout } from '../wires/layout-results.ts';
import { routedLayouts } from '../wires/routed-layouts.ts';

export const problem: Problem<BoardDesign, WiresResult> = {
  ...routedLayouts,
  ruleSpecs: () => boardRuleSpecs,
  ruleHelp: { 'a circuit board': boardRuleSpecs },
  refusals: ({ boardFile: { board } }, settings, options) =>
    refusalsOf(wiresAlgorithms, deriveBoardProblem(checkerFor(board, settings)).problem, options),
  check,
  assign,
  measure: (design, { layout }, settings) => measureEdits(design, layout.boardEdits ?? NO_EDITS, settings),
  restore: async ({ layout, boardFile: { board } }, stored) =>
    restoreLayout(stored, layout.netNames, (given) => {
      if (given.boardEdits && !editsFit(board, given.boardEdits)) throw new Damage(MISFIT);
      return given;
    }),
  drawInput: ({ layout, boardFile: { board } }) => ({ kind: 'layout', layout, board }),
  drawResult: ({ boardFile: { board } }, { layout }) => layout && { kind: 'layout', layout, board },
};
