/** What the page opens with. The code that reads and writes work is loaded only when needed, after the first picture. */

import type { Work } from '../../io/project/work.ts';
import { run } from '../explore/solving.ts';
import { EXAMPLES } from '../shared/examples.ts';
import { keepSpareWorker } from '../shared/worker/spare-worker.ts';
import { Cancelled } from '../shared/worker/worker-link.ts';
import { useDesign } from '../state/design-store.ts';
import { openExample, openFiles } from '../state/opening.ts';
import { notify, reportError, setMode, useShell } from '../state/shell-store.ts';
import { showsDesign } from '../state/tab-roles.ts';
import { welcome } from '../state/welcome.ts';
import { hasLink, modeInAddress, pageAddress, replaceAddress, urlsInAddress, withMode } from './address.ts';
import { attachmentsAt, newKey, recordIn } from './database.ts';
import { goToEntry, startNavigation } from './navigation.ts';
import { leaveOffline, workOffline } from './offline.ts';
import { fetchWithConsent } from './public-files.ts';
import { fetchServed, type ServedList, servedList } from './served.ts';
import { ownRecord, takeSlot, useSlot, visitIn } from './visit.ts';
import { ownSlot, reloadWith, setWindowState, windowState } from './window-state.ts';

/** React mounts the view, which then asks for a frame of its own. */
const PICTURE_FRAMES = 3;
const PICTURE_WAIT_MS = 1000;

async function readAddressedLink(): Promise<Work> {
  return (await import('../../io/project/link.ts')).readLink(location.hash);
}

/** Whether the address named something, and that is now open. */
async function openAddressed(): Promise<boolean> {
  try {
    if (hasLink()) {
      const [work, { openWork }] = await Promise.all([readAddressedLink(), import('./open-work.ts')]);
      await openWork(work, 'the link');
      return true;
    }
    const urls = urlsInAddress();
    if (urls.length === 0) return false;
    const files = await fetchWithConsent(urls);
    if (files.length === 0) replaceAddress(pageAddress(useShell.getState().mode));
    await openFiles(files);
    return useDesign.getState().design !== null;
  } catch (error) {
    reportError(error);
    return false;
  }
}

/** Whether it could be read. Another design, given to the program or opened meanwhile, takes the place of its own. */
async function resume(record: unknown, hasOtherDesign: boolean): Promise<boolean> {
  try {
    const [{ readStored }, { openWork, openWithoutDesign }] = await Promise.all([
      import('../../io/project/stored.ts'),
      import('./open-work.ts'),
    ]);
    const work = await readStored(record, attachmentsAt);
    const { design, opening } = useDesign.getState();
    if (hasOtherDesign || design || opening) openWithoutDesign(work);
    else
      await openWork(work, 'your saved work').catch((error) => {
        if (!(error instanceof Cancelled)) throw error;
        openWithoutDesign(work);
      });
    return true;
  } catch (error) {
    reportError(error);
    return false;
  }
}

/** Returns the slot in which to keep what follows. Work that cannot be read is left as it is, like work behind a link. */
async function openKept(served: ServedList | null): Promise<string> {
  const { slot: entered, served: seen } = windowState();
  const slot = visitIn(entered) ?? ownSlot() ?? entered;
  // Storage that is blocked has nothing to give; the first save says so.
  const [reloaded, own] = await Promise.all([slot && recordIn(slot), ownRecord()]).catch(() => []);
  if (!(entered && reloaded) && (await openAddressed())) return newKey(own ? 'visit' : 'own');

  const listing = JSON.stringify(served);
  const fresh = served?.files.length && listing !== seen ? served : null;
  const isWhole = !(reloaded || own) || (await resume(reloaded || own, fresh !== null));
  if (served?.files.length && (fresh || !useDesign.getState().design)) {
    // Opening files clears the message, which may be about a damaged link.
    const { notice } = useShell.getState();
    await fetchServed(served).then(openFiles, reportError);
    notify(useShell.getState().notice ?? notice);
    setWindowState({ served: listing });
  }
  if (!isWhole) return newKey('visit');
  // What the program's files displaced stays in its slot.
  return reloaded && slot && !fresh ? slot : newKey('own');
}

async function openSomeDesign(): Promise<void> {
  const { design, opening } = useDesign.getState();
  if (!design && !opening) await openExample(EXAMPLES[0]);
}

const firstLink = location.hash;

/** Whether the entry that the window has come to is of other work: a link pasted over the address, or Back to one. */
async function isOtherWork(): Promise<boolean> {
  const { slot, place } = windowState();
  if (!slot && !place) return hasLink() && Boolean(await readAddressedLink().catch(reportError));
  if (useShell.getState().mode === 'embed') return location.hash !== firstLink;
  return visitIn(slot) !== visitIn(useSlot.getState().slot);
}

/** Within one page, the browser loads nothing by itself. */
async function followAddress(): Promise<void> {
  const { slot } = useSlot.getState();
  const entered = windowState();
  if (await isOtherWork()) {
    if (slot) await (await import('./autosave.ts')).whenSaved();
    return reloadWith(entered);
  }
  setWindowState({ slot: slot ?? undefined });
  replaceAddress(withMode(location.href, useShell.getState().mode));
  goToEntry();
}

/** Resolves once what was just opened has been drawn; a hidden page draws nothing, and is not waited for long. */
async function afterFirstPicture(): Promise<void> {
  const late = new Promise((resolve) => setTimeout(resolve, PICTURE_WAIT_MS));
  for (let frame = 0; frame < PICTURE_FRAMES; frame++) await Promise.race([late, new Promise(requestAnimationFrame)]);
}

export async function start(): Promise<void> {
  const mode = modeInAddress();
  setMode(mode);
  window.addEventListener('popstate', followAddress);
  if (mode === 'embed') {
    await openAddressed();
    startNavigation();
    if (showsDesign(useShell.getState().tab)) await openSomeDesign();
    return;
  }
  const served = await servedList();
  if (served && (await leaveOffline())) return;
  await takeSlot(await openKept(served));
  startNavigation();
  const welcomed = welcome();
  await openSomeDesign();
  const waiting = useShell.getState().isWelcoming && useDesign.getState().design;
  await afterFirstPicture();
  if (waiting === useDesign.getState().design) void run({ streamBest: false });
  keepSpareWorker();
  // The first screen is nobody's work, and comes again until it has been left.
  const saving = welcomed.then(async () => (await import('./autosave.ts')).startAutosave()).catch(reportError);
  if (!useShell.getState().isWelcoming) await saving;
  if (!served) await workOffline();
}
