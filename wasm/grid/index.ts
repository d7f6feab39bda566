export { join, runTask, serve } from './jobs';
export { labelsEnd, offer, prune, resetLabels } from './labels';
export { shareOverflow, worstOverflow } from './limits';
export { assignInOrder, placeInput, refineTrees } from './papers/cola';
export {
  congestionPenalty,
  countViolations,
  fillCosts,
  negotiateTrees,
  separateTrees,
  setLabelOptions,
  tabulateLabels,
} from './papers/liu-li';
export { followAgenda, preassignedVias } from './papers/preassign';
export { fillWithShifts, shiftsMade, shiftTrees } from './papers/shifting';
export { layTree, liftTree, reassignTree, spareCost, tabulateLifted, timeTree, weighCongestion } from './papers/wide';
export { sortByDigit } from './regions';
export { moveWire } from './resources';
export * from './state';
export { tabulate } from './subproblems';
export { addDemands, findKeys, listUsedEdges, numberLine, placeTrees } from './survey';
export { post } from './threads';
