import { boundsOf, type Line, outlineOf } from '../../../core/geometry/geometry.ts';
import { countBelow } from '../../../core/numbers.ts';
import type { Corner } from './board.ts';
import { type Rows, removeStretch, scanBody } from './scan.ts';
import type { Body } from './shapes.ts';

export function grown({ outline, radius }: Body, by: number): Body {
  return { outline, radius: radius + by };
}

function lengthWithin(ends: number[]): number {
  let length = 0;
  for (let i = 0; i < ends.length; i += 2) length += ends[i + 1] - ends[i];
  return length;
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
    const { count, row, left, right } = scanBody({ outline: edges, radius: 0 }, this);
    for (let i = 0; i < count; i++) this.rows[row[i] - this.first].push(left[i], right[i]);
    for (const edge of border ?? edges) this.remove({ outline: [edge], radius: inset });
  }

  meets(body: Body): boolean {
    const { count, row, left, right } = scanBody(body, this);
    for (let i = 0; i < count; i++) {
      const ends = this.rows[row[i] - this.first];
      const from = countBelow(ends, left[i]);
      if (from & 1 || (from < ends.length && ends[from] < right[i])) return true;
    }
    return false;
  }

  /** Of what these bodies cover, in square nanometres. */
  areaUnder(bodies: Body[]): number {
    const rests = new Map<number, number[]>();
    for (const body of bodies) {
      const { count, row, left, right } = scanBody(body, this);
      for (let i = 0; i < count; i++) {
        const own = row[i] - this.first;
        if (!rests.has(own)) rests.set(own, this.rows[own].slice());
        removeStretch(rests.get(own) as number[], left[i], right[i]);
      }
    }
    let length = 0;
    for (const [row, rest] of rests) length += lengthWithin(this.rows[row]) - lengthWithin(rest);
    return length * this.pitch;
  }

  remove(body: Body): void {
    const { count, row, left, right } = scanBody(body, this);
    for (let i = 0; i < count; i++) removeStretch(this.rows[row[i] - this.first], left[i], right[i]);
  }
}
