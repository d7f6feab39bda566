/** KiCad's custom rules: `(rule NAME (layer …) (condition "…") (constraint KIND (min …)) (severity …))`. */

import { allLayers } from '../../core/layers.ts';
import { encodeName } from '../../io/names.ts';
import type { Board } from '../../problems/board/model/board.ts';
import { LAYER_IN_QUESTION } from '../../problems/board/model/custom-rules/conditions.ts';
import { copperLayersNamed, isKnownCall } from '../../problems/board/model/custom-rules/functions.ts';
import { poursInDoubt, settlePads } from '../../problems/board/model/custom-rules/pours.ts';
import { isKnownProperty, UNRECORDED_OF_PADS } from '../../problems/board/model/custom-rules/properties.ts';
import {
  ALWAYS,
  both,
  type CustomRule,
  type Expression,
  GAP_KINDS,
  OFF_COPPER,
  termsOf,
} from '../../problems/board/model/custom-rules/rule.ts';
import { RuleSet } from '../../problems/board/model/custom-rules/rule-set.ts';
import { type TextFile, textOf } from '../format.ts';
import type { List } from '../sexpr/list.ts';
import { parseLists } from '../sexpr/parse.ts';
import { Skipped } from '../sexpr/skipped.ts';
import { type Constraint, constraintsOf } from './dru-constraints.ts';
import { parseExpression } from './dru-expression.ts';

const CLAUSES = ['constraint', 'condition', 'layer', 'severity'];
const SEVERITIES = ['error', 'warning', 'exclusion', 'ignore'];
const STANDARD_LAYER = /^([FB?*]|In[\d?*]+|Edge|Dwgs|Cmts|Eco\d|User)\.|^Margin$/;

/** Without comments, with the project's text variables filled in, and with each condition on one line. */
function plainText(file: TextFile, variables: Map<string, string>): string {
  return textOf(file)
    .replace(/"(?:\\.|[^"\\\n])*"|(?<=^|[\s)])#.*/g, (found) => (found[0] === '#' ? '' : found))
    .replace(/\$\{([^}\n]*)\}/g, (whole, name: string) => variables.get(name) ?? whole)
    .replace(/\(\s*condition\s+"[^"]*"\s*\)/g, (clause) => clause.replaceAll('\n', ' ') + clause.replace(/[^\n]/g, ''));
}

/** Undefined for a name that the board does not know. */
function layersOf(clause: List | undefined, board: Board): number | undefined {
  const all = allLayers(board.layerNames.length);
  const outer = 1 | (1 << (board.layerNames.length - 1));
  if (!clause) return all | OFF_COPPER;
  const name = clause.word();
  if (name === 'outer' || name === 'inner') return name === 'outer' ? outer : all & ~outer;
  const copper = copperLayersNamed(board, name);
  if (name.endsWith('.Cu') && STANDARD_LAYER.test(name)) return copper;
  if (/[*?]/.test(name)) return copper | OFF_COPPER;
  return copper || (STANDARD_LAYER.test(name) ? OFF_COPPER : undefined);
}

/** The first term of a rule's condition that cannot be evaluated. */
function unknownTermOf({ kind, condition }: CustomRule): string | undefined {
  for (const { term } of termsOf(condition)) {
    if (term.is === 'unknown') return term.text;
    if (term.is === 'call' && !isKnownCall(term.name, term.args)) return `${term.name}()`;
    if (term.is !== 'property' || term.name === LAYER_IN_QUESTION || isKnownProperty(term.name)) continue;
    if (GAP_KINDS.includes(kind) || !UNRECORDED_OF_PADS.has(term.name)) return term.name;
  }
  return undefined;
}

function conditionIn(rule: List): Expression {
  const clause = rule.all('condition').at(-1);
  if (clause && (clause.words.length !== 1 || clause.lists.length > 0))
    clause.fail('A condition must stand in one pair of double quotes.');
  return clause?.word().trim() ? parseExpression(clause.word(), clause) : ALWAYS;
}

function readRule(list: List, text: Uint8Array, board: Board, notes: Skipped): CustomRule[] {
  const name = list.words.join(' ').replace(/^'(.*)'$/, '$1');
  if (list.words.length === 0) list.fail('This rule has no name.');
  const inner = list.find('rule');
  if (inner) list.fail(`The rule "${name}" lacks a ")": another begins inside it, on line ${inner.line}.`);
  const [layer, secondLayer] = list.all('layer');
  if (secondLayer || layer?.words[1]) (secondLayer ?? layer).fail('A rule can name only one layer.');
  const severity = list.find('severity');
  if (severity && !SEVERITIES.includes(severity.word()))
    severity.fail(`Expected ${SEVERITIES.join(', ')} as the severity, but found "${severity.word()}".`);

  const layers = layersOf(layer, board);
  const onLayer: Expression = layers === undefined ? { is: 'unknown', text: `the layer ${layer.word()}` } : ALWAYS;
  const condition = both(conditionIn(list), onLayer);
  const constraints: Constraint[] = [
    ...list.all('constraint').flatMap((constraint) => constraintsOf(constraint, text)),
    ...list.lists
      .filter(({ head }) => !CLAUSES.includes(head))
      .map(({ head }): Constraint => ({ kind: 'locks_both', unmodelled: `(${head} …)` })),
  ];
  // A rule for another kind of layer locks no copper.
  if (layers === 0 || (layers === OFF_COPPER && constraints.every(({ unmodelled }) => unmodelled))) return [];
  const ignored = severity?.word() === 'ignore';
  return constraints.map(({ unmodelled, fails = ALWAYS, ...constraint }) => {
    const rule = {
      name,
      layers: layers ?? -1,
      condition: both(condition, fails),
      ...constraint,
      ...(ignored && { ignored }),
    };
    const unknown = unknownTermOf(rule);
    if (unmodelled && !ignored)
      notes.add(
        list,
        `The rule "${name}" has ${unmodelled}, which is not interpreted. All that it may concern stays as it is.`,
      );
    else if (unknown)
      notes.add(
        list,
        `The rule "${name}" depends on ${unknown}, which cannot be evaluated. It is obeyed wherever it may apply.`,
      );
    return rule;
  });
}

/** Gives the board the rules that a change could break, and returns warnings. */
export function readCustomRules(file: TextFile, board: Board, variables: [string, string][] = []): string[] {
  const bytes = encodeName(plainText(file, new Map(variables)));
  const notes = new Skipped();
  const lists = new Map<string, List>();
  const rules = parseLists({ name: file.name, bytes }).flatMap((list) => {
    if (list.head === 'version') list.number();
    else if (list.head !== 'rule')
      list.fail(`Expected (rule …) or (version …), but found (${list.head.slice(0, 40)} …).`);
    const own = list.head === 'rule' ? readRule(list, bytes, board, notes) : [];
    for (const { name } of own) lists.set(name, list);
    return own;
  });
  if (rules.length === 0) return [];
  board.customRules = rules;
  settlePads(board);
  for (const { name } of new Set(poursInDoubt(RuleSet.of(board, rules)).values()))
    notes.add(
      lists.get(name) as List,
      `What the rule "${name}" asks of a pour is not modelled, so no copper moves into that pour.`,
    );
  return notes.warnings();
}
