/** Work as a record in the browser's database. Attachments are records of their own, so that each is written once. */
import * as z from 'zod/mini';
import { Damage, readingFrom, requireKnownVersion } from './errors.ts';
import { attach, detach, type Work } from './work.ts';

const VERSION = 1;
const SOURCE = 'Your saved work';

/** Every version keeps `savedAt` and `attachments`, so that an older page can tell which records are in use. */
const storedSchema = z.object({
  version: z.int(),
  savedAt: z.number(),
  attachments: z.array(z.string()),
  json: z.string(),
});

export type StoredWork = z.infer<typeof storedSchema>;

export function writeStored(
  work: Work,
  keyOf: (attachment: Blob) => string,
  savedAt: number,
): { record: StoredWork; attachments: Blob[] } {
  const { json, attachments } = detach(work);
  return { record: { version: VERSION, savedAt, attachments: attachments.map(keyOf), json }, attachments };
}

export function readStored(record: unknown, fetchAll: (keys: string[]) => Promise<unknown[]>): Promise<Work> {
  return readingFrom(SOURCE, async () => {
    requireKnownVersion(SOURCE, (record as Partial<StoredWork> | null)?.version, VERSION);
    const stored = storedSchema.safeParse(record).data;
    const attachments = stored && (await fetchAll(stored.attachments));
    if (!stored || !attachments?.every((blob) => blob instanceof Blob)) throw new Damage('a part of it is missing');
    return attach({ json: stored.json, attachments });
  });
}
