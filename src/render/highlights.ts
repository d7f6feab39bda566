/** How a pane paints what stands out, in WebGL and in SVG alike. */
import { emphasised, type Look, type Painted, paint, toned } from './paint.ts';
import type { PaneModel } from './pane-model.ts';
import { bodiesOfThings } from './subject.ts';

/** How far all else fades while nets are selected, or a path is shown. */
export const SELECTION_FADE = 0.78;

export function lookOf({ view, showsDifference, subject }: PaneModel): Look {
  return { theme: view.theme, flat: view.flat, difference: showsDifference, layerCount: subject.layerCount };
}

/** Where the wires are planes, or faded, highlights are drawn over them, and bring their own wires. */
export function highlightsInFront({ bodies, hasFocus }: PaneModel): boolean {
  return !bodies || hasFocus;
}

/** Each highlight's band, and if it is drawn in front, the wires inside it. */
export function paintHighlights(model: PaneModel, look: Look, budget: number): Painted[] {
  const withCores = highlightsInFront(model);
  const painted = (model.pane.overlay?.highlights ?? []).flatMap(({ tone, ...things }) => {
    if (withCores && tone === 'muted') return [];
    const cores = model.shownOf(bodiesOfThings(model.subject, things)).map((body) => paint(body, look));
    const bands = cores
      .filter(({ body }) => tone === 'muted' || body.kind === 'wire')
      .map((core) => toned(core, tone, look.theme));
    return withCores ? bands.concat(cores.map(emphasised)) : bands;
  });
  // Of two bands at one height the later wins, so the budget keeps the last.
  return painted.slice(-budget);
}
