import { decodeName } from '../../io/names.ts';
import { constantOf } from '../../problems/board/model/custom-rules/conditions.ts';
import {
  type ConstraintKind,
  type CustomRule,
  type Expression,
  GAP_KINDS,
} from '../../problems/board/model/custom-rules/rule.ts';
import type { List } from '../sexpr/list.ts';
import { parseExpression } from './dru-expression.ts';

export interface Constraint extends Pick<CustomRule, 'kind' | 'min' | 'opt' | 'max' | 'contact' | 'additional'> {
  /** Of an assertion. */
  fails?: Expression;
  /** Why it locks. */
  unmodelled?: string;
}

const LENGTHS: string[] = [
  ...GAP_KINDS,
  'track_width',
  'via_diameter',
  'hole_size',
  'annular_width',
  'thermal_relief_gap',
  'thermal_spoke_width',
  'connection_width',
];
/** No change of layer or via can break these. */
const IRRELEVANT = /^(courtyard_clearance|silk_clearance|text_\w+|solder_(mask|paste)_\w+|via_dangling|bridged_mask)$/;
const OLD_NAMES = new Map([
  ['hole', 'hole_size'],
  ['mechanical_clearance', 'physical_clearance'],
  ['mechanical_hole_clearance', 'physical_hole_clearance'],
]);
/** What a constraint locks if it cannot be applied. One that is not listed may hold between any two items. */
const LOCKS = new Map<string, ConstraintKind>([
  ['length', 'locks_net'],
  ['skew', 'locks_net'],
  ...['track_angle', 'track_segment_length', 'track_width', 'via_diameter', 'hole_size', 'annular_width'].map(
    (name) => [name, 'locks_item'] as const,
  ),
  ['diff_pair_gap', 'locks_pair'],
  ['diff_pair_uncoupled', 'locks_pair'],
]);
const CONTACTS = new Map<string, CustomRule['contact']>([
  ['solid', 'solid'],
  ['thermal_reliefs', 'thermal'],
  ['none', 'none'],
]);
/** A new via always goes through the board, and nothing else is added. */
const BANS = new Map<string, Constraint>([
  ['track', { kind: 'disallow_track' }],
  ['via', { kind: 'disallow_via' }],
  ['through_via', { kind: 'disallow_via' }],
  ['hole', { kind: 'disallow_via', additional: true }],
]);
const UNCHANGED = ['micro_via', 'buried_via', 'blind_via', 'pad', 'zone', 'text', 'graphic', 'footprint'];
const BOUNDS = ['min', 'opt', 'max'];

type Bounds = Pick<Constraint, 'min' | 'opt' | 'max'>;

/** Undefined if one cannot be worked out. A value may hold brackets, so it is taken from the text. */
function boundsOf(constraint: List, text: Uint8Array, isLength: boolean): Bounds | undefined {
  if (constraint.words.length > 1)
    constraint.fail(`Expected (min …), (opt …) or (max …), but found "${constraint.words[1]}".`);
  const entries = constraint.lists.map((bound): [string, number | undefined] => {
    if (!BOUNDS.includes(bound.head)) return [bound.head, undefined];
    const source = decodeName(text, bound.start + 1, bound.end - 1)
      .replace(bound.head, '')
      .replaceAll('"', '');
    const value = source.includes('${') ? undefined : constantOf(parseExpression(source, bound));
    if (value && isLength && !/[a-z]/i.test(source))
      bound.fail(`The length ${source.trim()} lacks a unit: mm, mil or in.`);
    return [bound.head, value && Math.round(value)];
  });
  return entries.some(([, value]) => value === undefined) ? undefined : Object.fromEntries(entries);
}

function bansOf({ words: [, ...items] }: List): Constraint[] {
  return items
    .filter((item) => !UNCHANGED.includes(item))
    .map((item) => BANS.get(item) ?? { kind: 'locks_item', unmodelled: `(disallow ${item})` });
}

/** What a `(constraint …)` asks of tracks, vias and pours. `text` is that of its file. */
export function constraintsOf(list: List, text: Uint8Array): Constraint[] {
  const name = OLD_NAMES.get(list.word()) ?? list.word();
  const clause = list.lists.find(({ head }) => ['condition', 'constraint', 'layer', 'severity', 'rule'].includes(head));
  if (clause) list.fail(`This constraint lacks a ")": a (${clause.head} …) begins inside it, on line ${clause.line}.`);
  const lock: Constraint = { kind: LOCKS.get(name) ?? 'locks_both', unmodelled: `a constraint on ${name}` };
  if (IRRELEVANT.test(name)) return [];
  if (name === 'disallow') return bansOf(list);
  if (name === 'assertion')
    return [{ kind: name, additional: true, fails: { is: 'not', operand: parseExpression(list.word(1), list) } }];
  if (name === 'zone_connection') {
    const contact = CONTACTS.get(list.word(1));
    return contact
      ? [{ kind: name, contact }]
      : list.fail(`Expected solid, thermal_reliefs or none, but found "${list.word(1)}".`);
  }
  if (name === 'min_resolved_spokes') return [{ kind: name, min: list.find('min')?.number() ?? list.number(1) }];
  if (name === 'via_count') {
    const bounds = boundsOf(list, text, false);
    if (!bounds || bounds.min) return [{ kind: 'locks_net', unmodelled: 'a least number of vias' }];
    return bounds.max === undefined ? [] : [{ kind: name, max: bounds.max }];
  }
  if (!LENGTHS.includes(name)) return [lock];
  const bounds = boundsOf(list, text, true);
  return [bounds ? { kind: name as ConstraintKind, ...bounds } : { ...lock, unmodelled: `a value for ${name}` }];
}
