import { WorkerLink } from './worker-link.ts';

/** A spare is started only once the others have had nothing to do at two looks this far apart. */
const QUIET_MS = 400;

let isWanted = false;
let spare: WorkerLink | null = null;
let timer: ReturnType<typeof setTimeout> | undefined;

function startWhenQuiet(wasQuiet = false): void {
  const isQuiet = WorkerLink.callsUnderWay === 0;
  clearTimeout(timer);
  if (!wasQuiet || !isQuiet) timer = setTimeout(startWhenQuiet, QUIET_MS, isQuiet);
  else {
    spare = new WorkerLink();
    // If this fails, the worker has ended and is not taken; the one in its place tells why.
    spare.call((remote) => remote.preload()).catch(() => {});
  }
}

/** From now on, a worker with the readers loaded waits for the next design. */
export function keepSpareWorker(): void {
  isWanted = true;
  startWhenQuiet();
}

export function takeWorker(): WorkerLink {
  const link = spare?.alive ? spare : new WorkerLink();
  spare = null;
  if (isWanted) startWhenQuiet();
  return link;
}
