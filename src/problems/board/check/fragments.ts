import { entryOf } from '../../../core/groups.ts';
import { IntList } from '../../../core/int-list.ts';
import { groupByKey } from '../../../core/lists.ts';
import { type Raster, scanBody } from '../model/raster.ts';
import type { Body } from '../model/shapes.ts';

/** An area that is taken out of a pour while its owner is present. */
export interface Cutout extends Body {
  owner: number;
}

/** Stretches of rows. Two that follow each other without a gap differ in their cover. */
export interface Fragments {
  rowStart: Int32Array;
  left: Int32Array;
  right: Int32Array;
  /** Per fragment, an index into `covers`: the lists of owners. */
  cover: Int32Array;
  covers: number[][];
}

/** Numbers the sets of owners, from 0 for the empty one. */
class Covers {
  readonly all: number[][] = [[]];
  private readonly ids = new Map([['', 0]]);
  private readonly toggles = new Map<number, number>();

  constructor(private readonly ownerCount: number) {}

  /** The set with an owner that it lacks, or without one that it has. */
  toggled(id: number, owner: number): number {
    const key = id * this.ownerCount + owner;
    const known = this.toggles.get(key);
    if (known !== undefined) return known;
    const old = this.all[id];
    const owners = old.includes(owner) ? old.filter((own) => own !== owner) : [...old, owner].sort((a, b) => a - b);
    const next = entryOf(this.ids, owners.join(), () => this.all.push(owners) - 1);
    this.toggles.set(key, next);
    return next;
  }
}

/** By row, from left to right: where each cutout begins, with its owner, and ends, with that owner's complement. */
function eventsOf(raster: Raster, cutouts: Cutout[]) {
  const [rows, places, owners] = [new IntList(), new IntList(), new IntList()];
  const add = (row: number, x: number, owner: number): void => {
    rows.push(row - raster.first);
    places.push(x);
    owners.push(owner);
  };
  for (const cutout of cutouts) {
    scanBody(cutout, raster, (row, from, to) => {
      add(row, Math.floor(from), cutout.owner);
      add(row, Math.ceil(to), ~cutout.owner);
    });
  }
  const { first, items: order } = groupByKey(rows.view(), raster.rows.length);
  const x = places.view();
  // A row has few events, so they are sorted by insertion.
  for (let row = 0; row < raster.rows.length; row++) {
    for (let i = first[row] + 1; i < first[row + 1]; i++) {
      const event = order[i];
      let to = i;
      for (; to > first[row] && x[order[to - 1]] > x[event]; to--) order[to] = order[to - 1];
      order[to] = event;
    }
  }
  return { first, order, x, owner: owners.view() };
}

/** Cuts the stretches of each row wherever a cutout begins or ends. */
export function fragmentsOf(raster: Raster, cutouts: Cutout[]): Fragments {
  const { rows } = raster;
  const { first, order, x: placeOf, owner: ownerOf } = eventsOf(raster, cutouts);
  const most = rows.reduce((sum, ends) => sum + ends.length / 2, order.length);
  const [left, right, cover] = [new Int32Array(most), new Int32Array(most), new Int32Array(most)];
  const depthOf = new Int32Array(cutouts.reduce((count, { owner }) => Math.max(count, owner + 1), 0));
  const covers = new Covers(depthOf.length);
  const rowStart = new Int32Array(rows.length + 1);
  let count = 0;
  for (let row = 0; row < rows.length; row++) {
    const ends = rows[row];
    const last = first[row + 1];
    let next = first[row];
    let own = 0;
    for (let i = 0; i < ends.length; i += 2) {
      for (let x = Math.round(ends[i]), end = Math.round(ends[i + 1]); x < end; ) {
        for (; next < last && placeOf[order[next]] <= x; next++) {
          const owner = ownerOf[order[next]];
          if (owner >= 0 ? depthOf[owner]++ === 0 : --depthOf[~owner] === 0)
            own = covers.toggled(own, owner >= 0 ? owner : ~owner);
        }
        if (count === rowStart[row] || right[count - 1] !== x || cover[count - 1] !== own) {
          left[count] = x;
          cover[count++] = own;
        }
        x = next < last ? Math.min(end, placeOf[order[next]]) : end;
        right[count - 1] = x;
      }
    }
    for (const owner of covers.all[own]) depthOf[owner] = 0;
    rowStart[row + 1] = count;
  }
  const used = (list: Int32Array): Int32Array => list.subarray(0, count);
  return { rowStart, left: used(left), right: used(right), cover: used(cover), covers: covers.all };
}
