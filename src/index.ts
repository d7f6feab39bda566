export type { AlgorithmInfo, Kind } from './algorithms/algorithm.ts';
export { catalogue } from './algorithms/catalogue.ts';
export { addAlgorithm, type OwnAlgorithm, type OwnAnswer } from './algorithms/own-algorithm.ts';
export { WarmStart } from './algorithms/warm-start.ts';
export type { Fault, GridFigures, WireFigures } from './check/figures.ts';
export type { Design, InputFile } from './model/design.ts';
export { ReadError, UsageError, UserError } from './model/errors.ts';
export type { Settings } from './model/settings.ts';
export { assign } from './pipeline/assign.ts';
export { check } from './pipeline/check.ts';
export { type CompareOptions, compare } from './pipeline/compare/compare.ts';
export { writeParasitics } from './pipeline/grid/parasitics.ts';
export { read } from './pipeline/read.ts';
export type {
  AssignOptions,
  GridResult,
  Progress,
  Result,
  ResultReport as Report,
  Status,
  WiresResult,
} from './pipeline/result.ts';
export { write } from './pipeline/write.ts';
