/** The page's side of the service worker, which keeps the site for offline use and gives it threads on any host. */
import { notify, useShell } from '../state/shell-store.ts';
import { setWindowState, windowState } from './window-state.ts';

let isTouched = false;
for (const type of ['pointerdown', 'keydown', 'drop'])
  window.addEventListener(type, () => (isTouched = true), { once: true, capture: true });

/** Undefined on plain http, and where the browser forbids workers. */
async function withWorkers<T>(use: (workers: ServiceWorkerContainer) => Promise<T>): Promise<T | undefined> {
  try {
    return await use(navigator.serviceWorker);
  } catch {
    return undefined;
  }
}

/** The worker that served this page; a new version may take over while the first design opens. */
const servedBy = withWorkers(async ({ controller }) => controller);

async function isSaved(): Promise<boolean> {
  return (await import('./autosave.ts')).whenSaved();
}

/** It replaces no other message, and is not made when a reload would lose work. */
async function offerReload(text: string): Promise<void> {
  const reload = async (): Promise<void> => isSaved().then(() => location.reload());
  if ((await isSaved()) && !useShell.getState().notice)
    notify({ tone: 'hint', text, action: { label: 'Reload', act: reload } });
}

/** Headers come with a page, so the worker's take one reload: at once if the user has done nothing yet, and once only. */
async function isolate(): Promise<void> {
  if (windowState().reloaded) return;
  await isSaved();
  if (isTouched || useShell.getState().notice)
    return offerReload('After a reload, the solvers can use all cores. Your work is kept.');
  setWindowState({ reloaded: true });
  if (windowState().reloaded) location.reload();
}

export async function workOffline(): Promise<void> {
  if (!import.meta.env.PROD) return;
  await withWorkers(async (workers) => {
    const first = await servedBy;
    const tellOfUpdate = (): void => {
      if (first && workers.controller !== first)
        void offerReload('A new version of Viaduct is ready. Your work is kept.');
    };
    workers.oncontrollerchange = tellOfUpdate;
    tellOfUpdate();
    await workers.register('./service-worker.js', { updateViaCache: 'none' });
    await workers.ready;
    if (!crossOriginIsolated && !first) await isolate();
  });
}

/**
 * `viaduct open` sets its own headers, and must show its own version of the page, whatever site had its address before.
 * Says whether the page is reloading for that.
 */
export async function leaveOffline(): Promise<boolean> {
  const left = await withWorkers(async (workers) => {
    const registration = workers.controller && (await workers.getRegistration());
    return registration?.unregister();
  });
  if (left) location.reload();
  return left === true;
}
