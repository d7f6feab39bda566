/** The layers that each piece of a board may take, alone and beside other pieces. */

import { LineIndex } from '../../../core/geometry/line-index.ts';
import { allLayers, layersIn } from '../../../core/layers.ts';
import { ListsBuilder } from '../../../core/lists.ts';
import type { Lists } from '../../wires/model/problem.ts';
import { grownRing } from './arrivals.ts';
import type { Feature } from './feature.ts';
import { type FeatureIndex, isCopper, isTooNear, layersTooNear } from './features.ts';
import type { Piece } from './pieces.ts';
import type { RuledBoard } from './ruled-board.ts';
import { gapBetween } from './shapes.ts';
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
  piece: Piece,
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

/** The layers that locks, barriers, fixed copper and its own pads leave a piece. */
export function allowedLayers(
  ruled: RuledBoard,
  wiring: Wiring,
  isKept: (via: number) => boolean,
  piece: Piece,
): number {
  const { index, locks, barriers } = ruled;
  if (locks.tracks[piece.index]) return piece.layers;
  const { board } = index;
  const anywhere = { ...piece, layers: allLayers(board.layerNames.length) & ~locks.planes };
  let allowed = anywhere.layers;
  for (const other of index.near(piece)) {
    if (other.kind === 'track' && other.net >= 0) continue;
    // A ring that is left out may grow with another change.
    const tooNear = layersTooNear(board, anywhere, other.bare ? grownRing(other, other.layers) : other);
    // A fault of the input is left exactly as it is.
    if (tooNear && isTooNear(board, piece, other)) return piece.layers;
    allowed &= ~tooNear;
    if (other.net === piece.net && isCopper(other))
      allowed &= layersBeside(ruled, wiring, piece, other, other.kind !== 'via' || isKept(other.index));
  }
  const from = board.tracks[piece.index].layer;
  for (const layer of layersIn(allowed & ~piece.layers))
    if (barriers.against({ ...piece, layers: 1 << layer }, from)) allowed &= ~(1 << layer);
  return allowed | piece.layers;
}

/** The pieces that must lie on different layers, and those that clash on only some. It narrows `allowed`. */
export function findConflicts(
  { index: { board, reach }, rules, paths }: RuledBoard,
  pieces: Piece[],
  allowed: Uint16Array,
): { conflicts: Lists; clashes: Clash[] } {
  const conflicts = new ListsBuilder(4 * pieces.length);
  const clashes: Clash[] = [];
  const everywhere = allLayers(board.layerNames.length);
  const lines = pieces.map(({ outline }) => outline[0]);
  const layersApart = (a: Piece, b: Piece): number => {
    if (a.net !== b.net) return layersTooNear(board, { ...a, layers: everywhere }, { ...b, layers: everywhere });
    return a.layers !== b.layers && !rules.allowContact.has(a.net) && paths.shortcutBetween(a, b) ? everywhere : 0;
  };
  new LineIndex(lines, (i) => pieces[i].radius + reach / 2).forEachPair((a, b) => {
    const apart = layersApart(pieces[a], pieces[b]);
    if (apart & pieces[a].layers & pieces[b].layers) {
      for (const piece of [a, b]) allowed[piece] = pieces[piece].layers;
    } else if (apart === everywhere) {
      conflicts.add(a, b);
      conflicts.add(b, a);
    } else if (apart) clashes.push([a, b, apart]);
  });
  for (const [a, b, layers] of clashes) {
    if (allowed[b] === pieces[b].layers) allowed[a] &= ~(layers & allowed[b]);
    if (allowed[a] === pieces[a].layers) allowed[b] &= ~(layers & allowed[a]);
  }
  return {
    conflicts: conflicts.build(pieces.length),
    clashes: clashes.filter(([a, b, on]) => on & allowed[a] & allowed[b]),
  };
}
