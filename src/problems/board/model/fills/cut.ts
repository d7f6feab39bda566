/** What new copper takes out of one polygon of a fill. */

import { LineIndex } from '../../../../core/geometry/line-index.ts';
import type { Board, Zone } from '../board.ts';
import { FORGIVEN, gapToPour } from '../clearance.ts';
import type { Feature } from '../feature.ts';
import { onLayer } from '../features.ts';
import { ARC_ERROR, type Body, boxOf, gapBetween, lineBetween, zoneBody } from '../shapes.ts';
import { contactOf, spokesOf } from '../spokes.ts';
import { FillPiece } from './piece.ts';
import { type Area, apartFromHoles, areaRound, difference, fracture, intersection, offset, union } from './polygons.ts';

/** In least widths: copper farther from a cut has no say in what is a neck. */
const NECK_REACH = 2.5;

/** A fill keeps `gap` from this copper, except where its `spokes` are. */
export interface Knockout extends Body {
  gap: number;
  spokes?: Body[];
  /** The fill is left alone unless it touches the copper. */
  onlyIfTouched?: boolean;
}

/** None for copper on another layer, or that the fill may touch. */
export function knockoutsOf(board: Board, zone: Zone, arrivals: Feature[]): Knockout[] {
  return arrivals.flatMap((arrival): Knockout | [] => {
    if (!(arrival.layers & (1 << zone.layer))) return [];
    const own = onLayer(arrival, zone.layer);
    const body = { outline: own.outline, radius: own.radius };
    if (own.net !== zone.net || own.net < 0) return { ...body, gap: gapToPour(board, zone, own) };
    if (own.kind !== 'pad') {
      // Beyond the zone's outline a fill is stale, and must make no contact that a refill would not.
      const isBeyond = gapBetween(own, zoneBody(zone)) > 0;
      return isBeyond ? { ...body, gap: gapToPour(board, zone, own), onlyIfTouched: true } : [];
    }
    const pad = board.pads[own.index];
    const [contact, gap] = [contactOf(zone, pad), pad.thermalGap ?? zone.thermalGap];
    if (contact !== 'thermal') return contact === 'solid' ? [] : { ...body, gap: Math.max(gap, zone.clearance) };
    const radius = Math.max(pad.spokeWidth ?? zone.spokeWidth, zone.minWidth) / 2;
    const spokes = spokesOf(pad).map((out) => ({ outline: [lineBetween(pad.at, out(gap + zone.minWidth))], radius }));
    return { ...body, gap, spokes };
  });
}

/** Copper of a fill is cut if it comes this near. */
export function cuttingGapOf({ gap, onlyIfTouched }: Knockout): number {
  return onlyIfTouched ? 0 : gap - FORGIVEN;
}

/** Where the centre of a pen of this radius may not go. */
export function areaOf(knockouts: Knockout[], pen: number): Area {
  return union(
    knockouts.flatMap((own) => {
      const area = areaRound(own, own.gap + pen);
      const spokes = (own.spokes ?? []).flatMap((spoke) => areaRound(spoke, -pen));
      return spokes.length > 0 ? difference(area, spokes) : area;
    }),
  );
}

/**
 * `removed`, and whatever it leaves of the copper that is narrower than the least width. Only what lies within that
 * width of the cut is looked at, so the rest of the fill keeps its corners.
 */
function withNecks(copper: Area, removed: Area, minWidth: number): Area {
  // Copper of just the least width stays, as in KiCad.
  const half = minWidth / 2 - ARC_ERROR;
  if (half <= 0) return removed;
  const around = difference(intersection(copper, offset(removed, NECK_REACH * minWidth)), removed);
  // It grows by more than it shrank, so that rounding shaves nothing off the edges that stay.
  const wideEnough = offset(offset(around, -half), half + 2 * ARC_ERROR);
  return [...removed, ...difference(offset(removed, minWidth), wideEnough)];
}

/** What is left of a piece. Where a pen draws it, that keeps the least width. */
export function cutPiece({ zone, copper, pen }: FillPiece, knockouts: Knockout[]): FillPiece[] {
  const removed = areaOf(knockouts, pen);
  const cuts = new LineIndex(knockouts.map(boxOf), (i) => knockouts[i].radius + knockouts[i].gap);
  const reach = pen + NECK_REACH * zone.minWidth + 4 * ARC_ERROR;
  const { rest, holes } = apartFromHoles(copper, (box) => cuts.near(box, reach).length === 0);
  const left = difference(rest, pen > 0 ? removed : withNecks(rest, removed, zone.minWidth));
  return fracture([...left, ...holes]).flatMap((part) => (part.length > 2 ? new FillPiece(zone, part) : []));
}
