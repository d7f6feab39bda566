import type { GridFigures } from '../../../core/faults.ts';
import { MAX_LAYERS } from '../../../core/layers.ts';
import { sumOf } from '../../../core/numbers.ts';
import type { TallyKernel } from '../../../engine/tally.ts';
import { type Grid, type Nets, type Route, trackPitch, wireUsage } from '../model/grid.ts';
import { NetCopper, putRoute } from './net-copper.ts';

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

/** The route that each check has counted last, so that its picture need not count it again. */
const counted = new WeakMap<Route, WeakRef<Demand>>();

/** Whole tracks by which `usage` exceeds the capacity of a slot. */
export function overflowAt(grid: Grid, usage: Int32Array, slot: number): number {
  const excess = usage[slot] - grid.capacity[slot];
  return excess > 0 ? Math.ceil(excess / trackPitch(grid, slot % grid.layers)) : 0;
}

/** What is checked of a net besides its demand. */
interface Against {
  pins?: Pick<Nets, 'firstPin' | 'pinPoint'>;
  /** The route whose projection it must keep to. */
  input?: Route;
}

/** So many nets lie in the cache, and take a millisecond or two. */
export const NETS_PER_SLICE = 3500;

const SLOTS_PER_SLICE = 2 ** 14;

/** Adds up what the nets ask of the grid. Its arrays are the kernel's, and hold until it next counts. */
export class Demand implements GridMaps {
  readonly copper: NetCopper;
  readonly kernel: TallyKernel;
  offered: Route | null = null;
  private readonly findingsAt: number;
  private width = -1;

  constructor(
    private readonly grid: Grid,
    readonly nets: Pick<Nets, 'minWidth'>,
    mapsVias = true,
    private readonly against: Against = {},
  ) {
    this.copper = new NetCopper(grid);
    this.kernel = this.copper.kernel;
    const { exports } = this.kernel;
    exports.startDemand(grid.cols * grid.rows * grid.layers, mapsVias);
    if (against.input) exports.startProjection(grid.cols * grid.rows);
    this.findingsAt = exports.allocate(nets.minWidth.length) >>> 0;
    this.kernel.view('pitches', grid.layers).set(grid.minWidth.map((_, layer) => trackPitch(grid, layer)));
  }

  get usage(): Int32Array {
    return this.kernel.view('usage', this.grid.capacity.length);
  }

  /** Empty unless it `mapsVias`. */
  get vias(): Int32Array {
    return this.kernel.view('viaMap', this.grid.capacity.length / 2);
  }

  /** Per net, as of its last count; see findings.ts. */
  get findings(): Uint8Array {
    return new Uint8Array(this.kernel.words.buffer, this.findingsAt, this.nets.minWidth.length);
  }

  /** Counts the nets from `first` up to `end`; a `sign` of −1 takes them out again. `visit` sees the copper of each. */
  add(route: Route, first: number, end: number, sign: number, visit?: (net: number) => void): void {
    const { kernel, findingsAt } = this;
    const { minWidth } = this.nets;
    if (sign !== 0 && first < end) this.offered = null;
    for (let net = first, next = first, staged = first; net < end; net = next) {
      if (net === staged) {
        staged = Math.min(end, net + NETS_PER_SLICE);
        this.stage(route, net, staged);
      }
      if (minWidth[net] !== this.width) this.setWidth(minWidth[net]);
      for (next = net + 1; !visit && next < staged && minWidth[next] === minWidth[net]; ) next++;
      kernel.exports.count(net, next, sign, findingsAt);
      if (!visit) continue;
      this.copper.fetch();
      visit(net);
    }
  }

  /** Says that this is the demand of `route`, until a net is added or taken out. */
  offerFor(route: Route): void {
    counted.set(route, new WeakRef(this));
    this.offered = route;
  }

  /** Under the capacities of `grid`. */
  figures(grid: Grid): DemandFigures {
    const overflow = this.overflow(grid, this.slotsBeyond(grid.capacity));
    const totals = this.kernel.view('totals', 3 * MAX_LAYERS);
    const viasPerLayerPair = [...totals.subarray(0, grid.layers - 1)];
    const wireLength = totals.subarray(MAX_LAYERS, MAX_LAYERS + 2 * grid.layers);
    const wireLengthPerLayer = Array.from(
      grid.minWidth,
      (_, layer) => wireLength[2 * layer] + wireLength[2 * layer + 1],
    );
    return {
      vias: sumOf(viasPerLayerPair),
      viasPerLayerPair,
      wireLength: sumOf(wireLengthPerLayer),
      wireLengthPerLayer,
      ...overflow,
      wrongWayWires: sumOf(wireLength.filter((_, at) => grid.defaultCapacity[at & 1][at >> 1] === 0)),
    };
  }

  private stage(route: Route, first: number, end: number): void {
    const { kernel } = this;
    const { pins, input } = this.against;
    putRoute(kernel, route, first, end);
    const put = (firsts: Int32Array): number => kernel.put(firsts, first, end + 1);
    const itemsOf = (firsts: Int32Array, items: Int32Array): number => kernel.put(items, firsts[first], firsts[end]);
    if (input) {
      const { firstSegment, from, to } = input;
      kernel.exports.setInput(put(firstSegment), itemsOf(firstSegment, from), itemsOf(firstSegment, to));
    }
    if (pins) kernel.exports.setPins(put(pins.firstPin), itemsOf(pins.firstPin, pins.pinPoint));
  }

  private setWidth(width: number): void {
    const { grid, kernel } = this;
    this.width = width;
    const used = kernel.view('used', grid.layers);
    for (let layer = 0; layer < grid.layers; layer++) used[layer] = wireUsage(grid, layer, width);
    kernel.exports.takeWidth();
  }

  private overflow(grid: Grid, slots: number[]): typeof NO_OVERFLOW {
    const { usage, kernel } = this;
    const { capacity, layers } = grid;
    const [repeated, surplus] = [kernel.view('repeated', usage.length), kernel.view('surplus', usage.length)];
    const found = { ...NO_OVERFLOW };
    let lastEdge = -1;
    for (const slot of slots) {
      const excess = usage[slot] + (repeated[slot] ?? 0) - capacity[slot];
      const tracks = overflowAt(grid, usage, slot);
      found.totalOverflow += tracks;
      found.maxOverflow = Math.max(found.maxOverflow, tracks);
      found.contestTotalOverflow += excess;
      found.contestMaxOverflow = Math.max(found.contestMaxOverflow, excess);
      // Where no layer overflows, the wires evidently fit.
      const edge = (slot / layers) | 0;
      if (tracks === 0 || edge === lastEdge) continue;
      lastEdge = edge;
      let unplaced = 0;
      for (let layer = 0, own = edge * layers; layer < layers; layer++, own++) {
        const pitch = trackPitch(grid, layer);
        unplaced += (usage[own] - (surplus[own] ?? 0)) / pitch - Math.floor(capacity[own] / pitch);
      }
      found.unavoidableOverflow += Math.max(0, unplaced);
    }
    return found;
  }

  /** Those in use whose capacity is exceeded, as the contests count. */
  private slotsBeyond(capacity: Int32Array): number[] {
    const { kernel } = this;
    const slots: number[] = [];
    for (let first = 0; first < capacity.length; first += SLOTS_PER_SLICE) {
      const end = Math.min(capacity.length, first + SLOTS_PER_SLICE);
      kernel.clear();
      const given = kernel.put(capacity, first, end);
      const next = (from: number): number => kernel.exports.nextBeyond(given, from, end);
      for (let slot = next(first); slot < end; slot = next(slot + 1)) slots.push(slot);
    }
    return slots;
  }
}

/** Per slot, the share of its capacity that a route uses; 1 where it overflows. */
export function wireDensity(grid: Grid, nets: Pick<Nets, 'minWidth'>, route: Route): Float32Array {
  const usage = countedUsage(grid, nets, route);
  return new Float32Array(usage).map((used, slot) => (used >= grid.capacity[slot] ? 1 : used / grid.capacity[slot]));
}

export function gridMaps(grid: Grid, nets: Pick<Nets, 'minWidth'>, route: Route): GridMaps {
  const demand = new Demand(grid, nets);
  demand.add(route, 0, nets.minWidth.length, 1);
  return { usage: demand.usage.slice(), vias: demand.vias.slice() };
}

/** Per slot. For a route that was just checked it is the checker's own array, which holds until the next check. */
export function countedUsage(grid: Grid, nets: Pick<Nets, 'minWidth'>, route: Route): Int32Array {
  const known = counted.get(route)?.deref();
  const isKnown = known?.offered === route && known.nets.minWidth === nets.minWidth;
  return (isKnown ? known : gridMaps(grid, nets, route)).usage;
}
