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
  /** The first screen, for someone who comes with no work, link or files. */
  isWelcoming: boolean;
  isSidebarFolded: boolean;
  /** The one message of the page; a new one replaces it. */
  notice: Notice | null;
}

export const useShell = create<ShellState>(() => ({
  mode: 'normal',
  tab: 'explore',
  isWelcoming: false,
  isSidebarFolded: false,
  notice: null,
}));

/** A presentation begins with the layout alone. */
export function setMode(mode: Mode): void {
  useShell.setState({ mode, isSidebarFolded: mode === 'present' });
}

export function notify(notice: Notice | null): void {
  useShell.setState({ notice });
}

export function reportError(error: unknown): void {
  if (error instanceof Cancelled) return;
  notify({ tone: 'error', text: error instanceof Error ? error.message : String(error) });
}
