import type { Line, Point } from '../../core/geometry/geometry.ts';
import type { LayoutBuilder } from '../../problems/wires/model/layout-builder.ts';

/** Horizontal, vertical or at 45°, in grid units, running right or straight up. */
export interface StraightWire extends Line {
  layer: number;
}

export function isHorizontal({ y1, y2 }: Line): boolean {
  return y1 === y2;
}

export function isVertical({ x1, x2 }: Line): boolean {
  return x1 === x2;
}

export function isSlanted(line: Line): boolean {
  return !isHorizontal(line) && !isVertical(line);
}

/** The same line from its left end, or else its lower one. */
export function rightward({ x1, y1, x2, y2 }: Line): Line {
  return (x1 - x2 || y1 - y2) > 0 ? { x1: x2, y1: y2, x2: x1, y2: y1 } : { x1, y1, x2, y2 };
}

/** Adds a net's wires. Those that continue or overlap each other on one layer become one. */
export function addJoined(builder: LayoutBuilder, net: string, wires: StraightWire[]): void {
  const lane = (wire: StraightWire): number => (isHorizontal(wire) ? 2 * wire.y1 : 2 * wire.x1 + 1);
  const sorted = wires
    .filter((wire) => !isSlanted(wire))
    .sort((a, b) => a.layer - b.layer || lane(a) - lane(b) || a.x1 - b.x1 || a.y1 - b.y1);
  const joined: StraightWire[] = [];
  for (const wire of sorted) {
    const last = joined.at(-1);
    if (last?.layer === wire.layer && lane(last) === lane(wire) && wire.x1 <= last.x2 && wire.y1 <= last.y2) {
      last.x2 = Math.max(last.x2, wire.x2);
      last.y2 = Math.max(last.y2, wire.y2);
    } else joined.push({ x1: wire.x1, y1: wire.y1, x2: wire.x2, y2: wire.y2, layer: wire.layer });
  }
  for (const { x1, y1, x2, y2, layer } of [...joined, ...wires.filter(isSlanted)])
    builder.wire(net, layer, [x1, y1], [x2, y2]);
}

/**
 * Where a routing that lists no pins has them: at the ends of wires on its bottom and top rows and, if it starts at
 * x = -1 as a switchbox does, on its sides. A row or column that a wire runs along is a track, not a border.
 */
export function impliedPins<Wire extends Line>(wires: Wire[], isSwitchbox = false): (Point & { wire: Wire })[] {
  const top = wires.reduce((highest, { y2 }) => Math.max(highest, y2), 0);
  const right = wires.reduce((farthest, { x2 }) => Math.max(farthest, x2), 0);
  const horizontals = wires.filter(isHorizontal);
  const verticals = wires.filter(isVertical);
  const hasTop = !horizontals.some(({ y1 }) => y1 === top);
  const isSide = (x: number): boolean => !verticals.some(({ x1 }) => x1 === x);
  const hasLeft = isSide(-1) && horizontals.some(({ x1 }) => x1 === -1);
  const hasRight = (hasLeft || isSwitchbox) && isSide(right);
  const starts = [...verticals.filter(({ y1 }) => y1 === 0), ...horizontals.filter(({ x1 }) => hasLeft && x1 === -1)];
  const ends = [
    ...verticals.filter(({ y2 }) => hasTop && y2 === top),
    ...horizontals.filter(({ x2 }) => hasRight && x2 === right),
  ];
  return [
    ...starts.map((wire) => ({ x: wire.x1, y: wire.y1, wire })),
    ...ends.map((wire) => ({ x: wire.x2, y: wire.y2, wire })),
  ];
}
