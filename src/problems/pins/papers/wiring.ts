import { type Obstacle, PITCH, type Terminal } from '../../wires/model/layout.ts';
import { type GridPoint, HORIZONTAL_LAYER, VERTICAL_LAYER } from '../../wires/model/layout-builder.ts';

/** A straight wire from its left end, or else its lower one. Column c is x = c; the bottom pins are at y = 0, the top ones at tracks + 1. */
export interface Wire {
  net: number;
  layer: number;
  from: GridPoint;
  to: GridPoint;
}

/** What a router makes. */
export interface Paths {
  tracks: number;
  wires: Wire[];
  openNets: number[];
  /** The cell rows, if it uses them. Their terminals take the place of the pins on the border. */
  cells?: { blockages: Obstacle[]; terminals?: Terminal[] };
}

/** As routers that compare their results keep them. */
export interface Wiring extends Paths {
  /** The points that a net holds on several layers. */
  vias: number;
}

export function horizontalWire(net: number, y: number, x1: number, x2: number): Wire {
  return { net, layer: HORIZONTAL_LAYER, from: [Math.min(x1, x2), y], to: [Math.max(x1, x2), y] };
}

export function verticalWire(net: number, x: number, y1: number, y2: number): Wire {
  return { net, layer: VERTICAL_LAYER, from: [x, Math.min(y1, y2)], to: [x, Math.max(y1, y2)] };
}

/** The straight wires from point to point on one layer. */
export function wireThrough(net: number, layer: number, ...points: GridPoint[]): Wire[] {
  return points.slice(1).flatMap(([x2, y2], i): Wire[] => {
    const [x1, y1] = points[i];
    if (x1 === x2 && y1 === y2) return [];
    const [from, to] = (x1 - x2 || y1 - y2) < 0 ? [points[i], points[i + 1]] : [points[i + 1], points[i]];
    return [{ net, layer, from, to }];
  });
}

export function inLayoutUnits([x, y]: GridPoint): [x: number, y: number] {
  return [Math.round(x * PITCH), Math.round(y * PITCH)];
}

/** Joins the vertical wires of one column and net that touch or overlap. */
function mergeColumn(verticals: Wire[]): Wire[] {
  const merged: Wire[] = [];
  for (const wire of verticals.length > 1 ? verticals.toSorted((a, b) => a.from[1] - b.from[1]) : verticals) {
    const last = merged.at(-1);
    if (last?.net !== wire.net || last.to[1] < wire.from[1])
      merged.push({ net: wire.net, layer: wire.layer, from: wire.from, to: wire.to });
    else if (wire.to[1] > last.to[1]) last.to = wire.to;
  }
  return merged;
}

/** A complete routing with a layer per direction: a via stands wherever the two directions of a net meet. */
export function reservedLayerWiring(tracks: number, drawn: Wire[]): Wiring {
  const horizontals = drawn.filter((wire) => wire.layer === HORIZONTAL_LAYER);
  const byColumn: Wire[][] = [];
  for (const wire of drawn.filter(({ layer }) => layer === VERTICAL_LAYER)) {
    byColumn[wire.from[0]] ??= [];
    byColumn[wire.from[0]].push(wire);
  }
  const columns = byColumn.map(mergeColumn);
  const vias = new Set<number>();
  for (const { net, from, to } of horizontals) {
    const y = from[1];
    for (let x = from[0]; x <= to[0]; x++) {
      const meets = columns[x]?.some((wire) => wire.net === net && wire.from[1] <= y && y <= wire.to[1]);
      if (meets) vias.add(x * tracks + y);
    }
  }
  return { tracks, wires: [...horizontals, ...columns.flat()], vias: vias.size, openNets: [] };
}

/** How far the wires run past the last of `columns` columns. */
export function columnsAdded({ wires }: Paths, columns: number): number {
  return wires.reduce((most, { to }) => Math.max(most, to[0] + 1 - columns), 0);
}

/** Negative if `a` is better: fewer open nets, then fewer tracks, then a shorter channel, then fewer vias. */
export function compareWirings(a: Wiring, b: Wiring, columns: number): number {
  return (
    a.openNets.length - b.openNets.length ||
    a.tracks - b.tracks ||
    columnsAdded(a, columns) - columnsAdded(b, columns) ||
    a.vias - b.vias
  );
}
