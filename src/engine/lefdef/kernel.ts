import base64, { type Exports } from '../generated/lefdef.ts';
import { embeddedKernel } from '../kernel.ts';
import { columnsIn, rowsIn } from '../kernel-memory.ts';
import { LEF_POINTS } from './constants.ts';

const instanceOver = embeddedKernel<Exports>(base64);
/** Of a file, for each page of 64 KB that its tables may take. */
const BYTES_PER_PAGE = 48_000;
const MOST_PAGES = 2 ** 12;
const [START, END, PREVIOUS_END, LINE, INITIAL, FIELDS] = [0, 1, 2, 3, 4, 5];

/** The kernel at work on one file, and the word that it has come to. */
export abstract class Cursor {
  /** Of the word that comes next. */
  line = 1;
  /** Byte offsets: where that word starts and ends, and where the one before it ended. */
  start = 0;
  end = 0;
  previousEnd = 0;
  /** After a call that passes words, `follow` it. */
  readonly kernel: Exports;
  /** The next word's first byte, in capitals; 0 at the end. */
  protected initial = 0;
  private readonly address: number;
  private fields = new Int32Array(0);

  constructor(readonly bytes: Uint8Array) {
    // Room that stays unused takes no memory, while each time that it grows brings a full garbage collection nearer.
    const memory = new WebAssembly.Memory({
      initial: Math.min(MOST_PAGES, Math.ceil(bytes.length / BYTES_PER_PAGE) + 4),
    });
    /** An AssemblyScript string, whose length in bytes stands before it. */
    const textAt = (at: number): string =>
      String.fromCharCode(...new Uint16Array(memory.buffer, at, new Int32Array(memory.buffer, at - 4, 1)[0] / 2));
    this.kernel = instanceOver(memory, {
      fetch: (start: number, end: number, at: number) =>
        new Uint8Array(memory.buffer, at >>> 0).set(bytes.subarray(start, end)),
      expected: (what: number) => this.follow(this).expected(textAt(what)),
      otherNumber: (what: number) => this.follow(this).otherNumber(textAt(what)),
      readPhrase: (phrase: number, a: number, b: number) => this.follow(this).readPhrase(phrase, a, b),
    });
    this.address = this.kernel.open(bytes.length);
    this.follow(null);
  }

  /** What the kernel asks back; wasm/lefdef/host.ts describes these three. */
  abstract expected(what: string): never;
  abstract otherNumber(what: string): number;
  abstract readPhrase(phrase: number, a: number, b: number): number;

  /** Catches up with the kernel after the call that gave `result`. */
  follow<Result>(result: Result): Result {
    // The memory has grown.
    if (this.fields.length === 0) this.fields = new Int32Array(this.kernel.memory.buffer, this.address, FIELDS);
    const { fields } = this;
    this.start = fields[START];
    this.end = fields[END];
    this.previousEnd = fields[PREVIOUS_END];
    this.line = fields[LINE];
    this.initial = fields[INITIAL];
    return result;
  }

  /** Moves on by one word. */
  skip(): void {
    this.follow(this.kernel.skip());
  }

  columns(which: number, width: number): Int32Array[] {
    return columnsIn(this.kernel, this.kernel.table(which), width);
  }

  /** The coordinates that the last call has read from a LEF. */
  lefCoordinates(): number[] {
    const { buffer, byteOffset, length } = this.table(LEF_POINTS);
    const view = new Float64Array(buffer, byteOffset, length / 2);
    const coordinates: number[] = [];
    for (let i = 0; i < view.length; i++) coordinates.push(view[i]);
    return coordinates;
  }

  /** A view of one of the kernel's tables, valid until the kernel is called again. */
  table(which: number): Int32Array {
    return rowsIn(this.kernel.memory, this.kernel.table(which));
  }
}
