// The grid kernel compiled without delay, tiles, antennas and the papers' passes. It is all that the page's first picture needs.

export { join, runTask, serve } from '../grid/jobs';
export { shareOverflow, worstOverflow } from '../grid/limits';
export { sortByDigit } from '../grid/regions';
export * from '../grid/state';
export { addDemands, findKeys, listUsedEdges, numberLine, placeTrees } from '../grid/survey';
export { post } from '../grid/threads';
