// What the host and wasm/timer must agree on. Both compile this file, so it holds only numbers.

/**
 * A table is bilinear, and goes on in a straight line outside its axes. It is kept as a patch for each of its cells: the
 * bounds (NaN where it goes on), the coefficients of a + b·row + c·column + d·row·column, and the way to the next row.
 */
export enum Patch {
  lowRow,
  highRow,
  lowColumn,
  highColumn,
  a,
  b,
  c,
  d,
  rowStep,
  size,
}

/** What a pin is, a bit each. */
export enum PinKind {
  drives = 1,
  threeState = 2,
  port = 4,
  inParallel = 8,
  /** It drives a net beside its first driver. */
  otherDriver = 16,
  /** A change at it has all clocks timed anew. */
  clock = 32,
  idealClock = 64,
}

/** In place of a state: the time of a clock's edge, from which all others count. */
export const ORIGIN = -1;

/** What a further driver's wires hold before its delays. */
export const FAR_FIELDS = 2;

/** An arc's traits, a bit each, as in the library's `Arc`. */
export const LAUNCHES = 1;
export const ENABLES = 2;
export const SLEW_ONLY = 4;
