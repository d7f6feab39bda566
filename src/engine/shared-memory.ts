import { UsageError } from '../core/errors.ts';

const PAGE = 65536;
const MAX_PAGES = 65536;
/** The counters of wasm/grid/threads.ts lie below this address. */
const RESERVED = 1024;
const CACHE_LINE = 64;

interface ViewType<View> {
  BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): View;
}

type InMemory<Views> = Views & { memory: WebAssembly.Memory };

export type Take = <View>(type: ViewType<View>, length: number) => View;

function inMemory<Views>(layOut: (take: Take) => Views, reserved: number, shared: boolean): InMemory<Views> {
  let end = reserved;
  const advance = (bytes: number): number => {
    const start = end;
    end += Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;
    return start;
  };
  layOut((type, length) => advance(type.BYTES_PER_ELEMENT * length) as never);
  const pages = Math.ceil(end / PAGE);
  if (pages > MAX_PAGES) throw new UsageError('This design needs more than the 4 GB that WebAssembly can address.');
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
  end = reserved;
  return {
    memory,
    ...layOut((type, length) => new type(memory.buffer, advance(type.BYTES_PER_ELEMENT * length), length)),
  };
}

/** A memory that just holds the arrays which `layOut` takes. It is called twice: to measure, and to make the views. */
export function inSharedMemory<Views>(layOut: (take: Take) => Views): InMemory<Views> {
  return inMemory(layOut, RESERVED, true);
}

/** The same for a kernel without threads. The first page is left to its own data. */
export function inOwnMemory<Views>(layOut: (take: Take) => Views): InMemory<Views> {
  return inMemory(layOut, PAGE, false);
}
