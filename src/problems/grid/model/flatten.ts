import { NO_LAYER } from '../../../core/layers.ts';
import { directionBetween, pinCount, tileOf, tileStep } from './geometry.ts';
import type { Grid, GridProblem, Nets, Route, Trees } from './grid.ts';
import { RouteBuilder, segmentCount } from './route-builder.ts';
import { forEachCrossing, gridBeside } from './set-aside.ts';
import { SpanningSearch } from './spanning-search.ts';

/** What flattening changed, counted in tile edges but for the cycles. */
export interface Cleanup {
  /** Crossed again by the same net. */
  merged: number;
  cycles: number;
  trimmed: number;
  /** Not joined to any pin, in nets that are whole without them. */
  detached: number;
  /** Nets with wires whose projection does not join their pins. */
  brokenNets: number[];
}

function mostNodes(grid: Grid, { firstSegment, from, to }: Route): number {
  let nodes = firstSegment.length;
  for (let segment = 0; segment < from.length; segment++) {
    const first = tileOf(grid, from[segment]);
    const last = tileOf(grid, to[segment]);
    nodes += (last - first) / tileStep(grid, directionBetween(grid, first, last));
  }
  return nodes;
}

class Flattener {
  readonly cleanup: Cleanup = { merged: 0, cycles: 0, trimmed: 0, detached: 0, brokenNets: [] };
  private readonly trees: Trees;
  private readonly inputLayers: Uint8Array;
  private nodeCount = 0;
  private readonly search: SpanningSearch;
  /** Per edge: the last net to cross it, and on which layer. */
  private readonly edgeNet: Int32Array;
  private readonly edgeLayer: Uint8Array;
  /** Per place in the search: the nodes that its subtree keeps, its own node, and where its next child goes. */
  private readonly size: Int32Array;
  private readonly node: Int32Array;
  private readonly nextChild: Int32Array;

  constructor(
    private readonly grid: Grid,
    private readonly nets: Nets,
    private readonly route: Route,
  ) {
    const tiles = grid.cols * grid.rows;
    const room = mostNodes(grid, route);
    this.trees = {
      firstNode: new Int32Array(nets.names.length + 1),
      parent: new Int32Array(room),
      tile: new Int32Array(room),
      edge: new Int32Array(room),
      pinLow: new Uint8Array(room).fill(NO_LAYER),
      pinHigh: new Uint8Array(room),
    };
    this.inputLayers = new Uint8Array(room);
    this.search = new SpanningSearch(grid);
    this.edgeNet = new Int32Array(2 * tiles).fill(-1);
    this.edgeLayer = new Uint8Array(2 * tiles);
    this.size = new Int32Array(tiles);
    this.node = new Int32Array(tiles);
    this.nextChild = new Int32Array(tiles);
  }

  flattenAll(): Pick<GridProblem, 'trees' | 'inputLayers'> {
    const { firstNode, parent, tile, edge, pinLow, pinHigh } = this.trees;
    for (let net = 0; net < this.nets.names.length; net++) {
      if (segmentCount(this.route, net) > 0) this.flattenNet(net);
      firstNode[net + 1] = this.nodeCount;
    }
    // Views, not copies: the room is seldom more than a few percent too large.
    const used = this.nodeCount;
    const trees = {
      firstNode,
      parent: parent.subarray(0, used),
      tile: tile.subarray(0, used),
      edge: edge.subarray(0, used),
      pinLow: pinLow.subarray(0, used),
      pinHigh: pinHigh.subarray(0, used),
    };
    return { trees, inputLayers: this.inputLayers.subarray(0, used) };
  }

  private flattenNet(net: number): void {
    const { grid, nets, search, cleanup } = this;
    const { crossings, edges } = this.project(net);
    if (pinCount(nets, net) === 0) {
      cleanup.detached += edges;
      return;
    }
    search.run(tileOf(grid, nets.pinPoint[nets.firstPin[net]]), this.edgeNet, net);
    if (!this.sizeSubtrees(net)) {
      cleanup.brokenNets.push(net);
      return;
    }
    cleanup.merged += crossings - edges;
    cleanup.detached += edges - search.edgesMet;
    cleanup.cycles += search.edgesMet - (search.count - 1);
    cleanup.trimmed += search.count - this.size[0];
    this.appendInPreorder();
    this.attach(net);
  }

  private project(net: number): { crossings: number; edges: number } {
    const counts = { crossings: 0, edges: 0 };
    forEachCrossing(this.grid, this.route, net, (edge, layer) => {
      counts.crossings++;
      if (this.edgeNet[edge] === net) return;
      counts.edges++;
      this.edgeNet[edge] = net;
      this.edgeLayer[edge] = layer;
    });
    return counts;
  }

  /** A subtree without a pin is a stub, and gets size 0. False if the search missed a pin. */
  private sizeSubtrees(net: number): boolean {
    const { search, size } = this;
    const { firstPin, pinPoint } = this.nets;
    for (let place = 0; place < search.count; place++) size[place] = 0;
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
      const place = search.placeOf(tileOf(this.grid, pinPoint[pin]));
      if (place < 0) return false;
      size[place] = 1;
    }
    for (let place = search.count - 1; place > 0; place--) {
      const parent = search.parent[place];
      if (size[place] > 0) size[parent] = Math.max(size[parent], 1) + size[place];
    }
    return true;
  }

  private appendInPreorder(): void {
    const { search, size, nextChild, trees } = this;
    for (let place = 0; place < search.count; place++) {
      if (size[place] === 0) continue;
      const parent = search.parent[place];
      const isRoot = parent < 0;
      const node = isRoot ? this.nodeCount : nextChild[parent];
      if (!isRoot) nextChild[parent] += size[place];
      nextChild[place] = node + 1;
      this.node[place] = node;
      trees.parent[node] = isRoot ? -1 : this.node[parent];
      trees.tile[node] = search.tile[place];
      trees.edge[node] = search.edge[place];
      this.inputLayers[node] = isRoot ? NO_LAYER : this.edgeLayer[search.edge[place]];
    }
    this.nodeCount += size[0];
  }

  private attach(net: number): void {
    const { pinLow, pinHigh } = this.trees;
    const { firstPin, pinPoint } = this.nets;
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
      const tile = tileOf(this.grid, pinPoint[pin]);
      const node = this.node[this.search.placeOf(tile)];
      const layer = pinPoint[pin] - tile * this.grid.layers;
      pinLow[node] = Math.min(pinLow[node], layer);
      pinHigh[node] = Math.max(pinHigh[node], layer);
    }
  }
}

/** Sets the wires of `brokenNets` aside, and takes the room that they fill out of the grid. */
function keepAsGiven(grid: Grid, nets: Nets, route: Route, brokenNets: number[]): Pick<GridProblem, 'grid' | 'kept'> {
  const kept = new RouteBuilder(nets.names.length);
  for (const net of brokenNets) kept.copy(route, net);
  const wires = kept.finish();
  return { grid: gridBeside(grid, nets, wires), kept: wires };
}

/** Projects a route onto the plane and makes a tree of each net. Only the projection need join the pins. */
export function flatten(grid: Grid, nets: Nets, route: Route): { problem: GridProblem; cleanup: Cleanup } {
  const flattener = new Flattener(grid, nets, route);
  const problem = { grid, nets, ...flattener.flattenAll() };
  const { cleanup } = flattener;
  if (cleanup.brokenNets.length === 0) return { problem, cleanup };
  return { problem: { ...problem, ...keepAsGiven(grid, nets, route, cleanup.brokenNets) }, cleanup };
}
