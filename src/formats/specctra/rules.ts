/** Rules beyond one clearance per class: by kind of item, layer, region, and pair of classes. */

import { allLayers } from '../../core/layers.ts';
import {
  ALWAYS,
  both,
  type CustomRule,
  type Expression,
  type Side,
} from '../../problems/board/model/custom-rules/rule.ts';
import type { List } from '../sexpr/list.ts';
import { lengthIn } from '../sexpr/shapes.ts';
import { type Context, layersNamed } from './context.ts';

/** Kinds of clearance that no change of layer can break. */
const IRRELEVANT = /same_net|gap|^(smd|pin)[_-](smd|pin)$/;
/** These guide a router, or ask what no change of layer can break. */
const HARMLESS =
  /^(via_at_smd|limit_(bends|way|crossing)|max_stub|reorder|staired|tjunction|junction_type|priority|time_length_factor|turn_under_pad|spiral_via|stack_via|power_fanout|allow_antenna|use_via)/;
/** Another net's wire can break these by coming near. */
const BETWEEN_NETS = /parallel|tandem|noise|clear|shield/;
/** A net with one of these is tuned. */
const LENGTH_RULE = /length|delay/;

/** What a group of rules is for. */
export interface RuleScope {
  name: string;
  condition: Expression;
  layers: number;
  /** The clearance that holds there anyway. */
  usual?: number;
  /** Its plain clearance displaces those of the classes, even where it is less. */
  displaces?: boolean;
  /** Its plain clearance for all layers is that of a net class already. */
  isClass?: boolean;
  /** A rule on length marks its nets as tuned, and need not lock them. */
  isTuned?: boolean;
}

/** Of something that is not traced, such as whether a track lies between two given pins. */
export const PERHAPS: Expression = { is: 'unknown', text: 'a path' };

export const amongNets = (indices: number[], side: Side = 'A'): Expression => ({
  is: 'among',
  side,
  list: 'nets',
  indices,
});

export function isA(side: Side, value: string, name = 'type'): Expression {
  return { is: 'binary', operator: '==', left: { is: 'property', side, name }, right: { is: 'literal', value } };
}

function itemOfKind(kind: string, side: Side): Expression | undefined {
  if (kind === 'pin') return isA(side, 'Through-hole', 'pad_type');
  if (kind === 'smd') return both(isA(side, 'Pad'), { is: 'not', operand: isA(side, 'Through-hole', 'pad_type') });
  if (kind === 'default') return ALWAYS;
  const type = new Map([
    ['wire', 'Track'],
    ['via', 'Via'],
    ['area', 'Zone'],
    ['boundary', 'Graphic'],
  ]).get(kind);
  return type ? isA(side, type) : undefined;
}

/** A type such as `wire_smd`. One that names a router's own classes may be meant for any two items. */
function itemsOfType(type: string): Expression {
  const kinds = type.toLowerCase().split(/[_-]/);
  const [left, right] = [kinds, kinds.toReversed()].map(([a, b]) => {
    const [first, second] = [itemOfKind(a, 'A'), itemOfKind(b, 'B')];
    return first && second && both(first, second);
  });
  return kinds.length === 2 && left && right ? { is: 'binary', operator: '||', left, right } : PERHAPS;
}

const isClearance = ({ head }: List): boolean => head === 'clearance' || head === 'clear';
const descriptorsOf = (owner: List): List[] => owner.all('rule').flatMap(({ lists }) => lists);
const typesOf = (rule: List): string[] | undefined => rule.find('type')?.words.filter((type) => !IRRELEVANT.test(type));

function widestOf(rules: List[], unit: number): number | undefined {
  return rules.length > 0 ? Math.max(0, ...rules.map((rule) => lengthIn(rule, 0, unit))) : undefined;
}

/** The clearance that an owner's `(rule …)` asks between any two items. */
export function plainClearanceOf(owner: List, unit: number): number | undefined {
  return widestOf(
    descriptorsOf(owner).filter((rule) => isClearance(rule) && !typesOf(rule)),
    unit,
  );
}

/** The widest that these ask of wires or vias, of whatever type. */
export function widestClearanceOf(owners: List[], unit: number): number | undefined {
  return widestOf(
    owners.flatMap(descriptorsOf).filter((rule) => isClearance(rule) && typesOf(rule)?.length !== 0),
    unit,
  );
}

export const viaIn = (owner: List): List | undefined => owner.find('circuit')?.find('use_via');

export function widthIn(owner: List, unit: number): number | undefined {
  return widestOf(
    descriptorsOf(owner).filter(({ head }) => head === 'width'),
    unit,
  );
}

export function addRule(
  { board }: Context,
  { name, layers, condition }: RuleScope,
  rule: Partial<CustomRule> & Pick<CustomRule, 'kind'>,
): void {
  board.customRules ??= [];
  board.customRules.push({ name, layers, condition, additional: true, ...rule });
}

function lock(list: List, scope: RuleScope, context: Context): void {
  addRule(context, scope, { kind: BETWEEN_NETS.test(list.head) ? 'locks_both' : 'locks_item' });
  context.skipped.add(
    list,
    `(${list.head.slice(0, 40)} …) of ${scope.name} is not interpreted. All that it may concern stays as it is.`,
  );
}

function readClearance(rule: List, scope: RuleScope, unit: number, context: Context): void {
  const [min, types] = [lengthIn(rule, 0, unit), typesOf(rule)];
  if (!types && scope.displaces && min >= 0) addRule(context, scope, { kind: 'clearance', min, additional: false });
  if (min <= (scope.usual ?? 0) || (!types && scope.isClass)) return;
  for (const items of types?.map(itemsOfType) ?? [ALWAYS])
    addRule(context, scope, { kind: 'clearance', min, condition: both(scope.condition, items) });
}

export function layersListed(list: List, context: Context): number {
  return list.words.reduce((mask, name) => mask | layersNamed(name, list, context), 0);
}

function readDescriptor(rule: List, scope: RuleScope, unit: number, context: Context): void {
  const everywhere = allLayers(context.board.layerNames.length);
  if (isClearance(rule)) readClearance(rule, scope, unit, context);
  else if (rule.head === 'width') {
    // A width that holds on all layers cannot be broken by a change between them.
    if (scope.layers !== everywhere) addRule(context, scope, { kind: 'track_width', min: lengthIn(rule, 0, unit) });
  } else if (rule.head === 'use_layer') {
    const layers = everywhere & ~layersListed(rule, context);
    if (layers) addRule(context, scope, { kind: 'disallow_track', layers });
  } else if (/^(limit|max_total)_vias$/.test(rule.head)) {
    if (rule.number() >= 0) addRule(context, scope, { kind: 'via_count', max: rule.number() });
  } else if (!HARMLESS.test(rule.head)) lock(rule, scope, context);
}

/** The `(rule …)`, `(layer_rule …)` and `(circuit …)` of an owner. */
export function readRules(owner: List, scope: RuleScope, unit: number, context: Context): void {
  const circuit = owner.all('circuit').flatMap(({ lists }) => lists);
  for (const rule of [...descriptorsOf(owner), ...circuit])
    if (!(scope.isTuned && LENGTH_RULE.test(rule.head))) readDescriptor(rule, scope, unit, context);
  for (const list of owner.all('layer_rule'))
    readRules(
      list,
      { ...scope, layers: scope.layers & layersListed(list, context), isClass: false, isTuned: false },
      unit,
      context,
    );
}

export function scopeOf(name: string, condition: Expression, { board }: Context): RuleScope {
  return { name, condition, layers: allLayers(board.layerNames.length) };
}

export function hasLengthRule(owner: List): boolean {
  return [...descriptorsOf(owner), ...owner.all('circuit').flatMap(({ lists }) => lists)].some(({ head }) =>
    LENGTH_RULE.test(head),
  );
}
