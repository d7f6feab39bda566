import { zipSync } from 'fflate';
import { ReadError } from '../../core/errors.ts';
import { MAX_PLAIN_BYTES } from '../../formats/limits.ts';
import { isNeverRead } from '../../io/unpack.ts';

/** By its path inside the folder. */
export type FolderEntry = [string, File];

/** As a zip, a folder is one input, read as on the command line. What is never read keeps only its name. */
export async function packFolder(folder: string, entries: FolderEntry[]): Promise<File> {
  const needed = entries
    .map(([path, file]) => ({ path, content: isNeverRead(path) ? new Blob() : file }))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
  if (needed.reduce((sum, { content }) => sum + content.size, 0) > MAX_PLAIN_BYTES)
    throw new ReadError(folder, null, 'The folder holds more than 1.5 GB. Choose the files instead.');
  const read = needed.map(async ({ path, content }) => {
    const bytes = await content.arrayBuffer().catch(() => {
      throw new ReadError(
        `${folder}/${path}`,
        null,
        'The browser cannot read this. Check its permissions, and choose it again.',
      );
    });
    return [`./${path}`, new Uint8Array(bytes)];
  });
  return new File([zipSync(Object.fromEntries(await Promise.all(read)), { level: 0 }) as BlobPart], folder);
}
