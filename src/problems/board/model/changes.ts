import { boundsOf, type Line, lengthOf } from '../../../core/geometry/geometry.ts';
import { LineIndex } from '../../../core/geometry/line-index.ts';
import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import { counted } from '../../../core/words.ts';
import { describeNets } from '../../wires/model/places.ts';
import type { Arrival } from './arrivals.ts';
import type { Board, BoardEdits } from './board.ts';
import { contactGap } from './copper-paths.ts';
import { type Detour, detoursOf, partsOffPath } from './detours.ts';
import { joinEdits, NO_EDITS } from './edits.ts';
import { isTooNear, trackFeatures, viaFeature } from './features.ts';
import { gapBetween } from './shapes.ts';
import { millimetresText } from './words.ts';

/** Edits that stand or fall together. Any choice among the changes of a legal result is legal. */
export interface BoardChange {
  edits: BoardEdits;
  nets: number[];
  /** Removed less added. */
  viasSaved: number;
  /** Of the track that changes its layer or its path, in nanometres. */
  movedLength: number;
  /** What its detours add to the length of the tracks, in nanometres. */
  addedLength: number;
  /** Round everything that changes. */
  box: Line;
  text: string;
}

/** Copper that one edit takes away, or brings. */
interface Trace extends Arrival {
  edit: number;
  isNew: boolean;
}

function singleEdits({ tracks, removedVias, addedVias }: BoardEdits): BoardEdits[] {
  return [
    ...tracks.map((track) => ({ ...NO_EDITS, tracks: [track] })),
    ...removedVias.map((via) => ({ ...NO_EDITS, removedVias: [via] })),
    ...addedVias.map((via) => ({ ...NO_EDITS, addedVias: [via] })),
  ];
}

function tracesOf(board: Board, edits: BoardEdits, edit: number, offPath = partsOffPath(board, edits)): Trace[] {
  const gone = edits.removedVias.map((via) => viaFeature(board, board.vias[via], edit));
  const come: Arrival[] = edits.addedVias.map((via) => viaFeature(board, via, edit));
  for (const { track, parts, isDetour } of edits.tracks) {
    const input = board.tracks[track];
    if (parts.length === 0 || isDetour) gone.push(...trackFeatures(board, input, edit));
    for (const part of parts) {
      const replaces = offPath.get(part)?.replaced;
      if (part.layer === input.layer && !replaces) continue;
      if (!isDetour) gone.push(...trackFeatures(board, { ...input, ...part, layer: input.layer }, edit));
      for (const own of trackFeatures(board, { ...input, ...part }, edit))
        come.push({ ...own, from: input.layer, replaces });
    }
  }
  return [...gone, ...come].map((feature, i) => ({ ...feature, edit, isNew: i >= gone.length }));
}

function detoursText(detours: Detour[], addedLength: number): string {
  const difference = millimetresText(Math.abs(addedLength));
  return `takes ${counted(detours.length, 'detour')} (${difference} ${addedLength < 0 ? 'shorter' : 'longer'})`;
}

/** Edits as one change. */
export function describeEdits(board: Board, edits: BoardEdits, traces = tracesOf(board, edits, 0)): BoardChange {
  const { removedVias, addedVias } = edits;
  const nets = [...new Set(traces.map(({ net }) => net))].sort((a, b) => a - b);
  const moved = traces.filter(({ kind, isNew }) => kind === 'track' && isNew);
  const movedLength = Math.round(moved.reduce((sum, { outline }) => sum + lengthOf(outline[0]), 0));
  const detours = detoursOf(board, edits);
  const addedLength = Math.round(detours.reduce((sum, detour) => sum + detour.addedLength, 0)) + 0;
  const deeds = [
    removedVias.length > 0 && `removes ${counted(removedVias.length, 'via')}`,
    addedVias.length > 0 && `adds ${counted(addedVias.length, 'via')}`,
    moved.length > 0 && `moves ${millimetresText(movedLength)} of track`,
    detours.length > 0 && detoursText(detours, addedLength),
  ];
  const box = boundsOf(traces.flatMap(({ outline }) => outline));
  const text = `On ${describeNets(board, nets)}: ${deeds.filter(Boolean).join(', ')}.`;
  return { edits, nets, viasSaved: removedVias.length - addedVias.length, movedLength, addedLength, box, text };
}

/**
 * Splits edits into changes, those that save most first. Two edits belong together if their copper touches, or if
 * one brings copper to where the other takes some away.
 */
export function groupChanges(board: Board, edits: BoardEdits, reach: number): BoardChange[] {
  const singles = singleEdits(edits);
  const offPath = partsOffPath(board, edits);
  const tracesOfEdit = singles.map((single, edit) => tracesOf(board, single, edit, offPath));
  const traces = tracesOfEdit.flat();
  const sets = new ParityUnionFind(singles.length);
  const lines = traces.map(({ outline }) => outline[0]);
  new LineIndex(lines, (i) => traces[i].radius + reach / 2).forEachPair((i, j) => {
    const [a, b] = [traces[i], traces[j]];
    const touch = a.net === b.net && gapBetween(a, b) < contactGap(a);
    if (touch || ((a.isNew || b.isNew) && isTooNear(board, a, b))) sets.union(a.edit, b.edit);
  });
  return sets
    .sets()
    .map((own) => ({ joined: joinEdits(own.map((i) => singles[i])), own: own.flatMap((i) => tracesOfEdit[i]) }))
    .filter(({ own }) => own.length > 0)
    .map(({ joined, own }) => describeEdits(board, joined, own))
    .sort((a, b) => b.viasSaved - a.viasSaved || a.movedLength - b.movedLength);
}

/** The tracks and vias that edits bring. */
export function copperOf(board: Board, edits: BoardEdits): Arrival[] {
  return tracesOf(board, edits, 0).filter(({ isNew }) => isNew);
}

export function editsOfChanges(changes: BoardChange[]): BoardEdits {
  return joinEdits(changes.map(({ edits }) => edits));
}
