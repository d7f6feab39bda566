import { asUtf8 } from '../io/encoding.ts';
import { isZip, listZip } from '../io/zip.ts';

/** A key for the largest class fits. */
export const MOST_BYTES = 2 ** 20;
/** So many JSON files of a zip are looked at. */
const MOST_PEEKS = 50;

export function isHomework(bytes: Uint8Array): boolean {
  // Guessing the encoding of a zipped design would take long.
  const isObject = bytes.find((byte) => byte > 0x20 && byte < 0x80) === '{'.charCodeAt(0);
  const text = isObject && bytes.length <= MOST_BYTES ? new TextDecoder().decode(asUtf8(bytes)) : '';
  return /^\s*\{/.test(text) && /"viaduct"\s*:\s*"(exercise|submission|key)"/.test(text);
}

/** Whether it is a file of homework, or a zip or folder with one. What cannot be read is for the reader to refuse. */
export async function holdsHomework(file: File): Promise<boolean> {
  const start = async (size: number): Promise<Uint8Array> => new Uint8Array(await file.slice(0, size).arrayBuffer());
  try {
    if (!isZip(await start(4))) return file.size <= MOST_BYTES && isHomework(await start(file.size));
    const entries = await listZip({ name: file.name, bytes: file });
    const likely = entries.filter(({ name, size }) => /\.json$/i.test(name) && size <= MOST_BYTES).slice(0, MOST_PEEKS);
    return (await Promise.allSettled(likely.map(({ read }) => read()))).some(
      (entry) => entry.status === 'fulfilled' && isHomework(entry.value),
    );
  } catch {
    return false;
  }
}
