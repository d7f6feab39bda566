import { boundsOf, type Line, outlineOf } from '../../../core/geometry/geometry.ts';
import { countBelow } from '../../../core/numbers.ts';
import type { Corner } from './board.ts';
import type { Body } from './shapes.ts';

/** The rows from `first` to `last`. Row k lies at y = k * pitch, in nanometres; along a row, distances are exact. */
export interface Rows {
  first: number;
  last: number;
  pitch: number;
}

type Visit = (row: number, left: number, right: number) => void;

function scanCapsule({ x1, y1, x2, y2 }: Line, radius: number, { first, last, pitch }: Rows, visit: Visit): void {
  const dx = x2 - x1;
  const dy = y2 - y1;
  const length = Math.sqrt(dx * dx + dy * dy);
  const halfChord = (radius * length) / Math.abs(dy);
  const tangent = (radius * dx * Math.sign(dy)) / length;
  const top = Math.min(last, Math.floor((Math.max(y1, y2) + radius) / pitch));
  for (let row = Math.max(first, Math.ceil((Math.min(y1, y2) - radius) / pitch)); row <= top; row++) {
    const y = row * pitch;
    let left = Number.POSITIVE_INFINITY;
    let right = Number.NEGATIVE_INFINITY;
    for (let end = 0; end < 2; end++) {
      const height = y - (end ? y2 : y1);
      if (Math.abs(height) > radius) continue;
      const half = Math.sqrt(radius * radius - height * height);
      left = Math.min(left, (end ? x2 : x1) - half);
      right = Math.max(right, (end ? x2 : x1) + half);
    }
    // The two flanks, where the row meets them between the ends.
    const middle = x1 + ((y - y1) * dx) / dy;
    const onLeft = (y - tangent - y1) / dy;
    const onRight = (y + tangent - y1) / dy;
    if (onLeft >= 0 && onLeft <= 1) left = Math.min(left, middle - halfChord);
    if (onRight >= 0 && onRight <= 1) right = Math.max(right, middle + halfChord);
    if (left < right) visit(row, left, right);
  }
}

/** By the even-odd rule, from left to right in each row. */
function scanInside(edges: Line[], { first, last, pitch }: Rows, visit: Visit): void {
  const box = boundsOf(edges);
  const bottom = Math.max(first, Math.ceil(box.y1 / pitch));
  const crossings: number[][] = [];
  for (let row = bottom; row <= last && row * pitch < box.y2; row++) crossings.push([]);
  for (const { x1, y1, x2, y2 } of edges) {
    const top = Math.min(bottom + crossings.length, Math.ceil(Math.max(y1, y2) / pitch));
    for (let row = Math.max(bottom, Math.ceil(Math.min(y1, y2) / pitch)); row < top; row++)
      crossings[row - bottom].push(x1 + ((row * pitch - y1) * (x2 - x1)) / (y2 - y1));
  }
  for (let row = 0; row < crossings.length; row++) {
    const xs = crossings[row];
    if (xs.length > 2) xs.sort((a, b) => a - b);
    for (let i = 0; i + 1 < xs.length; i += 2)
      visit(bottom + row, Math.min(xs[i], xs[i + 1]), Math.max(xs[i], xs[i + 1]));
  }
}

/** Visits stretches of the rows that together cover a body. They may overlap. */
export function scanBody({ outline, radius }: Body, rows: Rows, visit: Visit): void {
  if (radius > 0) for (const edge of outline) scanCapsule(edge, radius, rows, visit);
  if (outline.length > 2) scanInside(outline, rows, visit);
}

export function grown({ outline, radius }: Body, by: number): Body {
  return { outline, radius: radius + by };
}

/** An area, as stretches of rows. */
export class Raster implements Rows {
  readonly first: number;
  readonly last: number;
  /** Per row from `first`: left, right, left, right and so on, rising. */
  readonly rows: number[][];

  /** What lies within the rings, and at least `inset` from them, or from the `border` among them. */
  constructor(
    rings: Corner[][],
    inset: number,
    readonly pitch: number,
    border?: Line[],
  ) {
    const edges = rings.flatMap((points) => outlineOf({ points }));
    const { y1, y2 } = boundsOf(edges);
    this.first = Math.ceil(y1 / pitch);
    this.last = Math.floor(y2 / pitch);
    this.rows = Array.from({ length: this.last - this.first + 1 }, (): number[] => []);
    scanInside(edges, this, (row, left, right) => this.rows[row - this.first].push(left, right));
    for (const edge of border ?? edges) this.remove({ outline: [edge], radius: inset });
  }

  meets(body: Body): boolean {
    let found = false;
    scanBody(body, this, (row, left, right) => {
      const ends = this.rows[row - this.first];
      const from = countBelow(ends, left);
      found ||= (from & 1) === 1 || ends[from] < right;
    });
    return found;
  }

  /** Of what these bodies cover, in square nanometres. */
  areaUnder(bodies: Body[]): number {
    const stretches = new Map<number, [number, number][]>();
    const add: Visit = (row, left, right) =>
      stretches.get(row)?.push([left, right]) ?? stretches.set(row, [[left, right]]);
    for (const body of bodies) scanBody(body, this, add);
    let length = 0;
    for (const [row, own] of stretches) {
      const ends = this.rows[row - this.first];
      let done = Number.NEGATIVE_INFINITY;
      for (const [from, to] of own.sort((a, b) => a[0] - b[0])) {
        const left = Math.max(from, done);
        for (let i = countBelow(ends, left) & ~1; left < to && ends[i] < to; i += 2)
          length += Math.min(to, ends[i + 1]) - Math.max(left, ends[i]);
        done = Math.max(done, to);
      }
    }
    return length * this.pitch;
  }

  remove(body: Body): void {
    scanBody(body, this, (row, left, right) => {
      const ends = this.rows[row - this.first];
      const from = countBelow(ends, left);
      let to = from;
      while (to < ends.length && ends[to] <= right) to++;
      // An odd count of ends to the left means that the place lies within a stretch, which then ends or starts there.
      if (from & 1 && to & 1) ends.splice(from, to - from, left, right);
      else if (from & 1) ends.splice(from, to - from, left);
      else if (to & 1) ends.splice(from, to - from, right);
      else if (to > from) ends.splice(from, to - from);
    });
  }
}
