import { create } from 'zustand';
import type { Contender } from '../../../run/compare/standings.ts';
import type { DesignSource } from '../../shared/worker/messages.ts';
import { useDesign } from '../../state/design-store.ts';
import { remember, type Snapshot } from '../../state/undo.ts';

export type Objective = 'delay' | 'slack';

/** The option of `auto` that runs from the fewest vias to the best timing. */
export const WEIGHT = 'timing-weight';

export interface Point extends Contender {
  /** Of a point on `auto`'s curve; null for a published method. */
  weight: number | null;
}

export interface TradeOffState {
  objective: Objective;
  weight: number;
  points: Point[];
  /** Why a method has no point. */
  absent: string[];
  progress: { doing: string; fraction: number } | null;
}

const NO_POINTS = { points: [], absent: [], progress: null };

export const useTradeOff = create<TradeOffState>(() => ({ objective: 'delay', weight: 0.5, ...NO_POINTS }));

/** The curve in order of weight, then the published methods. */
export function inOrder(points: Point[]): Point[] {
  return points.toSorted((a, b) => (a.weight ?? 2) - (b.weight ?? 2));
}

function capturePoints(): Snapshot {
  const state = useTradeOff.getState();
  return { restore: () => useTradeOff.setState({ ...state, progress: null }) };
}

export function clearPoints(): void {
  if (useTradeOff.getState().points.length > 0) remember('clearing the curve', capturePoints);
  useTradeOff.setState(NO_POINTS);
}

/** By design and rules, the curves that other rules displaced. Undo brings those rules back, and the curve with them. */
const displaced = new WeakMap<DesignSource, Map<string, TradeOffState>>();

// Results under other rules are never plotted together.
useDesign.subscribe((now, before) => {
  if (now.assessment === before.assessment || !before.source || !now.source) return;
  const [then, rules] = [before, now].map(({ assessment }) => JSON.stringify(assessment?.report.settings));
  displaced.set(before.source, (displaced.get(before.source) ?? new Map()).set(then, useTradeOff.getState()));
  useTradeOff.setState({ ...NO_POINTS, ...displaced.get(now.source)?.get(rules), progress: null });
});
