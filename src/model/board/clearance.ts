/** What the designer's rules ask of copper. */
import type { Board, Zone } from './board.ts';
import type { Feature } from './feature.ts';

/** KiCad forgives 500 nm, and its router lays tracks at exactly the clearance. */
export const FORGIVEN = 400;

export function clearanceOf({ classes, classOf, limits }: Board, net: number): number {
  return Math.max(limits.clearance, classes[classOf[net] ?? 0].clearance);
}

/** No rule reaches farther, but for a pad's own clearance. */
export function reachOf({ limits, classes }: Board): number {
  return Math.max(...Object.values(limits), ...classes.map(({ clearance }) => clearance)) + 1000;
}

/** The gap that a track or via must keep to another feature on a layer that both have; null if none. */
export function requiredGap({ limits, keepOuts }: Board, own: Feature, other: Feature, _layer: number): number | null {
  if (other.kind === 'edge') return Math.max(limits.copperToEdge, 2 * FORGIVEN);
  if (other.kind === 'keep-out')
    return keepOuts[other.index].forbids[own.kind === 'via' ? 'vias' : 'tracks'] ? 2 * FORGIVEN : null;
  // Rules about holes are turned into gaps between the copper round them.
  const ownRing = own.radius - (own.drillRadius ?? Number.NEGATIVE_INFINITY);
  const otherRing = other.kind === 'hole' ? 0 : other.radius - (other.drillRadius ?? Number.NEGATIVE_INFINITY);
  const betweenHoles = limits.holeToHole - ownRing - otherRing;
  if (own.net === other.net && own.net >= 0) return Number.isFinite(betweenHoles) ? betweenHoles : null;
  if (other.kind === 'hole') return Math.max(betweenHoles, limits.copperToHole, other.overrides ? other.clearance : 0);
  const betweenCopper = other.overrides ? other.clearance : Math.max(own.clearance, other.clearance);
  return Math.max(betweenCopper, betweenHoles, limits.copperToHole - Math.min(ownRing, otherRing));
}

/** The gap that a refill leaves between a zone and copper of another net, or a hole. */
export function gapToPour(board: Board, zone: Zone, { kind, radius, drillRadius, clearance }: Feature): number {
  const ring = kind === 'hole' ? 0 : radius - (drillRadius ?? Number.NEGATIVE_INFINITY);
  return Math.max(clearance, zone.clearance, clearanceOf(board, zone.net), board.limits.copperToHole - ring);
}

/** The name of a rule that a track or via breaks by lying on a layer, whatever is near it; null if there is none. */
export function ruleBrokenBy(_board: Board, _own: Feature, _layer: number): string | null {
  return null;
}

/** The name of a rule that cannot be interpreted and may concern a track or via, which then stays; null if none. */
export function unknownRuleOn(_board: Board, _own: Feature): string | null {
  return null;
}
