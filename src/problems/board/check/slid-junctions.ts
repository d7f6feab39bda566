import { groupBy } from '../../../core/groups.ts';
import type { Corner } from '../model/board.ts';
import { CopperPaths, ownCopperNear, placeOn } from '../model/copper-paths.ts';
import { type Detour, LONGEST_SLIDE } from '../model/detours.ts';
import type { EditedBoard } from '../model/edits.ts';
import type { Feature } from '../model/feature.ts';
import { type FeatureIndex, variantOf } from '../model/features.ts';
import { distanceOf, gapAt, lineBetween } from '../model/shapes.ts';

/** An end of a detour that has left its junction for the next pad or via. */
export interface Slide {
  detour: Detour;
  at: Corner;
}

/** Whether a short way leads from a pad or via to where a detour's old tracks ended. It passes no pad, and is as wide. */
function isNextTo(after: FeatureIndex, terminal: Feature, own: Feature, { replaced, edits }: Detour): boolean {
  const { trackOrigin } = after.board as EditedBoard;
  const mayCarry = ({ kind, index, radius }: Feature): boolean =>
    kind === 'track' && radius >= own.radius && !edits.some(({ track }) => track === trackOrigin[index]);
  const paths = new CopperPaths(after, (_, next) => mayCarry(next));
  const ends = replaced.flatMap(({ outline: [{ x1, y1, x2, y2 }] }): Corner[] => [
    [x1, y1],
    [x2, y2],
  ]);
  return ends.some((end) => {
    const slack = LONGEST_SLIDE - gapAt(end, 0, terminal);
    const met = slack < 0 ? [] : ownCopperNear(after, variantOf(own, own.layers, [lineBetween(end, end)]));
    return met.some((track) => mayCarry(track) && paths.areClose(placeOn(terminal, end), placeOn(track, end), slack));
  });
}

/** Only a detour that is one line can slide, so it leaves nothing behind that might close a loop. */
export function findSlides(after: FeatureIndex): Slide[] {
  const { offPath, tracks } = after.board as EditedBoard;
  return [...groupBy(offPath.keys(), (track) => offPath.get(track) as Detour)].flatMap(([detour, own]) => {
    const ends = detour.edits.flatMap(({ parts }) => parts.flatMap(({ start, end }) => [start, end]));
    const tips = ends.filter((at) => ends.filter((other) => distanceOf(at, other) === 0).length === 1);
    const hasMoved = (at: Corner): boolean => detour.replaced.every((old) => gapAt(at, 0, old) > 0);
    return (tips.length === 2 ? tips.filter(hasMoved) : []).flatMap((at) => {
      const track = own.find((i) => distanceOf(tracks[i].start, at) * distanceOf(tracks[i].end, at) === 0);
      const last = track === undefined ? [] : after.chordsOf(track);
      const isTerminal = (other: Feature): boolean =>
        other.kind !== 'track' && gapAt(at, 0, other) <= 0 && isNextTo(after, other, last[0], detour);
      return last.some((part) => after.touching(part).some(isTerminal)) ? { detour, at } : [];
    });
  });
}
