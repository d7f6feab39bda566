/** Ribbons, and the tracks that they take. Every method lays and lifts them here. */

import type { Line } from '../../../core/geometry/geometry.ts';
import { IntList } from '../../../core/int-list.ts';
import { EAST, type Grid, NORTH, type Route, wireUsage } from '../../grid/model/grid.ts';
import { RouteBuilder } from '../../grid/model/route-builder.ts';
import type { Bit, BusTask } from '../model/buses.ts';
import { type Style, Topologies, type Topology } from '../model/regularity.ts';
import { directionOf, type Layers, linesOf, type Shape } from '../model/shape.ts';

/** Bits with a shape each, all of one topology. `counts` of them cross each of the `edges`. */
export interface Plan {
  bits: Bit[];
  shapes: Shape[];
  topology: Topology;
  edges: Int32Array;
  counts: Int32Array;
  length: number;
}

/** A plan on its layers: a candidate, or what is laid. */
export interface Ribbon extends Style {
  plan: Plan;
  /** Length plus vias. */
  cost: number;
  /** Per direction, the capacity that one of its wires takes. */
  usage: number[];
}

export function forEachEdge({ cols }: Grid, { x1, y1, x2, y2 }: Line, visit: (edge: number) => void): void {
  const [a, b] = [y1 * cols + x1, y2 * cols + x2];
  const [direction, step] = y1 === y2 ? [EAST, 1] : [NORTH, cols];
  for (let tile = Math.min(a, b), end = Math.max(a, b); tile < end; tile += step) visit(2 * tile + direction);
}

/** Per node, the lowest and the highest layer that meet there. */
function stacksOf({ pins }: Bit, shape: Shape, layers: Layers): { low: number[]; high: number[] } {
  const low = shape.map(({ pin }) => (pin < 0 ? Infinity : pins[pin].low));
  const high = shape.map(({ pin }) => (pin < 0 ? 0 : pins[pin].high));
  for (let node = 1; node < shape.length; node++) {
    const [layer, { parent }] = [layers[directionOf(shape, shape[node])], shape[node]];
    low[node] = Math.min(low[node], layer);
    high[node] = Math.max(high[node], layer);
    low[parent] = Math.min(low[parent], layer);
    high[parent] = Math.max(high[parent], layer);
  }
  return { low, high };
}

export class Tracks {
  readonly grid: Grid;
  /** Per slot, the capacity that no ribbon has taken. */
  readonly free: Int32Array;
  /** Every horizontal layer with every vertical one, the lowest first. */
  readonly allPairs: Layers[];
  /** Those of them that lie closest together: the adjacent ones, in any usual stack. */
  readonly adjacentPairs: Layers[];
  private readonly topologies = new Topologies();
  /** Per edge; all 0 between calls. */
  private readonly crossings: Int32Array;

  constructor(private readonly task: BusTask) {
    this.grid = task.grid;
    this.free = task.grid.capacity.slice();
    this.crossings = new Int32Array(2 * task.grid.cols * task.grid.rows);
    const [east, north] = task.grid.defaultCapacity.map((units) => [...units.keys()].filter((at) => units[at] > 0));
    this.allPairs = east.flatMap((h) => north.map((v): Layers => [h, v])).sort((a, b) => a[0] + a[1] - b[0] - b[1]);
    const reach = Math.max(1, Math.min(...this.allPairs.map(([h, v]) => Math.abs(h - v))));
    this.adjacentPairs = this.allPairs.filter(([h, v]) => Math.abs(h - v) <= reach);
  }

  get netNames(): string[] {
    return this.task.design.nets.names;
  }

  get layerNames(): string[] | undefined {
    return this.task.design.chip?.layerNames ?? this.task.design.layerNames;
  }

  planOf(bits: Bit[], shapes: Shape[]): Plan {
    const { crossings } = this;
    const crossed = new IntList();
    let length = 0;
    const cross = (edge: number): void => {
      if (crossings[edge]++ === 0) crossed.push(edge);
      length++;
    };
    for (const shape of shapes) for (const line of linesOf(shape)) forEachEdge(this.grid, line, cross);
    const edges = crossed.toArray();
    const counts = edges.map((edge) => crossings[edge]);
    for (const edge of edges) crossings[edge] = 0;
    return { bits, shapes, topology: this.topologies.of(shapes[0]), edges, counts, length };
  }

  /** The plan on each of the pairs of layers where that differs, and puts no via into solid metal. */
  ribbonsOf(plan: Plan, pairs: Layers[]): Ribbon[] {
    const { bits, topology } = plan;
    const runs = [EAST, NORTH].map((way) => topology.nodes.some(({ direction }) => direction === way));
    const used = pairs.map((pair) => pair.map((layer, way) => (runs[way] ? layer : -1)) as Layers);
    return [...new Map(used.map((layers) => [`${layers}`, layers])).values()].flatMap((layers) => {
      const cost = plan.length + this.viasOf(plan, layers);
      const usage = layers.map((layer) => (layer < 0 ? 0 : wireUsage(this.grid, layer, bits[0].width)));
      return cost < Infinity ? { plan, size: bits.length, topology, layers, cost, usage } : [];
    });
  }

  forEachSlot({ plan: { edges, counts }, layers, usage }: Ribbon, visit: (slot: number, units: number) => void): void {
    for (let i = 0; i < edges.length; i++)
      visit(edges[i] * this.grid.layers + layers[edges[i] & 1], counts[i] * usage[edges[i] & 1]);
  }

  fits({ plan: { edges, counts }, layers, usage }: Ribbon, free = this.free): boolean {
    const { grid } = this;
    for (let i = 0; i < edges.length; i++) {
      const edge = edges[i];
      if (free[edge * grid.layers + layers[edge & 1]] < counts[i] * usage[edge & 1]) return false;
    }
    return true;
  }

  /** A `sign` of −1 lifts it again. */
  lay(ribbon: Ribbon, sign = 1): void {
    this.forEachSlot(ribbon, (slot, units) => {
      this.free[slot] -= sign * units;
    });
  }

  /** Whether a line lies on the grid. */
  holds({ x1, y1, x2, y2 }: Line): boolean {
    return Math.min(x1, y1, x2, y2) >= 0 && Math.max(x1, x2) < this.grid.cols && Math.max(y1, y2) < this.grid.rows;
  }

  /** The edges of a line on which one more wire of a bit has no room. */
  blockedEdges(bit: Bit, line: Line, layers: Layers): number {
    const layer = layers[line.y1 === line.y2 ? EAST : NORTH];
    const usage = wireUsage(this.grid, layer, bit.width);
    let blocked = 0;
    forEachEdge(this.grid, line, (edge) => {
      if (this.free[edge * this.grid.layers + layer] < usage) blocked++;
    });
    return blocked;
  }

  routeOf(ribbons: Iterable<Ribbon>): Route {
    const route = new RouteBuilder(this.task.design.nets.names.length);
    for (const { plan, layers } of ribbons) {
      plan.bits.forEach((bit, i) => {
        const shape = plan.shapes[i];
        const { low, high } = stacksOf(bit, shape, layers);
        shape.forEach((node, at) => {
          const point = this.pointOf(node);
          if (at > 0) {
            const layer = layers[directionOf(shape, node)];
            route.add(bit.net, this.pointOf(shape[node.parent]) + layer, point + layer);
          }
          if (low[at] < high[at]) route.add(bit.net, point + low[at], point + high[at]);
        });
      });
    }
    return route.finish();
  }

  private pointOf({ x, y }: Shape[number]): number {
    return (y * this.grid.cols + x) * this.grid.layers;
  }

  /** Infinite if one touches solid metal elsewhere than at a pin. */
  private viasOf({ bits, shapes }: Plan, layers: Layers): number {
    const { isSolid } = this.task;
    let vias = 0;
    for (const [i, shape] of shapes.entries()) {
      const { low, high } = stacksOf(bits[i], shape, layers);
      for (let node = 0; node < shape.length; node++) {
        vias += high[node] - low[node];
        if (!isSolid || low[node] === high[node]) continue;
        const pin = shape[node].pin < 0 ? undefined : bits[i].pins[shape[node].pin];
        for (let layer = low[node]; layer <= high[node]; layer++)
          if (isSolid[this.pointOf(shape[node]) + layer] && layer !== pin?.low && layer !== pin?.high) return Infinity;
      }
    }
    return vias;
  }
}
