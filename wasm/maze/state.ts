import { ENTRANCE } from '../../src/engine/maze/constants';

/** A cell's need before a flood has come to it, or once it is done; and that of a cell that is barred. */
export const NO_WAY: u8 = 255;
export const BARRED: u8 = 254;
/** Bytes beyond either end of the cells, which a vector may read. */
const MARGIN = 16;

/** The cells of one sheet and of one row, and of all sheets but the one for vias. */
export let size: i32 = 0;
export let width: i32 = 0;
export let count: i32 = 0;
export let hasViaSheet = false;
/** The highest toll that may be paid. */
export let highest: i32 = 0;
export let mostVias: i32 = 0;

export let tolls!: StaticArray<u8>;
/** Per cell: the fewest vias from there to the end of the route. */
export let needs: usize = 0;
export let costs!: StaticArray<i32>;
export let lengths!: StaticArray<i32>;
export let vias!: StaticArray<u8>;
export let entries!: StaticArray<u8>;
/** Per cell: one more than the place of its first exit, or 0. */
export let firstExit!: StaticArray<i32>;
/** The exits, and then the starts. */
export let entrances: StaticArray<i32> = new StaticArray<i32>(0);

let room = 0;

/** Returns the address for the tolls. */
export function setGrid(sheetSize: i32, rowWidth: i32, layers: i32, withVias: bool, toll: i32, viaLimit: i32): usize {
  size = sheetSize;
  width = rowWidth;
  count = layers * size;
  hasViaSheet = withVias;
  highest = toll;
  mostVias = viaLimit;
  if (count + size > room) {
    room = 2 * (count + size);
    tolls = new StaticArray<u8>(room + MARGIN);
    needs = heap.alloc(room + 2 * MARGIN) + MARGIN;
    costs = new StaticArray<i32>(room);
    lengths = new StaticArray<i32>(room);
    vias = new StaticArray<u8>(room);
    entries = new StaticArray<u8>(room);
    firstExit = new StaticArray<i32>(room);
  }
  return changetype<usize>(tolls);
}

/** Returns the address for so many. */
export function roomForEntrances(most: i32): usize {
  if (ENTRANCE * most > entrances.length) entrances = new StaticArray<i32>(2 * ENTRANCE * most);
  return changetype<usize>(entrances);
}

export function entryOf(cell: i32): i32 {
  return entries[cell];
}

export function needOf(cell: i32): i32 {
  return load<u8>(needs + cell);
}
