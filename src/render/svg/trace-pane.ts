/** What WebGL draws of a pane, as shapes. The eye is never below the ground, so layers are painted from the lowest. */
import { NO_LAYER } from '../../core/layers.ts';
import type { Paper } from '../annotations/paper.ts';
import { Pen } from '../annotations/pen.ts';
import type { Body } from '../body.ts';
import { corners, overlaps, padded } from '../box.ts';
import { paintHeat } from '../heat.ts';
import { highlightsInFront, lookOf, paintHighlights, SELECTION_FADE } from '../highlights.ts';
import { COPPER_OPACITY, emphasised, flatOrder, type Painted, paint } from '../paint.ts';
import { PALETTES } from '../palette.ts';
import type { PaneModel } from '../pane-model.ts';
import type { Projection } from '../projection.ts';
import type { Box, HeatLegend } from '../types.ts';

const MOST_HEAT_TILES = 10_000;
const SEE_THROUGH = 0.35;

/** False where the view is made of textures: a large chip from afar, a chip's cells, or a heat map that is large or on each layer. */
export function isTraceable({ bodies, heat, subject }: PaneModel): boolean {
  return bodies !== null && !subject.floor && (!heat || (heat.flat && heat.maps[0].length <= MOST_HEAT_TILES));
}

/** A post in parts, so that the wires of each layer pass in front of the part below them. */
function partsOf(painted: Painted): Painted[] {
  const { body } = painted;
  if (body.low === body.high || body.low === NO_LAYER) return [painted];
  return Array.from({ length: body.high - body.low + 1 }, (_, i) => {
    return { ...painted, body: { ...body, low: body.low + i, high: Math.min(body.high, body.low + i + 1) } };
  });
}

function heightOrder({ kind, low }: Body, { middle }: Projection): number {
  return (low === NO_LAYER ? middle : low) + { block: -0.1, wire: 0, pin: 0.1, via: 0.2 }[kind];
}

function traceBody(pen: Pen, projection: Projection, { body, colour, width, leastPixels }: Painted): void {
  const pixels = Math.max(leastPixels, width * projection.scale);
  const { x1, y1, x2, y2 } = projection.lineOf(body);
  const isFaint = body.outline || body.change === 'lost';
  const opacity = body.copper ? COPPER_OPACITY[body.copper] : isFaint ? SEE_THROUGH : 1;
  const half = pixels / projection.scale / 2;
  const square = corners(padded({ minX: body.x1, minY: body.y1, maxX: body.x1, maxY: body.y1 }, half));
  const outline = body.outline ?? (body.kind === 'pin' && body.low === body.high ? square : null);
  const box = { minX: Math.min(x1, x2), minY: Math.min(y1, y2), maxX: Math.max(x1, x2), maxY: Math.max(y1, y2) };
  if (outline)
    pen.polygon(
      outline.map(([x, y]) => projection.toScreen(x, y, body.low)),
      { fill: colour, opacity },
    );
  else if (overlaps(padded(box, pixels), projection.viewport))
    pen.lines([{ x1, y1, x2, y2 }], { stroke: colour, width: pixels, opacity });
}

/** Of two at one height the flatter goes first, so that a band lies around its wire. */
function traceBodies(pen: Pen, projection: Projection, painted: Painted[], flat: boolean): void {
  const order = ({ body }: Painted): number => (flat ? flatOrder(body) : heightOrder(body, projection));
  const parts = flat ? painted : painted.flatMap(partsOf);
  for (const part of parts.toSorted((a, b) => order(a) - order(b) || a.rise - b.rise)) traceBody(pen, projection, part);
}

function traceGround(pen: Pen, model: PaneModel, projection: Projection, legend: HeatLegend | null): void {
  const { ground, rule } = pen.palette;
  const fill = (box: Box, colour: string, stroke = colour): void =>
    pen.polygon(
      corners(box).map(([x, y]) => projection.toScreen(x, y, projection.ground)),
      { fill: colour, stroke, width: 0.5 },
    );
  fill(model.clip, ground, rule);
  if (!model.heat || !legend) return;
  const { cols } = model.subject.raster();
  const pixels = paintHeat(model.heat.maps[0], legend);
  model.heat.maps[0].forEach((value, tile) => {
    const [x, y] = [tile % cols, Math.floor(tile / cols)];
    const centre = { minX: x, minY: y, maxX: x, maxY: y };
    if (Number.isNaN(value) || !overlaps(padded(centre, 0.25), model.clip)) return;
    fill(padded(centre, 0.5), `rgb(${pixels.subarray(4 * tile, 4 * tile + 3).join()})`);
  });
}

export function tracePane(paper: Paper, model: PaneModel, projection: Projection, legend: HeatLegend | null): void {
  const { view, bodies, selection } = model;
  const pen = new Pen(paper, projection.viewport, PALETTES[view.theme]);
  const look = lookOf(model);
  const wiring = (bodies ?? []).map((body) => paint(body, look));
  const selected = selection.map((body) => emphasised(paint(body, look)));
  const bands = paintHighlights(model, look, Infinity);
  const [back, front] = highlightsInFront(model) ? [wiring, [...selected, ...bands]] : [[...wiring, ...bands], []];
  const opacity = model.hasFocus ? 1 - SELECTION_FADE : 1;
  paper.within(projection.rect, () => {
    traceGround(pen, model, projection, legend);
    paper.faded(opacity, () => traceBodies(pen, projection, back, view.flat));
    traceBodies(pen, projection, front, view.flat);
  });
}
