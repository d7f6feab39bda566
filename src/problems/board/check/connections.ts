import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import type { Board, Corner } from '../model/board.ts';
import type { Feature } from '../model/feature.ts';
import { type FeatureIndex, isCopper, itemCount, itemOf } from '../model/features.ts';
import { discAt, distanceOf, gapBetween } from '../model/shapes.ts';

/** How the copper hangs together, without the pours. Items are numbered by `itemOf`. */
export interface Connections {
  partOf: Int32Array;
  /** By track: an end that leads nowhere. */
  looseEnds: Map<number, Corner>;
  /** The vias that join fewer than two layers. */
  idleVias: Set<number>;
}

function distanceToItem({ tracks, vias, pads }: Board, { kind, index }: Feature, point: Corner): number {
  if (kind === 'track') return Math.min(distanceOf(tracks[index].start, point), distanceOf(tracks[index].end, point));
  return kind === 'graphic' ? 0 : distanceOf((kind === 'via' ? vias : pads)[index].at, point);
}

/** As in KiCad, copper that covers both ends of a short track holds only the nearer one. */
function looseEndOf(board: Board, track: number, touched: Feature[]): Corner | null {
  const { start, end, width } = board.tracks[track];
  const hits = new Map<number, { other: Feature; start: boolean; end: boolean }>();
  for (const other of touched) {
    const hit = hits.get(itemOf(board, other)) ?? { other, start: false, end: false };
    hit.start ||= gapBetween(discAt(start, width / 2), other) < 0;
    hit.end ||= gapBetween(discAt(end, width / 2), other) < 0;
    hits.set(itemOf(board, other), hit);
  }
  let [holdsStart, holdsEnd] = [false, false];
  for (const hit of hits.values()) {
    const isNearerStart = distanceToItem(board, hit.other, start) < distanceToItem(board, hit.other, end);
    if (hit.start && (!hit.end || isNearerStart)) holdsStart = true;
    else if (hit.end) holdsEnd = true;
  }
  return holdsStart ? (holdsEnd ? null : end) : start;
}

/** Copper of one net connects wherever it overlaps on a layer. */
export function traceBoard(index: FeatureIndex): Connections {
  const { board } = index;
  const sets = new ParityUnionFind(itemCount(board));
  const touchedByTrack = board.tracks.map((): Feature[] => []);
  const idleVias = new Set<number>();
  for (const own of index.features) {
    if (!isCopper(own) || own.net < 0) continue;
    const touched = index.touching(own);
    for (const other of touched) sets.union(itemOf(board, own), itemOf(board, other));
    if (own.kind === 'track') touchedByTrack[own.index].push(...touched);
    const layers = touched.reduce((mask, other) => mask | (other.layers & own.layers), 0);
    if (own.kind === 'via' && (layers & (layers - 1)) === 0) idleVias.add(own.index);
  }
  const looseEnds = new Map<number, Corner>();
  touchedByTrack.forEach((touched, track) => {
    const end = looseEndOf(board, track, touched);
    if (end) looseEnds.set(track, end);
  });
  return { partOf: sets.label().setOf, looseEnds, idleVias };
}

/** How many contacts an item keeps with each pour that it touches. A track needs them only where it ends loose. */
export function contactsNeeded(
  { tracks, vias }: Board,
  { looseEnds }: Connections,
  spokes: number,
  item: number,
): number {
  if (item < tracks.length) return looseEnds.has(item) ? 2 : 0;
  return item < tracks.length + vias.length ? 1 : spokes;
}
