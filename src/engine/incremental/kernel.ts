import { NO_LAYER } from '../../core/layers.ts';
import { EAST, type GridProblem, NORTH } from '../../problems/grid/model/grid.ts';
import { viasPerTrack } from '../../problems/grid/model/via-capacity.ts';
import type { Exports as Functions } from '../generated/incremental.ts';
import type { Electrics } from '../grid/sinks.ts';
import { instantiate, lazyModule } from '../kernel.ts';
import { ArrayPlaces, type Arrays } from './arrays.ts';
import { SignalTrees } from './signal-trees.ts';

type Globals = Record<
  'layerCount' | 'cols' | 'measure' | 'weightsFlow' | 'pricesFarVias' | 'vias' | 'lifts' | 'swaps',
  WebAssembly.Global
>;

/** See wasm/incremental. */
type Exports = Functions & Globals;

/** The values of `measure`. */
export const MEASURE = { delay: 0, slew: 1 };
const PS_PER_OHM_FEMTOFARAD = 1e-3;

const incrementalModule = lazyModule(() => import('../generated/incremental.ts'));

/** A legal assignment with its delays, in which a few wires at a time are released to move. */
export class IncrementalKernel {
  /** Renewed by `release`. */
  arrays: Arrays;
  moverCount = 0;
  /** Per node of the kernel: the problem's node that has the same edge; -1 for a root. */
  readonly wireOf: Int32Array;
  readonly netCount: number;
  private readonly places: ArrayPlaces;

  private constructor(
    readonly exports: Exports,
    readonly problem: GridProblem,
    electrics: Electrics,
    layers: Uint8Array,
  ) {
    const { grid, nets } = problem;
    const tiles = grid.cols * grid.rows;
    this.netCount = nets.firstPin.length - 1;
    exports.layerCount.value = grid.layers;
    exports.cols.value = grid.cols;
    this.places = new ArrayPlaces(exports);
    this.arrays = this.places.allocate({
      layer: grid.layers,
      layerAndDirection: 2 * grid.layers,
      slot: grid.capacity.length,
      point: tiles * grid.layers,
      edge: 2 * tiles + 1,
      net: this.netCount + 1,
      pin: nets.pinPoint.length,
      node: layers.length,
    });
    this.describe(electrics);
    this.wireOf = new SignalTrees(problem, electrics, this.arrays, layers).wireOf;
    const { firstWire } = this.arrays;
    let mostWires = 0;
    for (let edge = 0; edge < 2 * tiles; edge++) mostWires = Math.max(mostWires, firstWire[edge + 1] - firstWire[edge]);
    exports.prepare(mostWires, Math.max(grid.cols, grid.rows));
    this.arrays = this.places.allocate({ mover: 0, moverAndLayer: 0 });
    exports.placeAll(this.netCount, grid.capacity.length);
    this.time();
  }

  static async create(problem: GridProblem, electrics: Electrics, layers: Uint8Array): Promise<IncrementalKernel> {
    return new IncrementalKernel(await instantiate<Exports>(await incrementalModule()), problem, electrics, layers);
  }

  /** Brings the delays of the nets that moved up to date. */
  time(): void {
    this.exports.timeStaleNets(this.netCount);
  }

  /** The nodes of these nets, but for their roots. */
  wiresOf(nets: Iterable<number>): number[] {
    const { firstNode } = this.arrays;
    const nodes: number[] = [];
    for (const net of nets) for (let node = firstNode[net] + 1; node < firstNode[net + 1]; node++) nodes.push(node);
    return nodes;
  }

  /** The nodes on a node's 2D edge, itself included. */
  wiresBeside(node: number): Int32Array {
    const { wires, firstWire, edge } = this.arrays;
    return wires.subarray(firstWire[edge[node]], firstWire[edge[node] + 1]);
  }

  /** Makes these wires the movers, in place of the last ones. */
  release(nodes: number[]): void {
    for (let mover = 0; mover < this.moverCount; mover++) this.arrays.moverOf[this.arrays.movers[mover]] = -1;
    if (nodes.length > this.arrays.movers.length) {
      const mover = Math.max(nodes.length, 2 * this.arrays.movers.length);
      this.arrays = this.places.allocate({ mover, moverAndLayer: mover * this.problem.grid.layers });
    }
    const { movers, moverOf, isSettled } = this.arrays;
    this.moverCount = nodes.length;
    movers.set(nodes);
    isSettled.fill(0, 0, nodes.length);
    for (let mover = 0; mover < nodes.length; mover++) moverOf[nodes[mover]] = mover;
  }

  /** For `restore`. */
  snapshot(): Uint8Array {
    return this.arrays.layer.slice();
  }

  restore(snapshot: Uint8Array): void {
    const { layer } = this.arrays;
    for (let node = 0; node < layer.length; node++)
      if (layer[node] !== snapshot[node]) this.exports.moveWire(node, snapshot[node]);
    this.time();
  }

  /** As a solution of the problem. */
  layers(snapshot: Uint8Array = this.arrays.layer): Uint8Array {
    const { wireOf } = this;
    const layers = new Uint8Array(wireOf.length).fill(NO_LAYER);
    for (let node = 0; node < wireOf.length; node++) if (wireOf[node] >= 0) layers[wireOf[node]] = snapshot[node];
    return layers;
  }

  private describe({ rc, terminals }: Electrics): void {
    const { arrays } = this;
    const { grid, nets, trees } = this.problem;
    for (let layer = 0; layer < grid.layers; layer++) {
      arrays.psPerFf[layer] = PS_PER_OHM_FEMTOFARAD * rc.ohmsPerMicron[layer];
      arrays.ffPerMicron[layer] = rc.femtofaradsPerMicron[layer];
      arrays.viaPsPerFf[layer] = PS_PER_OHM_FEMTOFARAD * (rc.viaOhms[layer] ?? 0);
      for (const direction of [EAST, NORTH])
        arrays.viasPerTrack[2 * layer + direction] = viasPerTrack(grid, direction, layer);
    }
    arrays.minWidth.set(grid.minWidth);
    arrays.minSpacing.set(grid.minSpacing);
    arrays.capacity.set(grid.capacity);
    arrays.firstNode.set(trees.firstNode);
    arrays.firstPin.set(nets.firstPin);
    arrays.driver.set(terminals.driver);
    arrays.pinFf.set(terminals.pinFf);
    // A net narrower than every layer's wires takes as much room as any other.
    const narrowest = Math.min(...grid.minWidth);
    arrays.width.set(nets.minWidth.map((width) => Math.max(width, narrowest)));
    arrays.isStale.fill(1);
  }
}
