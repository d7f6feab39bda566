import { ListsBuilder } from '../../../core/lists.ts';
import type { Lists } from '../../wires/model/problem.ts';
import type { FixedMetal } from './fixed-metal.ts';
import type { LayerPair, Metal } from './layer-pair.ts';
import { gapOf, leavesNotch, wireMetal } from './metal.ts';
import { MetalIndex } from './metal-index.ts';
import type { Joint, Skeleton } from './skeleton.ts';
import type { Spacing } from './spacing.ts';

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
  const metal: Metal[] = [];
  for (const { from, to, net } of pieces) {
    const line = { x1: joints[from].x, y1: joints[from].y, x2: joints[to].x, y2: joints[to].y };
    metal.push(wireMetal(line, 0, net, pair), wireMetal(line, 1, net, pair));
  }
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
  for (let id = 0; id < metal.length; id++) againstFixedMetal(pieces[id >> 1], metal[id]);

  const conflicts = new ListsBuilder(4 * pieces.length);
  const isNearOn = (a: number, b: number, layer: number): boolean =>
    spacing.mayBeTooNear(metal[2 * a + layer], metal[2 * b + layer]);
  function againstPiece(a: number, b: number, layer: number): void {
    const first = pieces[a];
    const second = pieces[b];
    const isOwn = first.net === second.net;
    const own = metal[2 * a + layer];
    const other = metal[2 * b + layer];
    if (first.layer === layer && second.layer === layer) {
      // Between nets, this is a fault of the input, which is left alone.
      if (!isOwn || (first.part !== second.part && gapOf(own, other) === 0)) [first, second].forEach(keep);
    } else if (!isOwn && first.layer !== second.layer && isNearOn(a, b, 1 - layer)) {
      if (layer === 0) conflicts.add(a, b);
      else conflicts.add(b, a);
    } else if ((!isOwn || leavesNotch(own, other)) && first.allowed & second.allowed & (1 << layer)) {
      keep(first.layer === layer ? second : first);
    }
  }
  // One search serves both layers.
  const lower = metal.filter(({ layer }) => layer === 0);
  const reach = Math.max(
    ...metal.slice(0, 2).map((own) => spacing.reachOf(own) + pair.widths[own.layer] - pair.widths[0]),
  );
  const index = new MetalIndex(lower, () => reach);
  for (let piece = 0; piece < lower.length; piece++) {
    for (const other of index.near(lower[piece], 0)) {
      for (let layer = 0; layer < 2 && other > piece; layer++)
        if (isNearOn(piece, other, layer)) againstPiece(piece, other, layer);
    }
  }
  return conflicts.build(pieces.length);
}
