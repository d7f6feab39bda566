/** What the page's address may say: `?mode=present|embed`, `?url=` once per file, and a link in the fragment. */
import { type Mode, setMode } from '../state/shell-store.ts';

export function modeInAddress(): Mode {
  const mode = new URLSearchParams(location.search).get('mode');
  return mode === 'present' || mode === 'embed' ? mode : 'normal';
}

export function urlsInAddress(): string[] {
  return new URLSearchParams(location.search).getAll('url');
}

export function hasLink(): boolean {
  return /^#v\d/.test(location.hash);
}

export function withMode(address: string, mode: Mode): string {
  const url = new URL(address);
  if (mode === 'normal') url.searchParams.delete('mode');
  else url.searchParams.set('mode', mode);
  return url.href;
}

/** The page itself, without anything to open. */
export function pageAddress(mode: Mode): string {
  return withMode(location.origin + location.pathname, mode);
}

export function replaceAddress(address: string): void {
  history.replaceState(history.state, '', address);
}

export function changeMode(mode: Mode): void {
  setMode(mode);
  replaceAddress(withMode(location.href, mode));
}

export function isOnLoopback(): boolean {
  return ['localhost', '127.0.0.1', '[::1]'].includes(location.hostname);
}
