import { annotate } from '../annotations/annotate.ts';
import { drawLegend } from '../annotations/legend.ts';
import type { Paper } from '../annotations/paper.ts';
import { PALETTES } from '../palette.ts';
import type { PaneModel } from '../pane-model.ts';
import type { Projection } from '../projection.ts';
import type { HeatLegend } from '../types.ts';
import { SvgPaper } from './svg-paper.ts';
import { isTraceable, tracePane } from './trace-pane.ts';

/** What only a browser knows. */
interface Screen extends Pick<Paper, 'widthOf'> {
  size: { width: number; height: number };
  /** What WebGL has drawn, as a data URL. */
  sceneImage(): string;
}

/** The panes as the camera sees them. Labels and a step's graph are always text and shapes; wires, where they can be. */
export function viewToSvg(
  models: PaneModel[],
  projections: Projection[],
  legend: HeatLegend | null,
  screen: Screen,
): string {
  const theme = models[0]?.view.theme ?? 'light';
  const paper = new SvgPaper(screen.size, screen.widthOf);
  const isTraced = models.every(isTraceable);
  if (!isTraced) paper.image(screen.sceneImage());
  models.forEach((model, pane) => {
    if (isTraced) tracePane(paper, model, projections[pane], legend);
    annotate(paper, model, projections[pane], { hit: null, lit: null });
  });
  if (legend) drawLegend(paper, legend, screen.size, theme);
  return paper.finish(PALETTES[theme].background);
}
