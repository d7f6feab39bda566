/** Finds the rules that hold for one item or two. Where that is in doubt, every rule that may hold counts. */
import { entryOf } from '../../../../core/groups.ts';
import type { Board } from '../board.ts';
import { type Condition, conditionOf } from './conditions.ts';
import { type ConstraintKind, type CustomRule, GAP_KINDS } from './rule.ts';
import { ANYTHING, anyItemOf, MAYBE, NO, NO_LAYER_IN_PARTICULAR, type Subject, type Truth, YES } from './subject.ts';

export interface Rule extends CustomRule {
  holds: Condition;
}

/** KiCad asks for these without a layer, or with one only in some versions, so that a layer clause may not count. */
const OFF_ITS_LAYERS: Partial<Record<ConstraintKind, Truth>> = {
  hole_to_hole: YES,
  edge_clearance: MAYBE,
  via_diameter: MAYBE,
  hole_size: MAYBE,
  annular_width: MAYBE,
};

/** Without a layer, a rule is asked about all those of A. */
export function truthOf(rule: Rule, A: Subject, B: Subject | null, layer: number): Truth {
  const onLayer = rule.layers & (layer >= 0 ? 1 << layer : A.layers || -1) ? YES : (OFF_ITS_LAYERS[rule.kind] ?? NO);
  if (onLayer === NO) return NO;
  const truth = rule.holds({ A, B, layer });
  return Math.min(onLayer, B && truth < YES ? Math.max(truth, rule.holds({ A: B, B: A, layer })) : truth);
}

/** On any layer. Only a rule between two items can concern one through another of a different net. */
export function mayConcern(rule: Rule, subject: Subject): boolean {
  const holds = (A: Subject, B: Subject | null): boolean => rule.holds({ A, B, layer: NO_LAYER_IN_PARTICULAR }) > NO;
  const isBetween = rule.kind === 'locks_both' || rule.kind === 'locks_pair' || GAP_KINDS.includes(rule.kind);
  const other = isBetween ? ANYTHING : anyItemOf(subject.net);
  return holds(subject, null) || holds(subject, other) || holds(other, subject);
}

const NONE: Rule[] = [];

export class RuleSet {
  private static readonly known = new WeakMap<CustomRule[], RuleSet>();
  /** The last rule comes first, but after those that are additional. */
  private readonly byKind = new Map<ConstraintKind, Rule[]>();
  readonly all: Rule[];

  /** A board and its edited copies share one. */
  static of(board: Board, rules: CustomRule[]): RuleSet {
    return entryOf(RuleSet.known, rules, () => new RuleSet(board, rules));
  }

  private constructor(
    readonly board: Board,
    rules: CustomRule[],
  ) {
    this.all = rules.map((rule) => ({ ...rule, holds: conditionOf(board, rule.condition) }));
    const ranked = this.all.toReversed().sort((a, b) => Number(b.additional ?? 0) - Number(a.additional ?? 0));
    for (const rule of ranked) if (!this.byKind.get(rule.kind)?.push(rule)) this.byKind.set(rule.kind, [rule]);
  }

  ofKind(kind: ConstraintKind): Rule[] {
    return this.byKind.get(kind) ?? NONE;
  }

  /**
   * The widest gap that may be asked between two items, or if `lenient` the widest that surely is.
   * `otherwise` holds where no rule does.
   */
  gap(kind: ConstraintKind, a: Subject, b: Subject, layer: number, otherwise: number, lenient = false): number {
    const pick = lenient ? Math.min : Math.max;
    let added = Number.NEGATIVE_INFINITY;
    let found = lenient ? Number.POSITIVE_INFINITY : added;
    for (const rule of this.ofKind(kind)) {
      const { min = otherwise, ignored, additional } = rule;
      const truth = rule.min === undefined && !ignored ? NO : truthOf(rule, a, b, layer);
      if (truth === NO) continue;
      if (additional) {
        if (truth === YES || !lenient) added = Math.max(added, min);
        continue;
      }
      // A pour keeps even a gap that is not checked, and other copper keeps that of its class.
      found = pick(found, ignored && b.kind !== 'zone' ? (lenient ? 0 : otherwise) : min);
      if (truth === YES) return Math.max(added, found);
    }
    return Math.max(added, pick(found, otherwise));
  }

  /** The rules that may be the last to apply, among those that `counts`; null stands for none. */
  candidates(
    kind: ConstraintKind,
    [a, b, layer]: [Subject, Subject | null, number],
    counts: (rule: Rule) => boolean = () => true,
  ): (Rule | null)[] {
    const found: Rule[] = [];
    for (const rule of this.ofKind(kind)) {
      const truth = counts(rule) ? truthOf(rule, a, b, layer) : NO;
      if (truth > NO) found.push(rule);
      if (truth === YES && !rule.additional) return found;
    }
    return [...found, null];
  }
}
