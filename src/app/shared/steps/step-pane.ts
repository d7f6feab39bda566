import type { AnyFigures } from '../../../core/figures.ts';
import { layersAfter, type Trace } from '../../../core/steps.ts';
import type { SignalsContent } from '../../../problems/buses/view/content.ts';
import type { Content, Drawing, GridDrawing, LayoutContent } from '../../../problems/drawing.ts';
import type { PlacementDrawing } from '../../../problems/placement/view/drawing.ts';
import { packSegments, packVias } from '../../../problems/wires/model/records.ts';
import type { Pane } from '../../../render/content.ts';
import { factsOf } from '../inspect/picture-facts.ts';
import type { Solution } from '../worker/messages.ts';
import { strokesAt } from './trace.ts';

/** The wires after `position` steps. Null where the steps cannot arrive at the result, which then stands in at the end. */
type ContentAt<Input> = (input: Input, solution: Solution, trace: Trace, position: number) => Content | null;

const gridAt: ContentAt<GridDrawing> = (input, { trees, drawing }, trace, position) => {
  // A router's steps are drawn over no wires, so the input stands only at the start.
  if (position === 0 && trace.inputShownUntil !== undefined) return input;
  // The result may have left the trees, so at the end it is drawn as it is.
  const result = position === trace.steps.length && drawing && factsOf(drawing).gridDrawing;
  return { ...(result || { ...input, layers: layersAfter(trace, position) }), trees: trees ?? undefined };
};

const layoutAt: ContentAt<LayoutContent> = (input, { problem, drawing, report }, trace, position) => {
  // Steps can neither move the input's wires nor give a router's strokes their vias.
  const keepsWires = problem && (report.after as AnyFigures | null)?.projectionUnchanged;
  if (!keepsWires && drawing && position === trace.steps.length) return null;
  if (position <= (trace.inputShownUntil ?? -1)) return input;
  if (problem) return { kind: 'pieces', problem, layers: layersAfter(trace, position), board: input.board };
  // A router starts from the pins, at the height that its channel ends up with.
  const { layout = input.layout } = factsOf(drawing ?? input);
  return { kind: 'layout', layout: { ...layout, segments: packSegments([]), vias: packVias([]) } };
};

/** Strokes have no vias, and the other nets or the protections may have had the last word. */
const signalsAt: ContentAt<SignalsContent> = (input, { drawing }, { steps }, position) => {
  if (position === 0) return input;
  return drawing && position === steps.length ? null : { ...input, isStepping: true };
};

const placementAt: ContentAt<PlacementDrawing> = (input, _, trace, position) => {
  if (position === 0) return input;
  if (position === trace.steps.length) return null;
  const placement = structuredClone(input.placement);
  for (const { moves } of trace.steps.slice(0, position))
    for (const key of ['x', 'y', 'orientation'] as const)
      for (const [i, cell] of moves?.cells.entries() ?? []) placement[key][cell] = moves?.[key][i] as number;
  return { kind: 'placement', chip: input.chip, lattice: input.lattice, placement };
};

const CONTENT_AT = { grid: gridAt, layout: layoutAt, placement: placementAt, signals: signalsAt };

/** The layout as it stands after `position` steps of a recorded run, with what that step shows on it. */
export function stepPane(input: Drawing, solution: Solution, trace: Trace, position: number): Pane {
  const { highlights, spotlight, names, graph, map } = trace.steps[position - 1] ?? {};
  const content = (CONTENT_AT[input.kind] as ContentAt<Drawing>)(input, solution, trace, position);
  if (!content) return { content: solution.drawing ?? input, overlay: { highlights, names, graph } };
  return {
    content,
    baseline: input,
    overlay: { highlights, spotlight, names, graph, map, strokes: strokesAt(trace, position) },
  };
}
