import { layersAfter, type Trace } from '../../../core/steps.ts';
import { packSegments, packVias } from '../../../problems/wires/model/records.ts';
import type { Content, Pane } from '../../../render/content.ts';
import type { Drawing } from '../../../render/drawing.ts';
import type { Solution } from '../worker/messages.ts';
import { strokesAt } from './trace.ts';

function contentAt(input: Drawing, { problem, trees, drawing }: Solution, trace: Trace, position: number): Content {
  // A grid router's steps are drawn over no wires, so there the input stands only at the start.
  const { inputShownUntil = -1 } = trace;
  if (position <= inputShownUntil && (position === 0 || input.kind === 'layout')) return input;
  if (input.kind === 'grid') {
    // The result may have left the trees, so at the end it is drawn as it is.
    if (position === trace.steps.length && drawing?.kind === 'grid') return { ...drawing, trees: trees ?? undefined };
    return { ...input, trees: trees ?? undefined, layers: layersAfter(trace, position) };
  }
  if (problem) return { kind: 'pieces', problem, layers: layersAfter(trace, position), board: input.board };
  // A router starts from the pins, at the height that its channel ends up with.
  const { layout } = drawing?.kind === 'layout' ? drawing : input;
  return { kind: 'layout', layout: { ...layout, segments: packSegments([]), vias: packVias([]) } };
}

/** The layout as it stands after `position` steps of a recorded run, with what that step shows on it. */
export function stepPane(input: Drawing, solution: Solution, trace: Trace, position: number): Pane {
  const { highlights, graph, map } = trace.steps[position - 1] ?? {};
  const movedWires = input.kind === 'layout' && (!solution.problem || !solution.report.after?.projectionUnchanged);
  // Steps can neither move the input's wires nor give a router's strokes their vias, so the result stands in at the end.
  if (movedWires && solution.drawing && position === trace.steps.length)
    return { content: solution.drawing, overlay: { highlights, graph } };
  return {
    content: contentAt(input, solution, trace, position),
    baseline: input,
    overlay: { highlights, graph, map, strokes: strokesAt(trace, position) },
  };
}
