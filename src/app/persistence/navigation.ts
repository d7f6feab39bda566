/** Each tab and each lesson is an entry in the browser's history, so that Back and Forward move between them. */
import { useShell } from '../state/shell-store.ts';
import { type Place, setWindowState, windowState } from './window-state.ts';

interface Pages {
  current(): string;
  open(page: string): void;
  subscribe(listener: () => void): unknown;
}

const pagesByTab = new Map<string, Pages>();
let isFollowing = false;

function placeNow(): Place {
  const { tab } = useShell.getState();
  return { tab, page: pagesByTab.get(tab)?.current() };
}

/** A tab's page is not known until its code has come, and then completes the entry that the tab made. */
function record(): void {
  const [place, entered] = [placeNow(), windowState().place];
  if (!isFollowing || (place.tab === entered?.tab && (place.page ?? entered.page) === entered.page)) return;
  if (!entered || (place.tab === entered.tab && entered.page === undefined)) setWindowState({ place });
  else history.pushState({ ...windowState(), place }, '');
}

/** What changes together makes one entry. */
function recordSoon(): void {
  queueMicrotask(record);
}

/** Shows the place of the entry that the window is at. */
export function goToEntry(): void {
  const { place } = windowState();
  if (place) useShell.setState({ tab: place.tab });
  if (place?.page) pagesByTab.get(place.tab)?.open(place.page);
  recordSoon();
}

/** For a tab that has pages. Call once, after `keepTab`. */
export function followPages(tab: string, pages: Pages): void {
  pagesByTab.set(tab, pages);
  pages.subscribe(recordSoon);
  if (isFollowing && useShell.getState().tab === tab && windowState().place?.tab === tab) goToEntry();
}

/** Call once the page has opened its work. */
export function startNavigation(): void {
  isFollowing = true;
  useShell.subscribe(recordSoon);
  setWindowState({ place: placeNow() });
}
