/**
 * A tournament's results outlast a reload of their window, and go nowhere else: its inputs and routes are not kept, so
 * the checker could not vouch for figures that came in a link or a project.
 */
import { useTournament } from './tournament-store.ts';

/** To be renamed when `Round` changes, so that an open window drops what an older release left. */
const KEY = 'viaduct.tournament.1';

/** Storage may be blocked or full, and the results are then on screen only. */
function ifPossible(act: () => void): void {
  try {
    act();
  } catch (error) {
    if (!(error instanceof DOMException || error instanceof SyntaxError)) throw error;
  }
}

function store(): void {
  const { rounds, stopped, progress } = useTournament.getState();
  sessionStorage.removeItem(KEY);
  if (rounds.length > 0) sessionStorage.setItem(KEY, JSON.stringify({ rounds, stopped: stopped || progress !== null }));
}

export function keepRounds(): void {
  ifPossible(() => useTournament.setState(JSON.parse(sessionStorage.getItem(KEY) ?? '{}')));
  window.addEventListener('pagehide', () => ifPossible(store));
}
