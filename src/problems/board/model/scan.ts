/** Bodies as stretches of rows. */

import { boundsOf, type Line } from '../../../core/geometry/geometry.ts';
import { countBelow } from '../../../core/numbers.ts';
import type { Body } from './shapes.ts';

/** The rows from `first` to `last`. Row k lies at y = k * pitch, in nanometres; along a row, distances are exact. */
export interface Rows {
  first: number;
  last: number;
  pitch: number;
}

class Stretches {
  count = 0;
  row = new Int32Array(1024);
  left = new Float64Array(1024);
  right = new Float64Array(1024);

  reserve(more: number): void {
    if (this.count + more <= this.row.length) return;
    const { row, left, right } = this;
    const length = 2 * (this.count + more);
    [this.row, this.left, this.right] = [new Int32Array(length), new Float64Array(length), new Float64Array(length)];
    this.row.set(row);
    this.left.set(left);
    this.right.set(right);
  }
}

/** A pour takes millions, so all scans write here. */
const found = new Stretches();
let crossings = new Float64Array(1024);

function addCapsule({ x1, y1, x2, y2 }: Line, radius: number, { first, last, pitch }: Rows): void {
  const dx = x2 - x1;
  const dy = y2 - y1;
  const length = Math.sqrt(dx * dx + dy * dy);
  const halfChord = dy === 0 ? 0 : (radius * length) / Math.abs(dy);
  const tangent = dy === 0 ? 0 : (radius * (dy < 0 ? -dx : dx)) / length;
  const low = Math.min(y1, y2);
  const high = Math.max(y1, y2);
  const bottom = Math.max(first, Math.ceil((low - radius) / pitch)) | 0;
  const top = Math.min(last, Math.floor((high + radius) / pitch)) | 0;
  found.reserve(top - bottom + 1);
  const { row: rows, left: lefts, right: rights } = found;
  let { count } = found;
  for (let row = bottom; row <= top; row++) {
    const y = row * pitch;
    let left = Number.POSITIVE_INFINITY;
    let right = Number.NEGATIVE_INFINITY;
    for (let end = length > 0 ? 1 : 0; end >= 0; end--) {
      const height = y - (end ? y2 : y1);
      if (height > radius || height < -radius) continue;
      const half = Math.sqrt(radius * radius - height * height);
      const x = end ? x2 : x1;
      if (x - half < left) left = x - half;
      if (x + half > right) right = x + half;
    }
    if (dy !== 0) {
      // The two flanks, where the row meets them between the ends.
      const middle = x1 + ((y - y1) * dx) / dy;
      if (y - tangent >= low && y - tangent <= high && middle - halfChord < left) left = middle - halfChord;
      if (y + tangent >= low && y + tangent <= high && middle + halfChord > right) right = middle + halfChord;
    }
    rows[count] = row;
    lefts[count] = left;
    rights[count] = right;
    if (left < right) count++;
  }
  found.count = count;
}

/** Per row from `bottom`, where its crossings start in a list of all. */
function countCrossings(edges: Line[], bottom: number, rowCount: number, pitch: number): Int32Array {
  const starts = new Int32Array(rowCount + 1);
  for (const { y1, y2 } of edges) {
    const end = Math.min(rowCount, Math.ceil(Math.max(y1, y2) / pitch) - bottom);
    for (let row = Math.max(0, Math.ceil(Math.min(y1, y2) / pitch) - bottom); row < end; row++) starts[row + 1]++;
  }
  for (let row = 0; row < rowCount; row++) starts[row + 1] += starts[row];
  return starts;
}

/** By the even-odd rule, from left to right in each row. */
function addInside(edges: Line[], { first, last, pitch }: Rows): void {
  const box = boundsOf(edges);
  const bottom = Math.max(first, Math.ceil(box.y1 / pitch));
  const rowCount = Math.min(last + 1, Math.ceil(box.y2 / pitch)) - bottom;
  if (!(rowCount > 0)) return;
  // Each start moves on to the end of its row.
  const next = countCrossings(edges, bottom, rowCount, pitch);
  if (crossings.length < next[rowCount]) crossings = new Float64Array(2 * next[rowCount]);
  const xs = crossings;
  for (const { x1, y1, x2, y2 } of edges) {
    const end = Math.min(rowCount, Math.ceil(Math.max(y1, y2) / pitch) - bottom);
    for (let row = Math.max(0, Math.ceil(Math.min(y1, y2) / pitch) - bottom); row < end; row++)
      xs[next[row]++] = x1 + (((bottom + row) * pitch - y1) * (x2 - x1)) / (y2 - y1);
  }
  found.reserve(next[rowCount] >> 1);
  for (let row = 0, start = 0; row < rowCount; start = next[row++]) {
    if (next[row] - start > 2) xs.subarray(start, next[row]).sort();
    for (let i = start; i + 1 < next[row]; i += 2) {
      found.row[found.count] = bottom + row;
      found.left[found.count] = Math.min(xs[i], xs[i + 1]);
      found.right[found.count++] = Math.max(xs[i], xs[i + 1]);
    }
  }
}

/** Stretches that together cover a body grown `by` so much. They may overlap, and are valid until the next scan. */
export function scanBody({ outline, radius }: Body, rows: Rows, by = 0): Readonly<Stretches> {
  found.count = 0;
  if (radius + by > 0) for (let edge = 0; edge < outline.length; edge++) addCapsule(outline[edge], radius + by, rows);
  if (outline.length > 2) addInside(outline, rows);
  return found;
}

/** `ends` are left, right, left, right and so on, rising. */
export function removeStretch(ends: number[], left: number, right: number): void {
  const from = countBelow(ends, left);
  let to = from;
  while (to < ends.length && ends[to] <= right) to++;
  // An odd count of ends to the left means that the place lies within a stretch, which then ends or starts there.
  const shift = from + (from & 1) + (to & 1) - to;
  if (shift > 0) {
    ends.push(right, right);
    for (let i = ends.length - 1; i >= to + shift; i--) ends[i] = ends[i - shift];
  } else if (shift < 0) {
    for (let i = to; i < ends.length; i++) ends[i + shift] = ends[i];
    for (let i = shift; i < 0; i++) ends.pop();
  }
  if (from & 1) ends[from] = left;
  if (to & 1) ends[from + (from & 1)] = right;
}
