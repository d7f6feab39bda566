import { distanceToPoint, nearestFraction } from '../../../core/geometry/geometry.ts';
import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import type { Board, Corner } from './board.ts';
import type { Feature } from './feature.ts';
import { distanceOf, lineBetween } from './shapes.ts';
import type { Wiring } from './wiring.ts';

/** A track from one joint to the next, on its input layer. `index` is the track's. */
export interface Piece extends Feature {
  start: Corner;
  end: Corner;
  from: number;
  to: number;
  /** Its strand's number. */
  strand: number;
}

export interface Joint {
  at: Corner;
  /** Each with the point at which its piece really ends, which may lie beside `at`. */
  arms: { piece: number; at: Corner }[];
  /** The input's vias here that may go. */
  vias: number[];
}

/** Cuts the strands at their stops. The pieces of a track are in order from its start. */
export function cutPieces(wiring: Wiring): { pieces: Piece[]; joints: Joint[] } {
  const sets = new ParityUnionFind(wiring.nodeCount);
  for (const [a, b] of wiring.ties) sets.union(a, b);
  const jointOfSet = new Map<number, number>();
  const pieces: Piece[] = [];
  const joints: Joint[] = [];
  const addArm = (set: number | null, at: Corner): number => {
    const joint = (set === null ? undefined : jointOfSet.get(set)) ?? joints.push({ at, arms: [], vias: [] }) - 1;
    if (set !== null) jointOfSet.set(set, joint);
    joints[joint].arms.push({ piece: pieces.length, at });
    return joint;
  };
  wiring.strands.forEach(({ feature, line, stops: [first, last, ...inner] }, strand) => {
    inner.sort((a, b) => nearestFraction(line, ...a.at) - nearestFraction(line, ...b.at));
    const stops = [first, ...inner, last];
    for (let i = 1; i < stops.length; i++) {
      const [start, end] = [stops[i - 1].at, stops[i].at];
      if (i > 1 && i + 1 < stops.length && distanceOf(start, end) === 0) continue;
      const [startSet, endSet] = [sets.find(stops[i - 1].node), sets.find(stops[i].node)];
      const from = addArm(startSet, start);
      const to = addArm(endSet === startSet ? null : endSet, end);
      pieces.push({ ...feature, outline: [lineBetween(start, end)], start, end, from, to, strand });
    }
  });
  for (const [via, node] of wiring.viaNodes) joints[jointOfSet.get(sets.find(node)) ?? -1]?.vias.push(via);
  return { pieces, joints };
}

/** Whether a via of this radius at `at` would hold every arm, and no arc would have to be cut. */
export function canTakeVia({ tracks }: Board, pieces: Piece[], { arms }: Joint, at: Corner, radius: number): boolean {
  return arms.every((arm) => {
    const { start, middle, end } = tracks[pieces[arm.piece].index];
    const isWithinArc = middle && distanceOf(arm.at, start) > 0 && distanceOf(arm.at, end) > 0;
    return !isWithinArc && distanceOf(arm.at, at) <= Math.max(radius, pieces[arm.piece].radius);
  });
}

/** Whether the arms, on one layer and without a via, would overlap by nearly their full width. */
export function armsMeet(pieces: Piece[], { arms }: Joint): boolean {
  const reaches = (a: number, b: number): boolean => {
    const [own, other] = [pieces[arms[a].piece], pieces[arms[b].piece]];
    return distanceToPoint(other.outline[0], ...arms[a].at) <= Math.max(own.radius, other.radius);
  };
  const met = new Set([0]);
  for (const a of met) for (const b of arms.keys()) if (reaches(a, b) || reaches(b, a)) met.add(b);
  return met.size === arms.length;
}
