import type { ExtractedNet } from '../inputs/timer-inputs.ts';

const PS_PER_OHM_FEMTOFARAD = 1e-3;
const SLEW_PER_DELAY = Math.log(9);
const FIRST_ROOM = 64;

function doubled<Values extends Int32Array | Float64Array>(values: Values): Values {
  const larger = new (values.constructor as new (length: number) => Values)(2 * values.length);
  larger.set(values);
  return larger;
}

/**
 * The resistors and capacitors of one net, and their Elmore delays. One instance serves net after net.
 * A resistor that closes a loop is left out, with its capacitance.
 */
export class RcNetwork {
  /** Per node, after `solve`. A node that is not joined to the driver has no delay. */
  delayPs = new Float64Array(FIRST_ROOM);
  /** Per node, after `solve`: its capacitance and all beyond it. */
  downstreamFf = new Float64Array(FIRST_ROOM);
  /** After `solve`: the driver sees all capacitance at once, but for `farFf`, which lags by the time constant `farPs`. */
  farFf = 0;
  farPs = 0;
  /** After `solve`: the delays across all resistors, summed. */
  segmentPs = 0;
  /** Per node: the squares of the delays on the way to it, summed. */
  private squares = new Float64Array(FIRST_ROOM);
  private groundFf = new Float64Array(FIRST_ROOM);
  /** Resistor r has the ends 2r and 2r + 1; the ends at a node form a linked list. */
  private firstEnd = new Int32Array(FIRST_ROOM);
  private nextEnd = new Int32Array(2 * FIRST_ROOM);
  private nodeOfEnd = new Int32Array(2 * FIRST_ROOM);
  private ohms = new Float64Array(FIRST_ROOM);
  private wireFf = new Float64Array(FIRST_ROOM);
  private order = new Int32Array(FIRST_ROOM);
  /** Per node, the end at its parent of the resistor that leads to it. */
  private parentEnd = new Int32Array(FIRST_ROOM);
  private nodes = 0;
  private resistors = 0;

  clear(): void {
    this.nodes = this.resistors = 0;
  }

  addNode(femtofarads = 0): number {
    const node = this.nodes++;
    if (node === this.order.length) this.grow();
    this.groundFf[node] = femtofarads;
    this.firstEnd[node] = this.parentEnd[node] = -1;
    this.delayPs[node] = this.downstreamFf[node] = this.squares[node] = 0;
    return node;
  }

  addLoad(node: number, femtofarads: number): void {
    this.groundFf[node] += femtofarads;
  }

  /** A wire is a π: half of its capacitance sits at each end. */
  join(node: number, other: number, ohms: number, femtofarads = 0): void {
    const resistor = this.resistors++;
    if (resistor === this.order.length) this.grow();
    this.ohms[resistor] = ohms;
    this.wireFf[resistor] = femtofarads;
    this.attach(2 * resistor, node);
    this.attach(2 * resistor + 1, other);
  }

  /** Once after each `clear`. Returns the capacitance of the wires that the driver reaches. */
  solve(driver: number): number {
    const { order, parentEnd, nodeOfEnd, downstreamFf, delayPs, wireFf } = this;
    let count = 0;
    order[count++] = driver;
    for (let i = 0; i < count; i++) {
      downstreamFf[order[i]] = this.groundFf[order[i]];
      for (let end = this.firstEnd[order[i]]; end >= 0; end = this.nextEnd[end]) {
        const child = nodeOfEnd[end ^ 1];
        if (child === driver || parentEnd[child] >= 0) continue;
        parentEnd[child] = end;
        order[count++] = child;
      }
    }
    let totalWireFf = 0;
    for (let i = count - 1; i > 0; i--) {
      const end = parentEnd[order[i]];
      downstreamFf[nodeOfEnd[end]] += downstreamFf[order[i]] + wireFf[end >> 1];
      totalWireFf += wireFf[end >> 1];
    }
    this.segmentPs = 0;
    for (let i = 1; i < count; i++) {
      const end = parentEnd[order[i]];
      const charge = wireFf[end >> 1] / 2 + downstreamFf[order[i]];
      const ps = PS_PER_OHM_FEMTOFARAD * this.ohms[end >> 1] * charge;
      delayPs[order[i]] = delayPs[nodeOfEnd[end]] + ps;
      this.squares[order[i]] = this.squares[nodeOfEnd[end]] + ps * ps;
      this.segmentPs += ps;
    }
    this.reduce(count);
    return totalWireFf;
  }

  /** After `solve`: the slew of a step at the driver, to which each resistor adds in squares. */
  slewPs(node: number): number {
    return SLEW_PER_DELAY * Math.sqrt(this.squares[node]);
  }

  /** After `solve`: the resistors that it used, and the capacitance of their wires at each node. */
  wires(): Omit<ExtractedNet, 'pinNodes'> {
    const femtofarads = new Array<number>(this.nodes).fill(0);
    const resistors = [...this.parentEnd.subarray(0, this.nodes)].flatMap((end, to) => {
      if (end < 0) return [];
      const from = this.nodeOfEnd[end];
      for (const node of [from, to]) femtofarads[node] += this.wireFf[end >> 1] / 2;
      return [{ from, to, ohms: this.ohms[end >> 1] }];
    });
    return { femtofarads, resistors };
  }

  /** To the π model that keeps three moments of the admittance. */
  private reduce(reached: number): void {
    const { order, delayPs } = this;
    let second = 0;
    let third = 0;
    for (let i = 1; i < reached; i++) {
      const end = this.parentEnd[order[i]];
      const half = this.wireFf[end >> 1] / 2;
      const own = (half + this.groundFf[order[i]]) * delayPs[order[i]];
      const parents = half * delayPs[this.nodeOfEnd[end]];
      second += own + parents;
      third += own * delayPs[order[i]] + parents * delayPs[this.nodeOfEnd[end]];
    }
    this.farPs = third > 0 && second > 0 ? third / second : 0;
    this.farFf = this.farPs > 0 ? second / this.farPs : 0;
  }

  private grow(): void {
    for (const name of ['delayPs', 'downstreamFf', 'squares', 'groundFf', 'ohms', 'wireFf'] as const)
      this[name] = doubled(this[name]);
    for (const name of ['firstEnd', 'nextEnd', 'nodeOfEnd', 'order', 'parentEnd'] as const)
      this[name] = doubled(this[name]);
  }

  private attach(end: number, node: number): void {
    this.nodeOfEnd[end] = node;
    this.nextEnd[end] = this.firstEnd[node];
    this.firstEnd[node] = end;
  }
}
