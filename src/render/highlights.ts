/** How a pane paints what stands out, in WebGL and in SVG alike. */
import type { Highlight } from '../core/steps.ts';
import { emphasised, type Look, type Painted, paint, toned } from './paint.ts';
import type { PaneModel } from './pane-model.ts';
import { bodiesOfThings } from './subject.ts';

/** How far all else fades while nets are selected, or a path is shown. */
export const SELECTION_FADE = 0.78;
export const GHOST_OPACITY = 0.7;
const GHOST_WIDTH = 1.6;

/** Where the wires are planes, or faded, highlights are drawn over them, and bring their own wires. */
export function highlightsInFront({ bodies, hasFocus }: PaneModel): boolean {
  return !bodies || hasFocus;
}

function coresOf(model: PaneModel, highlight: Highlight, look: Look): Painted[] {
  return model.shownOf(bodiesOfThings(model.subject, highlight)).map((body) => paint(body, look));
}

/** Each highlight's band, and the wires inside it if they are not on screen already. */
export function paintHighlights(model: PaneModel, look: Look, budget: number): Painted[] {
  const inFront = highlightsInFront(model);
  const painted = (model.pane.overlay?.highlights ?? []).flatMap((highlight) => {
    const { tone, ghost, lines } = highlight;
    if (ghost || (inFront && tone === 'muted')) return [];
    const cores = coresOf(model, highlight, look);
    const bands = cores
      .filter(({ body }) => tone === 'muted' || body.kind === 'wire' || (lines && body.net < 0))
      .map((core) => toned(core, tone, look));
    return inFront || lines ? bands.concat(cores.map(emphasised)) : bands;
  });
  // Of two bands at one height the later wins, so the budget keeps the last.
  return painted.slice(-budget);
}

/** What could be there, always in the colours of its layers. */
export function paintGhosts(model: PaneModel, look: Look): Painted[] {
  const plain = { ...look, byNet: false, difference: false, valueColour: undefined };
  const ghosts = model.pane.overlay?.highlights?.filter(({ ghost }) => ghost) ?? [];
  return ghosts
    .flatMap((ghost) => coresOf(model, ghost, plain))
    .map((core) => ({ ...core, width: GHOST_WIDTH * core.width, leastPixels: 5, rise: 1 / GHOST_WIDTH }));
}
