import type { GridFigures } from '../../../core/faults.ts';
import { sumOf } from '../../../core/numbers.ts';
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

/** Whole tracks by which `usage` exceeds the capacity of a slot. */
export function overflowAt(grid: Grid, usage: Int32Array, slot: number): number {
  const excess = usage[slot] - grid.capacity[slot];
  return excess > 0 ? Math.ceil(excess / trackPitch(grid, slot % grid.layers)) : 0;
}

/** Adds up what the nets ask of the grid. */
export class Demand implements GridMaps {
  readonly usage: Int32Array;
  readonly vias: Int32Array;
  /** Per slot: the usage of wires that repeat others of their net, which only the contests count. */
  private readonly repeatedUsage = new Map<number, number>();
  /** Per edge: the whole tracks that the nets on it fill, on whichever layers they run. */
  private readonly flatTracks: Int32Array;
  private readonly lastNet: Int32Array;
  private readonly viasAbove: Int32Array;
  private readonly wireLength: Int32Array;
  private wrongWayWires = 0;

  constructor(
    private readonly grid: Grid,
    private readonly nets: Pick<Nets, 'minWidth'>,
  ) {
    const tiles = grid.cols * grid.rows;
    this.usage = new Int32Array(2 * tiles * grid.layers);
    this.vias = new Int32Array(tiles * grid.layers);
    this.flatTracks = new Int32Array(2 * tiles);
    this.lastNet = new Int32Array(2 * tiles).fill(-1);
    this.viasAbove = new Int32Array(grid.layers - 1);
    this.wireLength = new Int32Array(grid.layers);
  }

  add(net: number, { slots, repeatedSlots, vias, widened }: NetCopper): void {
    const { grid } = this;
    const width = this.nets.minWidth[net];
    const tracks = this.leastTracks(width);
    for (let i = 0; i < slots.length; i++) {
      const slot = slots.items[i];
      const edge = (slot / grid.layers) | 0;
      const layer = slot - edge * grid.layers;
      this.usage[slot] += wireUsage(grid, layer, width);
      this.wireLength[layer]++;
      if (grid.defaultCapacity[edge & 1][layer] === 0) this.wrongWayWires++;
      if (this.lastNet[edge] !== net) this.flatTracks[edge] += tracks;
      this.lastNet[edge] = net;
    }
    for (let i = 0; i < widened.length; i += 2) {
      const slot = widened.items[i];
      this.usage[slot] += (widened.items[i + 1] - 1) * trackPitch(grid, slot % grid.layers);
    }
    for (let i = 0; i < repeatedSlots.length; i++) {
      const slot = repeatedSlots.items[i];
      this.repeatedUsage.set(slot, (this.repeatedUsage.get(slot) ?? 0) + wireUsage(grid, slot % grid.layers, width));
    }
    for (let i = 0; i < vias.length; i++) {
      this.vias[vias.items[i]]++;
      this.viasAbove[vias.items[i] % grid.layers]++;
    }
  }

  figures(): DemandFigures {
    const viasPerLayerPair = [...this.viasAbove];
    const wireLengthPerLayer = [...this.wireLength];
    return {
      vias: sumOf(viasPerLayerPair),
      viasPerLayerPair,
      wireLength: sumOf(wireLengthPerLayer),
      wireLengthPerLayer,
      ...this.overflow(),
      unavoidableOverflow: this.flatOverflow(),
      wrongWayWires: this.wrongWayWires,
    };
  }

  /** Rounded down and on the kindest layer, so that for wide nets the unavoidable overflow is never overstated. */
  private leastTracks(width: number): number {
    let least = Number.POSITIVE_INFINITY;
    for (let layer = 0; layer < this.grid.layers && least > 1; layer++) {
      least = Math.min(least, Math.floor(wireUsage(this.grid, layer, width) / trackPitch(this.grid, layer)));
    }
    return least;
  }

  private overflow(): Pick<
    GridFigures,
    'totalOverflow' | 'maxOverflow' | 'contestTotalOverflow' | 'contestMaxOverflow'
  > {
    const { grid, usage, repeatedUsage } = this;
    const found = { totalOverflow: 0, maxOverflow: 0, contestTotalOverflow: 0, contestMaxOverflow: 0 };
    const hasRepeats = repeatedUsage.size > 0;
    for (let slot = 0; slot < usage.length; slot++) {
      const excess = usage[slot] + (hasRepeats ? (repeatedUsage.get(slot) ?? 0) : 0) - grid.capacity[slot];
      if (excess <= 0) continue;
      const tracks = overflowAt(grid, usage, slot);
      found.totalOverflow += tracks;
      found.maxOverflow = Math.max(found.maxOverflow, tracks);
      found.contestTotalOverflow += excess;
      found.contestMaxOverflow = Math.max(found.contestMaxOverflow, excess);
    }
    return found;
  }

  private flatOverflow(): number {
    const { grid, flatTracks } = this;
    let total = 0;
    for (let edge = 0; edge < flatTracks.length; edge++) {
      let excess = flatTracks[edge];
      for (let layer = 0; layer < grid.layers && excess > 0; layer++) {
        excess -= Math.floor(grid.capacity[edge * grid.layers + layer] / trackPitch(grid, layer));
      }
      total += Math.max(0, excess);
    }
    return total;
  }
}

/** Per slot, the share of its capacity that a route uses; 1 where it overflows. */
export function wireDensity(grid: Grid, nets: Pick<Nets, 'minWidth'>, route: Route): Float32Array {
  const { usage } = gridMaps(grid, nets, route);
  return new Float32Array(usage).map((used, slot) => (used >= grid.capacity[slot] ? 1 : used / grid.capacity[slot]));
}

export function gridMaps(grid: Grid, nets: Pick<Nets, 'minWidth'>, route: Route): GridMaps {
  const copper = new NetCopper(grid);
  const demand = new Demand(grid, nets);
  for (let net = 0; net < nets.minWidth.length; net++) {
    copper.load(route, net);
    demand.add(net, copper);
  }
  return { usage: demand.usage, vias: demand.vias };
}
