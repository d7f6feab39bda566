import { flushSync } from 'react-dom';
import { create } from 'zustand';
import type { Tone } from '../../core/steps.ts';
import { toneColour } from '../../render/palette.ts';
import type { Theme } from '../../render/types.ts';
import { withStorage } from './local-storage.ts';

const STORAGE_KEY = 'viaduct-theme';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

function systemTheme(): Theme {
  return systemIsDark.matches ? 'dark' : 'light';
}

function preferredTheme(): Theme {
  const stored = withStorage((storage) => storage.getItem(STORAGE_KEY));
  return stored === 'light' || stored === 'dark' ? stored : systemTheme();
}

export const useTheme = create<Theme>(preferredTheme);

function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState(theme, true);
}

/** Reads from the page as it looks in another theme. No frame is drawn in between. */
export function inTheme<T>(theme: Theme, read: () => T): T {
  const own = useTheme.getState();
  flushSync(() => applyTheme(theme));
  try {
    return read();
  } finally {
    flushSync(() => applyTheme(own));
  }
}

export function followSystemTheme(): void {
  applyTheme(preferredTheme());
  systemIsDark.addEventListener('change', () => applyTheme(preferredTheme()));
}

/** Toggling back to the system's theme follows the system again. */
export function toggleTheme(): void {
  const theme = useTheme.getState() === 'dark' ? 'light' : 'dark';
  withStorage((storage) =>
    theme === systemTheme() ? storage.removeItem(STORAGE_KEY) : storage.setItem(STORAGE_KEY, theme),
  );
  applyTheme(theme);
}

/** The colour that the scene gives a tone, so that tables and graphs match the layout. */
export function useToneColour(): (tone: Tone) => string {
  const theme = useTheme();
  return (tone) => toneColour(tone, theme);
}
