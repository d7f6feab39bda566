import { NO_LAYER } from '../../../core/layers.ts';
import type { Grid, GridProblem, Nets, Route, Trees } from './grid.ts';
import { NetProjection } from './net-projection.ts';
import { RouteBuilder, segmentCount } from './route-builder.ts';
import { gridBeside } from './set-aside.ts';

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

function mostNodes({ cols, layers }: Grid, { firstSegment, from, to }: Route): number {
  let east = 0;
  let north = 0;
  for (let segment = 0; segment < from.length; segment++) {
    const span = to[segment] - from[segment];
    if (span >= layers * cols) north += span;
    else if (span >= layers) east += span;
  }
  return firstSegment.length + east / layers + north / (layers * cols);
}

class Flattener {
  readonly cleanup: Cleanup = { merged: 0, cycles: 0, trimmed: 0, detached: 0, brokenNets: [] };
  private readonly trees: Trees;
  private readonly inputLayers: Uint8Array;
  private nodeCount = 0;
  private readonly projection: NetProjection;
  /** Per place in the projection: the nodes that its subtree keeps, its own node, and where its next child goes. */
  private readonly size: Int32Array;
  private readonly node: Int32Array;
  private readonly nextChild: Int32Array;
  /** The sizes of a place's children so far; all 0 between nets. */
  private readonly below: Int32Array;

  constructor(
    grid: Grid,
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
      pinLow: new Uint8Array(room),
      pinHigh: new Uint8Array(room),
    };
    this.inputLayers = new Uint8Array(room);
    this.projection = new NetProjection(grid, nets, route);
    this.size = new Int32Array(tiles);
    this.node = new Int32Array(tiles);
    this.nextChild = new Int32Array(tiles);
    this.below = new Int32Array(tiles);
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
    const { projection, cleanup } = this;
    projection.load(net);
    const { crossings, edges, edgesMet, count } = projection;
    if (!projection.reachesAllPins) {
      cleanup.brokenNets.push(net);
      return;
    }
    cleanup.detached += edges - edgesMet;
    if (count === 0) return;
    this.sizeSubtrees();
    cleanup.merged += crossings - edges;
    cleanup.cycles += edgesMet - (count - 1);
    cleanup.trimmed += count - this.size[0];
    this.appendInPreorder();
  }

  /** A subtree without a pin is a stub, and gets size 0. */
  private sizeSubtrees(): void {
    const { projection, size, below } = this;
    const { parent, count } = projection;
    for (let place = count - 1; place >= 0; place--) {
      const own = below[place] + (-(below[place] | projection.pinLayersAt(place)) >>> 31);
      size[place] = own;
      below[place] = 0;
      if (place > 0) below[parent[place]] += own;
    }
  }

  private appendInPreorder(): void {
    const { projection, size, node: nodeOf, nextChild, inputLayers, nodeCount } = this;
    const { parent, tile, edge, pinLow, pinHigh } = this.trees;
    const { count, parent: above, tile: tileAt, edge: edgeAt, layer } = projection;
    for (let place = 0; place < count; place++) {
      if (size[place] === 0) continue;
      const node = place === 0 ? nodeCount : nextChild[above[place]];
      if (place > 0) nextChild[above[place]] += size[place];
      nextChild[place] = node + 1;
      nodeOf[place] = node;
      parent[node] = place === 0 ? -1 : nodeOf[above[place]];
      inputLayers[node] = place === 0 ? NO_LAYER : layer[place];
      tile[node] = tileAt[place];
      edge[node] = edgeAt[place];
      // Without a pin, the lowest bit is -1, which is stored as NO_LAYER.
      const pins = projection.pinLayersAt(place);
      pinLow[node] = 31 - Math.clz32(pins & -pins);
      pinHigh[node] = 31 - Math.clz32(pins | 1);
    }
    this.nodeCount += size[0];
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
