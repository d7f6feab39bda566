/** A visit is what a link opens. It is stored apart, so that it survives a reload and replaces nothing. */
import { create } from 'zustand';
import { reportError, useShell } from '../state/shell-store.ts';
import { pageAddress, replaceAddress } from './address.ts';
import { attachmentsAt, holdSlot, isOfKind, latestOwnRecord, newKey, recordIn } from './database.ts';
import { ownSlot, reloadWith, setWindowState, windowState } from './window-state.ts';

/** Where this window's work is being kept. */
export const useSlot = create<{ slot: string | null }>(() => ({ slot: null }));

/** The slot, if it is that of a visit. */
export function visitIn(slot?: string | null): string | null {
  return slot && isOfKind(slot, 'visit') ? slot : null;
}

export function useIsVisiting(): boolean {
  return useSlot(({ slot }) => visitIn(slot) !== null);
}

/** A window that is a copy of another goes on in a slot of its own. One on a visit holds on to its own work too. */
export async function takeSlot(wanted: string): Promise<void> {
  const isVisit = visitIn(wanted) !== null;
  const slot = (await holdSlot(wanted)) ? wanted : newKey(isVisit ? 'visit' : 'own');
  if (slot !== wanted) await holdSlot(slot);
  const own = ownSlot(isVisit ? undefined : slot);
  if (isVisit && own) await holdSlot(own);
  setWindowState({ slot });
  useSlot.setState({ slot });
}

/** This window's own work, or in a new window the latest. */
export async function ownRecord(slot = ownSlot()): Promise<unknown> {
  return (slot && (await recordIn(slot))) || latestOwnRecord();
}

/** A new entry in the history, so that Back returns to the visit. */
export function leaveVisit(): void {
  const { served } = windowState();
  history.pushState(null, '', pageAddress(useShell.getState().mode));
  reloadWith({ served });
}

export async function adoptVisit(): Promise<void> {
  try {
    const [{ readStored }, { rememberStored }] = await Promise.all([
      import('../../io/project/stored.ts'),
      import('./open-work.ts'),
    ]);
    const record = await ownRecord();
    // Work that cannot be read stays in its slot, for the release that can.
    const replaced = await readStored(record, attachmentsAt).catch(() => null);
    if (replaced) rememberStored('replacing your own work', replaced);
    replaceAddress(pageAddress(useShell.getState().mode));
    await takeSlot(newKey('own'));
  } catch (error) {
    reportError(error);
  }
}
