import { EAST, type GridProblem, NORTH, type Route, trackPitch, wireUsage } from '../problems/grid/model/grid.ts';
import { RouteBuilder } from '../problems/grid/model/route-builder.ts';
import { routeOf } from '../problems/grid/model/route-of.ts';
import type { Exports } from './generated/coala.ts';
import { instantiate, lazyModule } from './kernel.ts';

/** A candidate's turn on a layer. Its edges are those of consecutive nodes. */
export interface Turn {
  net: number;
  nodes: number[];
  isResidual: boolean;
  /** Of a whole segment, the percentage of its net that is placed; of a fragment, its gain. */
  merit: number;
  outcome: (typeof OUTCOMES)[number];
  /** The segments of its net. */
  total: number;
  /** The weighted obstacle scores above its ends. */
  relevance: number;
}

// These lists are in the kernel's order.
const OUTCOMES = ['placed', 'no room', 'barred'] as const;
const ARRAYS = {
  room: [Int32Array, 'points'],
  directions: [Uint8Array, 'layers'],
  widths: [Int32Array, 'netLayers'],
  firstNode: [Int32Array, 'netBorders'],
  parent: [Int32Array, 'nodes'],
  tile: [Int32Array, 'nodes'],
  edge: [Int32Array, 'nodes'],
  pinLow: [Uint8Array, 'nodes'],
  pinHigh: [Uint8Array, 'nodes'],
  layers: [Uint8Array, 'nodes'],
  prediction: [Int32Array, 'pointDirections'],
  obstacles: [Uint8Array, 'points'],
  hasMoved: [Uint8Array, 'nets'],
} as const;
type Arrays = { [Name in keyof typeof ARRAYS]: (typeof ARRAYS)[Name][0]['prototype'] };
const [LOG, CONNECTIONS] = [-1, -2];
const TURN_FIELDS = 8;

export const UNLIMITED = 2 ** 30;
/** Points expanded in one call: some ten milliseconds. */
export const WORK_PER_CALL = 100_000;

const coalaModule = lazyModule(() => import('./generated/coala.ts'));

/** Per layer, a bit for each direction in which it runs. Layer 1 is used only if asked, or if no other runs its way. */
function directionsOf({ grid }: GridProblem, usesLowest: boolean): Uint8Array {
  const directions = new Uint8Array(grid.layers);
  for (const direction of [EAST, NORTH]) {
    const running = [...directions.keys()].filter((layer) => grid.defaultCapacity[direction][layer] > 0);
    const choices = [running.filter((layer) => usesLowest || layer > 0), running, [...directions.keys()]];
    for (const layer of choices.find((layers) => layers.length > 0) ?? []) directions[layer] |= 1 << direction;
  }
  return directions;
}

/** Trees, and the 3D routes that come of them, on tiles with a capacity; held in the kernel `wasm/coala`. */
export class CoalaKernel {
  private views: Arrays | null = null;

  private constructor(
    readonly exports: Exports,
    readonly problem: GridProblem,
  ) {}

  /** `room` is per point. */
  static async open(problem: GridProblem, room: Int32Array, usesLowest: boolean): Promise<CoalaKernel> {
    const { grid, nets, trees } = problem;
    const kernel = new CoalaKernel(await instantiate<Exports>(await coalaModule()), problem);
    kernel.exports.reserve(grid.cols, grid.rows, grid.layers, nets.names.length, trees.parent.length);
    const { arrays } = kernel;
    for (const name of ['firstNode', 'parent', 'tile', 'edge', 'pinLow', 'pinHigh'] as const)
      arrays[name].set(trees[name]);
    arrays.room.set(room);
    arrays.directions.set(directionsOf(problem, usesLowest));
    nets.minWidth.forEach((width, net) => {
      for (let layer = 0; layer < grid.layers; layer++)
        arrays.widths[net * grid.layers + layer] = Math.ceil(wireUsage(grid, layer, width) / trackPitch(grid, layer));
    });
    return kernel;
  }

  /** Views of the kernel's memory, which any other call may make stale. */
  get arrays(): Arrays {
    const { buffer } = this.exports.memory;
    if (this.views?.room.buffer === buffer) return this.views;
    const { cols, rows, layers } = this.problem.grid;
    const [points, nets] = [cols * rows * layers, this.problem.nets.names.length];
    const nodes = this.problem.trees.parent.length;
    const lengths = {
      points,
      pointDirections: 2 * points,
      layers,
      nets,
      netBorders: nets + 1,
      netLayers: nets * layers,
      nodes,
    };
    const addresses = Object.keys(ARRAYS).map((_, index) => this.exports.addressOf(index) >>> 0);
    const views = Object.entries(ARRAYS).map(([name, [View, size]], index) => [
      name,
      new View(this.exports.memory.buffer, addresses[index], lengths[size]),
    ]);
    this.views = Object.fromEntries(views) as Arrays;
    return this.views;
  }

  /** The first turns of the last `placeWhole` or `placeFragments`. */
  turns(): Turn[] {
    const log = this.list(LOG);
    return Array.from({ length: log.length / TURN_FIELDS }, (_, turn) => {
      const [net, first, length, residual, merit, outcome, total, relevance] = log.subarray(TURN_FIELDS * turn);
      const nodes = Array.from({ length }, (_, i) => first + i);
      return { net, nodes, isResidual: residual === 1, merit, outcome: OUTCOMES[outcome], total, relevance };
    });
  }

  /** The connections still to make, three numbers each: the net and two points. */
  connections(): Int32Array {
    return this.list(CONNECTIONS);
  }

  /** The straight wires and via stacks of a net that has left its tree. */
  segmentsOf(net: number): [from: number, to: number][] {
    const { cols, layers } = this.problem.grid;
    const strides = [layers, layers * cols, 1];
    const links = new Set(this.list(net));
    const segments: [number, number][] = [];
    for (const link of links) {
      const step = 4 * strides[link & 3];
      if (links.has(link - step)) continue;
      let end = link + step;
      while (links.has(end)) end += step;
      segments.push([link >> 2, end >> 2]);
    }
    return segments;
  }

  /** Every net: on its tree, or where it has moved to. */
  route(): Route {
    const { hasMoved, layers } = this.arrays;
    const onTrees = routeOf(this.problem, layers);
    const route = new RouteBuilder(hasMoved.length, onTrees.from.length);
    for (let net = 0; net < hasMoved.length; net++) {
      if (hasMoved[net]) for (const [from, to] of this.segmentsOf(net)) route.add(net, from, to);
      else route.copy(onTrees, net);
    }
    return route.finish();
  }

  private list(netOrKind: number): Int32Array {
    const { buffer } = this.exports.memory;
    const [items, size] = new Uint32Array(buffer, this.exports.listAddress(netOrKind) >>> 0, 2);
    return new Int32Array(buffer, items, size);
  }
}
