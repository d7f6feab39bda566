/**
 * What a cell's nets would cost with the cell elsewhere. Each of its pins is taken out of its tree, and a trial joins it
 * to the nearest point of what is left. That gives the rebuilt tree exactly on up to three pins, and on more costs one
 * scan of the edges in the place of a new tree.
 */
import { NODE, PARENT, PIN, X, Y } from '../steiner/tree';
import { nodeCount, nodeOfPin, nodes, pinAt, someChild, treeOf } from './forest';
import {
  cellPins,
  cellX,
  cellY,
  femtofarads,
  firstCellPin,
  heightOfPin,
  isFlipped,
  kilohms,
  median,
  netOf,
  netWeight,
  offsetX,
  pinFf,
  sinkWeight,
} from './state';

/** In a larger tree, such as a clock's, a pin looks only at its own neighbours, and only its length is priced. */
const MOST_NODES: i32 = 400;

/** A net without one of its pins. Edge v leads from `parent[v]` to node v. */
class Remainder {
  pin: i32 = 0;
  private count: i32 = 0;
  private isDriver: bool = false;
  private isTimed: bool = false;
  private x: StaticArray<i32> = new StaticArray<i32>(MOST_NODES);
  private y: StaticArray<i32> = new StaticArray<i32>(MOST_NODES);
  private parent: StaticArray<i32> = new StaticArray<i32>(MOST_NODES);
  /** Per edge, its box: left, bottom, and minus right and top. */
  private boxes: StaticArray<i32> = new StaticArray<i32>(4 * MOST_NODES);
  /** Per node: the capacitance and the sinks' weights at and beyond it. */
  private load: StaticArray<f64> = new StaticArray<f64>(MOST_NODES);
  private weight: StaticArray<f64> = new StaticArray<f64>(MOST_NODES);
  /** For a sink: the resistance and the delay from the driver, and what a femtofarad here costs the other sinks. */
  private resistance: StaticArray<f64> = new StaticArray<f64>(MOST_NODES);
  private delay: StaticArray<f64> = new StaticArray<f64>(MOST_NODES);
  /** For the driver, it is what the sinks would cost more if they were driven from here. */
  private burden: StaticArray<f64> = new StaticArray<f64>(MOST_NODES);

  take(pin: i32): void {
    const tree = treeOf(netOf[pin]);
    const own = nodeOfPin[pin];
    this.pin = pin;
    this.isDriver = own === 0;
    this.count = nodeCount[netOf[pin]];
    this.isTimed = false;
    if (this.count > MOST_NODES) this.takeNeighbours(tree, own);
    else this.takeTree(tree, own);
    for (let node = 1; node < this.count; node++) {
      const above = this.parent[node];
      this.boxes[4 * node] = min(this.x[node], this.x[above]);
      this.boxes[4 * node + 1] = min(this.y[node], this.y[above]);
      this.boxes[4 * node + 2] = -max(this.x[node], this.x[above]);
      this.boxes[4 * node + 3] = -max(this.y[node], this.y[above]);
    }
    if (this.isTimed) this.sumUp();
  }

  /** With the pin at this point, but for a constant. */
  costAt(x: i32, y: i32): f64 {
    const boxes = this.boxes;
    let gap = i32.MAX_VALUE;
    let edge = 0;
    for (let node = 1; node < this.count; node++) {
      const dx = max(0, max(boxes[4 * node] - x, boxes[4 * node + 2] + x));
      const own = dx + max(0, max(boxes[4 * node + 1] - y, boxes[4 * node + 3] + y));
      edge = select<i32>(node, edge, own < gap);
      gap = min(gap, own);
    }
    const stub = f64(gap);
    const forLength = netWeight[netOf[this.pin]] * stub;
    if (!this.isTimed) return forLength;
    const above = this.parent[edge];
    const dx = median(this.x[above], this.x[edge], x) - this.x[above];
    const along = f64(abs(dx) + abs(median(this.y[above], this.y[edge], y) - this.y[above]));
    const burden = this.burdenAlong(edge, along);
    if (this.isDriver)
      return forLength + burden + kilohms * stub * ((femtofarads * stub) / 2 + this.load[0]) * this.weight[0];
    const added = femtofarads * stub + pinFf[this.pin];
    const delay =
      this.delayAlong(edge, along) +
      (this.resistance[above] + kilohms * along) * added +
      kilohms * stub * (added - (femtofarads * stub) / 2);
    return forLength + added * burden + sinkWeight[this.pin] * delay;
  }

  private copy(node: i32, at: i32, parent: i32): void {
    this.x[node] = nodes[at + X];
    this.y[node] = nodes[at + Y];
    this.parent[node] = parent;
  }

  private takeNeighbours(tree: i32, own: i32): void {
    const child = someChild[tree / NODE + own];
    const parent = own === 0 ? child : nodes[tree + NODE * own + PARENT];
    this.count = 2;
    this.copy(0, tree + NODE * parent, 0);
    this.copy(1, tree + NODE * (child === own ? nodes[tree + NODE * parent + PARENT] : child), 0);
  }

  /** The pin's node stays as a Steiner point, and slides to where it adds no length. So may its only neighbour. */
  private takeTree(tree: i32, own: i32): void {
    for (let node = 0; node < this.count; node++) {
      const pin = pinAt(netOf[this.pin], node);
      const isSink = pin >= 0 && node > 0 && node !== own;
      this.copy(node, tree + NODE * node, nodes[tree + NODE * node + PARENT]);
      this.load[node] = isSink ? pinFf[pin] : 0;
      this.weight[node] = isSink ? sinkWeight[pin] : 0;
      if (pin >= 0 && sinkWeight[pin] !== 0) this.isTimed = true;
    }
    const only = this.slide(own, -1);
    if (only < 0 || nodes[tree + NODE * only + PIN] >= 0) return;
    this.slide(only, own);
    this.x[own] = this.x[only];
    this.y[own] = this.y[only];
  }

  /** Moves a node to the median of its neighbours but `except`. Returns its neighbour if it has just one, or -1. */
  private slide(node: i32, except: i32): i32 {
    let a = node > 0 && this.parent[node] !== except ? this.parent[node] : -1;
    let b = -1;
    let c = -1;
    for (let child = node + 1; child < this.count; child++) {
      if (this.parent[child] !== node || child === except) continue;
      if (a < 0) a = child;
      else if (b < 0) b = child;
      else c = child;
    }
    this.x[node] = c < 0 ? this.x[a] : median(this.x[a], this.x[b], this.x[c]);
    this.y[node] = c < 0 ? this.y[a] : median(this.y[a], this.y[b], this.y[c]);
    return b < 0 ? a : -1;
  }

  private lengthOf(edge: i32): f64 {
    return f64(abs(this.x[edge] - this.x[this.parent[edge]]) + abs(this.y[edge] - this.y[this.parent[edge]]));
  }

  private sumUp(): void {
    for (let node = this.count - 1; node > 0; node--) {
      this.load[this.parent[node]] += this.load[node] + femtofarads * this.lengthOf(node);
      this.weight[this.parent[node]] += this.weight[node];
    }
    for (let node = 1; node < this.count; node++) {
      const length = this.lengthOf(node);
      this.burden[node] = this.burdenAlong(node, length);
      this.delay[node] = this.delayAlong(node, length);
      this.resistance[node] = this.resistance[this.parent[node]] + kilohms * length;
    }
  }

  /** What the first `along` of an edge must charge, on average. */
  private chargedBelow(edge: i32, along: f64): f64 {
    return femtofarads * (this.lengthOf(edge) - along / 2) + this.load[edge];
  }

  private delayAlong(edge: i32, along: f64): f64 {
    return this.delay[this.parent[edge]] + kilohms * along * this.chargedBelow(edge, along);
  }

  private burdenAlong(edge: i32, along: f64): f64 {
    const before = this.burden[this.parent[edge]];
    const weight = this.weight[edge];
    if (!this.isDriver) return before + kilohms * along * weight;
    const below = this.chargedBelow(edge, along);
    return before + kilohms * along * ((this.load[0] - below) * (this.weight[0] - weight) - below * weight);
  }
}

export class Trial {
  private cell: i32 = 0;
  count: i32 = 0;
  private nets: Remainder[] = [];

  /** Readies the nets of a cell, or just that of `onlyPin`. */
  take(cell: i32, onlyPin: i32 = -1): void {
    this.cell = cell;
    this.count = 0;
    for (let i = firstCellPin[cell]; i < firstCellPin[cell + 1]; i++) {
      const pin = cellPins[i];
      if ((onlyPin >= 0 && pin !== onlyPin) || nodeCount[netOf[pin]] < 2) continue;
      if (this.count === this.nets.length) this.nets.push(new Remainder());
      this.nets[this.count++].take(pin);
    }
  }

  pinOf(index: i32): i32 {
    return this.nets[index].pin;
  }

  /** Of one net, with the cell's lower left corner at a point. */
  netCostAt(index: i32, x: i32, y: i32, flipped: bool): f64 {
    const net = this.nets[index];
    return net.costAt(x + offsetX[net.pin], y + heightOfPin(net.pin, flipped));
  }

  costAt(x: i32, y: i32, flipped: bool): f64 {
    let cost: f64 = 0;
    for (let index = 0; index < this.count; index++) cost += this.netCostAt(index, x, y, flipped);
    return cost;
  }

  costHere(): f64 {
    return this.costAt(cellX[this.cell], cellY[this.cell], isFlipped[this.cell] !== 0);
  }
}
