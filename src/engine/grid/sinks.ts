import { lazy } from '../../core/lazy.ts';
import type { LayerRc } from '../../problems/grid/model/chip/chip.ts';
import { EAST, type Grid, type GridProblem } from '../../problems/grid/model/grid.ts';
import type { Arena } from './arena.ts';
import { DIRECTION_SHIFT } from './constants.ts';
import type { PackedTrees } from './packed-trees.ts';
import type { Ports } from './ports.ts';

/** What the kernel needs of a TimingSetup. */
export interface Electrics {
  rc: LayerRc & { columnMicrons: Float64Array; rowMicrons: Float64Array };
  terminals: { driver: Int32Array; pinFf: Float64Array };
}

export function edgeMicrons({ cols }: Grid, rc: Electrics['rc'], edge: number): number {
  return (edge & 1) === EAST ? rc.columnMicrons[(edge >> 1) % cols] : rc.rowMicrons[((edge >> 1) / cols) | 0];
}

/** The lengths of the wires, and the loads and weights of the sinks, in the kernel's memory. */
export class Sinks {
  /** Per pin; -1 for a driver, or in a net without a tree. */
  readonly tapOf: Int32Array;
  /** Per tap. */
  readonly tapNode: Int32Array;
  private readonly rc: LayerRc;

  constructor(
    private readonly arena: Arena,
    private readonly ports: Ports,
    private readonly trees: PackedTrees,
    { grid, nets }: GridProblem,
    { rc, terminals }: Electrics,
  ) {
    this.rc = rc;
    const { firstNodes, firstTaps, tapPorts, tapFf, nodeMicrons, driverPorts } = arena;
    const { firstNode, tile, edge } = trees.hung;
    const { firstPin, pinPoint } = nets;
    this.tapOf = new Int32Array(pinPoint.length).fill(-1);
    this.tapNode = new Int32Array(pinPoint.length);
    // Per tile, the last sink of the net at hand there; per pin, the one before it.
    const lastPin = new Int32Array(grid.cols * grid.rows).fill(-1);
    const earlierPin = new Int32Array(pinPoint.length);
    let taps = 0;
    trees.nets.forEach((net, tree) => {
      if (trees.sizeOf(tree) === 0) return;
      const driver = Math.max(terminals.driver[net], firstPin[net]);
      driverPorts[tree] = ports.firstPin + (pinPoint[driver] % grid.layers);
      for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
        if (pin === driver) continue;
        earlierPin[pin] = lastPin[(pinPoint[pin] / grid.layers) | 0];
        lastPin[(pinPoint[pin] / grid.layers) | 0] = pin;
      }
      for (let own = firstNode[net], node = firstNodes[tree]; own < firstNode[net + 1]; own++, node++) {
        if (edge[own] >= 0) nodeMicrons[node] = edgeMicrons(grid, rc, edge[own]);
        for (let pin = lastPin[tile[own]]; pin >= 0; pin = earlierPin[pin]) {
          const port = ports.firstPin + (pinPoint[pin] % grid.layers);
          let tap = firstTaps[node];
          while (tap < taps && tapPorts[tap] !== port) tap++;
          if (tap === taps) taps++;
          tapPorts[tap] = port;
          tapFf[tap] += terminals.pinFf[pin];
          this.tapNode[tap] = node;
          this.tapOf[pin] = tap;
        }
        lastPin[tile[own]] = -1;
        firstTaps[node + 1] = taps;
      }
    });
  }

  /** Sets what a picosecond at each sink costs. A node gets the weights below it, joined by `join`. */
  weigh(pinWeights: ArrayLike<number>, join: 'sum' | 'max' = 'sum'): void {
    const { tapWeights, nodeWeights, parents } = this.arena;
    const { tapOf, tapNode } = this;
    const add = (weights: Float32Array, at: number, weight: number): void => {
      weights[at] = join === 'sum' ? weights[at] + weight : Math.max(weights[at], weight);
    };
    tapWeights.fill(0);
    nodeWeights.fill(0);
    for (let pin = 0; pin < tapOf.length; pin++) {
      if (tapOf[pin] < 0) continue;
      add(tapWeights, tapOf[pin], pinWeights[pin]);
      add(nodeWeights, tapNode[tapOf[pin]], pinWeights[pin]);
    }
    for (let node = parents.length - 1; node > 0; node--)
      if (parents[node] >= 0) add(nodeWeights, parents[node], nodeWeights[node]);
  }

  /** After `weigh`: lowers the weight of each wire by its tree's `shielding` times the load that it hides from the driver, even below 0. */
  shield(shielding: Float32Array): void {
    const { nodeWeights, firstNodes } = this.arena;
    const loads = this.loads();
    for (let tree = 0; tree < shielding.length; tree++) {
      if (shielding[tree] <= 0) continue;
      for (let node = firstNodes[tree] + 1; node < firstNodes[tree + 1]; node++)
        nodeWeights[node] -= shielding[tree] * loads[node];
    }
  }

  /** Per node: what its wire adds to the weighted delay and load, were all wires on an average layer. */
  delaySensitivity(): Float32Array {
    const { shapes, nodeMicrons, nodeWeights, firstNodes, loadWeights } = this.arena;
    const kiloOhms = this.ports.meansOf(this.arena.portKiloOhms);
    const femtofarads = this.meanFemtofarads();
    const loads = this.loads();
    const values = new Float32Array(loads.length);
    for (let tree = 0; tree < this.trees.nets.length; tree++) {
      for (let node = firstNodes[tree] + 1; node < firstNodes[tree + 1]; node++) {
        const way = (shapes[node] >> DIRECTION_SHIFT) & 1;
        const perMicron =
          Math.abs(nodeWeights[node]) * kiloOhms[way] * loads[node] + loadWeights[tree] * femtofarads[way];
        values[node] = nodeMicrons[node] * perMicron;
      }
    }
    return values;
  }

  private meanFemtofarads(): number[] {
    return this.ports.meansOf(this.ports.layers.map((layer) => this.rc.femtofaradsPerMicron[layer]));
  }

  /** Per node: the load beyond the middle of its wire, were all wires on an average layer. */
  private readonly loads = lazy(() => {
    const { shapes, parents, nodeMicrons, firstTaps, tapFf, firstNodes } = this.arena;
    const femtofarads = this.meanFemtofarads();
    const loads = new Float32Array(shapes.length);
    for (let tree = 0; tree < this.trees.nets.length; tree++) {
      for (let node = firstNodes[tree + 1] - 1; node > firstNodes[tree]; node--) {
        const half = (nodeMicrons[node] * femtofarads[(shapes[node] >> DIRECTION_SHIFT) & 1]) / 2;
        for (let tap = firstTaps[node]; tap < firstTaps[node + 1]; tap++) loads[node] += tapFf[tap];
        loads[node] += half;
        loads[parents[node]] += loads[node] + half;
      }
    }
    return loads;
  });
}

/** The weights under which a net's delay is the mean of its sinks'. */
export function meanDelayWeights({ firstPin }: GridProblem['nets'], { driver }: Electrics['terminals']): Float32Array {
  const weights = new Float32Array(firstPin[driver.length]);
  for (let net = 0; net < driver.length; net++) {
    if (driver[net] >= 0)
      weights.fill(1 / Math.max(1, firstPin[net + 1] - firstPin[net] - 1), firstPin[net], firstPin[net + 1]);
  }
  return weights;
}
