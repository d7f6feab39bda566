// The lines of a route: a block of segments for each net.
import { Rows } from '../collections/rows';
import { deliver, Int, push, rowsFor } from '../scan/window';
import { at, digits, endLine, fail, hasFailed, integer, LF, line, MAX_INTEGER, peek, symbol, word } from './lines';
import { addName } from './names';
import { col, pointAt, row } from './tiles';

const BANG = 0x21;
const OPENING = 0x28;
const CLOSING = 0x29;
const COMMA = 0x2c;
const DASH = 0x2d;

let isInBlock = false;
let hasCount = false;
/** Of the segments that the block's head states. */
let segmentsLeft: i32 = 0;
let headLine: i32 = 0;
/** Of the last point. */
let layer: i64 = 0;

let from!: Rows<Int>;
let to!: Rows<Int>;
/** Per block: the id, the line and the first segment. */
let blocks!: Rows<Int>;
/** The lines of segments within one point, and of blocks with another count than they state. */
let empty!: Rows<Int>;
let miscounted!: Rows<Int>;

export function startRoute(fileSize: usize): void {
  from = rowsFor<Int>(fileSize >> 4);
  to = rowsFor<Int>(fileSize >> 4);
  blocks = rowsFor<Int>(fileSize >> 5);
  empty = rowsFor<Int>(0);
  miscounted = rowsFor<Int>(0);
}

function readHead(): void {
  const name = word();
  const nameEnd = at;
  const id = integer('a name and an id, to begin the route of a net', -MAX_INTEGER, MAX_INTEGER);
  hasCount = peek() !== LF;
  if (hasCount) segmentsLeft = integer('the number of segments', -MAX_INTEGER, MAX_INTEGER);
  if (hasFailed) return;
  addName(name, nameEnd);
  push(blocks, id);
  push(blocks, line);
  push(blocks, from.size);
  headLine = line;
  isInBlock = true;
}

function readPoint(): i32 {
  inline.always(symbol(OPENING, '"("'));
  const x = inline.always(digits('an x'));
  inline.always(symbol(COMMA, '","'));
  const y = inline.always(digits('a y'));
  inline.always(symbol(COMMA, '","'));
  layer = inline.always(digits('a layer'));
  inline.always(symbol(CLOSING, '")"'));
  return pointAt(x, y, layer);
}

function readSegment(): void {
  const start = inline.always(readPoint());
  const startCol = col;
  const startRow = row;
  const startLayer = layer;
  inline.always(symbol(DASH, '"-"'));
  const end = inline.always(readPoint());
  const axes = <i32>(col !== startCol) + <i32>(row !== startRow) + <i32>(layer !== startLayer);
  segmentsLeft--;
  if (axes > 1) fail('diagonal');
  else if (axes === 0) push(empty, line);
  else {
    push(from, min(start, end));
    push(to, max(start, end));
  }
}

function readEnd(): void {
  if (peek() !== BANG) fail('unended block');
  symbol(BANG, '"!"');
  if (hasCount && segmentsLeft !== 0) push(miscounted, headLine);
  isInBlock = false;
}

export function isRouteWhole(): bool {
  return !isInBlock;
}

export function readRouteLine(): void {
  if (!isInBlock) readHead();
  else if (inline.always(peek()) === OPENING) readSegment();
  else readEnd();
  endLine();
}

export function deliverRoute(): void {
  deliver(from);
  deliver(to);
  deliver(blocks);
  deliver(empty);
  deliver(miscounted);
}
