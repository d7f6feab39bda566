import type { GridFigures } from '../../../core/faults.ts';
import { sumOf } from '../../../core/numbers.ts';
import { zeros } from '../../../core/spare-array.ts';
import { type Grid, type Nets, type Route, trackPitch, wireUsage } from '../model/grid.ts';
import { NetCopper } from './net-copper.ts';

/** What the page draws its heat maps from. */
export interface GridMaps {
  /** Per slot, in the capacity's units. */
  usage: Int32Array;
  /** Per point: the vias from that layer of the tile to the one above. */
  vias: Int32Array;
}

type DemandFigures = Omit<GridFigures, 'openNets' | 'addedEdges' | 'removedEdges' | 'projectionUnchanged'>;

const NO_OVERFLOW = {
  totalOverflow: 0,
  maxOverflow: 0,
  contestTotalOverflow: 0,
  contestMaxOverflow: 0,
  unavoidableOverflow: 0,
};

/** The route that each remembered check has counted last, so that its picture need not count it again. */
const counted = new WeakMap<Route, WeakRef<Demand>>();

/** Whole tracks by which `usage` exceeds the capacity of a slot. */
export function overflowAt(grid: Grid, usage: Int32Array, slot: number): number {
  const excess = usage[slot] - grid.capacity[slot];
  return excess > 0 ? Math.ceil(excess / trackPitch(grid, slot % grid.layers)) : 0;
}

/** Adds up what the nets ask of the grid. */
export class Demand implements GridMaps {
  readonly usage: Int32Array;
  /** Empty unless it `mapsVias`. */
  readonly vias: Int32Array;
  offered: Route | null = null;
  /** Per slot: the usage of wires that repeat others of their net, which only the contests count. */
  private readonly repeatedUsage = new Map<number, number>();
  /** Per edge: the whole tracks that the nets on it fill, on whichever layers they run; then the last turn that did. */
  private readonly flat: Int32Array;
  private turn = 0;
  private readonly viasAbove: Int32Array;
  /** Per layer, then direction. */
  private readonly wireLength: Int32Array;
  /** Of the last width met: per layer, what a wire uses; and its whole tracks. */
  private width = -1;
  private readonly used: Int32Array;
  private tracks = 0;

  constructor(
    private readonly grid: Grid,
    readonly nets: Pick<Nets, 'minWidth'>,
    private readonly mapsVias = true,
  ) {
    const tiles = grid.cols * grid.rows;
    this.usage = zeros(2 * tiles * grid.layers);
    this.vias = new Int32Array(mapsVias ? tiles * grid.layers : 0);
    this.flat = new Int32Array(4 * tiles);
    this.viasAbove = new Int32Array(grid.layers - 1);
    this.wireLength = new Int32Array(2 * grid.layers);
    this.used = new Int32Array(grid.layers);
  }

  /** A `sign` of −1 takes a net out again. */
  add(net: number, { slots, edges, repeatedSlots, vias, widened }: NetCopper, sign = 1): void {
    if (this.nets.minWidth[net] !== this.width) this.setWidth(this.nets.minWidth[net]);
    const { grid, usage, flat, used, wireLength, repeatedUsage } = this;
    const { layers } = grid;
    const tracks = sign * this.tracks;
    const turn = ++this.turn;
    this.offered = null;
    for (let i = 0, slotOf = slots.items, edgeOf = edges.items, { length } = slots; i < length; i++) {
      const edge = edgeOf[i];
      const layer = slotOf[i] - edge * layers;
      usage[slotOf[i]] += sign * used[layer];
      wireLength[2 * layer + (edge & 1)] += sign;
      if (flat[2 * edge + 1] !== turn) flat[2 * edge] += tracks;
      flat[2 * edge + 1] = turn;
    }
    for (let i = 0; i < widened.length; i += 2) {
      const slot = widened.items[i];
      usage[slot] += sign * (widened.items[i + 1] - 1) * trackPitch(grid, slot % layers);
    }
    for (let i = 0; i < repeatedSlots.length; i++) {
      const slot = repeatedSlots.items[i];
      repeatedUsage.set(slot, (repeatedUsage.get(slot) ?? 0) + sign * used[slot % layers]);
    }
    for (let i = 0; i < vias.length; i++) {
      if (this.mapsVias) this.vias[vias.items[i]] += sign;
      this.viasAbove[vias.items[i] % layers] += sign;
    }
  }

  /** Says that this is the demand of `route`, until a net is added or taken out. */
  offerFor(route: Route): void {
    counted.set(route, new WeakRef(this));
    this.offered = route;
  }

  /** Under the capacities of `grid`. */
  figures(grid: Grid): DemandFigures {
    const { wireLength } = this;
    const viasPerLayerPair = [...this.viasAbove];
    const wireLengthPerLayer = Array.from(this.used, (_, layer) => wireLength[2 * layer] + wireLength[2 * layer + 1]);
    return {
      vias: sumOf(viasPerLayerPair),
      viasPerLayerPair,
      wireLength: sumOf(wireLengthPerLayer),
      wireLengthPerLayer,
      ...this.overflow(grid),
      wrongWayWires: sumOf(wireLength.filter((_, at) => grid.defaultCapacity[at & 1][at >> 1] === 0)),
    };
  }

  /** Tracks are rounded down and on the kindest layer, so that the unavoidable overflow is never overstated. */
  private setWidth(width: number): void {
    const { grid, used } = this;
    this.width = width;
    this.tracks = 2 ** 30;
    for (let layer = 0; layer < grid.layers; layer++) {
      used[layer] = wireUsage(grid, layer, width);
      this.tracks = Math.min(this.tracks, (used[layer] / trackPitch(grid, layer)) | 0);
    }
  }

  private overflow(grid: Grid): typeof NO_OVERFLOW {
    const { usage, repeatedUsage, flat } = this;
    const { capacity, layers } = grid;
    const found = { ...NO_OVERFLOW };
    const hasRepeats = repeatedUsage.size > 0;
    for (let edge = 0; 2 * edge < flat.length; edge++) {
      let unplaced = flat[2 * edge];
      if (unplaced === 0) continue;
      const before = found.totalOverflow;
      for (let slot = edge * layers, end = slot + layers; slot < end; slot++) {
        const repeated = hasRepeats && usage[slot] > 0 ? (repeatedUsage.get(slot) ?? 0) : 0;
        const excess = usage[slot] + repeated - capacity[slot];
        if (excess <= 0) continue;
        const tracks = overflowAt(grid, usage, slot);
        found.totalOverflow += tracks;
        found.maxOverflow = Math.max(found.maxOverflow, tracks);
        found.contestTotalOverflow += excess;
        found.contestMaxOverflow = Math.max(found.contestMaxOverflow, excess);
      }
      // Where no layer overflows, the wires evidently fit.
      if (found.totalOverflow === before) continue;
      for (let layer = 0; layer < layers; layer++)
        unplaced -= Math.floor(capacity[edge * layers + layer] / trackPitch(grid, layer));
      found.unavoidableOverflow += Math.max(0, unplaced);
    }
    return found;
  }
}

/** Per slot, the share of its capacity that a route uses; 1 where it overflows. */
export function wireDensity(grid: Grid, nets: Pick<Nets, 'minWidth'>, route: Route): Float32Array {
  const { usage } = gridMaps(grid, nets, route);
  return new Float32Array(usage).map((used, slot) => (used >= grid.capacity[slot] ? 1 : used / grid.capacity[slot]));
}

export function gridMaps(grid: Grid, nets: Pick<Nets, 'minWidth'>, route: Route): GridMaps {
  const known = counted.get(route)?.deref();
  if (known?.offered === route && known.nets.minWidth === nets.minWidth)
    return { usage: known.usage.slice(), vias: known.vias.slice() };
  const copper = new NetCopper(grid);
  const demand = new Demand(grid, nets);
  for (let net = 0; net < nets.minWidth.length; net++) {
    copper.load(route, net);
    demand.add(net, copper);
  }
  return { usage: demand.usage, vias: demand.vias };
}
