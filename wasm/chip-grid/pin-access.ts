// The pins of one net at a time. An access is a tile and layer that a pin's metal reaches into, with a place on that metal.
import { Rows, zeros } from '../collections/rows';
import { unset } from '../collections/unset';
import { addSpanToCover, covers, coversTile, isSingle, pieceOf } from './cover';
import { columns, pointAt, pointCount, rows, Shape, tilesUnderShape } from './tiles';

class Access {
  area: f64 = 0;
  point: i32 = 0;
  x: i32 = 0;
  y: i32 = 0;
}

class Pin {
  firstShape: i32 = 0;
  endShape: i32 = 0;
  x: i32 = 0;
  y: i32 = 0;
  firstAccess: i32 = 0;
  endAccess: i32 = 0;
  /** The access at which it counts. */
  used: i32 = 0;
}

/** Those of all nets' pins, each turned cell's once. */
const shapes = new Rows<Shape>();
export const pins = new Rows<Pin>();
export const accesses = new Rows<Access>();
const spare = new Access();
/** Per point: its access of the last pin that reached it. */
let accessAt = unset<i32>();

export function startPins(): void {
  accessAt = zeros<i32>(pointCount());
}

export function clearPins(): void {
  pins.truncate(0);
  accesses.truncate(0);
}

/** Returns how many there are now. */
export function addPinShape(layer: i32, left: f64, bottom: f64, right: f64, top: f64): i32 {
  const shape = shapes.add();
  shape.layer = layer;
  shape.left = left;
  shape.bottom = bottom;
  shape.right = right;
  shape.top = top;
  return shapes.size;
}

/** Its shapes are measured from (x, y). The tile with most of the pin comes first, for there a router is surest to reach it. */
export function addPin(firstShape: i32, endShape: i32, x: i32, y: i32): void {
  const pin = pins.add();
  pin.firstShape = firstShape;
  pin.endShape = endShape;
  pin.x = x;
  pin.y = y;
  pin.used = pin.firstAccess = accesses.size;
  for (let shape = firstShape; shape < endShape; shape++) addAccesses(shapes.at(shape), x, y, pin.firstAccess);
  pin.endAccess = accesses.size;
  sortByArea(pin);
}

function clamp(value: f64, low: f64, high: f64): f64 {
  return value < low ? low : value > high ? high : value;
}

function addAccesses(shape: Shape, x: f64, y: f64, first: i32): void {
  const span = tilesUnderShape(shape, x, y);
  for (let row = span.bottom; row <= span.top; row++) {
    const bottom = clamp(shape.bottom + y, rows.borders[row], rows.borders[row + 1]);
    const top = clamp(shape.top + y, rows.borders[row], rows.borders[row + 1]);
    for (let column = span.left; column <= span.right; column++) {
      const point = pointAt(column, row, <i32>shape.layer);
      const left = clamp(shape.left + x, columns.borders[column], columns.borders[column + 1]);
      const right = clamp(shape.right + x, columns.borders[column], columns.borders[column + 1]);
      if (accessAt[point] < first || accessAt[point] >= accesses.size || accesses.at(accessAt[point]).point !== point) {
        accessAt[point] = accesses.size;
        const access = accesses.add();
        access.area = 0;
        access.point = point;
        access.x = <i32>(left + right) >> 1;
        access.y = <i32>(bottom + top) >> 1;
      }
      accesses.at(accessAt[point]).area += (right - left) * (top - bottom);
    }
  }
}

function copy(to: Access, from: Access): void {
  to.area = from.area;
  to.point = from.point;
  to.x = from.x;
  to.y = from.y;
}

/** Falling. Those of a cell's pin are few and nearly in order, and so are the many of a long port. */
function sortByArea(pin: Pin): void {
  for (let next = pin.firstAccess + 1; next < pin.endAccess; next++) {
    copy(spare, accesses.at(next));
    let at = next;
    for (; at > pin.firstAccess && spare.area > accesses.at(at - 1).area; at--)
      copy(accesses.at(at), accesses.at(at - 1));
    copy(accesses.at(at), spare);
  }
}

/**
 * A pin's own metal is part of the net: it may join two pieces, and a via just over the tile's border may touch it.
 * A guide has to reach the pin itself.
 */
function joinsPieces(pin: Pin, isGuide: bool): bool {
  let piece = -1;
  for (let access = pin.firstAccess; access < pin.endAccess; access++) {
    const point = accesses.at(access).point;
    if (!covers(point)) continue;
    if (piece >= 0 && pieceOf(point) !== piece) return true;
    piece = pieceOf(point);
  }
  return piece < 0 && !isGuide;
}

/** Adds the metal of such pins to the cover, and returns whether there are any. */
export function coverJoiningPins(isGuide: bool): bool {
  let hasSome = false;
  for (let i = 0; i < pins.size; i++) {
    const pin = pins.at(i);
    if (!joinsPieces(pin, isGuide)) continue;
    hasSome = true;
    for (let shape = pin.firstShape; shape < pin.endShape; shape++)
      addSpanToCover(<i32>shapes.at(shape).layer, tilesUnderShape(shapes.at(shape), pin.x, pin.y));
  }
  return hasSome;
}

function useBestCovered(pin: Pin): void {
  let most = 0;
  for (let access = pin.firstAccess; access < pin.endAccess; access++) {
    const point = accesses.at(access).point;
    const merit = isSingle(point) ? 3 : covers(point) ? 2 : <i32>coversTile(point);
    if (merit <= most) continue;
    pin.used = access;
    most = merit;
  }
}

/** A pin may lie across tiles. It counts where its net's route, if it `isRouted`, comes for it. */
export function chooseAccesses(isRouted: bool): void {
  if (accesses.size === pins.size) return;
  for (let i = 0; i < pins.size && isRouted; i++) useBestCovered(pins.at(i));
  // Written guides mark all of these for the net, not pin by pin; choosing among them makes reading back agree.
  for (let access = 0; access < accesses.size; access++) accessAt[accesses.at(access).point] = 0;
  for (let i = 0; i < pins.size; i++) accessAt[accesses.at(pins.at(i).used).point] = 1;
  for (let i = 0; i < pins.size; i++) {
    const pin = pins.at(i);
    for (pin.used = pin.firstAccess; accessAt[accesses.at(pin.used).point] === 0; ) pin.used++;
  }
}
