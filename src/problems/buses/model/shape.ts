import type { Line, Point } from '../../../core/geometry/geometry.ts';
import { countBelow, sumOf } from '../../../core/numbers.ts';
import { EAST, NORTH } from '../../grid/model/grid.ts';
import { hananLines } from './buses.ts';
import { manhattan } from './steiner.ts';

/** A pin, a bend or a branch point. It has a straight connection to its parent. */
export interface Node extends Point {
  parent: number;
  /** Its index among the bit's pins, or -1. */
  pin: number;
}

/** A bit's tree in the plane, depth first from the driver. Equal trees are equal lists, however they were drawn. */
export type Shape = Node[];

/** Per direction, the layer of the wires; -1 if none runs that way. */
export type Layers = [east: number, north: number];

const UNSEEN = -2;

export const lineBetween = (a: Point, b: Point): Line => ({ x1: a.x, y1: a.y, x2: b.x, y2: b.y });

/** The lines through some points. */
export const pathThrough = (...points: Point[]): Line[] => points.slice(1).map((to, i) => lineBetween(points[i], to));

/** The connections of the nodes from the second on. */
export const linesOf = (shape: Shape): Line[] => shape.slice(1).map((node) => lineBetween(shape[node.parent], node));

/** That of a node's connection. */
export const directionOf = (shape: Shape, node: Node): number => (shape[node.parent].y === node.y ? EAST : NORTH);

export const lengthOf = (shape: Shape): number =>
  sumOf(shape.slice(1).map((node) => manhattan(shape[node.parent], node)));

/** Per pin, the length of its path from the driver. */
export function distancesOf(shape: Shape): number[] {
  const [ofNode, ofPin]: number[][] = [[], []];
  for (const node of shape) {
    ofNode.push(node.parent < 0 ? 0 : ofNode[node.parent] + manhattan(shape[node.parent], node));
    if (node.pin >= 0) ofPin[node.pin] = ofNode[ofNode.length - 1];
  }
  return ofPin;
}

/** The tree that horizontal and vertical lines make, without cycles and stubs. Null if they do not join the pins. */
export function shapeOf(pins: Point[], lines: Line[]): Shape | null {
  const ends = [...pins];
  for (const { x1, y1, x2, y2 } of lines) ends.push({ x: x1, y: y1 }, { x: x2, y: y2 });
  const [xs, ys] = [hananLines(ends, 'x'), hananLines(ends, 'y')];
  const cellAt = (x: number, y: number): number => countBelow(ys, y) * xs.length + countBelow(xs, x);
  const strides = [1, xs.length, -1, -xs.length];
  // Per crossing of those lines, a bit for each stride along which wire leaves it.
  const arms = new Array<number>(xs.length * ys.length).fill(0);
  for (const { x1, y1, x2, y2 } of lines) {
    const [a, b, way] = [cellAt(x1, y1), cellAt(x2, y2), y1 === y2 ? EAST : NORTH];
    for (let cell = Math.min(a, b); cell < Math.max(a, b); cell += strides[way]) {
      arms[cell] |= 1 << way;
      arms[cell + strides[way]] |= 4 << way;
    }
  }
  const pinCells = pins.map(({ x, y }) => cellAt(x, y));
  const cameBy = new Array<number>(arms.length).fill(UNSEEN);
  cameBy[pinCells[0]] = -1;
  const queue = [pinCells[0]];
  for (const cell of queue) {
    for (let way = 0; way < strides.length; way++) {
      const next = cell + strides[way];
      if (!(arms[cell] & (1 << way)) || cameBy[next] !== UNSEEN) continue;
      cameBy[next] = way;
      queue.push(next);
    }
  }
  if (pinCells.some((cell) => cameBy[cell] === UNSEEN)) return null;
  // From here on, only the arms that lead to a pin.
  arms.fill(0);
  for (const end of pinCells)
    for (let cell = end; cameBy[cell] >= 0; cell -= strides[cameBy[cell]])
      arms[cell - strides[cameBy[cell]]] |= 1 << cameBy[cell];
  const shape: Shape = [];
  const visit = (cell: number, parent: number): void => {
    const pin = pinCells.indexOf(cell);
    const isNode = pin >= 0 || arms[cell] !== 1 << cameBy[cell];
    const [x, y] = [xs[cell % xs.length], ys[Math.floor(cell / xs.length)]];
    const own = isNode ? shape.push({ x, y, parent, pin }) - 1 : parent;
    for (let way = 0; way < strides.length; way++) if (arms[cell] & (1 << way)) visit(cell + strides[way], own);
  };
  visit(pinCells[0], -1);
  return shape;
}

/** Per object, and in it per routed bit, the distances of its pins. */
export type Distances = number[][][];

/** Half the longest distance in the group: by so much may those of mapped sinks differ. */
export function thresholdOf(group: Distances): number {
  return group.flat(2).reduce((most, distance) => Math.max(most, distance), 0) / 2;
}

/** Per pin, the longest distance in an object. */
export function longestOf(object: number[][]): number[] {
  return object.reduce((most, own) => own.map((distance, pin) => Math.max(distance, most[pin] ?? 0)), []);
}
