import { movePiece, Wiring } from './wiring';

/** Joints in one move. */
const MAX_TREE = 256;
const MAX_CLASHES = 63;
/** Where vias may join adjacent layers only, one that skips a layer counts as so many clashes. */
const LONG_VIA_CLASHES = 2;
/** The weight of a via where none may stand: drawn only when nothing else is left. */
const FORBIDDEN: f64 = 1e-60;

/**
 * Draws new layers for a whole tree of one net at once, each outcome with its Boltzmann weight given all other
 * wires. A joint's state is a range of layers that holds its arms: one layer is free, and more cost a via.
 * Weights are summed from the leaves to the root, and states drawn from the root to the leaves.
 */
export class TreeMove {
  random: u64 = 1;
  private viaWeight: f64 = 1;
  private clashWeight: StaticArray<f64> = new StaticArray<f64>(MAX_CLASHES + 1);

  /** States: first the single layers, then the ranges that a via may span, by length and then by lowest layer. */
  private stateCount: i32 = 0;
  private longest: i32 = 0;
  private stateLow: StaticArray<i32> = new StaticArray<i32>(136);
  private stateHigh: StaticArray<i32> = new StaticArray<i32>(136);
  /** All states, and then per layer those that hold it. */
  private holders: StaticArray<StaticArray<i32>> = new StaticArray<StaticArray<i32>>(17);

  /** Per node of the tree: its joint, its parent, the piece between them, and the layers of arms that stay put. */
  private size: i32 = 0;
  private joint: StaticArray<i32> = new StaticArray<i32>(MAX_TREE);
  private parent: StaticArray<i32> = new StaticArray<i32>(MAX_TREE);
  private piece: StaticArray<i32> = new StaticArray<i32>(MAX_TREE);
  private held: StaticArray<i32> = new StaticArray<i32>(MAX_TREE);
  private state: StaticArray<i32> = new StaticArray<i32>(MAX_TREE);
  private stateWeights: StaticArray<f64> = new StaticArray<f64>(MAX_TREE * 136);
  private layerWeights: StaticArray<f64> = new StaticArray<f64>(MAX_TREE * 16);
  private moveCount: i32 = 0;
  /** Per lowest layer: sums over a range, which grows or shrinks by a layer at a time. */
  private sums: StaticArray<f64> = new StaticArray<f64>(16);
  private clashes: StaticArray<i32> = new StaticArray<i32>(16);

  /** `lastMove` has a slot per joint. */
  constructor(
    private wiring: Wiring,
    private lastMove: StaticArray<i32>,
    private adjacentOnly: bool,
  ) {
    this.longest = adjacentOnly ? min(3, wiring.layerCount) : wiring.layerCount;
    for (let length = 1; length <= this.longest; length++) {
      for (let low = 0; low + length <= wiring.layerCount; low++) {
        this.stateLow[this.stateCount] = low;
        this.stateHigh[this.stateCount++] = low + length - 1;
      }
    }
    for (let layer = -1; layer < wiring.layerCount; layer++) {
      const states: i32[] = [];
      for (let state = 0; state < this.stateCount; state++)
        if (layer < 0 || (this.stateLow[state] <= layer && layer <= this.stateHigh[state])) states.push(state);
      this.holders[layer + 1] = StaticArray.fromArray(states);
    }
  }

  /** Costs are in vias. */
  setClimate(temperature: f64, clashCost: f64): void {
    this.viaWeight = Math.exp(-1 / temperature);
    for (let count = 0; count <= MAX_CLASHES; count++) {
      this.clashWeight[count] = max(Math.exp((-clashCost * count) / temperature), 1e-40 / (1 + count));
    }
  }

  /** Uniform in [0, 1), by xorshift. */
  uniform(): f64 {
    this.random ^= this.random << 13;
    this.random ^= this.random >> 7;
    this.random ^= this.random << 17;
    return <f64>(<i32>(this.random >> 33)) / 2147483648.0;
  }

  /** Returns the size of the tree. */
  redraw(root: i32): i32 {
    this.grow(root);
    for (let node = 0; node < this.size; node++) this.weighStates(node);
    for (let node = this.size - 1; node > 0; node--) this.sendUp(node);
    this.state[0] = this.drawState(0, -1);
    for (let node = 1; node < this.size; node++) {
      const layer = this.drawLayer(node);
      this.state[node] = this.drawState(node, layer);
      if (layer != <i32>this.wiring.layers[this.piece[node]]) movePiece(this.wiring, this.piece[node], layer);
    }
    return this.size;
  }

  private grow(root: i32): void {
    const wiring = this.wiring;
    this.lastMove[root] = ++this.moveCount;
    this.joint[0] = root;
    this.piece[0] = -1;
    let size = 1;
    for (let node = 0; node < size; node++) {
      const joint = this.joint[node];
      let held = 0;
      for (let i = wiring.firstArm[joint]; i < wiring.firstArm[joint + 1]; i++) {
        const piece = wiring.arms[i];
        if (piece == this.piece[node]) continue;
        const far = wiring.from[piece] + wiring.to[piece] - joint;
        if (size == MAX_TREE || !wiring.isMovable[piece] || this.lastMove[far] == this.moveCount) {
          held |= 1 << (<i32>wiring.layers[piece]);
          continue;
        }
        this.lastMove[far] = this.moveCount;
        this.joint[size] = far;
        this.parent[size] = node;
        this.piece[size++] = piece;
      }
      this.held[node] = held;
    }
    this.size = size;
  }

  private weighStates(node: i32): void {
    const layerCount = this.wiring.layerCount;
    const joint = this.joint[node];
    const barred = ~(<i32>this.wiring.viaLayers[joint]);
    const held = this.held[node];
    const weights = this.stateWeights;
    const first = node * this.stateCount;
    for (let layer = 0; layer < layerCount; layer++)
      weights[first + layer] = select(FORBIDDEN, 1, held & ~(1 << layer));
    if (barred == -1) {
      for (let at = first + layerCount, end = first + this.stateCount; at < end; at++) weights[at] = FORBIDDEN;
      return;
    }
    const passers = this.wiring.passers;
    const clashes = this.clashes;
    const clashWeight = this.clashWeight;
    const viaWeight = this.viaWeight;
    for (let layer = 0; layer < layerCount; layer++) clashes[layer] = passers[joint * layerCount + layer];
    for (let length = 2, at = first + layerCount; length <= this.longest; length++) {
      const forLength = this.adjacentOnly && length > 2 ? LONG_VIA_CLASHES : 0;
      for (let low = 0, mask = (1 << length) - 1; low + length <= layerCount; low++, mask <<= 1) {
        const count = clashes[low] + passers[joint * layerCount + low + length - 1];
        clashes[low] = count;
        const weight = viaWeight * clashWeight[min(count + forLength, MAX_CLASHES)];
        weights[at++] = select(FORBIDDEN, weight, (mask & barred) | (held & ~mask));
      }
    }
  }

  /** Gives each layer of the piece above a node the weight of the node's states that hold it. */
  private gatherLayers(node: i32): void {
    const layerCount = this.wiring.layerCount;
    const states = this.stateWeights;
    const weights = this.layerWeights;
    const sums = this.sums;
    const layers = node * layerCount;
    for (let layer = 0; layer < layerCount; layer++) sums[layer] = weights[layers + layer] = 0;
    for (let length = this.longest, at = (node + 1) * this.stateCount; length > 0; length--) {
      for (let low = layerCount - length; low >= 0; low--) {
        const sum = sums[low] + states[--at];
        sums[low] = sum;
        weights[layers + low + length - 1] += sum;
      }
    }
  }

  /** Weighs each layer of the piece above a node, and multiplies that into the parent's states. */
  private sendUp(node: i32): void {
    inline.always(this.gatherLayers(node));
    const layerCount = this.wiring.layerCount;
    const piece = this.piece[node];
    const allowed = <i32>this.wiring.allowed[piece];
    const blockers = this.wiring.blockers;
    const clashWeight = this.clashWeight;
    const states = this.stateWeights;
    const weights = this.layerWeights;
    const sums = this.sums;
    const layers = node * layerCount;
    let total: f64 = 0;
    for (let layer = 0; layer < layerCount; layer++) {
      const clashes = min(blockers[piece * layerCount + layer], MAX_CLASHES);
      const weight = (weights[layers + layer] + 1e-200) * clashWeight[clashes] * <f64>((allowed >> layer) & 1);
      weights[layers + layer] = weight;
      sums[layer] = 0;
      total += weight;
    }
    const scale = 1 / total;
    for (let length = 1, at = this.parent[node] * this.stateCount; length <= this.longest; length++) {
      for (let low = 0; low + length <= layerCount; low++, at++) {
        const sum = sums[low] + weights[layers + low + length - 1];
        sums[low] = sum;
        states[at] *= sum * scale;
      }
    }
  }

  /** Among the states that hold a layer, or among all for -1. */
  private drawState(node: i32, layer: i32): i32 {
    const weights = this.stateWeights;
    const first = node * this.stateCount;
    const holders = this.holders[layer + 1];
    let sum: f64 = 0;
    for (let i = 0, count = holders.length; i < count; i++) sum += weights[first + holders[i]];
    let left = sum * this.uniform();
    for (let i = 0, count = holders.length; i < count; i++) {
      left -= weights[first + holders[i]];
      if (left < 0) return holders[i];
    }
    return max(0, layer);
  }

  private drawLayer(node: i32): i32 {
    const state = this.state[this.parent[node]];
    const low = this.stateLow[state];
    const first = node * this.wiring.layerCount;
    if (low == this.stateHigh[state] && this.layerWeights[first + low] > 0) return low;
    let sum: f64 = 0;
    for (let layer = low; layer <= this.stateHigh[state]; layer++) sum += this.layerWeights[first + layer];
    let left = sum * this.uniform();
    for (let layer = low; layer <= this.stateHigh[state]; layer++) {
      left -= this.layerWeights[first + layer];
      if (left < 0) return layer;
    }
    return this.wiring.layers[this.piece[node]];
  }
}
