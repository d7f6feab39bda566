/**
 * Work as one gzip stream, whose checksum finds any damage. Inside are a line with the attachments' sizes as a JSON
 * array, a line with the work as JSON, and the attachments end to end.
 */
import * as z from 'zod/mini';
import { type ReadError, UserError } from '../../core/errors.ts';
import { gunzip } from '../gunzip.ts';
import { Damage } from './errors.ts';
import { attach, detach, parseJson, type Work } from './work.ts';

const LF = 0x0a;
const sizesSchema = z.array(z.int().check(z.gte(0)));

export function bundle(work: Work): Promise<Blob> {
  const { json, attachments } = detach(work);
  const plain = new Blob([`${JSON.stringify(attachments.map(({ size }) => size))}\n${json}\n`, ...attachments]);
  return new Response(plain.stream().pipeThrough(new CompressionStream('gzip'))).blob().catch(() => {
    // A browser refuses to read a file that has changed since it was chosen.
    throw new UserError('A file of this design has changed or gone since it was opened. Open it again, then save.');
  });
}

export async function unbundle(zipped: Uint8Array): Promise<Work> {
  const plain = await gunzip('', zipped).catch((error: ReadError) => {
    // Only damage has a line.
    throw new Damage(
      error.line === null ? 'it unzips to too large a size' : 'it is cut off, or some of it has changed',
    );
  });
  let position = 0;
  const take = (size: number): Uint8Array<ArrayBuffer> => {
    position += size;
    return plain.subarray(position - size, position) as Uint8Array<ArrayBuffer>;
  };
  const takeLine = (): string =>
    new TextDecoder().decode(take(Math.max(0, plain.indexOf(LF, position) + 1 - position)));
  const sizes = sizesSchema.safeParse(parseJson(takeLine())).data;
  const json = takeLine();
  const attachments = sizes?.map((size) => new Blob([take(size)]));
  if (!attachments || position !== plain.length) throw new Damage('its parts do not have the sizes that it states');
  return attach({ json, attachments });
}
