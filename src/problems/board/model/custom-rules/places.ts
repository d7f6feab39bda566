/** Whether an item lies in an area or under a courtyard. */

import { boundsOf, distanceBetween, type Line, outlineOf } from '../../../../core/geometry/geometry.ts';
import { matchesGlob } from '../../../../core/glob.ts';
import type { Board, Corner, Part } from '../board.ts';
import { type Body, bodyOf, gapBetween, linesThrough, pathOf } from '../shapes.ts';
import { isPad, isVague, layersOf, MAYBE, NO, type Subject, type Truth, trackOf, truthAmong, YES } from './subject.ts';

/** In nanometres: so near a border, KiCad's polygons may decide otherwise than ours. */
const DOUBT = { area: 10_000, courtyard: 100_000 };

export interface Place extends Body {
  box: Line;
  doubt: number;
  /** Bit mask of the layers on which it is sure to count, and of those on which it may. */
  layers: number;
  maybeLayers: number;
}

export type Relation = 'intersects' | 'enclosed';

export function areaBody(rings: Corner[][]): Body {
  return { outline: rings.flatMap((points) => outlineOf({ points })), radius: 0 };
}

function placeOf(body: Body, doubt: number, layers: number, maybeLayers = layers): Place {
  return { ...body, box: boundsOf(body.outline), doubt, layers, maybeLayers };
}

export function areasNamed({ areas }: Board, pattern: string): Place[] {
  return areas
    .filter(({ names }) => names.some((name) => matchesGlob(pattern, name)))
    .map(({ outline, layers }) => placeOf(areaBody(outline), DOUBT.area, layers));
}

/** By reference, or by the footprint's name if there is a colon. */
export function partsNamed({ parts }: Board, pattern: string): Part[] {
  return parts.filter((part) => matchesGlob(pattern, pattern.includes(':') ? part.footprint : part.reference));
}

/** KiCad's versions differ on whether a courtyard counts on the far side of the board. */
export function courtyardsNamed(board: Board, pattern: string, sides: number): Place[] {
  return partsNamed(board, pattern).flatMap(({ courtyard, layer }) =>
    courtyard.map((shape) => placeOf(bodyOf(shape), DOUBT.courtyard, sides & (1 << layer), -1)),
  );
}

function isFar({ outline, radius }: Body, { box, radius: own, doubt }: Place): boolean {
  const { x1, y1, x2, y2 } = boundsOf(outline);
  return Math.max(box.x1 - x2, x1 - box.x2, box.y1 - y2, y1 - box.y2) > radius + own + doubt;
}

function relationOf(body: Body, relation: Relation, place: Place): Truth {
  if (isFar(body, place)) return NO;
  const gap = gapBetween(body, place);
  if (gap > place.doubt) return NO;
  if (relation === 'intersects') return gap <= -Math.min(place.doubt, body.radius + place.radius) ? YES : MAYBE;
  if (gap > -body.radius) return NO;
  let depth = Number.POSITIVE_INFINITY;
  for (const line of body.outline)
    for (const edge of place.outline) depth = Math.min(depth, distanceBetween(line, edge));
  if (depth > body.radius + place.doubt) return YES;
  return depth < body.radius - place.doubt ? NO : MAYBE;
}

function relationOfAll(bodies: Body[], relation: Relation, place: Place): Truth {
  const truths = bodies.map((body) => relationOf(body, relation, place));
  return relation === 'intersects' ? Math.max(NO, ...truths) : Math.min(YES, ...truths);
}

function bodiesOf({ pads, graphics }: Board, subject: Subject): Body[] {
  const { kind, index, radius, zone } = subject;
  const track = trackOf(subject);
  if (track) return linesThrough(pathOf(track)).map((line) => ({ outline: [line], radius }));
  if (zone) return [areaBody(zone.outline)];
  if (kind === 'graphic' && graphics[index]) return graphics[index].shapes.map(bodyOf);
  return isPad(subject) && pads[index].shapes.length > 0 ? pads[index].shapes.map(bodyOf) : [subject];
}

function geometricTruth(board: Board, subject: Subject, relation: Relation, place: Place): Truth {
  const { kind, item } = subject;
  const whole = relationOfAll(bodiesOf(board, subject), relation, place);
  // A piece ends up in a track that is anything from itself to the whole. An arc is never cut.
  if (kind === 'track' && item && !('middle' in item && item.middle))
    return truthAmong([whole, relationOf(subject, relation, place)]);
  if (kind === 'track' || kind === 'via' || isPad(subject)) return whole;
  // Of the others we know only shapes that cover them, or of an edge a part.
  return kind === 'edge' || relationOfAll(bodiesOf(board, subject), 'intersects', place) > NO ? MAYBE : NO;
}

export function liesIn(board: Board, subject: Subject, layer: number, relation: Relation, places: Place[]): Truth {
  if (isVague(subject) || subject.kind === 'off-copper') return places.length > 0 ? MAYBE : NO;
  const layers = layersOf(subject, layer);
  let truth = NO;
  for (const place of places) {
    if (!(place.maybeLayers & layers)) continue;
    const onLayer = place.layers & (layer >= 0 ? 1 << layer : layers) ? YES : MAYBE;
    truth = Math.max(truth, Math.min(onLayer, geometricTruth(board, subject, relation, place)));
    if (truth === YES) break;
  }
  return truth;
}

/** Whether a straight track crosses the border of one of the places, so that its parts differ from the whole. */
export function straddles(track: Subject, places: Place[]): boolean {
  return places.some(
    (place) =>
      place.maybeLayers & track.layers &&
      relationOf(track, 'intersects', place) > NO &&
      relationOf(track, 'enclosed', place) < YES,
  );
}
