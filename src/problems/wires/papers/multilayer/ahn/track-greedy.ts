import type { Run } from '../../../../../core/algorithm/run.ts';
import { NO_LAYER } from '../../../../../core/layers.ts';
import { counted } from '../../../../../core/words.ts';
import { clearingStep } from '../../clear-layers.ts';
import { recommendedLayers } from '../chang/expected.ts';
import { repair } from '../chang/saturation.ts';
import { AHN_SAHNI } from '../citations.ts';
import { Colouring } from '../colouring.ts';
import { defineMultilayer, STOPPED } from '../define-multilayer.ts';
import { compareScores, highest } from '../ranking.ts';
import { neighboursOf, type SegmentView } from '../segments.ts';
import { litCandidates, litSegments, namedCandidate, namedSegment, netName, stateOf } from '../steps.ts';
import { scoreTable } from './score-table.ts';
import {
  BOTTOM,
  isHorizontal,
  MIDDLE,
  outsideIn,
  type Scores,
  type Sides,
  savingsOf,
  scoresOf,
  TOP,
  type Track,
  tracksOf,
} from './tracks.ts';

/** The larger scores win, and a tie puts side A on top. */
export function layerForSideA(onBottom: Scores, onTop: Scores): number {
  return compareScores(onBottom, onTop) > 0 ? BOTTOM : TOP;
}

/** A horizontal also keeps off a layer that is the only one of a conflicting segment, as at a fixed pin. */
function mayTake(colouring: Colouring, segment: number, layer: number): boolean {
  const { segments } = colouring.view;
  return (
    colouring.fits(segment, layer) &&
    segments[segment].conflicts.every((conflict) => segments[conflict].allowed !== 1 << layer)
  );
}

function placeGroup(colouring: Colouring, sides: Sides, run: Run): void {
  const { view } = colouring;
  const [a, b] = sides;
  const misfits = (layer: number): number[] => [
    ...a.filter((segment) => !mayTake(colouring, segment, layer)),
    ...b.filter((segment) => !mayTake(colouring, segment, TOP - layer)),
  ];
  const savings = [BOTTOM, TOP].map((layer) => savingsOf(colouring, sides, layer));
  const [onBottom, onTop] = savings.map(scoresOf);
  const favoured = layerForSideA(onBottom, onTop);
  const layerOfA = misfits(TOP - favoured).length < misfits(favoured).length ? TOP - favoured : favoured;
  sides.forEach((side, i) => {
    const layer = i ? TOP - layerOfA : layerOfA;
    for (const segment of side) if (mayTake(colouring, segment, layer)) colouring.set(segment, layer);
  });
  run.steps?.add({
    phase: 'Tracks',
    line: 1,
    caption:
      `The horizontal x of ${netName(view, a[0])} scores ${onBottom.join(', ')} on layer 1 and ${onTop.join(', ')} on ` +
      `layer 3. ${layerOfA === favoured ? 'It takes' : 'The rules send it to'} layer ${layerOfA + 1}` +
      (b.length ? `, and B_{x} takes layer ${TOP - layerOfA + 1}.` : '.'),
    highlights: [litSegments(view, a, 'focus', 'Side A'), litSegments(view, b, { group: 1 }, 'Side B')],
    names: [namedSegment(view, a[0])],
    table: scoreTable(view, savings, favoured),
    ...stateOf(colouring),
  });
}

function placeVerticals(colouring: Colouring, verticals: number[], phase: string, line: number, run: Run): void {
  if (verticals.length === 0) return;
  const { view, layers } = colouring;
  for (const vertical of verticals) {
    const joined = recommendedLayers(colouring, vertical);
    const free = [BOTTOM, TOP, MIDDLE].filter((layer) => colouring.fits(vertical, layer));
    const layer = highest(free, (option) => [Number(option !== MIDDLE), joined.filter((at) => at === option).length]);
    colouring.set(vertical, layer ?? NO_LAYER);
  }
  const outer = verticals.filter((vertical) => layers[vertical] === BOTTOM || layers[vertical] === TOP);
  const middle = verticals.filter((vertical) => layers[vertical] === MIDDLE);
  run.steps?.add({
    phase,
    line,
    caption: `Now decided: ${counted(verticals.length, 'vertical')} (VWS), ${outer.length} on layer 1 or 3 and ${middle.length} on layer 2.`,
    highlights: [litSegments(view, outer, 'good', 'On layer 1 or 3'), litSegments(view, middle, 'focus', 'On layer 2')],
    ...stateOf(colouring),
  });
}

/** Per track in the order of visits, and once more for the end: the verticals to place after it. */
function verticalsByTurn(view: SegmentView, tracks: Track[], visits: Track[]): number[][] {
  const turnAt = new Map(visits.map(({ y }, turn) => [y, turn]));
  const lowestOfUpperHalf = tracks[Math.ceil(tracks.length / 2) - 1]?.y;
  const byTurn = Array.from({ length: visits.length + 1 }, (): number[] => []);
  view.segments.forEach(({ direction, conflicts, low, high }, segment) => {
    if (direction === 'horizontal') return;
    const turns = [...conflicts, ...neighboursOf(view, segment)]
      .filter((other) => isHorizontal(view, other))
      .map((other) => turnAt.get(view.segments[other].low[1]) ?? 0);
    const inOneHalf = low[1] >= lowestOfUpperHalf || high[1] < lowestOfUpperHalf;
    byTurn[inOneHalf && turns.length ? Math.max(...turns) : visits.length].push(segment);
  });
  return byTurn;
}

function gatherOnMiddle(colouring: Colouring, run: Run): void {
  const { view } = colouring;
  view.candidates.forEach(({ arms }, candidate) => {
    if (!colouring.hasVia[candidate] || !colouring.improveBy(arms, MIDDLE)) return;
    run.steps?.add({
      phase: 'Layer 2',
      line: 5,
      caption: `The ${arms.length} segments at this via of ${netName(view, arms[0])} all fit on layer 2; the count falls to ${colouring.vias}.`,
      names: [namedCandidate(view, candidate)],
      highlights: [litSegments(view, arms, 'focus', 'Moved'), litCandidates(view, [candidate], 'good', 'Removed')],
      ...stateOf(colouring),
    });
  });
}

function slantRefusal({ problem: { pieces, joints } }: SegmentView): string | null {
  const differ = (axis: Int32Array, piece: number): boolean => axis[pieces.from[piece]] !== axis[pieces.to[piece]];
  const slanted = pieces.net.some((_, piece) => differ(joints.x, piece) && differ(joints.y, piece));
  return slanted ? 'It works track by track, and this layout has slanted wires.' : null;
}

export const ahnTrackGreedy = defineMultilayer({
  id: 'ahn-track-greedy',
  name: 'Ahn and Sahni: track by track',
  summary: 'Gives each track’s horizontals layer 1 or 3, so that as many verticals as possible can join them there.',
  citation: AHN_SAHNI,
  needs: ['horizontal and vertical wires'],
  guarantee: 'None; linear time.',
  options: {
    order: {
      type: 'choice',
      choices: ['outside-in', 'inside-out'],
      default: 'outside-in',
      label: 'Track order',
      help: 'Whether the sweep starts at the edges of the channel or in its middle.',
    },
  },
  pseudocode: [
    'for each track, from the outside in or from the inside out:',
    '  S1: give the sides A_{x}, B_{x} of each group layers 1 and 3, by n, nn and nnn',
    '  S2: give each vertical now decided, within one half, layer 1 or 3 if free, else 2',
    'S3: do the same for the other verticals',
    'place by eviction whatever the rules left without a layer',
    'S4: move all the segments of a via to layer 2, where that saves a via',
  ],
  refusal: slantRefusal,
  async solve(view, { order }, run) {
    const colouring = new Colouring(view);
    const tracks = tracksOf(view);
    const visits = order === 'outside-in' ? outsideIn(tracks) : outsideIn(tracks).reverse();
    const verticals = verticalsByTurn(view, tracks, visits);
    run.steps?.add({ phase: 'Tracks', line: 0, ...clearingStep(view.problem) });
    for (const [turn, track] of visits.entries()) {
      if (await run.shouldStop()) return STOPPED;
      run.progress({ phase: 'Tracks', fraction: turn / visits.length });
      run.steps?.add({
        phase: 'Tracks',
        line: 0,
        caption: `Track ${tracks.indexOf(track) + 1} of ${tracks.length}, from the top, holds ${counted(track.groups.length, 'group')} of horizontals (HNS).`,
        names: [
          {
            text: `track ${tracks.indexOf(track) + 1}`,
            wires: track.groups.flat(2).flatMap((segment) => view.segments[segment].pieces),
          },
        ],
        highlights: [litSegments(view, track.groups.flat(2), 'focus', 'This track')],
        ...stateOf(colouring),
      });
      for (const sides of track.groups) placeGroup(colouring, sides, run);
      placeVerticals(colouring, verticals[turn], 'Tracks', 2, run);
    }
    placeVerticals(colouring, verticals[visits.length], 'Long verticals', 3, run);
    const repaired = await repair(colouring, 4, run);
    if ('failure' in repaired) return repaired;
    gatherOnMiddle(colouring, run);
    const unused = view.layerCount > 3 ? [`The method lays wires on layers 1 to 3 of the ${view.layerCount}.`] : [];
    return { layers: colouring.layers, notes: [...unused, ...(repaired.notes ?? [])] };
  },
});
