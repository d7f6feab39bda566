import { hasSeveral } from '../../../core/layers.ts';
import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import type { Board, Corner } from '../model/board.ts';
import type { Feature } from '../model/feature.ts';
import { type FeatureIndex, isCopper, itemCount, itemOf } from '../model/features.ts';
import { distanceOf, gapAt } from '../model/shapes.ts';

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
function looseEndOf(board: Board, track: number, touched: readonly Feature[]): Corner | null {
  const { start, end, width } = board.tracks[track];
  const covers = (at: Corner, { kind, index }: Feature): boolean =>
    touched.some((shape) => shape.index === index && shape.kind === kind && gapAt(at, width / 2, shape) < 0);
  let holdsStart = false;
  let holdsEnd = false;
  for (const other of touched) {
    const coversEnd = covers(end, other);
    const isNearerStart = !coversEnd || distanceToItem(board, other, start) < distanceToItem(board, other, end);
    if (isNearerStart && covers(start, other)) holdsStart = true;
    else if (coversEnd) holdsEnd = true;
  }
  return holdsStart ? (holdsEnd ? null : end) : start;
}

function looseEndsOf(index: FeatureIndex, nets?: Set<number>): Connections['looseEnds'] {
  const looseEnds = new Map<number, Corner>();
  index.board.tracks.forEach(({ net, middle }, track) => {
    if (nets?.has(net) === false) return;
    const chords = index.chordsOf(track);
    const touched = middle ? chords.flatMap((chord) => index.touching(chord)) : index.touching(chords[0]);
    const end = looseEndOf(index.board, track, net < 0 ? [] : touched);
    if (end) looseEnds.set(track, end);
  });
  return looseEnds;
}

/** Copper of one net connects wherever it overlaps on a layer. Only `nets` are traced, if they are given. */
export function traceBoard(index: FeatureIndex, nets?: Set<number>): Connections {
  const { board } = index;
  const sets = new ParityUnionFind(itemCount(board));
  const idleVias = new Set<number>();
  for (const own of index.features) {
    if (!isCopper(own) || own.net < 0 || nets?.has(own.net) === false) continue;
    let layers = 0;
    for (const other of index.touching(own)) {
      sets.union(itemOf(board, own), itemOf(board, other));
      layers |= other.layers & own.layers;
    }
    if (own.kind === 'via' && !hasSeveral(layers)) idleVias.add(own.index);
  }
  let looseEnds: Connections['looseEnds'] | undefined;
  return {
    partOf: sets.label().setOf,
    idleVias,
    // Nothing asks for them while a board has neither pours nor edits.
    get looseEnds() {
      looseEnds ??= looseEndsOf(index, nets);
      return looseEnds;
    },
  };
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
