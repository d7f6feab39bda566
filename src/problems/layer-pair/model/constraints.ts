import { ListsBuilder } from '../../../core/lists.ts';
import type { Lists } from '../../wires/model/problem.ts';
import type { FixedMetal } from './fixed-metal.ts';
import type { LayerPair, Metal } from './layer-pair.ts';
import { gapOf, isTooNear, leavesNotch, MetalIndex, wireMetal } from './metal.ts';
import type { Joint, Skeleton } from './skeleton.ts';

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
    if (index.near(pad, 0).some((other) => index.metal[other].net === pad.net && partOf[other] !== partOf[id])) {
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
): Lists {
  const metal = pieces.flatMap(({ from, to, net }) => {
    const line = { x1: joints[from].x, y1: joints[from].y, x2: joints[to].x, y2: joints[to].y };
    return [0, 1].map((layer) => wireMetal(line, layer, net, pair));
  });
  const keep = (piece: Piece): void => {
    piece.allowed = 1 << piece.layer;
  };

  function againstFixedMetal(piece: Piece, own: Metal): void {
    const spacing = pair.spacings[own.layer];
    for (const id of fixedMetal.index.near(own, spacing)) {
      const other = fixedMetal.index.metal[id];
      if (own.layer !== piece.layer) {
        if (isTooNear(own, other, spacing) && (other.net !== own.net || leavesNotch(own, other))) keep(piece);
      } else if (other.net === own.net && fixedMetal.partOf[id] !== piece.part && gapOf(own, other) === 0) {
        keep(piece);
        if (id >= fixedMetal.fixedCount)
          joints[skeleton.viaJoint[(id - fixedMetal.fixedCount) >> 1]].pins |= 1 << own.layer;
      }
    }
  }
  for (const [id, own] of metal.entries()) againstFixedMetal(pieces[id >> 1], own);

  const conflicts = new ListsBuilder(4 * pieces.length);
  const isNearOn = (a: number, b: number, layer: number): boolean =>
    isTooNear(metal[2 * a + layer], metal[2 * b + layer], pair.spacings[layer]);
  function againstPiece(a: number, b: number, layer: number): void {
    const [first, second] = [pieces[a], pieces[b]];
    const [isOwn, areHere] = [first.net === second.net, first.layer === layer && second.layer === layer];
    const [own, other] = [metal[2 * a + layer], metal[2 * b + layer]];
    if (areHere) {
      // Between nets, this is a fault of the input, which is left alone.
      if (!isOwn || (first.part !== second.part && gapOf(own, other) === 0)) [first, second].forEach(keep);
    } else if (!isOwn && first.layer !== second.layer && isNearOn(a, b, 1 - layer)) {
      if (layer === 0) conflicts.add(a, b);
      else conflicts.add(b, a);
    } else if ((!isOwn || leavesNotch(own, other)) && first.allowed & second.allowed & (1 << layer)) {
      keep(first.layer === layer ? second : first);
    }
  }
  const index = new MetalIndex(metal);
  for (const [id, own] of metal.entries()) {
    for (const other of index.near(own, pair.spacings[own.layer])) {
      if (other > id && isNearOn(id >> 1, other >> 1, own.layer)) againstPiece(id >> 1, other >> 1, own.layer);
    }
  }
  return conflicts.build(pieces.length);
}
