import type { Corner, Shape } from '../../problems/board/model/board.ts';
import type { List } from '../sexpr/list.ts';
import { arcAbout, boxCorners, CURVE_ERROR, closed, lengthIn, rounded, strokes } from '../sexpr/shapes.ts';

const LINES = new Set(['path', 'polyline_path', 'qarc']);
const AREAS = new Set(['rect', 'rectangle', 'circle', 'circ', 'polygon', 'poly']);

export const isLine = ({ head }: List): boolean => LINES.has(head);
export const isShape = (list: List): boolean => isLine(list) || AREAS.has(list.head);

export function shapeIn(owner: List): List {
  return owner.lists.find(isShape) ?? owner.fail(`This (${owner.head} …) has no shape.`);
}

export function cornersOf(list: List, first: number, unit: number): Corner[] {
  const count = (list.words.length - first) / 2;
  if (count < 1 || !Number.isInteger(count)) list.fail(`This (${list.head} …) lacks a coordinate.`);
  return Array.from({ length: count }, (_, i) => [
    lengthIn(list, first + 2 * i, unit),
    lengthIn(list, first + 2 * i + 1, unit),
  ]);
}

/** Freerouting's own form gives two points on each of a series of lines. The corners are where they meet. */
function crossings(points: Corner[]): Corner[] {
  return Array.from({ length: Math.floor(points.length / 2) - 1 }, (_, i) => {
    const [[ax, ay], [bx, by], [cx, cy], [dx, dy]] = points.slice(2 * i, 2 * i + 4);
    const cross = (bx - ax) * (dy - cy) - (by - ay) * (dx - cx);
    const t = ((cx - ax) * (dy - cy) - (cy - ay) * (dx - cx)) / cross;
    return cross === 0 ? rounded(cx, cy) : rounded(ax + t * (bx - ax), ay + t * (by - ay));
  });
}

function quarterArc(arc: List, unit: number): Corner[] {
  const [start, end, centre] = cornersOf(arc, 2, unit);
  if (!centre) arc.fail('An arc needs a start, an end and a centre.');
  const angleOf = ([x, y]: Corner): number => Math.atan2(y - centre[1], x - centre[0]);
  const sweep = angleOf(end) - angleOf(start);
  return [...arcAbout(centre, start, sweep > 0 ? sweep : sweep + 2 * Math.PI).slice(0, -1), end];
}

/** The centre line of a line, or the border of an area. */
export function pointsOf(shape: List, unit: number): Corner[] {
  if (shape.head === 'qarc') return quarterArc(shape, unit);
  if (shape.head === 'polyline_path') return crossings(cornersOf(shape, 2, unit));
  if (shape.head.startsWith('rect')) {
    const [a, b] = cornersOf(shape, 1, unit);
    return b ? boxCorners(a, b) : shape.fail('A rectangle needs two corners.');
  }
  if (!shape.head.startsWith('circ')) return cornersOf(shape, 2, unit);
  const [{ points, radius }] = shapesOf(shape, unit);
  const [x, y] = points[0];
  return arcAbout([x, y], [x + radius, y], 2 * Math.PI).slice(0, -1);
}

export function ringOf(shape: List, unit: number): Corner[] {
  const points = pointsOf(shape, unit);
  return String(points[0]) === String(points.at(-1)) ? points : closed(points);
}

export function widthOf(shape: List, unit: number): number {
  const width = lengthIn(shape, 1, unit);
  return width >= 0 ? width : shape.fail(`The width of this (${shape.head} …) is negative.`);
}

export function shapesOf(shape: List, unit: number): Shape[] {
  if (shape.head.startsWith('rect')) return [{ points: pointsOf(shape, unit), radius: 0 }];
  const radius = Math.ceil(widthOf(shape, unit) / 2);
  if (shape.head.startsWith('circ')) {
    return [{ points: shape.words.length > 2 ? cornersOf(shape, 2, unit).slice(0, 1) : [[0, 0]], radius }];
  }
  const points = pointsOf(shape, unit);
  if (!isLine(shape)) return [{ points, radius }];
  const isSquare = shape.find('aperture_type')?.words[0] === 'square';
  return strokes(
    points,
    (isSquare ? Math.ceil(Math.SQRT2 * radius) : radius) + (shape.head === 'qarc' ? CURVE_ERROR : 0),
  );
}
