import type { Line } from '../../../core/geometry/geometry.ts';
import { NODE, PARENT, PIN, X, Y } from '../../../engine/steiner.ts';
import { RcNetwork } from '../../../timing/wires/rc-network.ts';
import { noteDriver, noWires, type Terminals, type WireDelays } from '../../../timing/wires/wire-delays.ts';
import type { PlacedChip } from './placement.ts';

/** From the parent of the node at `at` to that node. */
export function edgeTo(tree: Int32Array, at: number): Line {
  const above = NODE * tree[at + PARENT];
  return { x1: tree[above + X], y1: tree[above + Y], x2: tree[at + X], y2: tree[at + Y] };
}

function edgeLength(tree: Int32Array, at: number): number {
  const above = NODE * tree[at + PARENT];
  return Math.abs(tree[at + X] - tree[above + X]) + Math.abs(tree[at + Y] - tree[above + Y]);
}

export function treeLength(tree: Int32Array): number {
  let length = 0;
  for (let at = NODE; at < tree.length; at += NODE) length += edgeLength(tree, at);
  return length;
}

/** Each has a kernel of its own, so one serves all. */
let shared: RcNetwork | undefined;

/** The timer's wires for a placement: each edge of a net's Steiner tree is a π section. */
export class SteinerWires {
  readonly delays: WireDelays;
  /** Per pin. */
  private readonly nodeOf: Int32Array;

  constructor(
    private readonly chip: PlacedChip,
    private readonly terminals: Terminals,
  ) {
    this.delays = noWires(terminals);
    this.nodeOf = new Int32Array(terminals.pinFf.length);
  }

  take(net: number, tree: Int32Array): void {
    const { driver, firstPin, otherDrivers } = this.terminals;
    if (driver[net] < 0) return;
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++)
      if (pin === driver[net] || otherDrivers?.has(pin)) this.drive(net, tree, pin);
  }

  private drive(net: number, tree: Int32Array, driver: number): void {
    shared ??= new RcNetwork();
    const network = shared;
    const { nodeOf, terminals, delays } = this;
    const { ohmsPerMicron, femtofaradsPerMicron, unitsPerMicron } = this.chip;
    network.clear();
    for (let at = 0; at < tree.length; at += NODE) {
      const pin = tree[at + PIN] < 0 ? -1 : terminals.firstPin[net] + tree[at + PIN];
      const node = network.addNode(pin < 0 ? 0 : terminals.pinFf[pin]);
      const microns = edgeLength(tree, at) / unitsPerMicron;
      if (pin >= 0) nodeOf[pin] = node;
      if (at > 0) network.join(tree[at + PARENT], node, ohmsPerMicron * microns, femtofaradsPerMicron * microns);
    }
    delays.wireFf[net] = network.solve(nodeOf[driver]);
    noteDriver(delays, terminals, net, driver, network, (pin) => nodeOf[pin]);
  }
}
