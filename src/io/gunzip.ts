import { Inflate, type ZStream } from 'pako';
import { ReadError } from '../core/errors.ts';
import { FETCH_AGAIN } from '../formats/cut-off.ts';
import { UnzipBudget } from '../formats/limits.ts';
import { ByteWriter } from './byte-writer.ts';

const LF = 0x0a;
/** Text seldom shrinks more; beyond this the size in the trailer is not trusted. */
const LIKELY_RATIO = 30;
const SLICE_BYTES = 2 ** 16;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** The browser's zlib is given little at a time, since it unzips all that it has before any can be refused. */
async function unzipInBrowser(zipped: Uint8Array, size: number): Promise<Uint8Array | null> {
  const plain = new Uint8Array(size);
  let length = 0;
  const starts = Array.from({ length: Math.ceil(zipped.length / SLICE_BYTES) }, (_, slice) => slice * SLICE_BYTES);
  const slices = new ReadableStream<BufferSource>({
    start(controller): void {
      for (const start of starts) controller.enqueue(zipped.subarray(start, start + SLICE_BYTES) as BufferSource);
      controller.close();
    },
  });
  const write = (chunk: Uint8Array): void => {
    plain.set(chunk, length);
    length += chunk.length;
  };
  return slices
    .pipeThrough(new DecompressionStream('gzip'))
    .pipeTo(new WritableStream({ write }))
    .then(
      () => (length === size ? plain : null),
      () => null,
    );
}

/** The platform's zlib is several times as fast as pako, and Node's works off this thread. Null unless all is as the trailer says. */
async function unzipNatively(zipped: Uint8Array, size: number): Promise<Uint8Array | null> {
  const zlib = globalThis.process?.getBuiltinModule?.('node:zlib');
  if (!zlib) return unzipInBrowser(zipped, size);
  // With room to spare, zlib sees the end without starting a second buffer.
  const options = { chunkSize: size + zlib.constants.Z_MIN_CHUNK, maxOutputLength: Math.max(1, size) };
  return new Promise((resolve) =>
    zlib.gunzip(zipped, options, (error, plain) =>
      resolve(error ? null : new Uint8Array(plain.buffer, plain.byteOffset, plain.length)),
    ),
  );
}

/** Unzips every member of the file, and verifies its checksum. */
export async function gunzip(
  name: string,
  zipped: Uint8Array,
  budget = new UnzipBudget(zipped.length),
): Promise<Uint8Array> {
  const stated = zipped.subarray(-4).reduceRight((size, byte) => 256 * size + byte, 0);
  const expected = stated <= LIKELY_RATIO * zipped.length && budget.covers(stated) ? stated : 0;
  budget.spend(name, expected);
  const whole = await unzipNatively(zipped, expected);
  if (whole) return whole;

  const plain = new ByteWriter(expected);
  const inflate = new Inflate();
  inflate.onStart = (stream: ZStream) => {
    inflate.onData = (chunk) => budget.require(name, plain.bytes(chunk).length - expected, stream.next_in);
  };
  if (inflate.push(zipped, true)) {
    budget.spend(name, plain.length - expected);
    return plain.finish();
  }
  const line = plain.finish().reduce((count, byte) => count + Number(byte === LF), 1);
  throw new ReadError(
    name,
    line,
    `The gzip data is cut off or damaged; it cannot be read past this line. ${FETCH_AGAIN}`,
  );
}

/** As much as can be unzipped of a file's first bytes. What is wrong with them is for `gunzip` to say. */
export function unzippedStart(head: Uint8Array): Uint8Array {
  const inflate = new Inflate();
  const plain = new ByteWriter(head.length);
  inflate.onData = (chunk) => plain.bytes(chunk);
  inflate.push(head, true);
  return plain.finish();
}
