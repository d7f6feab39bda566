/** A net stays the same circuit: no two of its places come to touch, or part, unless they are joined close by anyhow. */

import type { Fault } from '../../../core/faults.ts';
import { nearestPoint } from '../../../core/geometry/geometry.ts';
import { groupBy } from '../../../core/groups.ts';
import type { Arrival } from '../model/arrivals.ts';
import type { Board, BoardEdits, Corner } from '../model/board.ts';
import { CopperPaths, ownCopperNear, placeOn } from '../model/copper-paths.ts';
import { detoursOf, LONGEST_SLIDE } from '../model/detours.ts';
import type { EditedBoard } from '../model/edits.ts';
import type { Feature } from '../model/feature.ts';
import { cornerOf, type FeatureIndex, viaFeature } from '../model/features.ts';
import type { RuledBoard } from '../model/ruled-board.ts';
import { gapAt } from '../model/shapes.ts';
import { describeFeature, describeNet } from '../model/words.ts';
import { faultAt } from './faults.ts';
import type { Slide } from './slid-junctions.ts';

export function closedLoop(board: Board, own: Feature, other: Feature | null, at: Corner): Fault {
  const what = !other || other.kind === 'track' ? 'another track of that net' : describeFeature(board, other);
  return faultAt('layer', [own.net], at, `${describeFeature(board, own)} closes a loop by touching ${what}`);
}

/** Copper that has arrived beside a distant part of its own net. Detours have a check of their own. */
export function findClosedLoops(
  { index: before, rules, paths }: RuledBoard,
  after: FeatureIndex,
  own: Arrival,
): Fault[] {
  const edited = after.board as EditedBoard;
  if (rules.allowContact.has(own.net) || own.replaces) return [];
  if (own.kind === 'via') {
    const isOnDetour = ownCopperNear(after, own).some(
      ({ kind, index }) => kind === 'track' && edited.offPath.has(index),
    );
    return (isOnDetour ? new CopperPaths(after) : paths).isShortcutVia(own)
      ? [closedLoop(edited, own, null, cornerOf(own))]
      : [];
  }
  const asInput = (feature: Feature): Feature => {
    if (feature.kind === 'via') return { ...feature, index: edited.viaOrigin[feature.index] };
    if (feature.kind !== 'track') return feature;
    const index = edited.trackOrigin[feature.index];
    return { ...feature, index, layers: 1 << before.board.tracks[index].layer };
  };
  const origin = asInput(own);
  return ownCopperNear(after, own).flatMap((other) => {
    if (other.kind === 'track' && edited.offPath.has(other.index)) return [];
    const input = asInput(other);
    // What shared a layer before is as near as it was.
    const isNew = other.layers & own.layers && !(input.layers & origin.layers) && input.index >= 0;
    const at = isNew && paths.shortcutBetween(origin, input);
    return at ? closedLoop(edited, own, other, at) : [];
  });
}

/** Contacts of the input that are gone, with no way close by in their place. */
export function findOpenedLoops(
  { index: before, rules }: RuledBoard,
  after: FeatureIndex,
  edits: BoardEdits,
  slides: Slide[],
): Fault[] {
  const edited = after.board as EditedBoard;
  const paths = new CopperPaths(after);
  const partsOf = groupBy(edited.trackOrigin.keys(), (part) => edited.trackOrigin[part]);
  const detourOf = new Map(detoursOf(before.board, edits).flatMap((own) => own.edits.map(({ track }) => [track, own])));
  const isDetoured = ({ kind, index }: Feature): boolean => kind === 'track' && detourOf.has(index);
  const successorOf = (feature: Feature, at: Corner): Feature | undefined => {
    const { kind, index } = feature;
    if (kind !== 'track') {
      const isIt = (other: Feature): boolean =>
        other.kind === kind && (kind === 'via' ? edited.viaOrigin[other.index] : other.index) === index;
      return after.near(feature, 0).find(isIt);
    }
    const tracks = detourOf.get(index)?.edits.map(({ track }) => track) ?? [index];
    const parts = tracks.flatMap((track) => partsOf.get(track) ?? []).map((part) => after.trackNear(part, at));
    return parts.sort((a, b) => gapAt(at, 0, a) - gapAt(at, 0, b))[0];
  };
  const changed = [
    ...edits.tracks.flatMap(({ track }) => before.chordsOf(track)),
    ...edits.removedVias.map((via) => viaFeature(before.board, before.board.vias[via], via)),
  ];
  return changed.flatMap((own) => {
    if (rules.allowContact.has(own.net)) return [];
    const isVia = own.kind === 'via';
    // A detour joins its own parts wherever it likes.
    const touched = before.touching(own).filter((other) => !(isDetoured(other) && (isVia || isDetoured(own))));
    // The way may lead back along the detour, and then along the track on which its end has slid.
    const hasSlid = !isVia && slides.some(({ detour }) => detour.edits.some(({ track }) => track === own.index));
    const slack = isVia ? 4 * own.radius : hasSlid ? 3 * LONGEST_SLIDE : 0;
    const first = isVia ? touched.find((other) => successorOf(other, cornerOf(own))) : own;
    return touched.flatMap((other) => {
      const { x, y } = nearestPoint(own.outline[0], other.outline[0]);
      const [a, b] = [first && successorOf(first, [x, y]), successorOf(other, [x, y])];
      if (!a || !b || paths.areClose(placeOn(a, [x, y]), placeOn(b, [x, y]), slack)) return [];
      return faultAt('layer', [own.net], [x, y], `a loop of ${describeNet(before.board, own.net)} is opened`);
    });
  });
}
