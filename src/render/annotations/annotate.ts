/** Text and marks are drawn on a 2D canvas over the scene: crisp, and hovering costs no WebGL frame. */

import type { Point } from '../../core/geometry/geometry.ts';
import { clamp } from '../../core/numbers.ts';
import { widestOf } from '../body.ts';
import { contains, corners, padded } from '../box.ts';
import { graphOver, markerPixel, nodeRadius } from '../graph-layout.ts';
import { layerColour, PALETTES, toneColour } from '../palette.ts';
import type { PaneModel } from '../pane-model.ts';
import type { Projection } from '../projection.ts';
import { bodiesOfThings, outwardFrom } from '../subject.ts';
import { type Attention, drawGraph } from './graph.ts';
import type { Paper } from './paper.ts';
import { drawPath } from './path.ts';
import { Pen } from './pen.ts';

/** Pins are named once neighbours are this many pixels apart. */
const LABELLED_PIN_DISTANCE = 13;

function drawLayerLabels(pen: Pen, { clip, view, subject }: PaneModel, projection: Projection): void {
  const { stack, gap, scale, up } = projection;
  if (gap * scale * up[2] < 12) return;
  const leftness = ([x, y]: number[]): number =>
    projection.toScreen(x, y, 0).x + projection.toScreen(x, y, 0).y / -1000;
  const [x, y] = corners(clip).reduce((best, corner) => (leftness(corner) < leftness(best) ? corner : best));
  pen.path([projection.toScreen(x, y, projection.ground), projection.toScreen(x, y, stack.high)], {
    stroke: pen.palette.rule,
  });
  for (let layer = stack.low; layer <= stack.high; layer++) {
    if ((view.hiddenLayers >> layer) & 1) continue;
    const at = projection.toScreen(x, y, layer);
    pen.circle(at, 3, { fill: layerColour(layer) });
    pen.label(subject.layerNames?.[layer] ?? `L${layer + 1}`, { x: at.x - 7, y: at.y }, { side: -1 });
  }
}

function drawPinLabels(pen: Pen, model: PaneModel, projection: Projection): void {
  const { subject, view, clip } = model;
  const pitch = subject.grain * projection.scale;
  const size = clamp(0.36 * pitch, 10, 15);
  const selected = new Set(view.selectedNets);
  for (const label of subject.pinLabels) {
    const isWanted = selected.has(label.net) || (pitch >= LABELLED_PIN_DISTANCE && !model.isIsolating);
    if (!isWanted || !contains(clip, label.x, label.y)) continue;
    const outward = outwardFrom(label, subject.bounds);
    const pointsUp = outward.x * projection.up[0] + outward.y * projection.up[1] > 0;
    const layer = pointsUp ? projection.stack.high : projection.stack.low;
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

function drawMarkers(pen: Pen, { pane }: PaneModel, projection: Projection): void {
  for (const marker of pane.markers ?? []) {
    const at = markerPixel(marker, projection);
    const colour = marker.kind === 'fault' ? pen.palette.bad : pen.palette.overflow;
    pen.circle(at, 10, { stroke: pen.palette.ground, width: 4.5 });
    pen.circle(at, 10, { stroke: colour, width: 2 });
    if (marker.kind === 'fault') pen.circle(at, 10, { fill: colour, opacity: 0.22 });
    if (marker.label) pen.label(marker.label, { x: at.x + 14, y: at.y }, { side: 1, plate: colour });
  }
}

function drawPoints(pen: Pen, points: [number, number][], colour: string, projection: Projection): void {
  const radius = 1.5 * nodeRadius(projection) + 1;
  for (const [x, y] of points) {
    const at = projection.toScreen(x, y, projection.middle);
    pen.circle(at, radius, { fill: colour, opacity: 0.25 });
    pen.circle(at, radius, { stroke: colour, width: clamp(radius / 5, 1, 2.2) });
  }
}

function drawAttention(pen: Pen, model: PaneModel, projection: Projection, { hit, lit }: Attention): void {
  const { focus, text } = pen.palette;
  if (hit?.kind === 'tile') {
    const [x, y] = [Math.round(hit.x), Math.round(hit.y)];
    const tile = padded({ minX: x, minY: y, maxX: x, maxY: y }, Math.max(0.5, 3 / projection.scale));
    const outline = corners(tile).map(([x, y]): Point => projection.toScreen(x, y, hit.layer ?? projection.ground));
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

function drawNotes(pen: Pen, model: PaneModel, projection: Projection, attention: Attention): void {
  const { pane, view } = model;
  const { x, y, width, height } = projection.rect;
  if (x > 0) pen.lines([{ x1: x, y1: y, x2: x, y2: y + height }], { stroke: pen.palette.rule, width: 2 });
  if (y > 0) pen.lines([{ x1: x, y1: y, x2: x + width, y2: y }], { stroke: pen.palette.rule, width: 2 });
  drawAttention(pen, model, projection, attention);
  for (const { points = [], tone } of pane.overlay?.highlights ?? [])
    drawPoints(pen, points, toneColour(tone, view.theme), projection);
  if (pane.title) pen.label(pane.title, { x: x + 12, y: y + 22 }, { side: 1, size: 13, plate: pen.palette.rule });
  const graph = graphOver(pane);
  if (graph) drawGraph(pen, graph, projection, view.theme, attention);
  drawPath(pen, model, projection);
  drawMarkers(pen, model, projection);
  if (view.labels) {
    drawLayerLabels(pen, model, projection);
    drawPinLabels(pen, model, projection);
  }
}

export function annotate(paper: Paper, model: PaneModel, projection: Projection, attention: Attention): void {
  const pen = new Pen(paper, projection.viewport, PALETTES[model.view.theme]);
  paper.within(projection.rect, () => drawNotes(pen, model, projection, attention));
}
