import type { Point } from '../core/geometry/geometry.ts';
import { NO_LAYER } from '../core/layers.ts';
import type { Things } from '../core/steps.ts';
import { anchorOf } from './annotations/names.ts';
import { Arrangement, type Facet, type Size } from './arrangement.ts';
import { boxAround } from './body.ts';
import { contains, include, longerSide, middleOf, padded } from './box.ts';
import { orbited, panned, zoomedTowards } from './camera.ts';
import type { Pane } from './content.ts';
import { Controls, type Gestures } from './controls.ts';
import { nearestWiring } from './crowds.ts';
import { colourKey } from './key.ts';
import { SharedLegend } from './linking.ts';
import { Memo } from './memo.ts';
import { PALETTES } from './palette.ts';
import { PaneModel, type Setting } from './pane-model.ts';
import { pickIn } from './picking.ts';
import { GROUND, type Projection } from './projection.ts';
import { bodiesOfThings, type ViewOf } from './subject.ts';
import { type Frame, Surface } from './surface.ts';
import {
  type Box,
  type Camera,
  DEFAULT_VIEW,
  type Hit,
  type PictureOptions,
  type Preset,
  type SceneStatus,
  type Theme,
  type ViewerEvents,
  type ViewState,
} from './types.ts';
import { layerDraggedTo, type WireDrag } from './wire-drag.ts';

const MOST_PANES = 4;
/** A flight to something small still shows this many GCells or tracks around it. */
const LEAST_GRAINS_AROUND = 2.5;
/** What a caption names cannot be made out while a GCell or track has fewer pixels. */
const LEAST_NAMED_GRAIN_PIXELS = 8;
/** The picture is at rest once nothing has changed for this long. */
const REST_MS = 180;

/**
 * One to four panes that share a WebGL context, a camera and a view. It draws cheaply while things move, finely once
 * they rest, and not at all after that. Its element counts the frames in `data-frames`, and has `data-settled` then.
 */
export class Viewer {
  status: SceneStatus = { legend: null, key: [], detail: 'bodies', isLarge: false };
  private frames = 0;
  private readonly setting: Setting;
  private readonly surface: Surface;
  private readonly arrangement = new Arrangement();
  private readonly rig = this.arrangement.rig;
  private readonly legend = new SharedLegend();
  private readonly listening = new AbortController();
  private readonly reported = { camera: new Memo<void>(), status: new Memo<void>(), panes: new Memo<void>() };
  private models: PaneModel[] = [];
  /** As they were last drawn. */
  private facets: Facet[] = [];
  private hovered: Hit | null = null;
  private lit: Things | null = null;
  private drag: WireDrag | null = null;
  /** The place under the pointer, which all sheets mark. */
  private cursor: Point | null = null;
  /** Where the pointer has moved since the last frame; undefined if it has not. */
  private pointer: Point | null | undefined;
  /** The frame that is due. */
  private due: 'moving' | 'fine' | null = null;
  private drawnAt = -Infinity;
  private request: number | null = null;
  private rest?: ReturnType<typeof setTimeout>;

  /** Fills `host`, and handles resizing, pointer, touch and keys. */
  constructor(
    host: HTMLElement,
    viewOf: ViewOf,
    private readonly events: ViewerEvents = {},
  ) {
    this.setting = { view: DEFAULT_VIEW, progress: 1, viewOf };
    this.surface = new Surface(host, () => this.rearrange());
    new Controls(this.surface.element, this.gestures(), this.listening.signal);
  }

  /** Cheap to call on every step. A layout of another extent is framed anew. */
  setPanes(panes: Pane[]): void {
    if (panes.length > MOST_PANES) throw new RangeError(`A viewer has at most ${MOST_PANES} panes.`);
    this.models = panes.map((pane, i) => Object.assign(this.models[i] ?? new PaneModel(pane, this.setting), { pane }));
    // An edit changes the input first, which need not be in sight, and its result a moment later.
    const shown = this.models.flatMap(({ subject, baseline, pane: { overlay, markers, path, title } }) => {
      return [subject, baseline, overlay, path, title, JSON.stringify(markers)];
    });
    this.reported.panes.get(shown, () => {
      this.hovered = null;
      this.rearrange();
    });
  }

  setView(change: Partial<ViewState>): void {
    this.setting.view = { ...this.setting.view, ...change };
    this.rearrange();
  }

  /** From 0, where each pane shows its baseline, to 1. */
  setProgress(progress: number): void {
    if (progress === this.setting.progress) return;
    this.setting.progress = progress;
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

  /** Gets ready for a large design, while that is being read. */
  rehearse(): void {
    if (this.facets.length === 0) return;
    this.surface.rehearse(this.facets[0]);
    this.redraw(false);
  }

  fit(): void {
    this.rig.flyTo();
    this.redraw();
  }

  /** Puts the middle of the box, on a layer or else halfway up, in the middle of the pane. */
  flyTo(box: Box, layer = NO_LAYER): void {
    const grain = this.models[0]?.subject.grain ?? 1;
    this.rig.flyTo(padded(box, Math.max(0.08 * longerSide(box), LEAST_GRAINS_AROUND * grain)), layer);
    this.redraw();
  }

  flyToNets(nets: readonly number[]): void {
    this.flyToThings({ nets: [...nets] });
  }

  flyToThings(things: Things): void {
    const bodies = this.models.flatMap(({ subject }) => bodiesOfThings(subject, things));
    if (bodies.length > 0) this.flyTo(boxAround(bodies));
  }

  /** Flies to what a pane's step names, unless all of that can be seen already. */
  showNames(pane = 0): void {
    const model = this.models[pane];
    const names = model?.pane.overlay?.names;
    const projection = this.rig.projection(this.rig.destination);
    if (!names || !projection) return;
    const isLegible = model.subject.grain * projection.scale >= LEAST_NAMED_GRAIN_PIXELS;
    if (isLegible && names.every((named) => anchorOf(named, model, projection))) return;
    const box = boxAround(names.flatMap((named) => bodiesOfThings(model.subject, named)));
    for (const [x, y] of names.flatMap(({ points = [] }) => points)) include(box, x, y);
    if (box.minX <= box.maxX) this.flyTo(box);
  }

  /** Above 1 zooms in: towards a pixel or else the middle, and from there towards the nearest wiring. */
  zoomBy(factor: number, at?: Point): void {
    const facet = (at && this.facetAt(at)) ?? this.arrangement.facets()[0];
    if (!facet) return;
    const { model, projection } = facet;
    const pixel = at && contains(projection.viewport, at.x, at.y) ? at : middleOf(projection.viewport);
    // On a map, bare floor is worth a look too.
    const wiring = factor > 1 && !model.groundMap ? nearestWiring(model, projection.toLayout(pixel, NO_LAYER)) : null;
    this.move(() => zoomedTowards(projection, factor, pixel, wiring));
  }

  /** Positions here and in `project` are in CSS pixels from the host's top left corner. */
  pick(x: number, y: number): Hit | null {
    const facet = this.facetAt({ x, y });
    const found = facet && pickIn(facet.model, facet.projection, { x, y });
    return found ? { ...found, pane: facet.pane } : null;
  }

  project(x: number, y: number, layer: number, pane = 0): Point {
    return this.projectionOf(pane, layer).toScreen(x, y, layer);
  }

  /** The point of a layer that a pixel shows; by default in the pane that the pixel lies in. */
  unproject(x: number, y: number, layer: number, pane = this.facetAt({ x, y })?.pane ?? 0): Point & { pane: number } {
    return { ...this.projectionOf(pane, layer).toLayout({ x, y }, layer), pane };
  }

  /** All panes, without legends. A camera that the user has not moved is fitted to the picture's shape. */
  async picture(options: Partial<PictureOptions> = {}): Promise<HTMLCanvasElement> {
    return this.staged(options, (frame) => this.surface.copy(frame));
  }

  /** What the colours of a picture in this theme mean. */
  legendsIn(theme: Theme): Pick<SceneStatus, 'legend' | 'key'> {
    return this.staged({ theme }, ({ legend, facets }) => ({
      legend,
      key: colourKey(facets.map(({ model }) => model)),
    }));
  }

  /** A picture as an SVG file. */
  async toSvg(options: Partial<PictureOptions> = {}): Promise<string> {
    const { viewToSvg } = await import('./svg/view-to-svg.ts');
    return this.staged(options, (frame) => viewToSvg(frame, this.surface));
  }

  dispose(): void {
    if (this.request !== null) cancelAnimationFrame(this.request);
    clearTimeout(this.rest);
    this.listening.abort();
    this.surface.dispose();
    this.setPanes([]);
    this.facets = [];
  }

  private gestures(): Gestures {
    return {
      orbit: (dx, dy) => this.move((view) => (this.rig.looksDown ? panned : orbited)(view, dx, dy)),
      pan: (dx, dy) => this.move((view) => panned(view, dx, dy)),
      zoom: (factor, at) => this.zoomBy(factor, at),
      fit: () => this.fit(),
      hover: (at) => this.pointAt(at),
      select: (at) => {
        const { x, y } = at ?? middleOf(this.projectionOf(0, NO_LAYER).viewport);
        this.events.onSelect?.(this.pick(x, y));
      },
      grab: (start) => {
        const { selectedNets } = this.setting.view;
        const wire = this.events.onDragWire && selectedNets.length > 0 ? this.pick(start.x, start.y) : null;
        if (wire?.kind !== 'wire' || !selectedNets.includes(wire.net ?? -1)) return false;
        this.drag = { wire, start, layer: wire.layer ?? 0 };
        return true;
      },
      drag: (at) => this.dragTo(at),
    };
  }

  private dragTo(at: Point | null): void {
    const { drag } = this;
    if (!drag) return;
    const layer = at && layerDraggedTo(drag, at, this.facets);
    this.drag = layer === null ? null : { ...drag, layer };
    if (layer !== drag.layer) this.events.onDragWire?.(drag.wire, layer);
    this.pointAt(null);
  }

  private facetAt({ x, y }: Point): Facet | undefined {
    return this.arrangement.facets().findLast(({ projection }) => contains(projection.viewport, x, y));
  }

  private projectionOf(pane: number, layer: number): Projection {
    const own = this.arrangement.facets().filter((facet) => facet.pane === pane);
    if (own.length === 0) throw new RangeError(`There is no pane ${pane}.`);
    return (own.find(({ model }) => model.only === layer) ?? own[0]).projection;
  }

  private move(step: (view: Projection) => Camera): void {
    this.rig.move(step);
    if (this.hovered || this.cursor) this.pointAt(null);
    this.redraw(true);
  }

  private pointAt(at: Point | null): void {
    this.pointer = at;
    this.schedule();
  }

  private rearrange(): void {
    this.arrangement.lay(this.models, this.surface.size);
    this.redraw();
  }

  /** A single change is drawn finely at once. One that follows close on another counts as motion. */
  private redraw(isMotion = performance.now() - this.drawnAt < REST_MS): void {
    this.due = isMotion ? 'moving' : (this.due ?? 'fine');
    clearTimeout(this.rest);
    this.surface.element.toggleAttribute('data-settled', false);
    this.schedule();
  }

  private schedule(): void {
    if (!this.listening.signal.aborted) this.request ??= requestAnimationFrame((now) => this.tick(now));
  }

  private tick(now: number): void {
    const { arrangement, surface } = this;
    this.request = null;
    arrangement.advance(now, matchMedia('(prefers-reduced-motion: reduce)').matches);
    const due = arrangement.isMoving ? 'moving' : this.due;
    if (due) {
      this.due = null;
      this.drawScene(due === 'fine');
      if (due === 'moving') this.rest = setTimeout(() => this.redraw(false), REST_MS);
      else surface.element.toggleAttribute('data-settled', this.due === null);
    }
    this.followPointer();
    const { hovered: hit, cursor } = this;
    surface.drawNotes(this.facets, { hit, lit: hit?.about ?? this.lit, cursor });
    if (arrangement.isMoving) this.redraw(true);
  }

  /** With each facet's level of detail brought up to date. */
  private frameOf(isFine: boolean, size: Size, options: Partial<PictureOptions> = {}): Frame {
    const { models, surface } = this;
    const { view } = this.setting;
    const facets = this.arrangement.facets();
    for (const { model, projection } of facets) model.lookThrough(projection, surface.budget(isFine) / models.length);
    const { pixelRatio = surface.pixelRatio, background = PALETTES[view.theme].background } = options;
    return { ...size, pixelRatio, background, facets, legend: this.legend.of(models, view), isFine };
  }

  private drawScene(isFine: boolean): void {
    const { events, surface } = this;
    const frame = this.frameOf(isFine, surface.size);
    surface.drawScene(frame);
    surface.element.dataset.frames = String(++this.frames);
    this.drawnAt = performance.now();
    this.facets = frame.facets;
    const models = frame.facets.map(({ model }) => model);
    const detail = models.every(({ bodies }) => bodies) ? 'bodies' : 'planes';
    const status = { key: colourKey(models), detail, isLarge: models.some(({ isLarge }) => isLarge) } as const;
    this.reported.status.get([frame.legend, JSON.stringify(status)], () => {
      this.status = { ...status, legend: frame.legend };
      events.onStatus?.(this.status);
    });
    this.reported.camera.get(Object.values(this.rig.camera), () => events.onCamera?.(this.getCamera()));
  }

  /** Sets the stage for a picture, and puts all back within the same task, so that the screen never shows it. */
  private staged<Result>(options: Partial<PictureOptions>, take: (frame: Frame) => Result): Result {
    const { arrangement, setting, surface } = this;
    const { view } = setting;
    const { width = surface.size.width, height = surface.size.height, theme = view.theme } = options;
    setting.view = { ...view, theme };
    arrangement.advance(0, true);
    arrangement.lay(this.models, { width, height });
    try {
      return take(this.frameOf(true, { width, height }, options));
    } finally {
      setting.view = view;
      this.rearrange();
    }
  }

  private followPointer(): void {
    const { pointer } = this;
    if (pointer === undefined) return;
    this.pointer = undefined;
    this.hovered = pointer && this.pick(pointer.x, pointer.y);
    this.cursor = pointer && (this.facetAt(pointer)?.projection.toLayout(pointer, GROUND) ?? null);
    this.surface.element.style.cursor = this.drag
      ? 'ns-resize'
      : this.hovered && this.hovered.kind !== 'tile'
        ? 'pointer'
        : '';
    this.events.onHover?.(this.hovered, pointer ?? { x: 0, y: 0 });
  }
}
