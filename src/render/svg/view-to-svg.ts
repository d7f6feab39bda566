import { annotate } from '../annotations/annotate.ts';
import { NO_ATTENTION } from '../annotations/attention.ts';
import type { Frame, Surface } from '../surface.ts';
import { SvgPaper } from './svg-paper.ts';
import { isTraceable, tracePane } from './trace-pane.ts';

/** The panes as the camera sees them. Labels and a step's graph are always text and shapes; wires, where they can be. */
export function viewToSvg(frame: Frame, surface: Pick<Surface, 'paper' | 'copy'>): string {
  const { width, height, facets, legend, background } = frame;
  const paper = new SvgPaper({ width, height }, (text, size) => surface.paper.widthOf(text, size));
  if (facets.every(({ model }) => isTraceable(model))) for (const facet of facets) tracePane(paper, facet, legend);
  else paper.image(surface.copy(frame, false).toDataURL());
  annotate(paper, facets, NO_ATTENTION);
  return paper.finish(background);
}
