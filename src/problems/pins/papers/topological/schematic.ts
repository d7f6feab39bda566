import type { Routing } from '../../../../core/algorithm/algorithm.ts';
import { unrolled } from '../../../wires/model/border.ts';
import type { RoutingProblem } from '../attempt.ts';
import type { RouteTrace } from '../route-trace.ts';
import { layoutOf } from '../wiring-layout.ts';
import { archesOf } from './arches.ts';
import type { Layering } from './chords.ts';
import { type Diagram, recordWiring } from './steps.ts';

export const SCHEMATIC_LINES = [
  'unroll the border, and draw each layer’s nets as arches',
  'give every other net one via, from layer 1 to layer 2',
];

/** Makes a layering the run's answer. `line` is that of the first of SCHEMATIC_LINES. */
export function drawSchematic(
  problem: RoutingProblem,
  layering: Layering,
  trace: RouteTrace,
  diagram: Diagram,
  line: number,
): Routing {
  const wiring = archesOf(layering);
  if (trace.open) recordWiring(trace, problem, layering, wiring, diagram(layering), line);
  trace.publish(wiring.wires);
  return { layout: layoutOf({ ...unrolled(problem), rules: problem.rules }, wiring) };
}
