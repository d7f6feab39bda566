export { linkPs, sweepRequired, timeDelays, timeDue, timeStates } from './arrivals';
export { loadOf, updateDelays } from './delays';
export { findSlopes, flowThrough, sweepFlows } from './gradient';
export { rampDelay, shieldedShare } from './ramps';
export * from './state';
export { lookUp } from './tables';
