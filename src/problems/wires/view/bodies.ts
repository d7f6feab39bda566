import { distanceToPoint, outlineOf, segmentLine } from '../../../core/geometry/geometry.ts';
import { allLayers, layersIn, NO_LAYER } from '../../../core/layers.ts';
import type { Stroke } from '../../../core/steps.ts';
import { type Body, boxAround, cellBody, groupBodies, postBody, slabBody, wireBody } from '../../../render/body.ts';
import { cellRowsOf } from '../model/border.ts';
import type { Obstacle, WireLayout } from '../model/layout.ts';
import { lineOfPiece, type WireProblem } from '../model/problem.ts';
import { hasTerminals, isTerminal, neededVias } from '../model/terminals.ts';

/** On a gridded layout widths only stand for "one track", so they are drawn as these shares of the pitch. */
const GRIDDED = { wire: 0.22, via: 0.42, pin: 0.32 };

function wireWidth({ gridPitch, segments }: WireLayout, segment: number): number {
  return gridPitch ? GRIDDED.wire * gridPitch : segments.width[segment];
}

function viaWidth({ gridPitch, viaDiameter }: WireLayout): number {
  return gridPitch ? GRIDDED.via * gridPitch : viaDiameter;
}

/** The distance between neighbouring wires, roughly. */
export function grainOf({ gridPitch, viaDiameter, clearance, segments }: WireLayout): number {
  return gridPitch || Math.max(1, Math.max(viaDiameter, segments.width[0] ?? 0) * 1.5 + clearance);
}

/** The wires and vias of a layout. */
export function routingBodies(layout: WireLayout): Body[] {
  const { segments, vias } = layout;
  const wires = Array.from(segments.net, (net, i) =>
    wireBody(segmentLine(segments, i), segments.layer[i], wireWidth(layout, i), net),
  );
  const posts = Array.from(vias.net, (net, i) =>
    postBody('via', { x: vias.x[i], y: vias.y[i], low: vias.low[i], high: vias.high[i] }, viaWidth(layout), net),
  );
  const bodies = wires.concat(posts);
  return layout.stack ? bodies.map((body) => ({ ...body, square: true })) : bodies;
}

export function pieceBody(problem: WireProblem, piece: number, layer: number): Body {
  const { layout, pieces } = problem;
  return wireBody(lineOfPiece(problem, piece), layer, wireWidth(layout, pieces.segment[piece]), pieces.net[piece]);
}

/** A router's wires, with a via wherever one of them ends on another layer's wire of its net. */
export function strokeBodies(layout: WireLayout, strokes: readonly Stroke[]): Body[] {
  const width = GRIDDED.wire * grainOf(layout);
  const wires = strokes.map(({ from: [x1, y1], to: [x2, y2], layer, net }) =>
    wireBody({ x1, y1, x2, y2 }, layer, width, net),
  );
  if (hasTerminals(layout)) {
    const needed = neededVias(
      wires.map((wire) => ({ ...wire, layer: wire.low })),
      layout.pins,
    );
    return [...wires, ...needed.map((via) => postBody('via', via, viaWidth(layout), via.net))];
  }
  const pins = new Set(layout.pins.map(({ x, y }) => `${x},${y}`));
  const vias = new Map<string, Body>();
  for (const [net, own] of groupBodies(wires, (wire) => wire.net)) {
    for (const [x, y] of own.flatMap(({ x1, y1, x2, y2 }) => [
      [x1, y1],
      [x2, y2],
    ])) {
      const met = own
        .filter((wire) => wire.low !== NO_LAYER && distanceToPoint(wire, x, y) < 0.5)
        .map((wire) => wire.low);
      const [low, high] = [Math.min(...met), Math.max(...met)];
      if (low < high && !pins.has(`${x},${y}`))
        vias.set(`${net},${x},${y}`, postBody('via', { x, y, low, high }, viaWidth(layout), net));
    }
  }
  return [...wires, ...vias.values()];
}

function obstacleBodies(obstacle: Obstacle, layerCount: number, isChip: boolean): Body[] {
  const { points, radius, layers } = obstacle;
  return layersIn(layers & allLayers(layerCount)).flatMap((layer) => {
    if (radius === 0 && points.length > 2 && isChip) return slabBody(points, layer);
    const rim = outlineOf(obstacle).map((side): Body => ({ ...wireBody(side, layer, 2 * radius, -1), kind: 'block' }));
    return points.length > 2 ? [...rim, slabBody(points, layer)] : rim;
  });
}

/** Pins and obstacles. A pin that is free to meet its wire on any layer is a post through all of them. */
export function fixedBodies(layout: WireLayout, layerCount: number, pinsFixed: boolean): Body[] {
  const width = GRIDDED.pin * grainOf(layout);
  const pins = layout.pins.map(({ x, y, net, layers, strip }) => {
    // A terminal rises from its strip on layer 1.
    const allowed = layersIn(allLayers(layerCount) & (strip ? layers | 1 : pinsFixed ? layers : -1));
    return postBody('pin', { x, y, low: allowed[0] ?? 0, high: allowed.at(-1) ?? 0 }, width, net);
  });
  const strips = layout.pins
    .filter(isTerminal)
    .filter(({ strip }) => strip[0] < strip[1])
    .map(
      ({ x, net, strip: [y1, y2] }): Body => ({ ...wireBody({ x1: x, y1, x2: x, y2 }, 0, width, net), kind: 'pin' }),
    );
  const areCells = cellRowsOf(layout).length > 0;
  const obstacles = layout.obstacles.flatMap((obstacle) =>
    areCells ? cellBody(boxAround(outlineOf(obstacle))) : obstacleBodies(obstacle, layerCount, !!layout.stack),
  );
  return pins.concat(strips, obstacles);
}
