import { entryOf } from '../../../../../core/groups.ts';
import { NO_LAYER } from '../../../../../core/layers.ts';
import type { Colouring } from '../colouring.ts';
import { components } from '../components.ts';
import { neighboursOf, type SegmentView } from '../segments.ts';

/** Horizontals of one track that hang together. Those of a net that adjoin share a side; those that overlap do not. */
export type Sides = [a: number[], b: number[]];

export interface Track {
  y: number;
  groups: Sides[];
}

/** The paper's n, nn and nnn. */
export type Scores = [surelySaved: number, possiblySaved: number, keptFree: number];

/** What the scores count: candidates, candidates and verticals. */
export type Savings = [Set<number>, Set<number>, Set<number>];

export const BOTTOM = 0;
export const MIDDLE = 1;
export const TOP = 2;

export function isHorizontal(view: SegmentView, segment: number): boolean {
  return view.segments[segment].direction === 'horizontal';
}

/** From the top down, and each from left to right. */
export function tracksOf(view: SegmentView): Track[] {
  const { segments } = view;
  const onTrack = (segment: number, others: number[]): number[] =>
    others.filter((other) => isHorizontal(view, other) && segments[other].low[1] === segments[segment].low[1]);
  const adjoining = (segment: number): number[] => onTrack(segment, neighboursOf(view, segment));
  const overlapping = (segment: number): number[] => onTrack(segment, segments[segment].conflicts);
  const { groups } = components(segments.length, (segment) =>
    isHorizontal(view, segment) ? [...adjoining(segment), ...overlapping(segment)] : [],
  );

  const tracks = new Map<number, Track>();
  const horizontal = groups.filter(([first]) => isHorizontal(view, first));
  for (const group of horizontal.sort(([a], [b]) => segments[a].low[0] - segments[b].low[0])) {
    const onB = new Map([[group[0], false]]);
    for (const segment of group) {
      for (const other of adjoining(segment)) if (!onB.has(other)) onB.set(other, onB.get(segment) === true);
      for (const other of overlapping(segment)) if (!onB.has(other)) onB.set(other, !onB.get(segment));
    }
    const y = segments[group[0]].low[1];
    const track = entryOf(tracks, y, () => ({ y, groups: [] }));
    track.groups.push([group.filter((segment) => !onB.get(segment)), group.filter((segment) => onB.get(segment))]);
  }
  return [...tracks.values()].sort((a, b) => b.y - a.y);
}

/** First, last, second, last but one, and so on. */
export function outsideIn<Item>(items: Item[]): Item[] {
  return items.map((_, i) => items[i % 2 === 0 ? i / 2 : items.length - (i + 1) / 2]);
}

export function scoresOf([surely, possibly, keptFree]: Savings): Scores {
  return [surely.size, possibly.size, keptFree.size];
}

/** Of putting side A on `layerOfA`, and side B on the other outer layer, before either is placed. */
export function savingsOf(colouring: Colouring, sides: Sides, layerOfA: number): Savings {
  const { view, layers } = colouring;
  const planned = new Map(sides.flatMap((side, i) => side.map((segment) => [segment, i ? TOP - layerOfA : layerOfA])));
  const layerOf = (segment: number): number => planned.get(segment) ?? layers[segment];
  const crossers = (vertical: number): number[] =>
    view.segments[vertical].conflicts.filter((conflict) => isHorizontal(view, conflict));
  const isDecided = (vertical: number): boolean => crossers(vertical).every((other) => layerOf(other) !== NO_LAYER);
  const canTake = (vertical: number, layer: number): boolean =>
    !colouring.isBlocked(vertical, layer) && crossers(vertical).every((other) => layerOf(other) !== layer);

  const [surely, possibly, keptFree] = [new Set<number>(), new Set<number>(), new Set<number>()];
  for (const [segment, layer] of planned) {
    for (const candidate of view.segments[segment].candidates) {
      const verticals = view.candidates[candidate].arms.filter((arm) => !isHorizontal(view, arm));
      if (!verticals.every((vertical) => canTake(vertical, layer))) continue;
      const decided = verticals.filter(isDecided).length;
      if (decided === verticals.length) surely.add(candidate);
      else if (verticals.length === 2 && decided === 1) possibly.add(candidate);
    }
    for (const vertical of view.segments[segment].conflicts.filter((conflict) => !isHorizontal(view, conflict))) {
      const placed = crossers(vertical).filter((other) => layers[other] !== NO_LAYER);
      if (placed.length && placed.every((other) => layers[other] === layer)) keptFree.add(vertical);
    }
  }
  return [surely, possibly, keptFree];
}
