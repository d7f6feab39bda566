/** Gaps on a board that has custom rules. */
import type { Zone } from '../board.ts';
import type { Feature } from '../feature.ts';
import type { RuleSet } from './rule-set.ts';
import { anyItemOf, type Subject, zoneSubject } from './subject.ts';

const NONE = Number.NEGATIVE_INFINITY;

/** The copper round a hole, by which a rule about the hole becomes a gap between features. It is endless without a hole. */
export function ringOf({ kind, radius, drillRadius }: Feature): number {
  return kind === 'hole' ? 0 : radius - (drillRadius ?? NONE);
}

/** The gaps that hold whatever the nets. */
function physicalGap(
  rules: RuleSet,
  own: Subject,
  other: Subject,
  layer: number,
  ring: number,
  lenient?: boolean,
): number {
  return Math.max(
    rules.gap('physical_clearance', own, other, layer, NONE, lenient),
    Number.isFinite(ring) ? rules.gap('physical_hole_clearance', own, other, layer, NONE, lenient) - ring : NONE,
  );
}

/** Creepage is asked between nets. The way over the surface is never shorter than the straight one. */
export function creepageBetween(rules: RuleSet, a: number, b: number, layer: number): number {
  if (rules.ofKind('creepage').length === 0) return NONE;
  return rules.gap('creepage', anyItemOf(a), anyItemOf(b), layer, NONE);
}

export function customGapToEdge(rules: RuleSet, own: Feature, edge: Feature, layer: number): number {
  const gap = rules.gap('edge_clearance', own, edge, layer, rules.board.limits.copperToEdge, own.lenient);
  return Math.max(gap, physicalGap(rules, own, edge, layer, ringOf(own), own.lenient));
}

/** `plain` is the gap between their copper by classes, or by a pad's own clearance, which outranks KiCad's rules. */
export function customGap(
  rules: RuleSet,
  own: Feature,
  other: Feature,
  layer: number,
  plain: number,
  isOwn: boolean,
): number {
  const { limits } = rules.board;
  const { lenient } = own;
  const [ownRing, otherRing] = [ringOf(own), ringOf(other)];
  const ring = Math.min(ownRing, otherRing);
  let gap = physicalGap(rules, own, other, layer, ring, lenient);
  if (Number.isFinite(ownRing + otherRing))
    gap = Math.max(gap, rules.gap('hole_to_hole', own, other, layer, limits.holeToHole, lenient) - ownRing - otherRing);
  if (own.net === other.net && own.net >= 0) return gap;

  if (Number.isFinite(ring)) {
    const ruled = rules.gap('hole_clearance', own, other, layer, limits.copperToHole, lenient);
    gap = Math.max(gap, (isOwn ? Math.max(limits.copperToHole, lenient ? 0 : ruled) : ruled) - ring);
  }
  if (other.kind === 'hole') return Math.max(gap, isOwn ? plain : 0);
  const ruled = isOwn ? plain : rules.gap('clearance', own, other, layer, plain, lenient);
  if (lenient) return Math.max(gap, ruled, 0);
  return Math.max(gap, ruled, limits.clearance, creepageBetween(rules, own.net, other.net, layer), 0);
}

/** A rule displaces the zone's own clearance too. A refill pays no heed to creepage. */
export function customGapToPour(rules: RuleSet, zone: Zone, feature: Feature, plain: number, ofPad: number): number {
  const { limits } = rules.board;
  const [pour, { layer }, ring] = [zoneSubject(zone), zone, ringOf(feature)];
  // A rival zone comes as a drawing that the board does not have.
  const other: Subject = feature.kind === 'graphic' && feature.index < 0 ? { ...feature, kind: 'zone' } : feature;
  const physical = physicalGap(rules, other, pour, layer, ring);
  if (feature.kind === 'edge') return Math.max(physical, plain, rules.gap('edge_clearance', other, pour, layer, 0));
  const toHole = Number.isFinite(ring)
    ? rules.gap('hole_clearance', other, pour, layer, limits.copperToHole) - ring
    : 0;
  const ruled = rules.gap('clearance', other, pour, layer, plain);
  return Math.max(physical, toHole, ruled, ofPad, limits.clearance);
}
