import { create } from 'zustand';
import { Cancelled } from '../shared/worker/worker-link.ts';

export interface Notice {
  tone: 'error' | 'hint';
  text: string;
  action?: { label: string; act: () => void };
}

/** `present` has large type for a projector; `embed` is the tab alone, for a frame in another page. */
export type Mode = 'normal' | 'present' | 'embed';

interface ShellState {
  mode: Mode;
  tab: string;
  galleryOpen: boolean;
  /** The one message of the page; a new one replaces it. */
  notice: Notice | null;
}

export const useShell = create<ShellState>(() => ({ mode: 'normal', tab: 'explore', galleryOpen: true, notice: null }));

export function notify(notice: Notice | null): void {
  useShell.setState({ notice });
}

export function reportError(error: unknown): void {
  if (error instanceof Cancelled) return;
  notify({ tone: 'error', text: error instanceof Error ? error.message : String(error) });
}
