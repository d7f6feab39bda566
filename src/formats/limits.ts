/** Limits that several readers share. Each is checked before anything of that size is made. */
import { ReadError } from '../core/errors.ts';
import { digits } from '../core/words.ts';

const MB = 2 ** 20;

export const MAX_PLAIN_BYTES = 1536 * MB;
/** For the formats that are read as one string. */
export const MAX_TEXT_BYTES = 100 * MB;
/** Tiles times layers. The largest ISPD 2008 grid has 7.3 million; each takes some 60 bytes while solving. */
const MAX_POINTS = 32_000_000;
export const MAX_DEPTH = 100;
export const TOO_DEEP = `Brackets are nested more than ${MAX_DEPTH} deep.`;

/** Designs shrink about tenfold, but a table of equal capacities far more, so the ratio holds only past this size. */
const FREE_BYTES = 200 * MB;
const MAX_RATIO = 100;

const GIVE_A_PART = 'Give a smaller design, such as one block of this one.';

export function refuseLargeFile(name: string, size: number): void {
  if (size > MAX_PLAIN_BYTES)
    throw new ReadError(name, null, `The file is over 1.5 GB, which is too large to read. ${GIVE_A_PART}`);
}

/** The reason to refuse a grid, if there is one. */
export function gridExcess(cols: number, rows: number, layers: number): string | null {
  if (cols * rows * layers <= MAX_POINTS) return null;
  return `A grid of ${cols} x ${rows} GCells on ${layers} layers is too large for memory: GCells times layers may be at most ${digits(MAX_POINTS)}. Give a grid of larger GCells.`;
}

/** How much one given file may unzip to. A zip shares it with the gzipped files inside. */
export class UnzipBudget {
  private used = 0;

  constructor(private readonly packedSize: number) {}

  covers(size: number): boolean {
    return this.used + size <= Math.min(MAX_PLAIN_BYTES, FREE_BYTES + MAX_RATIO * this.packedSize);
  }

  /** `packedSoFar` is how much of the file gave `size`, so that a bomb shows long before its end. */
  require(name: string, size: number, packedSoFar = this.packedSize): void {
    if (this.covers(size) && size <= FREE_BYTES + MAX_RATIO * packedSoFar) return;
    const reason =
      this.used + size > MAX_PLAIN_BYTES
        ? `The file unzips to more than 1.5 GB, which is too large to read. ${GIVE_A_PART}`
        : 'The file unzips to more than 200 MB plus 100 times its size, which is too large to read. If it is a real design, unzip it first.';
    throw new ReadError(name, null, reason);
  }

  spend(name: string, size: number): void {
    this.require(name, size);
    this.used += size;
  }
}

/** Where the nesting of a JSON text passes the limit, or -1. */
export function tooDeepAt(json: string): number {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < json.length; at++) {
    const char = json[at];
    if (char === '"') inString = !inString;
    else if (inString) at += char === '\\' ? 1 : 0;
    else if (char === ']' || char === '}') depth--;
    else if ((char === '[' || char === '{') && ++depth > MAX_DEPTH) return at;
  }
  return -1;
}
