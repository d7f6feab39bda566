import { Color, LinearSRGBColorSpace, WebGLRenderer } from 'three';
import type { Facet } from '../arrangement.ts';
import type { PaneModel } from '../pane-model.ts';
import type { Frame } from '../surface.ts';
import { hasShadows, Shadows } from './shadows.ts';
import { Stage } from './stage.ts';

/** The most bodies in a frame, over all panes, and the size of the shadow map. Software cuts corners while things move. */
const POWER = {
  software: { budget: { moving: 20_000, fine: 60_000 }, shadowSize: 1024, cutsCorners: true },
  hardware: { budget: { moving: 120_000, fine: 160_000 }, shadowSize: 2048, cutsCorners: false },
};

const ROUGH_PIXEL_RATIO = 0.5;

/** A browser that gives a lost context back does so at once. */
const RESTORE_WAIT_MS = 1000;

function drawsInSoftware(context: WebGLRenderingContext | WebGL2RenderingContext): boolean {
  const name = context.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER;
  return /swiftshader|llvmpipe|software|basic render/i.test(String(context.getParameter(name)));
}

/** One WebGL context, cut into panes. three.js uploads everything again after a lost context comes back. */
export class Renderer {
  private readonly gl = new WebGLRenderer({ antialias: true, alpha: true });
  private readonly power = POWER[drawsInSoftware(this.gl.getContext()) ? 'software' : 'hardware'];
  private readonly shadows = new Shadows(this.power.shadowSize);
  private stages = new Map<PaneModel, Stage>();
  /** Its materials keep their compiled shaders alive. */
  private rehearsal?: Stage;
  private isDisposed = false;
  readonly canvas = this.gl.domElement;
  readonly budget = this.power.budget;

  /** Throws without WebGL 2. `onGone` says that the context was lost, and has not come back. */
  constructor(onRestored: () => void, onGone: () => void) {
    Object.assign(this.gl, { autoClear: false, outputColorSpace: LinearSRGBColorSpace });
    const giveUp = (): unknown => !this.isDisposed && this.gl.getContext().isContextLost() && onGone();
    this.canvas.addEventListener('webglcontextrestored', onRestored);
    this.canvas.addEventListener('webglcontextlost', () => this.isDisposed || setTimeout(giveUp, RESTORE_WAIT_MS));
  }

  draw(frame: Frame): void {
    const { gl, canvas, stages: earlier } = this;
    const { width, height, background, facets } = frame;
    const isRough = this.power.cutsCorners && !frame.isFine;
    const isHeavy = facets.some(({ model }) => model.isLarge || model.subject.substrate);
    const pixelRatio = isRough && isHeavy ? ROUGH_PIXEL_RATIO : frame.pixelRatio;
    if (
      canvas.width !== Math.floor(width * pixelRatio) ||
      canvas.height !== Math.floor(height * pixelRatio) ||
      gl.getPixelRatio() !== pixelRatio
    )
      gl.setDrawingBufferSize(width, height, pixelRatio);
    gl.setScissorTest(false);
    gl.setClearColor(new Color().setStyle(background ?? '#000', LinearSRGBColorSpace), background ? 1 : 0);
    gl.clear();
    gl.setScissorTest(true);
    this.stages = new Map();
    for (const facet of facets) {
      const stage = earlier.get(facet.model) ?? new Stage();
      earlier.delete(facet.model);
      this.stages.set(facet.model, stage);
      const isShaded = !isRough && hasShadows(facet.model);
      stage.update(facet, frame, this.budget.moving, isShaded);
      if (isShaded) stage.castShadows(gl, this.shadows, facet);
      const { rect } = facet.projection;
      const place = [rect.x, height - rect.y - rect.height, rect.width, rect.height] as const;
      gl.setViewport(...place);
      gl.setScissor(...place);
      stage.draw(gl);
    }
    // Only now, so that the new stages have taken over their compiled shaders.
    for (const spare of earlier.values()) spare.dispose();
  }

  /** Compiles the shaders of a large grid. The canvas must be drawn again after it. */
  rehearse(facet: Facet): void {
    if (this.rehearsal) return;
    this.rehearsal = new Stage();
    this.rehearsal.rehearse(this.gl, facet);
  }

  dispose(): void {
    this.isDisposed = true;
    for (const part of [...this.stages.values(), this.shadows, this.rehearsal]) part?.dispose();
    this.stages.clear();
    this.gl.dispose();
    this.gl.forceContextLoss();
  }
}
