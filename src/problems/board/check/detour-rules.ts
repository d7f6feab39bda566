/** A detour is short, as wide as what it replaces, and joins its net at its two ends only. */

import type { Fault } from '../../../core/faults.ts';
import type { BoardEdits, Corner } from '../model/board.ts';
import { groupChanges } from '../model/changes.ts';
import { CopperPaths, ownCopperNear } from '../model/copper-paths.ts';
import { CUT_ROUNDING, detoursOf, hasDetours, isTooNarrow, liesOn } from '../model/detours.ts';
import type { EditedBoard } from '../model/edits.ts';
import type { Feature } from '../model/feature.ts';
import { cornerOf, type FeatureIndex } from '../model/features.ts';
import type { RuledBoard } from '../model/ruled-board.ts';
import { distanceOf, gapAt } from '../model/shapes.ts';
import { describeNet, millimetresText } from '../model/words.ts';
import { faultAt } from './faults.ts';
import { closedLoop } from './loops.ts';
import type { Slide } from './slid-junctions.ts';

export function findDetourFaults({ index: { board, reach }, rules }: RuledBoard, edits: BoardEdits): Fault[] {
  const changes = hasDetours(edits) ? groupChanges(board, edits, reach) : [];
  return changes.flatMap((change) =>
    detoursOf(board, change.edits).flatMap(({ edits: own, replaced, addedLength: alone }) => {
      const addedLength = Math.max(alone, change.addedLength);
      const [{ net }] = replaced;
      const tracks = own.map(({ track }) => board.tracks[track]);
      const widest = Math.max(...tracks.map(({ width }) => width));
      const wrongs = [
        addedLength > rules.maxDetour + CUT_ROUNDING * change.edits.tracks.length &&
          `adds ${millimetresText(addedLength)}, which is more than max-detour allows,`,
        tracks.some(({ middle }) => middle) && 'takes the place of an arc',
        tracks.some((track) => isTooNarrow(board, track)) && 'is narrower than the board allows',
        tracks.some((track, i) => track.width < widest && own[i].parts.some((part) => !liesOn(track, part))) &&
          'is narrower than the track that it replaces',
      ];
      const blame = (what: string): Fault =>
        faultAt('layer', [net], cornerOf(replaced[0]), `a detour of ${describeNet(board, net)} ${what}`);
      return wrongs.flatMap((what) => (what ? blame(what) : []));
    }),
  );
}

/** Detours that come beside a distant part of their own net, or of themselves. */
export function findLoopsOfDetours({ rules }: RuledBoard, after: FeatureIndex, slides: Slide[]): Fault[] {
  const edited = after.board as EditedBoard;
  const detourOf = ({ kind, index }: Feature) => (kind === 'track' ? edited.offPath.get(index) : undefined);
  const endsOf = ({ index }: Feature): Corner[] => [edited.tracks[index].start, edited.tracks[index].end];
  const isEndOfDetour = (own: Feature, end: Corner): boolean => {
    const detour = detourOf(own);
    const isOn = (old: Feature): boolean => gapAt(end, old.radius, old) <= CUT_ROUNDING - 2 * old.radius;
    const hasSlid = slides.some((slide) => slide.detour === detour && distanceOf(slide.at, end) === 0);
    return hasSlid || detour?.replaced.some(isOn) === true;
  };
  const goesOnAt = (own: Feature, other: Feature, end: Corner): boolean =>
    detourOf(own) === detourOf(other) && endsOf(other).some((next) => distanceOf(end, next) === 0);
  /** It goes on from another part of its detour or a via, or meets the copper in which the detour ends or first bends. */
  const isJoint = (own: Feature, other: Feature): boolean =>
    endsOf(own).some((end) => {
      if (goesOnAt(own, other, end) || (other.kind === 'via' && distanceOf(end, cornerOf(other)) === 0)) return true;
      const covers = (at: Corner): boolean => gapAt(at, own.radius, other) <= 0;
      const isFirstPart = (part: Feature): boolean =>
        part !== own && goesOnAt(own, part, end) && endsOf(part).some((at) => isEndOfDetour(part, at) && covers(at));
      return (
        covers(end) && (isEndOfDetour(own, end) || (other.kind === 'pad' && after.touching(own).some(isFirstPart)))
      );
    });
  const paths = new CopperPaths(after, (a, b) =>
    detourOf(a) ? isJoint(a, b) || (detourOf(b) !== undefined && isJoint(b, a)) : !detourOf(b) || isJoint(b, a),
  );
  return [...edited.offPath.keys()].flatMap((track) => {
    const [own] = after.chordsOf(track);
    if (rules.allowContact.has(own.net)) return [];
    return ownCopperNear(after, own).flatMap((other) => {
      const at = other !== own && other.layers & own.layers && paths.shortcutBetween(own, other);
      return at ? closedLoop(edited, own, other, at) : [];
    });
  });
}
