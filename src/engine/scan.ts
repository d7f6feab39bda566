import { coreCount, startThread } from './threads.ts';

/** A kernel that turns a file into lists; see wasm/scan/window.ts. */
interface ScanKernel {
  memory: WebAssembly.Memory;
  room(bytes: number): number;
  begin(numbers: number, count: number, fileSize: number): void;
  /** Takes the next whole lines, and returns 0 to end the scan. */
  scan(text: number, length: number, offset: number): number;
  finish(): number;
}

interface Scan {
  module: WebAssembly.Module;
  bytes: Uint8Array;
  numbers: number[];
}

/** A smaller file is scanned before a thread has started. */
const WORTH_A_THREAD = 8 * 2 ** 20;

/**
 * In slices, which stay in the cache, and between which the engine can put in optimised code. Another thread gets this
 * function as text, so it refers to nothing outside itself.
 */
function runScan({ module, bytes, numbers }: Scan): ArrayBuffer[] {
  const [LF, SLICE_BYTES] = [0x0a, 2 ** 16];
  const env = {
    abort(): never {
      throw new Error('Reading ran out of memory.');
    },
  };
  const kernel = new WebAssembly.Instance(module, { env }).exports as unknown as ScanKernel;
  const given = kernel.room(4 * numbers.length) >>> 0;
  new Int32Array(kernel.memory.buffer, given, numbers.length).set(numbers);
  kernel.begin(given, numbers.length, bytes.length);
  for (let start = 0, end = 0, goesOn = 1; start < bytes.length && goesOn; start = end) {
    end = bytes.indexOf(LF, start + SLICE_BYTES) + 1 || bytes.length;
    const text = kernel.room(end - start) >>> 0;
    new Uint8Array(kernel.memory.buffer, text).set(bytes.subarray(start, end));
    goesOn = kernel.scan(text, end - start, start);
  }
  const results = kernel.finish() >>> 0;
  const { buffer } = kernel.memory;
  const table = new Uint32Array(buffer, results);
  return Array.from({ length: table[0] }, (_, i) =>
    buffer.slice(table[2 * i + 1], table[2 * i + 1] + table[2 * i + 2]),
  );
}

/**
 * The lists that a kernel makes of a file. With `isAside`, a large file goes to another thread, so that this one can
 * read the design's other files meanwhile.
 */
export async function scanFile(
  module: WebAssembly.Module,
  bytes: Uint8Array,
  numbers: number[] = [],
  isAside = false,
): Promise<ArrayBuffer[]> {
  if (isAside && bytes.length >= WORTH_A_THREAD && coreCount() > 1) {
    const thread = startThread<ArrayBuffer[]>(
      `(scan, reply) => { const lists = (${runScan})(scan); reply(lists, lists); }`,
    );
    const copy = bytes.slice();
    const lists = await thread.ask({ module, bytes: copy, numbers }, [copy.buffer]);
    thread.end();
    if (lists) return lists;
  }
  return runScan({ module, bytes, numbers });
}
