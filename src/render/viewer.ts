import type { Point } from '../core/geometry/geometry.ts';
import type { Things } from '../core/steps.ts';
import { boxAround } from './body.ts';
import { contains, longerSide, padded } from './box.ts';
import { orbited, paneRects, panned, zoomed } from './camera.ts';
import type { Pane } from './content.ts';
import { Controls, type Gestures } from './controls.ts';
import { SharedLegend, stackOf } from './linking.ts';
import { Memo } from './memo.ts';
import { PALETTES } from './palette.ts';
import { PaneModel } from './pane-model.ts';
import { pickIn } from './picking.ts';
import type { Projection, Rect } from './projection.ts';
import { Rig } from './rig.ts';
import { bodiesOfThings } from './subject.ts';
import { Surface } from './surface.ts';
import {
  type Box,
  type Camera,
  DEFAULT_VIEW,
  type Hit,
  type Preset,
  type ViewerEvents,
  type ViewState,
} from './types.ts';

const MOST_PANES = 4;
/** A flight to something small still shows this many tiles or tracks around it. */
const LEAST_GRAINS_AROUND = 2.5;

/** One to four panes that share a WebGL context, a camera and a view. It draws only when something has changed. */
export class Viewer {
  /** How many WebGL frames it has drawn; also in its element's `data-frames`. */
  frames = 0;
  private readonly surface: Surface;
  private readonly rig = new Rig();
  private readonly legend = new SharedLegend();
  private readonly listening = new AbortController();
  private readonly reported = { camera: new Memo<void>(), status: new Memo<void>() };
  private models: PaneModel[] = [];
  private rects: Rect[] = [];
  private view = DEFAULT_VIEW;
  private hovered: Hit | null = null;
  private lit: Things | null = null;
  /** Where the pointer has moved since the last frame; undefined if it has not. */
  private pointer: Point | null | undefined;
  private isSceneStale = false;
  private request: number | null = null;

  /** Fills `host`, and handles resizing, pointer, touch and keys. */
  constructor(
    host: HTMLElement,
    private readonly events: ViewerEvents = {},
  ) {
    this.surface = new Surface(host, () => this.rearrange());
    new Controls(this.surface.element, this.gestures(), this.listening.signal);
  }

  /** Cheap to call on every step. A layout of another extent is framed anew. */
  setPanes(panes: Pane[]): void {
    if (panes.length > MOST_PANES) throw new RangeError(`A viewer has at most ${MOST_PANES} panes.`);
    this.models = panes.map((pane, i) => Object.assign(this.models[i] ?? new PaneModel(pane, this.view), { pane }));
    this.hovered = null;
    this.rearrange();
  }

  setView(change: Partial<ViewState>): void {
    this.view = { ...this.view, ...change };
    for (const model of this.models) model.view = this.view;
    this.rearrange();
  }

  /** Lights things as though the pointer were over them, with the graph's nodes and edges that are about them. */
  setHover(things: Things | null): void {
    this.lit = things;
    this.schedule();
  }

  getCamera(): Camera {
    return { ...this.rig.camera, fitted: this.rig.isFitted };
  }

  setCamera(camera: Camera): void {
    this.rig.resume(camera);
    this.redraw();
  }

  setPreset(preset: Preset): void {
    this.rig.turnTo(preset);
    this.redraw();
  }

  /** For another design: the camera forgets where the user took it. */
  frameAnew(): void {
    this.rig.reset();
    this.rearrange();
  }

  fit(): void {
    this.rig.flyTo();
    this.redraw();
  }

  flyTo(box: Box): void {
    const grain = this.models[0]?.subject.grain ?? 1;
    this.rig.flyTo(padded(box, Math.max(0.08 * longerSide(box), LEAST_GRAINS_AROUND * grain)));
    this.redraw();
  }

  flyToNets(nets: readonly number[]): void {
    this.flyToThings({ nets: [...nets] });
  }

  flyToThings(things: Things): void {
    const bodies = this.models.flatMap(({ subject }) => bodiesOfThings(subject, things));
    if (bodies.length > 0) this.flyTo(boxAround(bodies));
  }

  /** Above 1 zooms in; towards a pixel, or else the middle. */
  zoomBy(factor: number, at: Point = this.middle()): void {
    const rect = this.rects[Math.max(0, this.paneAt(at))];
    this.move((view) => zoomed(view, factor, { x: at.x - rect.x, y: at.y - rect.y }));
  }

  /** Positions here and in `project` are in CSS pixels from the host's top left corner. */
  pick(x: number, y: number): Hit | null {
    const pane = this.paneAt({ x, y });
    const found = pane >= 0 && pickIn(this.models[pane], this.look()[pane], { x, y });
    return found ? { ...found, pane } : null;
  }

  project(x: number, y: number, layer: number, pane = 0): Point {
    const projection = this.projections()[pane];
    if (!projection) throw new RangeError(`There is no pane ${pane}.`);
    return projection.toScreen(x, y, layer);
  }

  /** The point of a layer that a pixel shows; by default in the pane that the pixel lies in. */
  unproject(x: number, y: number, layer: number, pane = Math.max(0, this.paneAt({ x, y }))): Point & { pane: number } {
    return { ...this.projections()[pane].toLayout({ x, y }, layer), pane };
  }

  /** A PNG of all panes. */
  snapshot(): Promise<Blob> {
    this.drawScene();
    this.surface.drawNotes(this.models, this.projections(), { hit: null, lit: null });
    return this.surface.toPng(this.legend.of(this.models, this.view), this.view.theme);
  }

  /** An SVG file of all panes. */
  toSvg(): string {
    this.drawScene();
    return this.surface.toSvg(this.models, this.projections(), this.legend.of(this.models, this.view));
  }

  dispose(): void {
    if (this.request !== null) cancelAnimationFrame(this.request);
    this.listening.abort();
    this.surface.dispose();
    this.models = [];
    this.rects = [];
  }

  private gestures(): Gestures {
    return {
      orbit: (dx, dy) => this.move((view) => (this.view.flat ? panned : orbited)(view, dx, dy)),
      pan: (dx, dy) => this.move((view) => panned(view, dx, dy)),
      zoom: (factor, at) => this.zoomBy(factor, at),
      fit: () => this.fit(),
      hover: (at) => this.pointAt(at),
      select: ({ x, y } = this.middle()) => this.events.onSelect?.(this.pick(x, y)),
    };
  }

  private middle(): Point {
    const { width = 0, height = 0 } = this.rects[0] ?? {};
    return { x: width / 2, y: height / 2 };
  }

  private paneAt({ x, y }: Point): number {
    return this.projections().findIndex(({ viewport }) => contains(viewport, x, y));
  }

  private projections(): Projection[] {
    return this.rects.flatMap((rect) => this.rig.projection(rect) ?? []);
  }

  /** The projections, with each pane's level of detail brought up to date. */
  private look(): Projection[] {
    const projections = this.projections();
    this.models.forEach((model, pane) => {
      model.lookThrough(projections[pane], this.surface.budget / this.models.length);
    });
    return projections;
  }

  private move(step: (view: Projection) => Camera): void {
    if (this.models.length === 0) return;
    this.rig.move(step);
    if (this.hovered) this.pointAt(null);
    this.redraw();
  }

  private pointAt(at: Point | null): void {
    this.pointer = at;
    this.schedule();
  }

  private rearrange(): void {
    const { models, view } = this;
    this.rects = [];
    if (models.length > 0) {
      const stack = stackOf(models, view);
      this.rects = paneRects(models.length, this.surface.size.width, this.surface.size.height, stack.bounds);
      this.rig.adapt(stack, this.rects[0], view.flat);
    }
    this.redraw();
  }

  private redraw(): void {
    this.isSceneStale = true;
    this.schedule();
  }

  private schedule(): void {
    if (!this.listening.signal.aborted) this.request ??= requestAnimationFrame((now) => this.frame(now));
  }

  private frame(now: number): void {
    this.request = null;
    this.rig.advance(now, matchMedia('(prefers-reduced-motion: reduce)').matches);
    if (this.isSceneStale) this.drawScene();
    this.followPointer();
    this.surface.drawNotes(this.models, this.projections(), {
      hit: this.hovered,
      lit: this.hovered?.about ?? this.lit,
    });
    if (this.rig.isFlying) this.redraw();
  }

  private drawScene(): void {
    const { models, view, events } = this;
    const legend = this.legend.of(models, view);
    this.isSceneStale = false;
    this.surface.drawScene(models, this.look(), legend, PALETTES[view.theme].background);
    this.surface.element.dataset.frames = String(++this.frames);
    const detail = models.every((model) => model.bodies) ? 'bodies' : 'planes';
    this.reported.status.get([legend, detail], () => events.onStatus?.({ legend, detail }));
    this.reported.camera.get(Object.values(this.rig.camera), () => events.onCamera?.(this.getCamera()));
  }

  private followPointer(): void {
    const { pointer } = this;
    if (pointer === undefined) return;
    this.pointer = undefined;
    this.hovered = pointer && this.pick(pointer.x, pointer.y);
    this.surface.element.style.cursor = this.hovered && this.hovered.kind !== 'tile' ? 'pointer' : '';
    this.events.onHover?.(this.hovered, pointer ?? { x: 0, y: 0 });
  }
}
