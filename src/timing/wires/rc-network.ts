import { rcKernel } from '../../engine/rc.ts';

const FIRST_ROOM = 1024;

/**
 * The resistors and capacitors of one net, and their Elmore delays. One instance serves net after net.
 * A resistor that closes a loop is left out, with its capacitance.
 */
export class RcNetwork {
  private kernel = rcKernel(FIRST_ROOM);
  private nodes = 0;
  private resistors = 0;

  /** Per node, after `solve`. A node that is not joined to the driver has no delay. */
  get delayPs(): Float64Array {
    return this.kernel.delayPs;
  }

  /** Per node, after `solve`: its capacitance and all beyond it. */
  get downstreamFf(): Float64Array {
    return this.kernel.downstreamFf;
  }

  /** After `solve`: the driver sees all capacitance at once, but for `farFf`, which lags by the time constant `farPs`. */
  get farFf(): number {
    return this.kernel.totals[0];
  }

  get farPs(): number {
    return this.kernel.totals[1];
  }

  clear(): void {
    this.nodes = this.resistors = 0;
  }

  addNode(femtofarads = 0): number {
    if (this.nodes === this.kernel.groundFf.length) this.grow();
    this.kernel.groundFf[this.nodes] = femtofarads;
    return this.nodes++;
  }

  addLoad(node: number, femtofarads: number): void {
    this.kernel.groundFf[node] += femtofarads;
  }

  /** A wire is a π: half of its capacitance sits at each end. */
  join(node: number, other: number, ohms: number, femtofarads = 0): void {
    const resistor = this.resistors++;
    if (resistor === this.kernel.ohms.length) this.grow();
    const { kernel } = this;
    kernel.ohms[resistor] = ohms;
    kernel.ownFf[resistor] = femtofarads;
    kernel.nodeOfEnd[2 * resistor] = node;
    kernel.nodeOfEnd[2 * resistor + 1] = other;
  }

  /** Returns the capacitance of the wires that the driver reaches. */
  solve(driver: number): number {
    return this.kernel.exports.solve(this.nodes, this.resistors, driver);
  }

  private grow(): void {
    const old = this.kernel;
    this.kernel = rcKernel(4 * old.ohms.length);
    for (const name of ['groundFf', 'nodeOfEnd', 'ohms', 'ownFf'] as const) this.kernel[name].set(old[name]);
  }
}
