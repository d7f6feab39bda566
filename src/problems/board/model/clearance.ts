/** What the designer's rules ask of copper. */
import { lowestOf } from '../../../core/layers.ts';
import type { Board, Zone } from './board.ts';
import { customGap, customGapToEdge, customGapToPour, ringOf } from './custom-rules/gaps.ts';
import { ItemRules } from './custom-rules/items.ts';
import { GAP_KINDS } from './custom-rules/rule.ts';
import { RuleSet } from './custom-rules/rule-set.ts';
import type { Feature } from './feature.ts';

/** KiCad forgives 500 nm, and its router lays tracks at exactly the clearance. */
export const FORGIVEN = 400;

export function clearanceOf({ classes, classOf, limits }: Board, net: number): number {
  return Math.max(limits.clearance, classes[classOf[net] ?? 0].clearance);
}

/** No rule reaches farther, but for a pad's own clearance. */
export function reachOf({ limits, classes, pads, customRules = [] }: Board): number {
  const gaps = [
    ...Object.values(limits),
    ...classes.map(({ clearance }) => clearance),
    ...pads.filter((pad) => pad.layerClearances).flatMap((pad) => pad.layerClearances),
    ...customRules.map(({ kind, min }) => (GAP_KINDS.includes(kind) ? min : 0)),
  ];
  return gaps.reduce((widest: number, gap) => Math.max(widest, gap ?? 0), 0) + 1000;
}

/** A pad's own clearance on a layer, which holds in place of the other side's; 0 if it has none. */
function ownClearanceOf(
  { pads, limits }: Board,
  { kind, index, overrides, clearance }: Feature,
  layer: number,
): number {
  const onLayer = kind === 'pad' || kind === 'hole' ? pads[index].layerClearances?.[layer] : undefined;
  return onLayer ? Math.max(onLayer, limits.clearance) : overrides ? clearance : 0;
}

/** The gap that a track or via must keep to another feature on a layer that both have; null if none. */
export function requiredGap(board: Board, own: Feature, other: Feature, layer: number): number | null {
  const { limits, keepOuts, customRules } = board;
  if (other.kind === 'keep-out')
    return keepOuts[other.index].forbids[own.kind === 'via' ? 'vias' : 'tracks'] ? 2 * FORGIVEN : null;
  const rules = customRules && RuleSet.of(board, customRules);
  if (other.kind === 'edge')
    return Math.max(rules ? customGapToEdge(rules, own, other, layer) : limits.copperToEdge, 2 * FORGIVEN);
  const ofPad = ownClearanceOf(board, other, layer);
  const betweenCopper = ofPad || Math.max(own.clearance, other.clearance);
  const isOneNet = own.net === other.net && own.net >= 0;
  if (rules) {
    const gap = customGap(rules, own, other, layer, betweenCopper, ofPad > 0);
    return isOneNet ? (Number.isFinite(gap) ? gap : null) : Math.max(gap, 2 * FORGIVEN);
  }
  const ownRing = ringOf(own);
  const otherRing = ringOf(other);
  const betweenHoles = limits.holeToHole - ownRing - otherRing;
  if (isOneNet) return Number.isFinite(betweenHoles) ? betweenHoles : null;
  if (other.kind === 'hole') return Math.max(betweenHoles, limits.copperToHole, ofPad);
  return Math.max(betweenCopper, betweenHoles, limits.copperToHole - Math.min(ownRing, otherRing));
}

/** Whether the gap to a feature is the same on every layer. */
export function isAlikeOnAllLayers({ customRules, pads }: Board, { kind, index }: Feature): boolean {
  return !customRules && !((kind === 'pad' || kind === 'hole') && pads[index].layerClearances);
}

/** The widest such gap on any of some layers. */
export function widestGap(board: Board, own: Feature, other: Feature, layers: number): number | null {
  if (layers && isAlikeOnAllLayers(board, other)) return requiredGap(board, own, other, 0);
  let widest: number | null = null;
  for (let rest = layers; rest; rest &= rest - 1) {
    const gap = requiredGap(board, own, other, lowestOf(rest));
    if (gap !== null && (widest === null || gap > widest)) widest = gap;
  }
  return widest;
}

/** The gap that a refill leaves between a zone and copper of another net, a hole or an edge. */
export function gapToPour(board: Board, zone: Zone, feature: Feature): number {
  const ofPad = ownClearanceOf(board, feature, zone.layer);
  const plain = Math.max(ofPad || feature.clearance, zone.clearance, clearanceOf(board, zone.net));
  if (board.customRules) return customGapToPour(RuleSet.of(board, board.customRules), zone, feature, plain, ofPad);
  return Math.max(plain, board.limits.copperToHole - ringOf(feature));
}

/** The name of a rule that a track or a new via may break by lying on a layer, whatever is near it; else null. */
export function ruleBrokenBy(board: Board, own: Feature, layer: number): string | null {
  return ItemRules.of(board)?.brokenBy(own, layer)?.name ?? null;
}

/** The name of a rule that a change to a track or via might break unnoticed, so that it stays; null if none. */
export function unknownRuleOn(board: Board, own: Feature): string | null {
  return ItemRules.of(board)?.lockOn(own)?.name ?? null;
}
