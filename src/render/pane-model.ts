import { mix } from '../core/numbers.ts';
import type { Stroke } from '../core/steps.ts';
import type { Content } from '../problems/drawing.ts';
import { followsSelection, gridSubject } from '../problems/grid/view/subject.ts';
import { MAPS, mapOf } from '../problems/maps.ts';
import { WiresSubject } from '../problems/wires/view/subject.ts';
import { type Body, clipBodies, isShown } from './body.ts';
import { area, intersection, overlaps } from './box.ts';
import type { Pane } from './content.ts';
import { subtract } from './heat.ts';
import { Memo } from './memo.ts';
import type { Projection } from './projection.ts';
import { changeBetween, type Raster } from './raster.ts';
import { bodiesOfChunks, bodiesOfThings, type Chunk, type Subject } from './subject.ts';
import type { Box, Section, ViewState } from './types.ts';

/** A layout of up to this many bodies shows them all, from any distance. */
export const SMALL_LAYOUT = 12_000;
/** On a larger one, bodies would be only noise while a grain covers fewer pixels. */
const LEAST_GRAIN_PIXELS = { grid: 26, wires: 1.5 };
/** A chip's pins and vias would hide a map of its tiles, until those cover this many pixels. */
const LEAST_MAPPED_TILE_PIXELS = 60;

/** A map per layer, or a single one that lies on the ground. */
export interface Heat {
  maps: Float32Array[];
  flat: boolean;
  /** Whether a tile without a value is merely empty, rather than blocked, and shows what lies under it. */
  sparse?: boolean;
  /** The wires take the colours, and the tiles none. */
  onWires?: boolean;
  synthetic?: boolean;
}

function withoutZeros(map: Float32Array): Float32Array {
  return map.map((value) => value || Number.NaN);
}

function fieldsOf(content: Content | null | undefined): unknown[] {
  if (!content) return [];
  if (content.kind === 'grid') return [content.picture, content.trees, content.layers];
  return [content.problem, content.kind === 'layout' ? content.layout : content.layers];
}

function subjectOf(content: Content, nets: readonly number[], baseline: Subject | null, strokes?: Stroke[]): Subject {
  return content.kind === 'grid' ? gridSubject(content, nets, baseline) : new WiresSubject(content, strokes, baseline);
}

/** The part of a layout that a section keeps. A slice is one row or column of tiles or tracks. */
function sectionBox({ bounds, grain }: Pick<Subject, 'bounds' | 'grain'>, section: Section | null): Box {
  if (!section) return bounds;
  const [low, high] = section.axis === 'x' ? (['minX', 'maxX'] as const) : (['minY', 'maxY'] as const);
  const middle = grain * Math.round(mix(bounds[low] + grain / 2, bounds[high] - grain / 2, section.at) / grain);
  const end = section.keep === 'slice' ? middle + grain / 2 : bounds[high];
  return { ...bounds, [low]: middle - grain / 2, [high]: end };
}

/** The chunks that show in a pane, or null if they hold more bodies than the budget. */
function chunksInView(chunks: Chunk[], projection: Projection, clip: Box, budget: number): Chunk[] | null {
  const { viewport } = projection;
  const seen: Chunk[] = [];
  let count = 0;
  for (const chunk of chunks) {
    if (!overlaps(chunk.box, clip)) continue;
    const kept = intersection(chunk.box, clip);
    if (!overlaps(projection.footprint(kept), viewport)) continue;
    count += (chunk.count * area(kept)) / area(chunk.box);
    if (count > budget) return null;
    seen.push(chunk);
  }
  return seen;
}

/** Decides what one pane shows. Each answer keeps its identity until what it depends on changes. */
export class PaneModel {
  /** The bodies around the camera, or null while the layers are planes. */
  bodies: Body[] | null = null;
  private readonly memos = {
    baseline: new Memo<Subject | null>(),
    subject: new Memo<Subject>(),
    clip: new Memo<Box>(),
    heat: new Memo<Heat | null>(),
    raster: new Memo<Raster>(),
    selection: new Memo<Body[]>(),
    bodies: new Memo<Body[]>(),
  };

  constructor(
    public pane: Pane,
    public view: ViewState,
  ) {}

  get baseline(): Subject | null {
    const { baseline, content } = this.pane;
    const isWanted =
      (this.view.ghosts || this.view.difference) && (baseline?.kind === 'grid') === (content.kind === 'grid');
    if (!baseline || !isWanted) return null;
    return this.memos.baseline.get(fieldsOf(baseline), () => subjectOf(baseline, [], null));
  }

  get subject(): Subject {
    const { content, overlay } = this.pane;
    const { baseline, view } = this;
    const followed = content.kind === 'grid' && followsSelection(content) ? view.selectedNets.join() : '';
    return this.memos.subject.get([...fieldsOf(content), baseline, followed, overlay?.strokes], () =>
      subjectOf(content, view.selectedNets, baseline, overlay?.strokes),
    );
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
    return this.view.selectedNets.length > 0 || Boolean(this.pane.path);
  }

  get isIsolating(): boolean {
    return this.view.isolate && this.view.selectedNets.length > 0;
  }

  /** A step's own map comes before the one that the user chose. */
  get heat(): Heat | null {
    const { subject, baseline, view } = this;
    const stepMap = this.pane.overlay?.map?.values;
    const field = view.heat && subject.heat(mapOf(view.heat));
    const before = view.heat && view.difference ? baseline?.heat(mapOf(view.heat)) : null;
    const sparse = view.heat !== null && MAPS[mapOf(view.heat)].sparse === true;
    const onWires = view.heat === 'wire-slack' && !view.difference;
    // A wire that changed layer leaves nothing to compare on either, so a change in timing is mapped for the stack.
    const flat = !onWires && (view.flattenHeat || view.flat || (sparse && view.difference));
    return this.memos.heat.get([stepMap, field, before, flat, onWires, view.difference], () => {
      if (stepMap) return { maps: [stepMap], flat: true };
      if (!field || (view.difference && !before)) return null;
      const own = flat ? [field.flat] : field.layers;
      const maps = before ? own.map((map, layer) => subtract(map, flat ? before.flat : before.layers[layer])) : own;
      // A chip's upper layers are nearly empty, and as full sheets would hide the rest.
      if (subject.floor && !flat && !sparse) return { maps: maps.map(withoutZeros), flat, sparse: true };
      return { maps, flat, sparse, onWires, synthetic: field.synthetic };
    });
  }

  get raster(): Raster {
    const now = this.subject.raster();
    const before = this.showsDifference ? this.baseline?.raster() : null;
    const isComparable = before?.cols === now.cols && before.rows === now.rows;
    return this.memos.raster.get([now, before], () => (isComparable ? changeBetween(now, before) : now));
  }

  get selection(): Body[] {
    const { subject, view, clip } = this;
    const { path } = this.pane;
    return this.memos.selection.get([subject, clip, view.hiddenLayers, view.selectedNets.join(), path], () =>
      this.shownOf([
        ...view.selectedNets.flatMap((net) => subject.netBodies(net)),
        ...bodiesOfThings(subject, { connections: path?.connections }),
      ]),
    );
  }

  /** Leaves out what the section and the hidden layers remove. */
  shownOf(bodies: Body[]): Body[] {
    const { hiddenLayers, section } = this.view;
    const shown = hiddenLayers ? bodies.filter((body) => isShown(body, hiddenLayers)) : bodies;
    return section ? clipBodies(shown, this.clip) : shown;
  }

  /** Chooses the level of detail for a camera. */
  lookThrough(projection: Projection, budget: number): void {
    const chunks = this.chunksToBuild(projection, budget);
    const inputs = [this.clip, this.view.hiddenLayers, ...(chunks ?? [])];
    this.bodies = chunks && this.memos.bodies.get(inputs, () => this.shownOf(bodiesOfChunks(chunks)));
  }

  private chunksToBuild(projection: Projection, budget: number): Chunk[] | null {
    const { subject, view } = this;
    if (this.isIsolating) return [];
    const mapsTiles = subject.floor && this.heat && !this.heat.onWires;
    if (mapsTiles && projection.scale < LEAST_MAPPED_TILE_PIXELS) return null;
    if (subject.bodyCount <= SMALL_LAYOUT) return subject.chunks;
    const leastPixels = LEAST_GRAIN_PIXELS[this.pane.content.kind === 'grid' ? 'grid' : 'wires'];
    if (subject.grain * projection.scale < leastPixels && view.section?.keep !== 'slice') return null;
    return chunksInView(subject.chunks, projection, this.clip, budget);
  }
}
