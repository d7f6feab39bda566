import type { PinProblem } from '../../../wires/model/layout.ts';
import { VERTICAL_LAYER } from '../../../wires/model/layout-builder.ts';
import { NO_NET } from '../channel.ts';
import type { Interval, Placed } from '../interval-dp.ts';
import { type Wire, wireThrough } from '../wiring.ts';

export const SIDES = ['top', 'bottom'] as const;
export type Side = (typeof SIDES)[number];

/** Layer 3: the second over the cells, and the second for trunks in the channel. */
export const UPPER_LAYER = 2;

/** A wire over the cells on one side of the channel, between two columns. */
export interface CellWire extends Interval {
  net: number;
  side: Side;
  /** That of its trunk, by default layer 2; and that of its stubs, by default the same. */
  layer?: number;
  stubLayer?: number;
  /** By how much its corners are cut at 45°. */
  cut?: number;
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

/** The metal of wires that stand on the row at `y` and rise in `direction`. Those that share a pin and a layer share a stub. */
export function metalOf(placed: Placed<CellWire>[], y: number, direction: number): Wire[] {
  const at = (x: number, height: number): [number, number] => [x, y + direction * height];
  const stubs = new Map<string, Wire[]>();
  const riseOf = ({ height, cut = 0 }: Placed<CellWire>): number => height - cut;
  for (const wire of placed.toSorted((a, b) => riseOf(a) - riseOf(b))) {
    const layer = wire.stubLayer ?? wire.layer ?? VERTICAL_LAYER;
    for (const x of [wire.left, wire.right])
      stubs.set(`${x} ${layer}`, wireThrough(wire.net, layer, at(x, 0), at(x, riseOf(wire))));
  }
  const trunks = placed.flatMap(({ net, left, right, height, layer = VERTICAL_LAYER, cut = 0 }) =>
    wireThrough(
      net,
      layer,
      at(left, height - cut),
      at(left + cut, height),
      at(right - cut, height),
      at(right, height - cut),
    ),
  );
  return [...trunks, ...[...stubs.values()].flat()];
}

/** The metal of wires on both sides of a channel of `tracks` tracks. From pins at a `depth` in the cells, they hang towards it. */
export function metalBeside(placed: Placed<CellWire>[], tracks: number, depth = 0): Wire[] {
  const on = (side: Side): Placed<CellWire>[] => placed.filter((wire) => wire.side === side);
  const outward = depth > 0 ? -1 : 1;
  return [...metalOf(on('top'), tracks + 1 + depth, outward), ...metalOf(on('bottom'), 0 - depth, -outward)];
}
