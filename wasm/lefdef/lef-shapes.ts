// The coordinates of a LEF's shapes, which are most of its words.
import { Rows } from '../collections/rows';
import { accept, acceptMark, CLOSE, expectMark, OPEN, readNumber, SEMICOLON } from './words';

class Point {
  x: f64 = 0;
  y: f64 = 0;
}

/** Those that the last call from the host has read. */
export const lefPoints = new Rows<Point>();

export function skipModifiers(): void {
  accept('ITERATE');
  if (accept('MASK')) readNumber('a mask');
  accept('ITERATE');
}

function addPoint(): void {
  const isBracketed = acceptMark(OPEN);
  const point = lefPoints.add();
  point.x = readNumber('an x coordinate');
  point.y = readNumber('a y coordinate');
  if (isBracketed) expectMark(CLOSE, '")"');
}

export function readLefPoint(): void {
  lefPoints.truncate(0);
  addPoint();
}

/**
 * Reads the corners that follow a RECT; and if `goesOn`, those of all RECT statements after it. Returns whether it has
 * stopped within a statement.
 */
export function readRectangles(goesOn: bool): bool {
  lefPoints.truncate(0);
  do {
    skipModifiers();
    addPoint();
    addPoint();
    if (!goesOn || !acceptMark(SEMICOLON)) return true;
  } while (accept('RECT'));
  return false;
}
