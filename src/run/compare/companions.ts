/** A companion is a file that means nothing without its design: routes, guides, a library, constraints. */

import { companionKind } from '../../formats/formats.ts';
import { decode } from '../../io/decode.ts';
import { isGzip } from '../../io/gunzip.ts';

const HEAD_BYTES = 65_536;

async function headOf(file: File): Promise<Uint8Array> {
  const head = file.slice(0, HEAD_BYTES);
  const bytes = new Uint8Array(await head.arrayBuffer());
  if (!isGzip(bytes)) return bytes;
  const reader = head.stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  return (await reader.read()).value ?? new Uint8Array();
}

/** What is wrong with a file is the reader's to say. */
export async function isCompanion(file: File): Promise<boolean> {
  try {
    return companionKind(await decode({ name: file.name, bytes: await headOf(file) })) !== null;
  } catch {
    return false;
  }
}
