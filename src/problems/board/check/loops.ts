/** A net stays the same circuit: no two of its places come to touch, or part, unless they are joined close by anyhow. */

import type { Fault } from '../../../core/faults.ts';
import { nearestPoint } from '../../../core/geometry/geometry.ts';
import { groupBy } from '../../../core/groups.ts';
import type { Arrival } from '../model/arrivals.ts';
import type { BoardEdits, Corner } from '../model/board.ts';
import { CopperPaths, ownCopperNear, placeOn } from '../model/copper-paths.ts';
import type { EditedBoard } from '../model/edits.ts';
import type { Feature } from '../model/feature.ts';
import { cornerOf, type FeatureIndex, viaFeature } from '../model/features.ts';
import type { RuledBoard } from '../model/ruled-board.ts';
import { discAt, gapBetween } from '../model/shapes.ts';
import { describeFeature, describeNet } from '../model/words.ts';
import { faultAt } from './faults.ts';

/** Copper that has arrived beside a distant part of its own net. */
export function findClosedLoops(
  { index: before, rules, paths }: RuledBoard,
  after: FeatureIndex,
  own: Arrival,
): Fault[] {
  const edited = after.board as EditedBoard;
  if (rules.allowContact.has(own.net)) return [];
  const blame = (at: Corner, what: string): Fault =>
    faultAt('layer', [own.net], at, `${describeFeature(edited, own)} closes a loop by touching ${what}`);
  if (own.kind === 'via') return paths.isShortcutVia(own) ? [blame(cornerOf(own), 'another track of that net')] : [];
  const asInput = (feature: Feature): Feature => {
    if (feature.kind === 'via') return { ...feature, index: edited.viaOrigin[feature.index] };
    if (feature.kind !== 'track') return feature;
    const index = edited.trackOrigin[feature.index];
    return { ...feature, index, layers: 1 << before.board.tracks[index].layer };
  };
  const origin = asInput(own);
  return ownCopperNear(after, own).flatMap((other) => {
    const input = asInput(other);
    // What shared a layer before is as near as it was.
    const isNew = other.layers & own.layers && !(input.layers & origin.layers) && input.index >= 0;
    const at = isNew && paths.shortcutBetween(origin, input);
    return at ? blame(at, other.kind === 'track' ? 'another track of that net' : describeFeature(edited, other)) : [];
  });
}

/** Contacts of the input that are gone, with no way close by in their place. */
export function findOpenedLoops({ index: before, rules }: RuledBoard, after: FeatureIndex, edits: BoardEdits): Fault[] {
  const edited = after.board as EditedBoard;
  const paths = new CopperPaths(after);
  const partsOf = groupBy(edited.trackOrigin.keys(), (part) => edited.trackOrigin[part]);
  const successorOf = (feature: Feature, at: Corner): Feature | undefined => {
    const { kind, index } = feature;
    if (kind !== 'track') {
      const isIt = (other: Feature): boolean =>
        other.kind === kind && (kind === 'via' ? edited.viaOrigin[other.index] : other.index) === index;
      return after.near(feature, 0).find(isIt);
    }
    const parts = partsOf.get(index)?.map((part) => after.trackNear(part, at));
    return parts?.sort((a, b) => gapBetween(a, discAt(at, 0)) - gapBetween(b, discAt(at, 0)))[0];
  };
  const changed = [
    ...edits.tracks.flatMap(({ track }) => before.chordsOf(track)),
    ...edits.removedVias.map((via) => viaFeature(before.board, before.board.vias[via], via)),
  ];
  return changed.flatMap((own) => {
    if (rules.allowContact.has(own.net)) return [];
    const isVia = own.kind === 'via';
    const touched = before.touching(own);
    const first = isVia ? touched.find((other) => successorOf(other, cornerOf(own))) : own;
    return touched.flatMap((other) => {
      const { x, y } = nearestPoint(own.outline[0], other.outline[0]);
      const [a, b] = [first && successorOf(first, [x, y]), successorOf(other, [x, y])];
      if (!a || !b || paths.areClose(placeOn(a, [x, y]), placeOn(b, [x, y]), isVia ? 4 * own.radius : 0)) return [];
      return faultAt('layer', [own.net], [x, y], `a loop of ${describeNet(before.board, own.net)} is opened`);
    });
  });
}
