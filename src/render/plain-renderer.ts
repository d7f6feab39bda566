import { CanvasPaper, canvasContext } from './annotations/paper.ts';
import type { Frame } from './surface.ts';

/** Stands in where there is no WebGL: the shapes of the SVG export, on a 2D canvas. */
export class PlainRenderer {
  private readonly context = canvasContext();
  private tracer?: typeof import('./svg/trace-pane.ts');
  readonly canvas = this.context.canvas;
  readonly budget = { moving: 20_000, fine: 60_000 };

  constructor(onReady: () => void) {
    void import('./svg/trace-pane.ts').then((tracer) => {
      this.tracer = tracer;
      onReady();
    });
  }

  draw({ width, height, pixelRatio, background, facets, legend }: Frame): void {
    const { canvas, context } = this;
    Object.assign(canvas, { width: Math.floor(width * pixelRatio), height: Math.floor(height * pixelRatio) });
    context.scale(pixelRatio, pixelRatio);
    context.fillStyle = background ?? 'transparent';
    context.fillRect(0, 0, width, height);
    for (const facet of facets) this.tracer?.tracePane(new CanvasPaper(context), facet, legend);
  }

  dispose(): void {
    this.canvas.width = 0;
  }
}
