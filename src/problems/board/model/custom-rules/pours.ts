/** Rules on how pours join pads. They become the pads' own settings, which the refill reads. */
import type { Board, Pad, Zone } from '../board.ts';
import { type Body, bodyOf, gapBetween } from '../shapes.ts';
import { areaBody } from './places.ts';
import type { ConstraintKind } from './rule.ts';
import { type Rule, RuleSet } from './rule-set.ts';
import { ANYTHING, type Subject, zoneSubject } from './subject.ts';

type Setting = 'contact' | 'thermalGap' | 'spokeWidth';

/** So many spokes are kept unless the user asks for another number. */
const USUAL_SPOKES = 2;

const SETTINGS: [Setting, ConstraintKind, (rule: Rule, zone: Zone) => Pad[Setting]][] = [
  ['contact', 'zone_connection', ({ contact }) => contact],
  ['thermalGap', 'thermal_relief_gap', ({ min }) => min],
  [
    'spokeWidth',
    'thermal_spoke_width',
    ({ min = 0, opt, max = Number.POSITIVE_INFINITY }, zone) => opt ?? Math.min(max, Math.max(min, zone.spokeWidth)),
  ],
];

interface Joint {
  pad: Pad;
  subject: Subject;
  zones: Zone[];
}

/** The pads that lie in pours of their net. */
function jointsOf({ pads, zones }: Board): Joint[] {
  const bodies = new Map<Zone, Body>(zones.map((zone) => [zone, areaBody(zone.outline)]));
  return pads.flatMap((pad, index) => {
    const { net, layers, shapes } = pad;
    if (shapes.length === 0) return [];
    const subject: Subject = { kind: 'pad', index, net, layers, ...bodyOf(shapes[0]) };
    const isJoined = (zone: Zone): boolean =>
      zone.net === net &&
      (layers & (1 << zone.layer)) !== 0 &&
      gapBetween(subject, bodies.get(zone) as Body) <= zone.thermalGap;
    return { pad, subject, zones: zones.filter(isJoined) };
  });
}

/** For each setting of a pad on which a rule may bear: that rule, and the values that the setting may have. */
function settingsOf(
  rules: RuleSet,
  { pad, subject, zones }: Joint,
): { setting: Setting; rule: Rule; values: Set<Pad[Setting]> }[] {
  return SETTINGS.flatMap(([setting, kind, read]) => {
    const cases = zones.flatMap((zone) =>
      rules.candidates(kind, [subject, zoneSubject(zone), zone.layer]).map((rule) => ({ rule, zone })),
    );
    const rule = cases.find((found) => found.rule)?.rule;
    if (!rule) return [];
    const values = new Set(cases.map(({ rule: own, zone }) => (own && read(own, zone)) ?? zone[setting]));
    // A pad's own setting outranks the rules and its footprint's does not, and the board does not say whose it is.
    return { setting, rule, values: pad[setting] === undefined ? values : values.add(pad[setting]) };
  });
}

function jointsUnderRules(rules: RuleSet): Joint[] {
  const kinds: ConstraintKind[] = [...SETTINGS.map(([, kind]) => kind), 'min_resolved_spokes'];
  return kinds.some((kind) => rules.ofKind(kind).length > 0) ? jointsOf(rules.board) : [];
}

/** Gives each pad the settings that the rules leave in no doubt. */
export function settlePads(board: Board): void {
  if (!board.customRules) return;
  const rules = RuleSet.of(board, board.customRules);
  for (const joint of jointsUnderRules(rules))
    for (const { setting, values } of settingsOf(rules, joint))
      if (values.size === 1) Object.assign(joint.pad, { [setting]: [...values][0] });
}

/** The pours whose refill cannot be foreseen or judged, each with the rule that is the cause. */
export function poursInDoubt(rules: RuleSet): Map<Zone, Rule> {
  const doubts = new Map<Zone, Rule>();
  const asksMore = (kind: ConstraintKind, other: Subject, zone: Zone, usual: number): void => {
    const found = rules.candidates(kind, [other, zoneSubject(zone), zone.layer]);
    for (const rule of found) if (rule && !rule.ignored && (rule.min ?? 0) > usual) doubts.set(zone, rule);
  };
  for (const zone of rules.board.zones) asksMore('connection_width', ANYTHING, zone, zone.minWidth);
  for (const joint of jointsUnderRules(rules)) {
    const unsettled = settingsOf(rules, joint).find(({ values }) => values.size > 1);
    for (const zone of joint.zones) {
      if (unsettled) doubts.set(zone, unsettled.rule);
      if ((joint.pad.contact ?? zone.contact) === 'thermal')
        asksMore('min_resolved_spokes', joint.subject, zone, USUAL_SPOKES);
    }
  }
  return doubts;
}
