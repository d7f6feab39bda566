import type { Evidence } from '../../../core/proof.ts';
import { PRICE_UNITS, Verdict } from '../../../engine/grid/constants.ts';
import type { GridKernel } from '../../../engine/grid/kernel.ts';

/** The dual value is exact but for its last division. */
const ROUNDING = 1e-6;

export const wholeVias = (bound: number): number => Math.max(0, Math.ceil(bound - ROUNDING));

/** Prices by the kernel's slots, and what they prove. */
interface Priced {
  prices: Float32Array;
  dualValue: number;
}

/** An exact pass under an antenna limit: the nets that pay a premium, and the bound by the number of violations. */
interface WithPremiums {
  prices: Float32Array;
  nets: Int32Array;
  bounds: Float64Array;
}

/**
 * What the prices prove about vias. Under an antenna limit, every net that is safe pays its premium on top of the dual
 * value; with v violations, the hopeless nets and those of the highest premiums may escape it.
 */
export class ViaBound {
  /** The multipliers to start the next update from. */
  held: Priced | null = null;
  highest: Priced | null = null;
  /** Per tree, at the held prices; infinite where no layers are safe. */
  private readonly premiums: Float32Array;
  private withPremiums: WithPremiums[] = [];
  private spare: Float32Array | null = null;

  constructor(private readonly kernel: GridKernel) {
    this.premiums = new Float32Array(kernel.arena.premiums.length);
  }

  /** After an edit, nothing is proven until the next pass, and the premiums of these trees, or of all, no longer hold. */
  forget(trees: Int32Array | null): void {
    if (!trees) this.premiums.fill(0);
    for (const tree of trees ?? []) this.premiums[tree] = 0;
    [this.held, this.highest, this.withPremiums] = [null, null, []];
  }

  /** A pass moves the prices, so those of which it proves something are copied before it. */
  copyPrices(): Float32Array {
    const { prices } = this.kernel.arena;
    const copy = this.spare ?? new Float32Array(prices.length);
    this.spare = null;
    copy.set(prices);
    return copy;
  }

  /** A pass without the antenna limit. */
  add(pass: Priced): void {
    const isHigher = pass.dualValue > (this.highest?.dualValue ?? -Infinity);
    this.spare = (isHigher ? this.highest : pass)?.prices ?? null;
    if (isHigher) this.held = this.highest = pass;
  }

  /** These trees have just searched for safe layers at the prices of the pass. */
  addPremiums(pass: Priced, trees: Int32Array, isHeld: boolean): void {
    const { premiums, verdicts } = this.kernel.arena;
    if (isHeld) this.held = pass;
    if (pass.dualValue > (this.highest?.dualValue ?? -Infinity)) this.highest = pass;
    for (const tree of trees)
      this.premiums[tree] =
        verdicts[tree] === Verdict.Safe ? premiums[tree] : verdicts[tree] === Verdict.Hopeless ? Infinity : 0;
    const rising = this.premiums.filter((premium) => premium > 0).sort();
    let sum = pass.dualValue;
    this.withPremiums.push({
      prices: pass.prices,
      nets: this.kernel.trees.nets.filter((_, tree) => this.premiums[tree] > 0).sort(),
      bounds: Float64Array.from(rising, (premium) => (sum += premium < Infinity ? premium : 0)).reverse(),
    });
  }

  /** On the vias of every assignment within the overflow rules that has at most so many antenna violations. */
  at(violations: number): number {
    return wholeVias(this.bestPass(violations)?.bounds[violations] ?? this.highest?.dualValue ?? 0);
  }

  /** For that bound. */
  evidence(violations: number): Evidence {
    const pass = this.bestPass(violations);
    const priced = this.kernel.resources.listed((pass ?? this.highest)?.prices ?? [], PRICE_UNITS);
    return {
      unit: Int32Array.of(PRICE_UNITS),
      ...priced,
      ...(pass && { antennaNets: pass.nets, violations: Int32Array.of(violations) }),
    };
  }

  /** Null if the premiums add nothing. */
  private bestPass(violations: number): WithPremiums | null {
    const boundOf = (pass: WithPremiums | null): number => pass?.bounds[violations] ?? this.highest?.dualValue ?? 0;
    return this.withPremiums.reduce<WithPremiums | null>(
      (best, pass) => (boundOf(pass) > boundOf(best) ? pass : best),
      null,
    );
  }
}
