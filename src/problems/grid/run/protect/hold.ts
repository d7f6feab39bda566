import type { Settings } from '../../../../core/settings.ts';
import type { GridDesign } from '../../../design.ts';
import { type Baseline, CLOCK, FIXED } from '../../model/chip/protected.ts';
import { setAside } from '../../model/set-aside.ts';
import type { RoutedDesign } from '../measure.ts';
import { processRulesOf } from '../process-rules.ts';
import { withHeadroom } from './headroom.ts';

/** A routing of the design without the nets that must stay, and without the tracks that a detailed router needs. */
export function hold(design: GridDesign, baseline: Baseline, routed: RoutedDesign, settings: Settings): RoutedDesign {
  const marks = baseline.roles.map((role) => Number(role === CLOCK || role === FIXED));
  // Wide wires are there to use the tracks that are free.
  const { wideWires } = processRulesOf(design, settings);
  const grid = wideWires ? routed.problem.grid : withHeadroom(design, routed.problem, baseline.route);
  return { ...routed, problem: setAside({ ...routed.problem, grid }, marks, baseline.route) };
}
