export type { AlgorithmInfo, Kind } from './core/algorithm/algorithm.ts';
export { WarmStart } from './core/algorithm/warm-start.ts';
export { ReadError, UsageError, UserError } from './core/errors.ts';
export type { Fault, GridFigures, WireFigures } from './core/faults.ts';
export type { Settings } from './core/settings.ts';
export { catalogue } from './problems/catalogue.ts';
export type { Design, InputFile } from './problems/design.ts';
export { writeParasitics } from './problems/grid/run/parasitics.ts';
export { addAlgorithm, type OwnAlgorithm, type OwnAnswer } from './problems/own-algorithm.ts';
export type { PlacementFigures } from './problems/placement/model/task.ts';
export type { PlacementResult } from './problems/placement/types.ts';
export { assign } from './run/assign.ts';
export { check } from './run/check.ts';
export { type CompareOptions, compare } from './run/compare/compare.ts';
export { generate } from './run/generate.ts';
export { read } from './run/read.ts';
export type {
  AssignOptions,
  GridResult,
  Progress,
  Result,
  ResultReport as Report,
  Status,
  WiresResult,
} from './run/result.ts';
export { write } from './run/write.ts';
