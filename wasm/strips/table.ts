/** Costs are 16-bit integers in this fraction of a via. Sums saturate upwards only, which keeps a bound true. */
export const VIA = 256;
export const UNREACHED: i16 = 0x7f7f;
/** The most states of a band. */
const MAX_STATES = 1 << 14;

/** A cost for each state of a strip: a row per state of one of its two bands, and a column per state of the other. */
export class Table {
  data: usize = 0;
  /** Bytes in a row, which is padded to two vectors. */
  stride: i32;
  /** The least entry, and what is to be added to every entry. */
  low: i32 = 0;
  offset: i32 = 0;
  /** The stretch of the sweep in whose scratch memory it lies, or -1 if it has memory of its own. */
  stretch: i32 = -1;

  constructor(
    public rowBand: i32,
    public rows: i32,
    public columns: i32,
  ) {
    this.stride = 2 * ((columns + 15) & ~15);
  }

  row(index: i32): usize {
    return this.data + <usize>(index * this.stride);
  }

  at(row: i32, column: i32): i32 {
    return this.offset + <i32>load<i16>(this.data + <usize>(row * this.stride + 2 * column));
  }

  clear(): void {
    memory.fill(this.data, <u8>UNREACHED, this.rows * this.stride);
  }

  /** For the single state at either end of a strip. */
  setToZero(): void {
    this.clear();
    store<i16>(this.data, 0);
    this.low = this.offset = 0;
  }
}

/** The addresses of the rows that `transpose` reads and writes. */
export const sourceRows = new StaticArray<usize>(MAX_STATES + 16);
export const targetRows = new StaticArray<usize>(MAX_STATES + 16);
const unreachedRow = heap.alloc(2 * MAX_STATES);
const unusedRow = heap.alloc(2 * MAX_STATES);
memory.fill(unreachedRow, <u8>UNREACHED, 2 * MAX_STATES);

/** A source row that is not set afterwards reads as unreached, and such a target row is dropped. */
export function clearRows(sources: i32, targets: i32): void {
  for (let i = 0; i < sources + 16; i++) sourceRows[i] = unreachedRow;
  for (let i = 0; i < targets + 8; i++) targetRows[i] = unusedRow;
}

function low16(a: v128, b: v128): v128 {
  return i16x8.shuffle(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

function high16(a: v128, b: v128): v128 {
  return i16x8.shuffle(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}

/** Writes four target rows from four vectors that each interleave two source rows. */
function storeFour(a: v128, b: v128, c: v128, d: v128, target: i32, at: usize): void {
  const ab = i32x4.shuffle(a, b, 0, 4, 1, 5);
  const cd = i32x4.shuffle(c, d, 0, 4, 1, 5);
  v128.store(targetRows[target] + at, i64x2.shuffle(ab, cd, 0, 2));
  v128.store(targetRows[target + 1] + at, i64x2.shuffle(ab, cd, 1, 3));
  const abHigh = i32x4.shuffle(a, b, 2, 6, 3, 7);
  const cdHigh = i32x4.shuffle(c, d, 2, 6, 3, 7);
  v128.store(targetRows[target + 2] + at, i64x2.shuffle(abHigh, cdHigh, 0, 2));
  v128.store(targetRows[target + 3] + at, i64x2.shuffle(abHigh, cdHigh, 1, 3));
}

/** In blocks of eight by eight. */
export function transpose(sources: i32, targets: i32): void {
  for (let source = 0; source < ((sources + 15) & ~15); source += 8) {
    for (let target = 0; target < targets; target += 8) {
      const from = (<usize>target) << 1;
      const a = v128.load(sourceRows[source] + from);
      const b = v128.load(sourceRows[source + 1] + from);
      const c = v128.load(sourceRows[source + 2] + from);
      const d = v128.load(sourceRows[source + 3] + from);
      const e = v128.load(sourceRows[source + 4] + from);
      const f = v128.load(sourceRows[source + 5] + from);
      const g = v128.load(sourceRows[source + 6] + from);
      const h = v128.load(sourceRows[source + 7] + from);
      inline.always(storeFour(low16(a, b), low16(c, d), low16(e, f), low16(g, h), target, 2 * source));
      inline.always(storeFour(high16(a, b), high16(c, d), high16(e, f), high16(g, h), target + 4, 2 * source));
    }
  }
}
