import { entryOf } from '../../../core/groups.ts';
import { IntList } from '../../../core/int-list.ts';
import type { Raster } from '../model/raster.ts';
import { scanBody } from '../model/scan.ts';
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

/** An event is twice an owner, where its cutout begins, and this much more where it ends. */
const LEAVES = 1;

/** Numbers the sets of owners, from 0 for the empty one. */
class Covers {
  readonly all: number[][] = [[]];
  private readonly ids = new Map([['', 0]]);
  private readonly toggles = new Map<number, number>();
  /** Per event: the last set that it changed, and into which. The next row mostly asks for the same. */
  private readonly lastFrom: Int32Array;
  private readonly lastTo: Int32Array;

  constructor(private readonly eventCount: number) {
    this.lastFrom = new Int32Array(eventCount).fill(-1);
    this.lastTo = new Int32Array(eventCount);
  }

  /** The set that an event makes of another. */
  after(id: number, event: number): number {
    if (this.lastFrom[event] !== id) {
      this.lastFrom[event] = id;
      this.lastTo[event] = this.toggles.get(id * this.eventCount + event) ?? this.toggled(id, event);
    }
    return this.lastTo[event];
  }

  private toggled(id: number, event: number): number {
    const [old, owner] = [this.all[id], event >> 1];
    const owners = event & LEAVES ? old.filter((own) => own !== owner) : [...old, owner].sort((a, b) => a - b);
    const next = entryOf(this.ids, owners.join(), () => this.all.push(owners) - 1);
    this.toggles.set(id * this.eventCount + event, next);
    return next;
  }
}

/** By row, from left to right. */
interface Events {
  rowStart: Int32Array;
  places: Int32Array;
  events: Int32Array;
}

/** Four numbers for each stretch that a cutout covers: its row from the first, its two ends, and its owner. */
function stretchesOf(raster: Raster, cutouts: Cutout[]): IntList {
  const stretches = new IntList();
  for (const cutout of cutouts) {
    const { count, row, left, right } = scanBody(cutout, raster);
    let at = stretches.extend(4 * count);
    for (let i = 0, { items } = stretches; i < count; i++) {
      items[at++] = row[i] - raster.first;
      items[at++] = Math.floor(left[i]);
      items[at++] = Math.ceil(right[i]);
      items[at++] = cutout.owner;
    }
  }
  return stretches;
}

function eventsOf(raster: Raster, cutouts: Cutout[]): Events {
  // Taken from left to right, the cutouts leave each row nearly sorted.
  const sorted = cutouts.toSorted((a, b) => a.outline[0].x1 - b.outline[0].x1);
  const { items, length } = stretchesOf(raster, sorted);
  const rowStart = new Int32Array(raster.rows.length + 1);
  for (let at = 0; at < length; at += 4) rowStart[items[at] + 1] += 2;
  for (let row = 0; row < raster.rows.length; row++) rowStart[row + 1] += rowStart[row];
  const next = rowStart.slice();
  const places = new Int32Array(length / 2);
  const events = new Int32Array(length / 2);
  for (let at = 0; at < length; at += 4) {
    const row = items[at];
    for (let end = 0; end <= LEAVES; end++) {
      const x = items[at + 1 + end];
      let to = next[row]++;
      for (; to > rowStart[row] && places[to - 1] > x; to--) {
        places[to] = places[to - 1];
        events[to] = events[to - 1];
      }
      places[to] = x;
      events[to] = 2 * items[at + 3] + end;
    }
  }
  return { rowStart, places, events };
}

/** Cuts the stretches of each row wherever a cutout begins or ends. */
export function fragmentsOf(raster: Raster, cutouts: Cutout[]): Fragments {
  const { rows } = raster;
  const { rowStart: first, places, events } = eventsOf(raster, cutouts);
  const most = rows.reduce((sum, ends) => sum + ends.length / 2, events.length);
  const [left, right, cover] = [new Int32Array(most), new Int32Array(most), new Int32Array(most)];
  const depthOf = new Int32Array(cutouts.reduce((count, { owner }) => Math.max(count, owner + 1), 0));
  const covers = new Covers(2 * depthOf.length);
  const rowStart = new Int32Array(rows.length + 1);
  let count = 0;
  for (let row = 0; row < rows.length; row++) {
    const ends = rows[row];
    const last = first[row + 1];
    let next = first[row];
    let own = 0;
    for (let i = 0; i < ends.length; i += 2) {
      for (let x = Math.round(ends[i]) | 0, end = Math.round(ends[i + 1]) | 0; x < end; ) {
        for (; next < last && places[next] <= x; next++) {
          const event = events[next];
          if (event & LEAVES ? --depthOf[event >> 1] === 0 : depthOf[event >> 1]++ === 0)
            own = covers.after(own, event);
        }
        if (count === rowStart[row] || right[count - 1] !== x || cover[count - 1] !== own) {
          left[count] = x;
          cover[count++] = own;
        }
        x = next < last ? Math.min(end, places[next]) : end;
        right[count - 1] = x;
      }
    }
    if (own > 0) for (const owner of covers.all[own]) depthOf[owner] = 0;
    rowStart[row + 1] = count;
  }
  const used = (list: Int32Array): Int32Array => list.subarray(0, count);
  return { rowStart, left: used(left), right: used(right), cover: used(cover), covers: covers.all };
}
