/** A plate is a flat image of more bodies than could be drawn as solids, painted as one camera sees them. */

import type { Point } from '../core/geometry/geometry.ts';
import { canvasContext } from './annotations/paper.ts';
import { type Body, isSquare } from './body.ts';
import { intersection, overlaps } from './box.ts';
import { heightOrder, type Look, paint } from './paint.ts';
import type { PaneModel } from './pane-model.ts';
import { CELLS, type Projection } from './projection.ts';
import { bodiesOfChunks } from './subject.ts';
import type { Box } from './types.ts';

/** In pixels. What is thinner is drawn this thin and fainter, though less faint than its size would make it. */
const HAIRLINE = 0.9;
const DOT = 1.25;
/** A square body this wide is drawn by its corners, and not as a line. */
const BROAD = 2.5;
/** Shapes of one colour are drawn together, up to this many. */
const BATCH = 200;

/** The corners of a square body, in pixels. */
export function cornersOf({ kind, x1, y1, x2, y2, high }: Body, width: number, projection: Projection): Point[] {
  const { aspect } = projection;
  const angle = Math.atan2((y2 - y1) * aspect, x2 - x1);
  const [along, across] = [(Math.cos(angle) * width) / 2, (Math.sin(angle) * width) / 2];
  const corner = (x: number, y: number, forth: number, left: number): Point =>
    projection.toScreen(
      x + forth * along - left * across,
      y + (forth * across + left * along) / aspect,
      kind === 'cell' ? CELLS : high,
    );
  return [corner(x1, y1, -1, -1), corner(x2, y2, 1, -1), corner(x2, y2, 1, 1), corner(x1, y1, -1, 1)];
}

function sweep(model: PaneModel, box: Box, visit: (body: Body) => void): void {
  const { subject, hiddenLayers } = model;
  if (subject.sweep) {
    subject.sweep(box, hiddenLayers, visit);
    return;
  }
  const bodies = model.shownOf(bodiesOfChunks(subject.chunks.filter((chunk) => overlaps(chunk.box, box))));
  const order = (body: Body): number => heightOrder(body, subject.layerCount);
  for (const body of bodies.toSorted((a, b) => order(a) - order(b))) visit(body);
}

export function paintPlate(
  model: PaneModel,
  projection: Projection,
  look: Look,
  pixelRatio: number,
): HTMLCanvasElement {
  const { rect, scale } = projection;
  const context = canvasContext();
  Object.assign(context.canvas, {
    width: Math.ceil(rect.width * pixelRatio),
    height: Math.ceil(rect.height * pixelRatio),
  });
  context.scale(pixelRatio, pixelRatio);
  context.translate(-rect.x, -rect.y);
  // A line width of 0 stands for filling.
  let batch = { colour: '', opacity: 1, lineWidth: 0, count: 0 };
  const flush = (): void => {
    const { colour, opacity, lineWidth } = batch;
    context.globalAlpha = opacity;
    if (lineWidth > 0) Object.assign(context, { strokeStyle: colour, lineWidth }).stroke();
    else Object.assign(context, { fillStyle: colour }).fill();
    context.beginPath();
  };
  const use = (colour: string, opacity: number, lineWidth: number): void => {
    if (colour === batch.colour && opacity === batch.opacity && lineWidth === batch.lineWidth && ++batch.count < BATCH)
      return;
    flush();
    batch = { colour, opacity, lineWidth, count: 0 };
  };

  sweep(model, intersection(projection.inSight, model.clip), (body) => {
    const { colour, width, leastPixels } = paint(body, look);
    const pixels = width * scale;
    if (isSquare(body) && (pixels > BROAD || body.kind === 'cell')) {
      use(colour, 1, 0);
      for (const [i, { x, y }] of cornersOf(body, width, projection).entries()) context[i ? 'lineTo' : 'moveTo'](x, y);
      return;
    }
    const { x1, y1, x2, y2 } = projection.lineOf(body);
    const boldness = (body.change === 'lost' && !look.difference ? 0.3 : 1) * Math.min(1.5, leastPixels / 0.8);
    if (body.kind === 'via' || body.kind === 'pin') {
      const side = Math.max(DOT, pixels);
      use(colour, Math.min(1, boldness * (0.1 + 1.2 * pixels)), 0);
      context.rect((x1 + x2 - side) / 2, (y1 + y2 - side) / 2, side, side);
    } else {
      use(
        colour,
        Math.min(1, boldness * (body.faint ? 0.9 * pixels : 0.42 + 1.6 * pixels)),
        Math.max(HAIRLINE, pixels),
      );
      context.moveTo(x1, y1);
      context.lineTo(x2, y2);
    }
  });
  flush();
  return context.canvas;
}
