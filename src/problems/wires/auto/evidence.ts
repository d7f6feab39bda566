/** Writes the lists that docs/reference/certificates.md describes. The verifier has its own reader. */

import type { WireAssignment } from '../../../core/algorithm/algorithm.ts';
import { IntList } from '../../../core/int-list.ts';
import { listAt } from '../../../core/lists.ts';
import type { Evidence } from '../../../core/proof.ts';
import type { WireProblem } from '../model/problem.ts';

export type ProvenAssignment = WireAssignment & Required<Pick<WireAssignment, 'lowerBound' | 'prove'>>;

/** The weight of a cycle that needs a whole via. */
export const CYCLE_UNIT = 2 ** 20;

export interface Cycle {
  weight: number;
  /** Three numbers for each joint on it: the joint, and two of its arms. */
  turns: number[];
}

export interface Cell {
  band: number;
  pieces: number[];
  joints: number[];
  /** Pairs of a code of the pieces' layers, and its shift. */
  shifts: Int32Array;
}

export class EvidenceWriter {
  private readonly lists = {
    orders: new IntList(),
    strips: new IntList(),
    cliques: new IntList(),
    cycles: new IntList(),
  };

  constructor(private readonly problem: WireProblem) {}

  addOrder(pieces: ArrayLike<number>, joints: number[]): void {
    append(this.lists.orders, pieces);
    append(this.lists.orders, joints);
  }

  /** As the kernel does, a window counts the via of a joint if it has most of its arms. The first arm breaks a tie. */
  addWindow(order: ArrayLike<number>): void {
    const { pieces, joints } = this.problem;
    const inside = new Set(Array.from(order));
    const ends = new Set([...inside].flatMap((piece) => [pieces.from[piece], pieces.to[piece]]));
    const isCounted = (joint: number): boolean => {
      const arms = listAt(joints.arms, joint);
      const votes = arms.reduce((sum, arm, i) => (inside.has(arm) ? sum + (i === 0 ? 3 : 2) : sum), 0);
      return arms.length > 1 && votes > arms.length;
    };
    this.addOrder(order, [...ends].filter(isCounted));
  }

  addStrips(cells: Cell[]): void {
    const { strips } = this.lists;
    strips.push(cells.length);
    for (const { band, pieces, joints, shifts } of cells) {
      strips.push(band);
      for (const list of [pieces, joints, shifts]) append(strips, list);
    }
  }

  addClique(branches: number[][]): void {
    this.lists.cliques.push(branches.length);
    for (const branch of branches) append(this.lists.cliques, branch);
  }

  addCycles(cycles: Cycle[]): void {
    this.lists.cycles.push(cycles.length);
    for (const { weight, turns } of cycles) {
      this.lists.cycles.push(weight);
      append(this.lists.cycles, turns);
    }
  }

  finish(): Evidence {
    return Object.fromEntries(Object.entries(this.lists).map(([name, list]) => [name, list.toArray()]));
  }
}

function append(list: IntList, items: ArrayLike<number>): void {
  list.push(items.length);
  list.reserve(items.length).set(items, list.length);
  list.length += items.length;
}
