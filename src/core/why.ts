/** What is asked when a net, a wire or a via is clicked, and how any kind of problem answers. Plain data. */

import type { Line } from './geometry/geometry.ts';
import type { Highlight } from './steps.ts';
import { counted } from './words.ts';

/** A wire, or without length a via from layer `low` to `high`. */
export interface Span extends Line {
  low: number;
  high: number;
}

export interface Question {
  net: number;
  /** The part of the net that was clicked, if any. */
  at?: { kind: 'wire' | 'via'; x: number; y: number; layer: number };
}

export interface Explanation {
  /** The answer in a sentence, and its grounds. */
  headline: string;
  text: string;
  /** The wires and vias of the alternative, where it differs from the layout. */
  ghost: Span[];
  highlights: Highlight[];
  /** The other nets that have a part in it, the weightiest first. */
  nets: number[];
}

/** A wire on another layer. */
export interface Move extends Explanation {
  layer: number;
  addedVias: number;
  /** In a few words, what is in the way; null if nothing is. */
  obstacle: string | null;
}

export interface Answer {
  explanation: Explanation;
  /** For a wire: where else it could lie. */
  moves: Move[];
}

export type Explainer = (question: Question) => Answer;

export function inWordsAlone(headline: string, text = ''): Explanation {
  return { headline, text, ghost: [], highlights: [], nets: [] };
}

/** Completes "it …": "saves 2 vias". */
export function viaChange(added: number): string {
  if (added === 0) return 'costs no via';
  return added < 0 ? `saves ${counted(-added, 'via')}` : `costs ${counted(added, 'more via')}`;
}

export function layerLabel(layer: number, names?: readonly string[]): string {
  return names?.[layer] ?? `layer ${layer + 1}`;
}

/** Each value once, the most frequent first. */
export function byFrequency(values: number[]): number[] {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([value]) => value);
}
