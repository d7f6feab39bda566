import { NO_LAYER } from '../../../core/layers.ts';
import type { Span } from '../../../core/why.ts';
import { cheapestLayers } from '../model/cheapest-layers.ts';
import { flatten } from '../model/flatten.ts';
import { directionBetween, tileOf, tileStep, tileXY } from '../model/geometry.ts';
import { EAST, type Grid, type Nets, type Route, type Trees, wireUsage } from '../model/grid.ts';
import { runningLayers } from '../model/needed-vias.ts';
import { routeOf, viasPerNet } from '../model/route-of.ts';
import { tracksOf, widenedUsage } from '../model/wire-types.ts';

/** The net on other layers, while all others stay. */
export interface Alternative {
  /** Per node. */
  layers: Uint8Array;
  vias: number;
  /** The slots to which it moves although they have no room for it. */
  full: number[];
}

interface Load {
  usage: number;
  nets: number[];
}

/** Finding the second best takes a DP per edge. */
const MOST_EDGES_FOR_SECOND_BEST = 300;

/** One net of a route as a tree, with what the other nets leave it on each of its edges. */
export class LoneNet {
  /** Of this net alone, which has no nodes if its wires do not join its pins. */
  readonly trees: Trees;
  readonly layers: Uint8Array;
  private readonly loads = new Map<number, Load>();
  private readonly running: number[];

  constructor(
    private readonly grid: Grid,
    private readonly nets: Nets,
    route: Route,
    private readonly net: number,
  ) {
    const pinPoint = nets.pinPoint.subarray(nets.firstPin[net], nets.firstPin[net + 1]);
    const [from, to] = [route.from, route.to].map((ends) =>
      ends.subarray(route.firstSegment[net], route.firstSegment[net + 1]),
    );
    const alone = { ...nets, names: [nets.names[net]], firstPin: Int32Array.of(0, pinPoint.length), pinPoint };
    const { problem } = flatten(grid, alone, { firstSegment: Int32Array.of(0, from.length), from, to });
    this.trees = problem.trees;
    this.layers = problem.inputLayers;
    this.running = runningLayers(grid);
    this.weighOthers(route);
  }

  /** The other nets in a slot of one of its edges. */
  holdersOf(slot: number): number[] {
    return this.loads.get(slot)?.nets ?? [];
  }

  /** Whether the layer runs that way, or an adjustment gave the edge room. */
  isOpen(node: number, layer: number): boolean {
    const direction = this.trees.edge[node] & 1;
    return ((this.running[direction] >> layer) & 1) === 1 || this.grid.capacity[this.slotOf(node, layer)] > 0;
  }

  on(layers: Uint8Array): Alternative {
    const full = [...layers].flatMap((layer, node) =>
      layer !== NO_LAYER && this.isFull(node, layer) ? this.slotOf(node, layer) : [],
    );
    return { layers, vias: viasPerNet(this.trees, layers)[0], full };
  }

  /** The fewest vias, and for those the fewest full edges. */
  cheapest(): Alternative {
    return this.cheapestWithout(() => false) as Alternative;
  }

  /** The fewest vias for which no other net need move. */
  cheapestFree(): Alternative {
    return this.cheapestWithout((node, layer) => this.isFull(node, layer)) as Alternative;
  }

  /** The cheapest that differs from the net as it is; null if there is none, or the net is too large to tell. */
  secondBest(): Alternative | null {
    if (this.layers.length > MOST_EDGES_FOR_SECOND_BEST) return null;
    const others = [...this.layers.keys()]
      .slice(1)
      .flatMap((moved) => this.cheapestWithout((node, layer) => node === moved && layer === this.layers[node]) ?? []);
    return others.sort((a, b) => a.vias - b.vias || a.full.length - b.full.length)[0] ?? null;
  }

  /** The nodes of the straight wire on `layer` that is nearest to a point, up to where it bends or changes layer. */
  wireAt(x: number, y: number, layer: number): number[] {
    const { edge, parent } = this.trees;
    const distance = (node: number): number => {
      const [column, row] = tileXY(this.grid, edge[node] >> 1);
      const isEast = (edge[node] & 1) === EAST;
      return Math.hypot(column + (isEast ? 0.5 : 0) - x, row + (isEast ? 0 : 0.5) - y);
    };
    const onLayer = [...edge.keys()].filter((node) => parent[node] >= 0 && this.layers[node] === layer);
    if (onLayer.length === 0) return [];
    const nearest = onLayer.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    const nodeOf = new Map(onLayer.map((node) => [edge[node], node]));
    const step = 2 * tileStep(this.grid, edge[nearest] & 1);
    let next = edge[nearest];
    while (nodeOf.has(next - step)) next -= step;
    const wire: number[] = [];
    for (; nodeOf.has(next); next += step) wire.push(nodeOf.get(next) as number);
    return wire;
  }

  /** A route that has this net alone, under its own number. */
  routeOn(layers: Uint8Array): Route {
    const { from, to } = routeOf({ grid: this.grid, trees: this.trees }, layers);
    return { firstSegment: new Int32Array(this.net + 2).fill(from.length, -1), from, to };
  }

  /** The wires and vias that these layers have, and the net as it is has not. */
  ghostOf(layers: Uint8Array): Span[] {
    const [now, { from, to }] = [this.routeOn(this.layers), this.routeOn(layers)];
    const present = new Set(Array.from(now.from, (start, i) => `${start} ${now.to[i]}`));
    return [...from].flatMap((start, i) => (present.has(`${start} ${to[i]}`) ? [] : this.spanBetween(start, to[i])));
  }

  spanOfSlot(slot: number): Span {
    const { grid } = this;
    const edge = Math.floor(slot / grid.layers);
    const start = (edge >> 1) * grid.layers + (slot % grid.layers);
    return this.spanBetween(start, start + tileStep(grid, edge & 1) * grid.layers);
  }

  private spanBetween(from: number, to: number): Span {
    const { grid } = this;
    const [[x1, y1], [x2, y2]] = [from, to].map((point) => tileXY(grid, tileOf(grid, point)));
    return { x1, y1, x2, y2, low: from % grid.layers, high: to % grid.layers };
  }

  private slotOf(node: number, layer: number): number {
    return this.trees.edge[node] * this.grid.layers + layer;
  }

  private isFull(node: number, layer: number): boolean {
    if (layer === this.layers[node]) return false;
    const slot = this.slotOf(node, layer);
    const own = wireUsage(this.grid, layer, this.nets.minWidth[this.net]);
    return (this.loads.get(slot)?.usage ?? 0) + own > this.grid.capacity[slot];
  }

  private cheapestWithout(isBanned: (node: number, layer: number) => boolean): Alternative | null {
    // All its full edges together weigh less than one via.
    const fullCost = 2 ** -Math.ceil(Math.log2(this.layers.length + 1));
    const { layers, cost } = cheapestLayers(this.trees, 0, this.grid.layers, (node, layer) => {
      if (isBanned(node, layer) || !(layer === this.layers[node] || this.isOpen(node, layer))) return Infinity;
      return this.isFull(node, layer) ? fullCost : 0;
    });
    return cost < Infinity ? this.on(layers) : null;
  }

  /** One pass over the route, which skips each wire whose row or column the net does not use. */
  private weighOthers(route: Route): void {
    const { grid, nets, loads } = this;
    const lineOf = (tile: number, direction: number): number =>
      direction === EAST ? (tile / grid.cols) | 0 : grid.rows + (tile % grid.cols);
    const [isOwnLine, isOwnEdge] = [new Uint8Array(grid.rows + grid.cols), new Uint8Array(2 * grid.rows * grid.cols)];
    for (const edge of this.trees.edge.subarray(1)) isOwnLine[lineOf(edge >> 1, edge & 1)] = isOwnEdge[edge] = 1;
    for (let net = 0; net < nets.names.length; net++) {
      if (net === this.net) continue;
      for (let segment = route.firstSegment[net]; segment < route.firstSegment[net + 1]; segment++) {
        if (route.to[segment] - route.from[segment] < grid.layers) continue;
        const first = tileOf(grid, route.from[segment]);
        const last = tileOf(grid, route.to[segment]);
        const direction = directionBetween(grid, first, last);
        if (!isOwnLine[lineOf(first, direction)]) continue;
        const layer = route.from[segment] % grid.layers;
        for (let tile = first; tile < last; tile += tileStep(grid, direction)) {
          if (!isOwnEdge[2 * tile + direction]) continue;
          const slot = (2 * tile + direction) * grid.layers + layer;
          const load = loads.get(slot) ?? { usage: 0, nets: [] };
          if (load.nets.at(-1) === net) continue;
          load.usage += widenedUsage(grid, layer, nets.minWidth[net], tracksOf(route, segment));
          load.nets.push(net);
          loads.set(slot, load);
        }
      }
    }
  }
}
