import { annotate } from './annotations/annotate.ts';
import type { Attention } from './annotations/graph.ts';
import { drawLegend } from './annotations/legend.ts';
import { CanvasPaper, canvasContext } from './annotations/paper.ts';
import { Renderer } from './gl/renderer.ts';
import type { PaneModel } from './pane-model.ts';
import { PlainRenderer } from './plain-renderer.ts';
import type { Projection } from './projection.ts';
import { viewToSvg } from './svg/view-to-svg.ts';
import type { HeatLegend, Theme } from './types.ts';

const HELP = 'Layout. Arrows pan, shift and arrows turn, plus and minus zoom, 0 shows all, Enter selects the middle.';
const PLAIN =
  'This browser offers no WebGL 2, so the picture is plain: zoom in for a large design’s wires, and flatten heat maps.';
const FILL = { position: 'absolute', inset: '0', width: '100%', height: '100%' };

export function pngOf(canvas: HTMLCanvasElement): Promise<Blob> {
  return new Promise((resolve, reject) => {
    canvas.toBlob((png) => (png ? resolve(png) : reject(new Error('The browser could not encode the picture.'))));
  });
}

/** The viewer's place in the page: a WebGL canvas, under a 2D one for annotations. */
export class Surface {
  readonly element = document.createElement('div');
  private renderer: Renderer | PlainRenderer;
  private readonly notes = canvasContext();
  private readonly paper = new CanvasPaper(this.notes);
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
    this.observer = new ResizeObserver(onStale);
    this.observer.observe(element);
  }

  /** In CSS pixels; never 0, even while hidden. */
  get size(): { width: number; height: number } {
    return { width: Math.max(1, this.element.clientWidth), height: Math.max(1, this.element.clientHeight) };
  }

  get budget(): number {
    return this.renderer.budget;
  }

  private get pixelRatio(): number {
    return Math.min(2, window.devicePixelRatio);
  }

  drawScene(models: PaneModel[], projections: Projection[], legend: HeatLegend | null, background: string): void {
    this.renderer.begin(this.size.width, this.size.height, this.pixelRatio, background);
    this.renderer.draw(models, projections, legend);
  }

  drawNotes(models: PaneModel[], projections: Projection[], attention: Attention): void {
    const { notes, pixelRatio } = this;
    // Setting the size also clears the canvas.
    Object.assign(notes.canvas, { width: this.renderer.canvas.width, height: this.renderer.canvas.height });
    notes.scale(pixelRatio, pixelRatio);
    models.forEach((model, pane) => {
      annotate(this.paper, model, projections[pane], attention);
    });
  }

  /** Call right after drawing: the browser keeps a WebGL picture only until the task ends. */
  toPng(legend: HeatLegend | null, theme: Theme): Promise<Blob> {
    const { canvas } = this.renderer;
    const copy = canvasContext();
    Object.assign(copy.canvas, { width: canvas.width, height: canvas.height });
    for (const layer of [canvas, this.notes.canvas]) copy.drawImage(layer, 0, 0);
    copy.scale(this.pixelRatio, this.pixelRatio);
    if (legend) drawLegend(new CanvasPaper(copy), legend, this.size, theme);
    return pngOf(copy.canvas);
  }

  /** Call right after drawing, like `toPng`. */
  toSvg(models: PaneModel[], projections: Projection[], legend: HeatLegend | null): string {
    return viewToSvg(models, projections, legend, {
      size: this.size,
      widthOf: (text, size) => this.paper.widthOf(text, size),
      sceneImage: () => this.renderer.canvas.toDataURL(),
    });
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
      return new PlainRenderer();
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
