/** Measures the bits of buses from their segments alone. */

import type { Fault } from '../../../core/faults.ts';
import type { FiguresOn } from '../../../core/figures.ts';
import type { Line } from '../../../core/geometry/geometry.ts';
import { sumOf } from '../../../core/numbers.ts';
import { checkGrid } from '../../grid/check/check-grid.ts';
import { directionBetween, tileOf, tileXY } from '../../grid/model/geometry.ts';
import type { Grid, Nets, Route } from '../../grid/model/grid.ts';
import { segmentCount } from '../../grid/model/route-builder.ts';
import { type Bit, type Bus, steinerLength } from '../model/buses.ts';
import { mergedStyles, pairCost, regularity, Topologies } from '../model/regularity.ts';
import { distancesOf, type Layers, longestOf, type Shape, shapeOf, thresholdOf } from '../model/shape.ts';

export type BusFigures = FiguresOn<'buses'>;

/** A bit's tree, and per direction the layer that has most of its wire. Null if its pins are not joined. */
function traced(grid: Grid, route: Route, { net, pins }: Bit): { shape: Shape; layers: Layers } | null {
  const lines: Line[] = [];
  const lengths = [0, 1].map(() => new Array<number>(grid.layers).fill(0));
  for (let segment = route.firstSegment[net]; segment < route.firstSegment[net + 1]; segment++) {
    const [from, to] = [tileOf(grid, route.from[segment]), tileOf(grid, route.to[segment])];
    const [[x1, y1], [x2, y2]] = [tileXY(grid, from), tileXY(grid, to)];
    lines.push({ x1, y1, x2, y2 });
    lengths[directionBetween(grid, from, to)][route.from[segment] % grid.layers] += x2 - x1 + y2 - y1;
  }
  const shape = shapeOf(pins, lines);
  const layers = lengths.map((own) => (own.some(Boolean) ? own.indexOf(Math.max(...own)) : -1)) as Layers;
  return shape && { shape, layers };
}

/** Its styles are its routed bits by object, topology and layers. */
function measureBus(grid: Grid, route: Route, { objects }: Bus, topologies: Topologies) {
  const found = objects.map((bits) => bits.map((bit) => traced(grid, route, bit)));
  const unrouted = objects.flatMap((bits, object) => bits.filter((_, bit) => !found[object][bit]));
  const routed = found.map((own) => own.filter((tree) => tree !== null));
  const distances = routed.map((own) => own.map(({ shape }) => distancesOf(shape)));
  const threshold = thresholdOf(distances);
  const isViolating = distances.some((object) => {
    const longest = longestOf(object);
    return object.some((own) => own.some((distance, pin) => longest[pin] - distance > threshold));
  });
  const all = routed.flatMap((own) =>
    mergedStyles(own.map(({ shape, layers }) => ({ size: 1, topology: topologies.of(shape), layers }))),
  );
  const pairs = all.flatMap((a, i) =>
    all.slice(0, i).map((b) => ({ a, b, ratio: regularity(a.topology, b.topology) })),
  );
  const pairsAmong = (count: number): number => (count * (count - 1)) / 2;
  const alike = sumOf(all.map(({ size }) => pairsAmong(size)));
  const overBits = alike + sumOf(pairs.map(({ a, b, ratio }) => a.size * b.size * ratio));
  return {
    unrouted,
    isViolating,
    pairCosts: sumOf(pairs.map(({ a, b }) => pairCost(a, b))),
    // Both are NaN without a pair.
    bitRegularity: overBits / pairsAmong(sumOf(all.map(({ size }) => size))),
    objectRegularity: sumOf(pairs.map(({ ratio }) => ratio)) / pairs.length,
  };
}

/** In percent, and undefined if no group has one. */
function meanOf(ratios: number[]): number | undefined {
  const known = ratios.filter((ratio) => !Number.isNaN(ratio));
  return known.length > 0 ? Math.round((10_000 * sumOf(known)) / known.length) / 100 : undefined;
}

/** `route` has only bits. One without segments is unrouted, which is a figure; one with a gap is a fault. */
export function checkBuses(
  grid: Grid,
  nets: Nets,
  buses: Bus[],
  route: Route,
): { figures: BusFigures; faults: Fault[] } {
  const { figures, faults } = checkGrid(grid, nets, route, { mayBeOpen: (net) => segmentCount(route, net) === 0 });
  const topologies = new Topologies();
  const measured = buses.map((bus) => measureBus(grid, route, bus, topologies));
  const bits = sumOf(buses.map((bus) => bus.bits.length));
  const unrouted = measured.flatMap((bus) => bus.unrouted);
  const wireLength = figures.wireLength + steinerLength(unrouted);
  const [ofBits, ofObjects] = [
    meanOf(measured.map((bus) => bus.bitRegularity)),
    meanOf(measured.map((bus) => bus.objectRegularity)),
  ];
  return {
    faults,
    figures: {
      busCost: wireLength + figures.vias + sumOf(measured.map((bus) => bus.pairCosts)),
      bits,
      routedBits: bits - unrouted.length,
      groups: buses.length,
      routedGroups: measured.filter((bus) => bus.unrouted.length === 0).length,
      ...(ofBits !== undefined && { regularity: ofBits }),
      ...(ofObjects !== undefined && { objectRegularity: ofObjects }),
      violatingGroups: measured.filter((bus) => bus.isViolating).length,
      vias: figures.vias,
      wireLength,
      totalOverflow: figures.totalOverflow,
      maxOverflow: figures.maxOverflow,
    },
  };
}
