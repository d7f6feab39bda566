import { annotate } from './annotations/annotate.ts';
import { type Attention, NO_ATTENTION } from './annotations/attention.ts';
import { CanvasPaper, canvasContext } from './annotations/paper.ts';
import type { Facet, Size } from './arrangement.ts';
import { Renderer } from './gl/renderer.ts';
import { PlainRenderer } from './plain-renderer.ts';
import type { HeatLegend, PictureOptions } from './types.ts';

/** All that one picture needs. */
export interface Frame extends Omit<PictureOptions, 'theme'> {
  facets: Facet[];
  legend: HeatLegend | null;
  /** Nothing moves, so the picture may take longer. */
  isFine: boolean;
}

const HELP = 'Layout. Arrows pan, shift and arrows turn, plus and minus zoom, 0 shows all, Enter selects the middle.';
const PLAIN = 'This browser offers no WebGL 2, so the picture is plain: zoom in for a large design’s wires.';
/** Every GPU draws a picture of this size. */
const LONGEST_SIDE = 4096;
const FILL = { position: 'absolute', inset: '0', width: '100%', height: '100%' };

/** The viewer's place in the page: a WebGL canvas, under a 2D one for annotations. */
export class Surface {
  readonly element = document.createElement('div');
  private renderer: Renderer | PlainRenderer;
  private readonly notes = canvasContext();
  readonly paper = new CanvasPaper(this.notes);
  private readonly observer: ResizeObserver;

  /** `onStale` says that the picture must be drawn again, after a resize or a lost context. */
  constructor(
    host: HTMLElement,
    private readonly onStale: () => void,
  ) {
    this.renderer = this.createRenderer();
    const { element } = this;
    Object.assign(element, { tabIndex: 0, role: 'application', ariaLabel: HELP });
    Object.assign(element.style, {
      ...FILL,
      position: 'relative',
      overflow: 'hidden',
      touchAction: 'none',
      outlineOffset: '-2px',
    });
    this.mount();
    host.append(element);
    let known = JSON.stringify(this.size);
    this.observer = new ResizeObserver(() => {
      if (known !== JSON.stringify(this.size)) onStale();
      known = JSON.stringify(this.size);
    });
    this.observer.observe(element);
  }

  /** In CSS pixels; never 0, even while hidden. */
  get size(): Size {
    return { width: Math.max(1, this.element.clientWidth), height: Math.max(1, this.element.clientHeight) };
  }

  get pixelRatio(): number {
    return Math.min(2, window.devicePixelRatio);
  }

  /** The most bodies in a frame. */
  budget(isFine: boolean): number {
    return this.renderer.budget[isFine ? 'fine' : 'moving'];
  }

  drawScene(frame: Frame): void {
    this.renderer.draw(frame);
  }

  rehearse(facet: Facet): void {
    if (this.renderer instanceof Renderer) this.renderer.rehearse(facet);
  }

  drawNotes(facets: Facet[], attention: Attention): void {
    const { notes, pixelRatio, size } = this;
    // Setting the size also clears the canvas.
    Object.assign(notes.canvas, {
      width: Math.floor(size.width * pixelRatio),
      height: Math.floor(size.height * pixelRatio),
    });
    notes.scale(pixelRatio, pixelRatio);
    annotate(this.paper, facets, attention);
  }

  /** Draws a frame on a canvas of its own. Beyond the size that the GPU takes, its scene is scaled up. */
  copy(frame: Frame, withNotes = true): HTMLCanvasElement {
    const { width, height, pixelRatio } = frame;
    const copy = canvasContext();
    Object.assign(copy.canvas, { width: Math.round(width * pixelRatio), height: Math.round(height * pixelRatio) });
    this.renderer.draw({ ...frame, pixelRatio: Math.min(pixelRatio, LONGEST_SIDE / Math.max(width, height)) });
    copy.drawImage(this.renderer.canvas, 0, 0, copy.canvas.width, copy.canvas.height);
    copy.scale(pixelRatio, pixelRatio);
    if (withNotes) annotate(new CanvasPaper(copy), frame.facets, NO_ATTENTION);
    return copy.canvas;
  }

  dispose(): void {
    this.observer.disconnect();
    this.renderer.dispose();
    this.element.remove();
  }

  private createRenderer(): Renderer | PlainRenderer {
    try {
      return new Renderer(this.onStale, () => this.replaceRenderer());
    } catch {
      return new PlainRenderer(this.onStale);
    }
  }

  private replaceRenderer(): void {
    this.renderer.dispose();
    this.renderer = this.createRenderer();
    this.mount();
    this.onStale();
  }

  private mount(): void {
    const { element, renderer, notes } = this;
    element.replaceChildren(renderer.canvas, notes.canvas);
    for (const { style } of [renderer.canvas, notes.canvas]) Object.assign(style, FILL);
    if (renderer instanceof PlainRenderer)
      element.append(Object.assign(document.createElement('p'), { className: 'layout-remark', textContent: PLAIN }));
  }
}
