/** Picking measures distances on screen to the few things near the pointer. It never reads from the GPU. */

import { distanceToPoint, nearestFraction, type Point, pointAt } from '../core/geometry/geometry.ts';
import { NO_LAYER } from '../core/layers.ts';
import type { StepGraph } from '../core/steps.ts';
import type { Body } from './body.ts';
import { contains, overlaps, padded } from './box.ts';
import { edgePath, graphOver, markerPixel, nodeRadius } from './graph-layout.ts';
import type { PaneModel } from './pane-model.ts';
import type { Projection } from './projection.ts';
import { bodiesOfChunks } from './subject.ts';
import type { Hit } from './types.ts';

type Found = Omit<Hit, 'pane'>;

/** How many pixels the pointer may miss by. */
const SLACK = 4;
const MARKER_RADIUS = 11;
/** In pixels: a via or pin wins over the wire that it stands on. */
const POST_BONUS = 1.5;

/** The nearest body; of those that the pointer is right on, the highest. */
function pickBody(bodies: Iterable<Body>, projection: Projection, pixel: Point): Body | null {
  let [best, bestScore]: [Body | null, number] = [null, Infinity];
  for (const body of bodies) {
    if (body.kind === 'block' || body.change === 'lost') continue;
    const miss = distanceToPoint(projection.lineOf(body), pixel.x, pixel.y) - (body.width * projection.scale) / 2;
    if (miss > SLACK) continue;
    const height = body.high === NO_LAYER ? 0 : body.high;
    const score = Math.max(0, miss) - (body.kind === 'wire' ? 0 : POST_BONUS) - height / 100;
    if (score < bestScore) [best, bestScore] = [body, score];
  }
  return best;
}

function hitOnBody({ subject, heat }: PaneModel, body: Body, projection: Projection, pixel: Point): Found {
  const { x, y } = pointAt(body, nearestFraction(projection.lineOf(body), pixel.x, pixel.y));
  const place = subject.locate(x, y, body);
  return {
    kind: body.kind as Hit['kind'],
    x,
    y,
    net: body.net,
    layer: body.low === NO_LAYER ? undefined : body.low,
    topLayer: body.kind === 'via' ? body.high : undefined,
    ...(body.variant && { variant: body.variant }),
    ...(heat?.onWires && Number.isFinite(body.slackPs) && { heat: body.slackPs }),
    ...place,
    about: { nets: [body.net], wires: place.wire === undefined ? [] : [place.wire] },
  };
}

function hitOnGraph(graph: StepGraph, projection: Projection, pixel: Point): Found | null {
  const reach = nodeRadius(projection) + SLACK / 2;
  const node = graph.nodes.findLastIndex(({ x, y }) => {
    const centre = projection.toScreen(x, y, projection.middle);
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
    ...projection.toLayout(pixel, projection.middle),
    about: graph.edges[edge].about,
  };
}

function hitOnMarker({ pane, subject }: PaneModel, projection: Projection, pixel: Point): Found | null {
  const markers = pane.markers ?? [];
  const index = markers.findIndex((marker) => {
    const centre = markerPixel(marker, projection);
    return Math.hypot(centre.x - pixel.x, centre.y - pixel.y) <= MARKER_RADIUS;
  });
  if (index < 0) return null;
  const { x, y, layer } = markers[index];
  return { kind: 'marker', index, x, y, layer, ...subject.locate(x, y, null) };
}

/** The layers that show and lie under the pointer, from the top down, each with the point on it. */
function layersUnder({ view, clip }: PaneModel, projection: Projection, pixel: Point): (Point & { layer: number })[] {
  const { low, high } = projection.stack;
  return Array.from({ length: high - low + 1 }, (_, i) => high - i)
    .filter((layer) => !((view.hiddenLayers >> layer) & 1))
    .map((layer) => ({ ...projection.toLayout(pixel, layer), layer }))
    .filter(({ x, y }) => contains(clip, x, y));
}

/** While the layers are planes, only the chunks right under the pointer are built. */
function bodiesUnder(model: PaneModel, projection: Projection, pixel: Point): Body[] {
  const under = layersUnder(model, projection, pixel);
  const inSight = projection.fanned > 0.5 ? under.slice(0, 1) : under;
  return inSight.flatMap(({ x, y, layer }) => {
    const near = padded(
      { minX: x, minY: y, maxX: x, maxY: y },
      Math.min(SLACK / projection.scale, model.subject.grain),
    );
    const chunks = model.subject.chunks.filter(({ box }) => overlaps(box, near));
    return model.shownOf(bodiesOfChunks(chunks).filter(({ low }) => low === layer || low === NO_LAYER));
  });
}

/** The highest layer under the pointer that the eye does not see through. */
function sheetUnder(model: PaneModel, projection: Projection, pixel: Point): (Point & { layer: number }) | undefined {
  const { heat, subject } = model;
  const under = layersUnder(model, projection, pixel);
  if (!heat?.sparse) return under[0];
  const hasValue = ({ x, y, layer }: (typeof under)[number]): boolean =>
    Number.isFinite(heat.maps[layer][subject.locate(x, y, null).tile ?? -1]);
  return under.find(hasValue) ?? under.find(({ layer }) => layer === projection.stack.low);
}

function hitOnTile(model: PaneModel, projection: Projection, pixel: Point): Found | null {
  const { heat, subject, clip } = model;
  const isOnGround = heat && !heat.onWires ? heat.flat : model.bodies !== null;
  const point: (Point & { layer?: number }) | undefined = isOnGround
    ? projection.toLayout(pixel, projection.ground)
    : sheetUnder(model, projection, pixel);
  if (!point || !contains(clip, point.x, point.y)) return null;
  const { tile, edge } = subject.locate(point.x, point.y, null);
  if (tile === undefined) return null;
  const value = heat?.onWires && isOnGround ? undefined : heat?.maps[point.layer ?? 0]?.[tile];
  return { kind: 'tile', ...point, tile, edge, heat: Number.isNaN(value) ? undefined : value };
}

function candidates(model: PaneModel, projection: Projection, pixel: Point, tile: Found | null): Body[] {
  if (!model.heat || model.heat.onWires) return model.bodies ?? bodiesUnder(model, projection, pixel);
  // A heat map hides what lies under it, and stands in for the wires from afar.
  return (model.bodies ?? []).filter(({ high }) => high >= (tile?.layer ?? 0));
}

/** What lies under a pixel of a pane, in the order in which things cover each other. */
export function pickIn(model: PaneModel, projection: Projection, pixel: Point): Found | null {
  const graph = graphOver(model.pane);
  const annotation = hitOnMarker(model, projection, pixel) ?? (graph && hitOnGraph(graph, projection, pixel));
  if (annotation) return annotation;
  const tile = hitOnTile(model, projection, pixel);
  const body =
    pickBody(model.selection, projection, pixel) ??
    pickBody(candidates(model, projection, pixel, tile), projection, pixel);
  return body ? hitOnBody(model, body, projection, pixel) : tile;
}
