/** Where the panes and their sheets lie on the canvas, and the motion in which a stack unfolds. */

import { mix, smoothstep } from '../core/numbers.ts';
import { between, isLongAndThin, openingBox } from './camera.ts';
import { wiringBox } from './crowds.ts';
import { shownLayers, stackOf } from './linking.ts';
import type { PaneModel } from './pane-model.ts';
import { Projection, type Rect, type Stack } from './projection.ts';
import { Rig } from './rig.ts';
import { type Box, isUnfolded } from './types.ts';

export interface Size {
  width: number;
  height: number;
}

/** A whole pane, or one sheet of it, as the camera sees it. */
export interface Facet {
  pane: number;
  model: PaneModel;
  projection: Projection;
  /** Below 1 for a sheet on its way out of the stack, or back. */
  unfolding: number;
}

const UNFOLDING_MS = 800;
/** In pixels: around all sheets, between them, above each for its caption, and at the left for the panes' titles. */
export const SHEETS = { margin: 10, gap: 8, caption: 18, titles: 128 };
/** A table with a row per pane is easier to read than wrapped rows, and so may be somewhat smaller. */
const TABLE_BONUS = 1.3;

/**
 * Side by side, or one above the other for long, thin layouts. Four make a square, even of those unless they lie flat:
 * in 3D they run along the diagonal, for which a quarter of the height is too little.
 */
export function paneRects(count: number, { width, height }: Size, bounds: Box, flat = false): Rect[] {
  const isStacked = height > width || (isLongAndThin(bounds) && (flat || count < 4));
  const cols = isStacked ? 1 : count === 4 ? 2 : count;
  const rows = Math.ceil(count / cols);
  return Array.from({ length: count }, (_, pane) => {
    const [col, row] = [pane % cols, Math.floor(pane / cols)];
    const [x, y] = [Math.round((col * width) / cols), Math.round((row * height) / rows)];
    return {
      x,
      y,
      width: Math.round(((col + 1) * width) / cols) - x,
      height: Math.round(((row + 1) * height) / rows) - y,
    };
  });
}

/** Per pane and layer: equal rectangles, `shape` times as wide as high, and as large as fit. Each pane has its own rows. */
export function sheetRects(panes: number, layers: number, size: Size, shape: number): Rect[][] {
  const { margin, gap, caption } = SHEETS;
  const titles = panes > 1 ? SHEETS.titles : 0;
  const room = { width: size.width - 2 * margin - titles + gap, height: size.height - 2 * margin + gap };
  const options = Array.from({ length: layers }, (_, i) => {
    const [cols, rows] = [i + 1, Math.ceil(layers / (i + 1))];
    const height = Math.min((room.width / cols - gap) / shape, room.height / (panes * rows) - gap - caption);
    return { cols, rows, height, merit: height * (panes > 1 && rows === 1 ? TABLE_BONUS : 1) };
  });
  const { cols, rows, height: exact } = options.reduce((best, option) => (option.merit > best.merit ? option : best));
  const [width, height] = [exact * shape, exact].map((length) => Math.max(1, Math.floor(length)));
  const [across, down] = [width + gap, height + gap + caption];
  const left = Math.round(margin + titles + (room.width - cols * across) / 2);
  const top = Math.round(margin + caption + (room.height - panes * rows * down) / 2);
  return Array.from({ length: panes }, (_, pane) =>
    Array.from({ length: layers }, (_, i) => {
      return { x: left + (i % cols) * across, y: top + (pane * rows + Math.floor(i / cols)) * down, width, height };
    }),
  );
}

function rectBetween(from: Rect, to: Rect, fraction: number): Rect {
  const at = (key: keyof Rect): number => Math.round(mix(from[key], to[key], fraction));
  return { x: at('x'), y: at('y'), width: at('width'), height: at('height') };
}

export class Arrangement {
  readonly rig = new Rig();
  private models: PaneModel[] = [];
  private places: { pane: number; model: PaneModel; rect: Rect; stack: Stack }[] = [];
  private isUnfolded = false;
  private motion: { from: Facet[]; start: number | null; fraction: number } | null = null;

  get isMoving(): boolean {
    return this.rig.isFlying || this.motion !== null;
  }

  /** Call whenever the panes, the view or the size may have changed. */
  lay(models: PaneModel[], size: Size): void {
    const layers = models.length > 0 ? shownLayers(models) : [];
    const unfolded = layers.length > 0 && isUnfolded(models[0].view);
    if (unfolded !== this.isUnfolded) this.motion = { from: this.facets(), start: null, fraction: 0 };
    Object.assign(this, { models, isUnfolded: unfolded, places: [] });
    if (models.length === 0) return;
    if (!unfolded && !this.motion) for (const model of models) model.dropSheets();
    const stacks = models.map((model) => stackOf(models, model));
    const { subject, view, isLarge } = models[0];
    // Another problem of one chip has the same bounds, and perhaps no crowds.
    const findWiring = 'crowds' in subject ? () => wiringBox({ ...stacks[0], crowds: subject.crowds }, isLarge) : null;
    const frame = this.rig.frameFor(stacks[0].bounds, findWiring);
    if (unfolded) {
      const { minX, minY, maxX, maxY } = openingBox(frame);
      const rects = sheetRects(
        models.length,
        layers.length,
        size,
        (maxX - minX) / (maxY - minY) / (subject.aspect ?? 1),
      );
      this.places = models.flatMap((whole, pane) =>
        layers.map((only, i) => ({
          pane,
          model: whole.sheet(only),
          rect: rects[pane][i],
          stack: { ...stacks[pane], only },
        })),
      );
    } else {
      const rects = paneRects(models.length, size, stacks[0].bounds, view.flat);
      this.places = models.map((model, pane) => ({ pane, model, rect: rects[pane], stack: stacks[pane] }));
    }
    this.rig.adapt(this.places[0].stack, this.places[0].rect, view.flat || unfolded);
  }

  /** From the lowest layer up within each pane. */
  facets(): Facet[] {
    const settled = this.places.map(({ pane, model, rect, stack }) => {
      return { pane, model, projection: new Projection(this.rig.viewpoint, rect, stack), unfolding: 1 };
    });
    const { motion } = this;
    if (!motion || settled.length === 0) return settled;
    const { fraction } = motion;
    return this.models.flatMap((whole, pane) =>
      shownLayers(this.models).map((only) => {
        const holds = (facet: Facet): boolean => facet.pane === pane && (facet.model.only ?? only) === only;
        const to = settled.find(holds) as Facet;
        const from = motion.from.find(holds) ?? to;
        const camera = between(from.projection.camera, to.projection.camera, fraction);
        const rect = rectBetween(from.projection.rect, to.projection.rect, fraction);
        const [before, after] = [from, to].map(({ model, unfolding }) => (model.only === undefined ? 0 : unfolding));
        const projection = new Projection(camera, rect, { ...to.projection.stack, only });
        return { pane, model: whole.sheet(only), projection, unfolding: Math.min(0.999, mix(before, after, fraction)) };
      }),
    );
  }

  /** Moves on to the time `now`, in milliseconds; or ends all motion at once. */
  advance(now: number, atOnce: boolean): void {
    this.rig.advance(now, atOnce);
    const { motion } = this;
    if (!motion) return;
    motion.start ??= now - 16;
    motion.fraction = atOnce || motion.from.length === 0 ? 1 : smoothstep(0, UNFOLDING_MS, now - motion.start);
    if (motion.fraction === 1) this.motion = null;
  }
}
