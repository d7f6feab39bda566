// The lines of a design after "num net": its nets with their pins, then its capacity adjustments.
import { Rows } from '../collections/rows';
import { deliver, Int, push, rowsFor } from '../scan/window';
import { at, endLine, fail, failEarlier, hasFailed, integer, LF, MAX_INTEGER, offset, peek, word } from './lines';
import { addName, firstRepeat } from './names';
import { cols, layers, pointAt, rows } from './tiles';

/** No net takes fewer bytes of a file than its head, so a wrong count cannot claim much memory. */
const LEAST_NET_BYTES = 8;

let isPlanar = false;
let maxWidth: i32 = 0;
let netsLeft: i32 = 0;
let pinsLeft: i32 = 0;
/** -1 until their number is read. */
let adjustmentsLeft: i32 = -1;

let ids!: Rows<Int>;
let widths!: Rows<Int>;
let firstPin!: Rows<Int>;
let pinPoint!: Rows<Int>;
let netOffsets!: Rows<Int>;
/** Each a slot, then its capacity. */
let adjustments!: Rows<Int>;

export function startDesign(fileSize: usize, nets: i32, planar: bool, widest: i32): void {
  isPlanar = planar;
  maxWidth = widest;
  netsLeft = nets;
  const expectedNets = min<u32>(nets, <u32>fileSize / LEAST_NET_BYTES);
  adjustmentsLeft = planar ? 0 : -1;
  ids = rowsFor<Int>(expectedNets);
  widths = rowsFor<Int>(expectedNets);
  netOffsets = rowsFor<Int>(expectedNets);
  firstPin = rowsFor<Int>(expectedNets + 1);
  pinPoint = rowsFor<Int>(fileSize >> 4);
  adjustments = rowsFor<Int>(fileSize >> 4);
}

function readNet(): void {
  if (peek() === LF) fail('missing net');
  const name = word();
  addName(name, at);
  push(ids, integer('the id of a net', -MAX_INTEGER, MAX_INTEGER));
  pinsLeft = integer('the number of pins of a net', 0, MAX_INTEGER);
  push(widths, isPlanar ? 1 : integer('the minimum width of a net', 0, maxWidth));
  push(firstPin, pinPoint.size);
  if (!hasFailed) push(netOffsets, <i32>offset());
  netsLeft--;
}

function readPin(): void {
  const x = integer('the x of a pin', -MAX_INTEGER, MAX_INTEGER);
  const y = integer('the y of a pin', -MAX_INTEGER, MAX_INTEGER);
  const layer = isPlanar ? 1 : integer('the layer of a pin', -MAX_INTEGER, MAX_INTEGER);
  push(pinPoint, pointAt(x, y, layer));
  pinsLeft--;
}

/** A line `x1 y1 layer x2 y2 layer capacity`, in tiles, replaces the capacity of one edge. */
function readAdjustment(): void {
  const x1 = integer('the column of a capacity adjustment', 0, cols - 1);
  const y1 = integer('the row of a capacity adjustment', 0, rows - 1);
  const layer = integer('the layer of a capacity adjustment', 1, layers);
  const x2 = integer('the second column of a capacity adjustment', 0, cols - 1);
  const y2 = integer('the second row of a capacity adjustment', 0, rows - 1);
  const otherLayer = integer('the second layer of a capacity adjustment', 1, layers);
  const units = integer('an adjusted capacity', 0, MAX_INTEGER);
  if (layer !== otherLayer || abs(x1 - x2) + abs(y1 - y2) !== 1) fail('not adjacent');
  const edge = 2 * (min(y1, y2) * cols + min(x1, x2)) + <i32>(y1 !== y2);
  push(adjustments, edge * layers + layer - 1);
  push(adjustments, units);
  adjustmentsLeft--;
}

export function isDesignWhole(): bool {
  return (pinsLeft | netsLeft | adjustmentsLeft) === 0;
}

export function readDesignLine(): void {
  if (pinsLeft > 0) readPin();
  else if (netsLeft > 0) readNet();
  else if (adjustmentsLeft > 0) readAdjustment();
  else if (adjustmentsLeft < 0) adjustmentsLeft = integer('the number of capacity adjustments', 0, MAX_INTEGER);
  else if (isPlanar) fail('expected', 'the end of the file after the last net');
  else fail('expected', 'the end of the file after the last capacity adjustment');
  endLine();
}

export function refuseRepeatedName(): void {
  const net = firstRepeat();
  if (net >= 0 && net < netOffsets.size) failEarlier(netOffsets.at(net).value, 'repeated name', net);
}

export function deliverDesign(): void {
  push(firstPin, pinPoint.size);
  deliver(ids);
  deliver(widths);
  deliver(firstPin);
  deliver(pinPoint);
  deliver(adjustments);
}
