import { giveUp } from '../../../../core/give-up.ts';
import { groupBy } from '../../../../core/groups.ts';
import type { Chip } from '../../model/chip/chip.ts';
import { directionBetween, pinCount, strideOf, tileOf, tileStep } from '../../model/geometry.ts';
import { EAST, type Grid, type Nets, type Route, trackPitch } from '../../model/grid.ts';
import { isJog, trackLayer } from '../../model/jogs.ts';
import { RouteBuilder } from '../../model/route-builder.ts';
import { usageOf } from '../../model/set-aside.ts';

interface JogLimits {
  /** The most tracks that a jog crosses. A longer one saves vias too, but a detailed router meets more violations at first. */
  tracks: number;
  /** The most tracks in use that a jog may expect to cross. */
  crossings: number;
}

const SHORT: JogLimits = { tracks: 6, crossings: 1.8 };
const LONG: JogLimits = { tracks: 9, crossings: 3 };
/** Where a wire without a pin is taken to lie, in tracks from the border. */
const FREE_TRACKS = 3;

class JogFinder {
  /** Per point: the net's segments that end there or pass through. */
  private readonly touches: Uint8Array;
  readonly usage: Int32Array;
  /** Those of the net at hand, by their GCell, once they are needed. */
  private pins?: Map<number, number[]>;

  constructor(
    private readonly grid: Grid,
    private readonly nets: Nets,
    private readonly chip: Chip,
    private readonly route: Route,
    private readonly most: JogLimits,
  ) {
    this.touches = new Uint8Array(grid.cols * grid.rows * grid.layers);
    this.usage = usageOf(grid, nets, route);
  }

  /** The upper ends of the net's wires that can drop by a layer and become jogs. */
  find(net: number): number[] {
    const { firstSegment, from, to } = this.route;
    const steps: number[] = [];
    for (let i = firstSegment[net]; i < firstSegment[net + 1]; i++)
      if (this.hasLayerBelow(from[i], to[i])) steps.push(i);
    if (steps.length === 0) return steps;
    const ends: number[] = [];
    this.pins = undefined;
    this.mark(net, 1);
    for (const i of steps) if (this.canDrop(net, from[i], to[i])) ends.push(from[i], to[i]);
    this.mark(net, -1);
    return ends;
  }

  /** Whether the segment would be a jog one layer lower, and keep its track. */
  private hasLayerBelow(from: number, to: number): boolean {
    const { grid } = this;
    const below = (from % grid.layers) - 1;
    if (below < 0 || !isJog(grid, from - 1, to - 1) || this.chip.isOneWay?.[below]) return false;
    return trackLayer(grid, directionBetween(grid, tileOf(grid, from), tileOf(grid, to)), below) === below + 1;
  }

  private mark(net: number, sign: number): void {
    const { grid, nets, touches } = this;
    const { firstSegment, from, to } = this.route;
    for (let i = firstSegment[net]; i < firstSegment[net + 1]; i++) {
      const stride = strideOf(grid, from[i], to[i]);
      // Two jogs in a row would be a long wire against its layer's direction.
      if (isJog(grid, from[i], to[i])) for (const end of [from[i], to[i]]) touches[end + 1] += sign;
      // Only the top of a via stack leaves the point free for a single wire.
      for (let point = from[i]; point <= to[i]; point += stride)
        touches[point] += sign * (point < to[i] && stride === 1 ? 2 : 1);
    }
    for (let pin = nets.firstPin[net]; pin < nets.firstPin[net + 1]; pin++) touches[nets.pinPoint[pin]] += 2 * sign;
  }

  private canDrop(net: number, from: number, to: number): boolean {
    const { grid, touches } = this;
    if (touches[from] !== 2 || touches[to] !== 2 || touches[from - 1] === 0 || touches[to - 1] === 0) return false;
    const [first, last, below] = [tileOf(grid, from), tileOf(grid, to), (from % grid.layers) - 1];
    const direction = directionBetween(grid, first, last);
    const tracks = this.span(net, first, last, direction, below) / trackPitch(grid, below);
    return tracks <= this.most.tracks && tracks * this.fill(first, last, 1 - direction, below) <= this.most.crossings;
  }

  /** The share of a layer's tracks that wires take on the edges of these GCells. */
  private fill(first: number, last: number, direction: number, layer: number): number {
    const { grid, usage } = this;
    const beside = (tile: number): number =>
      usage[(2 * tile + direction) * grid.layers + layer] +
      (usage[(2 * (tile - tileStep(grid, direction)) + direction) * grid.layers + layer] ?? 0);
    return (beside(first) + beside(last)) / (4 * grid.defaultCapacity[direction][layer]);
  }

  /** How far the jog reaches across the border, between the pins that are nearest to it. */
  private span(net: number, first: number, last: number, direction: number, layer: number): number {
    const { grid, nets, chip } = this;
    const border =
      direction === EAST ? chip.columnBorders[last % grid.cols] : chip.rowBorders[Math.floor(last / grid.cols)];
    const places = direction === EAST ? chip.pinX : chip.pinY;
    this.pins ??= groupBy(
      Array.from({ length: pinCount(nets, net) }, (_, i) => nets.firstPin[net] + i),
      (pin) => tileOf(grid, nets.pinPoint[pin]),
    );
    const nearest = [first, last].map((tile) => {
      let best = -1;
      for (const pin of this.pins?.get(tile) ?? [])
        if (best < 0 || Math.abs(places[pin] - border) < Math.abs(places[best] - border)) best = pin;
      return best;
    });
    // Where the layer has power rails or obstacles, only the room within one row of cells is sure to be free.
    const isMarked = [first, last].some((tile) => chip.tileMarks?.[tile * grid.layers + layer]);
    const rows = nearest.map((pin) => chip.instanceBoxes[4 * chip.circuit.pinInstance[pin] + 1]);
    if (isMarked && (direction === EAST || rows[0] === undefined || rows[0] !== rows[1]))
      return Number.POSITIVE_INFINITY;
    const [near, far] = nearest.map((pin) =>
      pin < 0 ? FREE_TRACKS * trackPitch(grid, layer) : Math.abs(places[pin] - border),
    );
    return near + far;
  }
}

/** The route with a jog for each wire that rises a layer only to cross one border between places close to it. */
export function withJogs(
  grid: Grid,
  nets: Nets,
  chip: Chip,
  route: Route,
  mayChange: (net: number) => boolean,
  movesWires = false,
): Route {
  const finder = new JogFinder(grid, nets, chip, route, movesWires ? LONG : SHORT);
  const jogged = new RouteBuilder(nets.names.length, route.from.length);
  for (let net = 0; net < nets.names.length; net++) {
    const ends = mayChange(net) ? finder.find(net) : [];
    if (ends.length === 0) {
      jogged.copy(route, net);
      continue;
    }
    const dropped = new Set(ends);
    const lowered = (point: number): number => (dropped.has(point) ? point - 1 : point);
    for (let i = route.firstSegment[net]; i < route.firstSegment[net + 1]; i++) {
      const [from, to] = [lowered(route.from[i]), lowered(route.to[i])];
      if (from !== to) jogged.add(net, from, to, route.sizes?.[i]);
    }
  }
  giveUp(finder.usage);
  return jogged.finish();
}
