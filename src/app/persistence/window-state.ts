/** A tab, and the page of it where it has several. */
export interface Place {
  tab: string;
  page?: string;
}

/** What belongs to an entry of this window's history, and outlives a reload even where storage is blocked. */
interface WindowState {
  /** Where its work is stored. */
  slot?: string;
  place?: Place;
  /** The list that `viaduct open` gave when its files were opened. */
  served?: string;
  /** It has been reloaded to become cross-origin isolated. */
  reloaded?: boolean;
}

export function windowState(): WindowState {
  return history.state ?? {};
}

let isLeaving = false;

export function setWindowState(change: WindowState): void {
  if (!isLeaving) history.replaceState({ ...windowState(), ...change }, '');
}

/** Loads the page anew for an entry of other work, on which what is still under way here must leave no mark. */
export function reloadWith(state: WindowState): void {
  isLeaving = true;
  history.replaceState(state, '');
  location.reload();
}

const OWN_SLOT = 'viaduct.own-slot';

/** The slot of this window's own work, whichever entry of its history it is at. With `slot`, sets it first. */
export function ownSlot(slot?: string): string | undefined {
  try {
    if (slot) sessionStorage.setItem(OWN_SLOT, slot);
    return sessionStorage.getItem(OWN_SLOT) ?? undefined;
  } catch {
    // Storage is blocked, so there is no work to go back to.
    return undefined;
  }
}
