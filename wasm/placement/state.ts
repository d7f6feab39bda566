import { ints } from '../collections/arrays';
/** Cells and nets, in arrays that the host has laid out and reads in place. Lengths are in the DEF's units. */

/** As in the host's model. */
export const REGISTER: u8 = 4;

export let rowHeight: i32 = 0;
export let siteWidth: i32 = 0;

/** Per cell: its lower left corner, and 1 if it stands on its head. */
export let cellX!: StaticArray<i32>;
export let cellY!: StaticArray<i32>;
export let isFlipped!: StaticArray<u8>;
/** A whole number of sites. */
export let width!: StaticArray<i32>;
export let role!: StaticArray<u8>;
/** Its place in the input, and how far from there it may be. A cell with a reach of -1 stays where it is. */
export let homeX!: StaticArray<i32>;
export let homeY!: StaticArray<i32>;
export let reach!: StaticArray<i32>;
export let firstCellPin!: StaticArray<i32>;
export let cellPins!: StaticArray<i32>;

export let netCount: i32 = 0;
export let firstPin!: StaticArray<i32>;
/** Per net: the pin that drives it, or else any. */
export let driver!: StaticArray<i32>;
export let netOf!: StaticArray<i32>;
/** Per pin: its cell or, if it cannot move, -1; its offset in the upright cell; and where it is. */
export let cellOf!: StaticArray<i32>;
export let offsetX!: StaticArray<i32>;
export let offsetY!: StaticArray<i32>;
export let pinX!: StaticArray<i32>;
export let pinY!: StaticArray<i32>;

/** A net costs its weight per unit of length, plus each sink's weight per ps of Elmore delay. */
export let netWeight!: StaticArray<f64>;
export let sinkWeight!: StaticArray<f64>;
export let pinFf!: StaticArray<f64>;
export let pinSlack!: StaticArray<f64>;
/** Of a unit of wire. Kilohms times femtofarads are picoseconds. */
export let kilohms: f64 = 0;
export let femtofarads: f64 = 0;

function floats(address: usize): StaticArray<f64> {
  return changetype<StaticArray<f64>>(address);
}

export function setCells(
  height: i32,
  site: i32,
  x: usize,
  y: usize,
  flipped: usize,
  widths: usize,
  roles: usize,
  inputX: usize,
  inputY: usize,
  reaches: usize,
  first: usize,
  pins: usize,
): void {
  rowHeight = height;
  siteWidth = site;
  cellX = ints(x);
  cellY = ints(y);
  isFlipped = changetype<StaticArray<u8>>(flipped);
  width = ints(widths);
  role = changetype<StaticArray<u8>>(roles);
  homeX = ints(inputX);
  homeY = ints(inputY);
  reach = ints(reaches);
  firstCellPin = ints(first);
  cellPins = ints(pins);
}

export function setNets(
  count: i32,
  first: usize,
  drivers: usize,
  nets: usize,
  cells: usize,
  dx: usize,
  dy: usize,
  x: usize,
  y: usize,
): void {
  netCount = count;
  firstPin = ints(first);
  driver = ints(drivers);
  netOf = ints(nets);
  cellOf = ints(cells);
  offsetX = ints(dx);
  offsetY = ints(dy);
  pinX = ints(x);
  pinY = ints(y);
}

export function setWeights(nets: usize, sinks: usize, loads: usize, slacks: usize, r: f64, c: f64): void {
  netWeight = floats(nets);
  sinkWeight = floats(sinks);
  pinFf = floats(loads);
  pinSlack = floats(slacks);
  kilohms = r;
  femtofarads = c;
}

export function heightOfPin(pin: i32, flipped: bool): i32 {
  return flipped ? rowHeight - offsetY[pin] : offsetY[pin];
}

export function displacement(cell: i32, x: i32, y: i32): i32 {
  return abs(x - homeX[cell]) + abs(y - homeY[cell]);
}

export function clamp(value: i32, low: i32, high: i32): i32 {
  return min(max(value, low), high);
}

export function median(a: i32, b: i32, c: i32): i32 {
  return clamp(c, min(a, b), max(a, b));
}
