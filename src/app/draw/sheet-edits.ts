/** Edits of a drawing's size, layers and capacity. */
import {
  type DrawnGrid,
  type DrawnPin,
  type DrawnProblem,
  farTile,
  isOnSheet,
  legsOf,
  type PaintedCapacity,
  type Place,
} from '../../formats/drawing/drawing.ts';
import type { Gesture } from './net-edits.ts';
import { isAt } from './paths.ts';

export interface Brush {
  tracks: number;
  /** 1 for layers 1 and 2, 2 for layers 3 and 4, and so on; 0 for all. An edge runs on one layer of each pair. */
  pair: number;
}

/** The fewest columns and rows that hold every wire and pin. */
export function leastSize({ nets }: DrawnProblem): Place {
  const places = nets.flatMap(({ wires, pins }) => [...wires.flat(), ...pins]);
  return [0, 1].map((axis) => places.reduce((most, place) => Math.max(most, (place[axis] as number) + 1), 2)) as Place;
}

/** Pins above the top layer come down to it, and paint goes with its edge. */
export function reshaped(
  drawing: DrawnProblem,
  shape: Partial<Pick<DrawnProblem, 'cols' | 'rows' | 'layers'>>,
): DrawnProblem {
  const { layers = drawing.layers } = shape;
  const lowered = (pin: DrawnPin): DrawnPin => ((pin[2] ?? 1) > layers ? [pin[0], pin[1], layers] : pin);
  const next = { ...drawing, ...shape, nets: drawing.nets.map((net) => ({ ...net, pins: net.pins.map(lowered) })) };
  if (next.kind === 'wires') return next;
  const capacity = next.capacity.filter(([x, y, layer]) => layer <= layers && isOnSheet(next, ...farTile(x, y, layer)));
  return { ...next, capacity };
}

export function cleared(drawing: DrawnProblem): DrawnProblem {
  return drawing.kind === 'grid' ? { ...drawing, nets: [], capacity: [] } : { ...drawing, nets: [] };
}

/** The tile across the side that `aim` is nearest to. */
function nearestNeighbour([x, y]: Place, aim: Place): Place {
  const [dx, dy] = [aim[0] - x, aim[1] - y];
  return Math.abs(dx) >= Math.abs(dy) ? [x + (dx < 0 ? -1 : 1), y] : [x, y + Math.sign(dy)];
}

/** The layers, from 1, on which an edge can be crossed. */
export function layersAcross({ layers }: DrawnGrid, isEastward: boolean): number[] {
  return Array.from({ length: layers }, (_, i) => i + 1).filter((layer) => (layer % 2 === 1) === isEastward);
}

/** Sets the tracks of each tile edge that the trail crosses; without a trail, of the edge nearest to the aim. */
export function paint(drawing: DrawnProblem, { trail, aim }: Gesture, { tracks, pair }: Brush): DrawnProblem {
  if (drawing.kind !== 'grid') return drawing;
  const crossings = legsOf(trail.length > 1 ? trail : [trail[0], nearestNeighbour(trail[0], aim)]);
  const painted = crossings
    .filter(([, to]) => isOnSheet(drawing, ...to))
    .flatMap(([[x1, y1], [x2, y2]]) =>
      layersAcross(drawing, y1 === y2)
        .filter((layer) => pair === 0 || Math.ceil(layer / 2) === pair)
        .map((layer): PaintedCapacity => [Math.min(x1, x2), Math.min(y1, y2), layer, tracks]),
    );
  if (painted.length === 0) return drawing;
  const untouched = drawing.capacity.filter(
    ([x, y, layer]) => !painted.some((edge) => edge[2] === layer && isAt([edge[0], edge[1]], [x, y])),
  );
  return { ...drawing, capacity: tracks === drawing.tracks ? untouched : [...untouched, ...painted] };
}
