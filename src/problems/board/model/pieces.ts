import { distanceToPoint, type Line } from '../../../core/geometry/geometry.ts';
import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import type { Board, Corner } from './board.ts';
import type { Feature } from './feature.ts';
import { variantOf } from './features.ts';
import { distanceOf, lineBetween } from './shapes.ts';
import { distanceAlong } from './surroundings.ts';
import type { Stop, Wiring } from './wiring.ts';

/** A track from one joint to the next, on its input layer. */
export interface Piece {
  feature: Feature;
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

/** Its start, the stops between by their places, and its end. They are few, so insertion is the quickest. */
function inOrder(stops: Stop[], line: Line): Stop[] {
  const ordered = stops.slice();
  for (let next = 2; next < stops.length; next++) {
    const place = distanceAlong(line, stops[next].at);
    let to = next - 1;
    for (; to > 1 && distanceAlong(line, ordered[to - 1].at) > place; to--) ordered[to] = ordered[to - 1];
    ordered[to] = stops[next];
  }
  ordered[stops.length - 1] = stops[1];
  return ordered;
}

/** Cuts the strands at their stops. The pieces of a track are in order from its start. */
export function cutPieces(wiring: Wiring): { pieces: Piece[]; joints: Joint[] } {
  const sets = new ParityUnionFind(wiring.nodeCount);
  for (const [a, b] of wiring.ties) sets.union(a, b);
  const jointOfSet = new Int32Array(wiring.nodeCount).fill(-1);
  const pieces: Piece[] = [];
  const joints: Joint[] = [];
  const addArm = (set: number | null, at: Corner): number => {
    const arm = { piece: pieces.length, at };
    if (set !== null && jointOfSet[set] >= 0) {
      joints[jointOfSet[set]].arms.push(arm);
      return jointOfSet[set];
    }
    if (set !== null) jointOfSet[set] = joints.length;
    return joints.push({ at, arms: [arm], vias: [] }) - 1;
  };
  wiring.strands.forEach(({ feature, line, stops: given }, strand) => {
    const stops = given.length === 2 ? given : inOrder(given, line);
    for (let i = 1; i < stops.length; i++) {
      const start = stops[i - 1].at;
      const end = stops[i].at;
      if (i > 1 && i + 1 < stops.length && distanceOf(start, end) === 0) continue;
      const startSet = sets.find(stops[i - 1].node);
      const endSet = sets.find(stops[i].node);
      const from = addArm(startSet, start);
      const to = addArm(endSet === startSet ? null : endSet, end);
      const own = stops.length === 2 ? feature : variantOf(feature, feature.layers, [lineBetween(start, end)]);
      pieces.push({ feature: own, start, end, from, to, strand });
    }
  });
  for (const [via, node] of wiring.viaNodes) joints[jointOfSet[sets.find(node)]]?.vias.push(via);
  return { pieces, joints };
}

/** Whether a via of this radius at `at` would hold every arm, and no arc would have to be cut. */
export function canTakeVia({ tracks }: Board, pieces: Piece[], { arms }: Joint, at: Corner, radius: number): boolean {
  return arms.every((arm) => {
    const { start, middle, end } = tracks[pieces[arm.piece].feature.index];
    const isWithinArc = middle && distanceOf(arm.at, start) > 0 && distanceOf(arm.at, end) > 0;
    return !isWithinArc && distanceOf(arm.at, at) <= Math.max(radius, pieces[arm.piece].feature.radius);
  });
}

/** Whether the arms, on one layer and without a via, would overlap by nearly their full width. */
export function armsMeet(pieces: Piece[], { arms }: Joint): boolean {
  const reaches = (a: number, b: number): boolean => {
    const [own, other] = [pieces[arms[a].piece].feature, pieces[arms[b].piece].feature];
    return distanceToPoint(other.outline[0], ...arms[a].at) <= Math.max(own.radius, other.radius);
  };
  const met = new Set([0]);
  for (const a of met) for (const b of arms.keys()) if (reaches(a, b) || reaches(b, a)) met.add(b);
  return met.size === arms.length;
}
