import type { Barriers } from './barriers.ts';
import type { CopperPaths } from './copper-paths.ts';
import type { FeatureIndex } from './features.ts';
import type { Locks } from './locks.ts';
import type { BoardRules } from './rules.ts';

/** A board with what every step needs to know of it. */
export interface RuledBoard {
  index: FeatureIndex;
  rules: BoardRules;
  locks: Locks;
  barriers: Barriers;
  paths: CopperPaths;
}
