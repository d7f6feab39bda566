import { type Entry, entryLabel } from '../../run/compare/entries.ts';
import type { Assessment, OpenedDesign, Solution } from '../shared/worker/messages.ts';
import { YOURS } from './script/script-store.ts';

export interface AlgorithmEntry extends Entry {
  type: 'algorithm';
}

export interface FileEntry {
  type: 'file';
  name: string;
  /** As first measured. It is what gets saved, so that the wires are kept while they wait to be measured anew. */
  kept: Solution;
}

/** What a pane shows. An entry never changes, so that its identity can stand for its result. */
export type PaneEntry = AlgorithmEntry | { type: 'input' } | { type: 'script' } | FileEntry;

/** Two panes: the one looked at, and the one that it is held against. */
export type Pair = [subject: number, baseline: number];

export const LEAST_PANES = 2;
export const MOST_PANES = 4;

export function letterOf(pane: number): string {
  return 'ABCD'[pane];
}

export function colourOf(pane: number): string {
  return `var(--pane-${letterOf(pane).toLowerCase()})`;
}

export function labelOf(entry: PaneEntry): string {
  if (entry.type === 'algorithm') return entryLabel(entry);
  if (entry.type === 'script') return YOURS;
  return entry.type === 'file' ? entry.name : 'input';
}

export function algorithmEntry(algorithm: string): AlgorithmEntry {
  return { type: 'algorithm', algorithm, options: {} };
}

/**
 * The algorithms that apply. Those that lead solve the same problem, as differently as may be: the catalogue lists ours
 * first and like next to like.
 */
export function suggestedAlgorithms({ algorithms, viaMethods }: OpenedDesign, { refusals }: Assessment): string[] {
  const applying = algorithms.filter(({ id }) => !refusals[id]);
  const inPlace = applying.filter(({ id, movesWires }) => !movesWires && viaMethods.includes(id));
  const leading = [inPlace[0], inPlace[1], inPlace.at(-1)].filter((algorithm) => algorithm !== undefined);
  return [...new Set([...leading, ...applying].map(({ id }) => id))];
}

/** The input, if it has layers, beside our method and its rivals. */
export function defaultEntries(design: OpenedDesign, assessment: Assessment): PaneEntry[] {
  const suggested = suggestedAlgorithms(design, assessment);
  const ids = suggested.length > 0 ? suggested : [design.algorithms[0].id];
  const showsInput = assessment.report.before !== null || ids.length < LEAST_PANES;
  return [...(showsInput ? [{ type: 'input' } as const] : []), ...ids.map(algorithmEntry)].slice(0, MOST_PANES);
}

/** Two algorithms if there are two; else the one against another pane. */
export function defaultPair(entries: PaneEntry[]): Pair {
  const rank = (pane: number): number => ['script', 'algorithm', 'file', 'input'].indexOf(entries[pane].type);
  const [subject, baseline] = [...entries.keys()].sort((a, b) => rank(a) - rank(b));
  return [subject, baseline];
}
