/**
 * The browser's store of work. Each window writes to a slot of its own, so that none overwrites another's:
 *
 *   own <id>     the user's work in one window; a new window starts from the latest
 *   visit <id>   what became of a link; only a reload of its window finds it
 *   file <id>    an attachment, shared by the slots that name it
 */

import { createStore, delMany, get, getMany, keys, setMany, type UseStore } from 'idb-keyval';
import { entryOf } from '../../core/groups.ts';
import type { StoredWork } from '../../io/project/stored.ts';

export type SlotKind = 'own' | 'visit';

/** Of the slots that no window holds, so many are kept however old they are. */
const SLOTS_KEPT_PER_KIND = 4;
/** A window that sleeps, or is on plain HTTP, holds no lock. So recent work stays too, while there is room. */
const RECENT_MS = 7 * 24 * 3600 * 1000;

const attachmentKeys = new WeakMap<Blob, string>();
/** Tidying reads every record, so it is not repeated for a move of the camera. */
let tidiedAt = '';
let opened: UseStore | undefined;

/** Opened on first use, since a browser that blocks storage throws. */
function store(): UseStore {
  opened ??= createStore('viaduct', 'work');
  return opened;
}

export function newKey(kind: SlotKind | 'file'): string {
  return `${kind} ${crypto.getRandomValues(new Uint32Array(3)).join('-')}`;
}

export function isOfKind(key: string, kind: SlotKind | 'file'): boolean {
  return key.startsWith(`${kind} `);
}

export function keyOfAttachment(attachment: Blob): string {
  return entryOf(attachmentKeys, attachment, () => newKey('file'));
}

/** The latest first. Records are as they were found, and may be damaged. */
async function slotsOf(kind: SlotKind): Promise<{ key: string; record?: Partial<StoredWork> }[]> {
  const names = (await keys<string>(store())).filter((key) => isOfKind(key, kind));
  const records = await getMany(names, store());
  const slots = names.map((key, i) => ({ key, record: records[i] }));
  return slots.sort((a, b) => (b.record?.savedAt ?? 0) - (a.record?.savedAt ?? 0));
}

export async function latestOwnRecord(): Promise<unknown> {
  return (await slotsOf('own'))[0]?.record;
}

export async function recordIn(slot: string): Promise<unknown> {
  return get(slot, store());
}

export async function attachmentsAt(names: string[]): Promise<unknown[]> {
  const attachments = await getMany(names, store());
  attachments.forEach((attachment, i) => {
    if (attachment instanceof Blob) attachmentKeys.set(attachment, names[i]);
  });
  return attachments;
}

/** Keeps a slot from being dropped for as long as this page lives. False if another window has it. */
export function holdSlot(slot: string): Promise<boolean> {
  return new Promise((resolve) => {
    const hold = (lock: Lock | null): Promise<never> | undefined => {
      resolve(lock !== null);
      return lock ? new Promise(() => {}) : undefined;
    };
    // Where there are no locks, or storage is blocked, no other window can be known of.
    (navigator.locks?.request(slot, { ifAvailable: true }, hold) ?? Promise.reject()).catch(() => resolve(true));
  });
}

async function dropOldRecords(keptSince: number): Promise<void> {
  const held = (await navigator.locks?.query())?.held?.map(({ name }) => name) ?? [];
  const kinds = [await slotsOf('own'), await slotsOf('visit')];
  const kept = kinds.flatMap((slots) =>
    slots.filter(
      ({ key, record }, i) => i < SLOTS_KEPT_PER_KIND || held.includes(key) || (record?.savedAt ?? 0) > keptSince,
    ),
  );
  const used = new Set(kept.flatMap(({ key, record }) => [key].concat(record?.attachments ?? [])));
  const ours = (await keys<string>(store())).filter((key) => /^(own|visit|file) /.test(key));
  await delMany(
    ours.filter((key) => !used.has(key)),
    store(),
  );
}

/** All or nothing: if storage is full, the slot keeps what it had. */
export async function putRecord(slot: string, record: StoredWork, attachments: Blob[]): Promise<void> {
  async function write(): Promise<void> {
    const present = new Set(await keys(store()));
    const entries = attachments.map((attachment, i): [string, Blob] => [record.attachments[i], attachment]);
    await setMany([...entries.filter(([key]) => !present.has(key)), [slot, record]], store());
  }
  async function writeAndTidy(): Promise<void> {
    await write().catch(() => dropOldRecords(Infinity).then(write));
    const load = [slot, ...record.attachments].join();
    if (load !== tidiedAt) await dropOldRecords(record.savedAt - RECENT_MS);
    tidiedAt = load;
  }
  // Another window must not drop an attachment between our seeing it and our naming it.
  await (navigator.locks?.request('viaduct work', writeAndTidy) ?? writeAndTidy());
}
