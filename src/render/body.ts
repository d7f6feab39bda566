import type { Line } from '../core/geometry/geometry.ts';
import { NO_LAYER } from '../core/layers.ts';
import { mix } from '../core/numbers.ts';
import { contains, emptyBox, include } from './box.ts';
import type { Box } from './types.ts';

export type Corner = [x: number, y: number];

/** A line grown by half its width, from layer `low` to `high`. A via or a pin has no length, unless it is a rectangle. */
export interface Pose extends Line {
  low: number;
  high: number;
  width: number;
}

/** Anything solid. A cell stands on the ground, a block is an obstacle or fixed copper, and a mark is print. */
export interface Body extends Pose {
  kind: 'wire' | 'via' | 'pin' | 'cell' | 'block' | 'mark';
  /** -1 for none. */
  net: number;
  /** Names a body that may move: it glides from the baseline's body of this id, and a hit gives it as `index`. */
  id?: number;
  /** What it is called, if not by its kind: "Wide wire". */
  variant?: string;
  /** Its ends are square. Those of pins and cells always are. */
  square?: boolean;
  /** The diameter of its hole. */
  bore?: number;
  /** It is only the setting of the problem, as power and fillers are. */
  faint?: boolean;
  /** A colour of its own, as #rrggbb. */
  tint?: string;
  /** In the map that colours the wires; not finite if it has none. */
  value?: number;
  /** Against a baseline. */
  change?: 'same' | 'new' | 'lost';
  /** Where its glide starts; in a difference, where a body with an `id` was. */
  from?: Pose;
  /** Below 1 while it grows or shrinks in a glide. */
  presence?: number;
  /** A filled block: its corners. The line is then the diagonal of their box. */
  outline?: Corner[];
  /** A filled block that is metal has its layer's colour. */
  copper?: 'pad' | 'pour';
}

export function wireBody({ x1, y1, x2, y2 }: Line, layer: number, width: number, net: number): Body {
  return { kind: 'wire', x1, y1, x2, y2, low: layer, high: layer, width, net };
}

export function postBody(
  kind: 'via' | 'pin',
  at: { x: number; y: number; low: number; high: number },
  width: number,
  net: number,
): Body {
  return { kind, x1: at.x, y1: at.y, x2: at.x, y2: at.y, low: at.low, high: at.high, width, net };
}

/** The line whose square body fills a box. */
export function lineFilling({ minX, minY, maxX, maxY }: Box): Line & { width: number } {
  const half = Math.min(maxX - minX, maxY - minY) / 2;
  return { x1: minX + half, y1: minY + half, x2: maxX - half, y2: maxY - half, width: 2 * half };
}

export function cellBody(box: Box, id?: number): Body {
  return { kind: 'cell', ...lineFilling(box), low: 0, high: 0, net: -1, id };
}

export function isSquare({ kind, square, bore }: Body): boolean {
  return square === true || kind === 'cell' || (kind === 'pin' && !bore);
}

export function slabBody(outline: Corner[], layer: number): Body {
  const box = emptyBox();
  for (const [x, y] of outline) include(box, x, y);
  const { minX: x1, minY: y1, maxX: x2, maxY: y2 } = box;
  return { kind: 'block', x1, y1, x2, y2, low: layer, high: layer, width: 0, net: -1, outline };
}

export function boxAround(bodies: Iterable<Line>): Box {
  const box = emptyBox();
  for (const { x1, y1, x2, y2 } of bodies) {
    include(box, x1, y1);
    include(box, x2, y2);
  }
  return box;
}

/** A via shows while any layer that it touches does, and a cell with the lowest layer. */
export function isShown({ low, high }: Body, hiddenLayers: number): boolean {
  const layers = (2 << Math.round(high)) - (1 << Math.round(low));
  return low === NO_LAYER || (layers & ~hiddenLayers) !== 0;
}

/** The part of a body between two fractions of its length. */
export function partOf(body: Body, from: number, to: number): Body {
  const { x1, y1, x2, y2 } = body;
  return { ...body, x1: mix(x1, x2, from), y1: mix(y1, y2, from), x2: mix(x1, x2, to), y2: mix(y1, y2, to) };
}

/** The fractions of the way from `start` to `end` between which it lies in [low, high]. */
function within(start: number, end: number, low: number, high: number): [number, number] {
  if (start === end) return start >= low && start <= high ? [0, 1] : [1, 0];
  const [a, b] = [(low - start) / (end - start), (high - start) / (end - start)];
  return a < b ? [a, b] : [b, a];
}

/** The parts inside a box. Filled blocks stay whole, as they are cut when drawn. */
export function clipBodies(bodies: Iterable<Body>, box: Box): Body[] {
  const kept: Body[] = [];
  for (const body of bodies) {
    const { x1, y1, x2, y2 } = body;
    if (body.outline || (contains(box, x1, y1) && contains(box, x2, y2))) {
      kept.push(body);
      continue;
    }
    const [enterX, leaveX] = within(x1, x2, box.minX, box.maxX);
    const [enterY, leaveY] = within(y1, y2, box.minY, box.maxY);
    const [enter, leave] = [Math.max(0, enterX, enterY), Math.min(1, leaveX, leaveY)];
    if (enter < leave) kept.push(partOf(body, enter, leave));
  }
  return kept;
}

export function groupBodies<Key>(bodies: Iterable<Body>, keyOf: (body: Body) => Key): Map<Key, Body[]> {
  const groups = new Map<Key, Body[]>();
  for (const body of bodies) {
    const key = keyOf(body);
    const group = groups.get(key);
    if (group) group.push(body);
    else groups.set(key, [body]);
  }
  return groups;
}

export function widestOf(bodies: Body[]): number {
  return bodies.reduce((widest, { width }) => Math.max(widest, width), 0);
}
