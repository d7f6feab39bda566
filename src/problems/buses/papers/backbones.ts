import type { Point } from '../../../core/geometry/geometry.ts';
import { sumOf } from '../../../core/numbers.ts';
import { type Bit, hananLines } from '../model/buses.ts';
import { directionOf, lengthOf, lineBetween, pathThrough, type Shape, shapeOf } from '../model/shape.ts';
import { type Metric, manhattan, RECTILINEAR, steinerTrees } from '../model/steiner.ts';

const BEND_COST = 2;

const WITH_BENDS: Metric = {
  ...RECTILINEAR,
  distance: (a, b) => manhattan(a, b) + (a.x !== b.x && a.y !== b.y ? BEND_COST : 0),
};

function costOf(shape: Shape): number {
  const turns = shape.filter(
    ({ parent }, i) => parent > 0 && directionOf(shape, shape[i]) !== directionOf(shape, shape[parent]),
  );
  return lengthOf(shape) + BEND_COST * turns.length;
}

/** The bit whose pins lie nearest to the object's mean. */
export function centralBit(bits: Bit[]): Bit {
  const means = bits[0].pins.map((_, pin): Point => {
    const mean = (axis: 'x' | 'y'): number => sumOf(bits.map(({ pins }) => pins[pin][axis])) / bits.length;
    return { x: mean('x'), y: mean('y') };
  });
  const offsets = bits.map(({ pins }) => sumOf(pins.map((pin, i) => manhattan(pin, means[i]))));
  return bits[offsets.reduce((best, offset, i) => (offset < offsets[best] ? i : best), 0)];
}

/** The cheapest trees for one bit. Each Steiner tree is drawn horizontal first, and then vertical first. */
export function backbonesOf({ pins }: Bit, most: number): Shape[] {
  const shapes = steinerTrees(pins, WITH_BENDS, Math.ceil(most / 2)).flatMap(({ points, parent }) =>
    [true, false].map((isHorizontalFirst) => {
      const lines = points.slice(1).flatMap((to, i) => {
        const from = points[parent[i + 1]];
        return pathThrough(from, isHorizontalFirst ? { x: to.x, y: from.y } : { x: from.x, y: to.y }, to);
      });
      return shapeOf(pins, lines) as Shape;
    }),
  );
  const distinct = new Map(shapes.map((shape) => [JSON.stringify(shape), shape]));
  return [...distinct.values()].sort((a, b) => costOf(a) - costOf(b)).slice(0, most);
}

/** Copies of a bit's backbones for another bit of its object: Hanan line i of the one becomes line i of the other. */
export function copiesOf(backbones: Shape[], central: Bit, bit: Bit): Shape[] {
  const [fromX, fromY] = [hananLines(central.pins, 'x'), hananLines(central.pins, 'y')];
  const [toX, toY] = [hananLines(bit.pins, 'x'), hananLines(bit.pins, 'y')];
  return backbones.map((shape) =>
    shape.map(({ x, y, parent, pin }) => ({ x: toX[fromX.indexOf(x)], y: toY[fromY.indexOf(y)], parent, pin })),
  );
}

/** The ends of a node's connection once it has moved sideways. */
export function shiftedEnds(shape: Shape, node: number, by: number): [Point, Point] {
  const [from, to] = [shape[shape[node].parent], shape[node]];
  const [dx, dy] = from.y === to.y ? [0, by] : [by, 0];
  return [
    { x: from.x + dx, y: from.y + dy },
    { x: to.x + dx, y: to.y + dy },
  ];
}

/** The shape with some connections moved sideways, by their nodes. That makes an L a Z or a U. */
export function shifted({ pins }: Bit, shape: Shape, shifts: Record<number, number>): Shape {
  const lines = shape.flatMap((to, node) => {
    if (to.parent < 0) return [];
    const from = shape[to.parent];
    return shifts[node] ? pathThrough(from, ...shiftedEnds(shape, node, shifts[node]), to) : lineBetween(from, to);
  });
  return shapeOf(pins, lines) as Shape;
}
