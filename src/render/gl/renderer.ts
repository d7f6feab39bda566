import { Color, LinearSRGBColorSpace, WebGLRenderer } from 'three';
import type { PaneModel } from '../pane-model.ts';
import type { Projection } from '../projection.ts';
import type { HeatLegend } from '../types.ts';
import { Stage } from './stage.ts';

/** The most bodies in a frame, over all panes. */
const BUDGET = { software: 32_000, hardware: 100_000 };

/** A browser that gives a lost context back does so at once. */
const RESTORE_WAIT_MS = 1000;

function drawsInSoftware(context: WebGLRenderingContext | WebGL2RenderingContext): boolean {
  const name = context.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER;
  return /swiftshader|llvmpipe|software|basic render/i.test(String(context.getParameter(name)));
}

/** One WebGL context, cut into panes. three.js uploads everything again after a lost context comes back. */
export class Renderer {
  private readonly gl = new WebGLRenderer({ antialias: true });
  private readonly stages: Stage[] = [];
  private isDisposed = false;
  readonly canvas = this.gl.domElement;
  readonly budget = BUDGET[drawsInSoftware(this.gl.getContext()) ? 'software' : 'hardware'];

  /** Throws without WebGL 2. `onGone` says that the context was lost, and has not come back. */
  constructor(onRestored: () => void, onGone: () => void) {
    Object.assign(this.gl, { autoClear: false, outputColorSpace: LinearSRGBColorSpace });
    const giveUp = (): unknown => !this.isDisposed && this.gl.getContext().isContextLost() && onGone();
    this.canvas.addEventListener('webglcontextrestored', onRestored);
    this.canvas.addEventListener('webglcontextlost', () => this.isDisposed || setTimeout(giveUp, RESTORE_WAIT_MS));
  }

  /** Sizes are in CSS pixels. */
  begin(width: number, height: number, pixelRatio: number, background: string): void {
    const { gl, canvas } = this;
    if (canvas.width !== Math.floor(width * pixelRatio) || canvas.height !== Math.floor(height * pixelRatio))
      gl.setDrawingBufferSize(width, height, pixelRatio);
    gl.setScissorTest(false);
    gl.setClearColor(new Color().setStyle(background, LinearSRGBColorSpace));
    gl.clear();
  }

  draw(models: PaneModel[], projections: Projection[], legend: HeatLegend | null): void {
    const { gl, stages } = this;
    for (const spare of stages.splice(models.length)) spare.dispose();
    gl.setScissorTest(true);
    models.forEach((model, pane) => {
      const { x, y, width, height } = projections[pane].rect;
      const fromBottom = this.canvas.height / gl.getPixelRatio() - y - height;
      gl.setViewport(x, fromBottom, width, height);
      gl.setScissor(x, fromBottom, width, height);
      stages[pane] ??= new Stage();
      stages[pane].update(model, projections[pane], legend, this.budget);
      stages[pane].draw(gl);
    });
  }

  dispose(): void {
    this.isDisposed = true;
    for (const stage of this.stages.splice(0)) stage.dispose();
    this.gl.dispose();
    this.gl.forceContextLoss();
  }
}
