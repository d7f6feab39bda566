import { CanvasPaper, canvasContext } from './annotations/paper.ts';
import type { PaneModel } from './pane-model.ts';
import type { Projection } from './projection.ts';
import { tracePane } from './svg/trace-pane.ts';
import type { HeatLegend } from './types.ts';

/** Stands in where there is no WebGL: the shapes of the SVG export, on a 2D canvas. */
export class PlainRenderer {
  private readonly context = canvasContext();
  readonly canvas = this.context.canvas;
  readonly budget = 60_000;

  begin(width: number, height: number, pixelRatio: number, background: string): void {
    const { canvas, context } = this;
    Object.assign(canvas, { width: Math.floor(width * pixelRatio), height: Math.floor(height * pixelRatio) });
    context.scale(pixelRatio, pixelRatio);
    context.fillStyle = background;
    context.fillRect(0, 0, width, height);
  }

  draw(models: PaneModel[], projections: Projection[], legend: HeatLegend | null): void {
    const paper = new CanvasPaper(this.context);
    models.forEach((model, pane) => {
      tracePane(paper, model, projections[pane], model.heat?.flat ? legend : null);
    });
  }

  dispose(): void {
    this.canvas.width = 0;
  }
}
