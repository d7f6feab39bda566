/** The layers that each piece of a board may take, alone and beside other pieces. */

import { boxRound, meet } from '../../../core/geometry/line-index.ts';
import { allLayers, MAX_LAYERS } from '../../../core/layers.ts';
import { ListsBuilder } from '../../../core/lists.ts';
import type { Lists } from '../../wires/model/problem.ts';
import { grownRing } from './arrivals.ts';
import type { Feature } from './feature.ts';
import { type FeatureIndex, isCopper, isTooNear, layersTooNear, variantOf } from './features.ts';
import type { Piece } from './pieces.ts';
import type { RuledBoard } from './ruled-board.ts';
import { gapBetween } from './shapes.ts';
import { distanceAlong, featuresBetween } from './surroundings.ts';
import type { ViaSites } from './via-sites.ts';
import type { Wiring } from './wiring.ts';

/** Two pieces that may share a layer, but none of these. */
export type Clash = [a: number, b: number, layers: number];

/**
 * The layers on which a track may not connect to a pad or via, since the ring would grow too near other copper. Older
 * files do not say that they leave out unused inner rings, and show it only by a track that is too near.
 */
function cannotGrowRing(index: FeatureIndex, own: Feature): number {
  const optional = own.bare?.layers ?? 0;
  const inner = allLayers(index.board.layerNames.length - 1) & ~1;
  if ((own.kind !== 'pad' && own.kind !== 'via') || !(optional | inner)) return 0;
  return index.near(own).reduce((mask, other) => {
    const ring = grownRing(own, own.layers & (other.kind === 'track' ? optional | inner : optional));
    return other.net === own.net ? mask : mask | layersTooNear(index.board, ring, grownRing(other, other.layers));
  }, 0);
}

/** The layers that a piece may take beside fixed copper of its own net. */
function layersBeside(
  { index, rules, paths }: RuledBoard,
  wiring: Wiring,
  piece: Feature,
  other: Feature,
  isFixed: boolean,
): number {
  const touches = gapBetween(piece, other) <= 0;
  let allowed = touches ? ~cannotGrowRing(index, other) : -1;
  if (touches && other.bare && gapBetween(piece, other.bare.wall) > 0) allowed &= ~other.bare.layers;
  if (!isFixed) return allowed;
  if (other.layers & piece.layers)
    return touches ? allowed & (wiring.joinsLayers(other) ? other.layers : piece.layers) : allowed;
  const closesLoop = !rules.allowContact.has(piece.net) && paths.shortcutBetween(piece, other);
  return closesLoop ? allowed & ~other.layers : allowed;
}

/** A board as it is cut into pieces. */
export interface CutBoard {
  wiring: Wiring;
  sites: ViaSites;
  pieces: Piece[];
  /** Per via: whether it stays. */
  kept: unknown[];
}

/** What may concern a piece. */
function featuresRound({ wiring, sites }: CutBoard, { strand, start, end }: Piece): Feature[] {
  const own = wiring.strands[strand];
  const { neighbours } = sites.surroundingsOf(own);
  return featuresBetween(neighbours, distanceAlong(own.line, start), distanceAlong(own.line, end));
}

/** The layers that locks, barriers, fixed copper and its own pads leave a piece. */
function allowedLayers(ruled: RuledBoard, cut: CutBoard, { feature: piece, strand }: Piece, near: Feature[]): number {
  const { index, locks, barriers } = ruled;
  if (locks.tracks[piece.index]) return piece.layers;
  const { board } = index;
  const anywhere = variantOf(piece, allLayers(board.layerNames.length) & ~locks.planes);
  let allowed = anywhere.layers;
  for (let i = 0; i < near.length; i++) {
    const other = near[i];
    if (other.kind === 'track' && other.net >= 0) continue;
    // A ring that is left out may grow with another change.
    const tooNear = layersTooNear(board, anywhere, other.bare ? grownRing(other, other.layers) : other);
    // A fault of the input is left exactly as it is.
    if (tooNear && isTooNear(board, piece, other)) return piece.layers;
    allowed &= ~tooNear;
    if (other.net === piece.net && isCopper(other))
      allowed &= layersBeside(ruled, cut.wiring, piece, other, other.kind !== 'via' || cut.kept[other.index] !== null);
  }
  const from = board.tracks[piece.index].layer;
  const { areas } = cut.sites.surroundingsOf(cut.wiring.strands[strand]);
  for (let rest = allowed & ~piece.layers; rest; rest &= rest - 1)
    if (barriers.against(variantOf(piece, rest & -rest), from, areas)) allowed &= ~(rest & -rest);
  return allowed | piece.layers;
}

/** The layers of each piece, the pieces that must lie on different layers, and those that clash on only some. */
export function pieceRules(
  ruled: RuledBoard,
  cut: CutBoard,
): { allowed: Uint16Array; conflicts: Lists; clashes: Clash[] } {
  const { index, rules, paths } = ruled;
  const { board, reach } = index;
  const { pieces, wiring } = cut;
  const allowed = new Uint16Array(pieces.length).fill(allLayers(MAX_LAYERS));
  const conflicts = new ListsBuilder(4 * pieces.length);
  const clashes: Clash[] = [];
  const everywhere = allLayers(board.layerNames.length);
  const anywhere = pieces.map(({ feature }) => variantOf(feature, everywhere));
  const boxes = pieces.map(({ feature }) => boxRound(feature.outline[0], feature.radius + reach / 2));
  const firstPieceOfTrack = new Int32Array(board.tracks.length).fill(-1);
  for (let piece = pieces.length - 1; piece >= 0; piece--) firstPieceOfTrack[pieces[piece].feature.index] = piece;
  /** Each chord of an arc is a strand. */
  const firstPieceOf = (track: Feature): number => {
    let piece = firstPieceOfTrack[track.index];
    while (piece >= 0 && wiring.strands[pieces[piece].strand].feature !== track) piece++;
    return piece;
  };

  const relate = (a: number, b: number): void => {
    const own = pieces[a].feature;
    const other = pieces[b].feature;
    const closesLoop = own.net === other.net && paths.shortcutBetween(own, other);
    const apart = closesLoop ? everywhere : own.net === other.net ? 0 : layersTooNear(board, anywhere[a], anywhere[b]);
    if (apart & own.layers & other.layers) {
      allowed[a] = own.layers;
      allowed[b] = other.layers;
    } else if (apart === everywhere) {
      conflicts.add(a, b);
      conflicts.add(b, a);
    } else if (apart) clashes.push([a, b, apart]);
  };
  pieces.forEach((piece, a) => {
    const { net, layers } = piece.feature;
    const near = featuresRound(cut, piece);
    allowed[a] &= allowedLayers(ruled, cut, piece, near);
    for (let i = 0; i < near.length; i++) {
      const other = near[i];
      if (other.net === net && (other.layers === layers || rules.allowContact.has(net))) continue;
      const first = other.kind === 'track' ? firstPieceOf(other) : -1;
      if (first <= a) continue;
      for (let b = first; b < pieces.length && pieces[b].strand === pieces[first].strand; b++)
        if (meet(boxes[a], boxes[b])) relate(a, b);
    }
  });
  for (const [a, b, layers] of clashes) {
    if (allowed[b] === pieces[b].feature.layers) allowed[a] &= ~(layers & allowed[b]);
    if (allowed[a] === pieces[a].feature.layers) allowed[b] &= ~(layers & allowed[a]);
  }
  return {
    allowed,
    conflicts: conflicts.build(pieces.length),
    clashes: clashes.filter(([a, b, on]) => on & allowed[a] & allowed[b]),
  };
}
