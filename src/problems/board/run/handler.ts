import type { Settings } from '../../../core/settings.ts';
import type { Outcome } from '../../../run/outcome.ts';
import type { WiresResult } from '../../../run/result.ts';
import type { Session } from '../../../run/session.ts';
import type { BoardDesign } from '../../design.ts';
import { describeFailure, inputWarnings, outcomeOf, outOfTime } from '../../wires/assign.ts';
import type { BoardChecker } from '../check/check-board.ts';
import type { BoardEdits } from '../model/board.ts';
import { type BoardChange, editsOfChanges } from '../model/changes.ts';
import { detouredTracks } from '../model/detours.ts';
import { NO_EDITS } from '../model/edits.ts';
import { layoutOfBoard } from '../model/picture.ts';
import { type BoardProblem, deriveBoardProblem } from '../model/problem.ts';
import { checkerFor, reviewOf } from './review.ts';
import { type BoardSolution, solveBoard } from './solve.ts';

const RESTRICTED =
  'Some changes were left out because they would harm a pour or a return path, crowd a via or leave a stub. The lower bound allows some of them.';

function judge(checker: BoardChecker, edits: BoardEdits, model?: BoardProblem): Outcome<WiresResult> {
  const { board, input } = checker;
  const { figures, faults } = checker.check(edits);
  const warnings = inputWarnings(input.faults);
  const review = reviewOf(checker, edits, model?.kept);
  const findings = { before: input.figures, after: figures, faults, warnings, board: review };
  return outcomeOf(findings, { layout: layoutOfBoard(board, edits) });
}

/** Measures edits that were made earlier, such as a choice among the changes of a result. */
export function measureEdits(design: BoardDesign, edits: BoardEdits, settings: Settings): Outcome<WiresResult> {
  return judge(checkerFor(design.boardFile.board, settings), edits);
}

/** The last word is the checker's: changes to the nets that it faults are dropped until it finds no fault. */
function judgeSafely(checker: BoardChecker, changes: BoardChange[], model: BoardProblem): Outcome<WiresResult> {
  const outcome = judge(checker, editsOfChanges(changes), model);
  const nets = new Set(outcome.findings.faults.flatMap((fault) => fault.nets));
  if (outcome.findings.faults.length === 0 || changes.length === 0) return outcome;
  const others = changes.filter((change) => !change.nets.some((net) => nets.has(net)));
  return judgeSafely(checker, others.length < changes.length ? others : changes.slice(0, -1), model);
}

function outcomeOfSolution(checker: BoardChecker, model: BoardProblem, solution: BoardSolution): Outcome<WiresResult> {
  const { changes, problem, hasLazyConstraints, nothingCanMove, notes } = solution;
  const outcome = judgeSafely(checker, changes, model);
  const { findings, layout } = outcome;
  // A bound is for the routes that it was proven on.
  const keepsRoutes = detouredTracks(layout?.boardEdits ?? NO_EDITS) === detouredTracks(editsOfChanges(changes));
  const lowerBound = keepsRoutes ? solution.lowerBound : null;
  const hasGap = lowerBound !== null && lowerBound < (findings.after?.vias ?? 0);
  const warnings = [...findings.warnings, ...notes, ...(hasGap && hasLazyConstraints ? [RESTRICTED] : [])];
  return { ...outcome, problem, findings: { ...findings, lowerBound, nothingCanMove, warnings } };
}

export async function assign(design: BoardDesign, session: Session): Promise<Outcome<WiresResult>> {
  const checker = session.checking(() => checkerFor(design.boardFile.board, session.settings));
  const model = session.run.derive(() => deriveBoardProblem(checker));
  if (!model)
    return outOfTime(
      session,
      session.checking(() => judge(checker, NO_EDITS)),
    );
  const first = await solveBoard(model, checker, session);
  if ('failure' in first) {
    const failure = describeFailure(session.algorithmId, first);
    return outcomeOf({ before: checker.input.figures, failure }, { problem: model.problem });
  }
  const conclude = (solution: BoardSolution): Outcome<WiresResult> =>
    session.checking(() => outcomeOfSolution(checker, model, solution));
  if (!session.settings.reroute) return { ...conclude(first), evidence: await session.evidenceOf(first) };
  const { reroute } = await import('./reroute/reroute.ts');
  const { trace } = session;
  const outcome = conclude(await reroute(checker, model, first, session));
  // Dropping a change can take savings with it that need no detour.
  const plainVias = first.changes.reduce((left, { viasSaved }) => left - viasSaved, checker.board.vias.length);
  if ((outcome.findings.after?.vias ?? 0) <= plainVias) return outcome;
  session.trace = trace;
  return conclude(first);
}

export function check(design: BoardDesign, settings: Settings): Outcome<WiresResult> {
  const checker = checkerFor(design.boardFile.board, settings);
  const { figures, faults } = checker.input;
  const findings = { before: figures, after: figures, faults, board: reviewOf(checker, NO_EDITS) };
  return outcomeOf(findings, { layout: design.layout });
}
