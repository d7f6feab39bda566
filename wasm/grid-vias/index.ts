// The grid kernel compiled without delay, tiles, antennas and the papers' passes. It is all that the page's first picture needs.

export { join, runTask, serve } from '../grid/jobs';
export * from '../grid/state';
export { post } from '../grid/threads';
