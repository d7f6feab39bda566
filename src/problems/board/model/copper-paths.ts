import {
  distanceToPoint,
  type Line,
  lengthOf,
  nearestPoint,
  pointAt,
  stretchNear,
} from '../../../core/geometry/geometry.ts';
import type { Corner } from './board.ts';
import { FORGIVEN } from './clearance.ts';
import type { Feature } from './feature.ts';
import { cornerOf, type FeatureIndex, isCopper } from './features.ts';
import { type Body, discAt, gapAt, gapBetween, nearestCorner } from './shapes.ts';

/** In nanometres: a narrower gap within a net may be bridged in etching, if the net's clearance is as wide. */
const ETCH_GAP = 200_000;
/** A pad of more sides may be a drawn antenna or fuse, and is not taken for a single node. */
const MOST_SIDES = 8;

/** A via or pad, or a point on a track's centre line. */
export interface Place {
  feature: Feature;
  body: Body;
}

/** Where copper leaves one feature, and enters another. */
interface Contact extends Place {
  exit: Body;
  /** From the one to the other. */
  across: number;
  /** The last search that came here, and its shortest way. */
  search: number;
  length: number;
}

/** Copper of one net that comes nearer than this counts as touching. */
export function contactGap({ clearance }: Feature): number {
  return Math.min(clearance, ETCH_GAP) - FORGIVEN;
}

/** The copper of its net that would count as touching a feature, on whatever layer. */
export function ownCopperNear(index: FeatureIndex, own: Feature, among = index.near(own, contactGap(own))): Feature[] {
  const gap = contactGap(own);
  return among.filter((other) => other.net === own.net && isCopper(other) && gapBetween(own, other) < gap);
}

export function placeOn(feature: Feature, near: Corner): Place {
  return { feature, body: feature.kind === 'track' ? discAt(nearestCorner(feature.outline[0], near), 0) : feature };
}

const trackRadius = ({ feature }: Place): number => (feature.kind === 'track' ? feature.radius : Infinity);

const apart = (a: Body, b: Body): number => (a === b ? 0 : Math.max(0, gapBetween(a, b)));

/** The ends of the stretch of a line that comes within `reach` of a body. */
function endsNear(line: Line, body: Body, reach: number): Corner[] {
  const length = lengthOf(line);
  const ends: Corner[] = [
    [line.x1, line.y1],
    [line.x2, line.y2],
  ];
  const found = ends.filter((end) => gapAt(end, 0, body) < reach);
  for (let edge = 0; edge < body.outline.length && length > 0; edge++) {
    const { enter, leave } = stretchNear(line, body.outline[edge], body.radius + reach);
    for (let side = 0; side < 2; side++) {
      const along = side ? leave : enter;
      if (!(along > 0 && along < length)) continue;
      const { x, y } = pointAt(line, along / length);
      found.push([x, y]);
    }
  }
  return found;
}

/**
 * Distances along the copper of a net, pours apart. Two places that touch are the same node of the circuit if the way
 * between them is short anyhow; if it is long, their contact closes a loop.
 */
export class CopperPaths {
  private readonly contacts = new Map<Feature, Contact[]>();
  private searches = 0;

  /** Ways use only the contacts that `counts`. */
  constructor(
    private readonly index: FeatureIndex,
    private readonly counts = (_a: Feature, _b: Feature) => true,
  ) {}

  /** Whether a way is hardly longer than the gap between two places. It may not use their own contact, if `indirect`. */
  areClose(from: Place, to: Place, slack = 0, indirect = false): boolean {
    const radius = Math.min(trackRadius(from), trackRadius(to));
    const pitch = (radius < Infinity ? 2 * radius : 0) + contactGap(from.feature);
    // A pitch for each track lets two of them part at 45 degrees from a joint.
    const pitches = from.feature.kind === 'track' && to.feature.kind === 'track' ? 2 : 1;
    const limit = apart(from.body, to.body) + pitches * pitch + slack;
    const arrives = ({ feature, body }: Place, length: number): boolean =>
      isSame(feature, to.feature) && (feature.kind !== 'track' || length + apart(body, to.body) <= limit);
    if (arrives(from, 0)) return true;
    // The ways are so short that a list serves as the queue.
    const search = ++this.searches;
    const places = [from];
    const lengths = [0];
    for (let done = 0; done < places.length; done++) {
      const { feature, body } = places[done];
      const isTrack = feature.kind === 'track';
      if (!isTrack && done > 0 && (feature.kind === 'graphic' || feature.outline.length > MOST_SIDES)) continue;
      for (const next of this.contactsOf(feature)) {
        if (indirect && feature === from.feature && next.feature === to.feature) continue;
        // No way to it can be shorter than the way so far.
        if (next.search === search && next.length <= lengths[done]) continue;
        const further = lengths[done] + (isTrack ? apart(body, next.exit) + next.across : 0);
        if (further > limit) continue;
        if (arrives(next, further)) return true;
        if (next.search === search && next.length <= further) continue;
        next.search = search;
        next.length = further;
        places.push(next);
        lengths.push(further);
      }
    }
    return false;
  }

  /**
   * A point at which two features of a net would close a loop if they lay on one layer, or null. `own` is a track;
   * either may be just a stretch of one. With `indirect`, they do lie on one layer, and the loop is there now.
   */
  shortcutBetween(own: Feature, other: Feature, indirect = false): Corner | null {
    const gap = indirect ? 0 : contactGap(own);
    if (gapBetween(own, other) >= gap) return null;
    const points = endsNear(own.outline[0], other, own.radius + gap);
    if (other.kind === 'track') points.push(...endsNear(other.outline[0], own, other.radius + gap));
    const a = this.whole(own);
    const b = this.whole(other);
    if (!indirect && other.kind === 'track' && this.doubleEachOther(a, b)) return points[0] ?? null;
    const isShortcut = (at: Corner): boolean =>
      !this.areClose(
        { feature: a, body: placeOn(own, at).body },
        { feature: b, body: placeOn(other, at).body },
        0,
        indirect,
      );
    return points.find(isShortcut) ?? null;
  }

  /** Whether a new via would join tracks of its net that only pass each other there. */
  isShortcutVia(via: Feature, among?: Feature[]): boolean {
    const at = cornerOf(via);
    const near = among ?? this.index.near(via, contactGap(via));
    const own = near.filter(({ kind, net }) => kind === 'track' && net === via.net);
    const tracks = own.length < 2 ? own : ownCopperNear(this.index, via, own);
    const distance = ({ outline }: Feature): number => distanceToPoint(outline[0], at[0], at[1]);
    if (tracks.length < 2 || tracks.every((own) => own.layers === tracks[0].layers && distance(own) === 0))
      return false;
    const [host, ...others] = tracks.sort((a, b) => distance(a) - distance(b));
    return others.some((other) => !this.areClose(placeOn(host, at), placeOn(other, at), via.radius));
  }

  /** The feature of which this is a stretch. */
  private whole(stretch: Feature): Feature {
    if (stretch.kind !== 'track') return stretch;
    const chords = this.index.chordsOf(stretch.index);
    if (chords.length === 1) return chords[0];
    const { x, y } = pointAt(stretch.outline[0], 0.5);
    return this.index.trackNear(stretch.index, [x, y]);
  }

  /** Two tracks between the same two pads or vias share a current, however short they are. */
  private doubleEachOther(a: Feature, b: Feature): boolean {
    const shared = this.contactsOf(a).filter(
      ({ feature }) => feature.kind !== 'track' && this.contactsOf(b).some((other) => other.feature === feature),
    );
    return shared.some(({ feature }) => !isSame(feature, shared[0].feature));
  }

  private contactsOf(feature: Feature): Contact[] {
    const known = this.contacts.get(feature);
    if (known) return known;
    const contacts: Contact[] = [];
    const add = (other: Feature): unknown =>
      this.counts(feature, other) && contacts.push(contactBetween(feature, other));
    this.index.touching(feature).forEach(add);
    const chords = feature.kind === 'track' ? this.index.chordsOf(feature.index) : [];
    const at = chords.indexOf(feature);
    if (at > 0) add(chords[at - 1]);
    if (at + 1 < chords.length) add(chords[at + 1]);
    this.contacts.set(feature, contacts);
    return contacts;
  }
}

function isSame(a: Feature, b: Feature): boolean {
  return a.kind === 'track' ? a === b : a.kind === b.kind && a.index === b.index;
}

function contactBetween(own: Feature, other: Feature): Contact {
  if (other.kind !== 'track') return { feature: other, body: other, exit: other, across: 0, search: 0, length: 0 };
  if (own.kind !== 'track') return { feature: other, body: own, exit: own, across: 0, search: 0, length: 0 };
  const { x, y } = nearestPoint(own.outline[0], other.outline[0]);
  const { body } = placeOn(other, [x, y]);
  const exit = discAt([x, y], 0);
  return { feature: other, body, exit, across: apart(exit, body), search: 0, length: 0 };
}
