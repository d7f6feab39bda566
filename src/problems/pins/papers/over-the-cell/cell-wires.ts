import type { PinProblem } from '../../../wires/model/layout.ts';
import { VERTICAL_LAYER } from '../../../wires/model/layout-builder.ts';
import { NO_NET } from '../channel.ts';
import type { Interval, Placed } from '../interval-dp.ts';
import { type Wire, wireThrough } from '../wiring.ts';

export const SIDES = ['top', 'bottom'] as const;
export type Side = (typeof SIDES)[number];

/** A wire over the cells on one side of the channel, between two columns. */
export interface CellWire extends Interval {
  net: number;
  side: Side;
}

export function otherSide(side: Side): Side {
  return side === 'top' ? 'bottom' : 'top';
}

/** A wire from each pin of a row to the next one of its net; with `reach` of Infinity, to every later one. */
export function wiresAlong(channel: PinProblem, side: Side, reach = 1): CellWire[] {
  const earlier = channel.netNames.map((): number[] => []);
  return [...channel[side]].flatMap((net, right) => {
    if (net === NO_NET) return [];
    const wires = earlier[net].slice(-reach).map((left) => ({ net, side, left, right, weight: 1 }));
    earlier[net].push(right);
    return wires;
  });
}

/**
 * The metal of wires that stand on the row at `y` and rise in `direction`. Cells leave layer 2 free, which is the
 * layer on which the channel reaches its pins, so no via is needed.
 */
export function metalOf(placed: Placed<CellWire>[], y: number, direction: 1 | -1): Wire[] {
  const posts = new Map<number, Placed<CellWire>>();
  for (const wire of placed.toSorted((a, b) => a.height - b.height)) posts.set(wire.left, wire).set(wire.right, wire);
  const at = (x: number, height: number): [number, number] => [x, y + direction * height];
  return [
    ...placed.flatMap(({ net, left, right, height }) =>
      wireThrough(net, VERTICAL_LAYER, at(left, height), at(right, height)),
    ),
    ...[...posts].flatMap(([x, { net, height }]) => wireThrough(net, VERTICAL_LAYER, at(x, 0), at(x, height))),
  ];
}

/** The metal of wires on both sides of a channel of `tracks` tracks. */
export function metalBeside(placed: Placed<CellWire>[], tracks: number): Wire[] {
  const on = (side: Side): Placed<CellWire>[] => placed.filter((wire) => wire.side === side);
  return [...metalOf(on('top'), tracks + 1, 1), ...metalOf(on('bottom'), 0, -1)];
}
