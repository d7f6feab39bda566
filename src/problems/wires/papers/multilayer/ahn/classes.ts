import type { Run } from '../../../../../core/algorithm/run.ts';
import { layersIn, NO_LAYER } from '../../../../../core/layers.ts';
import { packLists } from '../../../../../core/lists.ts';
import { counted } from '../../../../../core/words.ts';
import { findClique } from '../../../model/clique.ts';
import type { Colouring } from '../colouring.ts';
import type { SegmentView } from '../segments.ts';
import { litCandidates, litSegments, namedCandidate, netName, segmentNode } from '../steps.ts';

export interface Classes {
  /** Each with a clique of conflicting segments that fills every layer. */
  unremovable: { candidate: number; clique: number[] }[];
  /** With each, the arm whose conflicts include those of all the others. */
  absolutelyRemovable: { candidate: number; leader: number }[];
  possiblyRemovable: number[];
}

/** A segment that can be placed last at no cost: on its leader's layer, or without one on any that is free. */
export interface TrivialSegment {
  segment: number;
  leader: number | null;
}

export const CLASSIFY_PSEUDOCODE = [
  'a candidate Z is unremovable if the conflicts of its segments fill every layer,',
  '  absolutely removable if one segment x has the conflicts of all, else possibly removable',
];

function isSubset(some: number[], all: number[]): boolean {
  return some.length <= all.length && some.every((item) => all.includes(item));
}

/** As many of these segments as there are layers, all in conflict with each other. */
function cliqueAmong(view: SegmentView, among: number[]): number[] | undefined {
  const indexOf = new Map(among.map((segment, i) => [segment, i]));
  const later = among.map((segment, i) =>
    view.segments[segment].conflicts.map((conflict) => indexOf.get(conflict) ?? -1).filter((other) => other > i),
  );
  return findClique(packLists(later), view.layerCount)?.map((i) => among[i]);
}

export function leaderAt({ segments, candidates }: SegmentView, candidate: number): number | undefined {
  const { arms } = candidates[candidate];
  return arms.find((leader) => arms.every((arm) => isSubset(segments[arm].conflicts, segments[leader].conflicts)));
}

/** "Absolutely removable" is only a label: removing such a via can push vias to the far ends of its segments. */
export function classify(view: SegmentView): Classes {
  const classes: Classes = { unremovable: [], absolutelyRemovable: [], possiblyRemovable: [] };
  view.candidates.forEach(({ arms }, candidate) => {
    const clique = cliqueAmong(view, [...new Set(arms.flatMap((arm) => view.segments[arm].conflicts))]);
    const leader = leaderAt(view, candidate);
    if (clique) classes.unremovable.push({ candidate, clique });
    else if (leader !== undefined) classes.absolutelyRemovable.push({ candidate, leader });
    else classes.possiblyRemovable.push(candidate);
  });
  return classes;
}

/** In the order in which to place them. Beyond the paper, a leader must also answer for masks and passed vias. */
export function trivialSegments({ segments, candidates: all }: SegmentView): TrivialSegment[] {
  const followers = new Map<number, number>();
  const unattached: TrivialSegment[] = [];
  segments.forEach(({ candidates, conflicts, passes, allowed }, segment) => {
    const layerChoices = layersIn(allowed).length;
    if (candidates.length === 0 && passes.length === 0 && conflicts.length < layerChoices)
      unattached.push({ segment, leader: null });
    if (candidates.length !== 1) return;
    const leader = all[candidates[0]].arms.find(
      (arm) =>
        arm !== segment &&
        !followers.has(arm) &&
        (segments[arm].allowed & ~allowed) === 0 &&
        isSubset(conflicts, segments[arm].conflicts) &&
        isSubset(passes, segments[arm].passes),
    );
    if (leader !== undefined) followers.set(segment, leader);
  });
  return [...[...followers].map(([segment, leader]) => ({ segment, leader })).reverse(), ...unattached];
}

/** The layers of a colouring that lacks only its trivial segments, with those added. */
export function withTrivial(colouring: Colouring, trivial: TrivialSegment[]): Uint8Array {
  for (const { segment, leader } of trivial)
    colouring.set(segment, leader === null ? colouring.fittingLayers(segment)[0] : colouring.layers[leader]);
  const layers = colouring.layers.slice();
  for (const { segment } of trivial) colouring.set(segment, NO_LAYER);
  return layers;
}

export function recordClasses(view: SegmentView, classes: Classes, run: Run): void {
  for (const { candidate, clique } of classes.unremovable) {
    const { arms, point } = view.candidates[candidate];
    const corners = [...Array(clique.length + 1).keys()];
    run.steps?.add({
      phase: 'Classify',
      line: 0,
      caption: `Merged, the ${arms.length} segments of ${netName(view, arms[0])} at Z conflict with ${counted(clique.length, 'segment')} that all conflict with each other. That K_{${corners.length}} takes ${corners.length} layers, so Z is unremovable (Lemma 7).`,
      names: [namedCandidate(view, candidate)],
      highlights: [litSegments(view, arms, 'focus', 'Merged'), litSegments(view, clique, 'bad', 'Clique')],
      graph: {
        title: `A clique of ${corners.length}`,
        place: 'over',
        nodes: [
          { ...segmentNode(view, arms[0], 'Z', 'focus'), x: point[0], y: point[1] },
          ...clique.map((segment) => segmentNode(view, segment, netName(view, segment), 'bad')),
        ],
        edges: corners.flatMap((to) => corners.slice(0, to).map((from) => ({ from, to, tone: 'bad' as const }))),
      },
    });
  }
  const unremovable = classes.unremovable.map(({ candidate }) => candidate);
  const absolutely = classes.absolutelyRemovable.map(({ candidate }) => candidate);
  const highlights = [
    litCandidates(view, unremovable, 'bad', 'Unremovable'),
    litCandidates(view, absolutely, 'good', 'Absolutely removable'),
    litCandidates(view, classes.possiblyRemovable, 'focus', 'Possibly removable'),
  ];
  run.steps?.add({
    phase: 'Classify',
    line: 1,
    caption: `Of ${counted(view.candidates.length, 'via candidate')}: ${unremovable.length} unremovable, ${absolutely.length} absolutely removable, ${classes.possiblyRemovable.length} possibly removable.`,
    highlights,
    table: {
      title: 'Candidates by class',
      columns: ['Class', 'Candidates'],
      rows: highlights.map(({ label = '', points = [], tone }) => ({
        cells: [label, points.length],
        tone,
        about: { points },
      })),
    },
  });
}
