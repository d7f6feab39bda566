/** Picking measures distances on screen to the few things near the pointer. It never reads from the GPU. */

import { distanceToPoint, nearestFraction, type Point, pointAt } from '../core/geometry/geometry.ts';
import { allLayers, layersIn, NO_LAYER } from '../core/layers.ts';
import type { StepGraph } from '../core/steps.ts';
import type { Body } from './body.ts';
import { contains, overlaps, padded } from './box.ts';
import { edgePath, graphOver, markerPixel, nodeRadius } from './graph-layout.ts';
import type { PaneModel } from './pane-model.ts';
import { GROUND, type Projection } from './projection.ts';
import { cellAt } from './raster.ts';
import { bodiesOfChunks } from './subject.ts';
import type { Hit } from './types.ts';

type Found = Omit<Hit, 'pane'>;

/** How many pixels the pointer may miss by. */
const SLACK = 4;
const MARKER_RADIUS = 11;
/** In pixels: a via or pin wins over the wire that it stands on, and a cell loses to any wire in reach. */
const BONUS: Partial<Record<Body['kind'], number>> = { wire: 0, via: 1.5, pin: 1.5, cell: -SLACK };

function canBePicked({ kind, net, id, change, variant }: Body): boolean {
  return kind in BONUS && change !== 'lost' && (net >= 0 || id !== undefined || variant !== undefined);
}

/** The nearest body; of those that the pointer is right on, the highest. */
function pickBody(bodies: Iterable<Body>, projection: Projection, pixel: Point): Body | null {
  let [best, bestScore]: [Body | null, number] = [null, Infinity];
  for (const body of bodies) {
    if (!canBePicked(body)) continue;
    const radius = (body.width * projection.scaleAt((body.x1 + body.x2) / 2, (body.y1 + body.y2) / 2, NO_LAYER)) / 2;
    const miss =
      distanceToPoint(projection.lineOf(body), pixel.x, pixel.y) - Math.min(radius, body.width * projection.scale);
    if (miss > SLACK) continue;
    const height = body.high === NO_LAYER ? 0 : body.high;
    const score = Math.max(0, miss) - (BONUS[body.kind] ?? 0) - height / 100;
    if (score < bestScore) [best, bestScore] = [body, score];
  }
  return best;
}

function hitOnBody({ subject, heat }: PaneModel, body: Body, projection: Projection, pixel: Point): Found {
  const { kind, net, id, low, high, variant, value } = body;
  const line = projection.lineOf(body);
  const under = projection.toLayout(pointAt(line, nearestFraction(line, pixel.x, pixel.y)), low);
  const { x, y } = pointAt(body, nearestFraction(body, under.x, under.y));
  const place = subject.locate?.(x, y, body);
  return {
    kind: kind as Hit['kind'],
    x,
    y,
    net: net < 0 ? undefined : net,
    layer: low === NO_LAYER || kind === 'cell' ? undefined : Math.round(low),
    topLayer: kind === 'via' ? Math.round(high) : undefined,
    ...(id !== undefined && { index: id }),
    ...(variant && { variant }),
    ...(heat?.onWires && Number.isFinite(value) && { heat: value }),
    ...place,
    about: { nets: net < 0 ? [] : [net], wires: place?.wire === undefined ? [] : [place.wire] },
  };
}

function hitOnGraph(graph: StepGraph, projection: Projection, pixel: Point): Found | null {
  const reach = nodeRadius(projection) + SLACK / 2;
  const node = graph.nodes.findLastIndex(({ x, y }) => {
    const centre = projection.toScreen(x, y, NO_LAYER);
    return Math.hypot(centre.x - pixel.x, centre.y - pixel.y) <= reach;
  });
  if (node >= 0) {
    const { x, y, about } = graph.nodes[node];
    return { kind: 'graph-node', index: node, x, y, about };
  }
  const edge = graph.edges.findLastIndex((candidate) => {
    const path = edgePath(graph, candidate, projection);
    return path
      .slice(1)
      .some(
        ({ x, y }, i) => distanceToPoint({ x1: path[i].x, y1: path[i].y, x2: x, y2: y }, pixel.x, pixel.y) <= SLACK,
      );
  });
  if (edge < 0) return null;
  return {
    kind: 'graph-edge',
    index: edge,
    ...projection.toLayout(pixel, NO_LAYER),
    about: graph.edges[edge].about,
  };
}

function hitOnMarker({ pane, subject, only }: PaneModel, projection: Projection, pixel: Point): Found | null {
  const markers = pane.markers ?? [];
  const index = markers.findIndex((marker) => {
    const centre = markerPixel(marker, projection, only);
    return centre && Math.hypot(centre.x - pixel.x, centre.y - pixel.y) <= MARKER_RADIUS;
  });
  if (index < 0) return null;
  const { x, y, layer } = markers[index];
  return { kind: 'marker', index, x, y, layer, ...subject.locate?.(x, y, null) };
}

/** While the layers are planes, only the chunks right under the pointer are built. */
function bodiesUnder(model: PaneModel, projection: Projection, pixel: Point): Body[] {
  const { subject, hiddenLayers } = model;
  const reach = Math.min(SLACK / projection.scale, subject.grain);
  const near = layersIn(allLayers(subject.layerCount) & ~hiddenLayers).map((layer) => {
    const { x, y } = projection.toLayout(pixel, layer);
    return padded({ minX: x, minY: y, maxX: x, maxY: y }, reach);
  });
  return model.shownOf(bodiesOfChunks(subject.chunks.filter(({ box }) => near.some((own) => overlaps(box, own)))));
}

/** What a map says at a place. */
export function heatAt({ subject: { lattice }, groundMap }: PaneModel, { x, y }: Point): number | undefined {
  const value = lattice && groundMap?.[cellAt(lattice, x, y)];
  return Number.isNaN(value) ? undefined : value;
}

function hitOnTile(model: PaneModel, projection: Projection, pixel: Point): Found | null {
  const { subject, clip, only } = model;
  const point = projection.toLayout(pixel, GROUND);
  if (!subject.lattice || !contains(clip, point.x, point.y)) return null;
  return {
    kind: 'tile',
    ...point,
    layer: only,
    ...subject.locate?.(point.x, point.y, null),
    heat: heatAt(model, point),
  };
}

/** What lies under a pixel of a pane, in the order in which things cover each other. */
export function pickIn(model: PaneModel, projection: Projection, pixel: Point): Found | null {
  const graph = graphOver(model.pane);
  const annotation = hitOnMarker(model, projection, pixel) ?? (graph && hitOnGraph(graph, projection, pixel));
  if (annotation) return annotation;
  // From afar, a map stands in for the wires.
  const bodies = model.bodies ?? (model.groundMap ? [] : bodiesUnder(model, projection, pixel));
  const body = pickBody(model.selection, projection, pixel) ?? pickBody(bodies, projection, pixel);
  return body ? hitOnBody(model, body, projection, pixel) : hitOnTile(model, projection, pixel);
}
