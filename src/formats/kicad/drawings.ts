import type { Corner, Shape } from '../../problems/board/model/board.ts';
import type { List } from '../sexpr/list.ts';
import { arcAbout, arcThrough, bezier, boxAround, CURVE_ERROR, closed, strokes } from '../sexpr/shapes.ts';
import { cornerOf, lengthAt, MM } from './context.ts';

/** A line, rectangle, circle, arc, polygon or curve. A closed path ends where it began. */
export interface Drawing {
  path: Corner[];
  width: number;
  filled: boolean;
  curved: boolean;
  /** Set for a circle. */
  circle?: { centre: Corner; radius: number };
}

/** What KiCad gives a shape that has neither a pen nor a fill. */
const DEFAULT_PEN = 0.1 * MM;

const throughMiddle = (arc: List): Corner[] =>
  arcThrough(cornerOf(arc.need('start')), cornerOf(arc.need('mid')), cornerOf(arc.need('end')));

export function pointsOf(item: List): Corner[] {
  return item.need('pts').lists.flatMap((point) => (point.head === 'arc' ? throughMiddle(point) : [cornerOf(point)]));
}

function rectanglePath(start: Corner, end: Corner, rounding: number): Corner[] {
  const box = boxAround([start, end]);
  const [[left, bottom], , [right, top]] = box;
  const radius = Math.min(rounding, (right - left) / 2, (top - bottom) / 2);
  if (radius <= 0) return closed(box);
  const arcs = box.flatMap(([x, y], corner) => {
    const centre: Corner = [x + (x === left ? radius : -radius), y + (y === bottom ? radius : -radius)];
    return arcAbout(centre, corner % 2 ? [centre[0], y] : [x, centre[1]], Math.PI / 2);
  });
  return closed(arcs);
}

function pathOf(item: List, kind: string): Corner[] | undefined {
  const corner = (head: string): Corner => cornerOf(item.need(head));
  switch (kind) {
    case 'line':
      return [corner('start'), corner('end')];
    case 'rect':
      return rectanglePath(corner('start'), corner('end'), lengthAt(item, 'radius') ?? 0);
    case 'circle':
      return arcAbout(corner(item.find('center') ? 'center' : 'start'), corner('end'), 2 * Math.PI);
    case 'arc':
      if (item.find('mid')) return throughMiddle(item);
      // Up to KiCad 5, `start` is the centre and `end` the start, and the angle is clockwise.
      return arcAbout(
        corner(item.find('center') ? 'center' : 'start'),
        corner('end'),
        (-item.need('angle').number() * Math.PI) / 180,
      );
    case 'poly': {
      const points = pointsOf(item);
      return points.length > 0 ? closed(points) : [];
    }
    case 'curve': {
      const points = pointsOf(item);
      return points.length === 4 ? bezier(points) : item.fail('A curve needs four points.');
    }
  }
}

/** Undefined for an item that is no `gr_` or `fp_` drawing. */
export function readDrawing(item: List): Drawing | undefined {
  const kind = item.head.replace(/^(gr|fp)_/, '');
  const path = pathOf(item, kind);
  if (!path) return undefined;
  const given = Math.max(0, lengthAt(item.find('stroke') ?? item, 'width') ?? 0);
  const fill = item.find('fill')?.words[0];
  const hasInside = kind === 'poly' || kind === 'rect' || kind === 'circle';
  const filled = hasInside && (fill ? fill !== 'no' && fill !== 'none' : kind === 'poly' || given === 0);
  const width = given || (filled ? 0 : DEFAULT_PEN);
  const curved =
    kind === 'poly' ? Boolean(item.need('pts').find('arc')) : kind !== 'line' && (kind !== 'rect' || path.length > 5);
  if (kind !== 'circle') return { path, width, filled, curved };
  const centre = cornerOf(item.find('center') ?? item.need('start'));
  const radius = Math.round(Math.hypot(path[0][0] - centre[0], path[0][1] - centre[1]));
  return { path, width, filled, curved, circle: { centre, radius } };
}

export function shapesOf({ path, width, filled, curved, circle }: Drawing): Shape[] {
  if (path.length === 0) return [];
  const pen = Math.ceil(width / 2);
  if (circle && (filled || pen >= circle.radius)) return [{ points: [circle.centre], radius: circle.radius + pen }];
  const radius = pen + (curved ? CURVE_ERROR : 0);
  return filled ? [{ points: path.slice(0, -1), radius }] : strokes(path, radius);
}
