import type { BoardChecker } from '../../check/check-board.ts';
import { harmOf } from '../../check/trial.ts';
import type { Arrival } from '../../model/arrivals.ts';
import type { BoardEdits } from '../../model/board.ts';
import { copperOf } from '../../model/changes.ts';
import { type EditedBoard, followedBy, joinEdits, netsOf } from '../../model/edits.ts';
import { distanceOf } from '../../model/shapes.ts';

/** The input with the edits that are made so far. */
export interface Standing {
  edits: BoardEdits;
  board: EditedBoard;
  arrivals: Arrival[];
}

/** As many of `items` as can be added to `accepted` without harm, the first ones first. */
function harmless(items: number[], harm: (some: number[]) => boolean, accepted: number[] = []): number[] {
  if (items.length === 0 || !harm([...accepted, ...items])) return [...accepted, ...items];
  if (items.length === 1) return accepted;
  const half = items.length >> 1;
  return harmless(items.slice(half), harm, harmless(items.slice(0, half), harm, accepted));
}

/** Those of some further edits that the pours of the input bear. */
export function borneByPours(
  checker: BoardChecker,
  { board, arrivals }: Standing,
  further: BoardEdits[],
): BoardEdits[] {
  return checker.pourTrialsWithStored.reduce((left, trialOf) => {
    if (left.length === 0) return left;
    const copper = [...left.map((edits) => copperOf(board, edits)), arrivals];
    const trial = trialOf(copper.flatMap((own, owner) => own.map((arrival) => ({ ...arrival, owner }))));
    const harmWith = harmOf(trial, copper.length);
    const harm = (some: number[]): boolean => harmWith(some, left.length);
    return harmless([...left.keys()], harm).map((i) => left[i]);
  }, further);
}

/** Those of some further edits with which the checker finds no fault in the copper. */
export function withSoundCopper(checker: BoardChecker, standing: Standing, further: BoardEdits[]): BoardEdits[] {
  if (further.length === 0) return further;
  const { board } = standing;
  const faults = checker.copperFaults(followedBy(checker.board, standing.edits, joinEdits(further)));
  if (faults.length === 0) return further;
  const blamed = faults.map(({ nets, x, y }) => {
    const own = further.filter((edits) => nets.some((net) => netsOf(board, edits).has(net)));
    const distance = ({ tracks, removedVias }: BoardEdits): number => {
      const ends = tracks
        .flatMap(({ track, parts }) => [board.tracks[track], ...parts])
        .flatMap(({ start, end }) => [start, end]);
      return Math.min(
        ...[...ends, ...removedVias.map((via) => board.vias[via].at)].map((at) => distanceOf(at, [x, y])),
      );
    };
    return (own.length > 0 ? own : further).reduce((a, b) => (distance(b) < distance(a) ? b : a));
  });
  return withSoundCopper(
    checker,
    standing,
    further.filter((edits) => !blamed.includes(edits)),
  );
}
