import type { ProblemOf } from '../../../core/algorithm/algorithm.ts';
import { borderPins } from '../../wires/model/border.ts';
import type { WireLayout } from '../../wires/model/layout.ts';
import { LayoutBuilder } from '../../wires/model/layout-builder.ts';
import { unpackSegments } from '../../wires/model/records.ts';
import type { Paths, Wire } from './wiring.ts';

export function layoutOf(problem: ProblemOf<'pins'>, { tracks, wires, cells }: Paths): WireLayout {
  const { netNames, rules } = problem;
  const builder = new LayoutBuilder({ layerCount: rules.layerCount, netNames });
  for (const { net, layer, from, to } of wires) builder.wire(netNames[net], layer, from, to);
  for (const terminal of cells?.terminals ?? []) builder.terminal(netNames[terminal.net], terminal);
  return {
    ...builder.build(),
    pins: cells?.terminals ?? borderPins(problem, tracks),
    obstacles: cells?.blockages ?? [],
  };
}

/** The wires of a gridded layout, in grid units. */
export function wiresIn({ segments, gridPitch }: WireLayout): Wire[] {
  return unpackSegments(segments).map(({ net, layer, x1, y1, x2, y2 }) => ({
    net,
    layer,
    from: [Math.min(x1, x2) / gridPitch, Math.min(y1, y2) / gridPitch],
    to: [Math.max(x1, x2) / gridPitch, Math.max(y1, y2) / gridPitch],
  }));
}
