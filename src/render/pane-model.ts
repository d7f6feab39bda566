import { mix } from '../core/numbers.ts';
import { type Body, clipBodies, isShown } from './body.ts';
import { area, intersection, overlaps } from './box.ts';
import type { Pane } from './content.ts';
import { compareNet } from './difference.ts';
import { glideNet, posed } from './glide.ts';
import { heatColours, type MapSpec, subtract } from './heat.ts';
import { Memo } from './memo.ts';
import type { Look } from './paint.ts';
import { BOARD, PALETTES, type Palette } from './palette.ts';
import type { Projection } from './projection.ts';
import { bodiesOfChunks, bodiesOfThings, type Chunk, type Subject, type ViewOf } from './subject.ts';
import { type Box, type HeatLegend, isUnfolded, mapOf, type Section, type ViewState, wireMapOf } from './types.ts';

/** A layout of up to this many bodies shows them all, from any distance. */
const SMALL_LAYOUT = 12_000;
/** On a larger one, bodies would be only noise while a wire is thinner than this many pixels. */
const LEAST_WIRE_PIXELS = { schematic: 0.75, true: 0.5 };
/** A chip's pins and vias would hide a map, until a grain covers this many pixels. */
const LEAST_MAPPED_GRAIN_PIXELS = 60;

/** A map per layer, or a single one for the stack. */
export interface Heat {
  /** Absent for a step's own map. */
  spec?: MapSpec;
  maps: Float32Array[];
  flat: boolean;
  /** The wires take the colours, and the ground none. */
  onWires?: boolean;
  synthetic?: boolean;
}

/** The part of a layout that a section keeps. A slice is one row or column of GCells or tracks. */
function sectionBox({ bounds, grain }: Subject, section: Section | null): Box {
  if (!section) return bounds;
  const [low, high] = section.axis === 'x' ? (['minX', 'maxX'] as const) : (['minY', 'maxY'] as const);
  const middle = grain * Math.round(mix(bounds[low] + grain / 2, bounds[high] - grain / 2, section.at) / grain);
  const end = section.keep === 'slice' ? middle + grain / 2 : bounds[high];
  return { ...bounds, [low]: middle - grain / 2, [high]: end };
}

/** The chunks that show in a pane, or null if they hold more bodies than the budget. */
function chunksInView(chunks: Chunk[], projection: Projection, clip: Box, budget: number): Chunk[] | null {
  const { viewport, inSight } = projection;
  const seen: Chunk[] = [];
  let count = 0;
  for (const chunk of chunks) {
    if (!overlaps(chunk.box, inSight) || !overlaps(chunk.box, clip)) continue;
    const kept = intersection(chunk.box, clip);
    if (!overlaps(projection.footprint(kept), viewport)) continue;
    count += (chunk.count * area(kept)) / area(chunk.box);
    if (count > budget) return null;
    seen.push(chunk);
  }
  return seen;
}

/** What all panes share. `progress` runs from 0 at the baseline to 1 at the content. */
export interface Setting {
  view: ViewState;
  progress: number;
  viewOf: ViewOf;
}

/** Decides what one pane shows, or one sheet of it. Each answer keeps its identity until what it depends on changes. */
export class PaneModel {
  /** The bodies around the camera, or null while the layers are planes. */
  bodies: Body[] | null = null;
  private built: Chunk[] = [];
  private readonly sheets: PaneModel[] = [];
  private readonly memos = {
    baseline: new Memo<Subject | null>(),
    subject: new Memo<Subject>(),
    clip: new Memo<Box>(),
    heat: new Memo<Heat | null>(),
    look: new Memo<Look>(),
    slabs: new Memo<Body[]>(),
    selection: new Memo<Body[]>(),
    bodies: new Memo<Body[]>(),
    posed: new Memo<Body[]>(),
  };

  /** A sheet has `only` one layer of the `whole`. */
  constructor(
    public pane: Pane,
    private readonly setting: Setting,
    private readonly whole?: PaneModel,
    readonly only?: number,
  ) {}

  sheet(layer: number): PaneModel {
    this.sheets[layer] ??= new PaneModel(this.pane, this.setting, this, layer);
    return Object.assign(this.sheets[layer], { pane: this.pane });
  }

  /** They would keep a design alive after it has been replaced. */
  dropSheets(): void {
    this.sheets.length = 0;
  }

  get view(): ViewState {
    return this.setting.view;
  }

  /** 1 unless the pane glides. */
  get progress(): number {
    return this.pane.baseline && !this.view.difference ? this.setting.progress : 1;
  }

  get hiddenLayers(): number {
    return this.only === undefined ? this.view.hiddenLayers : ~(1 << this.only);
  }

  get baseline(): Subject | null {
    if (this.whole) return this.whole.baseline;
    const { baseline } = this.pane;
    if (!baseline || !(this.view.ghosts || this.view.difference || this.progress < 1)) return null;
    return this.memos.baseline.get(Object.values(baseline), () =>
      this.setting.viewOf(baseline).subject(baseline, { schematic: true }),
    );
  }

  get subject(): Subject {
    if (this.whole) return this.whole.subject;
    const { content, overlay } = this.pane;
    const { baseline, view } = this;
    const own = this.setting.viewOf(content);
    const compare = this.progress < 1 ? glideNet : compareNet;
    const request = { strokes: overlay?.strokes, wireMap: wireMapOf(view), schematic: view.schematic || !!baseline };
    const followed = own.followsSelection?.(content) && view.selectedNets.join();
    const inputs = [...Object.values(content), ...Object.values(request), baseline, baseline && compare, followed];
    return this.memos.subject.get(inputs, () =>
      own.subject(content, {
        ...request,
        selectedNets: view.selectedNets,
        against: baseline ? (net, bodies) => compare(bodies, baseline.netBodies(net)) : undefined,
      }),
    );
  }

  /** Of what is in the scene. Labels beside it keep the theme's. */
  get palette(): Palette {
    return this.subject.substrate ? BOARD : PALETTES[this.view.theme];
  }

  get isLarge(): boolean {
    return this.subject.bodyCount > SMALL_LAYOUT;
  }

  get clip(): Box {
    const { subject, view } = this;
    return this.memos.clip.get([subject, JSON.stringify(view.section)], () => sectionBox(subject, view.section));
  }

  get showsDifference(): boolean {
    return this.view.difference && this.baseline !== null;
  }

  /** Whether something stands out, and the rest fades. */
  get hasFocus(): boolean {
    return this.view.selectedNets.length > 0 || Boolean(this.pane.path || this.pane.overlay?.spotlight);
  }

  get isIsolating(): boolean {
    return this.view.isolate && this.view.selectedNets.length > 0;
  }

  /** A step's own map comes before the one that the user chose. A map does not glide, but changes halfway. */
  get heat(): Heat | null {
    if (this.whole) return this.whole.heat;
    const { subject, baseline, view } = this;
    const stepMap = this.pane.overlay?.map?.values;
    const mapIn = (own: Subject | null): ReturnType<Required<Subject>['heat']> | undefined =>
      view.heat ? own?.heat?.(mapOf(view.heat)) : null;
    const { spec, field } = (this.progress < 0.5 && mapIn(baseline)) || mapIn(subject) || {};
    const before = view.difference ? mapIn(baseline)?.field : null;
    const onWires = wireMapOf(view) !== null;
    const flat = !onWires && !isUnfolded(view);
    return this.memos.heat.get([stepMap, field, before, flat, onWires, view.difference], () => {
      if (stepMap) return { maps: [stepMap], flat: true };
      if (!field || (view.difference && !before)) return null;
      const own = flat ? [field.flat] : field.layers;
      const maps = before ? own.map((map, layer) => subtract(map, flat ? before.flat : before.layers[layer])) : own;
      return { spec, maps, flat, onWires, synthetic: field.synthetic };
    });
  }

  /** The map that lies under the wires. */
  get groundMap(): Float32Array | null {
    const { heat, only = 0 } = this;
    return !heat || heat.onWires ? null : (heat.maps[heat.flat ? 0 : only] ?? null);
  }

  look(legend: HeatLegend | null): Look {
    const { view, subject, showsDifference: difference } = this;
    const { layerCount, firstLayer = 0 } = subject;
    const byNet = view.colourByNet && !difference;
    const look = {
      theme: view.theme,
      palette: this.palette,
      flat: view.flat,
      difference,
      byNet,
      layerCount,
      firstLayer,
    };
    const scale = this.heat?.onWires ? legend : null;
    return this.memos.look.get([...Object.values(look), scale], () =>
      scale ? { ...look, valueColour: heatColours(scale) } : look,
    );
  }

  get slabs(): Body[] {
    const { subject, hiddenLayers, isIsolating } = this;
    return this.memos.slabs.get([subject.slabs, hiddenLayers, isIsolating], () =>
      isIsolating ? [] : this.shownOf(subject.slabs ?? []),
    );
  }

  get selection(): Body[] {
    const { subject, view, clip, hiddenLayers, progress } = this;
    const { path, overlay } = this.pane;
    const nets = [...new Set([...view.selectedNets, ...(overlay?.spotlight ?? [])])];
    return this.memos.selection.get([subject, clip, hiddenLayers, nets.join(), path, progress], () =>
      this.shownOf([
        ...nets.flatMap((net) => subject.netBodies(net)),
        ...bodiesOfThings(subject, { connections: path?.connections }),
      ]),
    );
  }

  /** The bodies where the glide has them, without what the section and the hidden layers remove. */
  shownOf(bodies: Body[]): Body[] {
    const { hiddenLayers, progress } = this;
    const placed = progress < 1 ? bodies.map((body) => posed(body, progress)) : bodies;
    const shown = hiddenLayers ? placed.filter((body) => isShown(body, hiddenLayers)) : placed;
    return this.view.section ? clipBodies(shown, this.clip) : shown;
  }

  /** Chooses the level of detail for a camera. */
  lookThrough(projection: Projection, budget: number): void {
    const chunks = this.chunksToBuild(projection, budget);
    if (!chunks) {
      this.bodies = null;
      return;
    }
    // What was built for an earlier camera serves for as long as it holds all that is in view, and not much more.
    const built = new Set(this.built);
    if (built.size > 1.5 * chunks.length || !chunks.every((chunk) => built.has(chunk))) this.built = chunks;
    const coversCells = this.groundMap !== null && this.subject.levels !== undefined;
    const all = this.memos.bodies.get([this.built], () => bodiesOfChunks(this.built));
    this.bodies = this.memos.posed.get([all, this.clip, this.hiddenLayers, this.progress, coversCells], () =>
      this.shownOf(coversCells ? all.filter(({ kind }) => kind !== 'cell') : all),
    );
  }

  private chunksToBuild(projection: Projection, budget: number): Chunk[] | null {
    const { subject, view } = this;
    if (this.isIsolating) return [];
    const mapsChip = (subject.floor || subject.levels) && this.groundMap;
    if (mapsChip && subject.grain * projection.scale < LEAST_MAPPED_GRAIN_PIXELS) return null;
    if (!this.isLarge) return subject.chunks;
    const leastPixels = LEAST_WIRE_PIXELS[subject.levels ? 'true' : 'schematic'];
    if (subject.wireWidth * projection.scale < leastPixels && view.section?.keep !== 'slice') return null;
    return chunksInView(subject.chunks, projection, this.clip, budget);
  }
}
