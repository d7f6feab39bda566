import { entryOf } from '../../../../core/groups.ts';
import { ParityUnionFind } from '../../../../core/parity-union-find.ts';
import type { Zone } from '../board.ts';
import type { Feature } from '../feature.ts';
import type { FeatureIndex } from '../features.ts';
import { gapAt } from '../shapes.ts';
import { contactOf } from '../spokes.ts';
import { cutPiece, cuttingGapOf, type Knockout, knockoutsOf } from './cut.ts';
import { FillPiece } from './piece.ts';

/** What becomes of a polygon of the file. If nothing does, `kept` is the polygon itself. */
export interface FillCut {
  piece: FillPiece;
  kept: FillPiece[];
  /** Parts that have lost their connection. */
  dropped: FillPiece[];
}

export const isChanged = ({ piece, kept }: FillCut): boolean => kept[0] !== piece;

/** The pieces that touch copper of their net, themselves or through the pieces of other zones. */
function connectedAmong(pieces: FillPiece[], index: FeatureIndex): Set<FillPiece> {
  const isTouching = pieces.map((piece) => piece.touching(index).length > 0);
  const sets = new ParityUnionFind(pieces.length + 1);
  pieces.forEach((piece, i) => {
    if (isTouching[i]) sets.union(i, pieces.length);
    else for (const [j, other] of pieces.entries()) if (piece.meets(other) !== 'apart') sets.union(i, j);
  });
  return new Set(pieces.filter((_, i) => sets.find(i) === sets.find(pieces.length)));
}

/** What is left of a thermal spoke that leads nowhere. */
function isStub(piece: FillPiece, index: FeatureIndex): boolean {
  const { zone, ring } = piece;
  const touched = piece.touching(index);
  if (touched.length === 0 || touched.some((own) => own.kind !== 'pad' || own.index !== touched[0].index)) return false;
  const pad = index.board.pads[touched[0].index];
  const gap = pad.thermalGap ?? zone.thermalGap;
  const isInGap = ring.every((corner) => touched.some((own) => gapAt(corner, 0, own) < gap));
  return isInGap && contactOf(zone, pad) === 'thermal';
}

/** How many cuts of one polygon are remembered: a search tries the same ones again and again. */
const REMEMBERED = 8;

// Shared, since the writer makes the cuts that the checker has just made.
const piecesOfZone = new WeakMap<Zone, FillPiece[]>();
const cutsOfPiece = new WeakMap<FillPiece, Map<string, FillPiece[]>>();

/** The fills that a board's file holds. They are only ever cut: copper that leaves gives nothing back. */
export class StoredFills {
  constructor(private readonly index: FeatureIndex) {}

  /** The fills of a net, zone by zone, once copper has arrived. `after` has the copper that can hold them. */
  cut(net: number, arrivals: Feature[], after = this.index): FillCut[] {
    const { board } = this.index;
    const cuts = board.zones.flatMap((zone) => {
      if (zone.net !== net) return [];
      const knockouts = knockoutsOf(board, zone, arrivals);
      return this.piecesOf(zone).map((piece) => ({ piece, parts: this.partsOf(piece, knockouts) }));
    });
    const [pieces, parts] = [cuts.map(({ piece }) => piece), cuts.flatMap(({ parts }) => parts)];
    const [before, now] = [connectedAmong(pieces, this.index), connectedAmong(parts, after)];
    return cuts.map(({ piece, parts }) => {
      // An island of the input is there because its zone keeps islands.
      const isLost = (part: FillPiece): boolean =>
        net >= 0 && before.has(piece) && (!now.has(part) || (part !== piece && isStub(part, after)));
      return { piece, kept: parts.filter((part) => !isLost(part)), dropped: parts.filter(isLost) };
    });
  }

  private piecesOf(zone: Zone): FillPiece[] {
    return entryOf(piecesOfZone, zone, () => zone.fill.map((ring) => new FillPiece(zone, ring)));
  }

  private partsOf(piece: FillPiece, knockouts: Knockout[]): FillPiece[] {
    const cutting = knockouts.filter((knockout) => piece.reaches(knockout, cuttingGapOf(knockout)));
    if (cutting.length === 0) return [piece];
    const known = cutsOfPiece.get(piece) ?? new Map<string, FillPiece[]>();
    const key = JSON.stringify(cutting);
    const parts = known.get(key) ?? cutPiece(piece, cutting);
    cutsOfPiece.set(piece, new Map([...known].slice(1 - REMEMBERED)).set(key, parts));
    return parts;
  }
}
