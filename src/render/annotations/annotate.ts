/** Text and marks are drawn on a 2D canvas over the scene: crisp, and hovering costs no WebGL frame. */

import type { Point } from '../../core/geometry/geometry.ts';
import { NO_LAYER } from '../../core/layers.ts';
import { clamp } from '../../core/numbers.ts';
import type { Facet } from '../arrangement.ts';
import { widestOf } from '../body.ts';
import { contains, corners, middleOf, padded } from '../box.ts';
import { graphOver, markerPixel, nodeRadius } from '../graph-layout.ts';
import { layerEntry } from '../key.ts';
import { PALETTES, toneColour } from '../palette.ts';
import type { PaneModel } from '../pane-model.ts';
import { GROUND, type Projection } from '../projection.ts';
import { cellAt, patchOf } from '../raster.ts';
import { bodiesOfThings } from '../subject.ts';
import type { Box } from '../types.ts';
import type { Attention } from './attention.ts';
import { drawCaptions, drawCursor } from './captions.ts';
import { drawGraph } from './graph.ts';
import { drawNames } from './names.ts';
import type { Paper } from './paper.ts';
import { drawPath } from './path.ts';
import { Pen } from './pen.ts';

/** Pins are named once neighbours are this many pixels apart. */
const LABELLED_PIN_DISTANCE = 13;
/** The size of print, in pixels. */
const PRINT = { least: 7, most: 15 };
/** More markers than this are drawn small, so that they do not bury what they mark. */
const FEW_MARKERS = 12;
/** From a layer's dot to its name, in pixels. */
const LABEL_GAP = 7;
const EVERYWHERE: Box = { minX: -Infinity, minY: -Infinity, maxX: Infinity, maxY: Infinity };

function drawLayerLabels(pen: Pen, { clip, hiddenLayers, subject }: PaneModel, projection: Projection): void {
  const { stack, gap, scale, up } = projection;
  if (gap * scale * up[2] < 12 || subject.substrate || subject.key) return;
  const leftness = ([x, y]: number[]): number =>
    projection.toScreen(x, y, 0).x + projection.toScreen(x, y, 0).y / -1000;
  const [x, y] = corners(clip).reduce((best, corner) => (leftness(corner) < leftness(best) ? corner : best));
  pen.path([projection.toScreen(x, y, GROUND), projection.toScreen(x, y, stack.high)], { stroke: pen.palette.rule });
  const marks = Array.from({ length: stack.high - stack.low + 1 }, (_, i) => stack.low + i)
    .filter((layer) => !((hiddenLayers >> layer) & 1))
    .map((layer) => ({ at: projection.toScreen(x, y, layer), ...layerEntry(subject, layer) }));
  const isCutOff = marks.some(({ at, label }) => at.x - LABEL_GAP - pen.widthOf(label) < projection.viewport.minX);
  const side = isCutOff ? 1 : -1;
  for (const { at, label, colour } of marks) {
    pen.circle(at, 3, { fill: colour });
    pen.label(label, { x: at.x + side * LABEL_GAP, y: at.y }, { side });
  }
}

/** Print lies flat on the layer that faces the eye, along the longer side of its box, and reads from the left. */
function drawPrints(pen: Pen, { subject, clip, only, hasFocus }: PaneModel, projection: Projection): void {
  for (const { text, box, layer } of hasFocus ? [] : (subject.prints ?? [])) {
    const { x, y } = middleOf(box);
    if (layer !== (only ?? projection.stack.high) || !contains(clip, x, y)) continue;
    const [width, height, scale] = [box.maxX - box.minX, box.maxY - box.minY, projection.scaleAt(x, y, layer)];
    const fitting = Math.min(0.6 * Math.min(width, height), (1.3 * Math.max(width, height)) / text.length);
    if (fitting * scale < PRINT.least) continue;
    const at = projection.toScreen(x, y, layer);
    const stepTo = (dx: number, dy: number): number[] => {
      const to = projection.toScreen(x + dx / scale, y + dy / scale, layer);
      return [to.x - at.x, to.y - at.y];
    };
    const [dx, dy] = height > 1.3 * width ? [0, 1] : [1, 0];
    const sign = stepTo(dx, dy)[0] < -1e-6 ? -1 : 1;
    const axes = [...stepTo(sign * dx, sign * dy), ...stepTo(sign * dy, -sign * dx)];
    pen.print(text, at, Math.min(PRINT.most, fitting * scale), axes);
  }
}

/** The way to the nearest side of the layout, where a pin's label is clear of the wires. */
function outwardFrom({ x, y }: Point, { minX, minY, maxX, maxY }: Box): Point {
  const [across, along] = [Math.min(x - minX, maxX - x), Math.min(y - minY, maxY - y)];
  if (across < along) return { x: x - minX < maxX - x ? -1 : 1, y: 0 };
  return { x: 0, y: y - minY < maxY - y ? -1 : 1 };
}

function drawPinLabels(pen: Pen, model: PaneModel, projection: Projection): void {
  const { subject, view, clip } = model;
  const pitch = subject.grain * projection.scale;
  const size = clamp(0.36 * pitch, 10, 15);
  const selected = new Set(view.selectedNets);
  for (const label of subject.pinLabels ?? []) {
    const isWanted = selected.has(label.net) || (pitch >= LABELLED_PIN_DISTANCE && !model.isIsolating);
    if (!isWanted || !contains(clip, label.x, label.y)) continue;
    const outward = outwardFrom(label, subject.bounds);
    const pointsUp = outward.x * projection.up[0] + outward.y * projection.up[1] > 0;
    const layer = pointsUp ? projection.stack.high : GROUND;
    const reach = 0.3 * subject.grain + (outward.y ? size : 4) / projection.scale;
    const at = projection.toScreen(label.x + reach * outward.x, label.y + reach * outward.y, layer);
    const side = Math.round(outward.x * projection.right[0] + outward.y * projection.right[1]);
    pen.label(label.text, at, {
      size,
      side,
      colour: selected.size && !selected.has(label.net) ? pen.palette.neutral : undefined,
    });
  }
}

function drawMarkers(pen: Pen, { pane, only }: PaneModel, projection: Projection): void {
  const { markers = [] } = pane;
  const isCrowd = markers.length > FEW_MARKERS;
  const [radius, width] = isCrowd ? [clamp(0.4 * projection.stack.grain * projection.scale, 4, 10), 1.4] : [10, 2];
  for (const marker of markers) {
    const at = markerPixel(marker, projection, only);
    if (!at) continue;
    const colour = marker.kind === 'fault' ? pen.palette.bad : pen.palette.overflow;
    // The stem says where a mark in the air stands.
    if (marker.layer && !isCrowd && pen.sees(at))
      pen.path([at, projection.toScreen(marker.x, marker.y, GROUND)], { stroke: colour, dashed: true, width: 1.2 });
    if (!isCrowd) pen.circle(at, radius, { stroke: pen.palette.ground, width: 4.5 });
    pen.circle(at, radius, { stroke: colour, width });
    if (marker.kind === 'fault') pen.circle(at, radius, { fill: colour, opacity: 0.22 });
    if (marker.label) pen.label(marker.label, { x: at.x + 14, y: at.y }, { side: 1, plate: colour });
  }
}

function drawPoints(pen: Pen, points: [number, number][], colour: string, projection: Projection): void {
  const radius = 1.5 * nodeRadius(projection) + 1;
  for (const [x, y] of points) {
    const at = projection.toScreen(x, y, NO_LAYER);
    pen.circle(at, radius, { fill: colour, opacity: 0.25 });
    pen.circle(at, radius, { stroke: colour, width: clamp(radius / 5, 1, 2.2) });
  }
}

function drawAttention(pen: Pen, model: PaneModel, projection: Projection, { hit, lit }: Attention): void {
  const { focus, text } = pen.palette;
  const { lattice } = model.subject;
  const cell = hit?.kind === 'tile' && lattice ? cellAt(lattice, hit.x, hit.y) : -1;
  if (lattice && cell >= 0) {
    const { box } = patchOf(lattice, cell % lattice.cols, Math.floor(cell / lattice.cols), 1);
    const tile = padded(box, Math.max(0, 3 / projection.scale - (box.maxX - box.minX) / 2));
    const outline = corners(tile).map(([x, y]): Point => projection.toScreen(x, y, GROUND));
    pen.path([...outline, outline[0]], { stroke: text, width: 1.5, opacity: 0.7 });
  }
  if (!lit) return;
  const bodies = model.shownOf(bodiesOfThings(model.subject, lit));
  const width = widestOf(bodies.filter((body) => body.kind === 'wire'));
  pen.lines(
    bodies.map((body) => projection.lineOf(body)),
    { stroke: focus, width: width * projection.scale + 6, opacity: 0.42 },
  );
  drawPoints(pen, lit.points ?? [], focus, projection);
}

function drawNotes(pen: Pen, { model, projection }: Facet, attention: Attention): void {
  const { pane, view, only } = model;
  const { x, y, width, height } = projection.rect;
  if (only === undefined) {
    if (x > 0) pen.lines([{ x1: x, y1: y, x2: x, y2: y + height }], { stroke: pen.palette.rule, width: 2 });
    if (y > 0) pen.lines([{ x1: x, y1: y, x2: x + width, y2: y }], { stroke: pen.palette.rule, width: 2 });
    if (pane.title) pen.label(pane.title, { x: x + 10, y: y + 16 }, { side: 1, size: 12, plate: pen.palette.rule });
  } else if (attention.cursor) drawCursor(pen, projection, attention.cursor);
  if (view.labels) drawPrints(pen, model, projection);
  drawAttention(pen, model, projection, attention);
  for (const { points = [], tone } of pane.overlay?.highlights ?? [])
    drawPoints(pen, points, toneColour(tone, view.theme), projection);
  const graph = graphOver(pane);
  if (graph) drawGraph(pen, graph, projection, view.theme, attention, pane.overlay?.names);
  drawNames(pen, model, projection);
  drawPath(pen, model, projection);
  drawMarkers(pen, model, projection);
  if (view.labels && only === undefined) {
    drawLayerLabels(pen, model, projection);
    drawPinLabels(pen, model, projection);
  }
}

/** Sheets that are on their way have no notes. */
export function annotate(paper: Paper, facets: Facet[], attention: Attention): void {
  if (facets[0]?.unfolding !== 1) return;
  const palette = PALETTES[facets[0].model.view.theme];
  for (const facet of facets) {
    const { viewport, rect } = facet.projection;
    paper.within(rect, () =>
      drawNotes(new Pen(paper, viewport, palette, facet.model.view.labelScale), facet, attention),
    );
  }
  if (facets[0].model.only !== undefined) drawCaptions(new Pen(paper, EVERYWHERE, palette), facets, attention.cursor);
}
