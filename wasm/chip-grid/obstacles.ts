// Gathers all metal that signal wires must keep clear of.
import { zeros } from '../collections/rows';
import { unset } from '../collections/unset';
import { FreeTracks } from './free-tracks';
import { columns, placesAt, pointAt, rows, Shape } from './tiles';
import { ViaRoom } from './via-room';

const freeTracks: FreeTracks[] = [];
const viaRooms: ViaRoom[] = [];
const shape = new Shape();
let origins = unset<i32>();
let originCount = 0;

/** From the bottom up, each with the places of its tracks. */
export function addLayer(tracks: usize, count: i32): void {
  freeTracks.push(new FreeTracks(freeTracks.length, placesAt(tracks, count)));
  viaRooms.push(new ViaRoom());
}

/** The places on the die, x and then y, at which copies of the next shapes lie. */
export function setOrigins(address: usize, count: i32): void {
  origins = changetype<StaticArray<i32>>(address);
  originCount = count;
}

/** `clearance` is what the centre of a wire, and of a via if it `barsVias`, must keep from it. */
export function addObstacle(
  layer: i32,
  left: f64,
  bottom: f64,
  right: f64,
  top: f64,
  clearance: f64,
  barsVias: bool,
): void {
  shape.set(layer, left, bottom, right, top);
  freeTracks[layer].block(shape, origins, originCount, clearance);
  for (let at = 0; barsVias && at < 2 * originCount; at += 2)
    viaRooms[layer].block(shape, origins[at], origins[at + 1], clearance);
}

/** Adds `mark` to the points under the last obstacle, in the bytes at `address`. */
export function markObstacle(address: usize, mark: u8): void {
  const marks = changetype<StaticArray<u8>>(address);
  let firstRow = 0;
  let lastRow = 0;
  for (let at = 0; at < 2 * originCount; at += 2) {
    if (at === 0 || origins[at + 1] !== origins[at - 1]) {
      firstRow = rows.at(shape.bottom + origins[at + 1]);
      lastRow = rows.lastFrom(firstRow, shape.top + origins[at + 1]);
    }
    const firstColumn = columns.at(shape.left + origins[at]);
    const lastColumn = columns.lastFrom(firstColumn, shape.right + origins[at]);
    for (let row = firstRow; row <= lastRow; row++)
      for (let column = firstColumn; column <= lastColumn; column++) marks[pointAt(column, row, shape.layer)] |= mark;
  }
}

export function writeCapacity(layer: i32, pitch: i32, address: usize): void {
  freeTracks[layer].writeTo(changetype<StaticArray<i32>>(address), pitch);
}

export function writeSolidPoints(layer: i32, address: usize): void {
  viaRooms[layer].writeTo(changetype<StaticArray<u8>>(address), layer);
}

/** So many bytes, all 0. */
export function allocate(bytes: i32): usize {
  return changetype<usize>(zeros<u8>(bytes));
}
