/** Where a step's graph and the markers lie on screen: shared by drawing and picking. */

import type { Point } from '../core/geometry/geometry.ts';
import { NO_LAYER } from '../core/layers.ts';
import { clamp } from '../core/numbers.ts';
import type { StepGraph, Things } from '../core/steps.ts';
import type { Marker, Pane } from './content.ts';
import { GROUND, type Projection } from './projection.ts';

export function graphOver({ overlay }: Pane): StepGraph | null {
  return overlay?.graph?.place === 'over' ? overlay.graph : null;
}

export function nodeRadius({ stack, scale }: Projection): number {
  return clamp(0.24 * stack.grain * scale, 2, 11);
}

export function edgePath({ nodes }: StepGraph, edge: StepGraph['edges'][number], projection: Projection): Point[] {
  const bend = edge.through ? [{ x: edge.through[0], y: edge.through[1] }] : [];
  return [nodes[edge.from], ...bend, nodes[edge.to]].map(({ x, y }) => projection.toScreen(x, y, NO_LAYER));
}

/** Null on the sheet of another layer. */
export function markerPixel({ x, y, layer }: Marker, projection: Projection, only?: number): Point | null {
  return (layer ?? only) === (only ?? layer) ? projection.toScreen(x, y, layer ?? GROUND) : null;
}

/** Tells which things share a wire, a net or a point with `lit`. */
export function linkedTo(lit: Things | null): (things?: Things) => boolean {
  const [wires, nets, points] = [new Set(lit?.wires), new Set(lit?.nets), new Set(lit?.points?.map(String))];
  return ({ wires: ownWires = [], nets: ownNets = [], points: ownPoints = [] } = {}) =>
    ownWires.some((wire) => wires.has(wire)) ||
    ownNets.some((net) => nets.has(net)) ||
    ownPoints.some((point) => points.has(String(point)));
}
