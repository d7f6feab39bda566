/** Areas as Clipper has them: borders that run anticlockwise, and holes that run clockwise. */
import { Clipper, Clipper64, ClipType, EndType, FillRule, JoinType, type Paths64, type Point64 } from 'clipper2-ts';
import type { Line } from '../../../../core/geometry/geometry.ts';
import { PointTable } from '../../../../core/geometry/point-table.ts';
import { addTo } from '../../../../core/groups.ts';
import type { Corner } from '../board.ts';
import { ARC_ERROR, type Body } from '../shapes.ts';

export type Area = Paths64;

const pointOf = ([x, y]: Corner): Point64 => ({ x: Math.round(x), y: Math.round(y) });
const cornerOf = ({ x, y }: Point64): Corner => [x, y];

export const union = (area: Area): Area => Clipper.union(area, FillRule.NonZero);
export const difference = (area: Area, other: Area): Area => Clipper.difference(area, other, FillRule.NonZero);
export const intersection = (area: Area, other: Area): Area => Clipper.intersect(area, other, FillRule.NonZero);

/** Corners are rounded, by chords that stay within `ARC_ERROR` inside the arc. */
export function offset(area: Area, by: number): Area {
  return Clipper.inflatePaths(area, by, JoinType.Round, EndType.Polygon, 2, ARC_ERROR);
}

/** Covers all that lies within `gap` of a body. */
export function areaRound({ outline, radius }: Body, gap: number): Area {
  const path = outline.map(({ x1, y1 }) => pointOf([x1, y1]));
  const by = radius + gap + 1.5 * ARC_ERROR;
  if (outline.length > 2) return offset(union([path]), by);
  const end = pointOf([outline[0].x2, outline[0].y2]);
  return Clipper.inflatePaths([[path[0], end]], by, JoinType.Round, EndType.Round, 2, ARC_ERROR);
}

/** An area without the holes whose boxes are `far`, and those holes. One that may hold an island is never far. */
export function apartFromHoles(area: Area, isFar: (box: Line) => boolean): { rest: Area; holes: Area } {
  const boxOf = (path: Point64[]): Line => {
    const { left, top, right, bottom } = Clipper.getBounds(path);
    return { x1: left, y1: top, x2: right, y2: bottom };
  };
  const borders = area.filter(Clipper.isPositive).map(boxOf);
  const isWithin = (own: Line, box: Line): boolean =>
    own.x1 >= box.x1 && own.x2 <= box.x2 && own.y1 >= box.y1 && own.y2 <= box.y2;
  const [rest, holes]: Area[] = [[], []];
  for (const path of area) {
    const box = boxOf(path);
    // A border lies within its own box.
    (isFar(box) && !borders.some((border) => isWithin(border, box)) ? holes : rest).push(path);
  }
  return { rest, holes };
}

/** The stretches of a line that lie outside an area. */
export function stretchesOutside(line: Corner[], area: Area): Corner[][] {
  const clipper = new Clipper64();
  const stretches: Paths64 = [];
  clipper.addOpenSubject([line.map(pointOf)]);
  clipper.addClip(area);
  clipper.execute(ClipType.Difference, FillRule.NonZero, [], stretches);
  return stretches.map((path) => [cornerOf(path[0]), cornerOf(path[path.length - 1])]);
}

/** The area within a ring that reaches its holes by slits. Wherever the ring returns to a corner, a loop comes off. */
export function unfracture(ring: Corner[]): Area {
  const loops: Area = [];
  const open: Point64[] = [];
  const points = new PointTable(ring.length);
  const placeOf = new Int32Array(ring.length);
  for (const corner of ring) {
    const point = { x: corner[0], y: corner[1] };
    const id = points.add(point.x, point.y);
    const earlier = open[placeOf[id]];
    if (earlier?.x === point.x && earlier.y === point.y) loops.push([earlier, ...open.splice(placeOf[id] + 1)]);
    else placeOf[id] = open.push(point) - 1;
  }
  return Clipper.union([...loops, open], FillRule.EvenOdd);
}

/** A corner of a ring, with the edge that leaves it. */
class Vertex {
  next: Vertex = this;

  constructor(
    readonly x: number,
    readonly y: number,
  ) {}

  /** Puts a corner after this one. */
  add({ x, y }: Point64): Vertex {
    const added = new Vertex(x, y);
    added.next = this.next;
    this.next = added;
    return added;
  }
}

/** Rounding can leave a hole's corner this far beyond the border that it touches. */
const ROUNDING = 2;
/** Edges are found by bands of about a millimetre. */
const BAND_BITS = 20;

/** The nearest edge to the left of a point that has copper on its right, and where it is met. */
function edgeLeftOf({ x, y }: Point64, vertices: Vertex[]): { from: Vertex; at: Point64 } | null {
  let nearest: { from: Vertex; at: Point64 } | null = null;
  for (const from of vertices) {
    const to = from.next;
    if (from.y < y || to.y > y || from.y === to.y) continue;
    const met = Math.round(from.x + ((to.x - from.x) * (from.y - y)) / (from.y - to.y));
    if (met <= x + ROUNDING && (!nearest || met > nearest.at.x)) nearest = { from, at: { x: met, y } };
  }
  return nearest;
}

/** One ring for each piece of an area. As in KiCad, a slit without width leads from each hole to the left. */
export function fracture(area: Area): Corner[][] {
  /** By band: the vertices whose edges go down through it. */
  const bands = new Map<number, Vertex[]>();
  const list = (from: Vertex): void => {
    for (let band = from.next.y >> BAND_BITS; from.y > from.next.y && band <= from.y >> BAND_BITS; band++)
      addTo(bands, band, from);
  };
  const addAfter = (first: Vertex, points: Point64[]): Vertex[] => {
    let last = first;
    return points.map((point) => {
      last = last.add(point);
      return last;
    });
  };
  const borders = area.filter(Clipper.isPositive).map(([{ x, y }, ...rest]) => {
    const first = new Vertex(x, y);
    [first, ...addAfter(first, rest)].forEach(list);
    return first;
  });
  const holes = area
    .filter((path) => !Clipper.isPositive(path))
    .map((path) => {
      const leftmost = path.reduce((best, { x }, i) => (x < path[best].x ? i : best), 0);
      return [...path.slice(leftmost), ...path.slice(0, leftmost + 1)];
    });
  for (const hole of holes.sort((a, b) => a[0].x - b[0].x)) {
    const edge = edgeLeftOf(hole[0], bands.get(hole[0].y >> BAND_BITS) ?? []);
    if (edge) addAfter(edge.from, [edge.at, ...hole, edge.at]).forEach(list);
  }
  return borders.map((first) => {
    const ring: Corner[] = [];
    let vertex = first;
    do {
      if (vertex.x !== vertex.next.x || vertex.y !== vertex.next.y) ring.push([vertex.x, vertex.y]);
      vertex = vertex.next;
    } while (vertex !== first);
    return ring;
  });
}
