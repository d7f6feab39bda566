/** The designer's own rules, as plain data. Conditions are in the language of KiCad's rule files. */
import { MAX_LAYERS } from '../../../../core/layers.ts';

/** A rule concerns an item A, or two items A and B in either order. */
export type Side = 'A' | 'B';

export type Operator = '&&' | '||' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '+' | '-' | '*' | '/';

/** Lengths are in nanometres, and the names of properties and functions in lower case. */
export type Expression =
  | { is: 'literal'; value: number | string }
  | { is: 'property'; side: Side; name: string }
  | { is: 'call'; side: Side; name: string; args: string[] }
  | { is: 'among'; side: Side; list: 'nets' | 'pads'; indices: number[] }
  | { is: 'not'; operand: Expression }
  | { is: 'binary'; operator: Operator; left: Expression; right: Expression }
  | { is: 'unknown'; text: string };

const GAPS = [
  'clearance',
  'hole_clearance',
  'edge_clearance',
  'hole_to_hole',
  'physical_clearance',
  'physical_hole_clearance',
  'creepage',
] as const;

/** The constraints on the distance between two items. */
export const GAP_KINDS: readonly ConstraintKind[] = GAPS;

export type ConstraintKind =
  | (typeof GAPS)[number]
  | 'track_width'
  | 'via_diameter'
  | 'hole_size'
  | 'annular_width'
  | 'via_count'
  | 'disallow_track'
  | 'disallow_via'
  | 'assertion'
  | 'zone_connection'
  | 'thermal_relief_gap'
  | 'thermal_spoke_width'
  | 'min_resolved_spokes'
  | 'connection_width'
  /** A change might break these in ways that are not modelled, so the items, nets or pairs concerned stay. */
  | 'locks_item'
  /** As for a rule between two items, which concerns either. */
  | 'locks_both'
  | 'locks_net'
  | 'locks_pair';

/** In a rule's `layers`: it holds on some layer that is not copper. */
export const OFF_COPPER = 1 << MAX_LAYERS;

/** One constraint of a rule. Of those of one kind that apply, the last holds. */
export interface CustomRule {
  name: string;
  kind: ConstraintKind;
  /** Bit mask. */
  layers: number;
  /** For an assertion, it is true where the assertion fails. */
  condition: Expression;
  min?: number;
  opt?: number;
  max?: number;
  contact?: 'thermal' | 'solid' | 'none';
  /** It displaces earlier rules, but what breaks it is no fault. */
  ignored?: boolean;
  /** It holds beside the other rules, and displaces none. */
  additional?: boolean;
}

export const ALWAYS: Expression = { is: 'literal', value: 1 };

export function both(left: Expression, right: Expression): Expression {
  if (left === ALWAYS || right === ALWAYS) return left === ALWAYS ? right : left;
  return { is: 'binary', operator: '&&', left, right };
}

/** The terms of an expression, each with whether it stands under an odd number of negations. */
export function termsOf(expression: Expression, isNegated = false): { term: Expression; isNegated: boolean }[] {
  if (expression.is === 'not') return termsOf(expression.operand, !isNegated);
  if (expression.is !== 'binary') return [{ term: expression, isNegated }];
  const senses = expression.operator === '&&' || expression.operator === '||' ? [isNegated] : [false, true];
  return [expression.left, expression.right].flatMap((operand) => senses.flatMap((sense) => termsOf(operand, sense)));
}
