import './open-work.ts';
import { writeStored } from '../../io/project/stored.ts';
import { afterPaint } from '../shared/after-paint.ts';
import { useDesign } from '../state/design-store.ts';
import { useShell } from '../state/shell-store.ts';
import { currentWork } from './current-work.ts';
import { keyOfAttachment, putRecord } from './database.ts';
import { useTabStates } from './keep-tab.ts';
import { sayStorageFailed } from './storage-notice.ts';
import { useSlot } from './visit.ts';

/** A change is written once it is drawn; those that follow it closely, as while the camera moves, wait this long. */
const PAUSE_MS = 150;
/** Or longer, where turning the work into text would otherwise make the view stutter. */
const PAUSE_TO_WORK_RATIO = 10;

let isStale = false;
let saving: Promise<void> | null = null;
/** After a failure, the attachments that did not fit are not tried again on every move of the camera. */
let refused: string | null = null;

async function save(): Promise<void> {
  const { slot } = useSlot.getState();
  const { record, attachments } = writeStored(currentWork(), keyOfAttachment, Date.now());
  const load = record.attachments.join();
  if (!slot || (load && load === refused)) return;
  try {
    await putRecord(slot, record, attachments);
    refused = null;
  } catch (error) {
    refused = load;
    sayStorageFailed(error);
  }
}

async function saveWhileStale(): Promise<void> {
  document.documentElement.dataset.saving = 'true';
  while (isStale) {
    await afterPaint();
    isStale = false;
    const start = performance.now();
    const written = save();
    const pause = Math.max(PAUSE_MS, PAUSE_TO_WORK_RATIO * (performance.now() - start));
    await written;
    if (isStale) await new Promise((resolve) => setTimeout(resolve, pause));
  }
  saving = null;
  document.documentElement.dataset.saving = 'false';
}

function noteChange(): void {
  isStale = true;
  saving ??= saveWhileStale();
}

/** From now on, keeps this window's work in its slot. The root element's `data-saving` says whether any is pending. */
export function startAutosave(): void {
  useTabStates.subscribe(noteChange);
  useDesign.subscribe((now, before) => now.assessment !== before.assessment && noteChange());
  useShell.subscribe((now, before) => now.tab !== before.tab && noteChange());
  useSlot.subscribe(noteChange);
  noteChange();
}

/** Resolves to whether all that is on screen would survive a reload. */
export async function whenSaved(): Promise<boolean> {
  await saving;
  return refused === null;
}
