// Look-ups in tables. An arc remembers the patches of its last ones, which are nearly always those of the next.

import { Patch } from '../../src/engine/timer/constants';
import { lastPatches, patches } from './state';

export const DELAY: i32 = 0;
export const SLEW: i32 = 1;

/** The patch that holds a place, found from any other of its table. */
function patchAt(from: i32, row: f64, column: f64): i32 {
  const all = patches;
  let at = from;
  while (row >= all[at + Patch.highRow]) at += <i32>all[at + Patch.rowStep];
  while (row < all[at + Patch.lowRow]) at -= <i32>all[at + Patch.rowStep];
  while (column >= all[at + Patch.highColumn]) at += Patch.size;
  while (column < all[at + Patch.lowColumn]) at -= Patch.size;
  return at;
}

export function perRow(at: i32, column: f64): f64 {
  return patches[at + Patch.b] + patches[at + Patch.d] * column;
}

export function perColumn(at: i32, row: f64): f64 {
  return patches[at + Patch.c] + patches[at + Patch.d] * row;
}

export function valueIn(at: i32, row: f64, column: f64): f64 {
  return patches[at + Patch.a] + patches[at + Patch.b] * row + inline.always(perColumn(at, row)) * column;
}

/** `table` is its first patch. */
export function lookUp(table: i32, row: f64, column: f64): f64 {
  return valueIn(patchAt(table, row, column), row, column);
}

export function hasTable(arc: i32, kind: i32): bool {
  return lastPatches[2 * arc + kind] >= 0;
}

/** Of an arc's DELAY or SLEW. */
export function patchOfArc(arc: i32, kind: i32, inputPs: f64, loadFf: f64): i32 {
  const at = inline.always(patchAt(lastPatches[2 * arc + kind], inputPs, loadFf));
  lastPatches[2 * arc + kind] = at;
  return at;
}

export function valueOfArc(arc: i32, kind: i32, inputPs: f64, loadFf: f64): f64 {
  const at = inline.always(patchOfArc(arc, kind, inputPs, loadFf));
  return inline.always(valueIn(at, inputPs, loadFf));
}
