import { notify, useShell } from '../state/shell-store.ts';

let said = false;

/** Once per visit. An embedded page promises no storage, so it says nothing. */
export function sayStorageFailed(error: unknown): void {
  if (said || useShell.getState().mode === 'embed') return;
  said = true;
  const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
  notify({
    tone: 'hint',
    text: `This browser’s storage is ${isFull ? 'full' : 'blocked'}, so new work will not survive a reload. To keep it, save a project file from the Save menu.`,
  });
}
