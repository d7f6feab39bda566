import { pointAt } from '../../../core/geometry/geometry.ts';
import type { Settings } from '../../../core/settings.ts';
import { BoardChecker } from '../check/check-board.ts';
import type { Board, BoardEdits } from '../model/board.ts';
import { copperOf, groupChanges } from '../model/changes.ts';
import { isUnedited } from '../model/edits.ts';
import { explainKeptVias } from '../model/kept-vias.ts';
import { traceWiring } from '../model/problem.ts';
import { type BoardReview, partsOver, type WeighedChange } from '../model/review.ts';
import { boardRuleSpecs, boardRulesOf } from '../model/rules.ts';
import { inMillimetres } from '../model/words.ts';

/** Refilling the pours is costly, and the page checks one board again and again. */
const lastCheckers = new WeakMap<Board, { key: string; checker: BoardChecker }>();

export function checkerFor(board: Board, settings: Settings): BoardChecker {
  const key = JSON.stringify(Object.keys(boardRuleSpecs).map((rule) => settings[rule]));
  const last = lastCheckers.get(board);
  const checker = last?.key === key ? last.checker : new BoardChecker(board, boardRulesOf(board, settings));
  lastCheckers.set(board, { key, checker });
  return checker;
}

function weighedChanges({ board, index, pours }: BoardChecker, edits: BoardEdits): WeighedChange[] {
  if (isUnedited(edits)) return [];
  const partsUnder = partsOver(board);
  return groupChanges(board, edits, index.reach).map((change) => {
    const copper = copperOf(board, change.edits);
    const { x, y } = pointAt(change.box, 0.5);
    const pourLostMm2 = Math.round(pours.areaLost(copper) / 1e11) / 10;
    return { ...change, atMm: inMillimetres([x, y]), pourLostMm2, partsUnder: partsUnder(copper) };
  });
}

export function reviewOf(checker: BoardChecker, edits: BoardEdits, kept = traceWiring(checker).kept): BoardReview {
  return {
    layerNames: checker.board.layerLabels ?? checker.board.layerNames,
    changes: weighedChanges(checker, edits),
    rejectedChanges: edits.rejected ? weighedChanges(checker, edits.rejected) : [],
    keptVias: explainKeptVias(checker, kept, edits),
  };
}
