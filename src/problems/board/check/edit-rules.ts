import type { Fault } from '../../../core/faults.ts';
import { distanceToPoint } from '../../../core/geometry/geometry.ts';
import { lowestOf } from '../../../core/layers.ts';
import type { Arrival } from '../model/arrivals.ts';
import type { BoardEdits, Corner, Track, TrackPart } from '../model/board.ts';
import { CUT_ROUNDING } from '../model/detours.ts';
import type { Feature } from '../model/feature.ts';
import { cornerOf, type FeatureIndex, trackFeatures } from '../model/features.ts';
import type { RuledBoard } from '../model/ruled-board.ts';
import { discAt, distanceOf, gapAt, lineBetween } from '../model/shapes.ts';
import { describeFeature, describeNet } from '../model/words.ts';
import { faultAt } from './faults.ts';

/** A stub lies within so many radii of its via, and within this reach. */
const STUB_RADII = 4;
const STUB_REACH = 2e6;

function keepsPath({ start, middle, end }: Track, parts: TrackPart[]): boolean {
  const ends = [start, ...parts.map((part) => part.end)];
  const length = parts.reduce((sum, part) => sum + distanceOf(part.start, part.end), 0);
  return (
    (!middle || parts.length === 1) &&
    distanceOf(ends[parts.length], end) === 0 &&
    length <= distanceOf(start, end) + CUT_ROUNDING * parts.length &&
    parts.every((part, i) => distanceOf(part.start, ends[i]) === 0) &&
    ends.every((point) => distanceToPoint(lineBetween(start, end), ...point) <= CUT_ROUNDING)
  );
}

export function liesWithin({ net, layer, start, end }: Track, copper: Feature): boolean {
  const covers = (at: Corner): boolean => gapAt(at, 0, copper) <= 0;
  return copper.net === net && (copper.layers & (1 << layer)) !== 0 && covers(start) && covers(end);
}

/** The only tracks that may go, but for a detour: those within a pad, or close round a via that goes. */
export function isStub(index: FeatureIndex, track: Track, removedVias: number[]): boolean {
  const surround = (other: Feature): boolean => {
    if (other.kind === 'pad') return liesWithin(track, other);
    const goes = other.kind === 'via' && removedVias.includes(other.index);
    return goes && liesWithin(track, { ...other, radius: STUB_RADII * other.radius });
  };
  return index.near(discAt(track.start, 0), STUB_REACH).some(surround);
}

/** Edits that move a track off its path, or touch what must stay. */
export function findEditFaults({ index: features, locks, rules }: RuledBoard, edits: BoardEdits): Fault[] {
  const { board } = features;
  const faults: Fault[] = [];
  for (const { track: index, parts, isDetour } of edits.tracks) {
    const track = board.tracks[index];
    const blame = (kind: Fault['kind'], what: string): unknown =>
      faults.push(faultAt(kind, [track.net], track.start, `a track of ${describeNet(board, track.net)} ${what}`));
    if (locks.tracks[index]) blame('layer', 'is locked, but has changed');
    if (!isDetour && (parts.length === 0 ? !isStub(features, track, edits.removedVias) : !keepsPath(track, parts)))
      blame('moved', 'has left its path');
  }
  for (const index of edits.removedVias) {
    const { net, at } = board.vias[index];
    if (locks.vias[index]) faults.push(faultAt('via', [net], at, `a via of ${describeNet(board, net)} must stay`));
  }
  for (const { net, at, low, high } of edits.addedVias) {
    const blame = (what: string): unknown =>
      faults.push(faultAt('via', [net], at, `a new via of ${describeNet(board, net)} ${what}`));
    if (rules.existingSitesOnly) blame('stands where the input has none');
    if (low > 0 || high + 1 < board.layerNames.length) blame('does not go through the board');
  }
  return faults;
}

/** Copper that has arrived where none may. */
export function findTrespass({ index: { board }, barriers }: RuledBoard, own: Arrival): Fault[] {
  const origins = new Set(own.replaces?.map(({ layers }) => lowestOf(layers)) ?? [own.from]);
  const where = [...origins].map((from) => barriers.against(own, from)).find(Boolean);
  return where ? [faultAt('layer', [own.net], cornerOf(own), `${describeFeature(board, own)} has moved ${where}`)] : [];
}

/** Without plating, a track has to reach a through-hole pad on the side that it did. */
export function findUnplatedFaults({ index }: RuledBoard, edits: BoardEdits): Fault[] {
  const { board } = index;
  return edits.tracks.flatMap(({ track, parts }) => {
    const input = board.tracks[track];
    const moved = parts.filter(({ layer }) => layer !== input.layer);
    const pads = moved
      .flatMap(({ start, end }) => trackFeatures(board, { ...input, start, end }, track))
      .flatMap((feature) => index.touching(feature).filter(({ kind }) => kind === 'pad'));
    return pads.map((pad) => {
      const what = `a track has changed sides at ${describeFeature(board, pad)}, whose hole is not plated,`;
      return faultAt('layer', [pad.net], board.pads[pad.index].at, what);
    });
  });
}
