import { distanceToPoint, pointAt, segmentLine } from '../../../core/geometry/geometry.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import { groupByKey, listAt } from '../../../core/lists.ts';
import type { WireLayout } from '../model/layout.ts';
import { canHoldVia, isJointLegal, viaSpan } from '../model/legality.ts';
import { lineOfPiece, type WireProblem } from '../model/problem.ts';

/** A problem with a layer per piece. */
export interface Assignment {
  problem: WireProblem;
  layers: Uint8Array;
}

/** Pieces with the layers to which they go. */
export type Change = Map<number, number>;

/** What a change comes to. */
export interface Effect {
  layers: Uint8Array;
  /** Those at the ends of the pieces that move. */
  joints: number[];
  addedVias: number;
  /** Pieces that move to a layer that is closed to them. */
  barred: number[];
  /** Pieces that stay, and that a moved wire or a changed via would hit; or whose via a moved wire would hit. */
  rivals: number[];
  /** Joints that would need a via that their own place or the rules forbid. */
  unfit: number[];
}

/** The ends of a piece are rounded to integers. */
const ROUNDING = 2;

export function endsOf({ pieces }: WireProblem, piece: number): number[] {
  return [pieces.from[piece], pieces.to[piece]];
}

export function hasVia({ problem, layers }: Assignment, joint: number): boolean {
  return viaSpan(problem.joints, layers, joint) !== 0;
}

/** The pieces that meet this one without a via. */
export function joinedTo(now: Assignment, piece: number): number[] {
  return endsOf(now.problem, piece).flatMap((joint) =>
    hasVia(now, joint) ? [] : [...listAt(now.problem.joints.arms, joint)],
  );
}

export function closureOf(starts: Iterable<number>, next: (piece: number) => Iterable<number>): number[] {
  const reached = new Set(starts);
  for (const piece of reached) for (const other of next(piece)) reached.add(other);
  return [...reached];
}

/** The pieces that these reach without passing a via. */
export function wireOf(now: Assignment, starts: Iterable<number>): number[] {
  return closureOf(starts, (piece) => joinedTo(now, piece));
}

/** The joints whose via, if they had one, would be too near a piece. */
export function passedBy({ joints }: WireProblem): (piece: number) => number[] {
  const passed = new Map<number, number[]>();
  for (let joint = 0; joint < joints.x.length; joint++)
    for (const piece of listAt(joints.passing, joint)) passed.set(piece, [...(passed.get(piece) ?? []), joint]);
  return (piece) => passed.get(piece) ?? [];
}

/**
 * The layers that a layout with the problem's own wires gives to the pieces. `shownLayers` has the layout's number for
 * each of the problem's layers. A stub that the layout has dropped goes with the piece that it hung on.
 */
export function layersOn(problem: WireProblem, { segments, netNames }: WireLayout, shownLayers: number[]): Uint8Array {
  const { net, inputLayer } = problem.pieces;
  const ofNet = groupByKey(segments.net, netNames.length);
  const layers = inputLayer.map((input, piece) => {
    const line = lineOfPiece(problem, piece);
    if (line.x1 === line.x2 && line.y1 === line.y2) return input;
    const { x, y } = pointAt(line, 0.5);
    const found = Array.from(listAt(ofNet, net[piece]), (segment) => ({
      layer: shownLayers.indexOf(segments.layer[segment]),
      distance: distanceToPoint(segmentLine(segments, segment), x, y),
      reach: segments.width[segment] / 2 + ROUNDING,
    })).filter(({ layer, distance, reach }) => layer >= 0 && distance <= reach);
    const least = Math.min(...found.map(({ distance }) => distance));
    const nearest = found.filter(({ distance }) => distance <= least + ROUNDING).map(({ layer }) => layer);
    return nearest.includes(input) ? input : (nearest[0] ?? NO_LAYER);
  });
  return layers.map((layer, piece) => {
    if (layer !== NO_LAYER) return layer;
    const arms = endsOf(problem, piece).flatMap((joint) => [...listAt(problem.joints.arms, joint)]);
    return arms.map((arm) => layers[arm]).find((other) => other !== NO_LAYER) ?? inputLayer[piece];
  });
}

export function effectOf(now: Assignment, change: Change): Effect {
  const { problem } = now;
  const { pieces, joints } = problem;
  const layers = now.layers.slice();
  for (const [piece, layer] of change) layers[piece] = layer;
  const moved = [...change.keys()].filter((piece) => layers[piece] !== now.layers[piece]);
  const touched = [...new Set(moved.flatMap((piece) => endsOf(problem, piece)))];
  const rivals = moved.flatMap((piece) =>
    [...listAt(pieces.conflicts, piece)].filter((other) => layers[other] === layers[piece]),
  );
  const isMoved = new Set(moved);
  const unfit: number[] = [];
  for (let joint = 0; joint < joints.x.length; joint++) {
    if (isJointLegal(problem, layers, joint)) continue;
    const span = viaSpan(joints, layers, joint);
    const hits = [...listAt(joints.passing, joint)].filter((piece) => span & (1 << layers[piece]));
    const arms = [...listAt(joints.arms, joint)];
    if (arms.some((arm) => isMoved.has(arm))) {
      if (hits.length > 0 && canHoldVia(problem, joint)) rivals.push(...hits);
      else unfit.push(joint);
    } else if (hits.some((piece) => isMoved.has(piece))) rivals.push(...arms);
  }
  const vias = (own: Uint8Array): number => touched.filter((joint) => viaSpan(joints, own, joint)).length;
  return {
    layers,
    joints: touched,
    addedVias: vias(layers) - vias(now.layers),
    barred: moved.filter((piece) => !(pieces.allowed[piece] & (1 << layers[piece]))),
    rivals: [...new Set(rivals)],
    unfit,
  };
}

export function isFree({ barred, rivals, unfit }: Effect): boolean {
  return barred.length + rivals.length + unfit.length === 0;
}

/** Moves a wire, and swaps the two layers on all that it would hit, and on all that those would hit: a Kempe chain. */
export function pushing(now: Assignment, wire: number[], to: number): Change {
  const { problem, layers } = now;
  const from = layers[wire[0]];
  const tiedTo = (piece: number): number[] =>
    [
      ...listAt(problem.pieces.conflicts, piece),
      ...endsOf(problem, piece).flatMap((joint) =>
        canHoldVia(problem, joint) ? [] : [...listAt(problem.joints.arms, joint)],
      ),
    ].filter((other) => layers[other] === from || layers[other] === to);
  return new Map(closureOf(wire, tiedTo).map((piece) => [piece, from + to - layers[piece]]));
}
