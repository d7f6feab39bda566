import { addTo } from '../../../../../core/groups.ts';
import { NO_LAYER } from '../../../../../core/layers.ts';
import { ParityUnionFind } from '../../../../../core/parity-union-find.ts';
import type { Components } from '../components.ts';
import { highest } from '../ranking.ts';
import { neighboursOf, type SegmentView } from '../segments.ts';
import {
  addOnce,
  type Columns,
  cliqueColumns,
  foldRows,
  holdsAll,
  mergeRows,
  onesByRow,
  type RowGraph,
} from './matrix.ts';

/** The nets split at the vias chosen so far, and merged into rows. A row that has joined another has no segments. */
export interface Rows extends Components {
  /** Per segment. */
  subnetOf: Components['groupOf'];
  /** Among the rows that are not folded. */
  graph: RowGraph;
  folded: number[];
  columns: Columns;
}

/** What a via at a candidate would do to its subnet. */
interface Split {
  candidate: number;
  row: number;
  /** The rows that its subnet conflicts with, and those that each part of it would. */
  whole: number[];
  parts: number[][];
  /** How many fewer its widest part has. */
  parted: number;
}

/** Every conflict between two segments, from left to right. */
export function crossingsOf({ segments }: SegmentView): [number, number][] {
  const pairs = segments.flatMap(({ conflicts }, a) =>
    conflicts.filter((b) => a < b).map((b): [number, number] => [a, b]),
  );
  const xOf = ([a, b]: [number, number]): number => Math.max(segments[a].low[0], segments[b].low[0]);
  return pairs.sort((first, second) => xOf(first) - xOf(second));
}

function emptyLists(count: number): number[][] {
  const lists: number[][] = [];
  while (lists.length < count) lists.push([]);
  return lists;
}

function marksOf({ candidates }: SegmentView, vias: Set<number>): Uint8Array {
  const isTaken = new Uint8Array(candidates.length);
  for (const via of vias) isTaken[via] = 1;
  return isTaken;
}

export function rowsOf(view: SegmentView, crossings: [number, number][], vias: Set<number>, share: number): Rows {
  const isTaken = marksOf(view, vias);
  const joined = new ParityUnionFind(view.segments.length);
  view.candidates.forEach(({ arms }, candidate) => {
    for (let i = 1; i < arms.length && !isTaken[candidate]; i++) joined.union(arms[0], arms[i]);
  });
  const { count, setOf: subnetOf } = joined.label();
  const graph = emptyLists(count);
  for (const crossing of crossings) {
    addOnce(graph[subnetOf[crossing[0]]], subnetOf[crossing[1]]);
    addOnce(graph[subnetOf[crossing[1]]], subnetOf[crossing[0]]);
  }
  const folded = foldRows(graph);
  const rowOf = mergeRows(graph, share);
  const groups = emptyLists(count);
  const groupOf = subnetOf.map((subnet) => rowOf[subnet]);
  for (let segment = 0; segment < groupOf.length; segment++) groups[groupOf[segment]].push(segment);
  return {
    groups,
    groupOf,
    subnetOf,
    graph,
    folded,
    columns: cliqueColumns(graph, crossings, groupOf),
  };
}

function addNew(list: number[], items: number[]): void {
  for (let i = 0; i < items.length; i++) addOnce(list, items[i]);
}

function splitsOf(
  view: SegmentView,
  { groups, groupOf, graph }: Rows,
  some: Iterable<number>,
  vias: Set<number>,
): Split[] {
  const { segments, candidates } = view;
  const isTaken = marksOf(view, vias);
  const conflictingRows: number[][] = new Array(segments.length);
  /** Per segment: the last part that held it. */
  const partOf = new Int32Array(segments.length);
  let part = 0;
  const conflictsBehind = (arm: number, candidate: number): number[] => {
    const members = [arm];
    const conflicts: number[] = [];
    partOf[arm] = ++part;
    for (const segment of members) {
      addNew(conflicts, conflictingRows[segment]);
      for (const at of segments[segment].candidates) {
        if (at === candidate || isTaken[at]) continue;
        for (const next of candidates[at].arms) {
          if (partOf[next] !== part) members.push(next);
          partOf[next] = part;
        }
      }
    }
    return conflicts;
  };
  const splits: Split[] = [];
  for (const row of some) {
    const unused: number[] = [];
    for (const segment of groups[row]) {
      const rows: number[] = [];
      for (const conflict of segments[segment].conflicts)
        if (!rows.includes(groupOf[conflict]) && graph[row].includes(groupOf[conflict])) rows.push(groupOf[conflict]);
      conflictingRows[segment] = rows;
      for (const at of segments[segment].candidates) if (!isTaken[at]) addOnce(unused, at);
    }
    for (const candidate of unused) {
      const parts = candidates[candidate].arms.map((arm) => conflictsBehind(arm, candidate));
      const whole: number[] = [];
      for (const conflicts of parts) addNew(whole, conflicts);
      const parted = whole.length - parts.reduce((most, { length }) => Math.max(most, length), 0);
      splits.push({ candidate, row, whole, parts, parted });
    }
  }
  return splits;
}

/**
 * Greedily picks vias until the cliques are broken. A via breaks a clique if its subnet has all of its row's conflicts
 * within it, and no part does. Ties, and the case that no via breaks any, go to the via that parts most conflicts.
 * Such vias also make up the `least` number, each in another subnet.
 */
export function viasBreaking(
  view: SegmentView,
  rows: Rows,
  cliques: number[][],
  vias: Set<number>,
  least: number,
): number[] {
  const splitsIn = (some: Iterable<number>): Split[] => splitsOf(view, rows, some, vias);
  const places = new Map<number, { clique: number[]; conflicts: number[] }[]>();
  for (const clique of cliques)
    for (const row of clique)
      addTo(places, row, { clique, conflicts: clique.filter((other) => rows.graph[row].includes(other)) });
  const brokenBy = ({ row, whole, parts }: Split): number[][] =>
    (places.get(row) ?? [])
      .filter(({ conflicts }) => holdsAll(whole, conflicts) && !parts.some((part) => holdsAll(part, conflicts)))
      .map(({ clique }) => clique);

  const splits = splitsIn(places.keys());
  const widestFirst = (some: Split[]): Split[] => some.toSorted((a, b) => b.parted - a.parted);
  const breakers = widestFirst(splits).map((split) => ({ split, broken: brokenBy(split) }));
  const left = new Set(cliques);
  const chosen: number[] = [];
  // Gains only fall, so one pass for each gain takes the vias in the greedy order.
  for (let gain = breakers.reduce((most, { broken }) => Math.max(most, broken.length), 0); gain > 0; gain--) {
    for (const { split, broken } of breakers) {
      if (broken.length < gain || broken.filter((clique) => left.has(clique)).length < gain) continue;
      chosen.push(split.candidate);
      for (const clique of broken) left.delete(clique);
    }
  }
  const subnetAt = (candidate: number): number => rows.subnetOf[view.candidates[candidate].arms[0]];
  const isSplit = new Set(chosen.map(subnetAt));
  const fillFrom = (some: Split[]): void => {
    for (const { candidate } of widestFirst(some))
      if (chosen.length < least && isSplit.size < isSplit.add(subnetAt(candidate)).size) chosen.push(candidate);
  };
  fillFrom(splits.filter((split) => split.parted > 0));
  if (chosen.length < least) fillFrom(splitsIn(onesByRow(rows.columns).keys()));
  return chosen;
}

/**
 * Colours the filled rows as intervals, then the folded rows in reverse. Of the free colours a row takes the one that
 * most rows joined to it have; in a matrix taller than the layers some get none. Returns a colour per segment.
 */
export function colourRows(view: SegmentView, { groups, groupOf, folded }: Rows, columns: Columns): Uint8Array {
  const colours = new Uint8Array(groups.length).fill(NO_LAYER);
  const palette = [...Array(view.layerCount).keys()];
  const coloursOf = (segments: number[]): number[] => segments.map((segment) => colours[groupOf[segment]]);
  const paint = (row: number, isFree: (colour: number) => boolean): void => {
    const joined = coloursOf(groups[row].flatMap((segment) => neighboursOf(view, segment)));
    const votes = (colour: number): number[] => [joined.filter((other) => other === colour).length];
    colours[row] = highest(palette.filter(isFree), votes) ?? NO_LAYER;
  };

  const busyUntil = palette.map(() => -1);
  for (const [row, ones] of onesByRow(columns)) {
    paint(row, (colour) => busyUntil[colour] < ones[0]);
    if (colours[row] !== NO_LAYER) busyUntil[colours[row]] = ones[ones.length - 1];
  }
  for (const row of folded.toReversed()) {
    const taken = new Set(coloursOf(groups[row].flatMap((segment) => view.segments[segment].conflicts)));
    paint(row, (colour) => !taken.has(colour));
  }
  return Uint8Array.from(groupOf, (row) => colours[row]);
}
