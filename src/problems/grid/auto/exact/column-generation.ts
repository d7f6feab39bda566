import type { Run } from '../../../../core/algorithm/run.ts';
import type { LinearProgram } from '../../../../engine/linear-program.ts';
import { type Base, type Deviation, UNIT } from './deviations.ts';
import { Master } from './master.ts';

/** Work is counted in what are roughly microseconds: per node of a DP, per row of a solve, and more per iteration. */
const NODE_WORK = 0.5;
const SOLVE_WORK = 300;
const ROW_WORK = 2;
const ITERATION_WORK = 30;
/** In vias: how near the bound must come to the program's value, and how far the leeway may have moved that. */
const CONVERGED = 0.1;
export const TOLERANCE = 0.02;
/** A certificate holds 32 bits. */
const MAX_PRICE = 2 ** 30;

/** Some prices, as those that differ from the centre's, and the vias that they prove, all in units. */
export interface Dual {
  value: number;
  prices: Map<number, number>;
}

export interface Fractional {
  vias: number;
  taken: [Deviation, share: number][];
}

export const boundOf = ({ value }: Dual): number => Math.ceil(value / UNIT);

/** Solves the linear relaxation exactly, under one set of branches after another, and keeps all columns. */
export class ColumnGeneration {
  work = 0;
  private readonly master: Master;
  private readonly prices: Float64Array;
  private readonly moved = new Map<number, number>();
  /** Per net, what its cheapest lanes cost more than the base's; and the dual value that these add up to. */
  private readonly changes: Float64Array;
  private value: number;
  private readonly staleNets: Set<number>;
  private restricted = new Map<number, number>();

  constructor(
    program: LinearProgram,
    private readonly base: Base,
    private readonly centre: Float64Array,
    private readonly run: Run,
    private readonly maxWork: number,
  ) {
    this.master = new Master(program, base, centre);
    this.prices = centre.slice();
    this.changes = new Float64Array(base.trees.firstNode.length - 1);
    this.value = centre.reduce((value, price, slot) => value - base.worthOf(slot, price), UNIT * base.vias);
    this.staleNets = new Set(base.netOf);
    this.solveNets();
  }

  get dual(): Dual {
    return { value: this.value, prices: new Map(this.moved) };
  }

  /** From now on, these wires may take only these lanes, and all others any. */
  restrict(lanes: Map<number, number>): void {
    for (const wire of new Set([...this.restricted.keys(), ...lanes.keys()])) {
      const allowed = this.base.usable[wire] & (lanes.get(wire) ?? ~0);
      if (allowed === this.base.allowed[wire]) continue;
      this.master.allow(wire, allowed);
      this.staleNets.add(this.base.netOf[wire]);
    }
    this.restricted = lanes;
  }

  /**
   * Raises `best.dual` until it meets the program or proves `enough` vias, in at most so many rounds. Null if stopped,
   * out of work, or in numerical trouble.
   */
  async solve(best: { dual: Dual }, enough: number, rounds = Infinity): Promise<Fractional | null> {
    for (let round = 1; ; ) {
      if (this.work > this.maxWork || (await this.run.shouldStop())) return null;
      const { iterations, addedVias } = this.master.run();
      this.work += SOLVE_WORK + ROW_WORK * this.master.rowCount + ITERATION_WORK * iterations;
      if (addedVias === undefined) continue;
      if (Number.isNaN(addedVias)) return null;
      const vias = this.base.vias + addedVias;
      const { prices, taken } = this.master.solution(TOLERANCE);
      for (const [slot, price] of prices) this.setPrice(slot, Math.max(-MAX_PRICE, Math.min(MAX_PRICE, price)));
      const hasNew = this.solveNets();
      if (this.value > best.dual.value) best.dual = this.dual;
      const hasMet = vias - best.dual.value / UNIT < CONVERGED && boundOf(best.dual) >= vias - TOLERANCE;
      if (!hasNew || hasMet || boundOf(best.dual) >= enough || round++ === rounds) return { vias, taken };
    }
  }

  private setPrice(slot: number, price: number): void {
    const { base, prices } = this;
    if (price === prices[slot]) return;
    this.value += base.worthOf(slot, prices[slot]) - base.worthOf(slot, price);
    prices[slot] = price;
    if (price === this.centre[slot]) this.moved.delete(slot);
    else this.moved.set(slot, price);
    for (const wire of base.wiresBeside(slot)) this.staleNets.add(base.netOf[wire]);
  }

  /** Returns whether the program gained a column. */
  private solveNets(): boolean {
    const { firstNode } = this.base.trees;
    const found = [...this.staleNets].flatMap((net) => {
      const { change, deviations } = this.base.cheapest(net, this.prices);
      this.value += change - this.changes[net];
      this.changes[net] = change;
      this.work += NODE_WORK * (firstNode[net + 1] - firstNode[net]);
      return deviations;
    });
    this.staleNets.clear();
    return this.master.add(found);
  }
}
