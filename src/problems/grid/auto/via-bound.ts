import { Verdict } from '../../../engine/grid/constants.ts';
import type { GridKernel } from '../../../engine/grid/kernel.ts';

/** The dual value is exact but for its last division. */
const ROUNDING = 1e-6;

export const wholeVias = (bound: number): number => Math.max(0, Math.ceil(bound - ROUNDING));

/**
 * What the prices prove about vias. Under an antenna limit, every net that is safe pays its premium on top of the dual
 * value; with v violations, the hopeless nets and those of the highest premiums may escape it.
 */
export class ViaBound {
  /** The multipliers to start the next update from, and their dual value. */
  held: { prices: Float32Array; dualValue: number } | null = null;
  /** Per tree, at those prices; infinite where no layers are safe. */
  private readonly premiums: Float32Array;
  private highest = 0;
  /** Per exact pass, and by the number of violations: what its prices prove with the premiums. */
  private withPremiums: Float64Array[] = [];

  constructor(private readonly kernel: GridKernel) {
    this.premiums = new Float32Array(kernel.arena.premiums.length);
  }

  /** After an edit, nothing is proven until the next pass, and the premiums of these trees, or of all, no longer hold. */
  forget(trees: Int32Array | null): void {
    if (!trees) this.premiums.fill(0);
    for (const tree of trees ?? []) this.premiums[tree] = 0;
    [this.held, this.highest, this.withPremiums] = [null, 0, []];
  }

  /** Of the `prices` that are given, those with the higher dual value are kept for the next warm start. */
  add(dualValue: number, prices: Float32Array | null): void {
    this.highest = Math.max(this.highest, dualValue);
    if (prices && !(this.held && this.held.dualValue > dualValue)) this.held = { prices, dualValue };
  }

  /** These trees have just searched for safe layers at the kernel's prices, or unless `isHeld` at those before. */
  addPremiums(dualValue: number, trees: Int32Array, isHeld: boolean): void {
    const { prices, premiums, verdicts } = this.kernel.arena;
    if (isHeld) this.held = null;
    this.add(dualValue, isHeld ? prices.slice() : null);
    for (const tree of trees)
      this.premiums[tree] =
        verdicts[tree] === Verdict.Safe ? premiums[tree] : verdicts[tree] === Verdict.Hopeless ? Infinity : 0;
    const rising = this.premiums.filter((premium) => premium > 0).sort();
    let sum = dualValue;
    this.withPremiums.push(Float64Array.from(rising, (premium) => (sum += premium < Infinity ? premium : 0)).reverse());
  }

  /** On the vias of every assignment within the overflow rules that has at most so many antenna violations. */
  at(violations: number): number {
    return wholeVias(Math.max(this.highest, ...this.withPremiums.map((bounds) => bounds[violations] ?? 0)));
  }
}
