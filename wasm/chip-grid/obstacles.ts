// What the metal that signal wires must keep clear of makes of the grid. Shapes come in groups, each with the origins of
// its copies.
import { rowAt, zeros } from '../collections/rows';
import { unset } from '../collections/unset';
import { FreeTracks } from './free-tracks';
import { Places } from './places';
import { columns, layers, Obstacle, rows, whole } from './tiles';
import { ViaRoom } from './via-room';

const MAX_LAYERS = 16;

/** Of the layers that are asked for. */
const freeTracks = new StaticArray<FreeTracks | null>(MAX_LAYERS);
const viaRooms: ViaRoom[] = [];
let obstacles: usize = 0;
/** x and y of each. */
let origins = unset<i32>();

export function setObstacles(shapes: usize, places: usize): void {
  obstacles = shapes;
  origins = changetype<StaticArray<i32>>(places);
}

/** With the places of its tracks. */
export function addLayer(layer: i32, tracks: usize, count: i32): void {
  freeTracks[layer] = new FreeTracks(layer, new Places(changetype<StaticArray<i32>>(tracks), count));
}

/** For the obstacles from `first` up to `end`, at the origins whose numbers lie from `from` up to `to`. */
export function blockTracks(first: i32, end: i32, from: i32, to: i32): void {
  for (let row = first; row < end; row++) {
    const obstacle = rowAt<Obstacle>(obstacles, row);
    const tracks = freeTracks[<i32>obstacle.layer];
    if (tracks !== null) tracks.block(obstacle, origins, from, to);
  }
}

export function writeFreeTracks(layer: i32, address: usize): void {
  changetype<FreeTracks>(freeTracks[layer]).writeTo(changetype<StaticArray<u16>>(address));
}

/** As `blockTracks`. */
export function barVias(first: i32, end: i32, from: i32, to: i32): void {
  while (viaRooms.length < layers) viaRooms.push(new ViaRoom());
  for (let row = first; row < end; row++) {
    const obstacle = rowAt<Obstacle>(obstacles, row);
    for (let at = from; obstacle.barsVias && at < to; at += 2)
      viaRooms[<i32>obstacle.layer].block(obstacle, origins[at], origins[at + 1]);
  }
}

export function writeSolidPoints(address: usize): void {
  for (let layer = 0; layer < viaRooms.length; layer++)
    viaRooms[layer].writeTo(changetype<StaticArray<u8>>(address), layer);
}

function markCopies(obstacle: Obstacle, from: i32, to: i32, marks: StaticArray<u8>): void {
  const left = whole(obstacle.left);
  const bottom = whole(obstacle.bottom);
  const right = whole(obstacle.right);
  const top = whole(obstacle.top);
  const layer = <i32>obstacle.layer;
  const mark = <u8>obstacle.mark;
  let firstRow = 0;
  let lastRow = 0;
  for (let at = from; at < to; at += 2) {
    if (at === from || origins[at + 1] !== origins[at - 1]) {
      firstRow = rows.at(bottom + origins[at + 1]);
      lastRow = rows.lastFrom(firstRow, top + origins[at + 1]);
    }
    const firstColumn = columns.at(left + origins[at]);
    const lastColumn = columns.lastFrom(firstColumn, right + origins[at]);
    for (let row = firstRow; row <= lastRow; row++)
      for (let column = firstColumn; column <= lastColumn; column++)
        marks[(row * columns.count + column) * layers + layer] |= mark;
  }
}

/** Likewise. It adds the obstacles' marks to the points under them, in the bytes at `address`. */
export function markPoints(first: i32, end: i32, from: i32, to: i32, address: usize): void {
  for (let row = first; row < end; row++) {
    const obstacle = rowAt<Obstacle>(obstacles, row);
    if (obstacle.mark) markCopies(obstacle, from, to, changetype<StaticArray<u8>>(address));
  }
}

/** So many bytes, all 0. */
export function allocate(bytes: i32): usize {
  return changetype<usize>(zeros<u8>(bytes));
}
