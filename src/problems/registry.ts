/** All kinds at once, for the library and the command line. The page loads one at a time, through `load.ts`. */

import type { Settings } from '../core/settings.ts';
import { problem as board } from './board/index.ts';
import { problem as buses } from './buses/index.ts';
import type { Design, ProblemKind } from './design.ts';
import { problem as grid } from './grid/index.ts';
import { problem as layerPair } from './layer-pair/index.ts';
import { problem as optics } from './optics/index.ts';
import { problem as pins } from './pins/index.ts';
import { problem as placement } from './placement/index.ts';
import type { Problem } from './problem.ts';
import { problem as wires } from './wires/index.ts';

/** By the name of their folders. */
export const problems: Record<ProblemKind, Problem> = {
  grid,
  wires,
  board,
  'layer-pair': layerPair,
  pins,
  placement,
  buses,
  optics,
};

export function problemOf(design: Design): Problem {
  return problems[design.problemKind];
}

/** The design as the problem that the rules ask for: under `kind=wires`, a chip becomes a pair of its layers. */
export function designUnder(design: Design, settings?: Settings): Design {
  const rules = { ...design.rules, ...settings };
  const kind = problemOf(design).kindUnder?.(design, rules) ?? design.problemKind;
  return problems[kind].pose?.(design, rules) ?? design;
}
