import {
  distanceBetween,
  distanceToPoint,
  lengthOf,
  nearestFraction,
  stretchNear,
} from '../../../core/geometry/geometry.ts';
import { ListsBuilder } from '../../../core/lists.ts';
import { countBelow } from '../../../core/numbers.ts';
import { type Cutting, pieceLine } from './cutting.ts';
import type { WireLayout } from './layout.ts';
import type { Strand } from './network.ts';
import type { Lists } from './problem.ts';
import { viaReach, wireReach } from './surroundings.ts';

/** Measures which pieces are too near each other, and which are too near a via at each joint. */
export function measureProximity(
  layout: WireLayout,
  strands: Strand[],
  neighbours: Lists,
  cutting: Cutting,
): { conflicts: Lists; passing: Lists } {
  const meter = new ProximityMeter(layout, strands, cutting);
  for (let strand = 0; strand < strands.length; strand++) {
    for (let i = neighbours.first[strand]; i < neighbours.first[strand + 1]; i++) {
      meter.measure(strand, neighbours.items[i]);
    }
  }
  return { conflicts: meter.conflicts.build(cutting.from.length), passing: meter.passing.build(cutting.jointX.length) };
}

class ProximityMeter {
  readonly conflicts: ListsBuilder;
  readonly passing: ListsBuilder;
  /** Per joint: one of its pieces, which alone reports what passes it. */
  private readonly reporter: Int32Array;

  constructor(
    private readonly layout: WireLayout,
    private readonly strands: Strand[],
    private readonly cutting: Cutting,
  ) {
    this.conflicts = new ListsBuilder(3 * cutting.from.length);
    this.passing = new ListsBuilder(2 * cutting.jointX.length);
    this.reporter = new Int32Array(cutting.jointX.length);
    for (let piece = 0; piece < cutting.from.length; piece++) {
      this.reporter[cutting.from[piece]] = piece;
      this.reporter[cutting.to[piece]] = piece;
    }
  }

  /** Looks at the pieces of strand `own` that come near strand `other`. */
  measure(own: number, other: number): void {
    const { strands, cutting } = this;
    const reach = Math.max(wireReach(strands[own], strands[other]), viaReach(this.layout, strands[other])) + 1;
    const length = lengthOf(strands[own]);
    const { enter, leave } = length ? stretchNear(strands[own], strands[other], reach) : { enter: 0, leave: 0 };
    if (enter > length || leave < 0) return;
    const last = this.pieceAt(own, leave / length);
    for (let piece = this.pieceAt(own, enter / length); piece <= last; piece++) {
      if (own < other) this.addConflicts(own, piece, other);
      if (this.reporter[cutting.from[piece]] === piece) this.addPassing(cutting.from[piece], other);
      if (this.reporter[cutting.to[piece]] === piece) this.addPassing(cutting.to[piece], other);
    }
  }

  private addConflicts(own: number, piece: number, other: number): void {
    const strand = this.strands[other];
    const reach = wireReach(this.strands[own], strand);
    const line = pieceLine(this.cutting, this.strands[own], own, piece);
    const start = nearestFraction(strand, line.x1, line.y1);
    const end = nearestFraction(strand, line.x2, line.y2);
    const margin = reach / lengthOf(strand);
    const last = this.pieceAt(other, Math.max(start, end) + margin);
    for (let rival = this.pieceAt(other, Math.min(start, end) - margin); rival <= last; rival++) {
      if (distanceBetween(line, pieceLine(this.cutting, strand, other, rival)) >= reach) continue;
      this.conflicts.add(piece, rival);
      this.conflicts.add(rival, piece);
    }
  }

  private addPassing(joint: number, other: number): void {
    const strand = this.strands[other];
    const x = this.cutting.jointX[joint];
    const y = this.cutting.jointY[joint];
    const reach = viaReach(this.layout, strand);
    if (distanceToPoint(strand, x, y) >= reach) return;
    const middle = nearestFraction(strand, x, y);
    const margin = reach / lengthOf(strand);
    const last = this.pieceAt(other, middle + margin);
    for (let piece = this.pieceAt(other, middle - margin); piece <= last; piece++) {
      if (distanceToPoint(pieceLine(this.cutting, strand, other, piece), x, y) < reach) this.passing.add(joint, piece);
    }
  }

  /** The piece at a fraction of a strand, or the nearer end piece. */
  private pieceAt(strand: number, fraction: number): number {
    const { firstPiece, end } = this.cutting;
    return countBelow(end, fraction, firstPiece[strand], firstPiece[strand + 1] - 1);
  }
}
