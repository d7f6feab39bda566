import type { Evidence } from '../../../../core/proof.ts';
import { viaSpan } from '../../model/legality.ts';
import type { WireProblem } from '../../model/problem.ts';
import { EvidenceWriter } from '../evidence.ts';

/** An independent part that is too wide for elimination, and the best bound on its vias. */
export interface WidePart {
  pieces: number[];
  vias: number;
  write(evidence: EvidenceWriter): void;
}

export function viasOn(
  { pieces: { from, to }, joints }: WireProblem,
  layers: Uint8Array,
  pieces: Iterable<number>,
): number {
  const holders = new Set<number>();
  for (const piece of pieces)
    for (const joint of [from[piece], to[piece]]) if (viaSpan(joints, layers, joint) !== 0) holders.add(joint);
  return holders.size;
}

/** The sum of what the independent parts need. */
export class LowerBound {
  readonly parts: WidePart[];
  value = 0;
  private readonly orders: Int32Array[] = [];

  /** `layers` are optimal on the parts that were eliminated in the `solved` orders. */
  constructor(
    private readonly problem: WireProblem,
    layers: Uint8Array,
    solved: Int32Array[],
    wide: number[][],
  ) {
    for (const order of solved) {
      const vias = viasOn(problem, layers, order);
      if (vias > 0) this.orders.push(order);
      this.value += vias;
    }
    this.parts = wide.map((pieces) => ({ pieces: pieces.toSorted((a, b) => a - b), vias: 0, write: () => {} }));
  }

  /** Returns whether it is higher than the part's bound so far. */
  raise(part: WidePart, vias: number, write: WidePart['write']): boolean {
    if (vias <= part.vias) return false;
    this.value += vias - part.vias;
    Object.assign(part, { vias, write });
    return true;
  }

  evidence(): Evidence {
    const evidence = new EvidenceWriter(this.problem);
    for (const order of this.orders) evidence.addWindow(order);
    for (const part of this.parts) part.write(evidence);
    return evidence.finish();
  }
}
