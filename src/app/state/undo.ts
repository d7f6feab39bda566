/** Whatever replaces work leaves a step here, which brings that work back. */
import { create } from 'zustand';
import { notify, reportError, useShell } from './shell-store.ts';

export interface Snapshot {
  restore(): void | Promise<void>;
  hasResults?: boolean;
}

/** Takes a snapshot of the work that a step replaces. */
export type Capture = () => Snapshot;

export interface Step extends Snapshot {
  /** Follows "Undo": "opening aes". */
  label: string;
  capture: Capture;
}

type Direction = 'past' | 'future';

const MOST_STEPS = 30;

export const useUndo = create<Record<Direction, Step[]> & { isBusy: boolean }>(() => ({
  past: [],
  future: [],
  isBusy: false,
}));

let captureDesign: Capture | undefined;

/** The code that stores work is loaded after the first picture, and then says how the design's work is captured. */
export function captureDesignBy(capture: Capture): void {
  captureDesign = capture;
}

/** Call just before the work is replaced. By default that is the open design, with its rules and all its results. */
export function remember(label: string, capture = captureDesign, snapshot = capture?.()): Snapshot | undefined {
  if (capture && snapshot)
    useUndo.setState(({ past }) => ({
      past: [...past, { ...snapshot, label, capture }].slice(-MOST_STEPS),
      future: [],
    }));
  return snapshot;
}

async function travel(from: Direction, to: Direction): Promise<void> {
  const { isBusy, [from]: steps } = useUndo.getState();
  const step = steps.at(-1);
  if (!step || isBusy) return;
  const back = { ...step, ...step.capture() };
  notify(null);
  useUndo.setState({ isBusy: true });
  try {
    await step.restore();
    useUndo.setState((now) => ({ [from]: now[from].filter((own) => own !== step), [to]: [...now[to], back] }));
  } catch (error) {
    reportError(error);
  }
  useUndo.setState({ isBusy: false });
}

export const undo = (): Promise<void> => travel('past', 'future');
export const redo = (): Promise<void> => travel('future', 'past');

// A message's offer to undo is about the step that was then the last.
useUndo.subscribe(
  ({ past }, before) => past !== before.past && useShell.getState().notice?.action?.act === undo && notify(null),
);
