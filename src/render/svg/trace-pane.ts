/** What WebGL draws of a pane, as shapes. The eye is never below the ground, so layers are painted from the lowest. */
import { NO_LAYER } from '../../core/layers.ts';
import type { Paper } from '../annotations/paper.ts';
import { Pen } from '../annotations/pen.ts';
import type { Facet } from '../arrangement.ts';
import { type Body, type Corner, isSquare } from '../body.ts';
import { corners, overlaps, padded } from '../box.ts';
import { heatColours } from '../heat.ts';
import { GHOST_OPACITY, highlightsInFront, paintGhosts, paintHighlights, SELECTION_FADE } from '../highlights.ts';
import { COPPER_OPACITY, emphasised, flatOrder, heightOrder, type Painted, paint } from '../paint.ts';
import { PALETTES } from '../palette.ts';
import type { PaneModel } from '../pane-model.ts';
import { cornersOf } from '../plate.ts';
import { GROUND, type Projection } from '../projection.ts';
import { patchOf } from '../raster.ts';
import type { HeatLegend } from '../types.ts';

const MOST_HEAT_TILES = 10_000;
const SEE_THROUGH = 0.35;

/** False where the view is made of images: a large layout from afar, a chip's cells, or a large map. */
export function isTraceable({ bodies, groundMap, subject }: PaneModel): boolean {
  return bodies !== null && !subject.floor && (groundMap?.length ?? 0) <= MOST_HEAT_TILES;
}

/** A post in parts, so that the wires of each layer pass in front of the part below them. */
function partsOf(painted: Painted): Painted[] {
  const { body } = painted;
  if (body.low === body.high || body.low === NO_LAYER) return [painted];
  return Array.from({ length: Math.ceil(body.high - body.low) + 1 }, (_, i) => {
    return {
      ...painted,
      body: { ...body, low: Math.min(body.high, body.low + i), high: Math.min(body.high, body.low + i + 1) },
    };
  });
}

function traceBody(pen: Pen, projection: Projection, { body, colour, width, leastPixels }: Painted): void {
  const scale = projection.scaleAt((body.x1 + body.x2) / 2, (body.y1 + body.y2) / 2, body.low);
  const pixels = Math.max(leastPixels, width * Math.min(scale, 2 * projection.scale));
  const { x1, y1, x2, y2 } = projection.lineOf(body);
  const isFaint = body.outline || body.change === 'lost';
  const opacity = body.copper ? COPPER_OPACITY[body.copper] : isFaint ? SEE_THROUGH : 1;
  const box = { minX: Math.min(x1, x2), minY: Math.min(y1, y2), maxX: Math.max(x1, x2), maxY: Math.max(y1, y2) };
  if (body.outline)
    pen.polygon(
      body.outline.map(([x, y]) => projection.toScreen(x, y, body.low)),
      { fill: colour, opacity },
    );
  else if (pixels === 0 || !overlaps(padded(box, pixels), projection.viewport)) return;
  else if (isSquare(body) && body.low === body.high)
    pen.polygon(cornersOf(body, Math.max(width, leastPixels / scale), projection), { fill: colour, opacity });
  else pen.lines([{ x1, y1, x2, y2 }], { stroke: colour, width: pixels, opacity });
}

/** Of two at one height the flatter goes first, so that a band lies around its wire. */
function traceBodies(pen: Pen, { model: { view, subject }, projection }: Facet, painted: Painted[]): void {
  const order = (body: Body): number => (view.flat ? flatOrder(body) : heightOrder(body, subject.layerCount));
  const parts = view.flat ? painted : painted.flatMap(partsOf);
  for (const part of parts.toSorted((a, b) => order(a.body) - order(b.body) || a.rise - b.rise))
    traceBody(pen, projection, part);
}

function traceGround(pen: Pen, { model, projection }: Facet, legend: HeatLegend | null): void {
  const { ground, rule } = model.palette;
  const { subject, clip, groundMap } = model;
  const fill = (outline: Corner[], colour: string, stroke = colour): void =>
    pen.polygon(
      outline.map(([x, y]) => projection.toScreen(x, y, GROUND)),
      { fill: colour, stroke, width: 0.5 },
    );
  if (!subject.substrate) fill(corners(clip), ground, rule);
  for (const rings of subject.substrate ?? [])
    for (const [i, ring] of rings.entries()) fill(ring, i === 0 ? ground : pen.palette.background, rule);
  const { lattice } = subject;
  if (!groundMap || !lattice || !legend) return;
  const colourOf = heatColours(legend);
  groundMap.forEach((value, cell) => {
    if (Number.isNaN(value)) return;
    const { box } = patchOf(lattice, cell % lattice.cols, Math.floor(cell / lattice.cols), 1);
    if (overlaps(padded(box, (box.minX - box.maxX) / 4), clip)) fill(corners(box), colourOf(value));
  });
}

export function tracePane(paper: Paper, facet: Facet, legend: HeatLegend | null): void {
  const { model, projection } = facet;
  const { view, bodies, slabs, selection } = model;
  const pen = new Pen(paper, projection.viewport, PALETTES[view.theme]);
  const look = model.look(legend);
  const wiring = [...slabs, ...(bodies ?? [])].map((body) => paint(body, look));
  const selected = selection.map((body) => emphasised(paint(body, look)));
  const bands = paintHighlights(model, look, Infinity);
  const [back, front] = highlightsInFront(model) ? [wiring, [...selected, ...bands]] : [[...wiring, ...bands], []];
  paper.within(projection.rect, () => {
    traceGround(pen, facet, legend);
    paper.faded(model.hasFocus ? 1 - SELECTION_FADE : 1, () => traceBodies(pen, facet, back));
    traceBodies(pen, facet, front);
    paper.faded(GHOST_OPACITY, () => traceBodies(pen, facet, paintGhosts(model, look)));
  });
}
