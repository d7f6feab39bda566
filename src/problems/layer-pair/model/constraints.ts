import { ListsBuilder } from '../../../core/lists.ts';
import type { Lists } from '../../wires/model/problem.ts';
import type { FixedMetal } from './fixed-metal.ts';
import type { LayerPair, Metal } from './layer-pair.ts';
import { gapOf, leavesNotch, wireMetal } from './metal.ts';
import type { Joint, Skeleton } from './skeleton.ts';
import type { Spacing } from './spacing.ts';
import { WireIndex } from './wire-index.ts';

export interface Piece {
  from: number;
  to: number;
  net: number;
  segment: number;
  /** In the input. */
  layer: number;
  part: number;
  /** Bit mask. */
  allowed: number;
}

/** A via stays where one of its pads touches another part of its net. */
export function pinTouchingVias({ joints, viaJoint }: Skeleton, { index, fixedCount, partOf }: FixedMetal): void {
  for (let id = fixedCount; id < index.metal.length; id++) {
    const pad = index.metal[id];
    if (index.touching(pad).some((other) => partOf[other] !== partOf[id])) {
      joints[viaJoint[(id - fixedCount) >> 1]].pins |= 1 << pad.layer;
    }
  }
}

/**
 * Narrows each piece's layers, and returns the conflicts. The layers differ in width and spacing, so two pieces may be
 * too near on one only. That is no conflict: one of them is barred from that layer. The input always stays legal.
 */
export function constrain(
  pieces: Piece[],
  joints: Joint[],
  pair: LayerPair,
  skeleton: Skeleton,
  fixedMetal: FixedMetal,
  spacing: Spacing,
): Lists {
  const metalOf = (piece: number, layer: number): Metal => {
    const { from, to, net } = pieces[piece];
    return wireMetal({ x1: joints[from].x, y1: joints[from].y, x2: joints[to].x, y2: joints[to].y }, layer, net, pair);
  };
  const keep = (piece: Piece): void => {
    piece.allowed = 1 << piece.layer;
  };

  function againstFixedMetal(piece: Piece, own: Metal): void {
    for (const id of fixedMetal.index.near(own, own.layer)) {
      const other = fixedMetal.index.metal[id];
      if (own.layer !== piece.layer) {
        if ((other.net !== own.net || leavesNotch(own, other)) && spacing.mayBeTooNear(own, other)) keep(piece);
      } else if (other.net === own.net && fixedMetal.partOf[id] !== piece.part && gapOf(own, other) === 0) {
        keep(piece);
        if (id >= fixedMetal.fixedCount)
          joints[skeleton.viaJoint[(id - fixedMetal.fixedCount) >> 1]].pins |= 1 << own.layer;
      }
    }
  }
  for (let id = 0; id < 2 * pieces.length; id++) againstFixedMetal(pieces[id >> 1], metalOf(id >> 1, id & 1));

  const conflicts = new ListsBuilder(4 * pieces.length);
  function againstPiece(a: number, b: number, own: Metal, other: Metal, isNearOnBoth: boolean): void {
    const first = pieces[a];
    const second = pieces[b];
    const isOwn = first.net === second.net;
    const { layer } = own;
    if (first.layer === layer && second.layer === layer) {
      // Between nets, this is a fault of the input, which is left alone.
      if (!isOwn || (first.part !== second.part && gapOf(own, other) === 0)) [first, second].forEach(keep);
    } else if (!isOwn && first.layer !== second.layer && isNearOnBoth) {
      if (layer === 0) conflicts.add(a, b);
      else conflicts.add(b, a);
    } else if ((!isOwn || leavesNotch(own, other)) && first.allowed & second.allowed & (1 << layer)) {
      keep(first.layer === layer ? second : first);
    }
  }
  const index = new WireIndex(pieces.length, (piece) => metalOf(piece, 0), pair, spacing);
  for (let a = 0; a < pieces.length; a++) {
    const lower = metalOf(a, 0);
    const upper = metalOf(a, 1);
    for (const b of index.near(lower)) {
      // Two pieces at one joint touch on either layer.
      if (b <= a || pieces[b].from === pieces[a].to) continue;
      const otherLower = metalOf(b, 0);
      const otherUpper = metalOf(b, 1);
      const isNearBelow = spacing.mayBeTooNear(lower, otherLower);
      const isNearAbove = spacing.mayBeTooNear(upper, otherUpper);
      if (isNearBelow) againstPiece(a, b, lower, otherLower, isNearAbove);
      if (isNearAbove) againstPiece(a, b, upper, otherUpper, isNearBelow);
    }
  }
  return conflicts.build(pieces.length);
}
