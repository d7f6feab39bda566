// Most searches fail, and floods from the exits show that much sooner. They also guide the rest.
import { CELL, ENTRANCE, VIAS } from '../../src/engine/maze/constants';
import { List } from '../collections/list';
import {
  BARRED,
  count,
  entrances,
  hasViaSheet,
  highest,
  mostVias,
  NO_WAY,
  needOf,
  needs,
  size,
  tolls,
  width,
} from './state';

const seeds = new List();
/** Pairs of the first and last cell of each run that is flooded. */
const runs = new List();

/** A bit for each of sixteen cells that is open, and not flooded yet. */
function dryFrom(cell: i32): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(needs + cell), i8x16.splat(<i8>NO_WAY)));
}

/** The first cell from this one on that is not dry. Every row ends in a barred one. */
function endOfRun(cell: i32): i32 {
  let dry = dryFrom(cell);
  for (; dry === 0xffff; dry = dryFrom(cell)) cell += 16;
  return cell + ctz(~dry);
}

function startOfRun(cell: i32): i32 {
  let dry = dryFrom(cell - 16);
  for (; dry === 0xffff; dry = dryFrom(cell - 16)) cell -= 16;
  return cell - clz(~(dry << 16));
}

/** Notes one cell of each dry run between two cells. */
function seed(cell: i32, last: i32): void {
  while (cell <= last) {
    const dry = dryFrom(cell);
    cell += dry === 0 ? 16 : ctz(dry);
    if (dry === 0 || cell > last) continue;
    seeds.push(cell);
    cell = endOfRun(cell);
  }
}

function flood(start: i32, need: i32): void {
  for (seeds.push(start); seeds.size > 0; ) {
    const cell = seeds.pop();
    if (needOf(cell) !== NO_WAY) continue;
    const left = startOfRun(cell);
    const end = endOfRun(cell);
    memory.fill(needs + left, <u8>need, end - left);
    runs.push(left);
    runs.push(end - 1);
    seed(left - width - 1, end - width);
    seed(left + width - 1, end + width);
  }
}

/** A lane for each of sixteen cells, set if its toll may be paid. */
function openFrom(cell: i32): v128 {
  return i8x16.le_u(v128.load(changetype<usize>(tolls) + cell), i8x16.splat(<i8>highest));
}

/** Floods what a via reaches from some places of a sheet. */
function floodByVias(first: i32, last: i32, need: i32): void {
  for (let place = first; place <= last; place += 16) {
    const sites = i8x16.bitmask(openFrom(count + place)) & ((2 << min(15, last - place)) - 1);
    for (let cell = place; cell < count && sites !== 0; cell += size)
      for (let dry = sites & dryFrom(cell); dry !== 0; dry = sites & dryFrom(cell)) flood(cell + ctz(dry), need);
  }
}

export function countNeeds(exitCount: i32): void {
  for (let cell = 0; cell < count; cell += 16)
    v128.store(needs + cell, v128.or(openFrom(cell), i8x16.splat(<i8>BARRED)));
  runs.size = 0;
  for (let need = 0, done = 0; need <= mostVias; need++) {
    const earlier = hasViaSheet ? runs.size : 0;
    for (let exit = 0; exit < ENTRANCE * exitCount; exit += ENTRANCE)
      if (entrances[exit + VIAS] === need) flood(entrances[exit + CELL], need);
    for (; done < earlier; done += 2) {
      const first = runs.items[done] % size;
      floodByVias(first, first + runs.items[done + 1] - runs.items[done], need);
    }
  }
}
